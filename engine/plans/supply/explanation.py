"""When no supply plan exists: where it falls short, by how much, and what would mend it."""

import math
from collections.abc import Iterator, Mapping
from functools import reduce

from engine.plans.shape import Conflict, Outcome, Remedy
from engine.plans.supply.evaluation import Ledger
from engine.plans.supply.inputs import TINY, Shipments, SupplyInputs
from engine.plans.supply.model import SupplyModel
from engine.solving.cbc import Cbc
from engine.solving.program import ones
from engine.text.messages import CellRef, Message

MOST_TOLD, MOST_REMEDIES = 5, 3


def firm_conflicts(inputs: SupplyInputs) -> Iterator[Conflict]:
    """What the firm shipments break by themselves."""
    for breach in Ledger(inputs, inputs.afresh().saved).breaches():
        if breach.message.code not in ("breach.short", "breach.overfull"):
            yield Conflict(Message("conflict.firm", why=breach.message), (_release(inputs),))


def explain(inputs: SupplyInputs) -> Outcome[Shipments]:
    model = SupplyModel(inputs, whole_trucks=False, elastic=True)
    # The slight price on transfers keeps a shortage where it arises, instead of passing it to another depot.
    transfers = ones((v for key, v in model.shipped.items() if key[1] in inputs.sites), 1e-4)
    solver, aim = Cbc(model.program), model.gaps | transfers
    with model.program.trying(objective=aim):
        point = solver.relax()
    if point is None:
        return Outcome("infeasible")
    with model.program.trying({gap: (0, point.values[gap]) for gap in model.gaps}):
        closest = model.shipments((solver.relax() or point).values)
    firsts: dict[str, Message] = {}
    for breach in Ledger(inputs, closest).breaches():
        firsts.setdefault(breach.message.values["name"], breach.message)
    told = list(firsts.values())
    message = reduce(
        lambda first, second: Message("word.then", first=first, second=second),
        [*told[:MOST_TOLD], _cause(inputs, told[0], Ledger(inputs, closest))],
    )
    return Outcome("infeasible", conflicts=(Conflict(message, tuple(_remedies(inputs))),), closest=closest)


def _cause(inputs: SupplyInputs, first: Message, closest: Ledger) -> Message:
    name, week = first.values["name"], first.values["week"]
    if first.code == "breach.overfull":
        return Message("supply_cause.too_much")
    if not any(destination == name for _, destination in inputs.lanes):
        return Message("supply_cause.no_lane", name=name)
    needed = sum(sum(s.demand[:week]) + s.safety_stock - s.initial_stock for s in inputs.sites.values())
    buyers = {destination for origin, destination in inputs.lanes if origin in inputs.suppliers}
    for code, capacity in (
        ("suppliers", sum(sum(supplier.capacity[:week]) for supplier in inputs.suppliers.values())),
        ("production", sum(sum(inputs.sites[buyer].capacity[:week]) for buyer in buyers)),
    ):
        if capacity < needed:
            cause = Message(f"supply_cause.{code}", week=week, needed=needed, capacity=capacity)
            short = sum(max(0, site.safety_stock - closest.stock[n, week]) for n, site in inputs.sites.items())
            return (
                Message("word.then", first=cause, second=Message("supply_cause.rest"))
                if short > needed - capacity + TINY
                else cause
            )
    return Message("supply_cause.reach", name=name)


def _remedies(inputs: SupplyInputs) -> Iterator[Remedy]:
    model = SupplyModel(inputs, whole_trucks=False)
    solver, mends = Cbc(model.program), []
    for name, extra in model.extra.items():
        with model.program.trying({extra: (0, math.inf)}, {extra: 1}):
            if point := solver.relax():
                mends.append((math.ceil(point.objective - 1e-6), name))
    for amount, name in sorted(mends)[:MOST_REMEDIES]:
        yield _more_capacity(inputs, {name: amount})
    if not mends:
        with model.program.trying(dict.fromkeys(model.extra.values(), (0, math.inf)), ones(model.extra.values())):
            point = solver.relax()
        extras = {name: math.ceil(point.values[v] - 1e-6) for name, v in model.extra.items()} if point else {}
        if needed := {name: amount for name, amount in extras.items() if amount}:
            yield _more_capacity(inputs, needed)
    if model.firm:
        with model.program.trying({model.shipped[key]: (0, math.inf) for key in model.firm}):
            if solver.relax():
                yield _release(inputs)


def _more_capacity(inputs: SupplyInputs, amounts: Mapping[str, int]) -> Remedy:
    changes, owners = [], [inputs.suppliers.get(name) or inputs.sites[name] for name in amounts]
    for (name, amount), owner in zip(amounts.items(), owners, strict=True):
        table, column = (
            ("suppliers", "weekly_capacity") if name in inputs.suppliers else ("depots", "production_capacity")
        )
        changes.append((CellRef(table, owner.row, column), owner.capacity[0] + amount))
    parts = [Message("remedy.weekly_part", name=name, amount=amount) for name, amount in amounts.items()]
    # Where weeks differ, no one cell holds the change.
    usual = all(owner.usual for owner in owners)
    return Remedy(Message("remedy.weekly_more", parts=parts), tuple(changes) if usual else (), changes[0][0])


def _release(inputs: SupplyInputs) -> Remedy:
    return Remedy(
        Message("remedy.release"), tuple((CellRef("saved_shipments", row, "firm"), None) for row in inputs.saved_rows)
    )
