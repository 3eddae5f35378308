"""How one project's tables differ from another's."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from engine.project.cells import spell
from engine.project.fields import Table
from engine.project.project import Project, Row
from engine.text.names import fold


class Difference(NamedTuple):
    """One cell. With no `column` it is a whole row, which is None on one side."""

    row: str
    column: str | None
    before: Any
    after: Any


def row_name(table: Table, row: Row) -> str:
    return " > ".join(spell(table.field(key), row.get(key)) for key in table.unique)


def named_rows(table: Table, rows: Sequence[Row]) -> dict[str, Row] | None:
    """By folded name; None when names do not tell the rows apart."""
    filled = [row for row in rows if row]
    named = {fold(row_name(table, row)): row for row in filled if table.unique and table.unique[0] in row}
    return named if len(named) == len(filled) and table.unique else None


def differences(table: Table, before: Project, after: Project) -> Iterator[Difference]:
    if before.rows(table.key) == after.rows(table.key):
        return
    if table.keyed:
        old, new = ({key: value for _, key, value in side.cells(table.key)} for side in (before, after))
        yield from _cells("", old, new)
        return
    earlier, later = (named_rows(table, side.rows(table.key)) for side in (before, after))
    if earlier is None or later is None:
        gone, come = (
            Counter(frozenset(row.items()) for row in side.rows(table.key) if row) for side in (before, after)
        )
        yield from (Difference("", None, dict(row), None) for row in (gone - come).elements())
        yield from (Difference("", None, None, dict(row)) for row in (come - gone).elements())
        return
    for key, row in earlier.items():
        name = row_name(table, row)
        yield from _cells(name, row, later[key]) if key in later else [Difference(name, None, row, None)]
    yield from (Difference(row_name(table, row), None, None, row) for key, row in later.items() if key not in earlier)


def _cells(name: str, old: Row, new: Row) -> Iterator[Difference]:
    return (Difference(name, key, old.get(key), new.get(key)) for key in {**old, **new} if old.get(key) != new.get(key))
