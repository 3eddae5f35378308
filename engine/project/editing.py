"""Changes to a project's tables. Each returns a new project."""

from collections.abc import Collection, Iterable
from typing import Any

from engine.project.cells import Unreadable
from engine.project.project import Project, Row
from engine.project.schema import TABLES
from engine.text.messages import CellRef
from engine.text.names import natural_order

Change = tuple[CellRef, Any]


def set_cells(project: Project, changes: Iterable[Change]) -> Project:
    """Writes the values, adding rows as needed. None clears a cell."""
    edited: dict[str, list[Row]] = {}
    for (table, position, column), value in changes:
        assert column is not None
        if TABLES[table].keyed:
            project = project.with_setting(column, value, table)
            continue
        assert position is not None
        if table not in edited:
            edited[table] = list(project.rows(table))
        rows = edited[table]
        rows.extend({} for _ in range(position + 1 - len(rows)))
        rows[position] = {key: cell for key, cell in {**rows[position], column: value}.items() if cell is not None}
    for table, rows in edited.items():
        project = project.with_rows(table, rows)
    return project


def insert_rows(project: Project, table: str, before: int, count: int) -> Project:
    rows = project.rows(table)
    return project.with_rows(table, [*rows[:before], *({} for _ in range(count)), *rows[before:]])


def delete_rows(project: Project, table: str, positions: Collection[int]) -> Project:
    doomed = set(positions)
    return project.with_rows(table, (row for i, row in enumerate(project.rows(table)) if i not in doomed))


def sort_rows(project: Project, table: str, column: str, *, descending: bool) -> Project:
    """Sorts as Excel does: blank cells go last either way."""
    rows = [row for _, row in project.filled_rows(table)]
    filled = sorted((row for row in rows if column in row), key=lambda row: _rank(row[column]), reverse=descending)
    return project.with_rows(table, filled + [row for row in rows if column not in row])


def _rank(value: Any) -> tuple[int, Any]:
    if isinstance(value, Unreadable):
        return 1, natural_order(value.text)
    if isinstance(value, tuple):
        value = ";".join(value)
    return 0, natural_order(value) if isinstance(value, str) else value
