"""The network plan's page."""

from collections.abc import Mapping
from typing import Any

from PySide6.QtWidgets import QMenu

from engine.plans.network import analysis
from engine.plans.network.reporting import reversal_table
from engine.plans.shape import Breach
from engine.project.editing import set_cells
from engine.text.messages import CellRef, Message
from gui.network.sites_tab import SitesTab
from gui.planning.curve_tab import CurveTab
from gui.planning.page import PlanPage
from gui.planning.session import PlanSession
from gui.planning.tabs import SensitivityTab, TableTab


class NetworkPage(PlanPage):
    words = "network"

    def __init__(self, session: PlanSession) -> None:
        super().__init__(session)
        self.sites, self._purchases = SitesTab(session), TableTab(session, "purchases")
        self.sensitivity = SensitivityTab(session, ["table.reversals"], lambda _, found: [reversal_table(found)])
        self.curve = CurveTab(session, analysis.axes, analysis.trace)
        pin = self.sites.commands["pin"].trigger
        self.add_tabs(
            (self.sites, "network.tab"),
            (TableTab(session, "assignments").leading_to(self._reveal, pin), "table.assignments"),
            (TableTab(session, "warehouses").leading_to(self._reveal, pin), "table.costs"),
            (self._purchases, "table.purchases"),
            (self.sensitivity, "page.sensitivity"),
            (self.curve, "page.curve"),
        )

    def refresh(self) -> None:
        super().refresh()
        if inputs := self.session.inputs:
            self.tabs.setTabVisible(self.tabs.indexOf(self._purchases), bool(inputs.suppliers))

    def list_variants(self, menu: QMenu) -> None:
        session, inputs = self.session, self.session.inputs
        self.offer_setting(menu, "network.split", "single_source", on=not inputs.single_source, inverted=True)
        self.offer_setting(menu, "network.with_suppliers", "with_suppliers", on=bool(inputs.suppliers))
        decided = [CellRef("depots", w.row, "status") for w in inputs.warehouses.values() if w.status]
        decided += [CellRef("customers", c.row, "warehouse") for c in inputs.customers.values() if c.pinned_to]
        freed = set_cells(self.document.project, [(cell, None) for cell in decided])
        menu.addSeparator()
        release = menu.addAction(
            self.document.voice("network.release_all"),
            lambda: session.edit(inputs.saved, Message("network.release_all"), data=freed),
        )
        release.setEnabled(bool(decided))

    def point_at(self, breach: Breach) -> None:
        if breach.subjects:
            name = str(breach.subjects[0])
            self.tabs.setCurrentWidget(self.sites)
            self.sites.select(("depots" if name in self.session.inputs.warehouses else "customers", name))

    def _reveal(self, row: Mapping[str, Any]) -> None:
        self.open_tab(self.sites)
        self.sites.select(("customers", row["customer"]) if "customer" in row else ("depots", row.get("depot", "")))
