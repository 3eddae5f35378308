"""A few quantities over weeks or months."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from engine.text.voice import Voice
from gui import theme
from gui.widgets.basics import stack, tooltip
from gui.widgets.plotting import label_axis, still_plot

MOST_TICKS = 7


class Series(NamedTuple):
    name: str
    values: Mapping[int, float]
    # A colour of the theme.
    role: str
    # A solid line with a mark at each value; otherwise the line is dashed.
    dots: bool = False
    # Each value holds for the whole of its period.
    steps: bool = False
    symbol: str = "o"


class SeriesPlot(QWidget):
    def __init__(self, voice: Voice) -> None:
        super().__init__()
        self.voice, self.plot = voice, still_plot()
        self.series: Sequence[Series] = ()
        self._legend = pg.LegendItem(colCount=4, labelTextColor=theme.colour("text"), horSpacing=6)
        self._legend.setAcceptedMouseButtons(Qt.MouseButton.NoButton)
        self.plot.getPlotItem().layout.addItem(self._legend, 4, 0, 1, 2)
        self.setLayout(stack(self.plot))

    def show_series(self, series: Sequence[Series], periods: Mapping[int, str], across: str, unit: str) -> None:
        voice, plot = self.voice, self.plot
        self.series = [line for line in series if line.values]
        plot.clear()
        self._legend.clear()
        label_axis(plot, "left", unit, lambda value: voice.number(value, most=2))
        label_axis(plot, "bottom", across, str)
        plot.getAxis("bottom").setTicks([list(periods.items())[:: -(-len(periods) // MOST_TICKS)]])
        plot.setXRange(min(periods) - 0.5, max(periods) + 0.5, padding=0)
        amounts = [0.0, *(value for line in self.series for value in line.values.values())]
        plot.setYRange(min(amounts), max(*amounts, 1), padding=0.06)
        for line in self.series:
            colour, edges = theme.colour(line.role), (-0.5, 0.5) if line.steps else (0,)
            points = [(period + edge, value) for period, value in line.values.items() for edge in edges]
            pen = pg.mkPen(colour, width=2, style=Qt.PenStyle.SolidLine if line.dots else Qt.PenStyle.DashLine)
            marks = (
                {"symbol": line.symbol, "symbolBrush": colour, "symbolPen": None, "symbolSize": 9} if line.dots else {}
            )
            drawn = plot.plot(*map(list, zip(*points, strict=True)), pen=pen, antialias=True, **marks)
            if line.name:
                self._legend.addItem(drawn, line.name)
            if line.dots:
                spots = [
                    {"pos": (x, y), "data": tooltip(line.name, f"{periods[x]}: {voice.say(y)}")}
                    for x, y in line.values.items()
                ]
                plot.addItem(
                    pg.ScatterPlotItem(
                        spots, size=14, pen=None, brush=None, hoverable=True, tip=lambda x, y, data: data
                    )
                )
