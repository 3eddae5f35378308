"""The changes to a day that are worth trying, each as the day's inputs with that change made."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import NamedTuple

from engine.plans.routes.evaluation import driven_days
from engine.plans.routes.inputs import Customer, RouteInputs, Routes, Vehicle
from engine.text.messages import Message

LONGER_SHIFT_MINUTES, WIDER_HOURS_MINUTES, MORE_KM_SHARE = 60, 30, 0.1
MOST_KINDS, MOST_CUSTOMERS = 3, 3
# No typed name can be the same.
HIRED = "\0hired"


class WhatIf(NamedTuple):
    change: str  # truck, fewer_trucks, limit, hours or rule
    label: Message
    inputs: RouteInputs


def what_ifs(inputs: RouteInputs, routes: Routes) -> Iterator[WhatIf]:
    yield from _fleet(inputs, routes)
    yield from _limits(inputs, routes)
    yield from _hours(inputs, routes)
    if inputs.keep_zones:
        yield WhatIf("rule", Message("what_if.mixed_zones"), replace(inputs, keep_zones=False))


def _fleet(inputs: RouteInputs, routes: Routes) -> Iterator[WhatIf]:
    """One more is pointless while its like stands idle. One fewer is the least busy of its kind."""
    days, kinds = driven_days(inputs, routes), dict[object, list[str]]()
    for name, vehicle in inputs.trucks.items():
        if vehicle.can_leave:
            kinds.setdefault(vehicle.likeness, []).append(name)
    busy = sorted((names for names in kinds.values() if all(n in days for n in names)), key=len, reverse=True)
    for name, *_ in busy[:MOST_KINDS]:
        like = inputs.trucks[name]
        hired = replace(like, truck=replace(like.truck, name=HIRED, row=-1))
        yield WhatIf(
            "truck", Message("what_if.truck", truck=name), replace(inputs, trucks={**inputs.trucks, HIRED: hired})
        )
    tied = {tour.truck for tour in routes if tour.pinned or tour.held or tour.has_left}
    for names in busy[:MOST_KINDS] if len(inputs.trucks) > 1 else ():
        if free := [name for name in names if name not in tied]:
            spared = min(free, key=lambda name: days[name].hours)
            others = {name: vehicle for name, vehicle in inputs.trucks.items() if name != spared}
            yield WhatIf("fewer_trucks", Message("what_if.without", truck=spared), replace(inputs, trucks=others))


def _limits(inputs: RouteInputs, routes: Routes) -> Iterator[WhatIf]:
    def for_all(label: Message, change: Callable[[Vehicle], Vehicle]) -> Iterator[WhatIf]:
        trucks = {name: change(vehicle) for name, vehicle in inputs.trucks.items()}
        if trucks != inputs.trucks:
            yield WhatIf("limit", label, replace(inputs, trucks=trucks))

    yield from for_all(
        Message("what_if.shifts", minutes=LONGER_SHIFT_MINUTES),
        lambda v: v if v.ends_in_absence else replace(v, shift_end=v.shift_end + LONGER_SHIFT_MINUTES),
    )
    if any(len(day.trips) >= day.vehicle.max_trips for day in driven_days(inputs, routes).values()):
        yield from for_all(Message("what_if.trips"), lambda v: replace(v, max_trips=v.max_trips and v.max_trips + 1))
    yield from for_all(
        Message("what_if.km", percent=100 * MORE_KM_SHARE), lambda v: replace(v, max_km=v.max_km * (1 + MORE_KM_SHARE))
    )


def _hours(inputs: RouteInputs, routes: Routes) -> Iterator[WhatIf]:
    def changed(customers: dict[str, Customer]) -> RouteInputs:
        drops = {k: replace(d, customer=customers.get(d.customer.name, d.customer)) for k, d in inputs.drops.items()}
        return replace(inputs, drops=drops)

    gone = {stop for tour in routes if tour.has_left for stop in tour.stops}
    drops = {k: d for k, d in inputs.drops.items() if k not in gone and d.customer.windows != [(0.0, math.inf)]}
    customers = {drop.customer.name: drop.customer for drop in drops.values()}
    if len(customers) > 1:
        wider = {name: _widened(customer, WIDER_HOURS_MINUTES) for name, customer in customers.items()}
        yield WhatIf("hours", Message("what_if.all_hours", minutes=WIDER_HOURS_MINUTES), changed(wider))
    # First those not served, then those whose hours the truck only just meets, or waits for.
    spare = dict.fromkeys(drops, -math.inf)
    for call in (c for day in driven_days(inputs, routes).values() for trip in day.trips for c in trip.calls):
        if call.drop.key in drops:
            customer = call.drop.customer
            edges = (abs(call.start - edge) for edge in (customer.opens, customer.closes))
            spare[call.drop.key] = min(edges) - (call.start - call.arrival)
    tightest = dict.fromkeys(drops[key].customer.name for key in sorted(spare, key=spare.__getitem__))
    for name in list(tightest)[:MOST_CUSTOMERS]:
        always = replace(customers[name], opens=0.0, closes=math.inf)
        yield WhatIf("hours", Message("what_if.any_time", customer=name), changed({name: always}))


def _widened(customer: Customer, minutes: float) -> Customer:
    opens, closes = max(0.0, customer.opens - minutes), customer.closes + minutes
    if customer.closes < customer.opens and opens <= closes:  # the short time for which it shut is gone
        opens, closes = 0.0, math.inf
    return replace(customer, opens=opens, closes=closes)
