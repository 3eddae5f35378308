"""The flow diagram on screen. As on a map, its places can be picked, dragged and reached with the arrows."""

from collections.abc import Collection, Hashable

from PySide6.QtCore import QEvent, QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen, QResizeEvent
from PySide6.QtWidgets import QAbstractScrollArea, QApplication, QToolTip

from engine.plans.picture import Flows
from engine.text.voice import Voice
from gui import theme
from gui.widgets.arrows import is_arrow, next_subject
from gui.widgets.basics import tooltip
from gui.widgets.drawing import Ink, resized
from gui.widgets.flow_painter import FlowPainter, Node, least_height


class FlowDiagram(QAbstractScrollArea):
    picked = Signal(object)
    # A source and a target.
    picked_ribbon = Signal(str, str)
    activated = Signal()
    # A Node, and the Node that it was dropped on.
    dropped = Signal(object, object)

    def __init__(self, voice: Voice) -> None:
        super().__init__()
        self.voice, self.flows, self.editable = voice, Flows(()), False
        # Nodes, and ribbons by their source and target.
        self.marked: Collection[Hashable] = ()
        self._current: Node | None = None
        self._grip: tuple[QPointF, Node] | None = None
        self._dragged_to: QPointF | None = None
        self.setAccessibleName(voice("page.flows"))
        self.setMinimumWidth(280)
        self.verticalScrollBar().setSingleStep(20)

    def show_flows(self, flows: Flows) -> None:
        self.flows = flows
        self._fit()

    def mark(self, marked: Collection[Hashable]) -> None:
        self.marked = marked
        boxes, bar = self.layout_now().boxes, self.verticalScrollBar()
        if self._current not in marked:
            self._current = next((node for node in boxes if node in marked), None)
        if (
            self._current
            and (box := boxes.get(self._current))
            and not self.viewport().rect().contains(box.center().toPoint())
        ):
            bar.setValue(bar.value() + round(box.center().y()) - self.viewport().height() // 2)
        self.viewport().update()

    def layout_now(self) -> FlowPainter:
        bar, whole = self.verticalScrollBar(), QRectF(self.viewport().rect())
        box = whole.adjusted(0, -bar.value(), 0, bar.maximum() - bar.value())
        return FlowPainter(self.flows, box, resized(self.font(), 1), Ink.of_screen(), self.voice)

    def paintEvent(self, event: QPaintEvent) -> None:
        layout, accent = self.layout_now(), theme.colour("accent")
        with QPainter(self.viewport()) as painter:
            painter.fillRect(self.viewport().rect(), theme.colour("base"))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            if not layout.boxes:
                painter.setPen(theme.colour("quiet"))
                painter.drawText(self.viewport().rect(), Qt.AlignmentFlag.AlignCenter, self.voice("page.no_flows"))
            target = [layout.node_at(self._dragged_to)] if self._dragged_to else []
            layout.paint(painter, [*self.marked, *target], accent)
            if self._grip and self._dragged_to and self._grip[1] in layout.boxes:
                painter.setPen(QPen(accent, 2, Qt.PenStyle.DashLine))
                painter.drawLine(QLineF(layout.boxes[self._grip[1]].center(), self._dragged_to))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            layout, point = self.layout_now(), QPointF(event.pos())
            flow, node = layout.ribbon_at(point), layout.node_at(point)
            text = (
                f"{flow.source} → {flow.target}: {self.voice.say(flow.amount)}" if flow else node.name if node else ""
            )
            QToolTip.showText(event.globalPos(), tooltip(text), self)
            return True
        return super().viewportEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not (self.editable and is_arrow(event)):
            super().keyPressEvent(event)
            return
        # A side's labels line up where they meet the ribbons.
        places = {node: QPointF(node.side * 1e6, box.center().y()) for node, box in self.layout_now().boxes.items()}
        if node := next_subject(places, self._current, event):
            self._pick(node)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        layout = self.layout_now()
        if node := layout.node_at(event.position()):
            self._pick(node)
            self._grip = (
                (event.position(), node) if self.editable and event.button() == Qt.MouseButton.LeftButton else None
            )
        elif ribbon := layout.ribbon_at(event.position()):
            self.picked_ribbon.emit(ribbon.source, ribbon.target)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grip and (event.position() - self._grip[0]).manhattanLength() >= QApplication.startDragDistance():
            self._dragged_to, bar = event.position(), self.verticalScrollBar()
            y = round(self._dragged_to.y())
            bar.setValue(bar.value() + min(y, 0) + max(y - self.viewport().height(), 0))  # past an edge, it scrolls
            self.viewport().update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        grip, dragged, self._grip, self._dragged_to = self._grip, self._dragged_to, None, None
        self.viewport().update()
        if grip and dragged and (target := self.layout_now().node_at(event.position())) not in (None, grip[1]):
            self.dropped.emit(grip[1], target)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        layout = self.layout_now()
        if self.editable and (layout.node_at(event.position()) or layout.ribbon_at(event.position())):
            self.activated.emit()

    def _pick(self, node: Node) -> None:
        self._current = node
        self.picked.emit(node)

    def _fit(self) -> None:
        bar, height = self.verticalScrollBar(), self.viewport().height()
        bar.setRange(0, max(0, round(least_height(self.flows, self.font())) - height))
        bar.setPageStep(height)
        self.viewport().update()
