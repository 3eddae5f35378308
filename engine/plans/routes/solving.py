"""Solves the day: as many orders as can be served, at the least cost, and then perhaps with even hours."""

import time
from collections.abc import Collection, Iterator
from dataclasses import replace
from itertools import pairwise, permutations, product

from engine.plans.routes.driving import drive_tours
from engine.plans.routes.editing import Openings, with_order, without
from engine.plans.routes.evaluation import driven_days, evaluate, orders_served, served
from engine.plans.routes.inputs import RouteInputs, Routes, Tour, by_truck
from engine.plans.routes.remainder import Remainder
from engine.plans.routes.translation import TICKS_PER_MINUTE, Translation
from engine.plans.shape import Conflict, Outcome, Progress, Remedy
from engine.solving.clock import Deadline
from engine.solving.routing.problem import Problem
from engine.solving.routing.search import RouteSearch
from engine.text.messages import CellRef, Message

SHOW_EVERY_SECONDS = 0.25
# When balancing, a minute beyond the fair share costs this many times the plan's average minute.
OVERTIME_FACTOR = 5
MOST_REORDERED = 3
# Once the day is under way, changing a stop must save this share of an average stop's cost.
MOVE_SHARE = 0.1


def solve(inputs: RouteInputs, deadline: Deadline, seed: int) -> Iterator[Progress | Outcome[Routes]]:
    remainder = Remainder(inputs, inputs.saved)
    for event in _solve(remainder.inputs, deadline, seed):
        if isinstance(event, Outcome) and event.plan is not None:
            yield replace(event, plan=remainder.whole_day(event.plan))
        else:
            yield event


def _solve(inputs: RouteInputs, deadline: Deadline, seed: int) -> Iterator[Progress | Outcome[Routes]]:
    """A day in which no trip has left."""
    pins = inputs.afresh().saved
    if conflicts := tuple(_pin_conflicts(inputs, pins, together=False)):
        yield Outcome("infeasible", conflicts=conflicts)
        return
    yield Progress(Message("routes.searching"))
    translation, best = Translation(inputs, pins), _Best(inputs, pins)
    start = _whole_orders(inputs, sound_part(inputs), keeping=served(inputs, pins))
    if (start or not translation.problem) and best.offer(start):
        yield Outcome("feasible", best.routes)
    sparing = inputs.moving != "freely" and best.routes is not None
    if sparing and best.offer(_filled(inputs, start, deadline)):
        yield Outcome("feasible", best.routes)
    if sparing and inputs.moving == "never":
        return
    if translation.problem:
        searching = deadline.share(0.5 if inputs.balance_hours else 1.0)
        for routes in _search(translation, translation.problem, start, seed, searching):
            if best.offer(routes):
                yield Outcome("feasible", best.routes)
    if best.routes is None:
        conflicts = tuple(_pin_conflicts(inputs, pins, together=True))
        yield Outcome("infeasible" if conflicts else "no_plan_found", conflicts=conflicts)
        return
    if best.offer(_reordered(inputs, _filled(inputs, best.routes, deadline), deadline)):
        yield Outcome("feasible", best.routes)
    for truck, tours in by_truck(start).items() if sparing else ():
        others = tuple(tour for tour in best.routes if tour.truck != truck)
        if served(inputs, others).isdisjoint(served(inputs, tuple(tours))) and best.offer((*others, *tours)):
            yield Outcome("feasible", best.routes)  # its old day will do, whatever the search made of it
    if inputs.balance_hours and translation.problem and best.routes:
        yield Progress(Message("routes.balancing"))
        yield from _balance(translation, translation.problem, best.routes, seed, deadline)


def _search(
    translation: Translation, problem: Problem, start: Routes, seed: int, deadline: Deadline
) -> Iterator[Routes]:
    """The search's better plans, no more often than a screen can use them, and always its last."""
    shown_at, shown, best = 0.0, None, None
    for best in RouteSearch(problem, seed, deadline).run(translation.days(start)):
        if best is not shown and time.monotonic() - shown_at > SHOW_EVERY_SECONDS:
            yield _whole_orders(translation.inputs, translation.routes(best.days))
            shown_at, shown = time.monotonic(), best
    if best and best is not shown:
        yield _whole_orders(translation.inputs, translation.routes(best.days))


class _Best:
    """Judged by the evaluation, so that nothing lost in rounding can let a late arrival through."""

    def __init__(self, inputs: RouteInputs, pins: Routes) -> None:
        self._inputs, self._pinned = inputs, served(inputs, pins)
        self.routes: Routes | None = None
        self._merit = (1, 0.0)
        self._move_price = 0.0
        if inputs.moving != "freely" and (stops := len(served(inputs, inputs.saved))):
            self._move_price = MOVE_SHARE * evaluate(inputs, inputs.saved).objective / stops

    def offer(self, routes: Routes) -> bool:
        evaluation = evaluate(self._inputs, routes)
        upset = self._move_price and self._move_price * _moved(self._inputs.saved, routes)
        merit = -orders_served(self._inputs, routes), round(evaluation.objective + upset, 6)
        if evaluation.breaches or merit >= self._merit or not self._pinned <= served(self._inputs, routes):
            return False
        self.routes, self._merit = routes, merit
        return True


