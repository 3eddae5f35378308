"""Decides which cells a pasted block goes into. Its values are read as an imported file's are."""

import csv
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from engine.exchange.delimited import split_rows
from engine.exchange.losses import hidden_columns
from engine.exchange.merging import identity
from engine.exchange.reading.choices import Choices, SheetChoice
from engine.exchange.reading.columns import Column, Layout
from engine.exchange.reading.coordinates import position as position_in
from engine.exchange.reading.crossed import CROSSED
from engine.exchange.reading.headings import match
from engine.exchange.reading.lists import find_header, top_rows
from engine.exchange.reading.numbers import amount
from engine.exchange.reading.tables import understand
from engine.exchange.reading.typed import or_typed, usual_answers
from engine.exchange.reading.values import ValueReader
from engine.exchange.sheets import Origin, Sheet
from engine.project.cells import NONE_MARKS
from engine.project.fields import Field, Table
from engine.project.project import Row
from engine.project.schema import TABLES
from engine.text.messages import CellRef, Message, Problem, Refusal
from gui.editors.models import CellModel

# Each cell with its field and its value, and what the user should know about the reading.
Pasted = tuple[list[tuple[CellRef, Field, Any]], Sequence[Problem]]


def read_block(text: str) -> Sheet:
    try:
        rows = split_rows(text, "\t")
    except csv.Error:  # Excel does not quote a lone quotation mark
        rows = [line.split("\t") for line in text.splitlines()]
    return Sheet("", [row or [""] for row in rows], Origin.TEXT)


def place_block(model: CellModel, block: Sheet, rows: Sequence[int], columns: Sequence[int]) -> Pasted | None:
    """None when the block is more than a plain list, or must be matched by name, and needs the import dialog."""
    if _is_cross_table(model.table, block.rows):
        return None
    if _has_headings(model.table, block):
        return _under_headings(model, block, rows[0])
    if _has_unknown_headings(model.table, block.rows):
        return None
    if (first := model.cell(rows[0], columns[0])) and first[1].key == "lat":
        block = _positions_apart(block)
        columns = columns[:1] if len(columns) < len(block.rows[0]) else columns
    return _by_position(model, block, rows, columns)


def _positions_apart(block: Sheet) -> Sheet:
    """A map site gives latitude and longitude as one text."""
    pairs = [
        position_in(row[0]) if len(row) == 1 and re.search("[0-9NS°],? |[0-9],-", row[0]) else None
        for row in block.rows
    ]
    return (
        replace(block, rows=[[f"{degrees:.8f}" for degrees in pair] for pair in pairs if pair]) if all(pairs) else block
    )


def _is_cross_table(table: Table, rows: Sequence[Sequence[str]]) -> bool:
    """Figures along its top or down its side are weeks only if the corner names a field, and so is no data."""
    if table.key not in CROSSED or len(rows) < 2 or len(rows[0]) < 3:
        return False
    cornered = bool(match(table, rows[0][0]))
    if amount(rows[1][0]) and not cornered:
        return False
    names = all(text and (cornered or not amount(text)) and not match(table, text) for text in rows[0][1:])
    return names and all(text in ("", *NONE_MARKS) or amount(text) for text in rows[1][1:])


def _has_unknown_headings(table: Table, rows: Sequence[Sequence[str]]) -> bool:
    """A first line of words alone, over columns of figures, is no data, whatever it says."""
    if table.keyed or len(rows) < 2 or len(rows[0]) < 2 or any(not text or amount(text) for text in rows[0][1:]):
        return False
    columns = zip(*rows[:20], strict=False)
    return any(top.replace(" ", "").isalpha() and all(map(amount, below)) for top, *below in columns)


def _has_headings(table: Table, block: Sheet) -> bool:
    if table.keyed:
        return len(block.rows[0]) > 1 and any(match(table, row[0]) for row in block.rows)
    line, keys = find_header(table, top_rows(block)[:5])
    return (
        0 <= line < len(block.rows) - 1
        and 2 * len(keys) >= sum(map(bool, block.rows[line]))
        and (len(keys) > 1 or ((line, len(block.rows[0])) == (0, 1) and _is_own_name(table, block.rows[0][0])))
    )


