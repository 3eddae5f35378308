"""The day that Dispatch and Routes plan: its orders, and the trucks that are away."""

import math
from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date, timedelta
from typing import Any, NamedTuple

from engine.plans.report import Column, Keyword, ResultTable, Style, column
from engine.plans.trucks import Truck, read_absences
from engine.plans.under_way import CLOCK_KEYS, with_time_now
from engine.project.editing import delete_rows
from engine.project.project import Project, Row
from engine.project.schema import DECISIONS
from engine.text.messages import Message
from engine.text.names import fold

NOON = 12 * 60


class LeftOut(NamedTuple):
    """An order or a truck that the plan does not consider."""

    table: str
    name: str
    why: Message


class Away(NamedTuple):
    """Minutes of the day in which a truck starts nothing."""

    start: float
    end: float
    why: Message

    @property
    def all_day(self) -> bool:
        return self.start == -math.inf and self.end == math.inf


def planned_day(project: Project, plan: str) -> date | None:
    rows = (
        row for _, row in project.filled_rows("orders", plan) if row.get("released", True) and not row.get("closed")
    )
    day: date | None = project.setting("day")
    return day or min((row["date"] for row in rows if "date" in row), default=None)


def with_day(project: Project, day: date) -> Project:
    """A plan that had no date takes this one. Any other stays with its own day."""
    moved = project.with_setting("day", day)
    for kind in ("dispatch", "routes") if moved != project else ():
        state, table = project.plans.get(kind), DECISIONS[kind]
        old, (now, its_day) = planned_day(project, kind), map(project.setting, CLOCK_KEYS[kind])
        if now is not None and its_day is None:  # or it would be the time of every day to come
            moved = with_time_now(moved, kind, old or day, now)
        if state and old is None:
            moved = moved.with_rows(table, ({"date": day, **row} if row else row for row in project.rows(table)))
            current = replace(state, fingerprint=moved.fingerprint(kind))
            moved = moved.with_plan(kind, current if project.is_current(kind) else state)
        else:
            moved = moved.with_plan(kind, None)
    return moved


def other_depots(project: Project, plan: str) -> set[str]:
    """The folded names of the depots that do not take part."""
    return project.names("depots").keys() - {fold(row["name"]) for _, row in project.filled_rows("depots", plan)}


def days_orders(project: Project, plan: str, day: date | None) -> Iterator[tuple[int, Row, Message | None]]:
    """The day's orders, each with the reason for leaving it out, if there is one."""
    taking_part, elsewhere = dict(project.filled_rows("orders", plan)), other_depots(project, plan)
    for position, row in project.filled_rows("orders"):
        if row.get("date", day) != day and day is not None:
            continue
        if row.get("closed"):
            yield position, row, Message("left_out.closed")
        elif position not in taking_part or fold(row.get("depot", "")) in elsewhere:
            yield position, row, Message("left_out.other_plan")
        else:
            yield position, row, None if row.get("released", True) else Message("left_out.unreleased")


class Attendance:
    def __init__(self, project: Project, day: date | None, now: float | None) -> None:
        self._day, self._now = day, now
        self._closures = read_absences(project)[""]
        lengths = {fold(row.get("code", "")): row.get("days") for row in project.rows("circuits")}
        self._trips = {
            fold(row.get("truck", "")): row["circuit"]
            for row in project.rows("saved_trips")
            if day and isinstance(start := row.get("start"), date)
            if isinstance(days := lengths.get(fold(row.get("circuit", "?"))), int)
            and timedelta() <= day - start < timedelta(min(days, 999))
        }

    def away(self, truck: Truck) -> tuple[Away, ...]:
        day, found = self._day, []
        if circuit := self._trips.get(fold(truck.name)):
            found.append(Away(-math.inf, math.inf, Message("left_out.on_trip", circuit=circuit)))
        for absence in (*truck.absences, *self._closures):
            if day and absence.first <= day <= absence.last:
                start = absence.from_time if day == absence.first and absence.from_time is not None else -math.inf
                end = absence.to_time if day == absence.last and absence.to_time is not None else math.inf
                why = Message("left_out.absent_for" if absence.reason else "board.absent", reason=absence.reason)
                found.append(Away(start, end, why))
        if truck.withdrawn:
            found.append(Away(self._now or 0.0, math.inf, Message("left_out.unavailable")))
        return tuple(found)


def trucks_of_other_plans(project: Project, used: set[str]) -> Iterator[LeftOut]:
    for _, row in project.filled_rows("fleet"):
        if row["name"] not in used:
            why = "other_plan" if row.get("available", True) else "unavailable"
            yield LeftOut("fleet", row["name"], Message(f"left_out.{why}"))


def travelling_together(ties: Sequence[Sequence[Hashable]]) -> list[list[int]]:
    """Groups the positions that share a tie, directly or through others."""
    leader = list(range(len(ties)))

    def find(position: int) -> int:
        while leader[position] != position:
            position = leader[position]
        return position

    first_with: dict[Hashable, int] = {}
    for position, own in enumerate(ties):
        for tie in own:
            earlier, later = sorted((find(first_with.setdefault(tie, position)), find(position)))
            leader[later] = earlier
    groups: dict[int, list[int]] = {}
    for position in range(len(ties)):
        groups.setdefault(find(position), []).append(position)
    return list(groups.values())


def left_out_table(left_out: Sequence[LeftOut]) -> ResultTable:
    rows = [
        {"table": Keyword(left.table, Message(f"left_out.{left.table}")), "name": left.name, "reason": left.why}
        for left in left_out
    ]
    return ResultTable(Message("table.left_out"), [column("table"), column("name"), column("reason")], rows)


def unserved_table(rows: Sequence[Mapping[str, Any]], *extra: Column) -> ResultTable:
    """A row's `job` names what to place in order to serve it."""
    what = [column("order"), column("customer"), column("product"), column("quantity", Style.NUMBER)]
    return ResultTable(
        Message("table.unserved"), [*what, *extra, column("cause"), column("reason"), column("remedy")], rows
    )


def replacing_day(
    project: Project, table: str, old: Sequence[tuple[int, object]], left_out: Sequence[LeftOut], new: Sequence[Row]
) -> Project:
    """`new` in place of the day's saved rows. An order closed since then keeps its row, as the record of the day."""
    closed = {fold(left.name) for left in left_out if left.why.code == "left_out.closed"}
    outdated = [position for position, _ in old if fold(project.rows(table)[position]["order"]) not in closed]
    filled = [{key: value for key, value in row.items() if value is not None} for row in new]
    return project.with_rows(table, [*delete_rows(project, table, outdated).rows(table), *filled])
