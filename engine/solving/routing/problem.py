"""A routing problem in whole numbers, and any part of it in PyVRP's terms."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

RELOAD = -1
# Serving one more order outweighs this many of the dearest round trips.
PRIZE_TRIPS = 3
MOST_BULKY = 30


class Visit(NamedTuple):
    """Visits with the same `task` are its alternative windows: one of them is made."""

    task: int
    size: tuple[int, ...]
    opens: int
    closes: int
    time: int
    # How many orders it serves.
    worth: float
    must: bool


class Fleet(NamedTuple):
    """Trucks that are all alike."""

    trucks: int
    depot: int
    capacity: tuple[int, ...]
    profile: int
    start: int
    end: int
    most_distance: int
    most_reloads: int
    reload_time: int
    fixed_cost: int
    distance_cost: int
    time_cost: int
    # Time beyond `usual_time` costs `overtime_cost` more.
    usual_time: int = 2**60
    overtime_cost: int = 0
    # Time is paid from `start`, however late the truck leaves.
    clocked_in: bool = False


class Day(NamedTuple):
    """One truck's visits in order, with RELOAD between its trips."""

    fleet: int
    visits: tuple[int, ...]


@dataclass(frozen=True, eq=False)
class Problem:
    """The matrices have the depots first, and then the visits. There is one of times for each profile."""

    depots: int
    visits: tuple[Visit, ...]
    fleets: tuple[Fleet, ...]
    distances: Any
    times: Sequence[Any]

    @cached_property
    def prize(self) -> int:
        time = max(int(np.min(np.maximum(t[: self.depots], t[:, : self.depots].T), axis=0).max()) for t in self.times)
        time = 2 * time + max(visit.time for visit in self.visits)
        distance = 2 * int(self.distances.max())
        return PRIZE_TRIPS * max(
            f.fixed_cost + distance * f.distance_cost + (time + f.reload_time) * (f.time_cost + f.overtime_cost) + 1
            for f in self.fleets
        )

    @cached_property
    def is_timed(self) -> bool:
        """Whether times can matter at all. The search is much faster without them."""
        longest = sum(v.time for v in self.visits) + 2 * len(self.visits) * max(int(t.max()) for t in self.times)
        return any(v.opens or v.closes < 2**62 for v in self.visits) or any(
            f.time_cost or f.overtime_cost or f.end - f.start < longest + f.most_reloads * f.reload_time
            for f in self.fleets
        )

    @cached_property
    def could_all_fit(self) -> bool:
        """False when the trucks plainly lack the room or the time for every task."""
        tasks = {visit.task: visit for visit in self.visits}.values()
        needs = [sum(sizes) for sizes in zip(*(visit.size for visit in tasks), strict=True)]
        rooms = [
            sum(f.trucks * (f.most_reloads + 1) * f.capacity[kind] for f in self.fleets) for kind in range(len(needs))
        ]
        hours = sum(fleet.trucks * (fleet.end - fleet.start) for fleet in self.fleets)
        return sum(visit.time for visit in tasks) <= hours and all(n <= r for n, r in zip(needs, rooms, strict=True))

    def undone(self, days: Iterable[Day], among: Iterable[int]) -> float:
        """How many orders these days leave undone, of those that the visits `among` would serve."""
        done = {self.visits[visit].task for day in days for visit in day.visits if visit != RELOAD}
        return round(
            sum({v.task: v.worth for v in map(self.visits.__getitem__, among) if v.task not in done}.values()), 6
        )

    def missing(self, days: Iterable[Day]) -> list[int]:
        """The visits of the tasks that these days leave undone."""
        done = {self.visits[visit].task for day in days for visit in day.visits if visit != RELOAD}
        return [number for number, visit in enumerate(self.visits) if visit.task not in done]


