"""The routes plan's page."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtWidgets import QMenu

from engine.plans.routes.advice import gain_table, stop_cost_table
from engine.plans.shape import Breach
from gui.planning.day_page import DayPage
from gui.planning.session import PlanSession
from gui.planning.tabs import SensitivityTab, TableTab
from gui.routes.map_tab import MapTab
from gui.routes.zones_tab import ZonesTab


class RoutesPage(DayPage):
    words = "map"

    def __init__(self, session: PlanSession) -> None:
        super().__init__(session)
        self.map, self.zones = MapTab(session), ZonesTab(session)
        self.sensitivity = SensitivityTab(
            session,
            ["gantt.all_changes", "table.stop_costs"],
            lambda inputs, found: [gain_table(found), stop_cost_table(inputs, found)],
        )
        self.add_tabs(
            (self.map, "map.tab"),
            (TableTab(session, "stops").leading_to(self._reveal, self.map.commands["pin_stop"].trigger), "table.stops"),
            (TableTab(session, "trips", "trucks"), "table.costs"),
            (TableTab(session, "unserved", "left_out").leading_to(self._reveal), "gantt.not_going"),
            (self.zones, "zones.tab"),
            (self.sensitivity, "page.sensitivity"),
        )

    def list_variants(self, menu: QMenu) -> None:
        super().list_variants(menu)
        self.offer_setting(menu, "map.balance", "balance_hours", on=self.session.inputs.balance_hours)
        self.offer_unpinning(menu, "map.unpin_all", held=frozenset())

    def point_at(self, breach: Breach) -> None:
        if breach.subjects:
            self.tabs.setCurrentWidget(self.map)
            self.map.select(breach.subjects[0])

    def _reveal(self, row: Mapping[str, Any]) -> None:
        if "job" in row:
            self.open_tab(self.map)
            self.map.select(row["job"])
