"""Changes to a network made by hand."""

from collections import defaultdict
from dataclasses import replace

from engine.plans.network.inputs import TINY, Flow, Network, NetworkInputs


def served_from(inputs: NetworkInputs, network: Network, customer: str, warehouse: str) -> Network:
    """No other customer moves. What was bought for this one is bought for its new warehouse."""
    own = [flow for flow in network.deliveries if flow.destination == customer]
    if [flow.origin for flow in own] == [warehouse]:
        return network
    new = Flow(warehouse, customer, inputs.customers[customer].demand)
    deliveries = dict.fromkeys([*(new if flow in own else flow for flow in network.deliveries), new])
    moved = replace(network, deliveries=tuple(deliveries))
    return replace(moved, purchases=_balanced(inputs, moved)) if inputs.suppliers else moved


def _balanced(inputs: NetworkInputs, network: Network) -> tuple[Flow, ...]:
    """Each warehouse drops its dearest purchases, or buys from the cheapest suppliers that have some to spare."""
    bought = {flow[:2]: flow.quantity for flow in network.purchases if flow[:2] in inputs.inbound}
    lacking, spare = defaultdict[str, float](float), {name: s.capacity for name, s in inputs.suppliers.items()}
    for origin, _, quantity in network.deliveries:
        lacking[origin] += quantity
    for (supplier, warehouse), quantity in bought.items():
        lacking[warehouse] -= quantity
        spare[supplier] -= quantity
    lanes = sorted(inputs.inbound, key=lambda pair: inputs.suppliers[pair[0]].price + inputs.inbound[pair].per_unit)

    def buy(supplier: str, warehouse: str, quantity: float) -> None:
        bought[supplier, warehouse] = bought.get((supplier, warehouse), 0.0) + quantity
        lacking[warehouse] -= quantity
        spare[supplier] -= quantity

    for supplier, warehouse in reversed(lanes):
        buy(supplier, warehouse, -min(max(-lacking[warehouse], 0.0), bought.get((supplier, warehouse), 0.0)))
    for supplier, warehouse in lanes:
        buy(supplier, warehouse, max(0.0, min(lacking[warehouse], spare[supplier])))
    return tuple(Flow(*pair, quantity) for pair, quantity in bought.items() if quantity > TINY)
