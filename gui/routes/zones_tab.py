"""Customers' zones: made by nearness, shown on the map and changed by hand."""

from collections import defaultdict
from collections.abc import Hashable

from PySide6.QtWidgets import QCheckBox, QComboBox, QSpinBox

from engine.plans.report import ResultTable, Style, column
from engine.plans.routes.inputs import Customer
from engine.plans.routes.pictures import Pictures
from engine.plans.routes.reading import MOST_STOPS
from engine.plans.routes.zones import zoned
from engine.project.editing import set_cells
from engine.text.messages import CellRef, Message
from engine.text.names import natural_order
from gui.planning.session import PlanSession, Shown
from gui.planning.tabs import PlanTab
from gui.widgets.basics import button, holding, label, row, split, stack, tell
from gui.widgets.result_view import ResultView

COLUMNS = [
    column("number", Style.WHOLE),
    column("zone", blank="zones.none"),
    column("customers", Style.WHOLE),
    column("quantity", Style.NUMBER),
]


class ZonesTab(PlanTab):
    def __init__(self, session: PlanSession) -> None:
        from gui.widgets.map_view import MapView  # pyqtgraph is slow to import

        super().__init__(session)
        voice = self.document.voice
        self._customers: dict[Hashable, Customer] = {}
        self.map, self.table = MapView(voice), ResultView(voice)
        self.map.picked.connect(self.select)
        self.map.dropped_on_marker.connect(lambda name, other: self._set_zone(name, self._customers[other].zone))
        self.count = QSpinBox(minimum=2, maximum=60, value=5)
        self.keep = QCheckBox(voice("zones.keep"))
        self.keep.clicked.connect(self._set_keeping)
        self.zone, self._zone_of = QComboBox(editable=True), label()
        self.zone.textActivated.connect(lambda text: self._set_zone(self.map.selected, text.strip()))
        side = stack(self.table, self._zone_of, self.zone, label(voice("zones.hint"), role="quiet", wrap=True))
        top = row(label(voice("zones.count")), self.count, button(voice("zones.group"), self.group), None, self.keep)
        self.setLayout(stack(top, split({self.map: 820, holding(side): 380})))

    def show_plan(self, shown: Shown) -> None:
        voice, drops = self.document.voice, shown.inputs.drops.values()
        self._customers = {drop.customer.name: drop.customer for drop in drops}
        self.map.show_picture(Pictures(shown.inputs, (), shown.evaluation).zone_map(), voice)
        by_zone = defaultdict(list)
        for drop in drops:
            by_zone[drop.customer.zone].append(drop)
        zones = sorted(by_zone, key=lambda zone: (not zone, natural_order(zone)))
        rows = [
            {
                "number": number if zone else None,
                "zone": zone or None,
                "customers": len({d.customer.name for d in by_zone[zone]}),
            }
            | {"quantity": sum(drop.quantity for drop in by_zone[zone])}
            for number, zone in enumerate(zones, 1)
        ]
        self.table.show_table(ResultTable(Message("zones.tab"), COLUMNS, rows), voice)
        self.keep.setChecked(shown.inputs.keep_zones)
        self.zone.clear()
        self.zone.addItems(zones)
        self.select(self.map.selected)

    def select(self, name: Hashable | None) -> None:
        customer = self._customers.get(name)
        self.map.select(name)
        for widget in (self.zone, self._zone_of):
            widget.setVisible(customer is not None)
        if customer:
            self._zone_of.setText(self.document.voice("zones.zone_of", name=customer.name))
            self.zone.setCurrentText(customer.zone)

    def group(self) -> None:
        document = self.document
        if len(document.project.rows("customers")) > MOST_STOPS:
            tell(self, document.voice("zones.too_many", most=MOST_STOPS))
            return
        document.apply(zoned(document.project, self.count.value(), document.voice("zones.word")), Message("step.zones"))

    def _set_zone(self, name: Hashable | None, zone: str) -> None:
        if customer := self._customers.get(name):
            project = set_cells(self.document.project, [(CellRef("customers", customer.row, "zone"), zone or None)])
            self.document.apply(project, Message("zones.zone_of", name=customer.name))

    def _set_keeping(self, keeping: bool) -> None:
        self.document.apply(self.document.project.with_setting("keep_zones", keeping or None), Message("zones.keep"))
