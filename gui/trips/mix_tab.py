"""The mix: by depot and customer, by circuit, and as a flow diagram."""

from collections import Counter

from PySide6.QtCore import Qt

from engine.plans.picture import Flows, Ribbon
from engine.plans.trips.board import Board
from engine.plans.trips.reporting import mix_grid
from gui.planning.session import PlanSession, Shown
from gui.planning.tabs import PlanTab
from gui.widgets.basics import split, stack
from gui.widgets.flow_diagram import FlowDiagram
from gui.widgets.result_view import ResultView


class MixTab(PlanTab):
    def __init__(self, session: PlanSession) -> None:
        super().__init__(session)
        voice = self.document.voice
        self.grid, self.circuits = ResultView(voice, titled=True), ResultView(voice, titled=True)
        self.diagram = FlowDiagram(voice)
        tables = split({self.grid: 400, self.circuits: 600}, Qt.Orientation.Vertical)
        self.setLayout(stack(split({tables: 580, self.diagram: 420})))

    def show_plan(self, shown: Shown) -> None:
        voice = self.document.voice
        self.grid.show_table(mix_grid(shown.inputs, shown.plan), voice)
        self.circuits.show_table(shown.report.tables["mix"], voice)
        colours = Board(shown.inputs, shown.plan, shown.evaluation).colours
        pairs: Counter[tuple[str, str]] = Counter()
        for row in shown.report.tables["mix"].rows:
            pairs[row["depot"], row["customer"]] += row["trips"]
        self.diagram.show_flows(Flows([Ribbon(*pair, trips, colours[pair[0]]) for pair, trips in pairs.items()]))
