"""Reads what the user types or pastes. Unlike a file, it follows the user's own region, so nothing is asked."""

from typing import Any

from engine.exchange.reading.columns import Column, Layout
from engine.exchange.reading.values import ValueReader
from engine.exchange.sheets import Origin, Sheet
from engine.project.cells import Spelling, Unreadable, parse
from engine.project.editing import set_cells
from engine.project.fields import NUMERIC, Field, Table, Type
from engine.project.project import Project
from engine.project.schema import TABLES
from engine.text.messages import CellRef


def usual_answers(spelling: Spelling) -> dict[str, str]:
    return {"decimal": spelling.decimal or ".", "dates": spelling.date_order or "", "times": "clock"}


def typed_value(project: Project, table: Table, field: Field, text: str, spelling: Spelling) -> Any:
    """As `parse`, but a number may carry its unit, and is converted to the project's."""
    value = parse(field, text, spelling)
    if not isinstance(value, Unreadable) or field.type not in NUMERIC or not any(map(str.isalpha, text)):
        return value
    layout = Layout(Sheet("", [[text]], Origin.TEXT), table, columns=[Column(field, [text])])
    reader = ValueReader([layout], project, usual_answers(spelling))
    (read,) = reader.read(layout, layout.columns[0])
    # A project with no unit of its own has nothing to convert to, and 2 t would count as much as 2 kg.
    doubtful = reader.waiting or reader.converter.adopted or any(problem.blocking for problem in layout.problems)
    return value if doubtful else read


def or_typed(field: Field, value: Any, spelling: Spelling) -> Any:
    """What may be typed may be pasted, such as a date without its year."""
    return parse(field, value.text, spelling) if isinstance(value, Unreadable) and field.type not in NUMERIC else value


def with_typed_reading(project: Project, spelling: Spelling) -> Project:
    changes = [
        (CellRef(table, position, key), or_typed(TABLES[table].field(key), value, spelling))
        for table in project.tables
        for position, key, value in project.cells(table)
        if isinstance(value, Unreadable) and TABLES[table].field(key).type is Type.DATE
    ]
    return set_cells(project, changes)
