"""What an import would take out of the project or hide in it, and which way of importing to suggest."""

from collections.abc import Iterator
from datetime import date

from engine.exchange.merging import Mode, identity, modes_for
from engine.exchange.reading.tables import Understood
from engine.exchange.sheets import cell_text
from engine.project.fields import Field, Table
from engine.project.project import Project, Row
from engine.project.schema import serves
from engine.text.messages import CellRef, Message, Problem


def suggested_mode(project: Project, understood: Understood, table: Table) -> Mode:
    """A file replaces its table, unless it tells only part of it: some of the columns, or other days' orders."""
    usual, new = modes_for(table)[0], understood.loaded.project.rows(table.key)
    if usual is not Mode.REPLACE or not table.unique or not new:
        return usual
    days = {row.get("date") for row in new}
    other_days = table.key == "orders" and any(
        isinstance(day := row.get("date"), date) and day not in days for row in project.rows(table.key)
    )
    return Mode.UPDATE if other_days or _emptied(project, understood, table) else usual


def losses(project: Project, understood: Understood, table: Table) -> Iterator[Problem]:
    """Of replacing the table."""
    if gone := _parted(project, understood, table)[1]:
        names = [" – ".join(str(row[key]) for key in table.unique if key in row) for row in gone]
        yield Problem(Message("importing.removes", count=len(names), names=names), CellRef(table.key), blocking=False)
    if emptied := _emptied(project, understood, table):
        message = Message("importing.empties", columns=[field.label for field in emptied])
        yield Problem(message, CellRef(table.key), blocking=False)


def hidden_columns(project: Project, understood: Understood) -> Iterator[Problem]:
    """`Capacity` may be read as a field of some plan that the project does not use, and so does not show."""
    plans = understood.loaded.project.setting("plans") or project.setting("plans")
    for layout in understood.layouts if plans else ():
        for column in layout.columns if layout.is_list and not layout.table.plans.isdisjoint(plans) else ():
            field, table = column.field, layout.table
            if field.key in table.by_key and not serves(table, field, plans) and any(map(cell_text, column.cells)):
                users = [Message(f"plan.{kind}") for kind in sorted(field.plans & table.plans)]
                message = Message("importing.hidden", heading=column.heading, field=field.label, plans=users)
                yield Problem(message, CellRef(table.key), blocking=False)


def _parted(project: Project, understood: Understood, table: Table) -> tuple[list[Row], list[Row]]:
    """The project's rows that the file has too, and those that it lacks."""
    new = {identity(table, row) for row in understood.loaded.project.rows(table.key)}
    rows = [row for _, row in project.filled_rows(table.key) if table.unique and table.unique[0] in row]
    shared = [row for row in rows if identity(table, row) in new]
    return shared, [row for row in rows if identity(table, row) not in new]


def _emptied(project: Project, understood: Understood, table: Table) -> list[Field]:
    layouts = (layout for layout in understood.layouts if layout.table is table)
    given = {key for layout in layouts for column in layout.columns for key in column.keys}
    given |= {field.key for field in understood.loaded.project.columns(table.key)}
    held = {key for row in _parted(project, understood, table)[0] for key in row}
    return [field for field in project.columns(table.key) if field.key in held - given]
