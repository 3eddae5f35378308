"""A grid of weeks and depots, and one depot's stock against its safety stock and its storage."""

import math

from PySide6.QtCore import QModelIndex

from engine.plans.supply.evaluation import Ledger
from engine.plans.supply.reporting import MEASURES, week_grid
from gui.planning.session import PlanSession, Shown
from gui.planning.tabs import PlanTab
from gui.widgets.basics import holding, split, stack
from gui.widgets.chooser import Chooser
from gui.widgets.result_view import ResultView


class WeeksTab(PlanTab):
    def __init__(self, session: PlanSession) -> None:
        from gui.widgets.series_plot import SeriesPlot  # pyqtgraph is slow to import

        super().__init__(session)
        voice = self.document.voice
        self.measure, self.depot = Chooser(self.refresh), Chooser(self.refresh)
        self.grid, self.plot = ResultView(voice), SeriesPlot(voice)
        self.grid.view.selectionModel().currentColumnChanged.connect(self._follow_column)
        left = holding(stack(self.measure.captioned(voice("supply.show")), self.grid))
        right = holding(stack(self.depot.captioned(voice("supply.stock_of")), self.plot))
        self.setLayout(stack(split({left: 560, right: 480})))

    def show_plan(self, shown: Shown) -> None:
        from gui.widgets.series_plot import Series

        inputs, voice, ledger = shown.inputs, self.document.voice, Ledger(shown.inputs, shown.plan)
        self.depot.offer(list(inputs.sites))
        # Before there is a plan, only the demand is known.
        measures = MEASURES if shown.exists else ("demand",)
        # A plan that holds no stock would open on a table of zeros.
        first = measures.index("bought") if shown.exists and not any(ledger.stock.values()) else 0
        self.measure.offer(
            [voice(f"measure.{key}") for key in measures], None if self.measure.count() == len(measures) else first
        )
        grid = week_grid(ledger, measures[self.measure.currentIndex()])
        if grid != self.grid.model.table:
            self.grid.show_table(grid, voice)
        name = self.depot.currentText()
        site = inputs.sites[name]
        stock = {0: site.initial_stock} | {week: ledger.stock[name, week] for week in inputs.weeks if shown.exists}
        storage = {week: most for week in inputs.weeks if (most := site.storage[week - 1]) < math.inf}
        series = [
            Series(voice("measure.stock"), stock, "accent", dots=True),
            Series(voice("supply.safety"), dict.fromkeys(inputs.weeks, site.safety_stock), "error", steps=True),
            Series(voice("supply.storage"), storage, "quiet", steps=True),
        ]
        names = {0: voice("supply.start")} | {week: str(week) for week in inputs.weeks}
        self.plot.show_series(series, names, voice("column.week_number"), inputs.unit)

    def _follow_column(self, index: QModelIndex) -> None:
        if index.column() > 0:
            self.depot.setCurrentIndex(index.column() - 1)
