"""What the trips plan is made from."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from functools import cached_property
from typing import NamedTuple

from engine.plans.trips.period import Period, monday_of
from engine.plans.trucks import Truck
from engine.text.messages import CellRef


class Rates(NamedTuple):
    fuel_price: float
    km_per_fuel_unit: float | None
    wage_per_km: float
    handling: float


class TripCost(NamedTuple):
    fuel: float = 0.0
    wages: float = 0.0
    handling: float = 0.0
    tolls: float = 0.0
    agreed: float = 0.0

    @property
    def total(self) -> float:
        return sum(self)


class Kind(NamedTuple):
    """All that the calendar needs to know of a circuit: circuits of one kind can swap places on it."""

    days: int
    permit: str
    body: str


@dataclass(frozen=True)
class Circuit:
    code: str
    depot: str
    customer: str
    km: float
    days: int
    tolls: float
    agreed_cost: float | None
    permit: str
    body: str
    path: str
    km_estimated: bool
    row: int

    @property
    def kind(self) -> Kind:
        return Kind(self.days, self.permit, self.body)

    def cost(self, rates: Rates) -> TripCost:
        if self.agreed_cost is not None:
            return TripCost(agreed=self.agreed_cost)
        fuel = self.km / rates.km_per_fuel_unit * rates.fuel_price if rates.km_per_fuel_unit else 0.0
        return TripCost(fuel, self.km * rates.wage_per_km, rates.handling, self.tolls)


@dataclass(frozen=True)
class Limit:
    """A bound on the trips of `circuits`: over the period, or in each week for `weekly_min`."""

    rule: str  # depot_max, customer_min, circuit_min, circuit_max or weekly_min
    subject: str
    value: int = field(compare=False)
    circuits: tuple[str, ...] = field(compare=False)
    cell: CellRef = field(compare=False)

    @property
    def is_maximum(self) -> bool:
        return self.rule.endswith("_max")

    @property
    def loosening(self) -> int:
        return 1 if self.is_maximum else -1


class Trip(NamedTuple):
    truck: str
    circuit: str
    start: date
    pinned: bool = False


Calendar = tuple[Trip, ...]


@dataclass(frozen=True)
class TripInputs:
    period: Period
    trucks: Mapping[str, Truck]
    circuits: Mapping[str, Circuit]
    rates: Rates
    limits: tuple[Limit, ...]
    # The project's trips for this period, and the same with their rows in `saved_trips`.
    saved: Calendar = ()
    saved_rows: tuple[tuple[int, Trip], ...] = ()
    keep_before: date | None = None
    office: str = ""

    @cached_property
    def costs(self) -> dict[str, float]:
        return {code: circuit.cost(self.rates).total for code, circuit in self.circuits.items()}

    @cached_property
    def kinds(self) -> list[Kind]:
        return list(dict.fromkeys(circuit.kind for circuit in self.circuits.values()))

    def length(self, trip: Trip) -> int:
        """A trip whose circuit is gone is shown as one day long."""
        return self.circuits[trip.circuit].days if trip.circuit in self.circuits else 1

    def end(self, trip: Trip) -> date:
        return trip.start + timedelta(self.length(trip) - 1)

    def km(self, trip: Trip) -> float:
        return self.circuits[trip.circuit].km if trip.circuit in self.circuits else 0.0

    def afresh(self) -> "TripInputs":
        """The same inputs, remembering only the pinned trips."""
        return replace(self, saved=tuple(trip for trip in self.saved if trip.pinned), keep_before=None)

    def could_start(self, truck: Truck, kind: Kind, start: date) -> bool:
        """Whether the rules let this truck set out on that day, if it had nothing else to do."""
        days = [start + timedelta(offset) for offset in range(kind.days)]
        return (
            start not in self.period.holidays
            and kind.body in ("", truck.body)
            and truck.holds(kind.permit, days[-1])
            and all(self.period.is_open(day) and not truck.absence_on(day) for day in days)
        )

    def due_weeks(self, code: str) -> list[date]:
        """The Mondays of the weeks in which a circuit's weekly minimum holds."""
        kind = self.circuits[code].kind
        if kind not in self._due_weeks:
            starts = [d for d in self.period.days if self.period.is_open(d)]
            possible = (d for d in starts if any(self.could_start(t, kind, d) for t in self.trucks.values()))
            self._due_weeks[kind] = sorted({monday_of(day) for day in possible})
        return self._due_weeks[kind]

    @cached_property
    def _due_weeks(self) -> dict[Kind, list[date]]:
        return {}
