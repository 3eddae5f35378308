"""The calendar's figures and tables."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from engine.plans.report import Column, Figure, Keyword, Report, ResultTable, Style, column
from engine.plans.trips.advice import advise
from engine.plans.trips.analysis import LimitEffect, TripAnalysis
from engine.plans.trips.board import Board
from engine.plans.trips.evaluation import evaluate
from engine.plans.trips.inputs import Calendar, Circuit, Rates, TripCost, TripInputs
from engine.text.messages import Message
from engine.text.voice import Voice


def report(inputs: TripInputs, calendar: Calendar, analysis: TripAnalysis | None) -> Report:
    board = Board(inputs, calendar, evaluate(inputs, calendar))
    tables = {
        "mix": _mix(inputs, calendar),
        "trips": _trips(inputs, calendar),
        "costs": cost_table(inputs.circuits, inputs.rates),
        "weeks": _weeks(board),
        "trucks": _trucks(board),
    }
    sheets: list[Any] = [partial(_calendar_sheet, board), tables["trips"], tables["mix"], mix_grid(inputs, calendar)]
    sheets.append(tables["costs"])
    effects = analysis.limits if analysis else ()
    tables["limits"] = limit_table([effect for effect in effects if effect.rule != "weekly_min"], analysis)
    tables["weekly_limits"] = limit_table([effect for effect in effects if effect.rule == "weekly_min"], analysis)
    tables["circuits"] = circuit_table(inputs, analysis)
    if analysis:
        sheets += [limit_table(effects, analysis), tables["circuits"]]
    advice = advise(inputs, analysis) if analysis else []
    scope = Message("trips.scope", trucks=len(inputs.trucks), circuits=len(inputs.circuits))
    return Report(title(inputs), figures(board), tables, sheets, advice, inputs.office, scope)


def title(inputs: TripInputs) -> Message:
    return Message("trips.title", first=inputs.period.first, last=inputs.period.last)


def figures(board: Board) -> list[Figure]:
    inputs, period = board.inputs, board.period
    open_days = [day for day in period.days if period.is_open(day)]
    available = sum(not truck.absence_on(day) for truck in inputs.trucks.values() for day in open_days)
    driven = sum(inputs.length(trip) for trip in board.calendar if trip.truck in inputs.trucks)
    return [
        Figure(Message("figure.total_cost"), board.evaluation.objective, Style.MONEY),
        Figure(Message("column.trips"), len(board.calendar), Style.WHOLE),
        Figure(Message("column.km"), sum(map(inputs.km, board.calendar)), Style.WHOLE),
        Figure(Message("figure.fleet_use"), driven / available if available else 0.0, Style.PERCENT),
    ]


def cost_table(circuits: Mapping[str, Circuit], rates: Rates) -> ResultTable:
    rows = []
    for code, circuit in circuits.items():
        cost = circuit.cost(rates)
        parts = {
            key: value
            for key, value in cost._asdict().items()
            if (key == "agreed") == (circuit.agreed_cost is not None)
        }
        rows.append({"circuit": code, "km": circuit.km, **parts, "cost_per_trip": cost.total})
    columns = [column("circuit"), column("km", Style.NUMBER), *(column(key, Style.MONEY) for key in TripCost._fields)]
    columns.append(column("cost_per_trip", Style.MONEY))
    return ResultTable(Message("table.costs"), columns, rows, [Message("note.cost_formula")])


def mix_grid(inputs: TripInputs, calendar: Calendar) -> ResultTable:
    """Trips by depot and customer. A pair with no circuit is blank."""
    counts = Counter(trip.circuit for trip in calendar)
    customers = list(dict.fromkeys(circuit.customer for circuit in inputs.circuits.values()))
    rows: dict[str, dict[str, Any]] = {}
    for code, circuit in inputs.circuits.items():
        row = rows.setdefault(circuit.depot, {"depot": circuit.depot})
        for key in (str(customers.index(circuit.customer)), "total"):
            row[key] = row.get(key, 0) + counts[code]
    columns = [Column(str(index), name, Style.WHOLE, summed=True) for index, name in enumerate(customers)]
    columns = [column("depot"), *columns, column("total", Style.WHOLE, summed=True)]
    return ResultTable(Message("table.mix_grid"), columns, list(rows.values()))


def limit_table(effects: Sequence[LimitEffect], analysis: TripAnalysis | None) -> ResultTable:
    columns = [
        column("rule"),
        column("subject"),
        column("limit", Style.WHOLE),
        column("used", Style.WHOLE, help="help.used"),
        column("spare", Style.WHOLE),
        column("binding", help="help.binding"),
        column("one_more", Style.MONEY, blank="word.no_plan", help="help.one_more"),
        column("one_less", Style.MONEY, blank="word.no_plan", help="help.one_less"),
        column("shadow_price", Style.MONEY, help="help.shadow_price"),
        column("range_from", Style.NUMBER, help="help.range"),
        column("range_to", Style.NUMBER, blank="word.no_end", help="help.range"),
    ]
    rows = [
        {
            "rule": Keyword(effect.rule, Message(f"rule.{effect.rule}")),
            "subject": _subject(effect),
            "limit": effect.limit,
            "used": effect.used,
            "spare": effect.spare,
            "binding": not effect.spare,
            "one_more": effect.one_more,
            "one_less": effect.one_less,
            "shadow_price": effect.rate.price,
            "range_from": effect.rate.low,
            "range_to": effect.rate.high,
        }
        for effect in effects
    ]
    return ResultTable(Message("table.limits"), columns, rows, [*_basis(analysis), Message("note.limits")])


def circuit_table(inputs: TripInputs, analysis: TripAnalysis | None) -> ResultTable:
    columns = [
        column("circuit"),
        column("trips", Style.WHOLE),
        column("cost_per_trip", Style.MONEY),
        column("cost_from", Style.MONEY, blank="word.no_end", help="help.cost_range"),
        column("cost_to", Style.MONEY, blank="word.no_end", help="help.cost_range"),
        column("reduced_cost", Style.MONEY, blank="word.no_room", help="help.reduced_cost"),
    ]
    rows = [
        {"circuit": effect.code, "cost_per_trip": inputs.costs[effect.code], **vars(effect)}
        for effect in (analysis.circuits if analysis else ())
    ]
    return ResultTable(Message("table.circuits"), columns, rows, [*_basis(analysis), Message("note.circuits")])


def _basis(analysis: TripAnalysis | None) -> list[Message]:
    return [Message("note.other_plan", cost=analysis.cheapest)] if analysis and not analysis.of_this_calendar else []


def _subject(effect: LimitEffect) -> Any:
    if effect.rule != "fleet":
        return effect.subject
    return Keyword(effect.subject or None, Message("rule.like" if effect.subject else "rule.all", name=effect.subject))


def _mix(inputs: TripInputs, calendar: Calendar) -> ResultTable:
    counts = Counter(trip.circuit for trip in calendar)
    columns = [column("circuit"), column("depot"), column("customer"), column("trips", Style.WHOLE, summed=True)]
    columns += [column("cost_per_trip", Style.MONEY), column("cost", Style.MONEY, summed=True)]
    columns.append(column("km", Style.WHOLE, summed=True))
    rows = [
        {
            "circuit": code,
            "depot": circuit.depot,
            "customer": circuit.customer,
            "trips": counts[code],
            "cost_per_trip": inputs.costs[code],
            "cost": counts[code] * inputs.costs[code],
            "km": counts[code] * circuit.km,
        }
        for code, circuit in inputs.circuits.items()
    ]
    return ResultTable(Message("table.mix"), columns, rows)


def _trips(inputs: TripInputs, calendar: Calendar) -> ResultTable:
    columns = [column("start", Style.DATE), column("end", Style.DATE), column("truck"), column("driver")]
    columns += [column("circuit"), column("depot"), column("customer"), column("km", Style.WHOLE, summed=True)]
    columns += [column("cost", Style.MONEY, summed=True), column("pinned")]
    rows = []
    for trip in sorted(calendar, key=lambda trip: trip.start):
        truck, circuit = inputs.trucks.get(trip.truck), inputs.circuits.get(trip.circuit)
        row = {**trip._asdict(), "end": inputs.end(trip), "driver": (truck and truck.driver) or None}
        if circuit:
            row |= {"depot": circuit.depot, "customer": circuit.customer, "km": circuit.km}
        rows.append({**row, "cost": inputs.costs.get(trip.circuit)})
    return ResultTable(Message("table.trips"), columns, rows)


def _weeks(board: Board) -> ResultTable:
    columns = [column("week", Style.DATE), column("working_days", Style.WHOLE, summed=True)]
    columns += [column(key, Style.WHOLE, summed=True) for key in ("trips", "km")]
    rows = [
        {"week": monday, "working_days": board.period.working_days(monday), **board.tally(days)._asdict()}
        for monday, days in board.period.weeks.items()
    ]
    return ResultTable(Message("table.weeks"), columns, rows)


def _trucks(board: Board) -> ResultTable:
    columns = [column("truck"), *(column(key, Style.WHOLE, summed=True) for key in ("trips", "km"))]
    rows = [{"truck": row.truck.name, **board.tally(board.period.days, row)._asdict()} for row in board.rows]
    return ResultTable(Message("table.trucks"), columns, rows)


def _calendar_sheet(board: Board, workbook: Any, voice: Voice) -> None:
    from engine.plans.trips.calendar_sheet import write_calendar  # openpyxl is slow to import

    write_calendar(board, workbook, voice)
