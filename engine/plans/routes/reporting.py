"""The routes' figures and tables."""

import math
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import groupby
from typing import Any

from engine.plans.day import left_out_table, unserved_table
from engine.plans.report import Column, Figure, Keyword, Report, ResultTable, Style, column, quantity_column
from engine.plans.routes.advice import advice, gain_table, stop_cost_table
from engine.plans.routes.analysis import RouteAnalysis
from engine.plans.routes.evaluation import evaluate, orders_served
from engine.plans.routes.inputs import RouteInputs, Routes
from engine.plans.routes.pictures import Pictures, hours_of
from engine.plans.routes.reasons import explain_unserved
from engine.text.messages import Message
from engine.text.voice import Voice

MONEY_PARTS = ("fuel", "crew", "maintenance", "fixed", "cost")


def report(inputs: RouteInputs, routes: Routes, analysis: RouteAnalysis | None = None) -> Report:
    pictures = Pictures(inputs, routes, evaluation := evaluate(inputs, routes))
    days = pictures.days.values()
    estimated = any(trip.estimated for day in days for trip in day.trips)
    notes = [Message("note.estimated")] * estimated + [Message("routes.untimed")] * any(
        not inputs.is_timed(day.vehicle) for day in days
    )
    trips = [row for truck in pictures.days for row in _trip_rows(pictures, truck)]
    tables = {
        "stops": _stops(pictures, notes),
        "unserved": unserved_table(list(_unserved_rows(inputs, routes))),
        "trucks": ResultTable(
            Message("table.by_truck"), _cost_columns(inputs, "trips"), list(_truck_rows(trips)), notes
        ),
        "trips": ResultTable(
            Message("table.by_trip"), _cost_columns(inputs, "trip"), trips, [Message("note.trip_costs")]
        ),
        "left_out": left_out_table(inputs.left_out),
        "gains": gain_table(analysis),
        "stop_costs": stop_cost_table(inputs, analysis),
    }
    orders = len({line.order for drop in inputs.drops.values() for line in drop.lines})
    hours = [round(day.hours + 1e-9, 1) for day in days] or [0.0]  # halves go up, as in the lists
    least, most = min(hours), max(hours)
    figures = [
        Figure(Message("figure.total_cost"), evaluation.objective, Style.MONEY),
        Figure(
            Message("figure.served"), Message("figure.of", part=orders_served(inputs, routes), whole=orders), Style.TEXT
        ),
        Figure(
            Message("figure.trucks_used"), Message("figure.of", part=len(days), whole=len(inputs.trucks)), Style.TEXT
        ),
        Figure(
            Message("figure.estimated_km" if estimated else "column.km"),
            round(sum(d.km for d in days), 1),
            Style.NUMBER,
        ),
        Figure(
            Message("figure.hours"),
            Message("figure.range", least=least, most=most) if least < most else most,
            Style.TEXT,
        ),
    ]
    sheets: list[Any] = [tables["stops"], tables["trucks"], tables["trips"], partial(_chart_sheet, pictures)]
    sheets += [tables[key] for key in ("unserved", "left_out", "gains", "stop_costs") if tables[key].rows]
    scope = Message("routes.scope", orders=orders, trucks=len(inputs.trucks), left_out=len(inputs.left_out))
    return Report(title(inputs), figures, tables, sheets, list(advice(analysis)), inputs.office, scope)


def title(inputs: RouteInputs) -> Message:
    return Message("routes.title" if inputs.day else "plan.routes", day=inputs.day)


