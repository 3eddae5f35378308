"""Sorts the saved trips into those that must stay, those that should, and those that cannot."""

from dataclasses import dataclass

from engine.plans.trips.evaluation import trip_fault
from engine.plans.trips.inputs import Calendar, Trip
from engine.plans.trips.timetable import Timetable
from engine.text.messages import Message


@dataclass(frozen=True)
class Groundwork:
    # Pinned, or setting out before `opening`.
    fixed: Calendar = ()
    movable: Calendar = ()
    # They cannot stay as they are. One that set out before `opening` may pass to a free truck, dates unchanged.
    displaced: Calendar = ()
    impossible_pins: tuple[tuple[Trip, Message], ...] = ()
    # The first day, counted from the period's start, on which a new trip may set out.
    opening: int = 0


def lay_groundwork(timetable: Timetable) -> Groundwork:
    inputs = timetable.inputs
    period = inputs.period
    opening = min(max(period.index(inputs.keep_before or period.first), 0), len(period.days))
    fixed: list[Trip] = []
    movable: list[Trip] = []
    displaced, impossible = [], []
    placed: dict[str, list[Trip]] = {}
    for trip in sorted(inputs.saved, key=lambda trip: (not trip.pinned, trip.start)):
        fault = trip_fault(inputs, trip)
        for other in () if fault else placed.get(trip.truck, ()):
            if timetable.days_of(other) & timetable.days_of(trip):
                fault = Message("fault.busy", circuit=other.circuit, until=inputs.end(other))
        if fault is None:
            placed.setdefault(trip.truck, []).append(trip)
            (fixed if trip.pinned or period.index(trip.start) < opening else movable).append(trip)
            continue
        if trip.pinned:
            impossible.append((trip, fault))
        if trip.circuit in inputs.circuits and trip.start >= period.first:
            displaced.append(trip)
    return Groundwork(tuple(fixed), tuple(movable), tuple(displaced), tuple(impossible), opening)
