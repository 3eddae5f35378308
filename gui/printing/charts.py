"""A chart of the day on paper."""

import math
from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from engine.plans.chart import Chart, Lane
from engine.text.voice import Voice
from gui.printing.layout import Pages, paper_font
from gui.widgets.chart_painter import ChartPainter, draw_legend

AXIS, LEGEND = 20, 26
ROW_HEIGHTS = (19, 30)


def print_chart(pages: Pages, chart: Chart, styles: list[str], subtitle: str, voice: Voice) -> None:
    """A page that begins among a heading's lanes repeats the heading."""
    room = pages.page_room - AXIS - LEGEND
    most = int(room // ROW_HEIGHTS[0])
    each = math.ceil(len(chart.lanes) / math.ceil(len(chart.lanes) / (most - 1))) if len(chart.lanes) > most else most
    height = min(room / min(len(chart.lanes) or 1, each + (len(chart.lanes) > most)), ROW_HEIGHTS[1])
    layout = ChartPainter(chart, chart.start, chart.end, 0, pages.width, paper_font(11), pages.ink, voice)
    layout.left = layout.name_width()
    for first in range(0, len(chart.lanes), each):
        lanes = list(chart.lanes[first : first + each])
        if lanes[0].counts is None:
            lanes = [lane for lane in chart.lanes[:first] if lane.counts is not None][-1:] + lanes
        pages.begin(voice.say(chart.title), subtitle)
        pages.add(AXIS + len(lanes) * height, partial(_draw, layout, lanes))
        pages.skip(6)
        pages.add(18, partial(draw_legend, styles=styles, font=paper_font(12), ink=pages.ink, voice=voice))


def _draw(layout: ChartPainter, lanes: Sequence[Lane], painter: QPainter, box: QRectF) -> None:
    top, height = box.top() + AXIS, (box.height() - AXIS) / len(lanes)
    layout.axis(painter, box.top(), AXIS)
    for index, lane in enumerate(lanes):
        layout.name(painter, lane, QRectF(0, top + index * height, layout.left, height))
    painter.setClipRect(QRectF(layout.left - 1, top - 2, box.width() - layout.left + 1, box.height()))
    layout.grid(painter, top, box.bottom())
    for index, lane in enumerate(lanes):
        layout.lane(painter, lane, top + index * height, height)
    layout.marks(painter, top, box.bottom())
