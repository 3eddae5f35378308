"""The plan that the office really ran, read and priced just as a saved plan is."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any

from engine.plans.day import planned_day
from engine.plans.routes.saved_day import before_the_day
from engine.plans.shape import Planner
from engine.plans.under_way import with_time_now
from engine.project.project import Project, Row
from engine.project.schema import DECISIONS, TABLES
from engine.project.tables.practice import PRACTICE
from engine.project.validation import table_problems, unknown_names
from engine.review.comparison import Side
from engine.text.messages import CellRef, Message, Problem
from engine.text.names import fold


@dataclass(frozen=True)
class Compared:
    """A side is None when it does not exist or cannot be read. `problems` are those of the practice's own rows."""

    practice: Side | None
    plan: Side | None
    problems: Sequence[Problem] = ()


def is_daily(kind: str) -> bool:
    return "date" in PRACTICE[kind].by_key


def compare_with_practice(project: Project, planner: Planner[Any, Any], day: date | None = None) -> Compared:
    """Both are priced by today's data. `day` picks another day than the one being planned."""
    kind, table = planner.kind, PRACTICE[planner.kind]
    problems = table_problems(project, table)
    rows = dict(project.filled_rows(table.key))
    if is_daily(kind):
        today = _day_in_view(project, kind)
        day = day or today
        rows = {position: row for position, row in rows.items() if row.get("date", today) == day}
        project = _reopened(project, kind, day, list(rows.values()))
    inputs = planner.read(project).inputs
    plan = Side(Message("practice.plan"), planner, project, inputs) if inputs is not None else None
    plan = plan if plan and plan.exists else None
    for field in (field for field in table.fields if field.refers_to):
        problems += unknown_names(project, table, field, rows.items())
    if inputs is None or not rows or any(problem.blocking for problem in problems):
        return Compared(None, plan, problems)
    ran = _as_saved(project, kind, day, rows)
    inputs = planner.read(ran).inputs
    if inputs is None:
        return Compared(None, plan, problems)
    for position in sorted(planner.unused_rows(ran, inputs)):
        cell = CellRef(table.key, position, table.unique[0] if table.unique else "start")
        problems.append(
            Problem(Message(f"practice.unused_{'order' if is_daily(kind) else 'date'}"), cell, blocking=False)
        )
    problems += _parted_notes(project, table.key, rows) if is_daily(kind) else ()
    problems += [
        Problem(Message("practice.unused_supplier"), CellRef(table.key, position, "supplier"), blocking=False)
        for position, row in rows.items()
        if {"customer", "supplier"} <= row.keys()
    ]
    practice = Side(Message("practice.practice"), planner, ran, inputs)
    return Compared(practice if practice.plan else None, plan, problems)


def days_with_both(project: Project, kind: str) -> list[date]:
    today = _day_in_view(project, kind)
    ran = {row.get("date", today) for row in project.rows(PRACTICE[kind].key)}
    return sorted(
        day for day in ran & {row.get("date") for row in project.rows(DECISIONS[kind])} if isinstance(day, date)
    )


def copied_from_plan(project: Project, plan: Side) -> Project:
    """The plan's decisions as the practice of its day or period, to be changed where the office did otherwise."""
    kind = plan.planner.kind
    table, unused = PRACTICE[kind], plan.planner.unused_rows(plan.project, plan.inputs)
    saved = (row for position, row in plan.project.filled_rows(DECISIONS[kind]) if position not in unused)
    rows = [{key: value for key, value in row.items() if key in table.by_key} for row in saved]
    today = _day_in_view(project, kind) if is_daily(kind) else None
    others = [row for row in project.rows(table.key) if row.get("date", today) != today]
    return project.with_rows(table.key, [*others, *rows])


def _day_in_view(project: Project, kind: str) -> date | None:
    """The day being planned or, once every order is closed, the last that was."""
    planned = (day for row in project.rows(DECISIONS[kind]) if isinstance(day := row.get("date"), date))
    return planned_day(project, kind) or max(planned, default=None)


def _reopened(project: Project, kind: str, day: date | None, ran: Sequence[Row]) -> Project:
    """The day with its orders open again, and no load started. Routes keep the time now, which times their trips."""
    saved = (row for row in project.rows(DECISIONS[kind]) if row.get("date") == day)
    carried = {fold(row.get("order", "")) for row in (*ran, *saved)}
    orders = (_without(row, "closed") if fold(row.get("id", "")) in carried else row for row in project.rows("orders"))
    return with_time_now(project, "dispatch", None, None).with_rows("orders", orders).with_setting("day", day)


def _as_saved(project: Project, kind: str, day: date | None, rows: dict[int, Row]) -> Project:
    """The practice in place of the saved decisions, each row at its own position."""
    filled = {position: {**row, "date": day} if day else row for position, row in rows.items()}
    # A truck that ran was there, whatever has been decided about it since.
    ran = {fold(row["truck"]) for row in rows.values() if "truck" in row}
    fleet = (
        _without(row, "available", "plans") if fold(row.get("name", "")) in ran else row
        for row in project.rows("fleet")
    )
    project = project.with_rows("fleet", fleet)
    if kind == "routes":  # which would not price an absent truck at all
        project = before_the_day(project).with_rows("absences", []).with_rows("saved_trips", [])
        last: dict[str, tuple[int, int]] = {}
        for position, row in filled.items():
            trip, sequence = last.get(fold(row["truck"]), (1, 0))
            filled[position] = row = {"trip": trip, "sequence": sequence + 1, **row}
            last[fold(row["truck"])] = row["trip"], row["sequence"]
    elif kind == "network":
        demands = {key: row.get("demand", 0.0) for key, (_, row) in project.by_name("customers").items()}
        filled = {i: {"quantity": demands.get(fold(row.get("customer", "")), 0.0), **row} for i, row in filled.items()}
        # Forcing a warehouse open or shut is a choice about the new plan, and says nothing of what was run.
        for table, choice in (("depots", "status"), ("customers", "warehouse")):
            project = project.with_rows(table, (_without(row, choice) for row in project.rows(table)))
    known = TABLES[DECISIONS[kind]].by_key
    placed = ({k: v for k, v in filled.get(position, {}).items() if k in known} for position in range(max(filled) + 1))
    return project.with_rows(DECISIONS[kind], placed).with_plan(kind, None)


def _parted_notes(project: Project, table: str, rows: dict[int, Row]) -> Iterator[Problem]:
    notes = {fold(row.get("id", "")): row.get("delivery_note") or row.get("combined") for row in project.rows("orders")}
    first: dict[str, Row] = {}
    for position, row in rows.items():
        if note := notes.get(fold(row["order"])):
            other = first.setdefault(fold(note), row)
            if fold(other["truck"]) != fold(row["truck"]):
                message = Message("practice.parted", order=other["order"])
                yield Problem(message, CellRef(table, position, "truck"), blocking=False)


def _without(row: Row, *keys: str) -> Row:
    return {key: cell for key, cell in row.items() if key not in keys}
