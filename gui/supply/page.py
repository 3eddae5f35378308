"""The supply plan's page."""

from PySide6.QtWidgets import QMenu

from engine.plans.shape import Breach
from engine.plans.supply.reporting import worth_table
from gui.planning.page import PlanPage
from gui.planning.session import PlanSession
from gui.planning.tabs import SensitivityTab, TableTab
from gui.supply.forecast_tab import ForecastTab
from gui.supply.shipments_tab import ShipmentsTab
from gui.supply.weeks_tab import WeeksTab


class SupplyPage(PlanPage):
    words = "supply"

    def __init__(self, session: PlanSession) -> None:
        super().__init__(session)
        self.weeks, self.shipments, self.forecast = WeeksTab(session), ShipmentsTab(session), ForecastTab(session)
        self.sensitivity = SensitivityTab(
            session, ["table.capacities"], lambda inputs, found: [worth_table(inputs, found)], of_the_best=True
        )
        self.add_tabs(
            (self.shipments, "table.shipments"),
            (self.weeks, "supply.weeks_tab"),
            (TableTab(session, "costs"), "table.costs"),
            (TableTab(session, "use"), "table.use"),
            (self.forecast, "table.forecast"),
            (self.sensitivity, "page.sensitivity"),
        )

    def list_variants(self, menu: QMenu) -> None:
        self.offer_setting(menu, "supply.whole_trucks", "whole_trucks", on=self.session.inputs.whole_trucks)
        self.offer_unpinning(menu, "supply.release_all")

    def point_at(self, breach: Breach) -> None:
        match breach.subjects:
            case [(str(name), _)] if name in self.session.inputs.sites:
                self.tabs.setCurrentWidget(self.weeks)
                self.weeks.depot.setCurrentText(name)
            case [(_, int(week))]:
                self.tabs.setCurrentWidget(self.shipments)
                self.shipments.week.setCurrentIndex(week)
