"""Follows any shipments week by week: stock, cost, and the rules they break. It uses no solver."""

import math
from collections import defaultdict
from collections.abc import Iterator

from engine.plans.shape import Breach, Evaluation
from engine.plans.supply.inputs import TINY, Shipment, Shipments, SupplyInputs
from engine.text.messages import CellRef, Message

COST_PARTS = ("purchase", "inbound", "production", "transfer", "holding")


def carriage(inputs: SupplyInputs, shipment: Shipment, *, by_truck: bool) -> float:
    """Freight, loading and unloading."""
    lane, quantity = inputs.lanes[shipment[1:3]], shipment.quantity
    freight = (
        (lane.trucks(quantity) or 0) * (lane.cost_per_trip or 0.0)
        if by_truck and lane.by_truck
        else quantity * lane.freight
    )
    return freight + quantity * (lane.loading + lane.unloading)


class Ledger:
    """Each figure is by place and week."""

    def __init__(self, inputs: SupplyInputs, shipments: Shipments) -> None:
        self.inputs = inputs
        self.shipments = [shipment for shipment in shipments if shipment[1:3] in inputs.lanes]
        self.strays = [shipment for shipment in shipments if shipment[1:3] not in inputs.lanes]
        self.sold, self.bought, self.received, self.sent, self.stock = (
            defaultdict[tuple[str, int], float](float) for _ in range(5)
        )
        self.costs = {week: dict.fromkeys(COST_PARTS, 0.0) for week in inputs.weeks}
        for shipment in self.shipments:
            week, origin, destination, quantity, _ = shipment
            costs, buying = self.costs[week], origin in inputs.suppliers
            (self.sold if buying else self.sent)[origin, week] += quantity
            (self.bought if buying else self.received)[destination, week] += quantity
            costs["inbound" if buying else "transfer"] += carriage(inputs, shipment, by_truck=inputs.whole_trucks)
            if buying:
                costs["purchase"] += quantity * inputs.suppliers[origin].price[week - 1]
                costs["production"] += quantity * inputs.sites[destination].production_cost[week - 1]
        for name, site in inputs.sites.items():
            stock = site.initial_stock
            for week in inputs.weeks:
                key = name, week
                stock = self.stock[key] = (
                    round(stock + self.bought[key] + self.received[key] - self.sent[key] - site.demand[week - 1], 7)
                    + 0.0
                )
                self.costs[week]["holding"] += max(stock, 0.0) * site.holding_cost

    @property
    def total(self) -> float:
        return math.fsum(cost for week in self.costs.values() for cost in week.values())

    @property
    def billed(self) -> float:
        """The total once every truck started is paid in full."""
        inputs = self.inputs
        return self.total + sum(
            carriage(inputs, s, by_truck=True) - carriage(inputs, s, by_truck=inputs.whole_trucks)
            for s in self.shipments
        )

    def breaches(self) -> Iterator[Breach]:
        inputs = self.inputs
        for stray in self.strays:
            yield Breach(
                Message("network.no_lane", origin=stray.origin, destination=stray.destination), subjects=(stray,)
            )
        for week in inputs.weeks:
            gaps = [
                (
                    "oversold",
                    name,
                    self.sold[name, week] - s.capacity[week - 1],
                    CellRef("suppliers", s.row, "weekly_capacity"),
                )
                for name, s in inputs.suppliers.items()
            ]
            for name, site in inputs.sites.items():
                gaps += [
                    (code, name, gap, CellRef("depots", site.row, column))
                    for code, gap, column in (
                        ("overproduced", self.bought[name, week] - site.capacity[week - 1], "production_capacity"),
                        ("short", site.safety_stock - self.stock[name, week], "safety_stock"),
                        ("overfull", self.stock[name, week] - site.storage[week - 1], "storage_capacity"),
                    )
                ]
            for code, name, gap, cell in gaps:
                if gap > TINY:
                    yield Breach(Message(f"breach.{code}", name=name, week=week, amount=gap), cell, ((name, week),))


def evaluate(inputs: SupplyInputs, shipments: Shipments) -> Evaluation:
    ledger = Ledger(inputs, shipments)
    return Evaluation(ledger.total, tuple(ledger.breaches()))
