"""The day's figures and tables."""

from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any

from engine.plans.day import left_out_table, unserved_table
from engine.plans.dispatch.charts import Charts
from engine.plans.dispatch.evaluation import evaluate
from engine.plans.dispatch.gains import Gains
from engine.plans.dispatch.inputs import DispatchInputs, Job, Load, Schedule
from engine.plans.dispatch.reasons import explain_unserved
from engine.plans.report import Column, Figure, Keyword, Report, ResultTable, Style, column, quantity_column
from engine.text.messages import Message
from engine.text.names import fold, natural_order
from engine.text.voice import Voice

LOAD_COLUMNS = [
    column("start", Style.TIME, label="loading_starts"),
    column("end", Style.TIME, label="loading_ends"),
    column("bay"),
    column("truck", blank="chart.pickup"),
    column("carrier"),
    column("driver"),
    column("order"),
    column("customer"),
    column("product"),
    column("quantity", Style.NUMBER),
    column("arrival", Style.TIME),
    column("back", Style.TIME, label="truck_back"),
    column("benefit", Style.MONEY, summed=True),
    column("slack", Style.WHOLE, help="help.slack", summed=True),
    column("pinned"),
]


def report(inputs: DispatchInputs, schedule: Schedule, analysis: Gains | None) -> Report:
    evaluation = evaluate(inputs, schedule)
    loads = load_table(inputs, schedule)
    tables = {
        "loads": loads,
        "unserved": _unserved(inputs, schedule),
        "left_out": left_out_table(inputs.left_out),
        "priorities": benefit_table(inputs),
        "gains": gain_table(analysis),
    }
    served = sum(len(inputs.jobs[load.job].orders) for load in schedule)
    orders, fetched = (sum(len(job.orders) for job in jobs) for jobs in (inputs.jobs.values(), inputs.pickups))
    present = sum(vehicle.present for vehicle in inputs.trucks.values())
    figures = [
        Figure(Message("figure.served"), Message("figure.of", part=served, whole=orders), Style.TEXT),
        Figure(Message("column.benefit"), evaluation.objective, Style.NUMBER),
        Figure(
            Message("figure.trucks_used"),
            Message("figure.of", part=len({load.truck for load in schedule}), whole=present),
            Style.TEXT,
        ),
        Figure(Message("figure.slack"), sum(map(inputs.slack, schedule)), Style.WHOLE),
    ]
    sheets: list[Any] = [partial(_chart_sheets, partial(Charts, inputs, schedule, evaluation)), loads]
    sheets += [*bay_tables(loads).values(), *carrier_tables(loads).values()]
    sheets += [tables[key] for key in ("unserved", "left_out", "priorities", "gains") if tables[key].rows]
    scope = Message("dispatch.scope", orders=orders, pickups=fetched, trucks=present, left_out=len(inputs.left_out))
    return Report(title(inputs), figures, tables, sheets, _advice(analysis), inputs.office, scope)


def title(inputs: DispatchInputs) -> Message:
    return Message("dispatch.title" if inputs.day else "dispatch.title_undated", day=inputs.day)


def load_table(inputs: DispatchInputs, schedule: Schedule) -> ResultTable:
    """The gate list: one row for each order, by time."""
    rows = [row for load in schedule for row in _load_rows(inputs, inputs.jobs[load.job], load)]
    rows += [row for job in inputs.pickups for row in _load_rows(inputs, job, None)]
    rows.sort(key=lambda row: (row["start"], natural_order(row["bay"]), row["truck"] or ""))
    columns = [quantity_column(inputs.unit) if c.key == "quantity" else c for c in LOAD_COLUMNS]
    return ResultTable(Message("table.gate_list"), columns, rows)


def bay_tables(loads: ResultTable) -> dict[str, ResultTable]:
    keys = ("start", "end", "truck", "carrier", "order", "product", "quantity", "customer")
    return _split(loads, loads.rows, "bay", keys, "table.bay")


def carrier_tables(loads: ResultTable) -> dict[str, ResultTable]:
    """What each carrier needs to be told: truck by truck, when to be where."""
    keys = ("truck", "driver", "start", "bay", "order", "product", "quantity", "customer", "arrival", "back")
    ours = sorted((row for row in loads.rows if row["truck"]), key=lambda row: natural_order(row["truck"]))
    return _split(loads, ours, "carrier", keys, "table.carrier")


