"""Flows from the places on the left to those on the right, as ribbons as thick as their amounts."""

from collections.abc import Sequence

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPainterPath, QPaintEvent
from PySide6.QtWidgets import QToolTip, QWidget

from engine.plans.picture import Ribbon
from engine.text.voice import Voice
from gui import theme
from gui.widgets.basics import tooltip

NODE_WIDTH = 10
MARGIN = 8


class FlowDiagram(QWidget):
    # The side, 0 for the left, and the name of a place that was clicked.
    picked = Signal(int, str)

    def __init__(self, voice: Voice) -> None:
        super().__init__()
        self.voice = voice
        self.flows: Sequence[Ribbon] = ()
        self._ribbons: list[tuple[QPainterPath, Ribbon]] = []
        self._nodes: list[tuple[QRectF, int, str]] = []
        self._pointed: Ribbon | None = None
        self.setMouseTracking(True)
        self.setMinimumWidth(280)

    def show_flows(self, flows: Sequence[Ribbon]) -> None:
        self.flows = [flow for flow in flows if flow.amount > 0]
        most = max(len(self._totals(side)) for side in (0, 1))
        self.setMinimumHeight(most * (self.fontMetrics().height() + 4) + 2 * MARGIN + 60)
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), theme.colour("base"))
            if self.flows:
                painter.setRenderHint(QPainter.RenderHint.Antialiasing)
                self._paint(painter)
            else:
                painter.setPen(theme.colour("quiet"))
                painter.drawText(self.rect(), Qt.AlignmentFlag.AlignCenter, self.voice("page.no_flows"))

    def mousePressEvent(self, event: QMouseEvent) -> None:
        for box, side, name in self._nodes if self.flows else ():
            if box.contains(event.position()):
                self.picked.emit(side, name)
                return

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        flow = next((f for path, f in reversed(self._ribbons) if path.contains(event.position())), None)
        text = f"{flow.source} → {flow.target}: {self.voice.say(flow.amount)}" if flow else ""
        QToolTip.showText(event.globalPosition().toPoint(), tooltip(text), self)
        if flow != self._pointed:
            self._pointed = flow
            self.update()

    def _totals(self, side: int) -> dict[str, float]:
        totals: dict[str, float] = {}
        for flow in self.flows:
            name = flow.target if side else flow.source
            totals[name] = totals.get(name, 0) + flow.amount
        return totals

    def _paint(self, painter: QPainter) -> None:
        metrics, sides = self.fontMetrics(), [self._totals(0), self._totals(1)]
        # The gap between nodes is a line of text, so that the labels of thin ones never collide.
        gap, height = metrics.height(), self.height() - 2 * MARGIN
        scale = (height - gap * max(map(len, sides))) / sum(sides[0].values())
        edges, tops, self._nodes = [], [], []
        for side, totals in enumerate(sides):
            texts = {name: f"{name} ({self.voice.say(amount)})" for name, amount in totals.items()}
            room = min(max(map(metrics.horizontalAdvance, texts.values())) + 8, self.width() // 3)
            x = self.width() - MARGIN - room - NODE_WIDTH if side else MARGIN + room
            spacing = (height - scale * sum(totals.values())) / len(totals)
            y, top = MARGIN + spacing / 2, {}
            for name, amount in totals.items():
                top[name] = y
                painter.fillRect(QRectF(x, y, NODE_WIDTH, amount * scale), theme.colour("quiet"))
                box = QRectF(x + NODE_WIDTH + 4 if side else MARGIN, y + amount * scale / 2 - gap / 2, room - 4, gap)
                self._nodes.append((box.united(QRectF(x, y, NODE_WIDTH, amount * scale)), side, name))
                align = Qt.AlignmentFlag.AlignLeft if side else Qt.AlignmentFlag.AlignRight
                painter.drawText(box, align, metrics.elidedText(texts[name], Qt.TextElideMode.ElideMiddle, room - 4))
                y += amount * scale + spacing
            edges.append(x if side else x + NODE_WIDTH)
            tops.append(top)
        self._ribbons, labels = [], []
        for flow in sorted(self.flows, key=lambda f: (tops[0][f.source], tops[1][f.target])):
            start, end = QPointF(edges[0], tops[0][flow.source]), QPointF(edges[1], tops[1][flow.target])
            thickness = flow.amount * scale
            tops[0][flow.source] += thickness
            tops[1][flow.target] += thickness
            self._ribbons.append((_ribbon(start, end, thickness), flow))
            fill = QColor(flow.colour).darker(140 if flow == self._pointed else 105)
            fill.setAlpha(205)
            painter.fillPath(self._ribbons[-1][0], fill)
            if thickness >= gap * 0.8:
                labels.append((QRectF(start.x() + 5, start.y(), 90, thickness), self.voice.say(flow.amount)))
        painter.setPen(Qt.GlobalColor.black)
        for box, text in labels:
            painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, text)


def _ribbon(start: QPointF, end: QPointF, thickness: float) -> QPainterPath:
    bend, down = QPointF((end.x() - start.x()) / 2, 0), QPointF(0, max(1.0, thickness - 1))
    path = QPainterPath(start)
    path.cubicTo(start + bend, end - bend, end)
    path.lineTo(end + down)
    path.cubicTo(end + down - bend, start + down + bend, start + down)
    path.closeSubpath()
    return path
