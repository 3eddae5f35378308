"""The network as an integer program. docs/network-supply-model.md has the formulation."""

from collections import defaultdict
from collections.abc import Sequence

from engine.plans.lanes import tidy
from engine.plans.network.inputs import TINY, Flow, Network, NetworkInputs
from engine.solving.program import Program, ones


class NetworkModel:
    """With `elastic`, each capacity may be passed by a variable of its own."""

    def __init__(self, inputs: NetworkInputs, *, elastic: bool = False) -> None:
        self.inputs, self.program = inputs, Program()
        program = self.program
        self.open = {
            name: program.variable(int(w.status == "open"), int(w.status != "closed"))
            for name, w in inputs.warehouses.items()
        }
        # The share of a customer's demand that a warehouse serves.
        self.share = {
            (name, customer): program.variable(high=1, integer=inputs.single_source)
            for customer, client in inputs.customers.items()
            for name in inputs.options(customer)
            if elastic or not inputs.single_source or client.demand <= inputs.warehouses[name].capacity + TINY
        }
        self.bought = {pair: program.variable(integer=False) for pair in inputs.inbound}
        self.count = program.variable(inputs.min_open, min(inputs.max_open, len(self.open)))
        # By table and name.
        self.excess: dict[tuple[str, str], int] = {}
        self._elastic = elastic
        program.objective = {
            **{self.open[name]: warehouse.fixed_cost for name, warehouse in inputs.warehouses.items()},
            **{v: inputs.outbound[pair].per_unit * inputs.customers[pair[1]].demand for pair, v in self.share.items()},
            **{v: inputs.inbound[pair].per_unit + inputs.suppliers[pair[0]].price for pair, v in self.bought.items()},
        }
        program.equal("the number open", {**ones(self.open.values()), self.count: -1}, 0)
        self._demand_is_met()
        self._warehouses_hold()

    def network(self, values: Sequence[float]) -> Network:
        inputs = self.inputs
        deliveries = [
            Flow(*pair, tidy(values[v] * inputs.customers[pair[1]].demand))
            for pair, v in self.share.items()
            if values[v] > 1e-9
        ]
        purchases = [Flow(*pair, tidy(values[v])) for pair, v in self.bought.items() if values[v] > 1e-7]
        network = Network(tuple(flow for flow in deliveries if flow.quantity), tuple(purchases))
        opened = inputs.opened(network)
        idle = [name for name, v in self.open.items() if values[v] > 0.5 and name not in opened]
        return Network(network.deliveries, network.purchases, tuple(idle[: max(0, inputs.min_open - len(opened))]))

    def _demand_is_met(self) -> None:
        """Each customer's shares add up to one, and only an open warehouse has any."""
        shares: dict[str, list[int]] = {name: [] for name in self.inputs.customers}
        for (warehouse, customer), variable in self.share.items():
            shares[customer].append(variable)
            # The capacity rule implies this, but the relaxation is far tighter with it.
            self.program.at_most("only an open warehouse serves", {variable: 1, self.open[warehouse]: -1}, 0)
        for variables in shares.values():
            self.program.equal("demand is met", ones(variables), 1)

    def _warehouses_hold(self) -> None:
        """A warehouse sends no more than its capacity and, with suppliers, just what it buys."""
        inputs, program = self.inputs, self.program
        total = sum(client.demand for client in inputs.customers.values())
        sending: dict[str, dict[int, float]] = defaultdict(dict)
        for (name, customer), variable in self.share.items():
            sending[name][variable] = inputs.customers[customer].demand
        for name, warehouse in inputs.warehouses.items():
            if warehouse.capacity < total:
                program.at_most(
                    "capacity", {**sending[name], self.open[name]: -warehouse.capacity, **self._give("depots", name)}, 0
                )
            if inputs.suppliers:
                buying = ones((v for pair, v in self.bought.items() if pair[1] == name), -1)
                program.equal("it buys what it sends", sending[name] | buying, 0)
        for name, source in inputs.suppliers.items():
            if source.capacity < total:
                selling = ones(v for pair, v in self.bought.items() if pair[0] == name)
                program.at_most("supplier's capacity", selling | self._give("suppliers", name), source.capacity)
        if not self._elastic:
            room = {self.open[name]: min(warehouse.capacity, total) for name, warehouse in inputs.warehouses.items()}
            program.at_least("enough is open in all", room, total * (1 - 1e-12))

    def _give(self, table: str, name: str) -> dict[int, float]:
        if not self._elastic:
            return {}
        self.excess[table, name] = self.program.variable(integer=False)
        return {self.excess[table, name]: -1}
