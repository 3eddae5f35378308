"""Scores any schedule and lists the rules it breaks. It uses no solver."""

import math
from collections import defaultdict
from collections.abc import Iterator
from datetime import date
from itertools import groupby

from engine.plans.dispatch.inputs import TINY, DispatchInputs, Job, Load, Schedule, Vehicle
from engine.plans.shape import Breach, Evaluation
from engine.project.tables.common import BODIES
from engine.text.messages import CellRef, Message


def evaluate(inputs: DispatchInputs, schedule: Schedule) -> Evaluation:
    """What has already started is fact, so it breaks no rule by itself."""
    breaches = [_breach(inputs, load, fault) for load in schedule if (fault := load_fault(inputs, load))]
    breaches += [*_clashes(inputs, schedule), *_overfull_bays(inputs, schedule)]
    open_breaches = (b for b in breaches if not all(isinstance(s, Load) and inputs.has_started(s) for s in b.subjects))
    return Evaluation(total_benefit(inputs, schedule), tuple(open_breaches))


def total_benefit(inputs: DispatchInputs, schedule: Schedule) -> float:
    return math.fsum(inputs.jobs[load.job].benefit for load in schedule)


def named(inputs: DispatchInputs, load: Load) -> Message:
    return Message("dispatch.load", order=inputs.jobs[load.job].label, truck=load.truck, start=load.start)


def unsuitability(inputs: DispatchInputs, vehicle: Vehicle, job: Job) -> Message | None:
    """Why this truck may not carry this job at any time."""
    if not job.mixable:
        return Message("load_fault.mixed")
    if vehicle.truck.body != job.body:
        return Message("fault.body", body=BODIES[job.body])
    if permit := next((p for p in job.permits if not vehicle.truck.holds(p, inputs.day or date.today())), None):
        return Message("load_fault.permit", permit=permit)
    if job.quantity > vehicle.capacity + TINY:
        return Message("load_fault.capacity", capacity=vehicle.capacity, quantity=job.quantity)
    return Message("load_fault.depot") if len(job.depots | ({vehicle.depot} - {""})) > 1 else None


def load_fault(inputs: DispatchInputs, load: Load) -> Message | None:
    """Why this load cannot be, whatever the other loads are."""
    job, vehicle, start = inputs.jobs[load.job], inputs.trucks.get(load.truck), load.start
    if vehicle is None:
        return Message("fault.no_truck")
    if unsuitable := unsuitability(inputs, vehicle, job):
        return unsuitable
    if start < inputs.day_start or abs(inputs.minute(inputs.slot(start)) - start) > TINY:
        return Message("load_fault.off_slot", minutes=inputs.slot_minutes, first=inputs.day_start)
    if start + job.to_arrive > inputs.deadline(job) + TINY:
        return Message("load_fault.late", arrival=start + job.to_arrive, deadline=inputs.deadline(job))
    if away := vehicle.away_at(start):
        return Message("load_fault.away", why=away.why)
    if start < vehicle.available_from:
        return Message("load_fault.early", time=vehicle.available_from)
    if start + job.round_trip > vehicle.available_until + TINY:
        return Message("load_fault.overtime", back=start + job.round_trip, time=vehicle.available_until)
    for step in job.steps:
        if pause := inputs.bays[step.bay].break_during(start + step.offset, start + step.offset + step.minutes):
            return Message("load_fault.break", bay=step.bay, first=pause.start, last=pause.end)
    return None


def _breach(inputs: DispatchInputs, load: Load, fault: Message, *others: Load) -> Breach:
    return Breach(Message("breach.trip", trip=named(inputs, load), fault=fault), subjects=(load, *others))


def _clashes(inputs: DispatchInputs, schedule: Schedule) -> Iterator[Breach]:
    by_truck = defaultdict(list)
    for load in sorted(schedule, key=lambda load: load.start):
        by_truck[load.truck].append(load)

    def back(load: Load) -> float:
        return load.start + inputs.jobs[load.job].round_trip

    for first, *rest in by_truck.values():
        out = first
        for load in rest:
            if load.start < back(out) - TINY:
                yield _breach(inputs, load, Message("load_fault.busy", order=out.job, back=back(out)), out)
            tanks = inputs.jobs[first.job].tank, inputs.jobs[load.job].tank
            if all(tanks) and tanks[0] != tanks[1]:
                yield _breach(inputs, load, Message("load_fault.tank", product=tanks[0]), first)
            out = max(out, load, key=back)


def _overfull_bays(inputs: DispatchInputs, schedule: Schedule) -> Iterator[Breach]:
    """Where pickups alone overfill a bay, that is a warning about the data, and no fault of the plan."""
    ours: dict[tuple[str, int], list[Load]] = defaultdict(list)
    for load in schedule:
        for place in inputs.places_held(inputs.jobs[load.job], load.start):
            ours[place].append(load)
    held = {place: len(loads) for place, loads in ours.items()}
    for job in inputs.pickups:
        for place in inputs.places_held(job, job.pickup_time or 0.0):
            held[place] = held.get(place, 0) + 1
    overfull = sorted(place for place in ours if held[place] > inputs.bays[place[0]].places)
    for (name, _), group in groupby(enumerate(overfull), lambda pair: (pair[1][0], pair[1][1] - pair[0])):
        places, bay = [place for _, place in group], inputs.bays[name]
        times = {"first": inputs.minute(places[0][1]), "last": inputs.minute(places[-1][1] + 1)}
        message = Message("breach.bay", bay=name, trucks=max(held[p] for p in places), places=bay.places, **times)
        loads = dict.fromkeys(load for place in places for load in ours[place])
        yield Breach(message, CellRef("bays", bay.row, "capacity"), tuple(loads))
