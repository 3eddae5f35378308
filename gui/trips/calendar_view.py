"""The calendar on screen: trucks by days, with a cursor, and trips that can be dragged."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta
from typing import NamedTuple

from PySide6.QtCore import QEvent, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen, QResizeEvent
from PySide6.QtWidgets import QAbstractScrollArea, QApplication, QToolTip

from engine.plans.trips.board import Bar, Board
from engine.plans.trips.evaluation import trip_fault
from engine.plans.trips.inputs import Trip
from engine.text.voice import Voice
from gui import theme
from gui.trips.painter import CalendarPainter, day_weights
from gui.widgets.basics import tooltip
from gui.widgets.drawing import Ink, resized

NARROWEST_DAY = 22
STEPS = {Qt.Key.Key_Left: (0, -1), Qt.Key.Key_Right: (0, 1), Qt.Key.Key_Up: (-1, 0), Qt.Key.Key_Down: (1, 0)}
MOVING = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier


class Spot(NamedTuple):
    row: int
    day: date


class CalendarView(QAbstractScrollArea):
    # The trip, where it goes, and the trip it was dropped on, if any.
    moved = Signal(object, object, object)
    activated = Signal()
    cursor_moved = Signal()

    def __init__(self, voice: Voice) -> None:
        super().__init__()
        self.voice = voice
        self.board: Board | None = None
        self.days: Sequence[date] = ()
        self.spot = Spot(0, date.min)
        self.editable = True
        self._picked: Trip | None = None
        self._press: tuple[QPointF, Bar, timedelta] | None = None
        self._ghost: Trip | None = None
        self._name_width = 0.0
        self.setAccessibleName(voice("table.calendar"))
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)

    @property
    def bar(self) -> Bar | None:
        """The trip under the cursor."""
        bars = self._bars_at(self.spot)
        return next((bar for bar in bars if bar.trip == self._picked), bars[0] if bars else None)

    def show_board(self, board: Board, days: Sequence[date], voice: Voice) -> None:
        self.board, self.days, self.voice = board, days, voice
        names = [f"{row.truck.name}  {row.truck.driver or row.truck.trailer}" for row in board.rows]
        self._name_width = min(max(map(self.fontMetrics().horizontalAdvance, [*names, "Camión"])) + 24, 200)
        self.spot = Spot(min(self.spot.row, len(board.rows) - 1), self.spot.day if self.spot.day in days else days[0])
        self._fit_scroll_bars()
        self.viewport().update()

    def put_cursor(self, spot: Spot, trip: Trip | None = None) -> None:
        assert self.board
        period = self.board.period
        self.spot = Spot(min(max(spot.row, 0), len(self.board.rows) - 1), min(max(spot.day, period.first), period.last))
        self._picked = trip
        self.cursor_moved.emit()
        box, body = self.box_of(self.spot), self._body()
        for bar, before, after in (
            (self.verticalScrollBar(), box.top() - body.top(), box.bottom() - body.bottom()),
            (self.horizontalScrollBar(), box.left() - body.left(), box.right() - body.right()),
        ):
            bar.setValue(bar.value() + round(min(before, 0) + max(after, 0)))
        self.viewport().update()

    def select(self, trip: Trip) -> None:
        if self.board and trip.truck in self.board.row_number:
            self.put_cursor(Spot(self.board.row_number[trip.truck], trip.start), trip)

    def box_of(self, spot: Spot) -> QRectF:
        return self._layout().span(spot.day, spot.day, self._row_top(spot.row), self._row_height())

    def paintEvent(self, event: QPaintEvent) -> None:
        if self.board is None:
            return
        layout, body, height = self._layout(), self._body(), self._row_height()
        whole = QRectF(self.viewport().rect())
        first = int(self.verticalScrollBar().value() // height)
        rows = list(enumerate(self.board.rows))[first : first + int(body.height() // height) + 2]
        foot = min(body.bottom(), self._row_top(len(self.board.rows)))
        sides = whole.width() - body.right()
        with QPainter(self.viewport()) as painter:
            painter.fillRect(whole, layout.ink.paper)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            layout.corners(painter, QRectF(0, 0, body.left(), body.top()), QRectF(body.right(), 0, sides, body.top()))
            layout.footer_name(painter, QRectF(0, foot, body.left(), self._line() + 10))
            layout.totals(painter, None, QRectF(body.right(), foot, sides, self._line() + 10))
            painter.setClipRect(QRectF(0, body.top(), whole.width(), body.height()))
            for index, row in rows:
                layout.name(painter, row, QRectF(0, self._row_top(index), body.left(), height))
                layout.totals(painter, row, QRectF(body.right(), self._row_top(index), sides, height))
            painter.setClipRect(QRectF(body.left(), 0, body.width(), whole.height()))
            layout.header(painter, 0, body.top())
            layout.footer(painter, foot, self._line() + 10)
            painter.setClipRect(body)
            layout.rows(painter, [row for _, row in rows], self._row_top(first), height)
            self._paint_cursor(painter, layout)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit_scroll_bars()

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and self.board:
            QToolTip.showText(event.globalPos(), self._describe(QPointF(event.pos())), self.viewport())
            return True
        return super().viewportEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        point = event.position()
        if self.board and self._is_on_a_row(point):
            spot, bar = self._spot_at(point), self._bar_at(point)
            self.put_cursor(spot, bar.trip if bar else None)
            if bar and self.editable and event.button() == Qt.MouseButton.LeftButton:
                self._press = point, bar, spot.day - bar.trip.start

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._press is None or self.board is None:
            return
        origin, bar, grip = self._press
        if self._ghost or (event.position() - origin).manhattanLength() >= QApplication.startDragDistance():
            spot, body, y = self._spot_at(event.position()), self._body(), event.position().y()
            self._ghost = self._placed(bar.trip, Spot(spot.row, spot.day - grip))
            scroll = self.verticalScrollBar()
            scroll.setValue(scroll.value() + round((min(y - body.top(), 0) + max(y - body.bottom(), 0)) / 2))
            self.viewport().update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        press, ghost, self._press, self._ghost = self._press, self._ghost, None, None
        if press and ghost and ghost != press[1].trip:
            under = self._bar_at(event.position())
            self.moved.emit(press[1].trip, ghost, under.trip if under and under.trip != press[1].trip else None)
        self.viewport().update()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.board and self._is_on_a_row(event.position()):
            self.activated.emit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key, bar = Qt.Key(event.key()), self.bar
        if key == Qt.Key.Key_Escape and self._press:
            self._press = self._ghost = None
            self.viewport().update()
        elif key in STEPS and self.board:
            rows, days = STEPS[key]
            if bar and self.editable and event.modifiers() & MOVING:
                target = self._placed(bar.trip, Spot(self.spot.row + rows, bar.trip.start + timedelta(days)))
                if target != bar.trip:
                    self.moved.emit(bar.trip, target, None)
            else:
                day = self.spot.day if not bar or not days else bar.end if days > 0 else bar.trip.start
                self.put_cursor(Spot(self.spot.row + rows, day + timedelta(days)))
        else:
            super().keyPressEvent(event)

    def _placed(self, trip: Trip, spot: Spot) -> Trip:
        assert self.board
        period, rows = self.board.period, self.board.rows
        truck = rows[min(max(spot.row, 0), len(rows) - 1)].truck.name
        return trip._replace(truck=truck, start=min(max(spot.day, period.first), period.last))

    def _paint_cursor(self, painter: QPainter, layout: CalendarPainter) -> None:
        assert self.board
        height, bar = self._row_height(), self.bar
        if self._ghost and self._press:
            ghost, inputs = self._ghost, self.board.inputs
            fault = trip_fault(inputs, ghost)
            shape = replace(
                self._press[1], trip=ghost, end=inputs.end(ghost), faults=[fault] if fault else [], level=0, levels=1
            )
            painter.setOpacity(0.85)
            layout.bar(painter, shape, layout.bar_box(shape, self._row_top(self.board.row_number[ghost.truck]), height))
            painter.setOpacity(1)
        if self.hasFocus() or self._picked:
            box = (
                layout.bar_box(bar, self._row_top(self.spot.row), height)
                if bar
                else self.box_of(self.spot).adjusted(2, 2, -2, -2)
            )
            painter.setPen(QPen(theme.colour("accent"), 2))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRoundedRect(box.adjusted(-2, -2, 2, 2), 3, 3)

    def _describe(self, point: QPointF) -> str:
        assert self.board
        voice, inputs, spot = self.voice, self.board.inputs, self._spot_at(point)
        lines = [voice.say(self.board.day_note(spot.day))]
        if self._is_on_a_row(point):
            if absence := self.board.rows[spot.row].truck.absence_on(spot.day):
                lines.append(
                    voice(
                        "calendar.absence",
                        reason=absence.reason or voice("board.absent"),
                        first=absence.first,
                        last=absence.last,
                    )
                )
            if bar := self._bar_at(point):
                trip = bar.trip
                lines.append(f"{trip.circuit}  {self.board.route(trip.circuit)}")
                lines.append(
                    voice(
                        "calendar.trip",
                        start=trip.start,
                        end=bar.end,
                        km=inputs.km(trip),
                        cost=inputs.costs.get(trip.circuit, 0),
                    )
                )
                lines += [voice("calendar.pinned")] * trip.pinned + [voice.say(fault) for fault in bar.faults]
        return tooltip(*lines)

    def _line(self) -> int:
        return self.fontMetrics().height()

    def _body(self) -> QRectF:
        totals = self.fontMetrics().horizontalAdvance("Viajes 0.000.000") + 20
        return QRectF(self.viewport().rect()).adjusted(
            self._name_width, 3 * self._line() + 6, -totals, -self._line() - 10
        )

    def _row_height(self) -> float:
        fitting = self._body().height() // len(self.board.rows) if self.board else 0
        return min(max(fitting, self._line() + 8), self._line() + 20)

    def _row_top(self, row: int) -> float:
        return self._body().top() + row * self._row_height() - self.verticalScrollBar().value()

    def _layout(self) -> CalendarPainter:
        assert self.board
        body = self._body()
        width = max(body.width(), NARROWEST_DAY * sum(day_weights(self.board, self.days)))
        left = body.left() - self.horizontalScrollBar().value()
        return CalendarPainter(self.board, self.days, left, width, resized(self.font(), 1), Ink.of_screen(), self.voice)

    def _fit_scroll_bars(self) -> None:
        if self.board:
            body = self._body()
            for bar, content, room in (
                (self.verticalScrollBar(), len(self.board.rows) * self._row_height(), body.height()),
                (self.horizontalScrollBar(), self._layout().width, body.width()),
            ):
                bar.setRange(0, max(0, round(content - room)))
                bar.setPageStep(round(room))
                bar.setSingleStep(round(self._row_height()))

    def _is_on_a_row(self, point: QPointF) -> bool:
        return (
            self.board is not None and self._body().contains(point) and point.y() < self._row_top(len(self.board.rows))
        )

    def _spot_at(self, point: QPointF) -> Spot:
        assert self.board
        row = int((point.y() - self._row_top(0)) // self._row_height())
        return Spot(min(max(row, 0), len(self.board.rows) - 1), self._layout().day_at(point.x()))

    def _bars_at(self, spot: Spot) -> list[Bar]:
        return (
            [bar for bar in self.board.rows[spot.row].bars if bar.trip.start <= spot.day <= bar.end]
            if self.board
            else []
        )

    def _bar_at(self, point: QPointF) -> Bar | None:
        spot, layout = self._spot_at(point), self._layout()
        top, height = self._row_top(spot.row), self._row_height()
        return min(
            self._bars_at(spot),
            key=lambda b: abs(layout.bar_box(b, top, height).center().y() - point.y()),
            default=None,
        )
