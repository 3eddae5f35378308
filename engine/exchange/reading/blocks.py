"""Reads a large distance grid a line at a time, which is many times faster than cell by cell."""

from array import array
from typing import Any

from engine.exchange.reading.columns import Column
from engine.exchange.reading.crossed import Block
from engine.exchange.reading.numbers import amount, marks_proved
from engine.exchange.reading.values import ValueReader
from engine.exchange.sheets import cell_text
from engine.project.cells import NONE_MARKS
from engine.project.distance_grid import DistanceGrid, packed_line
from engine.project.fields import LARGEST_NUMBER
from engine.text.messages import Message
from engine.text.names import fold


def read_block(block: Block, reader: ValueReader) -> DistanceGrid | None:
    for names in (block.origins, block.destinations):
        if not names or not all(names) or len(set(map(fold, names))) < len(names):
            block.refuse(Message("file.bad_grid_names"))
            return None
    (sample,), width, lines = block.columns, len(block.destinations), []
    if (scale := reader.converter.scale(block, sample, sample.unit, None) if sample.unit else 1.0) is None:
        return None
    decimal = _decimal(block, sample, reader)
    for origin, cells in zip(block.origins, block.figures, strict=True):
        try:
            lines.append(packed_line(_with_points(cells, decimal), width))
        except ValueError:
            figures = [_figure(cell, decimal) for cell in cells]
            if None in figures:
                index = figures.index(None)
                values = {"text": cell_text(cells[index]), "origin": origin, "destination": block.destinations[index]}
                block.refuse(Message("file.bad_grid_cell", **values))
                return None
            lines.append(packed_line([None if figure == "" else figure for figure in figures], width))
    km = array("d", b"".join(lines))
    return DistanceGrid(
        tuple(block.origins),
        tuple(block.destinations),
        (km if scale == 1 else array("d", (scale * each for each in km))).tobytes(),
    )


def _decimal(block: Block, sample: Column, reader: ValueReader) -> str:
    doubtful = ""
    for cells in block.figures:
        texts = [cell for cell in cells if isinstance(cell, str) and ("." in cell or "," in cell)]
        if len(proved := marks_proved(texts)) == 1:
            return proved.pop()
        doubtful = doubtful or next((text for text in texts if (found := amount(text)) and found.is_ambiguous), "")
    return (doubtful and reader.decimal(block, sample, None, doubtful)) or "."


def _with_points(cells: Any, decimal: str) -> Any:
    if decimal == ".":
        return cells
    if not all(isinstance(cell, str) for cell in cells) or "." in (line := "\t".join(cells)):
        raise ValueError("grouped figures")
    return line.replace(",", ".").split("\t")


def _figure(cell: Any, decimal: str) -> float | str | None:
    """The empty text for a blank, and None for what is no distance."""
    if (text := cell_text(cell)) in ("", *NONE_MARKS):
        return ""
    found = amount(text)
    value = (
        found.value(decimal if isinstance(cell, str) else ".") if found and found.unit.lower() in ("", "km") else None
    )
    return value if value is not None and 0 <= value <= LARGEST_NUMBER else None
