"""Prices any routes and lists the rules they break."""

import math

from engine.plans.routes.driving import DrivenDay, drive_tours
from engine.plans.routes.inputs import RouteInputs, Routes, by_truck
from engine.plans.shape import Breach, Evaluation
from engine.text.messages import Message


def driven_days(inputs: RouteInputs, routes: Routes) -> dict[str, DrivenDay]:
    return {truck: drive_tours(inputs, tours) for truck, tours in by_truck(routes).items() if truck in inputs.trucks}


def served(inputs: RouteInputs, routes: Routes) -> set[str]:
    """The drops on trucks that are there to drive them."""
    return {stop for tour in routes if tour.truck in inputs.trucks for stop in tour.stops}


def orders_served(inputs: RouteInputs, routes: Routes) -> int:
    """An order that was split into loads counts only when all of them go."""
    going = served(inputs, routes)
    waiting = {line.order for key, drop in inputs.drops.items() if key not in going for line in drop.lines}
    return len({line.order for key in going for line in inputs.drops[key].lines} - waiting)


def evaluate(inputs: RouteInputs, routes: Routes) -> Evaluation:
    days, breaches = driven_days(inputs, routes), []
    for truck, tours in by_truck(routes).items():
        if truck not in days:
            whys = (left.why for left in inputs.left_out if left[:2] == ("fleet", truck))
            breaches.append(Breach(Message("breach.no_truck", truck=truck, why=next(whys, Message("left_out.gone")))))
        for message, trip, stop in days[truck].faults if truck in days else ():
            stops = [stop] if stop else tours[-1].stops[-1:] if trip is None else tours[trip].stops
            code = "routes.stop" if stop else "routes.day" if trip is None else "routes.trip"
            where = Message(code, truck=truck, trip=(trip or 0) + 1, order=inputs.drops[stops[0]].label)
            breaches.append(Breach(Message("breach.trip", trip=where, fault=message), subjects=tuple(stops)))
    present = served(inputs, routes)
    gone = {stop for tour in routes if tour.has_left for stop in tour.stops}
    for order, drop in {drop.lines[0].order: drop for drop in inputs.drops.values() if drop.part}.items():
        parts = inputs.parts_of(drop)
        there = tuple(part.key for part in parts if part.key in present)
        if 0 < len(there) < len(parts) and gone.isdisjoint(there):
            message = Message("breach.in_part", order=order, served=len(there), parts=len(parts))
            breaches.append(Breach(message, subjects=there))
    return Evaluation(math.fsum(day.cost for day in days.values()), tuple(breaches))
