"""The network as a map or a flow diagram, beside its warehouses and customers, and the decisions made by hand."""

from dataclasses import replace

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtWidgets import QScrollArea, QStackedWidget, QTableView

from engine.plans.map import MapPicture
from engine.plans.network.inputs import NetworkInputs
from engine.plans.picture import Flows
from engine.review.ratings import Ratings
from engine.text.messages import CellRef, Message
from gui.planning.session import PlanSession, Shown
from gui.planning.tabs import PlanTab
from gui.widgets.basics import button, holding, label, row, shrinkable, split, stack
from gui.widgets.chooser import Chooser
from gui.widgets.commands import CHANGE, PIN, Commands, zoom_buttons
from gui.widgets.flow_diagram import FlowDiagram
from gui.widgets.result_view import ResultView

# A table and a name in it.
Site = tuple[str, str]
NOTHING: Site = ("", "")
NAME_COLUMNS = {"depots": "depot", "customers": "customer"}


class SitesTab(PlanTab):
    def __init__(self, session: PlanSession) -> None:
        from gui.widgets.map_view import MapView  # pyqtgraph is slow to import

        super().__init__(session)
        voice = self.document.voice
        self.selected = NOTHING
        self.map, self.diagram = MapView(voice), FlowDiagram(voice)
        self.map.takes_drops_on_paths = False
        self.map.picked.connect(self.select)
        self.map.activated.connect(self.reverse)
        self.map.dropped_on_marker.connect(self._dropped)
        self.diagram.setAccessibleName(voice("page.flows"))
        self.diagram.picked.connect(self._pick_in_diagram)
        scroll = QScrollArea(widgetResizable=True)
        scroll.setWidget(self.diagram)
        self._pictures = QStackedWidget()
        self._pictures.addWidget(self.map)
        self._pictures.addWidget(scroll)
        self.lists = {table: self._list(table) for table in NAME_COLUMNS}

        self._name, self._hint = label(bold=True), shrinkable(role="quiet")
        self.reverse_button, self.keep_button = button("", self.reverse), button("", self._keep_or_release)
        self.pinned_to = Chooser()
        self.pinned_to.activated.connect(lambda: self.pin(self.selected[1], self.pinned_to.currentData()))
        caption = label(voice("network.pin_to"))
        caption.setBuddy(self.pinned_to)
        self._controls = {
            "depots": holding(row(self.reverse_button, self.keep_button)),
            "customers": holding(row(caption, self.pinned_to)),
        }
        bar = row(None, self._name, *self._controls.values(), spacing=10)
        # So that nothing jumps under the pointer when the buttons appear.
        bar.addStrut(self.reverse_button.sizeHint().height() + 2)
        lists = split(dict.fromkeys(self.lists.values(), 300), Qt.Orientation.Vertical)
        layout = stack(bar, whole := split({self._pictures: 560, lists: 520}), self._hint, spacing=4)
        self.commands = Commands(whole, voice, "network")
        self.commands.add("reverse", self.reverse, CHANGE)
        self.commands.add("pin", self.toggle_pin, PIN)
        self._zooms = holding(row(*zoom_buttons(self.commands, self.map.zoom, self.map.fit), spacing=2))
        bar.insertWidget(0, self._zooms)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    @property
    def _inputs(self) -> NetworkInputs:
        inputs: NetworkInputs = self._shown.inputs
        return inputs

    def show_plan(self, shown: Shown) -> None:
        self._shown, inputs, voice, tables = shown, shown.inputs, self.document.voice, shown.report.tables
        (picture,) = shown.planner.pictures(inputs, shown.plan)
        self._pictures.setCurrentIndex(isinstance(picture, Flows))
        self._zooms.setVisible(isinstance(picture, MapPicture))
        if isinstance(picture, MapPicture):
            self.map.editable = not self.session.solving
            self.map.show_picture(Ratings(self.document.whole).flagged(picture), voice)
        elif isinstance(picture, Flows):
            self.diagram.show_flows(picture.ribbons)
        warehouses = tables["warehouses"].only(("depot", "open", "decided", "use", "total"))
        self.lists["depots"].show_table(
            replace(warehouses, rows=sorted(warehouses.rows, key=lambda r: not r["open"])), voice
        )
        self.lists["customers"].show_table(
            tables["assignments"].only(("customer", "depot", "quantity", "pinned")), voice, "page.not_planned"
        )
        self.select(self.selected)

    def select(self, site: Site) -> None:
        known = {"depots": self._inputs.warehouses, "customers": self._inputs.customers}.get(site[0], {})
        table, name = self.selected = site if site[1] in known else NOTHING
        self.map.select(self.selected)
        for key, view in self.lists.items():
            view.select_rows(NAME_COLUMNS[key], [name] if key == table else [])
            self._controls[key].setVisible(key == table)
        self._name.setText(name)
        self._name.setVisible(bool(name))
        self._hint.setText(self.document.voice("network.hint"))
        if table == "depots":
            self._describe_warehouse(name)
        elif table:
            self.pinned_to.clear()
            self.pinned_to.addItem(self.document.voice("network.nowhere"))
            for warehouse in self._inputs.warehouses:
                if self._inputs.reaches(warehouse, name):
                    self.pinned_to.addItem(warehouse, warehouse)
            self.pinned_to.setCurrentIndex(max(0, self.pinned_to.findData(self._inputs.customers[name].pinned_to)))

    def reverse(self) -> None:
        if self.selected[0] == "depots":
            self._decide("closed" if self._is_open() else "open")
        elif self.selected[0]:
            self.pinned_to.setFocus()
            self.pinned_to.showPopup()

    def toggle_pin(self) -> None:
        table, name = self.selected
        if table == "depots":
            self._keep_or_release()
        elif table:
            serving = next((flow.origin for flow in self._shown.plan.deliveries if flow.destination == name), None)
            self.pin(name, None if self._inputs.customers[name].pinned_to else serving)

    def pin(self, customer: str, warehouse: str | None) -> None:
        cell = CellRef("customers", self._inputs.customers[customer].row, "warehouse")
        self.session.solve_with([(cell, warehouse)], Message("step.pin_customer", name=customer))

    def _list(self, table: str) -> ResultView:
        view = ResultView(self.document.voice, titled=True)
        view.view.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        view.view.setSelectionMode(QTableView.SelectionMode.SingleSelection)

        def picked(index: QModelIndex) -> None:
            if index.isValid():
                self.select((table, view.model.rows[index.row()].get(NAME_COLUMNS[table], "")))

        view.view.selectionModel().currentRowChanged.connect(picked)
        view.view.clicked.connect(picked)
        view.view.doubleClicked.connect(self.reverse)
        return view

    def _pick_in_diagram(self, side: int, name: str) -> None:
        self.select(("customers" if side and name in self._inputs.customers else "depots", name))

    def _is_open(self) -> bool:
        return self.selected[1] in self._inputs.opened(self._shown.plan)

    def _describe_warehouse(self, name: str) -> None:
        voice, is_open = self.document.voice, self._is_open()
        keep = "network.keep_open" if is_open else "network.keep_closed"
        self.reverse_button.setText(voice("network.close" if is_open else "network.open"))
        self.keep_button.setText(voice("network.let_choose" if self._inputs.warehouses[name].status else keep))
        self._hint.setText(voice("network.reverse_hint"))

    def _keep_or_release(self) -> None:
        decided = self._inputs.warehouses[self.selected[1]].status
        self._decide(None if decided else "open" if self._is_open() else "closed")

    def _decide(self, status: str | None) -> None:
        name = self.selected[1]
        cell = CellRef("depots", self._inputs.warehouses[name].row, "status")
        self.session.solve_with([(cell, status)], Message("step.warehouse", name=name))

    def _dropped(self, dragged: Site, target: Site) -> None:
        if (dragged[0], target[0]) == ("customers", "depots"):
            self.pin(dragged[1], target[1])
