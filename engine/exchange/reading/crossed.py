"""Lays out a cross table: names down the side, names or periods along the top, and a figure where they meet."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from engine.exchange.reading import margins
from engine.exchange.reading.choices import NO_HEADER
from engine.exchange.reading.columns import Column, Layout
from engine.exchange.reading.dates import readings
from engine.exchange.reading.headings import loose, match, unit_in
from engine.exchange.reading.lists import find_header, top_rows
from engine.exchange.reading.numbers import amount
from engine.exchange.reading.units import factor, is_scaled, known_unit, split_rate
from engine.exchange.sheets import GRID_SHEET, Sheet, cell_text
from engine.project.cells import NONE_MARKS
from engine.project.distance_grid import MOST_CELLS_AS_ROWS
from engine.project.fields import Field, Table
from engine.text.messages import Message
from engine.text.names import fold

# The fields of the side, the top and the figures.
CROSSED = {
    "distances": ("from", "to", "km"),
    "lanes": ("from", "to", "cost_per_unit"),
    "demand": ("depot", "week", "quantity"),
    "history": ("depot", "month", "quantity"),
}
# The edges of a table made for Solver.
EDGES = frozenset(
    map(loose, ("oferta", "demanda", "capacidad", "disponibilidad", "supply", "demand", "capacity", "máximo", "mínimo"))
)
_PER_TRUCK = re.compile(r"\b(costo|cost|flete|tarifa|rate)s? (por |per )?(camion|truck|truckload)\b")
_WEEK = re.compile(r"(?:semana|sem|week|wk|s|w)\.? ?([0-9]{1,3})")


@dataclass(eq=False)
class Block(Layout):
    """A distance grid too large to become rows. Its one column holds a sample, to tell the decimal mark by."""

    origins: Sequence[str] = ()
    destinations: Sequence[str] = ()
    figures: Sequence[Sequence[Any]] = ()


def is_crossed(table: Table, sheet: Sheet) -> bool:
    if table.key not in CROSSED:
        return False
    top = top_rows(sheet)
    line, named = find_header(table, top)
    if named:
        # In a cross table, only the corner or a title names a field.
        headings = [text for text in dict(top)[line] if text and not _is_edge(text)]
        fields = sum(bool(match(table, text)) for text in headings[:300])
        widest = max(sum(map(bool, texts)) for _, texts in top)
        return fields < 2 and (len(headings) > 2 or len(headings) < widest)
    # With no headings at all, a list has names in its second column, where a cross table has figures.
    last = [text for text in top[min(2, len(top) - 1)][1] if text]
    return len(last) != 3 or bool(amount(last[1])) or last[1] in NONE_MARKS


def lay_out_crossed(sheet: Sheet, table: Table, header: int | None) -> Layout:
    rows, top = sheet.rows, top_rows(sheet)
    if header in (None, NO_HEADER):
        most = max(sum(map(bool, texts)) for _, texts in top)
        header = next(line for line, texts in top if sum(map(bool, texts)) >= most - 1 and (most < 2 or any(texts[1:])))
    assert header is not None
    names = [cell_text(cell) for cell in rows[min(header, len(rows) - 1)]]
    if table.key == "history":
        names = _with_years(names, [texts for line, texts in top if line < header])
    side = min((next(i for i, text in enumerate(texts) if text) for line, texts in top if line > header), default=0)
    layout = Block(sheet, table, header)
    lines = _lines(layout, side)
    kept = [index for index in range(side + 1, len(names)) if names[index] and not _is_edge(names[index])]
    used = set(kept)
    for index in range(side + 1, max(map(len, rows))):
        if index not in used and any(cell_text(_at(rows[line], index)) for line in lines):
            if index < len(names) and names[index]:
                layout.warn(Message("import.column_left_out", name=names[index]))
            else:
                layout.refuse(Message("file.bad_grid_names"))
    titles = [*(text for line, texts in top if line < header for text in texts if text), *names[: side + 1], sheet.name]
    field, unit = _figures_field(table, titles)
    sides, tops = [cell_text(_at(rows[line], side)) for line in lines], [names[index] for index in kept]
    layout.lines = lines
    if field.key == "km" and (sheet.name == GRID_SHEET or len(lines) * len(kept) > MOST_CELLS_AS_ROWS):
        whole = kept == list(range(side + 1, side + 1 + len(kept)))
        layout.origins, layout.destinations = sides, tops
        layout.figures = [
            rows[line][side + 1 :][: len(kept)] if whole else [_at(rows[line], i) for i in kept] for line in lines
        ]
        layout.columns = [Column(field, [cell for line in layout.figures[:5] for cell in line], unit=unit)]
        return layout
    found = [
        (line, own, names[index], cell)
        for line, own in zip(lines, sides, strict=True)
        for index in kept
        if cell_text(cell := _at(rows[line], index))
        # A place is no distance from itself, but a warehouse may serve a customer of its own name.
        and not (own and fold(own) == fold(names[index]) and (table.key == "distances" or not _is_figure(cell)))
    ]
    dashes = [(own, name) for _, own, name, cell in found if cell_text(cell) in NONE_MARKS]
    found = [entry for entry in found if cell_text(entry[3]) not in NONE_MARKS]
    first, second, _ = (table.by_key[key] for key in CROSSED[table.key])
    if second.key != "to" and sum(map(_is_period, sides)) > sum(map(_is_period, tops)):
        first, second, dashes = second, first, [(name, own) for own, name in dashes]
    columns = [
        Column(f, [_week_number(str(entry[i])) if f.key == "week" else entry[i] for entry in found])
        for i, f in ((1, first), (2, second))
    ]
    columns.append(Column(field, [entry[3] for entry in found], unit=unit))
    dashes = [(name, _week_number(other) if table.key == "demand" else other) for name, other in dashes]
    lines = [entry[0] for entry in found]
    return Layout(sheet, table, header, columns, lines, problems=layout.problems, dashes=dashes)


def _is_figure(cell: Any) -> bool:
    return bool(amount(cell_text(cell))) or cell_text(cell) in NONE_MARKS


def _at(row: Sequence[Any], index: int) -> Any:
    return row[index] if index < len(row) else ""


def _with_years(months: list[str], above: list[list[str]]) -> list[str]:
    """A month takes the last year written over it or to its left."""
    years = next(
        (found for row in reversed(above) if any(found := [re.findall(r"\b20[0-9]{2}\b", text) for text in row])), []
    )
    named, year = [], ""
    for index, month in enumerate(months):
        year = _at(years, index)[0] if len(_at(years, index)) == 1 else year
        named.append(f"{month} {year}" if month.isalpha() and readings(f"{month} {year}", month_only=True) else month)
    return named


def _is_edge(name: str) -> bool:
    return margins.is_total_label(name) or loose(name) in EDGES


def _is_period(text: str) -> bool:
    return bool(_week_number(text).isdigit() or readings(text, month_only=True))


def _week_number(text: str) -> str:
    return found[1] if (found := _WEEK.fullmatch(fold(text))) else text


def _lines(layout: Layout, side: int) -> list[int]:
    """The rows that have a name and some figure, without the totals and notes below."""
    lines = []
    for line in range(layout.header + 1, len(layout.sheet.rows)):
        row = layout.sheet.rows[line]
        name = cell_text(_at(row, side))
        filled = (text for text in map(cell_text, row[side + 1 :]) if text)
        if _is_edge(name) or (name.endswith(":") and not any(map(amount, filled))):
            layout.leave_out(line, name)
        elif any(map(cell_text, row[side + 1 :])) or (name and layout.sheet.name == GRID_SHEET):
            lines.append(line)
        elif name and margins.is_note([name], apart=True):
            layout.leave_out(line, name)
    return lines


def _figures_field(table: Table, titles: Sequence[str]) -> tuple[Field, str]:
    """The titles and the corner may say what the figures are, and in which unit."""
    field, words = table.by_key[CROSSED[table.key][2]], " ".join(map(loose, titles)).split()
    candidates = (
        text
        for title in reversed(titles)
        for text in (unit_in(title), *re.findall(r"\b(?:en|in) (\w+)$", title), title)
    )
    unit = next((text for text in candidates if known_unit(split_rate(text)[0]) or is_scaled(text)), "")
    if table.key == "distances" and ({"tiempo", "time"} & set(words) or factor(unit, "min")):
        return table.by_key["minutes"], unit
    if table.key == "lanes" and ({"viaje", "trip"} & set(words) or _PER_TRUCK.search(" ".join(words))):
        return table.by_key["cost_per_trip"], unit
    named = (match(table, title) for title in titles)
    return next((found.field for found in named if found and found.field.type is field.type), field), unit
