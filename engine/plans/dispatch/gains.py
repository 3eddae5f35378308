"""What one more truck, one more bay place or a later deadline would gain, found by planning again."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date

from engine.plans.dispatch.evaluation import evaluate, total_benefit
from engine.plans.dispatch.groundwork import lay_groundwork
from engine.plans.dispatch.inputs import DispatchInputs, Schedule, Vehicle
from engine.plans.dispatch.reasons import explain_unserved, kind_of_truck
from engine.plans.dispatch.solving import most_benefit
from engine.plans.dispatch.yard import Yard
from engine.plans.shape import Analysed
from engine.plans.trucks import Truck
from engine.solving.aims import is_proved
from engine.solving.clock import Deadline
from engine.text.messages import Message
from engine.text.names import fold

LATER_MINUTES = (30, 60)
# No typed name can be the same.
HIRED = "\0hired"


@dataclass(frozen=True)
class Gain:
    """Unless `proved`, `points` is what a plan in hand gains over today's, and more may be possible."""

    change: str  # truck, bay or deadline
    label: Message
    points: float
    orders: int
    proved: bool


@dataclass(frozen=True)
class Gains:
    best: float
    gains: tuple[Gain, ...]


def analyse(inputs: DispatchInputs, schedule: Schedule, deadline: Deadline) -> Iterator[Analysed]:
    """First what fits into today's plan as it is, then each change solved in full while time lasts."""
    inputs = replace(inputs, saved=schedule).afresh()
    groundwork = lay_groundwork(inputs)
    if groundwork.conflicts:
        return
    found, bound = most_benefit(groundwork, deadline.share(0.3))
    candidates = [] if evaluate(inputs, schedule).breaches else [schedule]
    base = max(
        [*candidates, found or groundwork.yard.copy().filled()], key=lambda plan: round(total_benefit(inputs, plan), 6)
    )
    benefit = total_benefit(inputs, base)
    changes = list(_changes(inputs, base))

    def gain(index: int, plan: Schedule, *, proved: bool) -> Gain:
        orders = sum(len(inputs.jobs[load.job].orders) for load in plan) - sum(
            len(inputs.jobs[load.job].orders) for load in base
        )
        return Gain(*changes[index][:2], round(total_benefit(inputs, plan) - benefit, 6) + 0.0, orders, proved)

    plans = [Yard(changed, base).filled() for _, _, changed in changes]
    gains = [gain(index, plan, proved=len(plan) == len(inputs.jobs)) for index, plan in enumerate(plans)]
    open_ones = sorted((i for i, g in enumerate(gains) if not g.proved), key=lambda index: -gains[index].points)
    for done, index in enumerate(open_ones):
        yield Analysed(Gains(benefit, tuple(gains)), complete=False)
        if deadline.left < 1:
            break
        share = deadline.share(min(1.0, 3 / (len(open_ones) - done)))
        better, limit = most_benefit(lay_groundwork(changes[index][2]), share)
        plan = max(plans[index], better or (), key=lambda plan: round(total_benefit(inputs, plan), 6))
        gains[index] = gain(
            index, plan, proved=is_proved(benefit, bound) and is_proved(total_benefit(inputs, plan), limit)
        )
    yield Analysed(Gains(benefit, tuple(gains)), complete=True)


def with_truck(inputs: DispatchInputs, body: str, permits: tuple[str, ...], capacity: float) -> DispatchInputs:
    truck = Truck(HIRED, "", "", body, {fold(permit): date.max for permit in permits}, (), -1)
    return replace(inputs, trucks={**inputs.trucks, HIRED: Vehicle(truck, "", "", capacity, -math.inf, math.inf, ())})


def _changes(inputs: DispatchInputs, base: Schedule) -> Iterator[tuple[str, Message, DispatchInputs]]:
    for body, permits, capacity in _truck_kinds(inputs, base):
        size = "gain.truck" if capacity < math.inf else "gain.any_truck"
        label = Message(size, kind=kind_of_truck(body, permits), capacity=capacity, unit=inputs.unit)
        yield "truck", label, with_truck(inputs, body, permits, capacity)
    in_use = {step.bay for job in inputs.jobs.values() for step in job.steps}
    for name, bay in inputs.bays.items():
        if name in in_use and bay.places < math.inf:
            wider = {**inputs.bays, name: bay._replace(places=bay.places + 1)}
            yield "bay", Message("gain.bay", bay=name), replace(inputs, bays=wider)
    for minutes in LATER_MINUTES:
        later = inputs.arrive_by + minutes
        yield "deadline", Message("gain.deadline", time=later), replace(inputs, arrive_by=later)


def _truck_kinds(inputs: DispatchInputs, base: Schedule) -> list[tuple[str, tuple[str, ...], float]]:
    """The kinds in the fleet, and for each job that none of them can take, one that can."""
    needed = {fold(permit): permit for job in inputs.jobs.values() for permit in job.permits}
    kinds = [
        (v.truck.body, tuple(permit for key, permit in sorted(needed.items()) if key in v.truck.permits), v.capacity)
        for v in inputs.trucks.values()
    ]
    lacking = [u.job for u in explain_unserved(inputs, base) if u.cause in ("no_body", "no_permit", "too_large")]
    largest = max((v.capacity for v in inputs.trucks.values()), default=0.0)
    kinds += [(job.body, job.permits, max(largest, math.ceil(job.quantity))) for job in lacking]
    return sorted(set(kinds))
