"""Jumps that PyVRP's moves of a few stops cannot make: a trip of its own, a trip elsewhere, a day on another truck."""

import random
from collections import Counter
from collections.abc import Sequence
from itertools import groupby

from engine.solving.routing.problem import RELOAD, Day, Part


def trips_of(day: Day) -> list[tuple[int, ...]]:
    return [tuple(group) for reloading, group in groupby(day.visits, RELOAD.__eq__) if not reloading]


def jolted(part: Part, days: Sequence[Day], chance: random.Random) -> list[Day]:
    """The result may break rules or leave tasks out. The local search that follows mends both."""
    problem = part.problem
    spare = part.trucks - Counter(day.fleet for day in days)
    fleets = [day.fleet for day in days] + sorted(spare)
    trips = [trips_of(day) for day in days] + [[] for _ in spare]
    source, target, kind = chance.randrange(len(days) or 1), chance.randrange(len(fleets)), chance.random()
    if kind < 0.25:
        trips[source], trips[target] = trips[target], trips[source]
    elif kind < 0.6 and trips[source]:
        moving = trips[source].pop(chance.randrange(len(trips[source])))
        if trips[target] and chance.random() < 0.5:
            trips[source].insert(
                chance.randint(0, len(trips[source])), trips[target].pop(chance.randrange(len(trips[target])))
            )
        if chance.random() < 0.8:
            trips[target].insert(chance.randint(0, len(trips[target])), moving[:: chance.choice((1, -1))])
    else:
        visit = chance.choice(part.visits)
        task = problem.visits[visit].task
        trips = [
            [kept for trip in day if (kept := tuple(v for v in trip if problem.visits[v].task != task))]
            for day in trips
        ]
        trips[target].insert(chance.randint(0, len(trips[target])), (visit,))
    result = []
    for fleet, day in zip(fleets, trips, strict=True):
        while len(day) > problem.fleets[fleet].most_reloads + 1:
            day.pop(chance.randrange(len(day)))
        if day:
            result.append(Day(fleet, tuple(visit for trip in day for visit in (RELOAD, *trip))[1:]))
    return result
