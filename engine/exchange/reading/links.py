"""Joins what one sheet says about the rows of another."""

from collections.abc import Sequence

from engine.exchange.reading.columns import Layout
from engine.exchange.reading.headings import match
from engine.project.fields import PLACE_TABLES
from engine.project.project import Project, Row
from engine.project.schema import TABLES
from engine.text.messages import Message
from engine.text.names import fold


def other_names(project: Project, tables: Sequence[str]) -> dict[str, str]:
    """Names by the folded codes or plates that their rows also carry, in a column of the office's own."""
    found: dict[str, set[str]] = {}
    for table in map(TABLES.__getitem__, tables):
        for field in project.columns(table.key):
            heading = None if field.key in table.by_key else match(table, field.key)
            for row in project.rows(table.key) if heading and heading.field.key == table.name_field else ():
                if field.key in row and table.name_field in row:
                    found.setdefault(fold(row[field.key]), set()).add(row[table.name_field or ""])
    return {code: names.pop() for code, names in found.items() if len(names) == 1}


def with_codes_resolved(imported: Project, known: Project) -> Project:
    """An order may name its customer by the customer's code. `known` has the tables that are referred to."""
    for key in imported.tables:
        for field in (field for field in TABLES[key].fields if field.refers_to):
            if codes := other_names(known, field.refers_to):
                names = known.names(*field.refers_to)
                rows = (
                    {**row, field.key: codes[code]}
                    if (code := fold(row.get(field.key, ""))) in codes and code not in names
                    else row
                    for row in imported.rows(key)
                )
                imported = imported.with_rows(key, rows)
    return imported


def with_coordinates(imported: Project, known: Project, layout: Layout, rows: Sequence[Row]) -> Project:
    codes = other_names(known, PLACE_TABLES)
    names = known.names(*PLACE_TABLES)
    given: dict[str, Row] = {}
    for row in rows:
        name = fold(row.get("name", ""))
        name = name if name in names else fold(codes.get(name, name))
        position = {key: value for key, value in row.items() if key in layout.table.by_key and key != "name"}
        if given.setdefault(name, position) != position:
            layout.refuse(Message("import.two_positions", name=row.get("name", "")))
    if strangers := [name for name in given if name not in names]:
        layout.warn(Message("import.unknown_places", names=strangers))
    for table in PLACE_TABLES:
        if any(name in given for name in known.names(table)):
            imported = imported.with_rows(
                table,
                ({**row, **given.get(fold(row["name"]), {})} if "name" in row else row for row in known.rows(table)),
            )
    return imported


def with_lanes_turned(rows: list[Row], known: Project) -> list[Row]:
    """A cross table may have the customers down the side, but goods go from suppliers to depots to customers."""
    stages = {
        name: stage for stage, table in enumerate(("suppliers", "depots", "customers")) for name in known.names(table)
    }
    steps = [
        stages[b] - stages[a]
        for row in rows
        if (a := fold(row.get("from", ""))) in stages and (b := fold(row.get("to", ""))) in stages
    ]
    if sum(steps) >= 0:
        return rows
    return [{{"from": "to", "to": "from"}.get(key, key): value for key, value in row.items()} for row in rows]
