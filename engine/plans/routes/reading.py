"""Reads the routes plan's inputs from a project, and checks what only this plan cares about."""

import math
from collections.abc import Iterator
from dataclasses import replace

from engine.plans.day import NOON, LeftOut, days_orders, planned_day
from engine.plans.leftovers import left_behind_warning
from engine.plans.omissions import blanks, no_rows
from engine.plans.routes.coordinates import coordinate_problems
from engine.plans.routes.inputs import Lunch, RouteInputs, Vehicle
from engine.plans.routes.reading_drops import read_drops
from engine.plans.routes.reading_fleet import read_vehicles
from engine.plans.routes.saved_day import SavedDay, before_the_day, with_times
from engine.plans.shape import Reading
from engine.project.distances import Distances
from engine.project.project import Project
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
        problems += no_rows(project, table, "routes", code)
    if any(problem.blocking for problem in problems):
        return Reading(None, problems)
    day = planned_day(project, "routes")
    saved, orders, left_out = SavedDay(project, day), [], []
    if saved.lacks_times and (before := read_inputs(before_the_day(project)).inputs):
        saved = SavedDay(with_times(project, before), day)
    for position, row, why in days_orders(project, "routes", day):
        why = why or (Message("left_out.pickup") if "pickup_time" in row else None)
        # An order closed since it left has still taken its truck's time.
        if why and not any(map(saved.has_left, saved.of_order(row["id"]).values())):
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
    trucks = read_vehicles(project, saved, number, left_out, problems)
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
        now=saved.now,
        moving="freely" if saved.now is None else project.setting("move_stops"),
    )
    problems += [*coordinate_problems(project, names), *_missing_distances(project, inputs)]
    if any(problem.blocking for problem in problems):
        return Reading(None, problems)
    inputs = replace(
        inputs, drops={drop.key: drop for drop in read_drops(project, inputs, saved, orders, number, problems)}
    )
    problems += _oddities(project, inputs)
    if any(problem.blocking for problem in problems):
        return Reading(None, problems)
    return Reading(saved.added_to(inputs), problems)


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
    yield from left_behind_warning(project, "routes", inputs.day)
    yield from _afternoon_hours(project, inputs)
    timed = (
        any(c.opens or c.closes < math.inf for c in customers) or inputs.crew_per_hour or inputs.maintenance_per_hour
    )
    slow = next((v for v in inputs.trucks.values() if v.speed_kmh == math.inf), None)
    if slow and (inputs.roads.minutes != inputs.roads.minutes).any():
        matters = bool(
            timed or any(_has_shift_end(project, v) and v.speed_kmh == math.inf for v in inputs.trucks.values())
        )
        yield Problem(Message("routes.needs_speed"), CellRef("fleet", slow.truck.row, "speed_kmh"), blocking=matters)
    unset = [v.truck.row for v in inputs.trucks.values() if "shift_start" not in project.rows("fleet")[v.truck.row]]
    if not slow and not any(customer.opens for customer in customers):
        yield from blanks(project, "fleet", unset, "shift_start", "midnight", even_if_all=True)
    rates = [inputs.crew_per_hour, inputs.maintenance_per_hour, *(v.cost_per_km for v in inputs.trucks.values())]
    if inputs.trucks and not any(rates):
        yield Problem(Message("routes.no_costs"), project.locate("costs", "fuel_price"), blocking=False)


def _afternoon_hours(project: Project, inputs: RouteInputs) -> Iterator[Problem]:
    """From 9 to 5 reads as twenty hours across midnight, and lunch at 1 as before dawn."""
    rows = project.by_name("customers")
    for name in dict.fromkeys(drop.customer.name for drop in inputs.drops.values()):
        position, row = rows[fold(name)]
        opens, closes = row.get("opens", 0.0), row.get("closes", math.inf)
        if 60 <= closes < opens <= NOON:
            message = Message("routes.closes_at_night", opens=opens, closes=closes, afternoon=closes + NOON)
            yield Problem(message, CellRef("customers", position, "closes"), blocking=False)
    first = min((project.rows("fleet")[v.truck.row].get("shift_start", 0.0) for v in inputs.trucks.values()), default=0)
    if inputs.lunch.start < min(first, NOON):
        message = Message("routes.lunch_too_early", start=first, afternoon=inputs.lunch.start + NOON)
        yield Problem(message, project.locate("settings", "lunch_start"), blocking=False)


def _has_shift_end(project: Project, vehicle: Vehicle) -> bool:
    return "shift_end" in project.rows("fleet")[vehicle.truck.row]
