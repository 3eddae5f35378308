"""The orders that moving on to another day would lose, or would deliver twice."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from datetime import date

from engine.plans.day import days_orders
from engine.project.editing import set_cells
from engine.project.fields import DAILY
from engine.project.project import Project, Row
from engine.project.schema import DECISIONS
from engine.text.messages import CellRef, Message, Problem
from engine.text.names import fold


def unserved(project: Project, plan: str, also: date | None = None) -> dict[int, Row]:
    """By position, its open orders of days that it has planned, which neither plan carries even in part."""
    planned, carried = {also, *(row.get("date") for row in project.rows(DECISIONS[plan]))}, _days_carried(project)
    return {
        position: row
        for position, row, why in days_orders(project, plan, None)
        if not why and "date" in row and "pickup_time" not in row
        if row["date"] in planned and row["date"] not in carried[fold(row.get("id", ""))]
    }


def undated_and_served(project: Project, day: date) -> tuple[set[str], bool]:
    """The open orders with no date that go on `day`, and whether any has gone on another, as a standing order does."""
    carried = _days_carried(project)
    rows = (row for row in project.rows("orders") if "id" in row and "date" not in row and not row.get("closed"))
    served = {row["id"] for row in rows if day in carried[fold(row["id"])]}
    return served, any(len(carried[fold(order)]) > 1 for order in served)


def left_behind_warning(project: Project, plan: str, day: date | None) -> Iterator[Problem]:
    if day and (
        left := {position: row["id"] for position, row in unserved(project, plan).items() if row["date"] < day}
    ):
        message = Message("dispatch.left_behind", names=list(left.values()))
        yield Problem(message, CellRef("orders", min(left), "date"), blocking=False)


def with_date(project: Project, orders: Collection[str], day: date) -> Project:
    rows = (position for position, row in project.filled_rows("orders") if row.get("id") in orders)
    return set_cells(project, [(CellRef("orders", position, "date"), day) for position in rows])


def _days_carried(project: Project) -> dict[str, set[object]]:
    days = defaultdict(set)
    for row in (row for kind in DAILY for row in project.rows(DECISIONS[kind])):
        days[fold(row.get("order", ""))].add(row.get("date"))
    return days
