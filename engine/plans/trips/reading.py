"""Reads the trips plan's inputs from a project, and checks what only this plan cares about."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from datetime import date
from itertools import pairwise

from engine.plans.omissions import no_rows
from engine.plans.shape import Reading
from engine.plans.trips.inputs import Circuit, Limit, Rates, Trip, TripInputs
from engine.plans.trips.period import LONGEST_PERIOD_DAYS, Period, days_between, public_holidays
from engine.plans.trucks import Absence, read_absences, read_trucks
from engine.project.cells import path_stops
from engine.project.distances import Distances
from engine.project.project import Project
from engine.project.tables.common import BODIES, WEEKDAYS
from engine.project.validation import validate
from engine.text.messages import CellRef, Message, Problem
from engine.text.names import fold

# Beyond this, cents are lost in the solver's arithmetic.
DEAREST_TRIP = 1e10
MOST_CIRCUIT_DAYS = 200_000


def read_inputs(project: Project) -> Reading[TripInputs]:
    problems = [*validate(project, ["trips"]), *_missing_tables(project), *_period_problems(project)]
    problems += _circuit_problems(project)
    if any(problem.blocking for problem in problems):
        return Reading(None, problems)
    if (
        len(project.rows("circuits")) * ((project.setting("end_date") - project.setting("start_date")).days + 1)
        > MOST_CIRCUIT_DAYS
    ):
        return Reading(None, [Problem(Message("trips.too_large", most=MOST_CIRCUIT_DAYS), CellRef("circuits"))])
    circuits = read_circuits(project)
    inputs = TripInputs(
        period=_read_period(project),
        trucks=read_trucks(project, "trips"),
        circuits=circuits,
        rates=read_rates(project),
        limits=tuple(_read_limits(project, circuits)),
        office=project.setting("title") or "",
    )
    problems += _oddities(project, inputs)
    if any(problem.blocking for problem in problems):
        return Reading(None, problems)
    inputs = _with_saved_trips(project, inputs)
    return Reading(replace(inputs, keep_before=project.setting("keep_before") or _first_mishap(inputs)), problems)


def read_rates(project: Project) -> Rates:
    def cost(key: str) -> float:
        return project.setting(key, "costs") or 0.0

    handling = cost("handlings_per_trip") * cost("handling_fee")
    return Rates(cost("fuel_price"), cost("km_per_fuel_unit") or None, cost("wage_per_km"), handling)


def read_circuits(project: Project) -> dict[str, Circuit]:
    """The circuits whose own cells are sound, so that their costs can be shown while others are being typed."""
    depots, customers = project.names("depots"), project.names("customers")
    taking_part = {fold(row.get("name", "")) for _, row in project.filled_rows("depots", "trips")}
    distances = Distances(project)
    circuits = {}
    for position, row in project.filled_rows("circuits"):
        depot, customer = fold(row.get("depot", "")), fold(row.get("customer", ""))
        numbers = all(isinstance(row.get(key, 0), int | float) for key in ("km", "tolls", "cost", "days"))
        if not numbers or "code" not in row or (depot in depots and depot not in taking_part):
            continue
        legs = [] if "km" in row else [distances.between(*leg) for leg in pairwise(path_stops(row.get("path", "")))]
        if not all(legs):
            legs = []
        circuits[row["code"]] = Circuit(
            code=row["code"],
            depot=depots.get(depot, ""),
            customer=customers.get(customer, ""),
            km=row.get("km", sum(leg.km for leg in legs if leg)),
            days=row.get("days", 1),
            tolls=row.get("tolls", 0.0),
            agreed_cost=row.get("cost"),
            permit=row.get("permit", ""),
            body=row.get("body", ""),
            path=row.get("path", ""),
            km_estimated=any(leg.estimated for leg in legs if leg),
            row=position,
        )
    return circuits


def _read_period(project: Project) -> Period:
    first, last, country = (project.setting(key) for key in ("start_date", "end_date", "country"))
    holidays = (public_holidays(country, first.year, last.year) if country else None) or {}
    closed = {
        day: absence.reason
        for absence in read_absences(project)[""]
        for day in days_between(max(first, absence.first), min(last, absence.last))
    }
    weekdays = frozenset(list(WEEKDAYS).index(key) for key in project.setting("working_days"))
    return Period(first, last, weekdays, {day: name for day, name in holidays.items() if first <= day <= last}, closed)


def _read_limits(project: Project, circuits: Mapping[str, Circuit]) -> Iterator[Limit]:
    for rule, table, column, side in (
        ("depot_max", "depots", "max_trips", "depot"),
        ("customer_min", "customers", "min_trips", "customer"),
    ):
        for position, row in project.filled_rows(table, "trips"):
            if column in row:
                codes = tuple(code for code, circuit in circuits.items() if getattr(circuit, side) == row["name"])
                yield Limit(rule, row["name"], row[column], codes, CellRef(table, position, column))
    for rule, column in (("circuit_min", "min_trips"), ("circuit_max", "max_trips"), ("weekly_min", "min_per_week")):
        for code, circuit in circuits.items():
            if (value := project.rows("circuits")[circuit.row].get(column)) is not None:
                yield Limit(rule, code, value, (code,), CellRef("circuits", circuit.row, column))


def _with_saved_trips(project: Project, inputs: TripInputs) -> TripInputs:
    """A saved calendar is this period's when most of it lies inside. Another's trips only take their trucks away."""
    trucks, circuits, period = project.names("fleet"), project.names("circuits"), inputs.period
    calendars: dict[date | None, list[tuple[int, Trip]]] = {}
    for position, row in project.filled_rows("saved_trips"):
        truck = trucks.get(fold(row["truck"])) or row["truck"]
        circuit = circuits.get(fold(row["circuit"])) or row["circuit"]
        trip = Trip(truck, circuit, row["start"], row.get("pinned", False))
        calendars.setdefault(row.get("period_start"), []).append((position, trip))
    ours, fleet = [], dict(inputs.trucks)
    for first, rows in calendars.items():
        touching = [(row, trip) for row, trip in rows if trip.start <= period.last and inputs.end(trip) >= period.first]
        if first in (None, period.first) or 2 * len(touching) > len(rows):
            ours += touching
            continue
        for position, trip in touching:
            if away := fleet.get(trip.truck):
                absence = Absence(trip.start, inputs.end(trip), trip.circuit, position)
                fleet[trip.truck] = replace(away, absences=(*away.absences, absence))
    return replace(inputs, trucks=fleet, saved=tuple(trip for _, trip in ours), saved_rows=tuple(ours))


def _first_mishap(inputs: TripInputs) -> date | None:
    """The first day of the first absence that hits a saved trip."""
    hits = [
        absence.first
        for trip in inputs.saved
        if trip.truck in inputs.trucks
        for absence in inputs.trucks[trip.truck].absences
        if absence.first <= inputs.end(trip) and trip.start <= absence.last
    ]
    return max(min(hits), inputs.period.first) if hits else None


def _missing_tables(project: Project) -> Iterator[Problem]:
    for table in ("fleet", "circuits"):
        yield from no_rows(project, table, "trips", f"trips.no_{table}")


def _period_problems(project: Project) -> Iterator[Problem]:
    for key in ("start_date", "end_date"):
        if project.entry("settings", key) is None:
            yield Problem(Message("problem.required"), project.locate("settings", key))
    first, last, country = (project.setting(key) for key in ("start_date", "end_date", "country"))
    if not first or not last:
        return
    if last < first:
        yield Problem(Message("problem.ends_before_start", first=first), project.locate("settings", "end_date"))
    elif (last - first).days >= LONGEST_PERIOD_DAYS:
        yield Problem(
            Message("trips.period_too_long", most=LONGEST_PERIOD_DAYS), project.locate("settings", "end_date")
        )
    elif country and public_holidays(country, first.year, last.year) is None:
        yield Problem(Message("trips.no_holidays"), project.locate("settings", "country"))


def _circuit_problems(project: Project) -> Iterator[Problem]:
    distances = Distances(project)
    for position, row in project.filled_rows("circuits"):
        if "km" in row:
            continue
        stops = path_stops(row.get("path", ""))
        if "path" in row and (len(stops) < 2 or not all(stops)):
            yield Problem(Message("trips.bad_path"), CellRef("circuits", position, "path"))
        elif gap := next((leg for leg in pairwise(stops) if not distances.between(*leg)), None):
            message = Message("trips.no_distance", origin=gap[0], destination=gap[1])
            yield Problem(message, CellRef("circuits", position, "path"))
        elif "path" not in row and "cost" not in row:
            yield Problem(Message("trips.needs_km"), CellRef("circuits", position, "km"))
    by_formula = any("cost" not in row for _, row in project.filled_rows("circuits"))
    if by_formula and project.setting("fuel_price", "costs") and project.entry("costs", "km_per_fuel_unit") is None:
        yield Problem(Message("trips.needs_consumption"), project.locate("costs", "km_per_fuel_unit"))


def _oddities(project: Project, inputs: TripInputs) -> Iterator[Problem]:
    if not inputs.circuits:
        yield Problem(Message("trips.no_depot_takes_part"), CellRef("depots", None, "plans"))
    elif not any(limit.value for limit in inputs.limits if not limit.is_maximum):
        yield Problem(Message("trips.nothing_asked"), CellRef("customers", None, "min_trips"), blocking=False)
    by_formula = any(circuit.agreed_cost is None for circuit in inputs.circuits.values())
    drivers: dict[str, str] = {}
    for name, truck in inputs.trucks.items():
        if truck.driver and (other := drivers.setdefault(fold(truck.driver), name)) != name:
            message = Message("trips.shared_driver", driver=truck.driver, truck=other)
            yield Problem(message, CellRef("fleet", truck.row, "driver"), blocking=False)
    if by_formula and not inputs.rates.fuel_price and not inputs.rates.wage_per_km:
        yield Problem(Message("trips.no_costs"), project.locate("costs", "fuel_price"), blocking=False)
    for code, circuit in inputs.circuits.items():
        if not inputs.costs[code] <= DEAREST_TRIP:
            yield Problem(Message("trips.too_dear", most=DEAREST_TRIP), CellRef("circuits", circuit.row, "cost"))
        if circuit.km_estimated:
            message = Message("trips.km_estimated", km=round(circuit.km))
            yield Problem(message, CellRef("circuits", circuit.row, "km"), blocking=False)
        if not inputs.due_weeks(code):
            message, column = why_undrivable(inputs, circuit)
            yield Problem(message, CellRef("circuits", circuit.row, column), blocking=False)


def why_undrivable(inputs: TripInputs, circuit: Circuit) -> tuple[Message, str]:
    """Why no truck can ever start a circuit, and the column to blame."""
    bodied = [truck for truck in inputs.trucks.values() if circuit.body in ("", truck.body)]
    if not bodied:
        return Message("undrivable.body", code=circuit.code, body=BODIES[circuit.body]), "body"
    if not any(truck.holds(circuit.permit, inputs.period.first) for truck in bodied):
        return Message("undrivable.permit", code=circuit.code, permit=circuit.permit), "permit"
    return Message("undrivable.days", code=circuit.code, days=circuit.days), "days"
