"""Prices any calendar and lists the rules it breaks. It uses no solver."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date

from engine.plans.shape import Breach, Evaluation
from engine.plans.trips.inputs import Calendar, Limit, Trip, TripInputs
from engine.plans.trips.period import days_between, monday_of
from engine.project.tables.common import BODIES
from engine.text.messages import Message
from engine.text.names import fold


def evaluate(inputs: TripInputs, calendar: Calendar) -> Evaluation:
    faults = [(trip, fault) for trip in calendar if (fault := trip_fault(inputs, trip))]
    breaches = [Breach(Message("breach.trip", trip=named(trip), fault=f), subjects=(trip,)) for trip, f in faults]
    breaches += _overlaps(inputs, calendar)
    breaches += _broken_limits(inputs, calendar)
    return Evaluation(total_cost(inputs, calendar), tuple(breaches))


def total_cost(inputs: TripInputs, calendar: Calendar) -> float:
    return math.fsum(inputs.costs.get(trip.circuit, 0.0) for trip in calendar)


def named(trip: Trip) -> Message:
    return Message("trips.trip", circuit=trip.circuit, truck=trip.truck, start=trip.start)


def trip_fault(inputs: TripInputs, trip: Trip) -> Message | None:
    """Why this trip cannot be driven, whatever the other trips are."""
    truck, circuit, period = inputs.trucks.get(trip.truck), inputs.circuits.get(trip.circuit), inputs.period
    if truck is None:
        return Message("fault.no_truck")
    if circuit is None:
        return Message("fault.no_circuit")
    end = inputs.end(trip)
    if trip.start < period.first or end > period.last:
        return Message("fault.outside")
    if circuit.body not in ("", truck.body):
        return Message("fault.body", body=BODIES[circuit.body])
    if not truck.holds(circuit.permit, end):
        expires = truck.permits.get(fold(circuit.permit))
        return Message("fault.expired" if expires else "fault.permit", permit=circuit.permit, day=expires)
    for day in days_between(trip.start, end):
        if truck.absence_on(day):
            return Message("fault.absent", day=day)
        if not period.is_open(day):
            return Message("fault.closed" if day in period.closed else "fault.day_off", day=day)
    return Message("fault.holiday", name=period.holidays[trip.start]) if trip.start in period.holidays else None


def weekly_counts(inputs: TripInputs, calendar: Calendar, limit: Limit) -> dict[date, int]:
    """The departures that a weekly minimum counts, in each week in which it holds."""
    counts = Counter(monday_of(trip.start) for trip in calendar if trip.circuit == limit.subject)
    return {monday: counts[monday] for monday in inputs.due_weeks(limit.subject)}


def _overlaps(inputs: TripInputs, calendar: Calendar) -> Iterator[Breach]:
    by_truck = defaultdict(list)
    for trip in sorted(calendar, key=lambda trip: trip.start):
        by_truck[trip.truck].append(trip)
    for trips in by_truck.values():
        away = trips[0]
        for trip in trips[1:]:
            if trip.start <= inputs.end(away):
                fault = Message("fault.busy", circuit=away.circuit, until=inputs.end(away))
                yield Breach(Message("breach.trip", trip=named(trip), fault=fault), subjects=(trip, away))
            away = max(away, trip, key=inputs.end)


def _broken_limits(inputs: TripInputs, calendar: Calendar) -> Iterator[Breach]:
    counts = Counter(trip.circuit for trip in calendar)
    for limit in inputs.limits:
        if limit.rule == "weekly_min":
            found: dict[date, int] = weekly_counts(inputs, calendar, limit)
        else:
            found = {inputs.period.first: sum(counts[code] for code in limit.circuits)}
        for monday, used in found.items():
            if (gap := (used - limit.value) * limit.loosening) > 0:
                values = {"subject": limit.subject, "limit": limit.value, "used": used, "gap": gap, "monday": monday}
                yield Breach(Message(f"breach.{limit.rule}", **values), limit.cell, (limit,))
