"""What the supply plan is made from. Lists hold one figure for each week."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import NamedTuple

from engine.analysis.forecast import Forecast
from engine.plans.lanes import Lane
from engine.text.messages import Message

# Quantities closer than this are equal.
TINY = 1e-3


class Supplier(NamedTuple):
    capacity: Sequence[float]
    price: Sequence[float]
    row: int
    # Whether its capacity is that of its own row in every week.
    usual: bool


class Site(NamedTuple):
    capacity: Sequence[float]
    production_cost: Sequence[float]
    storage: Sequence[float]
    demand: Sequence[float]
    holding_cost: float
    initial_stock: float
    safety_stock: float
    row: int
    usual: bool


class Outlook(NamedTuple):
    """A depot's forecast. It is not `used` when the depot has demand rows of its own."""

    forecast: Forecast
    months: range
    overrides: Mapping[int, float]
    used: bool

    def quantity(self, month: int) -> float:
        return self.overrides.get(month, self.forecast.at(month))


class Shipment(NamedTuple):
    week: int
    origin: str
    destination: str
    quantity: float
    pinned: bool = False


Shipments = tuple[Shipment, ...]


@dataclass(frozen=True)
class SupplyInputs:
    weeks: range
    first_week: date | None
    suppliers: Mapping[str, Supplier]
    sites: Mapping[str, Site]
    lanes: Mapping[tuple[str, str], Lane]
    outlooks: Mapping[str, Outlook]
    whole_trucks: bool
    unit: str
    office: str
    saved: Shipments = ()
    saved_rows: tuple[int, ...] = ()

    def week_name(self, week: int) -> Message:
        if self.first_week is None:
            return Message("supply.week", week=week)
        return Message("supply.dated_week", week=week, day=self.first_week + timedelta(weeks=week - 1))

    def afresh(self) -> "SupplyInputs":
        return replace(self, saved=tuple(shipment for shipment in self.saved if shipment.pinned))
