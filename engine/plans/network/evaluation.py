"""Prices any network and lists the rules it breaks. It uses no solver."""

import math
from collections import defaultdict
from collections.abc import Iterator

from engine.plans.network.inputs import TINY, Network, NetworkInputs
from engine.plans.shape import Breach, Evaluation
from engine.text.messages import CellRef, Message

COST_PARTS = ("purchase", "inbound", "freight", "loading", "unloading", "opening")


def costs_by_warehouse(inputs: NetworkInputs, network: Network) -> dict[str, dict[str, float]]:
    """Each part of the cost, and `quantity` sent."""
    sums = {name: dict.fromkeys(("quantity", *COST_PARTS), 0.0) for name in inputs.warehouses}
    for name in inputs.opened(network):
        sums[name]["opening"] = inputs.warehouses[name].fixed_cost
    for origin, destination, quantity in network.deliveries:
        if lane := inputs.outbound.get((origin, destination)):
            for part, rate in (
                ("quantity", 1.0),
                ("freight", lane.freight),
                ("loading", lane.loading),
                ("unloading", lane.unloading),
            ):
                sums[origin][part] += rate * quantity
    for origin, destination, quantity in network.purchases:
        if lane := inputs.inbound.get((origin, destination)):
            sums[destination]["purchase"] += inputs.suppliers[origin].price * quantity
            sums[destination]["inbound"] += lane.per_unit * quantity
    return sums


def total_cost(inputs: NetworkInputs, network: Network) -> float:
    return math.fsum(sums[part] for sums in costs_by_warehouse(inputs, network).values() for part in COST_PARTS)


def evaluate(inputs: NetworkInputs, network: Network) -> Evaluation:
    return Evaluation(
        total_cost(inputs, network), (*_customer_breaches(inputs, network), *_site_breaches(inputs, network))
    )


def _customer_breaches(inputs: NetworkInputs, network: Network) -> Iterator[Breach]:
    received: dict[str, dict[str, float]] = defaultdict(dict)
    for origin, destination, quantity in network.deliveries:
        received[destination][origin] = received[destination].get(origin, 0.0) + quantity
        if not inputs.reaches(origin, destination):
            yield Breach(inputs.why_unreachable(origin, destination), subjects=(destination,))
    for name in dict.fromkeys([*inputs.customers, *received]):
        client, sources = inputs.customers.get(name), received[name]
        got, demand = sum(sources.values()), client.demand if client else 0.0
        if abs(got - demand) > TINY + 1e-7 * demand:
            yield Breach(
                Message("breach.demand", customer=name, got=got, demand=demand),
                client and CellRef("customers", client.row, "demand"),
                (name,),
            )
        if client and client.pinned_to and sources.keys() - {client.pinned_to}:
            yield Breach(Message("breach.pinned_to", customer=name, warehouse=client.pinned_to), subjects=(name,))
        elif inputs.single_source and len(sources) > 1:
            yield Breach(Message("breach.two_sources", customer=name, warehouses=list(sources)), subjects=(name,))


def _site_breaches(inputs: NetworkInputs, network: Network) -> Iterator[Breach]:
    sent, bought, sold = (defaultdict[str, float](float) for _ in range(3))
    for origin, _, quantity in network.deliveries:
        sent[origin] += quantity
    for origin, destination, quantity in network.purchases:
        sold[origin] += quantity
        bought[destination] += quantity
        if (origin, destination) not in inputs.inbound:
            yield Breach(Message("network.no_lane", origin=origin, destination=destination))
    opened = inputs.opened(network)
    for name, warehouse in inputs.warehouses.items():
        slack = TINY + 1e-7 * sent[name]
        if warehouse.status == "closed" and name in opened:
            yield Breach(Message("breach.closed", warehouse=name), CellRef("depots", warehouse.row, "status"), (name,))
        elif sent[name] > warehouse.capacity + slack:
            message = Message("breach.over_capacity", name=name, used=sent[name], capacity=warehouse.capacity)
            yield Breach(message, CellRef("depots", warehouse.row, "capacity"), (name,))
        if inputs.suppliers and abs(sent[name] - bought[name]) > slack:
            yield Breach(
                Message("breach.unbalanced", warehouse=name, sent=sent[name], bought=bought[name]), subjects=(name,)
            )
    for name, source in inputs.suppliers.items():
        if sold[name] > source.capacity + TINY + 1e-7 * sold[name]:
            yield Breach(
                Message("breach.over_capacity", name=name, used=sold[name], capacity=source.capacity),
                CellRef("suppliers", source.row, "capacity"),
            )
    if not inputs.min_open <= len(opened) <= inputs.max_open:
        few = len(opened) < inputs.min_open
        message = Message(
            "breach.too_few" if few else "breach.too_many",
            count=len(opened),
            limit=inputs.min_open if few else inputs.max_open,
        )
        yield Breach(message, CellRef("settings", None, "min_open" if few else "max_open"))