class Part:
    """Some of the tasks and trucks. With `optional`, tasks may be left undone at the price of their prize."""

    def __init__(self, problem: Problem, tasks: Iterable[int], trucks: Counter[int], *, optional: bool) -> None:
        import pyvrp  # here, so that only the process that solves loads it

        self._pyvrp, self.problem = pyvrp, problem
        self.trucks, self.optional, wanted = +trucks, optional, set(tasks)
        self.visits = [number for number, visit in enumerate(problem.visits) if visit.task in wanted]
        self.fleets = [fleet for fleet, count in sorted(trucks.items()) if count > 0]
        self._local = {number: index for index, number in enumerate(self.visits)}
        alternatives: dict[int, list[int]] = {}
        for index, number in enumerate(self.visits):
            alternatives.setdefault(problem.visits[number].task, []).append(index)
        groups = {
            task: number for number, task in enumerate(t for t, indices in alternatives.items() if len(indices) > 1)
        }
        timed, clients = problem.is_timed, []
        for index, visit in enumerate((problem.visits[number] for number in self.visits), problem.depots):
            must = visit.must or not optional
            hours: dict[str, Any] = (
                {"service_duration": visit.time, "tw_early": visit.opens, "tw_late": visit.closes} if timed else {}
            )
            prize = 0 if must else round(problem.prize * visit.worth)
            clients.append(
                pyvrp.Client(
                    index,
                    list(visit.size),
                    prize=prize,
                    required=must and visit.task not in groups,
                    group=groups.get(visit.task),
                    **hours,
                )
            )
        fleets = [problem.fleets[number] for number in self.fleets]
        # A depot's service time would delay the first trip too, so reloading has depots of its own.
        reloading = list(dict.fromkeys((f.depot, f.reload_time) for f in fleets if f.most_reloads))
        self._reload_at = [
            problem.depots + reloading.index((f.depot, f.reload_time)) if f.most_reloads else 0 for f in fleets
        ]
        profiles = list(dict.fromkeys(f.profile for f in fleets)) if timed else [0]
        places = np.array([*range(problem.depots), *(problem.depots + number for number in self.visits)])
        block = np.ix_(places, places)
        distances = problem.distances[block]
        np.fill_diagonal(distances, 0)
        self.data = pyvrp.ProblemData(
            [pyvrp.Location(0, 0) for _ in places],
            clients,
            [
                *map(pyvrp.Depot, range(problem.depots)),
                *(pyvrp.Depot(d, service_duration=t * timed) for d, t in reloading),
            ],
            [
                self._vehicle_type(index, fleet, trucks[self.fleets[index]], profiles)
                for index, fleet in enumerate(fleets)
            ],
            [distances] * len(profiles),
            [problem.times[profile][block] * timed for profile in profiles],
            [
                pyvrp.ClientGroup(
                    alternatives[task], required=not optional or problem.visits[self.visits[alternatives[task][0]]].must
                )
                for task in groups
            ],
        )

    def solution(self, days: Iterable[Day]) -> Any:
        return self._pyvrp.Solution(self.data, [self.route(day) for day in days])

    def route(self, day: Day) -> Any:
        step, kinds, index = self._pyvrp.Activity, self._pyvrp.ActivityType, self.fleets.index(day.fleet)
        steps = [
            step(kinds.DEPOT, self._reload_at[index]) if v == RELOAD else step(kinds.CLIENT, self._local[v])
            for v in day.visits
        ]
        return self._pyvrp.Route(self.data, steps, index)

    def bulky_neighbours(self) -> dict[Any, list[Any]]:
        """Loads too large for some trucks must be able to trade places, however far apart they are."""
        problem, pyvrp = self.problem, self._pyvrp
        smallest = min((problem.fleets[fleet].capacity[:1] for fleet in self.fleets), default=())
        bulky = [index for index, number in enumerate(self.visits) if problem.visits[number].size[:1] > smallest]
        if not bulky or len(bulky) > MOST_BULKY:
            return {}
        activities = [pyvrp.Activity(pyvrp.ActivityType.CLIENT, index) for index in bulky]
        return {one: [other for other in activities if other != one] for one in activities}

    def day(self, route: Any) -> Day:
        visits = self.visits
        steps = [visits[step.idx] if step.is_client() else RELOAD for step in route]
        return Day(self.fleets[route.vehicle_type()], tuple(steps[1:-1]))

    def _vehicle_type(self, index: int, fleet: Fleet, count: int, profiles: list[int]) -> Any:
        hours: dict[str, Any] = {}
        if self.problem.is_timed:
            hours = {
                "tw_early": fleet.start,
                "tw_late": max(fleet.start, fleet.end),
                "start_late": fleet.start if fleet.clocked_in else None,
                "profile": profiles.index(fleet.profile),
            }
        if fleet.overtime_cost:
            hours |= {
                "shift_duration": fleet.usual_time,
                "max_overtime": 2**60,
                "unit_overtime_cost": fleet.overtime_cost,
            }
        if fleet.most_distance < 2**62:
            hours["max_distance"] = fleet.most_distance
        return self._pyvrp.VehicleType(
            min(count, len(self.visits)),
            list(fleet.capacity),
            fleet.depot,
            fleet.depot,
            fleet.fixed_cost,
            unit_distance_cost=fleet.distance_cost,
            unit_duration_cost=fleet.time_cost,
            reload_depots=[self._reload_at[index]] if fleet.most_reloads else [],
            max_reloads=fleet.most_reloads,
            **hours,
        )


def cost_of(route: Any) -> int:
    """Of a route or a whole solution, without penalties and prizes."""
    return int(route.fixed_vehicle_cost() + route.distance_cost() + route.duration_cost())
