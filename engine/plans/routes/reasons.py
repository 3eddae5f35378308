"""Why an order is not served, and what would serve it. Both are read off the routes as they stand."""

from dataclasses import replace
from typing import Any, NamedTuple

from engine.plans.routes.driving import drive
from engine.plans.routes.editing import Openings, with_order
from engine.plans.routes.evaluation import served
from engine.plans.routes.inputs import Drop, RouteInputs, Routes
from engine.text.messages import Message


class Unserved(NamedTuple):
    drop: Drop
    cause: str
    reason: Message
    remedy: Message


def explain_unserved(inputs: RouteInputs, routes: Routes) -> list[Unserved]:
    present, openings, found = served(inputs, routes), Openings(inputs, routes), []
    for drop in (drop for key, drop in inputs.drops.items() if key not in present):
        cause, values = _obstacle(inputs, routes, openings, drop)
        values |= {"quantity": drop.quantity, "unit": inputs.unit, "customer": drop.customer.name}
        found.append(
            Unserved(drop, cause, Message(f"stop_reason.{cause}", **values), Message(f"stop_cure.{cause}", **values))
        )
    return found


def _obstacle(inputs: RouteInputs, routes: Routes, openings: Openings, drop: Drop) -> tuple[str, dict[str, Any]]:
    kinds = list({vehicle.likeness: vehicle for vehicle in inputs.trucks.values() if vehicle.max_trips}.values())
    if not kinds:
        return "no_trucks", {}
    refusals = [inputs.unsuitability(vehicle, drop) for vehicle in kinds]
    if all(refusals):
        return "unsuitable", {"why": list({m.code: m for m in refusals if m}.values())}
    if not (fitting := [vehicle.truck.name for vehicle in kinds if inputs.suits(vehicle, drop)]):
        if any(vehicle.can_leave for vehicle, refusal in zip(kinds, refusals, strict=True) if not refusal):
            return "too_large", {}
        fitting = [vehicle.truck.name for vehicle, refusal in zip(kinds, refusals, strict=True) if not refusal]
    trucks = openings.inputs.trucks.values()
    able = list({v.likeness: v for v in trucks if inputs.can_take(v, drop)}.values())
    if not able:
        return "day_over", {"like": fitting[0]}
    alone = [drive(inputs, vehicle, [[drop.key]]) for vehicle in able]
    if all(day.faults for day in alone):
        day = min(alone, key=lambda day: (len(day.faults), day.trips[0].back))
        whole_day = replace(day.vehicle, shift_start=0.0)
        if inputs.now is not None and not drive(inputs, whole_day, [[drop.key]]).faults:
            return "too_late", {
                "truck": day.vehicle.truck.name,
                "why": day.faults[0].message,
                "start": day.trips[0].departure,
            }
        return "out_of_reach", {"truck": day.vehicle.truck.name, "why": day.faults[0].message}
    if offer := min(openings.offers(drop), key=lambda offer: offer.rank, default=None):
        if drop.part and with_order(inputs, routes, drop) is None:
            return "parts", {"parts": drop.parts}
        return "fits", {"truck": offer.spot.truck, "start": offer.start, "cost": offer.extra_cost}
    reaching = {day.vehicle.likeness for day in alone if not day.faults}
    suitable = [vehicle for vehicle in trucks if vehicle.likeness in reaching]
    roomy = [vehicle.truck.name for vehicle in suitable if openings.has_room(vehicle, drop)]
    like = {"like": suitable[0].truck.name}
    return (
        ("no_time", like | {"trucks": roomy})
        if roomy
        else ("full", like | {"trucks": [v.truck.name for v in suitable]})
    )
