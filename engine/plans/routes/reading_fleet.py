"""Reads the trucks of the routes plan, each with the hours in which it may still drive."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

from engine.plans.day import Away, LeftOut, other_depots, trucks_of_other_plans
from engine.plans.routes.inputs import Vehicle
from engine.plans.routes.saved_day import SavedDay
from engine.plans.trucks import Truck
from engine.project.project import Project
from engine.text.messages import CellRef, Message, Problem
from engine.text.names import fold


def read_vehicles(
    project: Project, saved: SavedDay, number: Mapping[str, int], left_out: list[LeftOut], problems: list[Problem]
) -> dict[str, Vehicle]:
    elsewhere = other_depots(project, "routes")
    depots = {key: name for key, name in project.names("depots").items() if key not in elsewhere}
    vehicles, considered = {}, set()
    for name, truck in saved.trucks.items():
        row = project.rows("fleet")[truck.row]
        depot = fold(row.get("depot", "")) or (next(iter(depots)) if len(depots) == 1 else "")
        if depot in elsewhere:
            continue
        considered.add(name)
        away = saved.away[fold(name)]
        if absence := next((absence for absence in away if absence.all_day), None):
            left_out.append(LeftOut("fleet", name, absence.why))
        elif not depot:
            problems.append(Problem(Message("routes.needs_depot"), CellRef("fleet", truck.row, "depot")))
        else:
            vehicle = _read_vehicle(project, truck, depots[depot], number[depot], problems)
            vehicle = _with_hours_left(vehicle, saved.now, away)
            if away and not vehicle.can_leave and fold(name) not in saved.trucks_gone:
                left_out.append(LeftOut("fleet", name, away[0].why))
            else:
                vehicles[name] = vehicle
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


def _with_hours_left(vehicle: Vehicle, now: float | None, away: Sequence[Away]) -> Vehicle:
    """An absence in the middle of the shift leaves the truck the longer side of it."""
    start = max(vehicle.shift_start, now or 0.0)
    free = [(start, vehicle.shift_end)]
    for absence in away:
        free = [side for a, b in free for side in ((a, min(b, absence.start)), (max(a, absence.end), b))]
        free = [(a, b) for a, b in free if a < b]
    none = start, min([start, vehicle.shift_end, *(max(absence.start, 0.0) for absence in away)])
    start, end = max(free, key=lambda side: side[1] - side[0], default=none)
    return replace(vehicle, shift_start=start, shift_end=end, away=tuple(away))
