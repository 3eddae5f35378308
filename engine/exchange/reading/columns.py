"""A sheet's cells, sorted under the fields of its table but not yet read."""

import dataclasses
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from engine.exchange.reading.choices import NO_HEADER
from engine.exchange.sheets import Sheet
from engine.project.fields import OWN_COLUMN, Field, Table
from engine.project.schema import TABLES
from engine.text.messages import CellRef, Message, Problem


@dataclass(eq=False)
class Column:
    field: Field
    cells: Sequence[Any]
    heading: str = ""
    unit: str = ""
    # Its position in the sheet, if it is one of the sheet's own columns.
    index: int | None = None
    # The row of its first cell. In settings and costs each row is a column of one cell.
    first: int = 0
    values: Sequence[Any] = ()
    # The rows that have a unit of their own.
    units: dict[int, str] = dataclasses.field(default_factory=dict)

    @property
    def keys(self) -> list[str]:
        """The fields that it fills: two, when each cell holds a pair."""
        return [self.field.key] if self.field.help is OWN_COLUMN else self.field.key.split()


@dataclass(eq=False)
class Layout:
    sheet: Sheet
    table: Table
    header: int = NO_HEADER
    columns: list[Column] = dataclasses.field(default_factory=list)
    # For each row of the table, the position of the sheet's row that it comes from.
    lines: list[int] = dataclasses.field(default_factory=list)
    # Only a list has columns that the user can match to fields.
    is_list: bool = False
    # The rows of the table that earlier sheets have filled.
    offset: int = 0
    problems: list[Problem] = dataclasses.field(default_factory=list)
    # The places of a cross table that hold a dash, each as the texts of its row's first two fields.
    dashes: list[tuple[str, str]] = dataclasses.field(default_factory=list)

    def cell(self, row: int | None = None, column: str | None = None) -> CellRef:
        parts = (column or "").split()
        column = parts[0] if parts and all(part in self.table.by_key for part in parts) else column
        if self.table.key not in TABLES:  # coordinates, which have no rows of their own in the project
            return CellRef("customers", None, column)
        return CellRef(self.table.key, None if row is None else self.offset + row, column)

    def refuse(self, message: Message, row: int | None = None, column: str | None = None) -> None:
        self.problems.append(Problem(message, self.cell(row, column)))

    def warn(self, message: Message, column: str | None = None) -> None:
        self.problems.append(Problem(message, self.cell(None, column), blocking=False))

    def leave_out(self, line: int, text: str) -> None:
        self.warn(Message("import.row_left_out", row=str(line + 1), text=text[:60]))
