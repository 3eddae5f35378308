"""What the routes plan is made from. Times are minutes after midnight."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, fields, replace
from datetime import date
from functools import cached_property
from typing import NamedTuple

from engine.plans.day import Away, LeftOut
from engine.plans.trucks import Truck
from engine.project.distances import Matrices
from engine.project.tables.common import BODIES
from engine.text.messages import Message

# Minutes, km and quantities closer than this are equal.
TINY = 1e-6


class Line(NamedTuple):
    order: str
    product: str
    quantity: float
    volume: float
    row: int
    note: str = ""


@dataclass(frozen=True)
class Customer:
    name: str
    place: int
    zone: str
    address: str
    opens: float
    closes: float
    service_minutes: float
    unload_minutes_per_unit: float
    max_truck_capacity: float
    row: int

    @property
    def windows(self) -> list[tuple[float, float]]:
        """When service may start. Hours that cross midnight are the morning's and the evening's."""
        return (
            [(self.opens, self.closes)] if self.opens <= self.closes else [(0.0, self.closes), (self.opens, math.inf)]
        )


@dataclass(frozen=True)
class Drop:
    """What is delivered at one stop: an order, the lines of a note, or one part of an order too large for any truck."""

    lines: tuple[Line, ...]
    customer: Customer
    body: str
    permits: tuple[str, ...]
    depot: str
    part: int = 0
    parts: int = 1

    @property
    def key(self) -> str:
        return self.lines[0].order + (f"\n{self.part}" if self.part else "")

    @property
    def label(self) -> str:
        return " + ".join(line.order for line in self.lines) + (f" ({self.part}/{self.parts})" if self.part else "")

    @cached_property
    def quantity(self) -> float:
        return sum(line.quantity for line in self.lines)

    @cached_property
    def volume(self) -> float:
        return sum(line.volume for line in self.lines)

    @cached_property
    def minutes(self) -> float:
        return self.customer.service_minutes + self.customer.unload_minutes_per_unit * self.quantity


@dataclass(frozen=True)
class Vehicle:
    truck: Truck
    depot: str
    place: int
    capacity: float
    volume: float
    speed_kmh: float
    cost_per_km: float
    fixed_cost: float
    # The hours in which it may still drive: its shift, less what has passed and its absences.
    shift_start: float
    shift_end: float
    max_km: float
    max_trips: float
    reload_minutes: float
    away: tuple[Away, ...] = ()
    # Its crew is paid from `shift_start` however late it leaves, because it has been out already.
    clocked_in: bool = False

    @property
    def can_leave(self) -> bool:
        return self.max_trips > 0 and self.shift_start < self.shift_end

    @property
    def ends_in_absence(self) -> bool:
        return any(away.start <= self.shift_end < away.end for away in self.away)

    @cached_property
    def likeness(self) -> tuple[object, ...]:
        """The same for trucks that could swap their days."""
        own = (getattr(self, field.name) for field in fields(self) if field.name not in ("truck", "away"))
        return *own, self.truck.body, tuple(sorted(self.truck.permits.items()))


class Lunch(NamedTuple):
    """A fixed break. Taking it out of the clock leaves a day with no break in it, which is how routes are timed."""

    start: float = math.inf
    minutes: float = 0.0

    def earliest(self, real: float) -> float:
        return real if real <= self.start else max(self.start, real - self.minutes)

    def latest_start(self, real: float) -> float:
        """Work that is due to start during the break must start just before it."""
        return self.start - 0.01 if self.start <= real < self.start + self.minutes else self.earliest(real)

    def starting(self, working: float) -> float:
        return working + self.minutes * (working >= self.start - TINY)

    def ending(self, working: float) -> float:
        return working + self.minutes * (working > self.start + TINY)


class Tour(NamedTuple):
    """One trip: from the depot, through these drops, and back."""

    truck: str
    stops: tuple[str, ...]
    pinned: bool = False
    # The stops that must stay on this truck.
    held: frozenset[str] = frozenset()
    # When it left, if that was before the time now. Such a trip is a fact, and is held to no rule.
    left_at: float | None = None

    @property
    def has_left(self) -> bool:
        return self.left_at is not None


# A truck's tours are driven in the order in which they stand, with those that have left first.
Routes = tuple[Tour, ...]


@dataclass(frozen=True, eq=False)
class RouteInputs:
    day: date | None
    places: tuple[str, ...]
    # In km on a flat map; None for a place with no coordinates.
    points: tuple[tuple[float, float] | None, ...]
    roads: Matrices
    drops: Mapping[str, Drop]
    trucks: Mapping[str, Vehicle]
    crew_per_hour: float
    maintenance_per_hour: float
    lunch: Lunch
    keep_zones: bool
    balance_hours: bool
    left_out: tuple[LeftOut, ...]
    unit: str
    office: str
    now: float | None = None
    # A keyword of the setting `move_stops`.
    moving: str = "freely"
    saved: Routes = ()
    # The day's rows in `saved_stops`, each with the key of its drop, if it still has one.
    saved_rows: tuple[tuple[int, str | None], ...] = ()

    @property
    def day_start(self) -> float:
        return min((vehicle.shift_start for vehicle in self.trucks.values()), default=0.0)

    @property
    def hourly(self) -> float:
        return self.crew_per_hour + self.maintenance_per_hour

    def leg(self, vehicle: Vehicle, origin: int, destination: int) -> tuple[float, float]:
        """Km and minutes."""
        km, minutes = self.roads.km.item(origin, destination), self.roads.minutes.item(origin, destination)
        return km, 60 * km / vehicle.speed_kmh if math.isnan(minutes) else minutes

    def is_timed(self, vehicle: Vehicle) -> bool:
        """Whether its driving times are known."""
        return vehicle.speed_kmh < math.inf or not (self.roads.minutes != self.roads.minutes).any()

    def unsuitability(self, vehicle: Vehicle, drop: Drop) -> Message | None:
        """Why this truck may not make this stop, whatever its size and hours."""
        if drop.body not in ("", vehicle.truck.body):
            return Message("fault.body", body=BODIES[drop.body])
        if permit := next((p for p in drop.permits if not vehicle.truck.holds(p, self.day or date.today())), None):
            return Message("load_fault.permit", permit=permit)
        if drop.customer.max_truck_capacity < vehicle.capacity:
            return Message("stop_fault.too_big", customer=drop.customer.name, most=drop.customer.max_truck_capacity)
        return Message("load_fault.depot") if drop.depot not in ("", vehicle.depot) else None

    def suits(self, vehicle: Vehicle, drop: Drop) -> bool:
        fits = drop.quantity <= vehicle.capacity + TINY and drop.volume <= vehicle.volume + TINY
        return fits and not self.unsuitability(vehicle, drop)

    def can_take(self, vehicle: Vehicle, drop: Drop) -> bool:
        return vehicle.can_leave and self.suits(vehicle, drop)

    def anyone_takes(self, drop: Drop) -> bool:
        return any(self.can_take(vehicle, drop) for vehicle in self.trucks.values())

    def parts_of(self, drop: Drop) -> list[Drop]:
        keys = (f"{drop.lines[0].order}\n{part}" for part in range(1, drop.parts + 1))
        return [self.drops[key] for key in keys if key in self.drops] if drop.part else [drop]

    def afresh(self) -> "RouteInputs":
        kept = (
            t if t.pinned or t.has_left else t._replace(stops=tuple(s for s in t.stops if s in t.held))
            for t in self.saved
        )
        return replace(self, saved=tuple(tour for tour in kept if tour.stops))


def by_truck(routes: Routes) -> dict[str, list[Tour]]:
    days: dict[str, list[Tour]] = {}
    for tour in routes:
        days.setdefault(tour.truck, []).append(tour)
    return days
