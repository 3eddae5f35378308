"""The trip calendar on paper: the month, a page for each week and a page for each driver."""

import math
from collections.abc import Sequence
from datetime import date
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QFontMetricsF, QPainter

from engine.plans.report import ResultTable, Style, column
from engine.plans.trips.board import Board, BoardRow
from engine.plans.trips.evaluation import evaluate
from engine.plans.trips.inputs import Calendar, TripInputs
from engine.plans.trips.reporting import title
from engine.text.messages import Message
from engine.text.voice import Voice
from gui.printing.layout import Pages, Printout, Section, paper_font
from gui.trips.painter import CalendarPainter
from gui.widgets.drawing import Ink

MOST_DAYS_ACROSS = 37
HEADER, FOOTER, TOTALS_WIDTH = 48, 22, 104
ROW_HEIGHTS = (21, 36)
KEY_SIZE = 10
TALLEST_KEY = 110


def trips_printout(inputs: TripInputs, calendar: Calendar, standing: Message, voice: Voice) -> Printout:
    sheets = TripSheets(Board(inputs, calendar, evaluate(inputs, calendar)), voice)
    sections = [
        Section(Message("print.month"), sheets.month),
        Section(Message("print.weeks"), sheets.weeks),
        Section(Message("print.drivers"), sheets.drivers),
    ]
    return Printout(sheets.title, inputs.office, voice.say(standing), sections, voice)


