"""A network made without the solver, so that there is a plan on screen, and one for Stop to keep, at once."""

import math
from collections.abc import Collection

from engine.plans.network.model import NetworkModel
from engine.solving.cbc import Point
from engine.solving.program import value_of


def quick_point(model: NetworkModel) -> Point | None:
    """Opens every warehouse, and closes them one by one while that pays. None when that breaks a rule."""
    inputs, price = model.inputs, model.program.objective
    if inputs.suppliers:
        return None
    options: dict[str, list[tuple[float, str]]] = {customer: [] for customer in inputs.customers}
    for (name, customer), variable in model.share.items():
        options[customer].append((price[variable], name))
    # The largest first, while there is still room for them.
    ranked = [
        (c, inputs.customers[c].demand, sorted(options[c]))
        for c in sorted(options, key=lambda c: -inputs.customers[c].demand)
    ]

    def assign(opened: Collection[str]) -> tuple[float, dict[str, str]]:
        room = {name: inputs.warehouses[name].capacity for name in opened}
        total, chosen = sum(inputs.warehouses[name].fixed_cost for name in opened), {}
        for customer, demand, offers in ranked:
            if not (offer := next((offer for offer in offers if room.get(offer[1], -1) >= demand), None)):
                return math.inf, {}
            total, chosen[customer] = total + offer[0], offer[1]
            room[offer[1]] -= demand
        return total, chosen

    opened = [name for name, warehouse in inputs.warehouses.items() if warehouse.status != "closed"]
    cost, chosen = assign(opened)
    free = [name for name in opened if inputs.warehouses[name].status != "open"]
    for name in sorted(free, key=lambda name: assign([other for other in opened if other != name])[0]):
        fewer = [other for other in opened if other != name]
        trial = assign(fewer) if len(fewer) >= inputs.min_open else (math.inf, {})
        if trial[0] < cost or (trial[0] < math.inf and len(opened) > inputs.max_open):
            opened, (cost, chosen) = fewer, trial
    values = [0.0] * len(model.program.bounds)
    for variable in (*(model.open[name] for name in opened), *(model.share[name, c] for c, name in chosen.items())):
        values[variable] = 1.0
    values[model.count] = len(opened)
    return Point(values, value_of(price, values)) if model.program.admits(values) else None
