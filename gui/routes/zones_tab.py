"""Customers' zones: made by nearness, shown on the map and changed by hand."""

from collections import defaultdict
from collections.abc import Hashable
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QSpinBox

from engine.plans.report import ResultTable, Style, column
from engine.plans.routes.inputs import Customer
from engine.plans.routes.pictures import Pictures
from engine.plans.routes.reading import MOST_STOPS
from engine.plans.routes.zones import zone_numbers, zoned
from engine.project.editing import set_cells
from engine.project.project import Project
from engine.text.messages import CellRef, Message
from gui.planning.session import PlanSession, Shown
from gui.planning.tabs import PlanTab
from gui.widgets.basics import button, label, row, shrinkable, split, stack, tell, tick_box
from gui.widgets.choosing import fill_in
from gui.widgets.commands import CHANGE, Commands, zoom_buttons
from gui.widgets.result_view import ResultView

ZONE = column("zone", blank="zones.none")
COLUMNS = [column("number", Style.WHOLE), ZONE, column("customers", Style.WHOLE), column("quantity", Style.NUMBER)]


class ZonesTab(PlanTab):
    def __init__(self, session: PlanSession) -> None:
        from gui.widgets.map_view import MapView  # pyqtgraph is slow to import

        super().__init__(session)
        voice = self.document.voice
        self._customers: dict[Hashable, Customer] = {}
        self._zones: list[str] = []
        self.map, self.table, self.list = MapView(voice), ResultView(voice), ResultView(voice)
        self.map.picked.connect(self.select)
        self.map.activated.connect(self.change_zone)
        self.map.dropped_on_marker.connect(lambda name, other: self._set_zone(name, self._customers[other].zone))
        self.list.on_pick(lambda line: self.select(line.get("customer")), self.change_zone)
        self.count, caption = QSpinBox(minimum=2, maximum=60, value=5), label(voice("zones.count"))
        caption.setBuddy(self.count)
        self.keep = tick_box(voice("zones.keep"))
        self.keep.clicked.connect(self._set_keeping)
        whole = split({self.map: 780, split({self.table: 170, self.list: 280}, Qt.Orientation.Vertical): 420})
        self.commands = Commands(whole, voice, "zones")
        top = row(caption, self.count, button(voice("zones.group"), self.group), self.keep, None)
        zooms = zoom_buttons(self.commands, self.map.zoom, self.map.fit)
        top.addLayout(row(*zooms, self.commands.tool("change", self.change_zone, CHANGE, "customers"), spacing=2))
        self.setLayout(layout := stack(top, whole, shrinkable(voice("zones.hint"), role="quiet"), spacing=4))
        layout.setStretch(1, 1)

    def show_plan(self, shown: Shown) -> None:
        voice, drops = self.document.voice, shown.inputs.drops.values()
        self._customers = {drop.customer.name: drop.customer for drop in drops}
        self.map.show_picture(Pictures(shown.inputs, (), shown.evaluation).zone_map(), voice)
        by_zone = defaultdict(list)
        for drop in drops:
            by_zone[drop.customer.zone].append(drop)
        numbers = zone_numbers(by_zone)
        self._zones = [*numbers, *by_zone.keys() & {""}]
        rows = [
            {"number": numbers.get(zone), "zone": zone or None}
            | {"customers": len({drop.customer.name for drop in by_zone[zone]})}
            | {"quantity": sum(drop.quantity for drop in by_zone[zone])}
            for zone in self._zones
        ]
        self.table.show_table(ResultTable(Message("zones.tab"), COLUMNS, rows), voice, "print.nothing")
        lines = [{"customer": c.name, "zone": c.zone or voice("zones.none")} for c in self._customers.values()]
        customers = ResultTable(Message("column.customers"), [column("customer"), ZONE], lines)
        self.list.show_table(customers, voice, "print.nothing")
        self.keep.setChecked(shown.inputs.keep_zones)
        self.select(self.map.selected)

    def select(self, name: Hashable | None) -> None:
        self.map.select(name)
        self.list.select_rows("customer", [name])
        self.commands["change"].setEnabled(name in self._customers)

    def change_zone(self) -> None:
        if customer := self._customers.get(self.map.selected):
            voice, zone = self.document.voice, QComboBox(editable=True)
            zone.addItems(self._zones)
            zone.setCurrentText(customer.zone)
            title, fields = voice("zones.zone_of", name=customer.name), [(voice("column.zone"), zone)]
            if fill_in(self, title, fields, voice("calendar.accept"), voice("zones.change_about")):
                self._set_zone(customer.name, zone.currentText().strip())

    def group(self) -> None:
        document = self.document
        if len(document.project.rows("customers")) > MOST_STOPS:
            tell(self, document.voice("zones.too_many", most=MOST_STOPS))
            return
        self._apply(zoned(document.project, self.count.value(), document.voice("zones.word")), Message("step.zones"))

    def _set_zone(self, name: Hashable | None, zone: str) -> None:
        if customer := self._customers.get(name):
            project = set_cells(self.document.project, [(CellRef("customers", customer.row, "zone"), zone or None)])
            self._apply(project, Message("zones.zone_of", name=customer.name))

    def _apply(self, project: Project, step: Message) -> None:
        """Zones that are no rule leave the routes as current as they were."""
        if not self.keep.isChecked() and self.document.project.is_current("routes"):
            project = project.with_plan(
                "routes", replace(project.plans["routes"], fingerprint=project.fingerprint("routes"))
            )
        self.document.apply(project, step)

    def _set_keeping(self, keeping: bool) -> None:
        self.document.apply(self.document.project.with_setting("keep_zones", keeping or None), Message("zones.keep"))
