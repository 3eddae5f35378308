"""When no network exists: the cause and the amount."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

from engine.plans.network.inputs import TINY, Network, NetworkInputs
from engine.plans.network.model import NetworkModel
from engine.plans.shape import Conflict, Outcome, Remedy
from engine.solving.clock import Deadline
from engine.solving.program import ones
from engine.solving.search import Search
from engine.text.messages import CellRef, Message

MOST_TOLD = 6
ALLOW_SPLITTING = Remedy(Message("remedy.split"), ((CellRef("settings", None, "single_source"), False),))


def plain_conflicts(inputs: NetworkInputs) -> list[Conflict]:
    """Those that need no solver."""
    reached = {customer for _, customer in inputs.outbound}
    if laneless := [name for name in inputs.customers if name not in reached]:
        message = Message("conflict.unreachable", customer=laneless[:MOST_TOLD] + ["…"] * (len(laneless) > MOST_TOLD))
        return [Conflict(message, (Remedy(Message("remedy.add_lane"), cell=CellRef("lanes")),))]
    return [*_customer_conflicts(inputs)][:MOST_TOLD] or [*_total_conflicts(inputs)][:1]


def explain(inputs: NetworkInputs, deadline: Deadline) -> Outcome[Network]:
    """The fewest warehouses that would do, or else the least capacity to add."""
    if inputs.max_open < len(inputs.warehouses):
        model = NetworkModel(replace(inputs, max_open=math.inf))
        model.program.objective = {model.count: 1}
        if point := Search(model.program).best(deadline.share(0.4)).point:
            needed = round(point.objective)
            message = Message("conflict.too_few_open", most=inputs.max_open, needed=needed)
            return Outcome("infeasible", conflicts=(Conflict(message, (_set_max_open(needed),)),))
    model = NetworkModel(inputs, elastic=True)
    cost, search = model.program.objective, Search(model.program)
    model.program.objective = ones(model.excess.values())
    if (point := search.best(deadline.share(0.6)).point) is None:
        remedy = Remedy(Message("remedy.no_max_open"), ((CellRef("settings", None, "max_open"), None),))
        return Outcome(
            "infeasible", conflicts=(Conflict(Message("conflict.cannot_cover", most=inputs.max_open), (remedy,)),)
        )
    search.hold("the least excess", model.program.objective, point.values)
    model.program.objective = cost
    values = (search.best(deadline.share(0.8, at_most=3), point.values).point or point).values
    short, changes = [], []
    for (table, name), variable in model.excess.items():
        if (amount := math.ceil(round(values[variable], 3) * 100) / 100) > 0:
            site = inputs.warehouses[name] if table == "depots" else inputs.suppliers[name]
            short.append(Message("conflict.short_of", name=name, amount=amount, unit=inputs.unit))
            changes.append((CellRef(table, site.row, "capacity"), site.capacity + amount))
    remedies = [Remedy(Message("remedy.add_capacity"), tuple(changes))]
    if inputs.single_source and Search(NetworkModel(replace(inputs, single_source=False)).program).best(deadline).point:
        remedies.append(ALLOW_SPLITTING)
    return Outcome(
        "infeasible",
        conflicts=(Conflict(Message("conflict.no_fit", short=short), tuple(remedies)),),
        closest=model.network(values),
    )


def _customer_conflicts(inputs: NetworkInputs) -> Iterator[Conflict]:
    pinned: dict[str, float] = defaultdict(float)
    for name, client in inputs.customers.items():
        options, values = inputs.options(name), {"customer": name, "demand": client.demand, "unit": inputs.unit}
        pinned[client.pinned_to] += client.demand
        if client.pinned_to and not options:
            unpin = Remedy(
                Message("remedy.unpin_customer", customer=name),
                ((CellRef("customers", client.row, "warehouse"), None),),
            )
            yield Conflict(_bad_pin(inputs, name, client.pinned_to), (unpin,))
        elif not options:
            yield _unreachable(inputs, name)
        elif (
            inputs.single_source
            and client.demand
            > inputs.warehouses[largest := max(options, key=lambda w: inputs.warehouses[w].capacity)].capacity + TINY
        ):
            capacity = inputs.warehouses[largest].capacity
            message = Message(
                "conflict.too_big", warehouse=largest, capacity=capacity, amount=client.demand - capacity, **values
            )
            yield Conflict(message, (_set_capacity(inputs, largest, client.demand), ALLOW_SPLITTING))
    for name, warehouse in inputs.warehouses.items():
        if pinned[name] > warehouse.capacity + TINY:
            message = Message(
                "conflict.pins_overfill",
                warehouse=name,
                demand=pinned[name],
                capacity=warehouse.capacity,
                unit=inputs.unit,
            )
            yield Conflict(message, (_set_capacity(inputs, name, pinned[name]),))


def _bad_pin(inputs: NetworkInputs, customer: str, warehouse: str) -> Message:
    names = {"customer": customer, "warehouse": warehouse}
    if not inputs.reaches(warehouse, customer):
        return Message("conflict.pin_unreachable", why=inputs.why_unreachable(warehouse, customer), **names)
    closed = inputs.warehouses[warehouse].status == "closed"
    return Message("conflict.pin_closed" if closed else "conflict.pin_unsupplied", **names)


def _unreachable(inputs: NetworkInputs, customer: str) -> Conflict:
    if unlimited := replace(inputs, max_distance=math.inf).options(customer):
        km, nearest = min((inputs.outbound[name, customer].km or 0.0, name) for name in unlimited)
        remedy = Remedy(
            Message("remedy.max_distance", km=math.ceil(km)),
            ((CellRef("settings", None, "max_distance"), float(math.ceil(km))),),
        )
        return Conflict(
            Message("conflict.too_far", customer=customer, warehouse=nearest, km=km, most=inputs.max_distance),
            (remedy,),
        )
    closed = [name for name, w in inputs.warehouses.items() if w.status == "closed" and inputs.reaches(name, customer)]
    remedies = [_let_open(inputs, name) for name in closed[:3]] or [
        Remedy(Message("remedy.add_lane"), cell=CellRef("lanes"))
    ]
    return Conflict(Message("conflict.unreachable", customer=customer), tuple(remedies))


def _total_conflicts(inputs: NetworkInputs) -> Iterator[Conflict]:
    demand = sum(client.demand for client in inputs.customers.values())
    usable = {name: w.capacity for name, w in inputs.warehouses.items() if w.status != "closed"}
    closed = [_let_open(inputs, name) for name in inputs.warehouses if name not in usable][:3]
    if (forced := sum(w.status == "open" for w in inputs.warehouses.values())) > inputs.max_open:
        yield Conflict(Message("conflict.forced_open", count=forced, most=inputs.max_open), (_set_max_open(forced),))
    if len(usable) < inputs.min_open:
        lower = Remedy(
            Message("remedy.min_open", count=len(usable)), ((CellRef("settings", None, "min_open"), len(usable)),)
        )
        yield Conflict(Message("conflict.too_few_usable", count=len(usable), least=inputs.min_open), (lower, *closed))
    if (room := sum(usable.values())) < demand - TINY:
        largest = max(usable, key=usable.__getitem__)
        message = Message(
            "conflict.warehouses_short", demand=demand, capacity=room, amount=demand - room, unit=inputs.unit
        )
        yield Conflict(message, (*closed, _set_capacity(inputs, largest, usable[largest] + demand - room)))
    if inputs.suppliers and (offer := sum(source.capacity for source in inputs.suppliers.values())) < demand - TINY:
        message = Message(
            "conflict.suppliers_short", demand=demand, capacity=offer, amount=demand - offer, unit=inputs.unit
        )
        yield Conflict(message, (Remedy(Message("remedy.more_supply"), cell=CellRef("suppliers", 0, "capacity")),))


def _set_capacity(inputs: NetworkInputs, name: str, capacity: float) -> Remedy:
    return Remedy(
        Message("remedy.capacity", name=name, value=capacity),
        ((CellRef("depots", inputs.warehouses[name].row, "capacity"), capacity),),
    )


def _let_open(inputs: NetworkInputs, name: str) -> Remedy:
    return Remedy(
        Message("remedy.let_open", name=name), ((CellRef("depots", inputs.warehouses[name].row, "status"), None),)
    )


def _set_max_open(count: int) -> Remedy:
    return Remedy(Message("remedy.max_open", count=count), ((CellRef("settings", None, "max_open"), count),))
