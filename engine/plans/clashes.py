"""Warns when the saved plans give one order or one truck two jobs at once.

A truck on a trip of the calendar is simply away for the day's plans, which say so themselves.
"""

from collections.abc import Iterator

from engine.plans.dispatch.inputs import DispatchInputs
from engine.plans.routes.evaluation import driven_days
from engine.plans.routes.inputs import RouteInputs
from engine.text.messages import CellRef, Message, Problem


def clashes(dispatch: DispatchInputs, routes: RouteInputs) -> Iterator[Problem]:
    if dispatch.day != routes.day:
        return
    loaded = {order.id for load in dispatch.saved for order in dispatch.jobs[load.job].orders}
    lines = (line for tour in routes.saved for stop in tour.stops for line in routes.drops[stop].lines)
    if twice := {line.order: line.row for line in lines if line.order in loaded}:
        yield Problem(
            Message("clash.orders", names=list(twice)), CellRef("orders", min(twice.values()), "plans"), False
        )
    days = driven_days(routes, routes.saved)
    busy = {
        load.truck: days[load.truck].vehicle.truck.row
        for load in dispatch.saved
        for trip in (days[load.truck].trips if load.truck in days else ())
        if trip.departure < load.start + dispatch.jobs[load.job].round_trip and load.start < trip.back
    }
    if busy:
        yield Problem(Message("clash.trucks", names=list(busy)), CellRef("fleet", min(busy.values()), "plans"), False)
