"""The calendar with its tools: month or week, and the edits made by hand."""

from collections.abc import Sequence
from datetime import timedelta

from PySide6.QtWidgets import QButtonGroup, QLineEdit, QPushButton

from engine.plans.trips.board import Board
from engine.plans.trips.inputs import Trip
from engine.plans.trips.period import monday_of
from engine.project.editing import set_cells
from engine.text.messages import CellRef, Message
from gui import theme
from gui.planning.session import PlanSession, Shown
from gui.planning.tabs import PlanTab
from gui.trips.calendar_view import CalendarView, Spot
from gui.widgets.basics import button, row, shrinkable, stack
from gui.widgets.chooser import Chooser
from gui.widgets.choosing import fill_in
from gui.widgets.commands import ADD, CHANGE, PIN, REMOVE, Commands
from gui.widgets.date_box import DateBox


class CalendarTab(PlanTab):
    def __init__(self, session: PlanSession) -> None:
        super().__init__(session)
        voice = self.document.voice
        self.view = CalendarView(voice)
        self.view.moved.connect(self._move)
        self.view.activated.connect(self.change_trip)
        self.view.cursor_moved.connect(self._show_days)
        self.month, self.week = (QPushButton(voice(f"calendar.{code}")) for code in ("month", "week"))
        self._spans = QButtonGroup(self)
        fill, edge = theme.colour("accent_fill").name(), theme.colour("accent").name()
        for span in (self.month, self.week):
            span.setCheckable(True)
            span.setStyleSheet(f":checked {{ background: {fill}; border: 1px solid {edge}; padding: 3px 20px; }}")
            self._spans.addButton(span)
        self.month.setChecked(True)
        self.week.toggled.connect(self._show_days)
        self._turns = [
            button("", lambda: self._turn(-7), "previous", tip=voice("calendar.previous_week")),
            button("", lambda: self._turn(7), "next", tip=voice("calendar.next_week")),
        ]
        self.commands = Commands(self.view, voice, "calendar")
        tools = [
            self.commands.tool("change", self.change_trip, CHANGE, "orders"),
            self.commands.tool("pin", self.toggle_pin, PIN, "pin"),
            self.commands.tool("gantt.remove", self.delete_trip, REMOVE, "delete"),
            self.commands.tool("add", self.add_trip, [*ADD, "+"], "add"),
            self.commands.tool("breakdown", self.take_truck_out, [], "fleet"),
        ]
        self._hint = shrinkable(role="quiet")
        top = row(self.month, self.week, *self._turns, None, *tools, spacing=4)
        self.setLayout(stack(top, self.view, self._hint, spacing=4))

    def show_plan(self, shown: Shown) -> None:
        self.view.editable = not self.session.solving
        self._board = Board(shown.inputs, shown.plan, shown.evaluation)
        self._show_days()

    def add_trip(self) -> None:
        spot = self.view.spot
        blank = Trip(self._board.rows[spot.row].truck.name, "", spot.day)
        if trip := self._ask_trip(blank, "calendar.add"):
            self._replace([], [trip], Message("step.add_trip", circuit=trip.circuit))

    def change_trip(self) -> None:
        bar = self.view.bar
        if bar is None:
            self.add_trip()
        elif (trip := self._ask_trip(bar.trip, "calendar.change")) and trip[:3] != bar.trip[:3]:
            self._replace([bar.trip], [trip], Message("step.move_trip", circuit=bar.trip.circuit))

    def toggle_pin(self) -> None:
        if bar := self.view.bar:
            step = Message("step.unpin" if bar.trip.pinned else "step.pin", circuit=bar.trip.circuit)
            self._replace([bar.trip], [bar.trip._replace(pinned=not bar.trip.pinned)], step)

    def delete_trip(self) -> None:
        if bar := self.view.bar:
            self._replace([bar.trip], [], Message("step.delete", name=bar.trip.circuit))

    def take_truck_out(self) -> None:
        voice, period, spot = self.document.voice, self._board.period, self.view.spot
        trucks = self._trucks(self._board.rows[spot.row].truck.name)
        first = DateBox(voice, spot.day, (period.first, period.last))
        last = DateBox(voice, period.last, follows=first)
        reason = QLineEdit(voice("calendar.breakdown_reason"))
        fields = [(voice("column.truck"), trucks), (voice("calendar.from"), first), (voice("calendar.to"), last)]
        title, note = voice("calendar.breakdown").rstrip("…"), voice("calendar.breakdown_about")
        if fill_in(self, title, [*fields, (voice("calendar.reason"), reason)], voice("calendar.repair"), note):
            absence = {"truck": trucks.currentText(), "from": first.day, "to": last.day}
            absence |= {"reason": reason.text().strip()} if reason.text().strip() else {}
            inputs, days = self.session.inputs, (absence["from"], absence["to"])
            hit = (
                row
                for row, t in inputs.saved_rows
                if t.truck == absence["truck"] and t.start <= days[1] and days[0] <= inputs.end(t)
            )
            project = set_cells(self.document.project, [(CellRef("saved_trips", row, "pinned"), None) for row in hit])
            step = Message("step.breakdown", truck=absence["truck"])
            project = project.with_rows("absences", [*project.rows("absences"), absence])
            self.session.solve_after(project, step, keep_before=absence["from"])

    def _show_days(self) -> None:
        period, view, voice = self._board.period, self.view, self.document.voice
        day = view.spot.day if view.spot.day in period.days else period.first
        days = period.weeks[monday_of(day)] if self.week.isChecked() else period.days
        view.show_board(self._board, days, voice)
        notes = [*map(voice.say, self._board.day_notes(days)), voice("calendar.hint")]
        self._hint.setText("     ".join(notes))
        for turn, possible in zip(self._turns, (days[0] > period.first, days[-1] < period.last), strict=True):
            turn.setVisible(self.week.isChecked())
            turn.setEnabled(possible)
        bar = view.bar
        for name, action in self.commands.items():
            action.setEnabled(view.editable and (bar is not None or name not in ("pin", "remove")))
        self.commands.rename("pin", voice("calendar.unpin" if bar and bar.trip.pinned else "calendar.pin"))

    def _turn(self, days: int) -> None:
        self.view.put_cursor(Spot(self.view.spot.row, self.view.spot.day + timedelta(days)))

    def _move(self, trip: Trip, target: Trip, under: Trip | None) -> None:
        """A trip placed by hand is pinned, or planning again would undo the move. Dropped on another, they swap."""
        if under:
            swapped = [
                one._replace(truck=other.truck, start=other.start, pinned=True)
                for one, other in ((trip, under), (under, trip))
            ]
            self._replace([trip, under], swapped, Message("step.swap_trips"))
        else:
            self._replace([trip], [target._replace(pinned=True)], Message("step.move_trip", circuit=trip.circuit))

    def _replace(self, gone: Sequence[Trip], come: Sequence[Trip], step: Message) -> None:
        if not self.view.editable:
            return
        trips = list(self._board.calendar)
        for trip in gone:
            trips.remove(trip)
        self.session.edit((*trips, *come), step)
        if come:
            self.view.select(come[0])
        self.view.setFocus()

    def _trucks(self, chosen: str) -> Chooser:
        return Chooser.of(self._board.inputs.trucks, chosen)

    def _ask_trip(self, trip: Trip, title: str) -> Trip | None:
        voice, board = self.document.voice, self._board
        known, codes = board.inputs.circuits, list(board.inputs.circuits)
        texts = (voice("calendar.circuit", code=code, route=board.route(code), days=known[code].days) for code in codes)
        circuits = Chooser.of(texts, codes.index(trip.circuit) if trip.circuit in codes else 0)
        trucks, start = self._trucks(trip.truck), DateBox(voice, trip.start, (board.period.first, board.period.last))
        fields = [(voice("column.circuit"), circuits), (voice("column.truck"), trucks), (voice("column.start"), start)]
        if not self.view.editable or not fill_in(self, voice(title).rstrip("…"), fields, voice("calendar.accept")):
            return None
        return Trip(trucks.currentText(), codes[circuits.currentIndex()], start.day, pinned=True)