def _moved(before: Routes, after: Routes) -> int:
    """Of the stops in both, how many have another truck or follow another of them."""
    common = {s for tour in before for s in tour.stops} & {s for tour in after for s in tour.stops}

    def places(routes: Routes) -> set[tuple[str, tuple[str, str]]]:
        trips = ((tour.truck, ["", *(stop for stop in tour.stops if stop in common)]) for tour in routes)
        return {(truck, pair) for truck, stops in trips for pair in pairwise(stops)}

    return len(places(after) - places(before))


def sound_part(inputs: RouteInputs) -> Routes:
    """The saved routes, less the stops that must come off for them to keep the rules. Pins go last, and together."""
    kept: list[Tour] = []
    for truck, saved in by_truck(inputs.saved).items():
        tours = tuple(saved) if truck in inputs.trucks else ()
        while tours and (faults := drive_tours(inputs, tours).faults):
            _, trip, stop = faults[0]
            near = tours if trip is None else tours[: trip + 1]
            loose = [s for tour in near if not tour.pinned for s in tour.stops if s not in tour.held]
            tours = without(tours, [stop if stop and stop in loose else loose[-1]]) if loose else ()
        kept += tours
    return tuple(kept)


def _whole_orders(inputs: RouteInputs, routes: Routes, keeping: Collection[str] = ()) -> Routes:
    """An order that was split is served whole or not at all."""
    present = served(inputs, routes)
    split = (inputs.drops[key] for key in present if inputs.drops[key].part and key not in keeping)
    return without(
        routes, {drop.key for drop in split if any(part.key not in present for part in inputs.parts_of(drop))}
    )


def _filled(inputs: RouteInputs, routes: Routes, deadline: Deadline) -> Routes:
    """Adds what still fits, as it may once the parts of an unfinished order are taken off."""
    present, openings = served(inputs, routes), Openings(inputs, routes)
    for drop in sorted(inputs.drops.values(), key=lambda drop: (drop.parts, drop.quantity)):
        waiting = drop.key not in present and drop is inputs.parts_of(drop)[0] and not deadline.passed
        if waiting and any(openings.offers(drop)) and (fuller := with_order(inputs, routes, drop)):
            routes, openings = fuller, Openings(inputs, fuller)
    return routes


def _reordered(inputs: RouteInputs, routes: Routes, deadline: Deadline) -> Routes:
    """Each truck's trips in their cheapest order and direction. The search moves stops, and seldom whole trips."""
    reordered: list[Tour] = []
    for tours in by_truck(routes).values():
        options = [tuple(tours)]
        if 1 < len(tours) <= MOST_REORDERED and not deadline.passed:
            ways = ([tour] if tour.pinned else [tour, tour._replace(stops=tour.stops[::-1])] for tour in tours)
            options = [order for chosen in product(*ways) for order in permutations(chosen)]
        days = [drive_tours(inputs, option) for option in options]
        reordered += min(
            zip(days, options, strict=True), key=lambda pair: (bool(pair[0].faults), round(pair[0].cost, 6))
        )[1]
    return tuple(reordered)


def _balance(
    translation: Translation, problem: Problem, cheapest: Routes, seed: int, deadline: Deadline
) -> Iterator[Outcome[Routes]]:
    """Prices the time beyond each truck's fair share. Sharing adds hours, so the share is worked out twice."""
    inputs, routes = translation.inputs, cheapest
    base = evaluate(inputs, cheapest).objective

    def hours(plan: Routes) -> list[float]:
        return [day.hours for day in driven_days(inputs, plan).values()]

    yield Outcome("feasible", routes, premium=0.0)
    for share in (0.5, 1.0):
        ticks = (
            sum(
                inputs.lunch.earliest(d.trips[-1].back) - inputs.lunch.earliest(d.trips[0].departure)
                for d in driven_days(inputs, routes).values()
            )
            * TICKS_PER_MINUTE
        )
        price = max(1, round(OVERTIME_FACTOR * max(base * translation.cost_scale, problem.prize) / max(ticks, 1)))
        usual = round(ticks / sum(fleet.trucks for fleet in problem.fleets))
        fleets = tuple(fleet._replace(usual_time=usual, overtime_cost=price) for fleet in problem.fleets)
        *_, found = routes, *_search(translation, replace(problem, fleets=fleets), routes, seed, deadline.share(share))
        evaluation = evaluate(inputs, found)
        sound = not evaluation.breaches and orders_served(inputs, found) >= orders_served(inputs, routes)
        if sound and max(hours(found)) < max(hours(routes)):
            routes = found
            yield Outcome("feasible", routes, premium=max(0.0, evaluation.objective - base))


def _pin_conflicts(inputs: RouteInputs, pins: Routes, *, together: bool) -> Iterator[Conflict]:
    """Each pinned trip or stop by itself; or, `together`, all of a truck's."""
    for truck, tours in by_truck(pins).items():
        alone = [(piece,) for t in tours for piece in ([t] if t.pinned else [t._replace(stops=(s,)) for s in t.stops])]
        for group in [tuple(tours)] if together else alone:
            if breaches := [
                b for b in evaluate(inputs, group).breaches if together or b.message.code != "breach.in_part"
            ]:
                stops = {stop for tour in group for stop in tour.stops}
                changes = tuple(
                    (CellRef("saved_stops", row, "pinned"), None) for row, key in inputs.saved_rows if key in stops
                )
                message = Message("conflict.pinned_stops", truck=truck, why=breaches[0].message)
                yield Conflict(message, (Remedy(Message("remedy.unpin_stops", count=len(stops)), changes),))
