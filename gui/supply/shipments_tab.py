"""The shipments as a list and a flow diagram, week by week, and those set by hand."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtWidgets import QTableView

from engine.plans.supply.accounting import flows
from engine.plans.supply.inputs import Shipment, Shipments
from engine.project.schema import TABLES
from engine.text.messages import Message
from gui.editors.row_form import RowForm
from gui.planning.session import PlanSession, Shown
from gui.planning.tabs import PlanTab
from gui.widgets.basics import holding, label, row, shrinkable, split, stack, tell
from gui.widgets.chooser import Chooser
from gui.widgets.choosing import fill_in
from gui.widgets.commands import ADD, CHANGE, PIN, REMOVE, Commands
from gui.widgets.flow_diagram import FlowDiagram
from gui.widgets.flow_painter import Node
from gui.widgets.result_view import ResultView


class ShipmentsTab(PlanTab):
    def __init__(self, session: PlanSession) -> None:
        super().__init__(session)
        voice = self.document.voice
        self.week, self.list, self.diagram = Chooser(self.refresh), ResultView(voice), FlowDiagram(voice)
        self.list.view.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.list.view.selectionModel().selectionChanged.connect(self._enable_commands)
        self.list.view.doubleClicked.connect(self.change)
        self.diagram.picked.connect(self._select_place)
        self.diagram.picked_ribbon.connect(lambda *lane: self._select(lambda shipment: shipment[1:3] == lane))
        self.diagram.activated.connect(self.change)
        self.diagram.dropped.connect(self._send)
        picture = holding(stack(self.diagram, label(voice("supply.flows_about"), role="quiet", wrap=True), spacing=4))
        whole = split({self.list: 770, picture: 400})
        self.commands = commands = Commands(whole, voice, "supply")
        tools = [
            commands.tool("change", self.change, CHANGE, "orders"),
            commands.tool("calendar.pin", self.firm, PIN, "pin"),
            commands.tool("gantt.remove", self.remove, REMOVE, "delete"),
            commands.tool("add", self.add, ADD, "add"),
        ]
        top = row(self.week.captioned(voice("supply.show")), *tools, spacing=2)
        layout = stack(top, whole, shrinkable(voice("supply.hint"), role="quiet"), spacing=4)
        layout.setStretch(1, 1)
        self.setLayout(layout)

    @property
    def selected(self) -> list[Shipment]:
        rows = (self.list.model.rows[index.row()] for index in self.list.view.selectionModel().selectedRows())
        return [row["shipment"] for row in rows if "shipment" in row]

    def show_plan(self, shown: Shown) -> None:
        inputs, voice, table = shown.inputs, self.document.voice, shown.report.tables["shipments"]
        first_time, chosen = not self.week.count(), [shipment[:3] for shipment in self.selected]
        weeks = [voice("supply.all_weeks"), *(voice.say(inputs.week_name(week)) for week in inputs.weeks)]
        self.week.offer(weeks, 1 if first_time else None)
        if week := self.week.currentIndex():
            rows = [row for row in table.rows if row["week"] == week]
            table = replace(table, rows=rows, columns=[column for column in table.columns if column.key != "week"])
        self.list.show_table(table, voice, "print.nothing" if shown.exists else "page.not_planned")
        self.list.select_rows("shipment", [shipment for shipment in shown.plan if shipment[:3] in chosen])
        drawn = flows(inputs, (line["shipment"] for line in table.rows))
        self.diagram.show_flows(drawn._replace(idle=[origin for origin, _ in inputs.lanes]))
        self.diagram.editable = not self.session.solving
        self._enable_commands()

    def firm(self) -> None:
        chosen = self.selected
        firm = not all(shipment.pinned for shipment in chosen)
        shipments = (s._replace(pinned=firm) if s in chosen else s for s in self._saved())
        self.session.edit(tuple(s for s in shipments if s.quantity or s.pinned), Message("step.shipment"))

    def change(self) -> None:
        if len(self.selected) == 1 and not self.session.solving:
            self._ask("supply.change", self.selected[0])

    def remove(self) -> None:
        chosen = self.selected
        self.session.edit(
            tuple(shipment for shipment in self._saved() if shipment not in chosen), Message("step.shipment")
        )

    def add(self) -> None:
        self._ask("supply.add", Shipment(max(1, self.week.currentIndex()), "", "", 0.0))

    def _select(self, wanted: Callable[[Shipment], bool]) -> None:
        self.list.select_rows("shipment", list(filter(wanted, self._saved())))

    def _select_place(self, node: Node) -> None:
        self._select(lambda shipment: shipment[1 + node.side] == node.name)
        self.diagram.mark([node, *self.diagram.marked])

    def _send(self, *ends: Node) -> None:
        """A drag from one place to another sets that lane's shipment in the week shown."""
        origin, destination = (node.name for node in sorted(ends, key=lambda node: node.side))
        if (origin, destination) not in self.session.inputs.lanes:
            tell(self, self.document.voice("network.no_lane", origin=origin, destination=destination))
            return
        blank = Shipment(max(1, self.week.currentIndex()), origin, destination, 0.0)
        known = next((s for s in self._saved() if s[:3] == blank[:3] and self.week.currentIndex()), None)
        self._ask("supply.change" if known else "supply.add", known or blank)

    def _saved(self) -> Shipments:
        saved: Shipments = self.session.inputs.saved
        return saved

    def _ask(self, title: str, shipment: Shipment) -> None:
        inputs, voice, form = self.session.inputs, self.document.voice, RowForm(self.document)
        weeks = Chooser.of((voice.say(inputs.week_name(week)) for week in inputs.weeks), shipment.week - 1)
        lanes = Chooser.of(" → ".join(pair) for pair in inputs.lanes)
        pairs = list(inputs.lanes)
        known = shipment in self._saved()
        lanes.setCurrentIndex(pairs.index(shipment[1:3]) if shipment.origin else 0)
        form.add(TABLES["saved_shipments"].by_key["quantity"], shipment.quantity if known else None)
        week, lane = (label(choice.currentText()) if known else choice for choice in (weeks, lanes))
        fields = [(voice("column.week_number"), week), (voice("supply.lane"), lane), *form.fields]
        if fill_in(
            self,
            voice(title).rstrip("…"),
            fields,
            voice("calendar.accept"),
            voice("supply.firm_about"),
            form.complaint,
        ):
            origin, destination = pairs[lanes.currentIndex()]
            new = Shipment(weeks.currentIndex() + 1, origin, destination, form.values()["quantity"], True)
            self.session.edit(
                tuple(({s[:3]: s for s in self._saved()} | {new[:3]: new}).values()), Message("step.shipment")
            )
            self._select(lambda shipment: shipment[:3] == new[:3])

    def _enable_commands(self) -> None:
        chosen, idle = self.selected, not self.session.solving
        self.diagram.mark([shipment[1:3] for shipment in chosen])
        for name, usable in (
            ("pin", bool(chosen)),
            ("remove", bool(chosen)),
            ("change", len(chosen) == 1),
            ("add", True),
        ):
            self.commands[name].setEnabled(idle and usable)
        releasing = chosen and all(shipment.pinned for shipment in chosen)
        self.commands.rename("pin", self.document.voice("calendar.unpin" if releasing else "calendar.pin"))
