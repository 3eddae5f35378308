"""Puts imported tables into a project."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date
from enum import StrEnum

from engine.exchange.reading.columns import Layout
from engine.exchange.reading.crossed import CROSSED
from engine.exchange.reading.dates import readings
from engine.exchange.reading.tables import Understood
from engine.exchange.sheets import Loaded, cell_text
from engine.project.cells import spell
from engine.project.fields import EVERY_PLAN, Table
from engine.project.project import Project, Row
from engine.project.schema import TABLES
from engine.project.validation import validate
from engine.text.messages import CellRef, Message, Problem
from engine.text.names import fold

# Tables that grow day after day, so that importing adds to them.
PILING_UP = ("actuals", "ratings")


class Mode(StrEnum):
    REPLACE = "replace"
    APPEND = "append"
    UPDATE = "update"


def modes_for(table: Table) -> list[Mode]:
    """The usual one first."""
    if table.keyed:
        return [Mode.UPDATE, Mode.REPLACE]
    if table.key in PILING_UP:
        return [Mode.APPEND, Mode.REPLACE]
    return [Mode.REPLACE, Mode.APPEND, *[Mode.UPDATE] * bool(table.unique)]


def merged(project: Project, understood: Understood, modes: Mapping[str, Mode]) -> Loaded:
    """Its `row_numbers` are those of the sheets, and 0 for a row that did not come from one."""
    imported, result = understood.loaded, Loaded(project)
    for key in dict.fromkeys([*imported.row_numbers, *imported.project.tables]):
        table, new = TABLES[key], imported.project.rows(key)
        mode = modes.get(key, modes_for(table)[0]) if key in imported.row_numbers else Mode.REPLACE
        if key == "orders" and mode is Mode.UPDATE:
            new = _apart_from_other_days(project, new, result.warnings)
        rows = [] if mode is Mode.REPLACE else list(project.rows(key))
        numbers = [0] * len(rows)
        places = {identity(table, row): place for place, row in enumerate(rows) if row and mode is Mode.UPDATE}
        places = _twins(table, rows, new) if mode is Mode.APPEND else places
        cleared = _cleared(understood, table) if mode is Mode.UPDATE else {}
        for position, (row, number) in enumerate(
            zip(new, imported.row_numbers.get(key) or [0] * len(new), strict=False)
        ):
            # Taken out, so that a name given twice is added again and reported, rather than overwritten.
            if (place := places.pop(identity(table, row) if mode is Mode.UPDATE else (str(position),), None)) is None:
                rows.append(row)
                numbers.append(number)
            else:
                gone = cleared.get(position, ()) if mode is Mode.UPDATE else list(rows[place])
                rows[place] = {**{k: v for k, v in rows[place].items() if k not in gone}, **row}
                numbers[place] = number
        for layout in understood.layouts if mode is Mode.UPDATE else ():
            if layout.table is table and layout.dashes:
                rows, numbers = _without_dashes(layout, rows, numbers)
        result.project, result.row_numbers[key] = result.project.with_rows(key, rows), numbers
        if table.decisions and result.project.rows(key) != project.rows(key):
            for kind in table.plans & project.plans.keys():
                result.project = result.project.with_plan(kind, replace(project.plans[kind], edited=True))
    for key, value in understood.adopted.items():
        result.project = result.project.with_setting(key, value)
    if (
        imported.project.grid
        and "distances" not in imported.row_numbers
        and modes.get("distances", Mode.REPLACE) is Mode.REPLACE
    ):
        result.project = result.project.with_rows("distances", [])  # or they would overrule the new grid
    result.project = replace(result.project, grid=imported.project.grid or project.grid)
    return result


def new_problems(before: Project, result: Loaded, understood: Understood) -> list[Problem]:
    """Those in the imported rows, and those that the import causes in others, but none that the reading has told."""
    old, problems = set(map(repr, validate(before, EVERY_PLAN, records=True))), []
    told = {(e.cell.table, e.cell.column, understood.loaded.row_number(e.cell)) for e in understood.errors if e.cell}
    for problem in validate(result.project, EVERY_PLAN, records=True):
        table, _, column = cell = problem.cell or CellRef("")
        number = result.row_number(cell) if table in result.row_numbers else None
        waits = problem.message.code.startswith("unreadable") and (table, column) in understood.waiting
        if (number or repr(problem) not in old) and not waits and (table, column, number) not in told:
            problems.append(problem)
    return sorted(problems, key=lambda problem: not problem.blocking)


def _apart_from_other_days(project: Project, new: Sequence[Row], warnings: list[Problem]) -> tuple[Row, ...]:
    """Where numbers start again each day, order 1 is not yesterday's. The same order on a new date is only moved."""
    old = {fold(row["id"]): row for row in project.rows("orders") if "id" in row}
    carried = project.days_planned("order")
    rows, renamed = [], []
    for row in new:
        key, day = fold(row.get("id", "")), row.get("date")
        other = old.get(key, {})
        moved = isinstance(day, date) and other.get("date", day) != day
        same_customer = fold(row.get("customer", "")) == fold(other.get("customer", ""))
        if moved and (not same_customer or other.get("closed") or other["date"] in carried[key]):
            row = {**row, "id": f"{row['id']}-{day:%m%d}"}
            renamed.append(row["id"])
        rows.append(row)
    if renamed:
        warnings.append(Problem(Message("importing.renumbered", names=renamed), CellRef("orders"), blocking=False))
    return tuple(rows)