def _stops(pictures: Pictures, notes: list[Message]) -> ResultTable:
    columns = [
        column("truck"),
        column("trip", Style.WHOLE),
        column("sequence", Style.WHOLE),
        column("order"),
        column("customer"),
    ]
    columns += [
        column("address"),
        column("zone"),
        column("product"),
        quantity_column(pictures.inputs.unit),
        column("volume", Style.NUMBER),
        column("window"),
    ]
    columns += [
        column("arrival", Style.TIME),
        column("start", Style.TIME, label="service_starts"),
        column("departure", Style.TIME, label="leaves_stop"),
    ]
    columns += [column("km", Style.NUMBER), column("estimated"), column("pinned")]
    rows = []
    for truck, day in pictures.days.items():
        for number, tour, trip, call in pictures.calls(truck):
            customer, first = call.drop.customer, {"km": call.km, "estimated": call.estimated}
            row = {
                "truck": truck,
                "trip": _position(day.trips, trip),
                "sequence": _position(trip.calls, call),
                "number": number,
                "job": call.drop.key,
            }
            row |= {
                "customer": customer.name,
                "address": customer.address or None,
                "zone": customer.zone or None,
                "window": hours_of(customer),
            }
            row |= {
                "arrival": call.arrival,
                "start": call.start,
                "departure": call.end,
                "pinned": tour.pinned or call.drop.key in tour.held,
            }
            for line in call.drop.lines:
                rows.append(
                    row
                    | first
                    | {
                        "order": line.order,
                        "label": call.drop.label if call.drop.part else line.order,
                        "note": line.note,
                        "product": line.product or None,
                        "quantity": line.quantity,
                        "volume": line.volume or None,
                    }
                )
                first = {"km": 0.0, "estimated": False}
    return ResultTable(Message("table.stops"), columns, rows, notes)


def _position(items: list[Any], item: Any) -> int:
    return next(index for index, other in enumerate(items, 1) if other is item)


def _cost_columns(inputs: RouteInputs, counter: str) -> list[Column]:
    columns = [
        column("truck"),
        column(counter, Style.WHOLE, summed=counter == "trips"),
        column("departure", Style.TIME, label="start"),
    ]
    columns += [
        column("back", Style.TIME, label="end"),
        column("stops", Style.WHOLE, summed=True),
        quantity_column(inputs.unit, summed=True),
        column("fill", Style.PERCENT),
    ]
    columns += [column(key, Style.NUMBER, summed=True) for key in ("km", "hours")]
    return columns + [column(key, Style.MONEY, summed=True) for key in MONEY_PARTS]


def _trip_rows(pictures: Pictures, truck: str) -> Iterator[dict[str, Any]]:
    """A later trip bears the reloading before it, and the first the truck's fixed cost, so trips add up to the day."""
    inputs, day = pictures.inputs, pictures.days[truck]
    since, vehicle = day.trips[0].departure, day.vehicle
    for number, trip in enumerate(day.trips, 1):
        hours, since = (trip.back - since) / 60, trip.back
        money = {"fuel": trip.km * vehicle.cost_per_km, "crew": hours * inputs.crew_per_hour}
        money |= {"maintenance": hours * inputs.maintenance_per_hour, "fixed": vehicle.fixed_cost * (number == 1)}
        row = {"truck": truck, "trip": number, "departure": trip.departure, "back": trip.back, "stops": len(trip.calls)}
        fill = trip.quantity / vehicle.capacity if 0 < vehicle.capacity < math.inf else None
        yield (
            row
            | money
            | {"quantity": trip.quantity, "fill": fill, "km": trip.km, "hours": hours, "cost": sum(money.values())}
        )


def _truck_rows(trips: list[dict[str, Any]]) -> Iterator[dict[str, Any]]:
    for truck, group in groupby(trips, lambda row: row["truck"]):
        rows = list(group)
        sums = {key: sum(row[key] for row in rows) for key in ("stops", "quantity", "km", "hours", *MONEY_PARTS)}
        fill = None if rows[0]["fill"] is None else sum(row["fill"] for row in rows) / len(rows)
        yield sums | {
            "truck": truck,
            "trips": len(rows),
            "departure": rows[0]["departure"],
            "back": rows[-1]["back"],
            "fill": fill,
        }


def _unserved_rows(inputs: RouteInputs, routes: Routes) -> Iterator[dict[str, Any]]:
    for drop, cause, reason, remedy in explain_unserved(inputs, routes):
        why = {"cause": Keyword(cause, Message(f"stop_cause.{cause}")), "reason": reason, "remedy": remedy}
        for line in drop.lines:
            yield why | {
                "order": line.order,
                "label": drop.label if drop.part else line.order,
                "job": drop.key,
                "customer": drop.customer.name,
                "product": line.product or None,
                "quantity": line.quantity,
            }


def _chart_sheet(pictures: Pictures, workbook: Any, voice: Voice) -> None:
    from engine.exchange.chart_sheet import write_chart  # openpyxl is slow to import

    chart = pictures.chart()
    # The chart is drawn a column to each step, which only a day of sensible length allows.
    write_chart(
        replace(chart, title=Message("gantt.tab"), step=max(chart.step, (chart.end - chart.start) / 144)),
        workbook,
        voice,
    )
