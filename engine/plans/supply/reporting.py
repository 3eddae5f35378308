"""The supply plan's figures and tables."""

import math
from collections.abc import Callable, Sequence
from typing import Any

from engine.analysis.forecast import first_day
from engine.plans.report import Column, Figure, Keyword, Report, ResultTable, Style, column, quantity_column
from engine.plans.supply.analysis import Worth
from engine.plans.supply.evaluation import COST_PARTS, Ledger, carriage
from engine.plans.supply.inputs import Shipments, SupplyInputs
from engine.text.messages import Message
from engine.text.names import natural_order

MEASURES = ("stock", "bought", "received", "sent", "demand", "production_use", "storage_use")


def report(inputs: SupplyInputs, shipments: Shipments, analysis: Sequence[Worth] | None) -> Report:
    ledger = Ledger(inputs, shipments)
    demand = sum(sum(site.demand) for site in inputs.sites.values())
    figures = [
        Figure(Message("figure.total_cost"), ledger.total, Style.MONEY),
        Figure(Message("figure.unit_cost"), ledger.total / demand if demand else 0.0, Style.MONEY),
    ]
    trucked = [(s.quantity, inputs.lanes[s[1:3]]) for s in ledger.shipments if inputs.lanes[s[1:3]].truck_load]
    if trucks := sum(lane.trucks(quantity) or 0 for quantity, lane in trucked):
        fill = sum(quantity / (lane.truck_load or 1) for quantity, lane in trucked) / trucks
        figures += [
            Figure(Message("column.trucks"), trucks, Style.WHOLE),
            Figure(Message("column.fill"), fill, Style.PERCENT),
        ]
    if not inputs.whole_trucks and any(lane.by_truck for _, lane in trucked):
        figures.append(Figure(Message("figure.billed"), ledger.billed, Style.MONEY))
    tables = {
        "costs": _costs(ledger),
        "shipments": _shipments(ledger),
        "stock": _stock(ledger),
        "use": _use(ledger),
        "forecast": forecast_table(inputs),
        "forecast_errors": error_table(inputs),
        "capacities": worth_table(inputs, analysis),
    }
    sheets = [week_grid(ledger, "stock"), *(table for table in tables.values() if table.rows), *purchase_lists(ledger)]
    scope = Message("supply.scope", suppliers=len(inputs.suppliers), depots=len(inputs.sites), lanes=len(inputs.lanes))
    title = Message("supply.title", weeks=len(inputs.weeks))
    return Report(title, figures, tables, sheets, _advice(inputs, analysis or ()), inputs.office, scope)


def week_grid(ledger: Ledger, measure: str) -> ResultTable:
    """Weeks down and depots across."""
    inputs, readers = ledger.inputs, _readers(ledger)
    style = Style.PERCENT if measure.endswith("_use") else Style.NUMBER
    summed = measure in ("bought", "received", "sent", "demand")
    columns = [
        column("week_name", label="week_number"),
        *(Column(f"site {name}", name, style, summed=summed) for name in inputs.sites),
    ]
    rows: list[dict[str, Any]] = [
        {"week_name": inputs.week_name(week)} | {f"site {name}": readers[measure](name, week) for name in inputs.sites}
        for week in inputs.weeks
    ]
    for breach in ledger.breaches() if measure == "stock" else ():
        if breach.message.code in ("breach.short", "breach.overfull"):
            rows[breach.message.values["week"] - 1].setdefault("faulty", set()).add(
                f"site {breach.message.values['name']}"
            )
    return ResultTable(Message(f"measure.{measure}"), columns, rows)


