"""A chart of the day as a worksheet, with one column for each step of time."""

import math
from datetime import timedelta
from itertools import groupby
from typing import Any

from openpyxl.styles import Alignment, Border, Font, PatternFill

from engine.exchange import excel
from engine.plans.chart import Chart, Lane
from engine.text.voice import Voice

MARKS = {"road": "→", "home": "←"}
SMALL = Font(name="Calibri", size=9)
GRID = Border(*[excel.HAIRLINE] * 4)


def write_chart(chart: Chart, workbook: Any, voice: Voice) -> None:
    sheet = excel.add_sheet(workbook, voice.say(chart.title), voice)
    times = [chart.start + index * chart.step for index in range(math.ceil((chart.end - chart.start) / chart.step))]
    excel.put_header(sheet, 1, [""] * (len(times) + 1))
    for index, minute in enumerate(times, 2):
        cell = excel.put(sheet, 1, index, timedelta(minutes=minute), "[hh]:mm")
        cell.font, cell.alignment, cell.quotePrefix = SMALL, Alignment(horizontal="left"), False
    titles = [" · ".join(filter(None, map(voice.say, (lane.title, lane.subtitle)))) for lane in chart.lanes]
    for number, (lane, title) in enumerate(zip(chart.lanes, titles, strict=True), 2):
        name = excel.put(sheet, number, 1, title)
        if lane.counts is not None:
            name.font, name.fill = excel.BOLD, excel.HEADER_FILL
        column = 2
        for (_, value, colour), group in groupby(
            _occupant(lane, minute, minute + chart.step, voice) for minute in times
        ):
            width = len(list(group))
            cell = excel.put(sheet, number, column, value)
            cell.font, cell.border, cell.alignment = SMALL, GRID, Alignment(horizontal="center", shrink_to_fit=True)
            if colour:
                cell.fill = PatternFill("solid", fgColor=colour[1:])
            if width > 1:
                sheet.merge_cells(start_row=number, end_row=number, start_column=column, end_column=column + width - 1)
            column += width
    excel.set_widths(sheet, [max(map(len, ["", *titles])) + 3, *[5.3] * len(times)])
    sheet.freeze_panes = "B2"
    sheet.sheet_view.showGridLines = False


def _occupant(lane: Lane, start: float, end: float, voice: Voice) -> tuple[object, Any, str]:
    """What fills this cell: something to tell it from its neighbours, its value and its colour."""
    for count in lane.counts or ():
        if count.start <= start < count.end:
            return start, count.used, "#F4B6B0" if count.used > count.limit else "#DDE5EE"
    touching = [(bar, s) for bar in lane.bars for s in bar.segments if s.start < end - 1e-6 and start < s.end - 1e-6]
    if touching:
        bar, segment = min(touching, key=lambda pair: pair[1].style in MARKS)
        if segment.style in MARKS:
            return (id(bar), segment), MARKS[segment.style], ""
        text = "! " * bar.faulty + (segment.labels[-1] if segment.labels else voice("chart.unloading"))
        return (
            (id(bar), segment),
            text + (f" ({voice('chart.pickup')})" if segment.style == "pickup" else ""),
            bar.colour if segment.style == "work" else "#F2F2F2",
        )
    for blocked in lane.blocked:
        if blocked.start < end and start < blocked.end:
            return blocked, voice.say(blocked.why), "#C8C8C8"
    return start, None, ""
