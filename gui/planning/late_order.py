"""The form for an order that comes after the day was planned, in Dispatch and Routes alike."""

from collections.abc import Mapping
from typing import Any

from engine.exchange.sheets import Loaded, describe
from engine.project.project import Project
from engine.project.schema import TABLES, serves
from engine.text.messages import Message
from gui.editors.row_form import RowForm
from gui.planning.session import PlanSession

ORDERS = TABLES["orders"]
OPTIONAL = ("volume", "load_minutes", "travel_minutes", "benefit", "deadline")


def order_form(session: PlanSession) -> RowForm:
    document, form = session.document, RowForm(session.document)
    for key in ("id", "customer", *(["product"] if document.project.rows("products") else []), "quantity"):
        form.add(ORDERS.by_key[key])
    for field in (ORDERS.by_key[key] for key in OPTIONAL):
        if serves(ORDERS, field, [session.planner.kind]) and (
            field.key != "volume" or field in document.project.columns("orders")
        ):
            form.add(field, required=False, hint=document.voice("gantt.optional") if field.key != "volume" else "")
    return form


def with_order(session: PlanSession, values: Mapping[str, Any]) -> tuple[Project, Message]:
    """The project with the order added on the day being planned, and the name of that step."""
    project, day = session.document.project, session.inputs.day
    row = {key: value for key, value in values.items() if key in ORDERS.by_key} | ({"date": day} if day else {})
    return project.with_rows("orders", [*project.rows("orders"), row]), Message("step.late_order", order=row["id"])


def complaint_about(session: PlanSession, form: RowForm, project: Project) -> str:
    """Why the plan could not read `project`, which has the form's change in it."""
    voice, errors = session.document.voice, [p for p in session.planner.read(project).problems if p.blocking]
    cell = errors[0].cell if errors else None
    if cell and cell.column in form.widgets and cell.column not in form.values():
        form.widgets[cell.column].setFocus()
        return voice("gantt.type_it", name=ORDERS.field(cell.column).label)
    if cell and cell.column in form.widgets:
        return f"{voice.say(TABLES[cell.table].field(cell.column).label)}: {voice.say(errors[0].message)}"
    return describe(errors[0], Loaded(project), voice) if errors else ""
