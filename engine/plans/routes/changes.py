"""What differs between two sets of routes, in words."""

from collections.abc import Iterator

from engine.plans.routes.evaluation import driven_days
from engine.plans.routes.inputs import RouteInputs, Routes, by_truck
from engine.text.messages import Message

# A customer need not be told of less.
NOTABLE_MINUTES = 15


def changes(before: RouteInputs, inputs: RouteInputs, routes: Routes) -> Iterator[Message]:
    """Each stop that changes truck, and then the trucks that keep their stops but not their order or their times."""
    earlier, later = ({stop: tour.truck for tour in plan for stop in tour.stops} for plan in (inputs.saved, routes))
    touched = set()
    for stop, drop in inputs.drops.items():
        if (old := earlier.get(stop)) != (new := later.get(stop)):
            code = "change.stop_moved" if old and new else "change.stop_added" if new else "change.stop_dropped"
            yield Message(code, order=drop.label, old=old, new=new)
            touched |= {old, new}
    # An order is split anew when the fleet changes, so its old parts may have no stop to be told by.
    told = {line.order for stop in earlier.keys() | later.keys() for line in inputs.drops[stop].lines}
    waiting = {line.order for drop in inputs.drops.values() for line in drop.lines} - told
    were_served = {line.order: t.truck for t in before.saved for stop in t.stops for line in before.drops[stop].lines}
    for order in filter(waiting.__contains__, were_served):
        yield Message("change.stop_dropped", order=order, old=were_served[order], new=None)
    days, then, now = by_truck(inputs.saved), _starts(before, before.saved), _starts(inputs, routes)
    for truck, tours in by_truck(routes).items():
        if truck not in touched and [t.stops for t in tours] != [t.stops for t in days.get(truck, ())]:
            yield Message("change.reordered", truck=truck)
        kept = (stop for tour in tours for stop in tour.stops if (truck, stop) in then and (truck, stop) in now)
        if shifted := [stop for stop in kept if abs(now[truck, stop] - then[truck, stop]) >= NOTABLE_MINUTES]:
            first, code = (truck, shifted[0]), "change.retimed_more" if shifted[1:] else "change.retimed"
            order = inputs.drops[shifted[0]].label
            yield Message(code, order=order, truck=truck, old=then[first], new=now[first], count=len(shifted) - 1)


def _starts(inputs: RouteInputs, routes: Routes) -> dict[tuple[str, str], float]:
    days = driven_days(inputs, routes).items()
    return {(truck, call.drop.key): call.start for truck, day in days for trip in day.trips for call in trip.calls}
