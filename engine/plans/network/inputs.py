"""What the network plan is made from."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from engine.plans.lanes import Lane
from engine.plans.map import Point
from engine.text.messages import Message

# Quantities closer than this are equal.
TINY = 1e-4


class Warehouse(NamedTuple):
    capacity: float
    fixed_cost: float
    # "open", "closed", or empty for the plan to choose.
    status: str
    row: int


class Client(NamedTuple):
    demand: float
    pinned_to: str
    price: float | None
    row: int


class Source(NamedTuple):
    capacity: float
    price: float
    row: int


class Flow(NamedTuple):
    origin: str
    destination: str
    quantity: float


@dataclass(frozen=True)
class Network:
    deliveries: tuple[Flow, ...] = ()
    purchases: tuple[Flow, ...] = ()
    # Open though they send nothing, to reach the least number.
    idle: tuple[str, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.deliveries or self.idle)


@dataclass(frozen=True)
class NetworkInputs:
    warehouses: Mapping[str, Warehouse]
    # Only those with a demand.
    customers: Mapping[str, Client]
    # Empty without the second tier.
    suppliers: Mapping[str, Source]
    outbound: Mapping[tuple[str, str], Lane]
    inbound: Mapping[tuple[str, str], Lane]
    points: Mapping[str, Point | None]
    single_source: bool
    max_distance: float
    min_open: int
    max_open: float
    unit: str
    office: str
    saved: Network
    # How many of the project's customers have none, and are left out.
    without_demand: int = 0

    def opened(self, network: Network) -> list[str]:
        busy = {flow.origin for flow in network.deliveries} | set(network.idle)
        return [name for name, warehouse in self.warehouses.items() if name in busy or warehouse.status == "open"]

    def reaches(self, warehouse: str, customer: str) -> bool:
        lane = self.outbound.get((warehouse, customer))
        return lane is not None and (lane.km or 0.0) <= self.max_distance + 1e-9

    def why_unreachable(self, warehouse: str, customer: str) -> Message:
        lane, ends = self.outbound.get((warehouse, customer)), {"origin": warehouse, "destination": customer}
        return (
            Message("network.too_far", km=lane.km, most=self.max_distance, **ends)
            if lane
            else Message("network.no_lane", **ends)
        )

    def options(self, customer: str) -> list[str]:
        """The warehouses that may serve it, whatever their size."""
        pinned = self.customers[customer].pinned_to
        supplied = {warehouse for _, warehouse in self.inbound} if self.suppliers else self.warehouses
        return [
            name
            for name, warehouse in self.warehouses.items()
            if pinned in ("", name)
            and warehouse.status != "closed"
            and name in supplied
            and self.reaches(name, customer)
        ]