def purchase_lists(ledger: Ledger) -> list[ResultTable]:
    """One for each supplier, by week."""
    inputs = ledger.inputs
    columns = [
        column("week_name", label="week_number"),
        column("to", label="deliver_to"),
        quantity_column(inputs.unit, summed=True),
    ]
    columns += [
        column("trucks", Style.WHOLE, summed=True),
        column("price", Style.RATE),
        column("purchase", Style.MONEY, label="amount", summed=True),
    ]
    lists = []
    for name, supplier in inputs.suppliers.items():
        rows = [
            {
                "week": s.week,
                "week_name": inputs.week_name(s.week),
                "to": s.destination,
                "quantity": s.quantity,
                "trucks": inputs.lanes[s[1:3]].trucks(s.quantity),
            }
            | {"price": supplier.price[s.week - 1], "purchase": s.quantity * supplier.price[s.week - 1]}
            for s in sorted(ledger.shipments, key=lambda s: (s.week, natural_order(s.destination)))
            if s.origin == name and s.quantity
        ]
        lists += [ResultTable(Message("table.purchase_list", name=name), columns, rows)] if rows else []
    return lists


def forecast_table(inputs: SupplyInputs) -> ResultTable:
    columns = [
        column("depot"),
        column("month", Style.DATE),
        column("forecast", Style.NUMBER),
        column("override", Style.NUMBER),
        column("used", label="is_used"),
    ]
    rows = [
        {
            "depot": name,
            "month": first_day(month),
            "forecast": outlook.forecast.at(month),
            "override": outlook.overrides.get(month),
            "used": outlook.used,
        }
        for name, outlook in inputs.outlooks.items()
        for month in outlook.months
    ]
    return ResultTable(Message("table.forecast"), columns, rows)


def error_table(inputs: SupplyInputs) -> ResultTable:
    columns = [column("depot"), column("months", Style.WHOLE)]
    columns += [column(key, Style.NUMBER, blank="supply.too_few") for key in ("trend_error", "average_error")]
    rows = [
        {
            "depot": name,
            "months": len(outlook.forecast.past),
            **dict(zip(("trend_error", "average_error"), outlook.forecast.errors() or (), strict=False)),
        }
        for name, outlook in inputs.outlooks.items()
    ]
    return ResultTable(Message("table.forecast_errors"), columns, rows, [Message("note.forecast_errors")])


def worth_table(inputs: SupplyInputs, analysis: Sequence[Worth] | None) -> ResultTable:
    columns = [
        column("rule"),
        column("subject"),
        column("shadow_price", Style.RATE),
        column("up_to", Style.NUMBER, blank="word.no_end"),
    ]
    rows = [
        {
            "rule": Keyword(
                rule := "supplier_capacity" if w.is_supplier else "production_capacity", Message(f"rule.{rule}")
            )
        }
        | {"subject": w.name, "shadow_price": w.price, "up_to": w.up_to}
        for w in analysis or ()
    ]
    return ResultTable(Message("table.capacities"), columns, rows, [Message("note.capacities")])


def _readers(ledger: Ledger) -> dict[str, Callable[[str, int], float | None]]:
    sites = ledger.inputs.sites

    def share(used: float, capacity: float) -> float | None:
        return max(used, 0.0) / capacity if 0 < capacity < math.inf else None

    return {
        "stock": lambda name, week: ledger.stock[name, week],
        "bought": lambda name, week: ledger.bought[name, week],
        "received": lambda name, week: ledger.received[name, week],
        "sent": lambda name, week: ledger.sent[name, week],
        "demand": lambda name, week: sites[name].demand[week - 1],
        "production_use": lambda name, week: share(ledger.bought[name, week], sites[name].capacity[week - 1]),
        "storage_use": lambda name, week: share(ledger.stock[name, week], sites[name].storage[week - 1]),
    }


def _costs(ledger: Ledger) -> ResultTable:
    columns = [
        column("week", Style.WHOLE, label="week_number"),
        *(column(key, Style.MONEY, summed=True) for key in (*COST_PARTS, "total")),
    ]
    return ResultTable(
        Message("table.costs"),
        columns,
        [{"week": w, **costs, "total": sum(costs.values())} for w, costs in ledger.costs.items()],
    )


