"""The network as a map or a flow diagram, beside its warehouses and customers, and the decisions made by hand."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QPointF, Qt
from PySide6.QtWidgets import QStackedWidget

from engine.plans.map import MapPicture
from engine.plans.network.editing import served_from
from engine.plans.network.inputs import NetworkInputs
from engine.plans.picture import Flows
from engine.project.editing import set_cells
from engine.review.ratings import Ratings
from engine.text.messages import CellRef, Message
from gui.planning.session import PlanSession, Shown
from gui.planning.tabs import PlanTab
from gui.widgets.basics import holding, row, shrinkable, split, stack, tell
from gui.widgets.chooser import Chooser
from gui.widgets.choosing import fill_in
from gui.widgets.commands import CHANGE, PIN, REMOVE, Commands, zoom_buttons
from gui.widgets.dragging import DropTarget
from gui.widgets.flow_diagram import FlowDiagram
from gui.widgets.flow_painter import Node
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
        self.map.dropped_on_marker.connect(self._dropped)
        self.diagram.picked.connect(lambda node: self.select(self._site(node)))
        self.diagram.picked_ribbon.connect(lambda _, target: self.select(self._site(Node(1, target))))
        self.diagram.dropped.connect(lambda *nodes: self._dropped(*map(self._site, nodes)))
        self._pictures = QStackedWidget()
        for picture in (self.map, self.diagram):
            picture.activated.connect(self.change)
            self._pictures.addWidget(picture)
        self.lists = {table: self._list(table) for table in NAME_COLUMNS}
        self.lists["customers"].let_drag("customer")
        DropTarget(self.diagram, self._warehouse_in_diagram, self.put)
        for table, view in self.lists.items():
            DropTarget(view.view, partial(self._warehouse_in_list, table), self.put)
        whole = split(
            {self._pictures: 560, split(dict.fromkeys(self.lists.values(), 300), Qt.Orientation.Vertical): 520}
        )
        self.commands = commands = Commands(whole, voice, "network")
        self._zooms = holding(row(*zoom_buttons(commands, self.map.zoom, self.map.fit), spacing=2))
        tools = [
            commands.tool("reverse", self.change, CHANGE, "depots"),
            commands.tool("move", self.change, CHANGE, "customers"),
            commands.tool("calendar.pin", self.toggle_pin, PIN, "pin"),
        ]
        commands.add("shut", self.change, REMOVE)
        hint = shrinkable(voice("network.hint"), role="quiet")
        self.setLayout(layout := stack(row(self._zooms, None, *tools, spacing=2), whole, hint, spacing=4))
        layout.setStretch(1, 1)

    @property
    def _inputs(self) -> NetworkInputs:
        inputs: NetworkInputs = self._shown.inputs
        return inputs

    def show_plan(self, shown: Shown) -> None:
        self._shown, inputs, voice, tables = shown, shown.inputs, self.document.voice, shown.report.tables
        (picture,) = shown.planner.pictures(inputs, shown.plan)
        self._pictures.setCurrentIndex(isinstance(picture, Flows))
        self._zooms.setVisible(isinstance(picture, MapPicture))
        for zoom in (action for name, action in self.commands.items() if name.startswith("zoom")):
            zoom.setVisible(isinstance(picture, MapPicture))
        self.map.editable = self.diagram.editable = not self.session.solving
        if isinstance(picture, MapPicture):
            self.map.show_picture(Ratings(self.document.whole).flagged(picture), voice)
        elif isinstance(picture, Flows):
            self.diagram.show_flows(picture)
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
        self.diagram.mark([node for node in (Node(0, name), Node(1, name)) if self._site(node) == self.selected])
        for key, view in self.lists.items():
            view.select_rows(NAME_COLUMNS[key], [name] if key == table else [])
        voice, commands, idle = self.document.voice, self.commands, not self.session.solving
        for command, usable in (("reverse", table == "depots"), ("move", table == "customers"), ("pin", bool(table))):
            commands[command].setEnabled(idle and usable)
        commands["shut"].setEnabled(idle and table == "depots" and self._is_open())
        deed = "reverse" if table != "depots" else "close" if self._is_open() else "open"
        commands.rename("reverse", voice(f"network.{deed}"))
        commands.rename("pin", voice("calendar.unpin" if self._is_pinned() else "calendar.pin"))

    def change(self) -> None:
        """Opening or closing a warehouse concerns many customers, so it plans again, as a broken truck does."""
        table, name = self.selected
        if table == "depots" and not self.session.solving:
            status = "closed" if self._is_open() else "open"
            self.session.solve_with([(self._pin_cell(), status)], Message("step.warehouse", name=name))
        elif table and not self.session.solving:
            self._ask_warehouse(name)

    def toggle_pin(self) -> None:
        table, name = self.selected
        now = ("open" if self._is_open() else "closed") if table == "depots" else self._warehouse_of(name)
        if table == "customers" and now and not self._is_pinned():
            self.put(name, now)
        else:
            data = set_cells(self.document.project, [(self._pin_cell(), None if self._is_pinned() else now)])
            self.session.edit(self._shown.plan, Message("step.pin_customer", name=name), data=data)

    def put(self, customer: str, warehouse: str) -> None:
        """A customer placed by hand is pinned, or planning again would undo the move."""
        inputs, plan, voice = self._inputs, self._shown.plan, self.document.voice
        if not inputs.reaches(warehouse, customer):
            tell(self, voice.say(inputs.why_unreachable(warehouse, customer)))
            return
        self.select(("customers", customer))
        data, step = (
            set_cells(self.document.project, [(self._pin_cell(), warehouse)]),
            Message("step.place_load", order=customer),
        )
        self.session.edit(served_from(inputs, plan, customer, warehouse) if plan else plan, step, data=data)

    def _ask_warehouse(self, customer: str) -> None:
        inputs, voice, opened = self._inputs, self.document.voice, self._inputs.opened(self._shown.plan)
        names = [name for name in inputs.warehouses if inputs.reaches(name, customer)]
        names.sort(key=lambda name: (name not in opened, inputs.outbound[name, customer].per_unit))
        demand, serving = inputs.customers[customer].demand, self._warehouse_of(customer)
        texts = (
            voice(
                "network.offer" if name in opened else "network.offer_closed",
                name=name,
                opening=inputs.warehouses[name].fixed_cost,
                cost=demand * inputs.outbound[name, customer].per_unit,
            )
            for name in names
        )
        choice = Chooser.of(texts, names.index(serving) if serving in names else 0)
        title, fields = voice("network.move").rstrip("…"), [(voice("column.warehouse"), choice)]
        if names and fill_in(self, title, fields, voice("calendar.accept"), voice("network.move_about", name=customer)):
            self.put(customer, names[choice.currentIndex()])

    def _list(self, table: str) -> ResultView:
        view = ResultView(self.document.voice, titled=True)
        view.on_pick(lambda line: self.select((table, line.get(NAME_COLUMNS[table], ""))), self.change)
        return view

    def _site(self, node: Node) -> Site:
        return "customers" if node.side and node.name in self._inputs.customers else "depots", node.name

    def _warehouse_of(self, customer: str) -> str | None:
        flows = (flow for flow in self._shown.plan.deliveries if flow.destination == customer)
        return max(((flow.quantity, flow.origin) for flow in flows), default=(0, None))[1]

    def _is_open(self) -> bool:
        return self.selected[1] in self._inputs.opened(self._shown.plan)

    def _is_pinned(self) -> bool:
        table, name = self.selected
        if table == "depots":
            return bool(self._inputs.warehouses[name].status)
        return bool(table and self._inputs.customers[name].pinned_to)

    def _pin_cell(self) -> CellRef:
        table, name = self.selected
        if table == "depots":
            return CellRef(table, self._inputs.warehouses[name].row, "status")
        return CellRef(table, self._inputs.customers[name].row, "warehouse")

    def _dropped(self, dragged: Site | str, target: Site) -> None:
        """A name alone comes from the list of customers."""
        table, name = ("customers", dragged) if isinstance(dragged, str) else dragged
        if table == "customers" and (warehouse := self._warehouse_meant(target)):
            self.put(name, warehouse)

    def _warehouse_meant(self, target: Site) -> str | None:
        """By a drop on a warehouse, or on a customer whose warehouse is to be shared."""
        warehouse = target[1] if target[0] == "depots" else self._warehouse_of(target[1])
        return warehouse if warehouse in self._inputs.warehouses and not self.session.solving else None

    def _warehouse_in_diagram(self, point: QPointF) -> str | None:
        node = self.diagram.layout_now().node_at(point)
        return self._warehouse_meant(self._site(node)) if node else None

    def _warehouse_in_list(self, table: str, point: QPointF) -> str | None:
        """Never the chosen customer's own, so that a slip of the mouse pins nothing."""
        warehouse = self._warehouse_meant(("depots", self.lists[table].row_at(point).get("depot", "")))
        return None if table == "customers" and warehouse == self._warehouse_of(self.selected[1]) else warehouse
