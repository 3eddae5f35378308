"""Reads the routes plan's inputs from a project, and checks what only this plan cares about."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date

from engine.plans.day import Attendance, LeftOut, days_orders, other_depots, planned_day, trucks_of_other_plans
from engine.plans.omissions import blanks
from engine.plans.routes.coordinates import coordinate_problems
from engine.plans.routes.drops import Splitter, joined
from engine.plans.routes.inputs import Customer, Drop, Line, Lunch, RouteInputs, Tour, Vehicle
from engine.plans.shape import Reading
from engine.plans.trucks import Truck, read_trucks
from engine.project.distances import Distances
from engine.project.project import Project, Row
from engine.project.validation import validate
from engine.text.messages import CellRef, Message, Problem
from engine.text.names import fold

MOST_STOPS = 2500
MOST_GAPS_TOLD = 20


def read_inputs(project: Project) -> Reading[RouteInputs]:
    problems = validate(project, ["routes"])
    for table, code in (
        ("fleet", "dispatch.no_fleet"),
        ("depots", "routes.no_depots"),
        ("orders", "dispatch.no_orders"),
    ):
        if not any(project.filled_rows(table, "routes")):
            problems.append(Problem(Message(code), CellRef(table)))
    if any(problem.blocking for problem in problems):
        return Reading(None, problems)
    day = planned_day(project, "routes")
    orders, left_out = [], []
    for position, row, why in days_orders(project, "routes", day):
        if why := why or (Message("left_out.pickup") if "pickup_time" in row else None):
            left_out.append(LeftOut("orders", row["id"], why))
        else:
            orders.append((position, row))
    if len(orders) > MOST_STOPS:
        return Reading(None, [*problems, Problem(Message("routes.too_many", most=MOST_STOPS), CellRef("orders"))])
    depots = [row["name"] for _, row in project.filled_rows("depots", "routes")]
    customers = project.by_name("customers")
    names = {
        fold(name): name for name in (*depots, *(customers[fold(row["customer"])][1]["name"] for _, row in orders))
    }
    number = {key: index for index, key in enumerate(names)}
    trucks = _read_vehicles(project, day, number, left_out, problems)
    if any(row.get("quantity") for _, row in orders):
        rows = (vehicle.truck.row for vehicle in trucks.values())
        problems += blanks(project, "fleet", rows, "capacity", "unlimited", even_if_all=True)
    problems += blanks(project, "orders", (position for position, _ in orders), "quantity", "free")
    distances, lunch = Distances(project), project.setting("lunch_start")
    inputs = RouteInputs(
        day=day,
        places=tuple(names.values()),
        points=tuple(distances.map_points(list(names))),
        roads=distances.matrices(list(names)),
        drops={},
        trucks=trucks,
        crew_per_hour=project.setting("crew_per_hour", "costs") or 0.0,
        maintenance_per_hour=project.setting("maintenance_per_hour", "costs") or 0.0,
        lunch=Lunch() if lunch is None else Lunch(lunch, project.setting("lunch_minutes")),
        keep_zones=project.setting("keep_zones"),
        balance_hours=project.setting("balance_hours"),
        left_out=tuple(left_out),
        unit=project.setting("unit") or "",
        office=project.setting("title") or "",
    )
    problems += [*coordinate_problems(project, names), *_missing_distances(project, inputs)]
    if any(problem.blocking for problem in problems):
        return Reading(None, problems)
    inputs = replace(inputs, drops={drop.key: drop for drop in _read_drops(project, inputs, orders, number, problems)})
    problems += _oddities(project, inputs)
    if any(problem.blocking for problem in problems):
        return Reading(None, problems)
    return Reading(_with_saved_stops(project, inputs), problems)


def _read_vehicles(
    project: Project, day: date | None, number: Mapping[str, int], left_out: list[LeftOut], problems: list[Problem]
) -> dict[str, Vehicle]:
    attendance, elsewhere = Attendance(project, day), other_depots(project, "routes")
    depots = {key: name for key, name in project.names("depots").items() if key not in elsewhere}
    vehicles, considered = {}, set()
    for name, truck in read_trucks(project, "routes").items():
        row = project.rows("fleet")[truck.row]
        depot = fold(row.get("depot", "")) or (next(iter(depots)) if len(depots) == 1 else "")
        if depot in elsewhere:
            continue
        considered.add(name)
        if away := attendance.away(truck):
            left_out.append(LeftOut("fleet", name, away[0].why))
        elif not depot:
            problems.append(Problem(Message("routes.needs_depot"), CellRef("fleet", truck.row, "depot")))
        else:
            vehicles[name] = _read_vehicle(project, truck, depots[depot], number[depot], problems)
    left_out += trucks_of_other_plans(project, considered)
    return vehicles


def _read_vehicle(project: Project, truck: Truck, depot: str, place: int, problems: list[Problem]) -> Vehicle:
    row, price = project.rows("fleet")[truck.row], project.setting("fuel_price", "costs") or 0.0
    reach = row.get("km_per_fuel_unit") or project.setting("km_per_fuel_unit", "costs")
    if price and not reach and "cost_per_km" not in row:
        problems.append(Problem(Message("trips.needs_consumption"), CellRef("fleet", truck.row, "km_per_fuel_unit")))
    if row.get("shift_end", math.inf) <= (start := row.get("shift_start", 0.0)):
        problems.append(Problem(Message("routes.shift_order", first=start), CellRef("fleet", truck.row, "shift_end")))
    return Vehicle(
        truck=truck,
        depot=depot,
        place=place,
        capacity=row.get("capacity", math.inf),
        volume=row.get("volume", math.inf),
        speed_kmh=row.get("speed_kmh") or project.setting("speed_kmh") or math.inf,
        cost_per_km=row.get("cost_per_km", price / reach if reach else 0.0),
        fixed_cost=row.get("fixed_cost", 0.0),
        shift_start=start,
        shift_end=row.get("shift_end", math.inf),
        max_km=row.get("max_km", math.inf),
        max_trips=row.get("max_trips_per_day", math.inf),
        reload_minutes=row.get("reload_minutes", 0.0),
    )


def _read_drops(
    project: Project,
    inputs: RouteInputs,
    orders: Sequence[tuple[int, Row]],
    number: Mapping[str, int],
    problems: list[Problem],
) -> Iterator[Drop]:
    products, depots = project.by_name("products"), project.names("depots")
    customers = {
        key: _read_customer(*pair, number[key]) for key, pair in project.by_name("customers").items() if key in number
    }
    notes: dict[object, list[Drop]] = {}
    for position, row in orders:
        product = products[fold(row["product"])][1] if "product" in row else {}
        line = Line(row["id"], product.get("name", ""), row.get("quantity", 0.0), row.get("volume", 0.0), position)
        needs = product.get("body", "dry" if product else ""), tuple(filter(None, [product.get("permit")]))
        drop = Drop((line,), customers[fold(row["customer"])], *needs, depots.get(fold(row.get("depot", "")), ""))
        notes.setdefault(fold(row.get("delivery_note", "")) or position, []).append(drop)
    splitter = Splitter(inputs)
    for lines in notes.values():
        if len(lines) > 1 and (whole := joined(inputs, lines)):
            yield whole
            continue
        if len(lines) > 1:
            cell = CellRef("orders", lines[0].lines[0].row, "delivery_note")
            problems.append(Problem(Message("routes.note_apart"), cell, blocking=False))
        for drop in lines:
            yield from splitter.split(drop)


def _read_customer(position: int, row: Row, place: int) -> Customer:
    return Customer(
        name=row["name"],
        place=place,
        zone=row.get("zone", ""),
        address=row.get("address", ""),
        opens=row.get("opens", 0.0),
        closes=row.get("closes", math.inf),
        service_minutes=row.get("service_minutes", 0.0),
        unload_minutes_per_unit=row.get("unload_minutes_per_unit", 0.0),
        max_truck_capacity=row.get("max_truck_capacity", math.inf),
        row=position,
    )


def _missing_distances(project: Project, inputs: RouteInputs) -> Iterator[Problem]:
    gaps = inputs.roads.km != inputs.roads.km
    rows = {
        key: (table, position)
        for table in ("customers", "depots")
        for key, (position, _) in project.by_name(table).items()
    }
    for _ in range(MOST_GAPS_TOLD):
        if not gaps.any():
            return
        # The place with the most gaps is to blame for them, and one with no position before one that has.
        worst = int((2 * gaps.sum(1) + gaps.any(1) * [point is None for point in inputs.points]).argmax())
        name, other = inputs.places[worst], inputs.places[gaps[worst].argmax()]
        yield Problem(Message("routes.no_distance", name=name, other=other), CellRef(*rows[fold(name)], "lat"))
        gaps[worst] = gaps[:, worst] = False


def _oddities(project: Project, inputs: RouteInputs) -> Iterator[Problem]:
    customers = [drop.customer for drop in inputs.drops.values()]
    if not customers:
        yield Problem(Message("dispatch.empty_day"), project.locate("settings", "day"), blocking=False)
    timed = (
        any(c.opens or c.closes < math.inf for c in customers) or inputs.crew_per_hour or inputs.maintenance_per_hour
    )
    slow = next((v for v in inputs.trucks.values() if v.speed_kmh == math.inf), None)
    if slow and (inputs.roads.minutes != inputs.roads.minutes).any():
        matters = bool(timed or any(v.shift_end < math.inf and v.speed_kmh == math.inf for v in inputs.trucks.values()))
        yield Problem(Message("routes.needs_speed"), CellRef("fleet", slow.truck.row, "speed_kmh"), blocking=matters)
    unset = [v.truck.row for v in inputs.trucks.values() if "shift_start" not in project.rows("fleet")[v.truck.row]]
    if not slow and not any(customer.opens for customer in customers):
        yield from blanks(project, "fleet", unset, "shift_start", "midnight", even_if_all=True)
    rates = [inputs.crew_per_hour, inputs.maintenance_per_hour, *(v.cost_per_km for v in inputs.trucks.values())]
    if inputs.trucks and not any(rates):
        yield Problem(Message("routes.no_costs"), project.locate("costs", "fuel_price"), blocking=False)


def _with_saved_stops(project: Project, inputs: RouteInputs) -> RouteInputs:
    key_of = {(fold(line.order), drop.part): key for key, drop in inputs.drops.items() for line in drop.lines}
    rows = {position: row for position, row in project.filled_rows("saved_stops") if row.get("date") == inputs.day}
    names, seen = project.names("fleet"), set()
    trips: dict[tuple[str, int], list[tuple[str, Row]]] = {}
    for row in sorted(rows.values(), key=lambda row: (row["trip"], row["sequence"])):
        if (key := key_of.get((fold(row["order"]), row.get("part", 0)))) and key not in seen:
            seen.add(key)
            trips.setdefault((names.get(fold(row["truck"])) or row["truck"], row["trip"]), []).append((key, row))
    rank = {name: index for index, name in enumerate(names.values())}
    tours = tuple(
        Tour(
            truck,
            tuple(key for key, _ in stops),
            any(row.get("pinned") == "trip" for _, row in stops),
            frozenset(key for key, row in stops if row.get("pinned") == "stop"),
        )
        for (truck, _), stops in sorted(trips.items(), key=lambda item: (rank.get(item[0][0], len(rank)), item[0]))
    )
    return replace(
        inputs,
        saved=tours,
        saved_rows=tuple((i, key_of.get((fold(row["order"]), row.get("part", 0)))) for i, row in rows.items()),
    )
