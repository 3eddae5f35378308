"""The network's figures, tables and map."""

import math
from typing import Any

from engine.plans.chart import colours_for
from engine.plans.map import MOST_NAMED, MapPicture, Marker, Path, shapes_for
from engine.plans.network.analysis import NetworkAnalysis
from engine.plans.network.evaluation import COST_PARTS, costs_by_warehouse, total_cost
from engine.plans.network.inputs import Flow, Network, NetworkInputs
from engine.plans.report import Figure, Keyword, Report, ResultTable, Style, column, quantity_column
from engine.text.messages import Message


def report(inputs: NetworkInputs, network: Network, analysis: NetworkAnalysis | None) -> Report:
    cost, sent = total_cost(inputs, network), sum(flow.quantity for flow in network.deliveries)
    opened = Message("figure.of", part=len(inputs.opened(network)), whole=len(inputs.warehouses))
    figures = [
        Figure(Message("figure.total_cost"), cost, Style.MONEY),
        Figure(Message("figure.open"), opened, Style.TEXT),
        Figure(Message("figure.unit_cost"), cost / sent if sent else 0.0, Style.MONEY),
    ]
    if _is_priced(inputs):
        revenue = sum(_revenues(inputs, network).values())
        figures += [
            Figure(Message("column.revenue"), revenue, Style.MONEY),
            Figure(Message("column.profit"), revenue - cost, Style.MONEY),
        ]
    tables = {
        "warehouses": _warehouses(inputs, network),
        "assignments": _assignments(inputs, network),
        "purchases": _purchases(inputs, network),
        "reversals": reversal_table(analysis),
    }
    scope = Message("network.scope", warehouses=len(inputs.warehouses), customers=len(inputs.customers))
    if inputs.without_demand:
        scope = Message("network.scope_left_out", scope=scope, count=inputs.without_demand)
    sheets = [table for table in tables.values() if table.rows]
    return Report(Message("network.title"), figures, tables, sheets, _advice(inputs, analysis), inputs.office, scope)


def reversal_table(analysis: NetworkAnalysis | None) -> ResultTable:
    columns = [
        column("depot", label="warehouse"),
        column("reversal"),
        column("change", Style.MONEY, label="cost_change", blank="word.no_plan"),
    ]
    columns += [column("proved", help="help.reversal_proved"), column("others")]
    rows = [
        {
            **r._asdict(),
            "depot": r.warehouse,
            "reversal": Keyword(
                "close" if r.was_open else "open", Message("network.close" if r.was_open else "network.open")
            ),
        }
        for r in (analysis.reversals if analysis else ())
    ]
    return ResultTable(Message("table.reversals"), columns, rows, [Message("note.reversals")])


def picture(inputs: NetworkInputs, network: Network) -> MapPicture:
    """A marker's subject is its table and name."""
    colours, shapes, points = colours_for(inputs.warehouses), shapes_for(inputs.warehouses), inputs.points
    opened, markers, paths = inputs.opened(network), [], []
    sources: dict[str, list[Flow]] = {name: [] for name in inputs.customers}
    for flow in sorted(network.deliveries, key=lambda flow: -flow.quantity):
        sources.setdefault(flow.destination, []).append(flow)
    for flows, dashes in ((network.deliveries, 0), (network.purchases, 1)):
        for origin, destination, _ in flows:
            if (start := points.get(origin)) and (end := points.get(destination)):
                paths.append(
                    Path(
                        (origin, destination),
                        [start, end],
                        colours.get(destination if dashes else origin, "#DDDDDD"),
                        dashes,
                    )
                )
    for name, arriving in sources.items():
        if point := points.get(name):
            details = [
                name,
                *(Message("network.from", warehouse=f.origin, quantity=f.quantity, unit=inputs.unit) for f in arriving),
            ]
            main = arriving[0].origin if arriving else ""
            markers.append(
                Marker(
                    ("customers", name),
                    point,
                    colours.get(main, "#DDDDDD"),
                    shapes.get(main, "circle"),
                    "",
                    details,
                    name if len(sources) <= MOST_NAMED else "",
                    small=True,
                    customer=name,
                    pinned=bool(name in inputs.customers and inputs.customers[name].pinned_to),
                )
            )
    markers += [
        Marker(None, point, "#DDDDDD", "square", "", [name], name)
        for name in inputs.suppliers
        if (point := points[name])
    ]
    for name in inputs.warehouses:
        if point := points[name]:
            state = Message("network.is_open" if name in opened else "network.is_closed")
            shape = "depot" if name in opened else "closed_depot"
            markers.append(
                Marker(
                    ("depots", name),
                    point,
                    colours[name],
                    shape,
                    "",
                    [name, state],
                    name,
                    pinned=bool(inputs.warehouses[name].status),
                )
            )
    return MapPicture(markers, paths)


