"""What the pyqtgraph charts share: a still frame in the theme's colours, and axes in the user's language."""

from collections.abc import Callable
from typing import Any

import pyqtgraph as pg

from gui import theme
from gui.widgets.basics import tooltip


def still_plot() -> Any:
    plot = pg.PlotWidget(background=theme.colour("base"), enableMenu=False)
    plot.setMouseEnabled(x=False, y=False)
    plot.hideButtons()
    plot.showGrid(x=True, y=True, alpha=0.15)
    plot.getPlotItem().setContentsMargins(6, 10, 16, 6)
    plot.getAxis("left").setWidth(plot.fontMetrics().horizontalAdvance("000.000.000") + 30)
    return plot


def label_axis(plot: Any, side: str, title: str, tick: Callable[[float], str]) -> None:
    axis = plot.getAxis(side)
    axis.enableAutoSIPrefix(False)
    axis.setTextPen(theme.colour("text"))
    axis.setStyle(maxTickLevel=1)
    axis.setLabel(tooltip(title), color=theme.colour("text").name())
    axis.tickStrings = lambda values, *_: [tick(value) for value in values]
