"""Where a name is used, and renaming it everywhere."""

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace

from engine.project.cells import path_stops
from engine.project.editing import Change, delete_rows, set_cells
from engine.project.fields import PLACE_TABLES, Field, Type
from engine.project.project import Project
from engine.project.schema import TABLES
from engine.text.messages import CellRef, Problem
from engine.text.names import fold

# Where a lane's places belong, when only one plan uses the lanes.
LANE_ENDS = {
    ("network", "from"): "depots",
    ("network", "to"): "customers",
    ("supply", "from"): "suppliers",
    ("supply", "to"): "depots",
}


def uses_of_rows(project: Project, table: str, positions: Collection[int]) -> dict[str, list[CellRef]]:
    """For each name that would vanish with these rows, the cells that hold it."""
    remaining = delete_rows(project, table, positions)
    left = remaining.names(table)
    vanishing = {key: name for key, name in project.names(table).items() if key not in left}
    uses: dict[str, list[CellRef]] = {}
    for cell, field, value in _referring_cells(project, table) if vanishing else ():
        for key in dict.fromkeys(map(fold, _names_in(field, value))):
            if key in vanishing and key not in remaining.names(*(t for t in field.refers_to if t != table)):
                uses.setdefault(vanishing[key], []).append(cell)
    return uses


def rename(project: Project, table: str, position: int, new: str) -> Project:
    """Renames a row. The cells that named it follow, unless the old or the new name is another row's too."""
    column = TABLES[table].name_field
    old = project.rows(table)[position].get(column or "")
    changes: list[Change] = [(CellRef(table, position, column), new)]
    others = delete_rows(project, table, [position]).names(table)
    if old is None or fold(old) in others or fold(new) in others:
        return set_cells(project, changes)
    for cell in uses_of_rows(project, table, [position]).get(old, []):
        assert cell.row is not None and cell.column is not None
        names = _names_in(TABLES[cell.table].by_key[cell.column], project.rows(cell.table)[cell.row][cell.column])
        changes.append((cell, " > ".join(new if fold(name) == fold(old) else name for name in names)))
    renamed = set_cells(project, changes)
    if project.grid and table in PLACE_TABLES and fold(old) not in renamed.names(*PLACE_TABLES):
        renamed = replace(renamed, grid=project.grid.renamed(old, new))
    # A new name changes no decision, so a plan that was current stays current.
    for kind, state in project.plans.items():
        if project.is_current(kind):
            renamed = renamed.with_plan(kind, replace(state, fingerprint=renamed.fingerprint(kind)))
    return renamed


def missing_names(problems: Iterable[Problem], plans: Collection[str]) -> dict[str, list[str]]:
    """By table, the unknown names that can belong only there. One that looks like a misspelling is left to the user."""
    missing: dict[str, dict[str, str]] = {}
    for problem in problems:
        if (
            problem.message.code in ("problem.unknown_name", "problem.unknown_name_near")
            and (cell := problem.cell)
            and cell.column
        ):
            name, near = problem.message.values["name"], problem.message.values.get("near", "")
            tables = TABLES[cell.table].field(cell.column).refers_to
            if cell.table == "lanes" and len(users := TABLES["lanes"].plans.intersection(plans)) == 1:
                tables = (LANE_ENDS[min(users), cell.column],)
            # `Cliente 12` beside `Cliente 11` is another customer, however alike they look.
            if len(tables) == 1 and (not near or re.findall("[0-9]+", name) != re.findall("[0-9]+", near)):
                missing.setdefault(tables[0], {}).setdefault(fold(name), name)
    for name in missing.get("depots", {}):  # at both ends of lanes, so it lies between the other two
        for table in ("suppliers", "customers"):
            missing.get(table, {}).pop(name, None)
    return {table: list(names.values()) for table, names in missing.items() if names}


def with_names(project: Project, names: Mapping[str, Sequence[str]]) -> Project:
    for table, new in names.items():
        project = project.with_rows(table, [*project.rows(table), *({TABLES[table].unique[0]: name} for name in new)])
    return project


def _referring_cells(project: Project, table: str) -> Iterator[tuple[CellRef, Field, str]]:
    for other in TABLES.values():
        for field in other.fields:
            if table in field.refers_to:
                for position, row in project.filled_rows(other.key):
                    if field.key in row:
                        yield CellRef(other.key, position, field.key), field, row[field.key]


def _names_in(field: Field, value: str) -> list[str]:
    return path_stops(value) if field.type is Type.PATH else [value]
