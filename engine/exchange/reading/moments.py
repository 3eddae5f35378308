"""Cells that hold a date and a time, in a column of times. The date says how many midnights have passed."""

import re
from datetime import date, datetime
from typing import Any

from engine.exchange.reading import dates, times
from engine.exchange.reading.columns import Column, Layout
from engine.exchange.sheets import cell_text
from engine.project.cells import Unreadable
from engine.project.fields import Type

_MOMENT = re.compile(r"([0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{2,4})[ T,]+([0-9]{1,2}:.*)")
# Spreadsheets keep a bare time as a moment of their first days.
FIRST_REAL_YEAR = 1950


def parts(cell: Any) -> tuple[str, str] | None:
    """Its date and its time, as text."""
    if isinstance(cell, datetime):
        return (cell.date().isoformat(), cell.time().isoformat("seconds")) if cell.year >= FIRST_REAL_YEAR else None
    found = _MOMENT.fullmatch(cell_text(cell)) if isinstance(cell, str) else None
    return (
        (found[1], found[2])
        if found and any(d.year >= FIRST_REAL_YEAR for d in dates.readings(found[1]).values())
        else None
    )


def add_date_column(layout: Layout) -> None:
    """A gate's log often has no date but that of its first time."""
    field = layout.table.by_key.get("date")
    if field and field.required and not any(column.field is field for column in layout.columns):
        lines = zip(*(column.cells for column in _time_columns(layout)), strict=True)
        days = [next((found[0] for cell in cells if (found := parts(cell))), "") for cells in lines]
        if any(days):
            layout.columns.append(Column(field, days))


def count_midnights(layout: Layout, rows: list[dict[str, Any]]) -> None:
    """Puts each such time on the clock of its row's date. One from before that date cannot be right."""
    for column in _time_columns(layout) if "date" in layout.table.by_key else ():
        values = list(column.values)
        for position, (row, cell) in enumerate(zip(rows, column.cells, strict=True)):
            if (found := parts(cell)) and isinstance(day := row.get("date"), date) and (clock := times.clock(found[1])):
                later = min(((other - day).days for other in dates.readings(found[0]).values()), key=abs)
                value = clock.minutes + times.DAY * later if 0 <= later < 100 else Unreadable(cell_text(cell))
                row[column.field.key] = values[position] = value
        column.values = values


def _time_columns(layout: Layout) -> list[Column]:
    order = {field.key: index for index, field in enumerate(layout.table.fields)}
    return sorted((c for c in layout.columns if c.field.type is Type.TIME), key=lambda c: order[c.field.key])