def benefit_table(inputs: DispatchInputs) -> ResultTable:
    parts = [column(key, Style.MONEY, label=f"points_{key}") for key in ("margin", "rotation", "tier", "base")]
    columns = [column("order"), column("product"), column("customer"), *parts]
    columns += [column("benefit", Style.MONEY), column("typed")]
    rows = [
        {
            **vars(order),
            **(order.points._asdict() if order.points else {}),
            "order": order.id,
            "typed": not order.points,
        }
        for job in inputs.jobs.values()
        for order in job.orders
    ]
    rows.sort(key=lambda row: -row["benefit"])
    return ResultTable(Message("table.priorities"), columns, rows, [Message("note.benefit")])


def joint_table(inputs: DispatchInputs) -> ResultTable:
    margins = [column(key, Style.NUMBER, label=f"margin_{key}") for key in ("typed", "sales_value", "weight", "used")]
    rows = [margin._asdict() for margin in inputs.priorities.joint]
    return ResultTable(
        Message("table.joint"), [column("product"), column("process"), *margins], rows, [Message("note.joint")]
    )


def gain_table(analysis: Gains | None) -> ResultTable:
    columns = [
        column("change", label="kind_of_change"),
        column("description", label="what_if"),
        column("gain", Style.MONEY),
    ]
    columns += [column("orders", Style.WHOLE, label="more_orders"), column("proved", help="help.proved")]
    rows = [
        {
            "change": Keyword(g.change, Message(f"gain.of_{g.change}")),
            "description": g.label,
            "gain": g.points,
            "orders": g.orders,
            "proved": g.proved,
        }
        for g in sorted(analysis.gains if analysis else (), key=lambda gain: -gain.points)
    ]
    return ResultTable(
        Message("table.gains"), columns, rows, [Message("note.gains", best=analysis.best)] if analysis else []
    )


def _advice(analysis: Gains | None) -> list[Message]:
    gains = sorted(
        (gain for gain in (analysis.gains if analysis else ()) if gain.points > 0.005), key=lambda g: -g.points
    )
    advice = []
    for gain in gains:
        message = Message("gain.advice" if gain.proved else "gain.at_least", change=gain.label, points=gain.points)
        more = Message("gain.more_orders", count=gain.orders)
        advice.append(Message("word.then", first=message, second=more) if gain.orders > 0 else message)
    return advice


def _load_rows(inputs: DispatchInputs, job: Job, load: Load | None) -> Iterator[dict[str, Any]]:
    start = load.start if load else job.pickup_time or 0.0
    vehicle = inputs.trucks.get(load.truck) if load else None
    for order in job.orders:
        step = next(step for step in job.steps if step.bay == order.bay)
        row = {"order": order.id, "customer": order.customer, "product": order.product, "quantity": order.quantity}
        row |= {
            "job": job.key,
            "bay": order.bay,
            "start": start + step.offset,
            "end": start + step.offset + step.minutes,
            "truck": None,
        }
        if load:
            arrival, deadline = start + job.to_arrive, inputs.arrive_by if order.deadline is None else order.deadline
            row |= {"truck": load.truck, "arrival": arrival, "back": start + job.round_trip, "pinned": load.pinned}
            row |= {"benefit": order.benefit, "slack": deadline - arrival}
        if vehicle:
            row |= {"carrier": vehicle.carrier or None, "driver": vehicle.truck.driver or None}
        yield row


def _unserved(inputs: DispatchInputs, schedule: Schedule) -> ResultTable:
    rows = [
        {
            **vars(order),
            "order": order.id,
            "job": job.key,
            "cause": Keyword(cause, Message(f"cause.{cause}")),
            "reason": reason,
            "remedy": remedy,
        }
        for job, cause, reason, remedy in explain_unserved(inputs, schedule)
        for order in job.orders
    ]
    return unserved_table(rows, column("benefit", Style.MONEY))


def _split(
    loads: ResultTable, rows: Sequence[Mapping[str, Any]], by: str, keys: Sequence[str], title: str
) -> dict[str, ResultTable]:
    known: dict[str, Column] = {c.key: c for c in loads.columns}
    groups: dict[str, list[Mapping[str, Any]]] = {}
    for row in rows:
        groups.setdefault(row.get(by) or "", []).append(row)

    def titled(name: str) -> Message:
        says_so = by == "bay" and fold(name).partition(" ")[0] in ("anden", "bay", "dock", "muelle")
        return Message("table.named" if says_so else title if name else "table.own_trucks", name=name)

    columns = [known[key] for key in keys]
    return {name: ResultTable(titled(name), columns, groups[name]) for name in sorted(groups, key=natural_order)}


def _chart_sheets(make_charts: Any, workbook: Any, voice: Voice) -> None:
    from engine.exchange.chart_sheet import write_chart  # openpyxl is slow to import

    charts = make_charts()
    for chart in (charts.by_bay(), charts.by_truck()):
        write_chart(chart, workbook, voice)
