"""Cuts a large plan into districts of neighbouring truck-days, each small enough to search quickly."""

import random
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from engine.solving.routing.problem import RELOAD, Day, Problem

SPARE_TRUCKS = 2


class District(NamedTuple):
    days: list[Day]
    tasks: set[int]
    trucks: Counter[int]


def cut(problem: Problem, days: Sequence[Day], count: int, chance: random.Random) -> list[District]:
    """Halves the days again and again, each time across the line between a random day and one far from it."""
    stops = [np.array([v + problem.depots for v in day.visits if v != RELOAD]) for day in days]

    def gaps(anchor: int, among: list[int]) -> dict[int, float]:
        nearness = problem.distances[stops[anchor]].mean(axis=0)
        return {index: float(nearness[stops[index]].mean()) for index in among}

    def halve(among: list[int], pieces: int) -> list[list[int]]:
        if pieces < 2 or len(among) < 4:
            return [among]
        first = gaps(chance.choice(among), among)
        second = gaps(chance.choice(sorted(among, key=first.__getitem__)[len(among) // 2 :]), among)
        ordered = sorted(among, key=lambda index: first[index] - second[index])
        sizes = np.cumsum([len(stops[index]) for index in ordered])
        middle = min(max(int(np.abs(sizes - sizes[-1] * (pieces // 2) / pieces).argmin()) + 1, 2), len(among) - 2)
        return halve(ordered[:middle], pieces // 2) + halve(ordered[middle:], pieces - pieces // 2)

    groups = halve(list(range(len(days))), count)
    districts = [
        District(
            [days[i] for i in group],
            {problem.visits[s - problem.depots].task for i in group for s in stops[i]},
            Counter(days[i].fleet for i in group),
        )
        for group in groups
    ]
    used = Counter(day.fleet for day in days)
    for number, fleet in enumerate(problem.fleets):
        first = chance.randrange(len(districts))
        for spare in range(min(fleet.trucks - used[number], SPARE_TRUCKS * len(districts))):
            districts[(first + spare) % len(districts)].trucks[number] += 1
    places = [np.concatenate([stops[index] for index in group] or [np.zeros(1, int)]) for group in groups]
    for task, visit in {problem.visits[visit].task: visit for visit in problem.missing(days)}.items():
        nearest = int(np.argmin([problem.distances[problem.depots + visit][there].min() for there in places]))
        districts[nearest if chance.random() < 0.7 else chance.randrange(len(districts))].tasks.add(task)
    return districts
