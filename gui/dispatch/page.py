"""The dispatch plan's page."""

from PySide6.QtWidgets import QMenu

from engine.plans.dispatch.combining import suggestions
from engine.plans.dispatch.inputs import Load
from engine.plans.dispatch.reporting import gain_table
from engine.plans.shape import Breach
from engine.text.messages import Message
from gui.dispatch import events
from gui.dispatch.combine_tab import CombineTab
from gui.dispatch.gantt_tab import GanttTab
from gui.dispatch.priorities_tab import PrioritiesTab
from gui.planning.day_choice import day_button
from gui.planning.page import PlanPage
from gui.planning.session import PlanSession, Shown
from gui.planning.tabs import SensitivityTab, TableTab


class DispatchPage(PlanPage):
    words = "gantt"

    def __init__(self, session: PlanSession) -> None:
        super().__init__(session)
        self.gantt, self.combine, self.priorities = GanttTab(session), CombineTab(session), PrioritiesTab(session)
        self.gains = SensitivityTab(session, ["gantt.all_changes"], lambda _, analysis: [gain_table(analysis)])
        self.add_tabs(
            (self.gantt, "gantt.tab"),
            (TableTab(session, "loads"), "table.gate_list"),
            (TableTab(session, "unserved", "left_out"), "gantt.not_going"),
            (self.combine, "gantt.accept"),
            (self.priorities, "table.priorities"),
            (self.gains, "page.sensitivity"),
        )
        self.add_tool(day_button(self, session))

    def refresh(self) -> None:
        super().refresh()
        count = len(suggestions(self.session.inputs)) if self.session.inputs else 0
        self.tabs.setTabText(self.tabs.indexOf(self.combine), self.document.voice("gantt.combine", count=count))

    def main_label(self, shown: Shown | None) -> str:
        voice = self.document.voice
        if shown and shown.inputs.now is not None:
            return voice("gantt.solve_from", now=shown.inputs.now)
        return super().main_label(shown)

    def list_variants(self, menu: QMenu) -> None:
        voice, session, inputs = self.document.voice, self.session, self.session.inputs
        menu.addAction(voice("gantt.from_now"), lambda: events.time_passes(self, session))
        menu.addAction(voice("gantt.whole_day"), self._plan_whole_day).setEnabled(inputs.now is not None)
        self.offer_fresh_start(menu)
        self.offer_unpinning(menu, "gantt.unpin_all")

    def point_at(self, breach: Breach) -> None:
        if load := next((subject for subject in breach.subjects if isinstance(subject, Load)), None):
            self.tabs.setCurrentWidget(self.gantt)
            self.gantt.select(load.job)

    def _plan_whole_day(self) -> None:
        project = self.document.project.with_setting("now", None).with_setting("now_day", None)
        self.document.apply(project, Message("step.time_now"))
        self.session.solve()
