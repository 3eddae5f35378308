"""What each stop adds to the cost, and what a truck, a longer shift or wider hours would gain, by searching again."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from engine.plans.routes.driving import drive_tours
from engine.plans.routes.editing import without
from engine.plans.routes.evaluation import evaluate, orders_served
from engine.plans.routes.inputs import Drop, RouteInputs, Routes, by_truck
from engine.plans.routes.what_ifs import what_ifs
from engine.plans.shape import Analysed, Outcome
from engine.solving.clock import Deadline
from engine.text.messages import Message

# A search from good routes finds most of what it will find in its first moments.
SECONDS_FOR_EACH_STOP, LEAST_SECONDS = 0.02, 1.5


class Merit(NamedTuple):
    """The lesser is the better."""

    fewer_orders: int
    cost: float


class Gain(NamedTuple):
    change: str
    label: Message
    orders: int
    saving: float


class StopCost(NamedTuple):
    drop: Drop
    truck: str
    km: float
    cost: float


@dataclass(frozen=True)
class RouteAnalysis:
    stops: Sequence[StopCost]
    gains: Sequence[Gain] = ()
    # The cost of the best routes found for the data as it is. Every gain but that of planning again is from these.
    best_cost: float | None = None


def analyse(inputs: RouteInputs, routes: Routes, deadline: Deadline) -> Iterator[Analysed]:
    stops = sorted(stop_costs(inputs, routes), key=lambda stop: -stop.cost)
    yield Analysed(RouteAnalysis(stops), complete=False)
    plain = replace(inputs, moving="freely", balance_hours=False)
    seconds = max(LEAST_SECONDS, SECONDS_FOR_EACH_STOP * len(inputs.drops))
    base = _searched(plain, routes, deadline.share(0.3, at_most=2 * seconds))
    if base is None or (best := _merit(plain, base)) is None:
        yield Analysed(RouteAnalysis(stops), complete=True)
        return
    today, tried = _merit(inputs, routes), list[tuple[str, Message, Merit]]()

    def so_far() -> RouteAnalysis:
        assert best
        gains = [
            _gain(change, label, best, merit if change == "fewer_trucks" else min(merit, best))
            for change, label, merit in tried
        ]
        again = [_gain("again", _again(inputs), today, best)] if today and best < today else []
        return RouteAnalysis(stops, [*again, *gains], best.cost)

    trials = [(change, label, changed, base) for change, label, changed in what_ifs(plain, base)]
    if (unpinned := tuple(tour._replace(pinned=False, held=frozenset()) for tour in base)) != base:
        trials.append(("rule", Message("what_if.no_pins"), plain, unpinned))
    for done, (change, label, changed, start) in enumerate(trials):
        yield Analysed(so_far(), complete=False)
        if deadline.left < 0.5:
            return
        found = _searched(changed, start, deadline.share(1 / (len(trials) - done), at_most=seconds))
        if found is not None and (merit := _merit(changed, found)):
            tried.append((change, label, merit))
            # What needs no change must not be put down to one.
            best = min(best, _merit(plain, found) or best) if start is base else best
    yield Analysed(so_far(), complete=True)


def stop_costs(inputs: RouteInputs, routes: Routes) -> Iterator[StopCost]:
    """What its truck's day would cost less without each stop, the others staying in their order."""
    for truck, tours in by_truck(routes).items():
        if truck in inputs.trucks:
            day = drive_tours(inputs, tours)
            for stop in (stop for tour in tours for stop in tour.stops):
                rest = drive_tours(inputs, others) if (others := without(tuple(tours), [stop])) else None
                km, cost = (rest.km, rest.cost) if rest else (0.0, 0.0)
                yield StopCost(inputs.drops[stop], truck, day.km - km, day.cost - cost)


def _searched(inputs: RouteInputs, start: Routes, deadline: Deadline) -> Routes | None:
    from engine.plans.routes.solving import solve  # numpy is slow to import

    present = tuple(tour for tour in start if tour.truck in inputs.trucks)
    outcomes = [event for event in solve(replace(inputs, saved=present), deadline, 0) if isinstance(event, Outcome)]
    return outcomes[-1].plan if outcomes else None


def _merit(inputs: RouteInputs, routes: Routes) -> Merit | None:
    evaluation = evaluate(inputs, routes)
    return None if evaluation.breaches else Merit(-orders_served(inputs, routes), round(evaluation.objective, 6))


def _gain(change: str, label: Message, before: Merit, after: Merit) -> Gain:
    return Gain(change, label, before.fewer_orders - after.fewer_orders, round(before.cost - after.cost, 6) + 0.0)


def _again(inputs: RouteInputs) -> Message:
    how = "unbalanced" if inputs.balance_hours else "again" if inputs.moving == "freely" else "again_freely"
    return Message(f"what_if.{how}")
