"""Grids of cells, from any kind of file, and the project that was read from them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time, timedelta
from enum import Enum, auto
from typing import Any

from engine.project.cells import spell, spell_time
from engine.project.fields import Field, Table, Type
from engine.project.project import Project
from engine.project.schema import TABLES
from engine.text.messages import CellRef, Message, Problem, Refusal, Words
from engine.text.voice import Voice

KEY = Field("key", Type.TEXT, Words("Key", "Clave"), Words("", ""))
VALUE = Field("value", Type.TEXT, Words("Value", "Valor"), Words("", ""))
# Where a large distance grid is written, since `distances` may have rows of its own as well.
GRID_SHEET = "distance_grid"
_UNSEEN = " \t\r\n\xa0\u200b\u202f\u3000\ufeff"


class Origin(Enum):
    # A file with commas is taken to be in the clean spelling unless it shows otherwise.
    COMMAS = auto()
    TEXT = auto()
    BOOK = auto()


@dataclass(frozen=True)
class Sheet:
    """A worksheet or CSV file. A cell that holds no value for a reason other than being blank is a `Message`."""

    name: str
    rows: Sequence[Sequence[Any]]
    origin: Origin = Origin.COMMAS
    hidden: bool = False
    # The cells that only repeat a cell merged over them, by row and column.
    merged: frozenset[tuple[int, int]] = frozenset()
    # The units that number formats show, by row and column.
    units: Mapping[tuple[int, int], str] = field(default_factory=dict)


@dataclass
class Loaded:
    project: Project
    warnings: list[Problem] = field(default_factory=list)
    # For each table read from a sheet, the sheet's row number of each of its rows.
    row_numbers: dict[str, Sequence[int]] = field(default_factory=dict)

    def row_number(self, cell: CellRef) -> int | None:
        """The number under which the user finds that row: in their sheet, or else in the window."""
        if cell.row is None:
            return None
        numbers = self.row_numbers.get(cell.table)
        if numbers is None:
            return cell.row + 1
        return (numbers[cell.row] or None) if cell.row < len(numbers) else None


class UnreadableCells(Refusal):
    """A refusal whose rows are numbered by `loaded`."""

    def __init__(self, loaded: Loaded, problems: list[Problem]) -> None:
        super().__init__(*problems)
        self.loaded = loaded


def describe(problem: Problem, loaded: Loaded, voice: Voice) -> str:
    """The problem, after the table, row and column it is about."""
    cell = problem.cell
    if cell is None:
        return voice.say(problem.message)
    table, number = TABLES[cell.table], loaded.row_number(cell)
    place = [voice.say(table.label)]
    place += [voice("word.row", number=str(number))] if number and (loaded.row_numbers or not table.keyed) else []
    place += [voice.say(table.field(cell.column).label)] if cell.column else []
    return f"{', '.join(place)}: {voice.say(problem.message)}"


def written_tables(project: Project) -> Iterator[tuple[Table, list[Field], list[list[tuple[Field, Any]]]]]:
    """Each filled table with its columns and rows; a cell comes with the field that types it."""
    for table in TABLES.values():
        rows = project.rows(table.key)
        if rows and table.keyed:
            pairs = [(row.get("key"), row.get("value")) for row in rows]
            yield table, [KEY, VALUE], [[(KEY, key), (table.field(key or ""), value)] for key, value in pairs]
        elif rows:
            columns = project.columns(table.key)
            yield table, columns, [[(column, row.get(column.key)) for column in columns] for row in rows if row]


def cell_text(cell: Any) -> str:
    """A spreadsheet's value in the clean spelling."""
    if isinstance(cell, str):
        return cell.strip(_UNSEEN)
    if isinstance(cell, Message):
        return str(cell.values.get("text", "=?"))
    if isinstance(cell, datetime):
        return cell.date().isoformat() if cell.time() == time() else cell.isoformat(" ")
    if isinstance(cell, time):
        return spell_time(cell.hour * 60 + cell.minute + (cell.second + cell.microsecond / 1e6) / 60)
    if isinstance(cell, timedelta):
        return spell_time(cell.total_seconds() / 60)
    return cell.isoformat() if isinstance(cell, date) else spell(VALUE, cell)