def _is_priced(inputs: NetworkInputs) -> bool:
    return all(client.price is not None for client in inputs.customers.values())


def _revenues(inputs: NetworkInputs, network: Network) -> dict[str, float]:
    revenues = dict.fromkeys(inputs.warehouses, 0.0)
    for origin, destination, quantity in network.deliveries:
        if origin in revenues and destination in inputs.customers:
            revenues[origin] += quantity * (inputs.customers[destination].price or 0.0)
    return revenues


def _warehouses(inputs: NetworkInputs, network: Network) -> ResultTable:
    columns = [
        column("depot", label="warehouse"),
        column("open"),
        column("decided"),
        column("customers", Style.WHOLE, summed=True),
    ]
    columns += [
        quantity_column(inputs.unit, summed=True),
        column("capacity", Style.NUMBER),
        column("use", Style.PERCENT),
    ]
    columns += [column(key, Style.MONEY, summed=True) for key in (*COST_PARTS, "total", "revenue", "profit")]
    opened, revenues, rows = inputs.opened(network), _revenues(inputs, network), []
    for name, sums in costs_by_warehouse(inputs, network).items():
        warehouse, total = inputs.warehouses[name], sum(sums[part] for part in COST_PARTS)
        row: dict[str, Any] = {
            key: value for key, value in sums.items() if inputs.suppliers or key not in ("purchase", "inbound")
        }
        row |= {
            "depot": name,
            "open": name in opened,
            "total": total,
            "customers": sum(f.origin == name for f in network.deliveries),
        }
        row |= (
            {"decided": Keyword(warehouse.status, Message(f"network.kept_{warehouse.status}"))}
            if warehouse.status
            else {}
        )
        if 0 < warehouse.capacity < math.inf:
            row |= {"capacity": warehouse.capacity, "use": sums["quantity"] / warehouse.capacity}
        rows.append(row | ({"revenue": revenues[name], "profit": revenues[name] - total} if _is_priced(inputs) else {}))
    return ResultTable(Message("table.warehouses"), columns, rows)


def _assignments(inputs: NetworkInputs, network: Network) -> ResultTable:
    columns = [
        column("customer"),
        column("depot", label="warehouse"),
        quantity_column(inputs.unit, summed=True),
        column("km", Style.NUMBER),
    ]
    columns += [column("unit_cost", Style.MONEY), column("cost", Style.MONEY, summed=True), column("pinned")]
    rows = []
    for origin, destination, quantity in network.deliveries:
        lane, client = inputs.outbound.get((origin, destination)), inputs.customers.get(destination)
        row = {
            "customer": destination,
            "depot": origin,
            "quantity": quantity,
            "pinned": bool(client and client.pinned_to),
        }
        rows.append(
            row | ({"km": lane.km, "unit_cost": lane.per_unit, "cost": lane.per_unit * quantity} if lane else {})
        )
    return ResultTable(Message("table.assignments"), columns, rows)


def _purchases(inputs: NetworkInputs, network: Network) -> ResultTable:
    columns = [column("supplier"), column("depot", label="warehouse"), quantity_column(inputs.unit, summed=True)]
    columns += [column(key, Style.MONEY, summed=True) for key in ("purchase", "inbound")]
    rows = [
        {"supplier": origin, "depot": destination, "quantity": quantity}
        | {
            "purchase": quantity * inputs.suppliers[origin].price,
            "inbound": quantity * inputs.inbound[origin, destination].per_unit,
        }
        for origin, destination, quantity in network.purchases
        if (origin, destination) in inputs.inbound
    ]
    return ResultTable(Message("table.purchases"), columns, rows)


def _advice(inputs: NetworkInputs, analysis: NetworkAnalysis | None) -> list[Message]:
    """The closest calls first."""
    advice = []
    for r in sorted(analysis.reversals if analysis else (), key=lambda r: math.inf if r.change is None else r.change):
        action = Message("network.closing" if r.was_open else "network.opening", name=r.warehouse)
        code = (
            "impossible"
            if r.change is None
            else "saves"
            if r.change < -0.005
            else "costs"
            if r.proved
            else "costs_at_most"
        )
        pinned = [name for name, client in inputs.customers.items() if client.pinned_to == r.warehouse]
        code = "impossible_pinned" if code == "impossible" and r.was_open and pinned else code
        message = Message(
            f"network.{code}", action=action, amount=abs(r.change or 0.0), customers=pinned, count=len(pinned)
        )
        advice.append(Message("network.and_then", first=message, second=r.others) if r.others else message)
    return advice
