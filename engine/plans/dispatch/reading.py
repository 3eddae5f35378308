"""Reads the dispatch plan's inputs from a project, and checks what only this plan cares about."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from engine.plans.day import (
    NOON,
    Attendance,
    LeftOut,
    days_orders,
    other_depots,
    planned_day,
    travelling_together,
    trucks_of_other_plans,
)
from engine.plans.dispatch.inputs import Bay, Break, DispatchInputs, Job, Load, Order, Vehicle, make_job
from engine.plans.dispatch.orders import OrderReader
from engine.plans.dispatch.priorities import inconsistencies, priority_problems, read_priorities
from engine.plans.leftovers import left_behind_warning
from engine.plans.omissions import blanks, no_rows
from engine.plans.shape import Reading
from engine.plans.trucks import read_trucks
from engine.plans.under_way import time_now
from engine.project.project import Project
from engine.project.validation import validate
from engine.text.messages import CellRef, Message, Problem, Refusal
from engine.text.names import fold

MOST_SLOTS, MOST_ORDERS = 300, 5000
LATEST_MINUTE = 72 * 60
# Five tonnes, in the units that say how much that is.
SMALL_ORDER = {"kg": 5000.0, "l": 5000.0, "lb": 11_000.0}


def read_inputs(project: Project) -> Reading[DispatchInputs]:
    problems = validate(project, ["dispatch"])
    for table in ("fleet", "bays", "products", "orders"):
        problems += no_rows(project, table, "dispatch", f"dispatch.no_{table}")
    if not any(problem.blocking for problem in problems):
        problems += [*priority_problems(project), *_time_problems(project)]
    if any(problem.blocking for problem in problems):
        return Reading(None, problems)
    day, priorities = planned_day(project, "dispatch"), read_priorities(project)
    now = time_now(project, "dispatch", day)
    saved = {i: row for i, row in project.filled_rows("saved_loads") if row.get("date") == day}
    started = [row for row in saved.values() if now is not None and row["start"] < now]
    begun, gone_out = ({fold(row[key]) for row in started} for key in ("order", "truck"))
    reader, orders, left_out = OrderReader(project, priorities), [], []
    for position, row, why in days_orders(project, "dispatch", day):
        # An order closed since it was loaded still has its truck on the road.
        if why and fold(row["id"]) not in begun:
            left_out.append(LeftOut("orders", row["id"], why))
            continue
        try:
            orders.append(reader.read(position, row))
        except Refusal as refusal:
            problems += [problem for problem in refusal.problems if problem not in problems[-200:]]
    if len(orders) > MOST_ORDERS:
        problems.append(Problem(Message("routes.too_many", most=MOST_ORDERS), CellRef("orders")))
    if any(problem.blocking for problem in problems):
        return Reading(None, problems)
    jobs, trucks = _group(project, orders), _read_vehicles(project, Attendance(project, day, now), gone_out)
    problems += blanks(project, "fleet", (vehicle.truck.row for vehicle in trucks.values()), "capacity", "unlimited")
    problems += blanks(project, "bays", dict(project.filled_rows("bays")), "capacity", "unlimited", even_if_all=True)
    problems += blanks(project, "orders", (order.row for order in orders), "quantity", "free")
    left_out += [LeftOut("fleet", name, away.why) for name, v in trucks.items() for away in v.away[:1] if not v.present]
    unit, small = project.setting("unit") or "", project.setting("combine_below")
    inputs = DispatchInputs(
        day=day,
        day_start=project.setting("day_start"),
        arrive_by=project.setting("arrive_by"),
        slot_minutes=project.setting("slot_minutes"),
        jobs={job.key: job for job in jobs if job.pickup_time is None},
        pickups=tuple(job for job in jobs if job.pickup_time is not None),
        trucks=trucks,
        bays=_read_bays(project),
        priorities=priorities,
        left_out=(*left_out, *trucks_of_other_plans(project, set(trucks))),
        combine_below=SMALL_ORDER.get(fold(unit), 5.0) if small is None else small,
        extra_stop_minutes=project.setting("extra_stop_minutes"),
        unit=unit,
        office=project.setting("title") or "",
        now=now,
        move_cost=project.setting("move_cost"),
    )
    problems += _oddities(project, inputs)
    if any(problem.blocking for problem in problems):
        return Reading(None, problems)
    job_of = {fold(order.id): job.key for job in inputs.jobs.values() for order in job.orders}
    names, loads = project.names("fleet"), {}
    for row in reversed(saved.values()):
        if key := job_of.get(fold(row["order"])):
            loads[key] = Load(
                key, names.get(fold(row["truck"])) or row["truck"], row["start"], row.get("pinned", False)
            )
    rows = tuple((position, job_of.get(fold(row["order"]))) for position, row in saved.items())
    return Reading(replace(inputs, saved=tuple(reversed(loads.values())), saved_rows=rows), problems)


def _group(project: Project, orders: Sequence[Order]) -> list[Job]:
    rows = project.rows("orders")
    ties = [
        [
            (key, fold(rows[order.row][key]), order.pickup_time)
            for key in ("delivery_note", "combined")
            if key in rows[order.row]
        ]
        for order in orders
    ]
    slot, extra = project.setting("slot_minutes"), project.setting("extra_stop_minutes")
    return [make_job([orders[index] for index in group], slot, extra) for group in travelling_together(ties)]


def _read_vehicles(project: Project, attendance: Attendance, gone_out: set[str]) -> dict[str, Vehicle]:
    depots, elsewhere = project.names("depots"), other_depots(project, "dispatch")
    vehicles = {}
    for name, truck in read_trucks(project, "dispatch", gone_out).items():
        row = project.rows("fleet")[truck.row]
        if (depot := fold(row.get("depot", ""))) not in elsewhere:
            hours = row.get("available_from", -math.inf), row.get("available_until", math.inf)
            capacity = row.get("capacity", math.inf)
            vehicles[name] = Vehicle(
                truck, row.get("carrier", ""), depots.get(depot, ""), capacity, *hours, attendance.away(truck)
            )
    return vehicles


def _read_bays(project: Project) -> dict[str, Bay]:
    breaks = [
        (fold(r.get("bay", "")), Break(r["from"], r["to"], r.get("reason", "")))
        for _, r in project.filled_rows("bay_breaks")
    ]
    return {
        row["name"]: Bay(
            row["name"], row.get("capacity", math.inf), tuple(b for bay, b in breaks if bay in ("", key)), position
        )
        for key, (position, row) in project.by_name("bays").items()
    }


def _time_problems(project: Project) -> Iterator[Problem]:
    if project.setting("arrive_by") <= project.setting("day_start"):
        yield Problem(
            Message("problem.not_later", first=project.setting("day_start")), project.locate("settings", "arrive_by")
        )
    for table, first, last in (("bay_breaks", "from", "to"), ("fleet", "available_from", "available_until")):
        for position, row in project.filled_rows(table):
            if first in row and last in row and row[last] <= row[first]:
                yield Problem(Message("problem.not_later", first=row[first]), CellRef(table, position, last))


def _oddities(project: Project, inputs: DispatchInputs) -> Iterator[Problem]:
    if inputs.slot(max(map(inputs.deadline, inputs.jobs.values()), default=inputs.arrive_by)) > MOST_SLOTS:
        yield Problem(Message("dispatch.too_many_slots", most=MOST_SLOTS), project.locate("settings", "slot_minutes"))
    for job in (*inputs.jobs.values(), *inputs.pickups):
        if max(job.to_arrive, job.pickup_time or 0) > LATEST_MINUTE:
            yield Problem(
                Message("dispatch.too_long", hours=LATEST_MINUTE // 60), CellRef("orders", job.orders[0].row, "id")
            )
            return
    if not inputs.jobs and not inputs.pickups:
        yield Problem(Message("dispatch.empty_day"), project.locate("settings", "day"), blocking=False)
    if any(order.points for job in inputs.jobs.values() for order in job.orders):
        yield from inconsistencies(inputs.priorities)
    yield from _pickup_warnings(inputs)
    yield from left_behind_warning(project, "dispatch", inputs.day)
    for position, row in project.filled_rows("bay_breaks"):
        if row["to"] <= inputs.day_start:
            message = Message("dispatch.break_too_early", start=inputs.day_start, afternoon=row["from"] + NOON)
            yield Problem(message, CellRef("bay_breaks", position, "from"), blocking=False)
    rows = project.rows("orders")
    notes = {fold(rows[o.row].get("delivery_note", "")) for job in inputs.jobs.values() for o in job.orders} - {""}
    for position, row, why in days_orders(project, "dispatch", inputs.day):
        if why and why.code == "left_out.unreleased" and fold(row.get("delivery_note", "")) in notes:
            message = Message("dispatch.note_split", note=row["delivery_note"])
            yield Problem(message, CellRef("orders", position, "released"), blocking=False)


def _pickup_warnings(inputs: DispatchInputs) -> Iterator[Problem]:
    held: Counter[tuple[str, int]] = Counter()
    for job in inputs.pickups:
        start, cell = job.pickup_time or 0.0, CellRef("orders", job.orders[0].row, "pickup_time")
        places = list(inputs.places_held(job, start))
        held.update(places)
        if full := next(((bay, slot) for bay, slot in places if held[bay, slot] > inputs.bays[bay].places), None):
            values = {"bay": full[0], "time": inputs.minute(full[1]), "places": inputs.bays[full[0]].places}
            yield Problem(Message("dispatch.pickups_overfill", **values), cell, blocking=False)
        for step in job.steps:
            if inputs.bays[step.bay].break_during(start + step.offset, start + step.offset + step.minutes):
                yield Problem(Message("dispatch.pickup_in_break", bay=step.bay), cell, blocking=False)