def _is_own_name(table: Table, text: str) -> bool:
    """Above a lone column, a word such as `Planta` may as well be the first of the names."""
    return (found := match(table, text)) is not None and found.rank == 0


def _under_headings(model: CellModel, block: Sheet, first_row: int) -> Pasted | None:
    table = model.table
    choices = Choices({block.name: SheetChoice(table.key)}, usual_answers(model.document.spelling))
    understood = understand([block], choices, model.document.project)
    if understood.errors or understood.unanswered(choices) or understood.adopted:
        return None
    if any(hidden_columns(model.document.project, understood)):
        return None
    (layout,), read, placed = understood.layouts, understood.loaded.project.rows(table.key), []
    if table.keyed:
        placed = [(CellRef(table.key, None, c.field.key), c.field, c.values[0]) for c in layout.columns]
        return placed, understood.loaded.warnings
    keys = [key for c in layout.columns for key in c.keys]
    if _mixes_rows(model, read, keys, first_row):
        return None
    for position, row in enumerate(read, first_row):
        found = model.cell(position, 0)
        assert found
        for field in map(table.field, keys):
            value = or_typed(field, row.get(field.key), model.document.spelling)
            placed.append((found[0]._replace(column=field.key), field, value))
    return placed, understood.loaded.warnings


def _mixes_rows(model: CellModel, read: Sequence[Row], keys: Sequence[str], first_row: int) -> bool:
    """Whether rows that say what they are would take over another's remaining cells, or repeat one that stays."""
    table, old = model.table, model.document.project.rows(model.table.key)
    if not table.unique or table.unique[0] not in keys:
        return False
    cells = (model.cell(row, 0) for row in range(first_row, first_row + len(read)))
    covered = {found[0].row: row for found, row in zip(cells, read, strict=True) if found}
    pasted = {identity(table, row) for row in read}
    return any(
        identity(table, row) != identity(table, covered[position]) and bool(row.keys() - set(keys))
        if position in covered
        else identity(table, row) in pasted
        for position, row in enumerate(old)
        if row
    )


def _by_position(model: CellModel, block: Sheet, rows: Sequence[int], columns: Sequence[int]) -> Pasted:
    """From the selection's first cell, repeated if it fits the selection a whole number of times, as in Excel."""
    height, width = len(block.rows), max(map(len, block.rows))
    tiles = len(rows) % height == 0 and len(columns) % width == 0
    texts: dict[str, dict[CellRef, str]] = defaultdict(dict)
    for down, row in enumerate(rows if tiles else range(rows[0], rows[0] + height)):
        line = block.rows[down % height]
        for across, column in enumerate(columns if tiles else range(columns[0], columns[0] + width)):
            text = line[across % width] if across % width < len(line) else ""
            if found := model.cell(row, column):
                texts[found[1].key][found[0]] = text
            elif text.strip():
                raise Refusal(Message("grid.block_too_big", text=text))
    columns_read = [Column(model.table.field(key), list(cells.values())) for key, cells in texts.items()]
    layout, placed = Layout(block, model.table, columns=columns_read), []
    reader = ValueReader([layout], model.document.project, usual_answers(model.document.spelling))
    for read in layout.columns:
        for cell, value in zip(texts[read.field.key], reader.read(layout, read), strict=True):
            placed.append((cell, read.field, or_typed(read.field, value, model.document.spelling)))
    for key, value in reader.converter.adopted.items():  # or the next paste could bring another unit unconverted
        placed.append((CellRef("settings", None, key), TABLES["settings"].by_key[key], value))
    told = ("import.converted", "import.adopted_unit", "import.adopted_currency")
    return placed, [problem for problem in layout.problems if problem.message.code in told]
