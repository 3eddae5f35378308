"""The network in the terms that all plans share."""

from collections import defaultdict
from collections.abc import Hashable, Iterator

from engine.plans.account import Account, Duty, sound_rows
from engine.plans.chart import colours_for
from engine.plans.network.evaluation import COST_PARTS, costs_by_warehouse, total_cost
from engine.plans.network.inputs import Network, NetworkInputs
from engine.plans.network.reporting import picture
from engine.plans.picture import Flows, Picture, Ribbon
from engine.plans.report import Figure, Style
from engine.project.project import Project
from engine.text.messages import Message


def account(inputs: NetworkInputs, network: Network) -> Account:
    """A customer bears its own lane, and its warehouse's other costs by quantity."""
    sums = costs_by_warehouse(inputs, network)
    flows = [(flow, lane) for flow in network.deliveries if flow.quantity and (lane := inputs.outbound.get(flow[:2]))]
    by_customer, received = defaultdict[str, float](float), defaultdict[str, float](float)
    assignments = defaultdict[Hashable, float](float)
    for (origin, customer, quantity), lane in flows:
        overhead = sum(sums[origin][part] for part in ("purchase", "inbound", "opening")) / sums[origin]["quantity"]
        by_customer[customer] += quantity * (lane.per_unit + overhead)
        received[customer] += quantity
    for (origin, customer, quantity), _ in flows:
        assignments[customer, origin] += quantity / received[customer]
    measured = bool(flows) and all(lane.km is not None for _, lane in flows)
    return Account(
        total=total_cost(inputs, network),
        costs={part: sum(each[part] for each in sums.values()) for part in COST_PARTS},
        km=sum(lane.km or 0.0 for _, lane in flows) if measured else None,
        work=Figure(Message("figure.delivered"), sum(received.values()), Style.NUMBER),
        figures=[Figure(Message("figure.open"), len(inputs.opened(network)), Style.WHOLE)],
        assignments=dict(assignments),
        sequences=None,
        shares={"customer": dict(by_customer)},
    )


def pictures(inputs: NetworkInputs, network: Network) -> list[Picture]:
    if all(inputs.points.get(name) for name in (*inputs.warehouses, *inputs.customers)):
        return [picture(inputs, network)]
    colours = colours_for(order := [*inputs.warehouses, *inputs.suppliers])
    known = [flow for flow in (*network.deliveries, *network.purchases) if flow.origin in order]
    known.sort(key=lambda flow: (flow.origin in inputs.warehouses, order.index(flow.origin)))
    pinned = {name for name, w in inputs.warehouses.items() if w.status} | {
        name for name, c in inputs.customers.items() if c.pinned_to
    }
    return [Flows([Ribbon(*flow, colours[flow.origin]) for flow in known], list(inputs.warehouses), pinned)]


def duties(project: Project) -> Iterator[Duty]:
    for row in sound_rows(project, "saved_flows"):
        if "customer" in row:
            yield Duty({"to": row["customer"]}, {"from": row["depot"]}, None, repeats=True)
        elif "supplier" in row:
            yield Duty({"to": row["depot"]}, {"from": row["supplier"]}, None, repeats=True)