class TripSheets:
    def __init__(self, board: Board, voice: Voice) -> None:
        self.board, self.voice = board, voice
        self.title = voice.say(title(board.inputs))

    def month(self, pages: Pages) -> None:
        board, voice = self.board, self.voice
        tally = board.tally(board.period.days)
        summary = voice("print.summary", trips=tally.trips, km=round(tally.km), cost=board.evaluation.objective)
        self.calendars(pages, self.title, summary)
        pages.breaches(board.evaluation.breaches, voice)

    def calendars(self, pages: Pages, heading: str, subtitle: str) -> None:
        for days in self._stretches():
            self._calendar(pages, heading, subtitle, days, 11)

    def weeks(self, pages: Pages) -> None:
        for days in self.board.period.weeks.values():
            if self.board.tally(days).trips or any(map(self.board.period.is_open, days)):
                self._calendar(pages, self.voice("print.week", first=days[0], last=days[-1]), self.title, days, 13)

    def drivers(self, pages: Pages) -> None:
        """A truck with no driver named gets a page of its own."""
        crews: dict[tuple[str, str], list[BoardRow]] = {}
        for row in self.board.rows:
            crews.setdefault((row.truck.driver, "" if row.truck.driver else row.truck.name), []).append(row)
        for (driver, _), rows in crews.items():
            trucks = ", ".join(" + ".join(filter(None, (row.truck.name, row.truck.trailer))) for row in rows)
            pages.begin(f"{driver} · {trucks}" if driver else f"{self.voice('column.truck')} {trucks}", self.title)
            for days in self._stretches():
                pages.add(HEADER + len(rows) * 28, partial(self._grid, days, rows, 11, False))
                pages.skip(12)
            if any(row.bars for row in rows):
                pages.table(self._trips_of(rows), self.voice, 15)
            else:
                pages.paragraph(self.voice("print.no_trips"), paper_font(15))
            pages.skip(8)
            for note in self._day_notes(self.board.period.days):
                pages.paragraph(note, paper_font(11))

    def _stretches(self) -> list[list[date]]:
        """The period, cut at Mondays when it is too long for one page."""
        days = self.board.period.days
        if len(days) <= MOST_DAYS_ACROSS:
            return [days]
        weeks = list(self.board.period.weeks.values())
        size = math.ceil(len(weeks) / math.ceil(len(weeks) / 5))
        return [[day for week in weeks[i : i + size] for day in week] for i in range(0, len(weeks), size)]

    def _calendar(self, pages: Pages, heading: str, subtitle: str, days: Sequence[date], size: int) -> None:
        rows, font = self.board.rows, paper_font(KEY_SIZE)
        key = self._key(days, rows)
        room = pages.page_room - HEADER - FOOTER - min(pages.text_height(key, font), TALLEST_KEY) - 12
        count = math.ceil(len(rows) / (room // ROW_HEIGHTS[0]))
        each = math.ceil(len(rows) / count)
        height = min(room / each, ROW_HEIGHTS[1])
        for first in range(0, len(rows), each):
            part = rows[first : first + each]
            pages.begin(heading, subtitle)
            pages.add(HEADER + len(part) * height + FOOTER, partial(self._grid, days, part, size, True))
            pages.skip(8)
            pages.paragraph(self._key(days, part), font)

    def _grid(
        self, days: Sequence[date], rows: Sequence[BoardRow], size: int, footed: bool, painter: QPainter, box: QRectF
    ) -> None:
        measure = QFontMetricsF(paper_font(size, bold=True)).horizontalAdvance
        names = [f"{row.truck.name}  {row.truck.driver or row.truck.trailer}" for row in self.board.rows]
        left, right = min(max(map(measure, [*names, "Camión"])) + 16, 170), box.width() - TOTALS_WIDTH
        layout = CalendarPainter(self.board, days, left, right - left, paper_font(size), Ink.of_paper(), self.voice)
        height = (box.height() - HEADER - FOOTER * footed) / len(rows)
        layout.corners(painter, QRectF(0, box.top(), left, HEADER), QRectF(right, box.top(), TOTALS_WIDTH, HEADER))
        layout.header(painter, box.top(), HEADER)
        layout.rows(painter, rows, box.top() + HEADER, height)
        for index, row in enumerate(rows):
            top = box.top() + HEADER + index * height
            layout.name(painter, row, QRectF(0, top, left, height))
            layout.totals(painter, row, QRectF(right, top, TOTALS_WIDTH, height))
        if footed:
            top = box.bottom() - FOOTER
            layout.footer_name(painter, QRectF(0, top, left, FOOTER))
            layout.footer(painter, top, FOOTER)
            layout.totals(painter, None, QRectF(right, top, TOTALS_WIDTH, FOOTER))

    def _key(self, days: Sequence[date], rows: Sequence[BoardRow]) -> str:
        bars = [bar for row in rows for bar in row.bars if bar.trip.start <= days[-1] and bar.end >= days[0]]
        driven = {bar.trip.circuit for bar in bars}
        routes = [
            f"{code}: {self.board.route(code)}".replace(" ", "\u00a0")
            for code in self.board.inputs.circuits
            if code in driven
        ]
        marks = self._day_notes(days)
        marks += [self.voice("print.hatched")] * any(any(row.absences(days[0], days[-1])) for row in rows)
        marks += [self.voice("print.pin")] * any(bar.trip.pinned for bar in bars)
        return "\n".join(filter(None, ("    ".join(routes), "    ".join(marks))))

    def _day_notes(self, days: Sequence[date]) -> list[str]:
        return [self.voice.say(note) for note in self.board.day_notes(days)]

    def _trips_of(self, rows: Sequence[BoardRow]) -> ResultTable:
        inputs, voice = self.board.inputs, self.voice
        lines = []
        for bar in sorted((bar for row in rows for bar in row.bars), key=lambda bar: bar.trip.start):
            line = {"start": voice.date_as(bar.trip.start, "day"), "end": voice.date_as(bar.end, "day")}
            line |= {
                "truck": bar.trip.truck if len(rows) > 1 else "",
                "circuit": "! " * bool(bar.faults) + bar.trip.circuit,
            }
            if circuit := inputs.circuits.get(bar.trip.circuit):
                line |= {"depot": circuit.depot, "customer": circuit.customer, "path": circuit.path}
            lines.append({**line, "km": inputs.km(bar.trip)})
        columns = [column(key) for key in ("start", "end", "truck", "circuit")]
        columns += [column("depot", label="loads_at"), column("customer", label="delivers_to"), column("path")]
        return ResultTable(Message("table.trips"), [*columns, column("km", Style.WHOLE, summed=True)], lines)
