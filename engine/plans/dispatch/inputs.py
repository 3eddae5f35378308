"""What the dispatch plan is made from. Times are minutes after midnight."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from functools import cached_property
from typing import NamedTuple

from engine.plans.day import Away, LeftOut
from engine.plans.dispatch.priorities import Points, Priorities
from engine.plans.trucks import Truck

# Minutes and quantities closer than this are equal.
TINY = 1e-6


@dataclass(frozen=True)
class Order:
    id: str
    customer: str
    zone: str
    product: str
    quantity: float
    body: str
    permit: str
    bay: str
    depot: str
    load_minutes: float
    # The part of `load_minutes` paid once for each product in a load.
    set_up_minutes: float
    travel_minutes: float
    deadline: float | None
    pickup_time: float | None
    benefit: float
    # None when the benefit was typed.
    points: Points | None
    combinable: bool
    combined: str
    row: int
    # One way, where the distances tell.
    km: float | None = None


class Step(NamedTuple):
    """A job's time at one bay, counted from the job's start."""

    bay: str
    offset: float
    minutes: float


@dataclass(frozen=True)
class Job:
    """The orders that travel together on one truck."""

    orders: tuple[Order, ...]
    steps: tuple[Step, ...]
    travel: float

    @property
    def key(self) -> str:
        return self.orders[0].id

    @property
    def label(self) -> str:
        return " + ".join(order.id for order in self.orders)

    @property
    def pickup_time(self) -> float | None:
        return self.orders[0].pickup_time

    @cached_property
    def loading(self) -> float:
        return self.steps[-1].offset + self.steps[-1].minutes

    @property
    def to_arrive(self) -> float:
        return self.loading + self.travel

    @property
    def round_trip(self) -> float:
        return 2 * self.to_arrive

    @cached_property
    def quantity(self) -> float:
        return sum(order.quantity for order in self.orders)

    @cached_property
    def benefit(self) -> float:
        return sum(order.benefit for order in self.orders)

    @property
    def body(self) -> str:
        return self.orders[0].body

    @cached_property
    def permits(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(order.permit for order in self.orders if order.permit))

    @cached_property
    def depots(self) -> frozenset[str]:
        return frozenset(order.depot for order in self.orders if order.depot)

    @property
    def tank(self) -> str:
        """The product that ties a tanker for the day; empty for dry freight."""
        return self.orders[0].product if self.body == "tanker" else ""

    @cached_property
    def mixable(self) -> bool:
        return all(o.body == self.body and (not self.tank or o.product == self.tank) for o in self.orders)


@dataclass(frozen=True)
class Vehicle:
    truck: Truck
    carrier: str
    depot: str
    capacity: float
    available_from: float
    available_until: float
    away: tuple[Away, ...]

    @property
    def present(self) -> bool:
        return not any(away.all_day for away in self.away)

    def away_at(self, minute: float) -> Away | None:
        return next((away for away in self.away if away.start <= minute < away.end), None)


class Break(NamedTuple):
    start: float
    end: float
    reason: str


class Bay(NamedTuple):
    name: str
    places: float
    breaks: tuple[Break, ...]
    row: int

    def break_during(self, start: float, end: float) -> Break | None:
        return next((pause for pause in self.breaks if pause.start < end - TINY and start < pause.end - TINY), None)


class Load(NamedTuple):
    job: str
    truck: str
    start: float
    pinned: bool = False


Schedule = tuple[Load, ...]


@dataclass(frozen=True)
class DispatchInputs:
    day: date | None
    day_start: float
    arrive_by: float
    slot_minutes: int
    # What we deliver, by key, and what customers fetch.
    jobs: Mapping[str, Job]
    pickups: tuple[Job, ...]
    trucks: Mapping[str, Vehicle]
    bays: Mapping[str, Bay]
    priorities: Priorities
    left_out: tuple[LeftOut, ...]
    combine_below: float
    extra_stop_minutes: float
    unit: str
    office: str
    # Set once the day is under way.
    now: float | None = None
    move_cost: float | None = None
    saved: Schedule = ()
    # The day's rows in `saved_loads`, each with the key of its job, if it still has one.
    saved_rows: tuple[tuple[int, str | None], ...] = ()

    def deadline(self, job: Job) -> float:
        return min(self.arrive_by if order.deadline is None else order.deadline for order in job.orders)

    def slack(self, load: Load) -> float:
        job = self.jobs[load.job]
        deadlines = (self.arrive_by if order.deadline is None else order.deadline for order in job.orders)
        return sum(deadline - load.start - job.to_arrive for deadline in deadlines)

    def minute(self, slot: int) -> float:
        return self.day_start + slot * self.slot_minutes

    def slot(self, minute: float) -> int:
        return math.floor((minute - self.day_start) / self.slot_minutes + TINY)

    def slots(self, start: float, minutes: float) -> range:
        """Every slot that this time touches."""
        return range(self.slot(start), math.ceil((start + minutes - self.day_start) / self.slot_minutes - TINY))

    def places_held(self, job: Job, start: float) -> Iterator[tuple[str, int]]:
        return ((step.bay, slot) for step in job.steps for slot in self.slots(start + step.offset, step.minutes))

    def has_started(self, load: Load) -> bool:
        return self.now is not None and load.start < self.now

    def afresh(self) -> "DispatchInputs":
        return replace(self, saved=tuple(load for load in self.saved if load.pinned or self.has_started(load)))


def make_job(orders: Sequence[Order], slot_minutes: int, extra_stop_minutes: float) -> Job:
    """Several bays are visited in turn, each from a slot boundary. Several customers add a stop each."""
    minutes: dict[str, float] = {}
    set_up = set()
    for order in orders:
        repeated = order.set_up_minutes if order.product in set_up else 0.0
        minutes[order.bay] = minutes.get(order.bay, 0.0) + order.load_minutes - repeated
        set_up.add(order.product)
    steps, offset = [], 0.0
    for bay, length in minutes.items():
        steps.append(Step(bay, offset, length))
        offset += math.ceil(length / slot_minutes - TINY) * slot_minutes
    stops = len({order.customer for order in orders})
    travel = max(order.travel_minutes for order in orders) + (stops - 1) * extra_stop_minutes
    return Job(tuple(orders), tuple(steps), travel)
