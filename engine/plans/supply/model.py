"""The weeks of supply as a linear program, with whole trucks if asked. See docs/network-supply-model.md."""

import math
from collections import defaultdict
from collections.abc import Sequence

from engine.plans.lanes import tidy
from engine.plans.supply.inputs import Shipment, Shipments, SupplyInputs
from engine.solving.program import Program, ones

Key = tuple[int, str, str]


class SupplyModel:
    """With `elastic`, stock may pass its bounds, by the variables that `gaps` weighs."""

    def __init__(self, inputs: SupplyInputs, *, whole_trucks: bool, elastic: bool = False) -> None:
        self.inputs, self.program = inputs, Program()
        self.firm = {shipment[:3]: shipment.quantity for shipment in inputs.saved if shipment.pinned}
        self.shipped: dict[Key, int] = {}
        self.trucks: dict[Key, int] = {}
        self.stock: dict[tuple[str, int], int] = {}
        # More capacity for a supplier or a depot in every week that it works. Held at none, it can be priced.
        self.extra: dict[str, int] = {}
        self.gaps: dict[int, float] = {}
        self.cost: dict[int, float] = {}
        self._ship(whole_trucks)
        self._capacities_hold()
        self._stock_carries_over(elastic)
        self.program.objective = self.cost

    def shipments(self, values: Sequence[float]) -> Shipments:
        found = (
            Shipment(*key, self.firm.get(key, tidy(values[v])), key in self.firm) for key, v in self.shipped.items()
        )
        return tuple(shipment for shipment in found if shipment.quantity > 0 or shipment.pinned)

    def _ship(self, whole_trucks: bool) -> None:
        """With whole trucks, quantity <= truck load x trucks, and the trucks are paid for in place of freight."""
        inputs, program = self.inputs, self.program
        for week in inputs.weeks:
            for (origin, destination), lane in inputs.lanes.items():
                key = week, origin, destination
                quantity = self.shipped[key] = program.variable(
                    self.firm.get(key, 0.0), self.firm.get(key, math.inf), integer=False
                )
                self.cost[quantity] = lane.per_unit
                if origin in inputs.suppliers:
                    self.cost[quantity] += (
                        inputs.suppliers[origin].price[week - 1] + inputs.sites[destination].production_cost[week - 1]
                    )
                if whole_trucks and lane.truck_load and lane.cost_per_trip is not None:
                    trucks = self.trucks[key] = program.variable()
                    self.cost[quantity] -= lane.freight
                    self.cost[trucks] = lane.cost_per_trip
                    program.at_most("trucks carry the quantity", {quantity: 1 / lane.truck_load, trucks: -1}, 0)

    def _capacities_hold(self) -> None:
        """In each week, a supplier's sales and a depot's purchases <= their capacities."""
        purchases = defaultdict(list)
        for (week, origin, destination), variable in self.shipped.items():
            if origin in self.inputs.suppliers:
                purchases[origin, week].append(variable)
                purchases[destination, week].append(variable)
        for (name, week), variables in purchases.items():
            capacity = (self.inputs.suppliers.get(name) or self.inputs.sites[name]).capacity[week - 1]
            if capacity < math.inf:
                if capacity and name not in self.extra:
                    self.extra[name] = self.program.variable(high=0, integer=False)
                self.program.at_most(
                    "capacity", ones(variables) | ({self.extra[name]: -1} if capacity else {}), capacity
                )

    def _stock_carries_over(self, elastic: bool) -> None:
        """Closing stock = opening stock + what comes in - what goes out - demand, between safety and storage."""
        program, moves = self.program, defaultdict[tuple[str, int], dict[int, float]](dict)
        for (week, origin, destination), variable in self.shipped.items():
            moves[destination, week][variable] = 1
            moves[origin, week][variable] = -1
        for name, site in self.inputs.sites.items():
            for week in self.inputs.weeks:
                bounds = site.safety_stock, site.storage[week - 1]
                stock = self.stock[name, week] = program.variable(
                    *((-1e15, math.inf) if elastic else bounds), integer=False
                )
                self.cost[stock] = site.holding_cost
                opening = {self.stock[name, week - 1]: 1} if week > 1 else {}
                program.equal(
                    "stock carries over",
                    {**moves[name, week], **opening, stock: -1},
                    site.demand[week - 1] - site.initial_stock * (week == 1),
                )
                if elastic:
                    short, over = program.variable(integer=False), program.variable(integer=False)
                    # Overfilling a store early would ease a later shortage, but the shortage is the cause to name.
                    self.gaps |= {short: 1, over: 2 * len(self.inputs.weeks)}
                    program.at_least("safety stock", {stock: 1, short: 1}, bounds[0])
                    program.at_most("storage", {stock: 1, over: -1}, min(bounds[1], 1e15))
