"""Draws the calendar, for the screen and for paper."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from itertools import accumulate

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen

from engine.plans.trips.board import Bar, Board, BoardRow
from engine.text.messages import Message
from engine.text.voice import Voice
from gui.widgets.drawing import CENTRE, LEFT, RIGHT, Ink, draw_pin, hatch, resized, write_fitting

# A day on which nobody works takes this share of a working day's width.
DAY_OFF_WIDTH = 0.5


def day_weights(board: Board, days: Sequence[date]) -> list[float]:
    return [1.0 if day.weekday() in board.period.weekdays else DAY_OFF_WIDTH for day in days]


@dataclass
class CalendarPainter:
    """Lays `days` out between `left` and `left + width`. The other columns are wherever the caller puts them."""

    board: Board
    days: Sequence[date]
    left: float
    width: float
    font: QFont
    ink: Ink
    voice: Voice

    def __post_init__(self) -> None:
        weights = day_weights(self.board, self.days)
        self.edges = [self.left + self.width * done / sum(weights) for done in accumulate(weights, initial=0.0)]
        self._labels: dict[int, dict[str, str]] = {}
        self.bold, self.small = resized(self.font, 1.0, bold=True), resized(self.font, 0.85)

    def day_at(self, x: float) -> date:
        return self.days[min(max(bisect_right(self.edges, x) - 1, 0), len(self.days) - 1)]

    def span(self, first: date, last: date, top: float, height: float) -> QRectF:
        """The box of these days, cut to the days in view."""
        start, end = (
            min(max(i, 0), len(self.days)) for i in ((first - self.days[0]).days, (last - self.days[0]).days + 1)
        )
        return QRectF(self.edges[start], top, self.edges[end] - self.edges[start], height)

    def bar_box(self, bar: Bar, top: float, height: float) -> QRectF:
        share = (height - 4) / bar.levels
        return self.span(bar.trip.start, bar.end, top + 2 + bar.level * share, share).adjusted(1.5, 0, -1.5, 0)

    def header(self, painter: QPainter, top: float, height: float) -> None:
        line, voice = height / 3, self.voice
        self._background(painter, top + line, 2 * line)
        for week in self.board.weeks(self.days):
            box = self.span(week[0], week[-1], top, line)
            texts = [voice("board.week", first=week[0], last=week[-1]), voice.date_as(week[0], "short")]
            write_fitting(painter, box, texts[len(week) == 1 :], self.bold, self.ink.text, CENTRE)
            self._rule(painter, QLineF(box.topLeft(), box.bottomLeft()), strong=True)
        for day in self.days:
            name, note = voice.date_as(day, "weekday"), voice.say(self.board.day_note(day))
            box_width = self.span(day, day, top, line).width()
            number = [f"{day.day} {note}", f"{day.day}*"] if note else [str(day.day)]
            write_fitting(
                painter,
                self.span(day, day, top + line, line),
                [name, name[0].upper()] if box_width > 26 else [name[0].upper()],
                self.small,
                self.ink.quiet,
                CENTRE,
            )
            write_fitting(
                painter,
                self.span(day, day, top + 2 * line, line),
                number,
                self.bold if note else self.font,
                self.ink.text,
                CENTRE,
            )
        self._rule(painter, QLineF(self.left, top + height, self.left + self.width, top + height), strong=True)

    def rows(self, painter: QPainter, rows: Sequence[BoardRow], top: float, height: float) -> None:
        self._background(painter, top + 0.5, len(rows) * height - 0.5)
        for number, row in enumerate(rows):
            self._row(painter, row, top + number * height, height)

    def _row(self, painter: QPainter, row: BoardRow, top: float, height: float) -> None:
        self._rule(painter, QLineF(self.left, top + height, self.left + self.width, top + height))
        for absence in row.absences(self.days[0], self.days[-1]):
            box = self.span(absence.first, absence.last, top, height).adjusted(1, 1, -1, -1)
            hatch(painter, box, self.ink)
            reason = [absence.reason or self.voice("board.absent")]
            write_fitting(painter, box, reason, self.small, self.ink.text, CENTRE, backing=self.ink.paper)
        for bar in row.bars:
            if bar.trip.start <= self.days[-1] and bar.end >= self.days[0]:
                self.bar(painter, bar, self.bar_box(bar, top, height))

    def bar(self, painter: QPainter, bar: Bar, box: QRectF) -> None:
        black = QColor("black")
        pen = QPen(self.ink.error, 2.2, Qt.PenStyle.DashLine) if bar.faults else QPen(self.ink.outline, 1)
        painter.setPen(pen)
        painter.setBrush(QColor(bar.colour).lighter(self.ink.paling))
        painter.drawRoundedRect(box, 3, 3)
        if bar.trip.pinned:
            draw_pin(painter, QPointF(box.right() - 6, box.top() + 2), black)
        code = "! " * bool(bar.faults) + bar.trip.circuit
        route = self._routes(self.board.inputs.length(bar.trip)).get(bar.trip.circuit)
        room = box.adjusted(2, 0, -8 if bar.trip.pinned else -2, 0) if box.width() > 44 else box
        texts = [f"{code}  {route}"] if route and bar.levels == 1 else []
        write_fitting(painter, room, [*texts, code], self.bold if bar.levels == 1 else self.small, black, CENTRE)

    def footer(self, painter: QPainter, top: float, height: float) -> None:
        self._rule(painter, QLineF(self.left, top, self.left + self.width, top), strong=True)
        for week in self.board.weeks(self.days):
            box, tally = self.span(week[0], week[-1], top, height), self.board.tally(week)
            long = Message("board.week_tally", trips=tally.trips, km=round(tally.km))
            texts = [self.voice.say(long), self.voice("board.trip_count", trips=tally.trips), str(tally.trips)]
            write_fitting(painter, box, texts, self.bold, self.ink.text, CENTRE)
            self._rule(painter, QLineF(box.topLeft(), box.bottomLeft()), strong=True)

    def name(self, painter: QPainter, row: BoardRow, box: QRectF) -> None:
        truck = row.truck
        used = write_fitting(painter, box.adjusted(4, 0, 0, 0), [truck.name], self.bold, self.ink.text, LEFT)
        write_fitting(
            painter,
            box.adjusted(used + 10, 0, -2, 0),
            [truck.driver or truck.trailer],
            self.small,
            self.ink.quiet,
            LEFT,
        )
        self._rule(painter, QLineF(box.bottomLeft(), box.bottomRight()))

    def totals(self, painter: QPainter, row: BoardRow | None, box: QRectF) -> None:
        """A truck's trips and km over the days in view; with no row, the whole fleet's."""
        tally = self.board.tally(self.days, row)
        self.pair(painter, box, [self.voice.number(value, most=0) for value in tally], self.font if row else self.bold)
        edge = QLineF(box.bottomLeft(), box.bottomRight()) if row else QLineF(box.topLeft(), box.topRight())
        self._rule(painter, edge, strong=row is None)

    def corners(self, painter: QPainter, names: QRectF, totals: QRectF) -> None:
        """The headings of the side columns."""
        for box in (names, totals):
            self._rule(painter, QLineF(box.bottomLeft(), box.bottomRight()), strong=True)
        lower = 2 * names.height() / 3
        write_fitting(
            painter, names.adjusted(4, lower, 0, 0), [self.voice("column.truck")], self.bold, self.ink.text, LEFT
        )
        self.pair(
            painter, totals.adjusted(0, lower, 0, 0), [self.voice("column.trips"), self.voice("column.km")], self.bold
        )

    def footer_name(self, painter: QPainter, box: QRectF) -> None:
        write_fitting(painter, box.adjusted(4, 0, 0, 0), [self.voice("board.fleet")], self.bold, self.ink.text, LEFT)
        self._rule(painter, QLineF(box.topLeft(), box.topRight()), strong=True)

    def pair(self, painter: QPainter, box: QRectF, texts: Sequence[str], font: QFont) -> None:
        split = box.width() * 0.4
        write_fitting(painter, box.adjusted(2, 0, split - box.width(), 0), texts[:1], font, self.ink.text, RIGHT)
        write_fitting(painter, box.adjusted(split, 0, -4, 0), texts[1:], font, self.ink.text, RIGHT)
        self._rule(painter, QLineF(box.topLeft(), box.bottomLeft()), strong=True)

    def _routes(self, days: int) -> dict[str, str]:
        """What follows the code on bars of this length: the same for all, as much as the longest has room for."""
        if days not in self._labels:
            circuits = [circuit for circuit in self.board.inputs.circuits.values() if circuit.days == days]
            room = days * self.width / sum(day_weights(self.board, self.days)) - 10
            measure = QFontMetricsF(self.bold).horizontalAdvance
            ways = [{c.code: self.board.route(c.code) for c in circuits}, {c.code: c.customer for c in circuits}, {}]
            self._labels[days] = next(w for w in ways if all(measure(f"{k}  {text}") <= room for k, text in w.items()))
        return self._labels[days]

    def _background(self, painter: QPainter, top: float, height: float) -> None:
        for day in self.days:
            box = self.span(day, day, top, height)
            if self.board.day_note(day):
                painter.fillRect(box, self.ink.holiday)
            elif not self.board.period.is_open(day):
                painter.fillRect(box, self.ink.shade)
            self._rule(
                painter, QLineF(box.topLeft(), box.bottomLeft()), strong=day.weekday() == 0 or day == self.days[0]
            )

    def _rule(self, painter: QPainter, line: QLineF, *, strong: bool = False) -> None:
        painter.setPen(QPen(self.ink.quiet if strong else self.ink.line, 1 if strong else 0.7))
        painter.drawLine(line)