def _cleared(understood: Understood, table: Table) -> dict[int, list[str]]:
    """By row, the fields that the file says anything about. A blank changes nothing, but `-` or `24 HORAS` clears."""
    said: dict[int, list[str]] = defaultdict(list)
    for layout in (layout for layout in understood.layouts if layout.table is table):
        for column in layout.columns:
            keys = ["value"] if table.keyed else column.keys
            for position, cell in enumerate(column.cells, layout.offset + column.first):
                said[position] += keys if cell_text(cell) else []
    return said


def _without_dashes(layout: Layout, rows: Sequence[Row], numbers: Sequence[int]) -> tuple[list[Row], list[int]]:
    """A dash in a cross table clears that figure, and a row with no other goes."""
    table, figure = layout.table, layout.columns[-1].field.key
    first, second, _ = CROSSED[table.key]

    def place(name: str, other: str) -> tuple[str, str]:
        month = readings(other, month_only=True).get("dmy") if second == "month" else None
        return fold(name), str(month.replace(day=1)) if month else fold(other)

    dashes, kept = {place(*dash) for dash in layout.dashes}, []
    places = [place(*(spell(table.field(key), row.get(key)) for key in (first, second))) for row in rows]
    if table.key == "lanes":  # which may have been turned round
        dashes |= {(other, name) for name, other in dashes - set(places)}
    for row, number, own in zip(rows, numbers, places, strict=True):
        if number or own not in dashes:
            kept.append((row, number))
        elif row.keys() - {first, second, figure}:
            kept.append(({key: cell for key, cell in row.items() if key != figure}, number))
    return [row for row, _ in kept], [number for _, number in kept]


def _twins(table: Table, old: Sequence[Row], new: Sequence[Row]) -> dict[Sequence[str], int]:
    """By its position, the place of the row that each new record repeats, or of the pending one that it answers."""

    def same(row: Row) -> frozenset[tuple[str, str]]:
        return frozenset((key, fold(spell(table.field(key), value))) for key, value in row.items())

    def subject(row: Row) -> frozenset[tuple[str, str]]:
        return same({key: row[key] for key in ("date", "order", "circuit", "from", "to") if key in row})

    twins: dict[Sequence[str], int] = {}
    blank = {"gate_in", "gate_out", "delivered"}.isdisjoint
    for key, pending in ((same, False), (subject, True)) if table.key in PILING_UP else ():
        free, taken = defaultdict(list), set(twins.values())
        for place, row in enumerate(old):
            if row and place not in taken and (not pending or (row.get("status") == "pending" and blank(row))):
                free[key(row)].append(place)
        for position, row in enumerate(new):
            if (str(position),) not in twins and free[key(row)]:
                twins[str(position),] = free[key(row)].pop(0)
    return twins


def identity(table: Table, row: Row) -> Sequence[str]:
    return tuple(fold(spell(table.field(key), row.get(key))) for key in (("key",) if table.keyed else table.unique))
