"""The orders that moving on to another day would lose, or would deliver twice."""

from collections.abc import Collection, Iterator
from datetime import date

from engine.plans.day import days_orders
from engine.project.editing import set_cells
from engine.project.project import Project
from engine.project.schema import DECISIONS
from engine.text.messages import CellRef, Message, Problem
from engine.text.names import fold


def days_with_a_plan(project: Project, plan: str) -> set[date]:
    return {row["date"] for row in project.rows(DECISIONS[plan]) if "date" in row}


def unserved(project: Project, plan: str, days: Collection[date]) -> dict[int, str]:
    """By position, its open orders of these days that neither plan carries even in part."""
    carried = project.days_planned("order")
    return {
        position: row["id"]
        for position, row, why in days_orders(project, plan, None)
        if not why and row.get("date") in days and "pickup_time" not in row
        if row["date"] not in carried[fold(row["id"])]
    }


def undated_and_served(project: Project, day: date) -> tuple[set[str], bool]:
    """The open orders with no date that go on `day`, and whether any has gone on another, as a standing order does."""
    carried = project.days_planned("order")
    rows = (row for row in project.rows("orders") if "id" in row and "date" not in row and not row.get("closed"))
    served = {row["id"] for row in rows if day in carried[fold(row["id"])]}
    return served, any(len(carried[fold(order)]) > 1 for order in served)


def left_behind_warning(project: Project, plan: str, day: date | None) -> Iterator[Problem]:
    earlier = {planned for planned in days_with_a_plan(project, plan) if day and planned < day}
    if earlier and (left := unserved(project, plan, earlier)):
        message = Message("dispatch.left_behind", names=list(left.values()))
        yield Problem(message, CellRef("orders", min(left), "date"), blocking=False)


def with_date(project: Project, orders: Collection[str], day: date) -> Project:
    rows = (position for position, row in project.filled_rows("orders") if row.get("id") in orders)
    return set_cells(project, [(CellRef("orders", position, "date"), day) for position in rows])
