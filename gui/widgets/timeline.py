"""A chart of the day on screen. pyqtgraph holds the time axis, so that charts zoom and pan together."""

from collections.abc import Hashable
from typing import Any, NamedTuple

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QDragMoveEvent, QDropEvent, QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPen, QWheelEvent
from PySide6.QtWidgets import QApplication, QScrollBar, QToolTip, QWidget

from engine.plans.chart import Bar, Chart
from engine.text.voice import Voice
from gui import theme
from gui.widgets.basics import row, tooltip
from gui.widgets.chart_painter import ChartPainter
from gui.widgets.commands import ZOOM_STEP
from gui.widgets.dragging import SUBJECT_TYPE, dragged_subject
from gui.widgets.drawing import Ink, resized

SHORTEST_VIEW = 60
ARROWS = {Qt.Key.Key_Left: (0, -1), Qt.Key.Key_Right: (0, 1), Qt.Key.Key_Up: (-1, 0), Qt.Key.Key_Down: (1, 0)}
MOVING = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier


class Grip(NamedTuple):
    origin: QPointF
    bar: Bar | None
    lane: int


class Timeline(QWidget):
    picked = Signal(object)
    activated = Signal()
    # The subject, the key of the lane that it reached, and the minutes that it moved by.
    moved = Signal(object, object, float)
    # A subject dragged in from a list, the key of the lane, and the minute.
    dropped = Signal(object, object, float)

    def __init__(self, voice: Voice) -> None:
        super().__init__()
        self.voice = voice
        self.chart: Chart | None = None
        self.selected: Hashable | None = None
        self.editable = True
        self.name_width = 100.0
        self.scroller = QScrollBar()
        self.canvas = _Canvas(self)
        self.scroller.valueChanged.connect(self.canvas.redraw)
        self.setLayout(row(self.canvas, self.scroller, spacing=0))
        self.setFocusProxy(self.canvas)
        self.setMinimumHeight(70)

    def show_chart(self, chart: Chart, voice: Voice) -> None:
        before, self.chart, self.voice = self.chart, chart, voice
        whole = before is None or self.canvas.minutes()[1] - self.canvas.minutes()[0] >= before.end - before.start - 1
        self.canvas.box.setLimits(xMin=chart.start, xMax=chart.end, minXRange=SHORTEST_VIEW)
        if whole:
            self.fit()
        self.name_width = self.canvas.layout_now().name_width()
        self.canvas.setAccessibleName(voice.say(chart.title))
        self.canvas.fit_scroll_bar()
        self.canvas.redraw()

    def link(self, other: "Timeline") -> None:
        self.canvas.box.setXLink(other.canvas.box)

    def fit(self) -> None:
        if self.chart:
            self.canvas.box.setXRange(self.chart.start, self.chart.end, padding=0)

    def zoom(self, steps: float, around: float | None = None) -> None:
        centre = sum(self.canvas.minutes()) / 2 if around is None else around
        self.canvas.box.scaleBy(x=ZOOM_STEP**steps, center=(centre, 0))

    def locate(self, subject: Hashable) -> tuple[int, Bar] | None:
        lanes = enumerate(self.chart.lanes if self.chart else ())
        return next(((index, bar) for index, lane in lanes for bar in lane.bars if bar.subject == subject), None)

    def select(self, subject: Hashable | None) -> None:
        self.selected = subject
        if found := self.locate(subject):
            self.canvas.reveal(*found)
        self.canvas.redraw()

    def point_of(self, lane: int, minute: float) -> QPointF:
        return QPointF(self.canvas.layout_now().x(minute), self.canvas.top_of(lane) + self.canvas.row_height / 2)