def _shipments(ledger: Ledger) -> ResultTable:
    inputs, rows = ledger.inputs, []
    columns = [
        column("week", Style.WHOLE, label="week_number"),
        column("from"),
        column("to"),
        quantity_column(inputs.unit),
        column("firm", label="pinned"),
    ]
    columns += [column("trucks", Style.WHOLE, summed=True), column("fill", Style.PERCENT, label="last_fill")]
    columns += [column("freight", Style.MONEY, summed=True), column("billed", Style.MONEY, summed=True)]
    for shipment in sorted(ledger.shipments, key=lambda shipment: shipment.week):
        lane, quantity = inputs.lanes[shipment[1:3]], shipment.quantity
        row: dict[str, Any] = {
            "week": shipment.week,
            "from": shipment.origin,
            "to": shipment.destination,
            "quantity": quantity,
        }
        row |= {"trucks": (trucks := lane.trucks(quantity)), "firm": shipment.pinned, "shipment": shipment}
        row |= {"fill": quantity / lane.truck_load - (trucks - 1)} if trucks and lane.truck_load else {}
        row |= {"billed": carriage(inputs, shipment, by_truck=True)} if not inputs.whole_trucks else {}
        rows.append(row | {"freight": carriage(inputs, shipment, by_truck=inputs.whole_trucks)})
    return ResultTable(Message("table.shipments"), columns, rows, [Message("note.shipments")])


def _stock(ledger: Ledger) -> ResultTable:
    readers = _readers(ledger)
    columns = [column("week", Style.WHOLE, label="week_number"), column("depot")]
    columns += [
        Column(key, Message(f"measure.{key}"), Style.NUMBER) for key in ("bought", "received", "sent", "demand")
    ]
    columns.append(Column("quantity", Message("measure.stock"), Style.NUMBER))
    rows = [
        {"week": week, "depot": name, "quantity": ledger.stock[name, week]}
        | {key: read(name, week) for key, read in readers.items()}
        for week in ledger.inputs.weeks
        for name in ledger.inputs.sites
    ]
    return ResultTable(Message("table.stock"), columns, rows)


def _use(ledger: Ledger) -> ResultTable:
    inputs, readers, rows = ledger.inputs, _readers(ledger), []
    for name in (*inputs.suppliers, *inputs.sites):
        owner = inputs.suppliers.get(name) or inputs.sites[name]
        used = sum((ledger.sold if name in inputs.suppliers else ledger.bought)[name, week] for week in inputs.weeks)
        row = {
            "name": name,
            "quantity": used,
            "use": used / total if 0 < (total := sum(owner.capacity)) < math.inf else None,
        }
        stored = [
            share
            for week in inputs.weeks
            if name in inputs.sites and (share := readers["storage_use"](name, week)) is not None
        ]
        rows.append(row | {"storage": max(stored, default=None)})
    columns = [
        column("name"),
        quantity_column(inputs.unit),
        column("use", Style.PERCENT),
        column("storage", Style.PERCENT, label="peak_storage"),
    ]
    return ResultTable(Message("table.use"), columns, rows)


def _advice(inputs: SupplyInputs, analysis: Sequence[Worth]) -> list[Message]:
    advice = []
    for worth in sorted((w for w in analysis if w.price < -1e-6), key=lambda w: w.price * (w.up_to or 1)):
        values = {"name": worth.name, "price": -worth.price, "weeks": len(inputs.weeks)}
        message = Message("supply.supplier_worth" if worth.is_supplier else "supply.production_worth", **values)
        further = Message("supply.up_to", count=worth.up_to, amount=-worth.price * (worth.up_to or 0))
        advice.append(Message("word.then", first=message, second=further) if worth.up_to else message)
    idle = [worth.name for worth in analysis if worth.price >= -1e-6]
    return advice + [Message("supply.no_worth", names=idle)] * bool(idle)
