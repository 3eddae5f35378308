"""The analysis of the routes as tables and sentences."""

import statistics
from collections.abc import Iterator

from engine.plans.report import Keyword, ResultTable, Style, column, quantity_column
from engine.plans.routes.analysis import Gain, RouteAnalysis
from engine.plans.routes.inputs import RouteInputs
from engine.text.messages import Message

# A smaller share of the cost is within what two searches of the same day differ by.
LEAST_SAVING_SHARE = 0.002
DEAR_STOP_FACTOR, MOST_DEAR_STOPS = 3, 3


def gain_table(analysis: RouteAnalysis | None) -> ResultTable:
    columns = [column("change", label="kind_of_change"), column("description", label="what_if")]
    columns += [column("orders", Style.WHOLE, label="more_orders"), column("saving", Style.MONEY, label="would_save")]
    rows = [
        {"change": Keyword(gain.change, Message(f"what_if.of_{gain.change}")), "description": gain.label}
        | {"orders": gain.orders, "saving": gain.saving}
        for gain in _best_first(analysis)
    ]
    notes = [Message("note.route_gains", best=analysis.best_cost)] if analysis and rows else []
    return ResultTable(Message("table.route_gains"), columns, rows, notes)


def stop_cost_table(inputs: RouteInputs, analysis: RouteAnalysis | None) -> ResultTable:
    columns = [column("order"), column("customer"), column("truck"), quantity_column(inputs.unit)]
    columns += [column("km", Style.NUMBER, label="km_added"), column("cost", Style.MONEY, label="cost_added")]
    rows = [
        {"order": drop.label, "customer": drop.customer.name, "truck": truck, "quantity": drop.quantity}
        | {"km": km, "cost": cost}
        for drop, truck, km, cost in (analysis.stops if analysis else ())
    ]
    return ResultTable(Message("table.stop_costs"), columns, rows, [Message("note.stop_costs")] * bool(rows))


def advice(analysis: RouteAnalysis | None) -> Iterator[Message]:
    if analysis is None:
        return
    least = max(0.005, LEAST_SAVING_SHARE * (analysis.best_cost or 0.0))
    for change, label, orders, saving in _best_first(analysis):
        values = {"change": label, "count": abs(orders), "amount": abs(saving)}
        if orders > 0:
            yield Message("what_if.serves_dearer" if saving < 0 else "what_if.serves_cheaper", **values)
        elif orders < 0:
            yield Message("what_if.leaves", **values)
        elif saving >= least:
            yield Message("what_if.saves", **values)
        elif change == "fewer_trucks":
            yield Message("what_if.costs" if -saving >= least else "what_if.costs_nothing", **values)
    usual = statistics.median(stop.cost for stop in analysis.stops) if analysis.stops else 0.0
    for drop, truck, _, cost in analysis.stops[:MOST_DEAR_STOPS]:
        if usual > 0 and cost > DEAR_STOP_FACTOR * usual:
            values = {"order": drop.label, "customer": drop.customer.name, "truck": truck}
            yield Message("what_if.dear_stop", cost=cost, usual=usual, **values)


def _best_first(analysis: RouteAnalysis | None) -> list[Gain]:
    return sorted(analysis.gains if analysis else (), key=lambda gain: (-gain.orders, -gain.saving))
