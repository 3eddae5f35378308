"""Decides which cells a pasted block goes into."""

import csv
from collections.abc import Sequence

from engine.exchange.delimited import split_rows
from engine.project.fields import Field
from engine.text.messages import CellRef, Message, Refusal
from gui.editors.models import CellModel

Placed = list[tuple[CellRef, Field, str]]


def read_block(text: str) -> list[list[str]]:
    try:
        rows = split_rows(text, "\t")
    except csv.Error:  # Excel does not quote a lone quotation mark
        rows = [line.split("\t") for line in text.splitlines()]
    return [row or [""] for row in rows]


def place_block(model: CellModel, block: list[list[str]], rows: Sequence[int], columns: Sequence[int]) -> Placed:
    """From the selection's first cell, repeated if it fits the selection a whole number of times, as in Excel."""
    table = model.table
    if table.keyed and all(len(line) > 1 and _named(model, line[0]) for line in block):
        fields = [(field, line[1]) for line in block if (field := _named(model, line[0]))]
        return [(CellRef(table.key, None, field.key), field, text) for field, text in fields]
    if not table.keyed and len(block) > 1 and _is_header(model, block[0]):
        return _under_headings(model, block, rows[0])
    height, width = len(block), max(map(len, block))
    tiles = len(rows) % height == 0 and len(columns) % width == 0
    placed = []
    for down, row in enumerate(rows if tiles else range(rows[0], rows[0] + height)):
        line = block[down % height]
        for across, column in enumerate(columns if tiles else range(columns[0], columns[0] + width)):
            text = line[across % width] if across % width < len(line) else ""
            if found := model.cell(row, column):
                placed.append((*found, text))
            elif text.strip():
                raise Refusal(Message("grid.block_too_big", text=text))
    return placed


def _named(model: CellModel, heading: str) -> Field | None:
    shown = (field for field in model.fields if model.heading(field) == heading.strip(" *"))
    return model.table.find(heading) or next(shown, None)


def _is_header(model: CellModel, line: Sequence[str]) -> bool:
    known = [field.key for heading in line if (field := _named(model, heading))]
    return len(known) == len(set(known)) and len(known) * 2 >= len(line) and (len(known) > 1 or len(line) == 1)


def _under_headings(model: CellModel, block: list[list[str]], first_row: int) -> Placed:
    """A block copied with its headings goes into the columns they name, whatever their order."""
    placed = []
    for row, line in enumerate(block[1:], first_row):
        found = model.cell(row, 0)
        assert found
        for index, text in enumerate(line):
            heading = block[0][index].strip() if index < len(block[0]) else ""
            if heading:
                field = _named(model, heading) or model.table.field(heading)
                placed.append((found[0]._replace(column=field.key), field, text))
            elif text.strip():
                raise Refusal(Message("file.stray_value", text=text))
    return placed
