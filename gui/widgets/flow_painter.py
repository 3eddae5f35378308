"""Flows from the places on the left to those on the right, as ribbons as thick as their amounts."""

from collections.abc import Collection, Hashable
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPainterPath, QPen

from engine.plans.picture import Flows, Ribbon
from engine.text.voice import Voice
from gui.widgets.drawing import LEFT, RIGHT, Ink, draw_pin, write_fitting

NODE_WIDTH, MARGIN, REACH = 10, 8, 20
# The least height that is left for the ribbons themselves.
LEAST_THICKNESS = 60


class Node(NamedTuple):
    # 0 is the left.
    side: int
    name: str


class _Drawn(NamedTuple):
    bar: QRectF
    label: QRectF
    text: str


def least_height(flows: Flows, font: QFont) -> float:
    return max(len(side) for side in _totals(flows)) * (QFontMetricsF(font).height() + 4) + 2 * MARGIN + LEAST_THICKNESS


class FlowPainter:
    """For the screen and the printed page alike. A ribbon is known by its source and target."""

    def __init__(self, flows: Flows, box: QRectF, font: QFont, ink: Ink, voice: Voice) -> None:
        self._font, self._ink, self._voice, self._pinned = font, ink, voice, flows.pinned
        self._nodes: dict[Node, _Drawn] = {}
        self._ribbons: list[tuple[Ribbon, QPainterPath, QRectF]] = []
        if drawn := [ribbon for ribbon in flows.ribbons if ribbon.amount > 0]:
            scale = self._place_nodes(_totals(flows), box.adjusted(MARGIN, MARGIN, -MARGIN, -MARGIN))
            self._place_ribbons(drawn, scale)

    @property
    def boxes(self) -> dict[Node, QRectF]:
        return {node: drawn.bar.united(drawn.label) for node, drawn in self._nodes.items()}

    def node_at(self, point: QPointF) -> Node | None:
        """The nearest in the column under the point, so that a thin one is as easy to hit as a thick one."""
        gaps = {
            node: max(box.top() - point.y(), point.y() - box.bottom())
            for node, box in self.boxes.items()
            if box.left() - 2 <= point.x() <= box.right() + 2
        }
        return min((node for node, gap in gaps.items() if gap <= REACH), key=gaps.__getitem__, default=None)

    def ribbon_at(self, point: QPointF) -> Ribbon | None:
        return next((ribbon for ribbon, path, _ in reversed(self._ribbons) if path.contains(point)), None)

    def paint(self, painter: QPainter, marked: Collection[Hashable] = (), accent: QColor | None = None) -> None:
        ink, line = self._ink, QFontMetricsF(self._font).height()
        for ribbon, path, _ in self._ribbons:
            fill = QColor(ribbon.colour).darker(105)
            fill.setAlpha(205)
            painter.fillPath(path, fill)
            if ink.paling > 100:  # in grey, only an edge tells two ribbons apart
                painter.strokePath(path, QPen(ink.quiet, 0.4))
        for ribbon, path, label in self._ribbons:
            if accent and ribbon[:2] in marked:
                painter.strokePath(path, QPen(accent, 2))
            if label.height() >= line * 0.8:
                backing = QColor(ribbon.colour) if ink.paper.lightness() < 128 else None  # the ribbon may curve away
                write_fitting(
                    painter, label, [self._voice.say(ribbon.amount)], self._font, QColor("black"), LEFT, backing
                )
        for node, (bar, label, text) in self._nodes.items():
            painter.fillRect(bar, ink.quiet)
            write_fitting(painter, label, [text, node.name], self._font, ink.text, LEFT if node.side else RIGHT)
            if node.name in self._pinned:
                draw_pin(
                    painter, QPointF(bar.left() - 5 if node.side else bar.right() + 5, bar.center().y() - 7), ink.text
                )
            if accent and node in marked:
                painter.setPen(QPen(accent, 2))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawRoundedRect(bar.united(label).adjusted(-2, -2, 2, 2), 3, 3)

    def _place_nodes(self, sides: list[dict[str, float]], box: QRectF) -> float:
        """Returns the thickness of one unit. The gap between nodes is a line of text, so no labels collide."""
        metrics = QFontMetricsF(self._font)
        gap = metrics.height()
        scale = (box.height() - gap * max(map(len, sides))) / sum(sides[0].values())
        for side, totals in enumerate(sides):
            texts = {name: f"{name} ({self._voice.say(amount)})" for name, amount in totals.items()}
            room = min(max(map(metrics.horizontalAdvance, texts.values())) + 8, box.width() / 3)
            x = box.right() - room - NODE_WIDTH if side else box.left() + room
            spacing = (box.height() - scale * sum(totals.values())) / len(totals)
            y = box.top() + spacing / 2
            for name, amount in totals.items():
                bar = QRectF(x, y, NODE_WIDTH, max(amount * scale, 1.0))
                label = QRectF(x + NODE_WIDTH + 4 if side else box.left(), bar.center().y() - gap / 2, room - 4, gap)
                self._nodes[Node(side, name)] = _Drawn(bar, label, texts[name])
                y += amount * scale + spacing
        return scale

    def _place_ribbons(self, ribbons: list[Ribbon], scale: float) -> None:
        tops = {node: drawn.bar.top() for node, drawn in self._nodes.items()}
        for ribbon in sorted(ribbons, key=lambda r: (tops[Node(0, r.source)], tops[Node(1, r.target)])):
            source, target, thickness = Node(0, ribbon.source), Node(1, ribbon.target), ribbon.amount * scale
            start = QPointF(self._nodes[source].bar.right(), tops[source])
            end = QPointF(self._nodes[target].bar.left(), tops[target])
            tops[source] += thickness
            tops[target] += thickness
            label = QRectF(start.x() + 4, start.y(), 90, thickness)
            self._ribbons.append((ribbon, _outline(start, end, thickness), label))


def _totals(flows: Flows) -> list[dict[str, float]]:
    sides: list[dict[str, float]] = [{}, {}]
    for source, target, amount, _ in (ribbon for ribbon in flows.ribbons if ribbon.amount > 0):
        for totals, name in zip(sides, (source, target), strict=True):
            totals[name] = totals.get(name, 0) + amount
    for name in flows.idle:
        sides[0].setdefault(name, 0)
    return sides


def _outline(start: QPointF, end: QPointF, thickness: float) -> QPainterPath:
    bend, down = QPointF((end.x() - start.x()) / 2, 0), QPointF(0, max(1.0, thickness - 1))
    path = QPainterPath(start)
    path.cubicTo(start + bend, end - bend, end)
    path.lineTo(end + down)
    path.cubicTo(end + down - bend, start + down + bend, start + down)
    path.closeSubpath()
    return path
