"""Finds what is wrong in a project's cells."""

from collections.abc import Collection, Iterable, Iterator
from datetime import date
from difflib import get_close_matches
from typing import Any

from engine.project.cells import Unreadable, spell
from engine.project.fields import EVERY_PLAN, NUMERIC, PLACE_TABLES, Field, Table
from engine.project.project import Project, Row
from engine.project.schema import TABLES, serves
from engine.text.messages import CellRef, Message, Problem
from engine.text.names import fold

# Past this many unknown names in a column, looking for near misses would slow every edit.
MOST_SUGGESTIONS = 20


def validate(project: Project, plans: Collection[str], *, records: bool = False) -> list[Problem]:
    """The problems in the tables and fields that `plans` read."""
    problems: list[Problem] = []
    for table in TABLES.values():
        if not table.plans.isdisjoint(plans) and (records or not table.record):
            problems += table_problems(project, table, plans)
    if not TABLES["absences"].plans.isdisjoint(plans):
        problems += _reversed_absences(project)
        problems += _expiries_without_permit(project)
    problems += _conflicting_coordinates(project)
    return problems


def table_problems(project: Project, table: Table, plans: Collection[str] = EVERY_PLAN) -> list[Problem]:
    if not project.rows(table.key):
        return []
    found = [*_cell_problems(project, table, plans), *_own_columns(project, table), *_repeats(project, table)]
    if not table.keyed:
        found += _missing_cells(project, table)
        for field in table.fields:
            if field.refers_to and not field.open_ended and serves(table, field, plans):
                found += unknown_names(project, table, field, project.filled_rows(table.key))
    return sorted(found, key=lambda problem: (problem.cell and problem.cell.row) or 0)


def unknown_names(project: Project, table: Table, field: Field, rows: Iterable[tuple[int, Row]]) -> Iterator[Problem]:
    known = project.names(*field.refers_to)
    unknown = [(position, row[field.key]) for position, row in rows if _is_unknown(row, field.key, known)]
    for count, (position, name) in enumerate(unknown):
        near = get_close_matches(fold(name), known, n=1, cutoff=0.75) if count < MOST_SUGGESTIONS else []
        message = Message(
            "problem.unknown_name_near" if near else "problem.unknown_name",
            name=name,
            tables=[TABLES[key].label for key in field.refers_to],
            near=known[near[0]] if near else "",
        )
        yield Problem(message, CellRef(table.key, position, field.key))


def value_problem(field: Field, value: Any) -> Message | None:
    if isinstance(value, Unreadable):
        code = f"unreadable.{'choice' if field.choices and field.type.name == 'LIST' else field.type.name.lower()}"
        return Message(code, text=value.text, choices=list(field.choices.values()), example=date(2021, 5, 31))
    if field.type in NUMERIC:
        if field.above_low and value <= field.low:
            return Message("problem.not_above", low=field.low)
        if value < field.low:
            return Message("problem.too_low", low=field.low)
        if value > field.high:
            return Message("problem.too_high", high=field.high)
    return None


def _cell_problems(project: Project, table: Table, plans: Collection[str]) -> Iterator[Problem]:
    fields = {field.key: field for field in table.fields if serves(table, field, plans)}
    for position, key, value in project.cells(table.key):
        if key in fields and (message := value_problem(fields[key], value)):
            yield Problem(message, CellRef(table.key, position, key))


def _own_columns(project: Project, table: Table) -> Iterator[Problem]:
    for field in project.columns(table.key):
        if field.key not in table.by_key:
            cell = project.locate(table.key, field.key) if table.keyed else CellRef(table.key, None, field.key)
            yield Problem(Message("problem.own_column", name=field.key), cell, blocking=False)


def _missing_cells(project: Project, table: Table) -> Iterator[Problem]:
    required = [field for field in table.fields if field.required]
    for position, row in project.filled_rows(table.key):
        for field in required:
            if field.key not in row:
                yield Problem(Message("problem.required"), CellRef(table.key, position, field.key))


def _repeats(project: Project, table: Table) -> Iterator[Problem]:
    fields = [table.field(key) for key in (("key",) if table.keyed else table.unique)]
    seen = set()
    for position, row in project.filled_rows(table.key) if fields else ():
        texts = [spell(field, row.get(field.key)) for field in fields]
        identity = tuple(map(fold, texts))
        if texts[0] and identity in seen:
            cell = CellRef(table.key, position, row["key"] if table.keyed else fields[0].key)
            yield Problem(Message("problem.repeated", name=" – ".join(filter(None, texts))), cell)
        seen.add(identity)


def _is_unknown(row: Row, key: str, known: Collection[str]) -> bool:
    return key in row and fold(row[key]) not in known


def _reversed_absences(project: Project) -> Iterator[Problem]:
    for position, row in project.filled_rows("absences"):
        first, last = row.get("from"), row.get("to")
        if isinstance(first, date) and isinstance(last, date) and last < first:
            yield Problem(Message("problem.ends_before_start", first=first), CellRef("absences", position, "to"))
        since, back = row.get("from_time"), row.get("to_time")
        if first == last and isinstance(since, float) and isinstance(back, float) and back <= since:
            yield Problem(Message("problem.not_later", first=since), CellRef("absences", position, "to_time"), False)


def _expiries_without_permit(project: Project) -> Iterator[Problem]:
    held = {fold(row.get("name", "")): row.get("permits", ()) for row in project.rows("fleet")}
    for position, row in project.filled_rows("permit_expiry"):
        permits = held.get(fold(row.get("truck", "")))
        if isinstance(permits, tuple) and "truck" in row and _is_unknown(row, "permit", [fold(p) for p in permits]):
            message = Message("problem.permit_not_held", truck=row["truck"], permit=row["permit"])
            yield Problem(message, CellRef("permit_expiry", position, "permit"), blocking=False)


def _conflicting_coordinates(project: Project) -> Iterator[Problem]:
    seen: dict[tuple[str, str], tuple[str, Any]] = {}
    for table in PLACE_TABLES:
        for position, row in project.filled_rows(table):
            for key in ("lat", "lon", "x_km", "y_km"):
                if key in row and "name" in row:
                    other, value = seen.setdefault((fold(row["name"]), key), (table, row[key]))
                    if other != table and value != row[key]:
                        message = Message("problem.two_positions", name=row["name"], table=TABLES[other].label)
                        yield Problem(message, CellRef(table, position, key))
