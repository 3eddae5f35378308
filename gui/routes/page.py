"""The routes plan's page."""

from PySide6.QtWidgets import QMenu

from engine.plans.shape import Breach
from gui.planning.day_choice import day_button
from gui.planning.page import PlanPage
from gui.planning.session import PlanSession, Shown
from gui.planning.tabs import TableTab
from gui.routes.map_tab import MapTab
from gui.routes.zones_tab import ZonesTab


class RoutesPage(PlanPage):
    def __init__(self, session: PlanSession) -> None:
        super().__init__(session)
        self.map, self.zones = MapTab(session), ZonesTab(session)
        for tab, title in (
            (self.map, "map.tab"),
            (TableTab(session, "stops"), "table.stops"),
            (TableTab(session, "trips", "trucks"), "table.costs"),
            (TableTab(session, "unserved", "left_out"), "gantt.not_going"),
            (self.zones, "zones.tab"),
        ):
            self.tabs.addTab(tab, self.document.voice(title))
        self.tools.addWidget(day_button(self, session))

    def main_label(self, shown: Shown | None) -> str:
        return super().main_label(shown) if shown and shown.exists else self.document.voice("map.solve")

    def list_variants(self, menu: QMenu) -> None:
        voice, session, inputs = self.document.voice, self.session, self.session.inputs
        self.offer_setting(menu, "map.balance", "balance_hours", on=inputs.balance_hours)
        menu.addAction(voice("map.afresh"), lambda: session.solve(inputs.afresh()))
        self.offer_unpinning(menu, "map.unpin_all", held=frozenset())

    def point_at(self, breach: Breach) -> None:
        if breach.subjects:
            self.tabs.setCurrentWidget(self.map)
            self.map.select(breach.subjects[0])
