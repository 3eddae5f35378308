"""Warns when the saved plans give one order or one truck two jobs at once, or pass over another plan's hours."""

import math
from collections import defaultdict
from collections.abc import Iterator

from engine.plans.dispatch.inputs import DispatchInputs
from engine.plans.routes.evaluation import driven_days
from engine.plans.routes.inputs import RouteInputs
from engine.plans.trips.inputs import TripInputs
from engine.plans.trips.period import days_between
from engine.project.project import Project, Row
from engine.text.messages import CellRef, Message, Problem
from engine.text.names import fold


def clashes(dispatch: DispatchInputs, routes: RouteInputs) -> Iterator[Problem]:
    if dispatch.day != routes.day:
        return
    loaded = {order.id for load in dispatch.saved for order in dispatch.jobs[load.job].orders}
    lines = (line for tour in routes.saved for stop in tour.stops for line in routes.drops[stop].lines)
    if twice := {line.order: line.row for line in lines if line.order in loaded}:
        yield Problem(
            Message("clash.orders", names=list(twice)), CellRef("orders", min(twice.values()), "plans"), False
        )
    days = driven_days(routes, routes.saved)
    busy = {
        load.truck: days[load.truck].vehicle.truck.row
        for load in dispatch.saved
        for trip in (days[load.truck].trips if load.truck in days else ())
        if trip.departure < load.start + dispatch.jobs[load.job].round_trip and load.start < trip.back
    }
    if busy:
        yield Problem(Message("clash.trucks", names=list(busy)), CellRef("fleet", min(busy.values()), "plans"), False)


def trips_over_days(project: Project, trips: TripInputs) -> Iterator[Problem]:
    """The calendar comes first, so the day's plans lose those trucks. They say so too, but only on that day's page."""
    working = project.days_planned("truck")
    hit = sorted(
        (day, trip.truck)
        for trip in (trips.saved if working else ())
        for day in days_between(trip.start, trips.end(trip))
        if day in working[fold(trip.truck)] and trip.truck in trips.trucks
    )
    if hit:
        names, days = sorted({truck for _, truck in hit}), sorted({day for day, _ in hit})
        cell = CellRef("fleet", trips.trucks[hit[0][1]].row, "plans")
        yield Problem(Message("clash.trips", names=names, days=days), cell, blocking=False)


def unheeded_hours(project: Project, dispatch: DispatchInputs) -> Iterator[Problem]:
    """Customers' hours and shifts are rules of Routes alone, though they stand in tables that Dispatch shares."""
    customers, found = project.by_name("customers"), defaultdict[tuple[str, str], dict[str, int]](dict)
    for load in dispatch.saved:
        job, vehicle = dispatch.jobs[load.job], dispatch.trucks.get(load.truck)
        for order in job.orders:
            opens, closes = _hours(customers[fold(order.customer)][1], "opens", "closes")
            if opens <= closes < load.start + job.to_arrive:
                found["orders", "deadline"][order.id] = order.row
        if vehicle:
            start, end = _hours(project.rows("fleet")[vehicle.truck.row], "shift_start", "shift_end")
            if load.start < start or load.start + job.round_trip > end:
                column = "available_from" if load.start < start else "available_until"
                found["fleet", column][load.truck] = vehicle.truck.row
    for (table, column), rows in found.items():
        message = Message("clash.hours" if table == "orders" else "clash.shifts", names=list(rows))
        yield Problem(message, CellRef(table, min(rows.values()), column), blocking=False)


def _hours(row: Row, first: str, last: str) -> tuple[float, float]:
    start, end = row.get(first), row.get(last)
    return start if isinstance(start, float) else -math.inf, end if isinstance(end, float) else math.inf
