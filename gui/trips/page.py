"""The trip calendar's page."""

from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from functools import partial
from typing import Any

from PySide6.QtWidgets import QMenu

from engine.plans.report import ResultTable
from engine.plans.shape import Breach
from engine.plans.trips.analysis import TripAnalysis
from engine.plans.trips.curves import axes, trace
from engine.plans.trips.inputs import Trip, TripInputs
from engine.plans.trips.reporting import circuit_table, limit_table
from engine.plans.trips.rollover import carried_forward, following_period, saved_periods
from engine.text.messages import Message
from gui.planning.curve_tab import CurveTab
from gui.planning.page import PlanPage
from gui.planning.session import PlanSession, Shown
from gui.planning.tabs import SensitivityTab, TableTab
from gui.trips.calendar_tab import CalendarTab
from gui.trips.mix_tab import MixTab
from gui.widgets.basics import button
from gui.widgets.choosing import fill_in
from gui.widgets.date_box import DateBox


class TripsPage(PlanPage):
    words = "calendar"

    def __init__(self, session: PlanSession) -> None:
        super().__init__(session)
        voice = self.document.voice
        self.calendar, self.mix = CalendarTab(session), MixTab(session)
        self.sensitivity = SensitivityTab(
            session, ["page.limits", "page.circuits"], _sensitivity_tables, of_the_best=True
        )
        self.curve = CurveTab(session, axes, trace)
        self.add_tabs(
            (self.calendar, "table.calendar"),
            (TableTab(session, "trips").leading_to(self._reveal, self.calendar.commands["pin"].trigger), "table.trips"),
            (TableTab(session, "mix", "costs", always=["costs"]), "table.costs"),
            (self.mix, "table.mix"),
            (self.sensitivity, "page.sensitivity"),
            (self.curve, "page.curve"),
        )
        self.next_button = button(voice("calendar.next_month"), self.next_month, "calendar")
        self.add_tool(self.next_button)

    def refresh(self) -> None:
        super().refresh()
        self.next_button.setEnabled(self.session.inputs is not None and not self.session.solving)

    def main_label(self, shown: Shown | None) -> str:
        voice = self.document.voice
        if shown and shown.plan and (day := shown.inputs.keep_before) and day > shown.inputs.period.first:
            return voice("calendar.repair_from" if shown.evaluation.breaches else "calendar.again_from", day=day)
        return super().main_label(shown)

    def list_variants(self, menu: QMenu) -> None:
        voice, inputs = self.document.voice, self.session.inputs
        menu.addAction(voice("calendar.keep_days"), self.plan_from_a_day)
        menu.addAction(voice("calendar.whole_period"), lambda: self.session.solve(replace(inputs, keep_before=None)))
        self.offer_fresh_start(menu)
        self.offer_unpinning(menu, "calendar.unpin_all")
        menu.addSeparator()
        for first, last in saved_periods(self.document.project):
            if first != inputs.period.first:
                project, step = (
                    carried_forward(self.document.project, first, last),
                    Message("calendar.go_to", first=first, last=last),
                )
                menu.addAction(voice.say(step), partial(self.document.apply, project, step))

    def point_at(self, breach: Breach) -> None:
        if trip := next((subject for subject in breach.subjects if isinstance(subject, Trip)), None):
            self.tabs.setCurrentWidget(self.calendar)
            self.calendar.view.select(trip)

    def _reveal(self, row: Mapping[str, Any]) -> None:
        if "circuit" in row:
            self.open_tab(self.calendar)
            self.calendar.view.select(Trip(*(row[key] for key in Trip._fields)))

    def plan_from_a_day(self) -> None:
        voice, inputs = self.document.voice, self.session.inputs
        day = DateBox(voice, inputs.keep_before or date.today(), (inputs.period.first, inputs.period.last))
        title, note = voice("calendar.keep_days").rstrip("…"), voice("calendar.keep_days_about")
        if fill_in(self, title, [(voice("calendar.from"), day)], voice("page.solve_again"), note):
            self.session.solve(replace(inputs, keep_before=day.day))

    def next_month(self) -> None:
        voice, period = self.document.voice, self.session.inputs.period
        start, end = following_period(period.first, period.last)
        first = DateBox(voice, start)
        last = DateBox(voice, end, follows=first)
        fields = [(voice("calendar.from"), first), (voice("calendar.to"), last)]
        title = voice("calendar.next_month").rstrip("…")
        if fill_in(self, title, fields, voice("calendar.accept"), voice("calendar.next_month_about")):
            project = carried_forward(self.document.project, first.day, last.day)
            self.document.apply(project, Message("step.next_month"))


def _sensitivity_tables(inputs: TripInputs, analysis: TripAnalysis | None) -> list[ResultTable]:
    return [limit_table(analysis.limits if analysis else (), analysis), circuit_table(inputs, analysis)]
