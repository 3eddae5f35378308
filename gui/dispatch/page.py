"""The dispatch plan's page."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtWidgets import QMenu

from engine.plans.dispatch.combining import suggestions
from engine.plans.dispatch.inputs import Load
from engine.plans.dispatch.reporting import gain_table
from engine.plans.shape import Breach
from gui.dispatch.combine_tab import CombineTab
from gui.dispatch.gantt_tab import GanttTab
from gui.dispatch.priorities_tab import PrioritiesTab
from gui.planning.day_page import DayPage
from gui.planning.session import PlanSession
from gui.planning.tabs import SensitivityTab, TableTab


class DispatchPage(DayPage):
    words = "gantt"

    def __init__(self, session: PlanSession) -> None:
        super().__init__(session)
        self.gantt, self.combine, self.priorities = GanttTab(session), CombineTab(session), PrioritiesTab(session)
        self.gains = SensitivityTab(session, ["gantt.all_changes"], lambda _, analysis: [gain_table(analysis)])
        self.add_tabs(
            (self.gantt, "gantt.tab"),
            (
                TableTab(session, "loads").leading_to(self._reveal, self.gantt.commands["pin"].trigger),
                "table.gate_list",
            ),
            (TableTab(session, "unserved", "left_out").leading_to(self._reveal), "gantt.not_going"),
            (self.combine, "gantt.accept"),
            (self.priorities, "table.priorities"),
            (self.gains, "page.sensitivity"),
        )

    def refresh(self) -> None:
        super().refresh()
        count = len(suggestions(self.session.inputs)) if self.session.inputs else 0
        self.tabs.setTabText(self.tabs.indexOf(self.combine), self.document.voice("gantt.combine", count=count))

    def list_variants(self, menu: QMenu) -> None:
        super().list_variants(menu)
        self.offer_unpinning(menu, "gantt.unpin_all")

    def point_at(self, breach: Breach) -> None:
        if load := next((subject for subject in breach.subjects if isinstance(subject, Load)), None):
            self.tabs.setCurrentWidget(self.gantt)
            self.gantt.select(load.job)

    def _reveal(self, row: Mapping[str, Any]) -> None:
        if "job" in row:
            self.open_tab(self.gantt)
            self.gantt.select(row["job"])
