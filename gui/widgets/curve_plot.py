"""Draws total cost against one input, marking today, where the plan changes and where plans cease."""

from collections.abc import Sequence
from itertools import groupby

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtGui import QBrush
from PySide6.QtWidgets import QWidget

from engine.plans.curve import Curve, CurvePoint
from engine.text.voice import Voice
from gui import theme
from gui.widgets.basics import stack, tooltip
from gui.widgets.plotting import label_axis, still_plot


class CurvePlot(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.plot = still_plot()
        self.setLayout(stack(self.plot))

    def show_curve(self, curve: Curve | None, voice: Voice) -> None:
        self.plot.clear()
        if curve is None:
            return
        self._label_axes(curve, voice)
        priced = [point for point in curve.points if point.cost is not None]
        costs = [point.cost for point in priced if point.cost is not None] or [0.0]
        pad = (max(costs) - min(costs)) * 0.15 or max(costs) * 0.02 or 1.0
        self.plot.setYRange(min(costs) - pad, max(costs) + pad, padding=0)
        self.plot.setXRange(curve.points[0].value - 0.5, curve.points[-1].value + 0.5, padding=0.01)
        self._shade_where_plans_cease(curve.points, (min(costs) + max(costs)) / 2, voice)
        accent = theme.colour("accent")
        self.plot.plot(
            [point.value for point in priced], costs[: len(priced)], pen=pg.mkPen(accent, width=2), antialias=True
        )
        spots = [
            {
                "pos": (point.value, point.cost),
                "symbol": "d" if point.change else "o",
                "size": 13 if point.change else 7,
                "brush": theme.colour("warning") if point.change else accent,
                "data": tooltip(f"{voice.say(point.value)}: {voice.money(point.cost or 0)}", voice.say(point.change)),
            }
            for point in priced
        ]
        self.plot.addItem(pg.ScatterPlotItem(spots, pen=None, hoverable=True, tip=lambda x, y, data: data))
        today = pg.InfiniteLine(curve.today, pen=pg.mkPen(theme.colour("text"), style=Qt.PenStyle.DashLine))
        pg.InfLineLabel(today, voice("curve.today"), position=0.96, color=theme.colour("text"))
        self.plot.addItem(today)

    def _label_axes(self, curve: Curve, voice: Voice) -> None:
        def tick(value: float) -> str:
            return voice.number(value, most=2)

        def whole_tick(value: float) -> str:
            return tick(value) if float(value).is_integer() else ""

        name = voice.say(curve.label)
        cost = voice("figure.total_cost") + (f" ({voice.currency_symbol})" if voice.currency else "")
        label_axis(
            self.plot, "bottom", name[:1].upper() + name[1:], whole_tick if isinstance(curve.today, int) else tick
        )
        label_axis(self.plot, "left", cost, tick)

    def _shade_where_plans_cease(self, points: Sequence[CurvePoint], height: float, voice: Voice) -> None:
        for impossible, group in groupby(points, lambda point: point.cost is None):
            values = [point.value for point in group]
            if impossible:
                edges = values[0] - 0.5, values[-1] + 0.5
                brush = QBrush(theme.colour("line"), Qt.BrushStyle.BDiagPattern)
                self.plot.addItem(pg.LinearRegionItem(edges, brush=brush, pen=theme.colour("error"), movable=False))
                words = pg.TextItem(
                    voice("curve.no_plan"), theme.colour("error"), anchor=(0.5, 0.5), fill=theme.colour("base")
                )
                words.setPos(sum(edges) / 2, height)
                self.plot.addItem(words)