class _Canvas(pg.GraphicsView):  # type: ignore[misc]
    def __init__(self, timeline: Timeline) -> None:
        super().__init__(background=theme.colour("base"))
        self.timeline = timeline
        self.box = pg.ViewBox(enableMouse=False, enableMenu=False)
        self.setCentralItem(self.box)
        self.box.sigXRangeChanged.connect(self.redraw)
        self.row_height = self.fontMetrics().height() + 4
        self.axis_height = self.fontMetrics().height() + 2
        self._grip: Grip | None = None
        self._ghost: tuple[int, float] | None = None
        self._drop_at: tuple[int, float] | None = None
        self.setAcceptDrops(True)
        self.setViewportUpdateMode(self.ViewportUpdateMode.FullViewportUpdate)

    def redraw(self, *_: Any) -> None:
        self.viewport().update()

    def minutes(self) -> tuple[float, float]:
        start, end = self.box.viewRange()[0]
        return start, end

    def layout_now(self) -> ChartPainter:
        timeline = self.timeline
        assert timeline.chart
        sides = timeline.name_width, self.viewport().width() - 4
        return ChartPainter(
            timeline.chart, *self.minutes(), *sides, resized(self.font(), 0.95), Ink.of_screen(), timeline.voice
        )

    def top_of(self, lane: int) -> float:
        return float(self.axis_height + lane * self.row_height - self.timeline.scroller.value())

    def fit_scroll_bar(self) -> None:
        if chart := self.timeline.chart:
            room, scroll = self.viewport().height() - self.axis_height, self.timeline.scroller
            scroll.setRange(0, max(0, len(chart.lanes) * self.row_height - room))
            scroll.setPageStep(room)
            scroll.setSingleStep(self.row_height)

    def reveal(self, lane: int, bar: Bar) -> None:
        top, scroll, (start, end) = self.top_of(lane), self.timeline.scroller, self.minutes()
        beyond = max(top + self.row_height - self.viewport().height(), 0) + min(top - self.axis_height, 0)
        scroll.setValue(scroll.value() + round(beyond))
        if bar.start > end or bar.end < start:
            self.box.translateBy(x=bar.start - (start + end) / 2)

    def drawForeground(self, painter: QPainter, rect: QRectF) -> None:
        """Only the lanes in view are drawn, in pixels, so hundreds of trucks scroll as smoothly as ten."""
        timeline, height = self.timeline, self.row_height
        if timeline.chart is None:
            return
        layout, lanes, whole = self.layout_now(), timeline.chart.lanes, QRectF(self.viewport().rect())
        first = timeline.scroller.value() // height
        in_view = range(first, min(len(lanes), first + int(whole.height()) // height + 2))
        bottom = min(whole.bottom(), self.top_of(len(lanes)))
        painter.save()
        painter.resetTransform()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        layout.axis(painter, 0, self.axis_height)
        painter.setClipRect(whole.adjusted(0, self.axis_height, 0, 0))
        for index in in_view:
            layout.name(painter, lanes[index], QRectF(0, self.top_of(index), layout.left, height))
        painter.setClipRect(whole.adjusted(layout.left - 2, self.axis_height, 0, 0))
        layout.grid(painter, 0, bottom)
        for index in in_view:
            layout.lane(painter, lanes[index], self.top_of(index), height)
        layout.marks(painter, 0, bottom)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.setPen(QPen(theme.colour("accent"), 2))
        for index in in_view:
            for bar in (bar for bar in lanes[index].bars if bar.subject == timeline.selected):
                painter.drawRoundedRect(layout.outline(bar, self.top_of(index), height), 3, 3)
        if self._drop_at:
            painter.drawRect(QRectF(layout.x(self._drop_at[1]), self.top_of(self._drop_at[0]), 36, height))
        if self._ghost and self._grip and self._grip.bar:
            painter.setOpacity(0.8)
            layout.bar(painter, self._grip.bar, self.top_of(self._ghost[0]), height, self._ghost[1])
        painter.restore()

    def resizeEvent(self, event: Any) -> None:
        super().resizeEvent(event)
        if hasattr(self, "axis_height"):  # pyqtgraph resizes once before we are built
            self.fit_scroll_bar()

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            bar = self._bar_at(QPointF(event.pos()))
            QToolTip.showText(
                event.globalPos(), tooltip(*map(self.timeline.voice.say, bar.details if bar else ())), self
            )
            return True
        return bool(super().viewportEvent(event))

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn, (start, end) = event.angleDelta(), self.minutes()
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.timeline.zoom(turn.y() / 120, self._minute_at(event.position().x()))
        elif turn.x() or event.modifiers() & Qt.KeyboardModifier.ShiftModifier:
            self.box.translateBy(x=-(turn.x() or turn.y()) / 1200 * (end - start))
        else:
            self.timeline.scroller.setValue(self.timeline.scroller.value() - turn.y() * self.row_height // 40)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        bar = self._bar_at(event.position())
        self.timeline.picked.emit(bar.subject if bar else None)
        if event.button() == Qt.MouseButton.LeftButton and self.timeline.chart:
            movable = bar if bar and bar.movable and self.timeline.editable else None
            self._grip = Grip(event.position(), movable, self._lane_at(event.position().y()))

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        grip, point, chart = self._grip, event.position(), self.timeline.chart
        if grip is None or chart is None:
            return
        shift = self._minute_at(point.x()) - self._minute_at(grip.origin.x())
        scroll = self.timeline.scroller
        if grip.bar is None:  # dragging the background pans
            self.box.translateBy(x=-shift)
            scroll.setValue(scroll.value() - round(point.y() - grip.origin.y()))
            self._grip = grip._replace(origin=point)
        elif self._ghost or (point - grip.origin).manhattanLength() >= QApplication.startDragDistance():
            beyond = min(point.y() - self.axis_height, 0) + max(point.y() - self.viewport().height(), 0)
            scroll.setValue(scroll.value() + round(beyond / 2))
            lane = self._lane_at(point.y())
            self._ghost = lane if chart.lanes[lane].key else grip.lane, round(shift / chart.step) * chart.step
            self.redraw()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        grip, ghost, self._grip, self._ghost = self._grip, self._ghost, None, None
        if grip and grip.bar and ghost and ghost != (grip.lane, 0) and self.timeline.chart:
            self.timeline.moved.emit(grip.bar.subject, self.timeline.chart.lanes[ghost[0]].key, ghost[1])
        self.redraw()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self._bar_at(event.position()):
            self.timeline.activated.emit()

    def dragEnterEvent(self, event: QDragMoveEvent) -> None:
        self.dragMoveEvent(event)

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        event.setAccepted(event.mimeData().hasFormat(SUBJECT_TYPE) and self.timeline.editable)
        self._drop_at = self._spot(event.position())
        self.redraw()

    def dragLeaveEvent(self, event: QEvent) -> None:
        self._drop_at = None
        self.redraw()

    def dropEvent(self, event: QDropEvent) -> None:
        self._drop_at, (lane, minute), chart = None, self._spot(event.position()), self.timeline.chart
        if chart and event.mimeData().hasFormat(SUBJECT_TYPE):
            event.acceptProposedAction()
            self.setFocus()
            self.timeline.dropped.emit(dragged_subject(event), chart.lanes[lane].key, minute)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        timeline, key = self.timeline, Qt.Key(event.key())
        if key == Qt.Key.Key_Escape:
            self._grip = self._ghost = None
            self.redraw()
        if key not in ARROWS or timeline.chart is None:
            event.ignore()
            return
        (down, across), lanes, found = ARROWS[key], timeline.chart.lanes, timeline.locate(timeline.selected)
        if found and event.modifiers() & MOVING:
            onward = lanes[found[0] + 1 :] if down > 0 else lanes[: found[0]][::-1] if down else []
            target = next((lane.key for lane in onward if lane.key != lanes[found[0]].key), lanes[found[0]].key)
            if found[1].movable and timeline.editable and (across or target != lanes[found[0]].key):
                timeline.moved.emit(found[1].subject, target, across * timeline.chart.step)
            return
        lane, minute = (found[0], found[1].start) if found else (-1, 0.0)
        bars = [(index, bar) for index, each in enumerate(lanes) for bar in each.bars]
        if found:
            bars = [
                (i, b)
                for i, b in bars
                if ((i - lane) * down > 0 if down else i == lane and (b.start - minute) * across > 0)
            ]
        if bars:
            timeline.picked.emit(
                min(bars, key=lambda pair: (abs(pair[0] - lane), abs(pair[1].start - minute)))[1].subject
            )

    def _minute_at(self, x: float) -> float:
        (start, end), left = self.minutes(), self.timeline.name_width
        return float(start + (x - left) / max(self.viewport().width() - 4 - left, 1) * (end - start))

    def _lane_at(self, y: float) -> int:
        count = len(self.timeline.chart.lanes) if self.timeline.chart else 1
        return min(max(int((y - self.top_of(0)) // self.row_height), 0), count - 1)

    def _spot(self, point: QPointF) -> tuple[int, float]:
        chart = self.timeline.chart
        start, step = (chart.start, chart.step) if chart else (0.0, 1.0)
        return self._lane_at(point.y()), start + max((self._minute_at(point.x()) - start) // step, 0) * step

    def _bar_at(self, point: QPointF) -> Bar | None:
        chart, minute = self.timeline.chart, self._minute_at(point.x())
        if (
            not chart
            or point.x() < self.timeline.name_width
            or not self.axis_height < point.y() < self.top_of(len(chart.lanes))
        ):
            return None
        return next((bar for bar in chart.lanes[self._lane_at(point.y())].bars if bar.start <= minute <= bar.end), None)
