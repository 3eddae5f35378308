"""Turns the day into whole numbers for the search, and the search's answers back into routes.

Every rounding is against the plan: driving and unloading up, windows and capacities inwards. Scales are powers
of ten, so figures with a few decimals stay exact, and a stop that is just in time on paper is so here too.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from engine.plans.routes.driving import drive, drive_tours
from engine.plans.routes.inputs import Drop, RouteInputs, Routes, Tour, Vehicle, by_truck
from engine.solving.routing.problem import RELOAD, Day, Fleet, Problem, Visit
from engine.text.names import fold

TICKS_PER_MINUTE = 600
# What the longest leg, the largest load and the dearest round trip are scaled to, within a factor of ten.
LEG_UNITS, LOAD_UNITS, COST_UNITS = 1e6, 1e6, 1e10
# Each speed needs a matrix, so on a large day speeds are rounded down to as many as fit in this many cells.
MOST_MATRIX_CELLS = 12_000_000


def _up(value: Any) -> Any:
    return np.ceil(np.asarray(value) - 1e-7).astype(np.int64)


def _down(value: float, endless: int) -> int:
    return min(math.floor(value + 1e-7), endless) if value < math.inf else endless


def _scale(largest: float, units: float) -> float:
    return float(10 ** math.floor(math.log10(units / largest))) if largest > 0 else 1.0


@dataclass(frozen=True)
class _Task:
    """A drop, or a whole pinned trip, which the search sees as one long stop at the depot."""

    drops: tuple[Drop, ...]
    trucks: frozenset[str]
    place: int
    windows: list[tuple[float, float]]
    minutes: float
    must: bool
    trip_km: float | None = None


class Translation:
    def __init__(self, inputs: RouteInputs, pins: Routes) -> None:
        self.inputs = inputs
        self._held = {stop: tour.truck for tour in pins if not tour.pinned for stop in tour.held}
        self.tasks = [*map(self._pinned_trip, (tour for tour in pins if tour.pinned))]
        taken = {drop.key for task in self.tasks for drop in task.drops}
        self.tasks += self._loose_drops(drop for key, drop in inputs.drops.items() if key not in taken)
        groups: dict[object, list[str]] = defaultdict(list)
        self._clubs = list(dict.fromkeys(task.trucks for task in self.tasks))
        for name, vehicle in inputs.trucks.items():
            if any(clubs := tuple(name in club for club in self._clubs)):
                groups[vehicle.likeness, clubs].append(name)
        self.fleets = list(groups.values())
        self._visits = [(number, window) for number, task in enumerate(self.tasks) for window in task.windows]
        self.problem = self._problem() if self.tasks else None

    def routes(self, days: Iterable[Day]) -> Routes:
        tours = []
        for truck, visits in self._named(sorted(days)).items():
            trips: list[list[_Task]] = [[]]
            for visit in visits:
                if visit == RELOAD:
                    trips.append([])
                else:
                    trips[-1].append(self.tasks[self._visits[visit][0]])
            for tasks in filter(None, trips):
                stops = tuple(drop.key for task in tasks for drop in task.drops)
                tours.append(Tour(truck, stops, tasks[0].trip_km is not None, frozenset(self._held.keys() & stops)))
        return tuple(sorted(tours, key=lambda tour: self.inputs.trucks[tour.truck].truck.row))

    def days(self, routes: Routes) -> list[Day]:
        """Routes that keep every rule, as a start for the search."""
        inputs, lunch, days = self.inputs, self.inputs.lunch, []
        visits_of = defaultdict(list)
        for visit, (number, window) in enumerate(self._visits):
            visits_of[self.tasks[number].drops[0].key].append((visit, window))
        for truck, tours in by_truck(routes).items():
            visits = []
            for tour, trip in zip(tours, drive_tours(inputs, tours).trips, strict=True):
                visits.append(RELOAD)
                for call in trip.calls[: 1 if tour.pinned else None]:
                    options = visits_of[call.drop.key]
                    visits += [v for v, window in options if lunch.earliest(call.start) <= window[1] + 1e-6][:1] or [
                        v for v, _ in options
                    ][:1]
            fleet = next((number for number, names in enumerate(self.fleets) if truck in names), None)
            if fleet is not None and set(visits) != {RELOAD}:
                days.append(Day(fleet, tuple(visits[1:])))
        return days

    def _named(self, days: Sequence[Day]) -> dict[str, tuple[int, ...]]:
        """Among trucks that are alike, a day goes to the one that had most of its stops."""
        had = {stop: tour.truck for tour in self.inputs.saved for stop in tour.stops}
        claims = Counter(
            (number, had.get(self.tasks[self._visits[visit][0]].drops[0].key))
            for number, day in enumerate(days)
            for visit in day.visits
            if visit != RELOAD
        )
        spare, trucks = [list(names) for names in self.fleets], dict[int, str]()
        for (number, truck), _ in claims.most_common():
            if number not in trucks and truck and truck in (free := spare[days[number].fleet]):
                trucks[number] = truck
                free.remove(truck)
        return {trucks.get(number) or spare[day.fleet].pop(0): day.visits for number, day in enumerate(days)}

    def _loose_drops(self, drops: Iterable[Drop]) -> list[_Task]:
        inputs, lunch, tasks = self.inputs, self.inputs.lunch, []
        kinds: dict[object, list[Vehicle]] = defaultdict(list)
        for vehicle in inputs.trucks.values():
            kinds[vehicle.likeness].append(vehicle)
        for drop in drops:
            windows = [(lunch.earliest(opens), lunch.latest_start(closes)) for opens, closes in drop.customer.windows]
            able = [alike for alike in kinds.values() if inputs.can_take(alike[0], drop)]
            windows = [w for w in windows if w[0] <= w[1] and any(self._is_within_shift(alike[0], w) for alike in able)]
            names = frozenset(vehicle.truck.name for alike in able for vehicle in alike)
            if drop.key in self._held:
                names = frozenset([self._held[drop.key]])
            if (
                names
                and windows
                and (drop.key in self._held or any(self._could_reach(alike[0], drop) for alike in able))
            ):
                tasks.append(_Task((drop,), names, drop.customer.place, windows, drop.minutes, drop.key in self._held))
        return tasks

    def _is_within_shift(self, vehicle: Vehicle, window: tuple[float, float]) -> bool:
        lunch = self.inputs.lunch
        return lunch.earliest(vehicle.shift_start) <= window[1] and window[0] <= lunch.earliest(vehicle.shift_end)

    def _could_reach(self, vehicle: Vehicle, drop: Drop) -> bool:
        return not drive(self.inputs, vehicle, [[drop.key]]).faults

    def _pinned_trip(self, tour: Tour) -> _Task:
        """Its length without needless waiting, and the departures that give that length."""
        inputs, lunch, vehicle = self.inputs, self.inputs.lunch, self.inputs.trucks[tour.truck]
        alone = drive(inputs, vehicle, [tour.stops]).trips[0]
        early, late, length, here = lunch.earliest(vehicle.shift_start), math.inf, 0.0, vehicle.place
        for call in alone.calls:
            length += inputs.leg(vehicle, here, call.drop.customer.place)[1]
            opens, closes = next(w for w in call.drop.customer.windows if call.start <= w[1] + 1e-6)
            late = min(late, lunch.latest_start(closes) - length)
            wait = max(0.0, lunch.earliest(opens) - length - late)
            early = max(early, lunch.earliest(opens) - length - wait)
            length, here = length + wait + call.drop.minutes, call.drop.customer.place
        length += inputs.leg(vehicle, here, vehicle.place)[1]
        drops = tuple(call.drop for call in alone.calls)
        return _Task(drops, frozenset([tour.truck]), vehicle.place, [(min(early, late), late)], length, True, alone.km)

    def _problem(self) -> Problem:
        inputs, lunch = self.inputs, self.inputs.lunch
        vehicles = [inputs.trucks[names[0]] for names in self.fleets]
        depots = list(dict.fromkeys(vehicle.place for vehicle in vehicles))
        tasks = [self.tasks[number] for number, _ in self._visits]
        places = np.array([*depots, *(task.place for task in tasks)])
        km, minutes = inputs.roads.km[np.ix_(places, places)], inputs.roads.minutes[np.ix_(places, places)]
        speeds = self._speed_levels(sorted({vehicle.speed_kmh for vehicle in vehicles}), km.size)
        times = [_up(TICKS_PER_MINUTE * np.where(np.isnan(minutes), 60 * km / speed, minutes)) for speed in speeds]
        edges = [edge for _, window in self._visits for edge in window] + [v.shift_start for v in vehicles]
        # No day can last longer than waiting for the last window and then serving every stop by itself.
        longest = sum(task.minutes + max(v.reload_minutes for v in vehicles) for task in tasks) + max(
            e for e in edges if e < math.inf
        )
        horizon = int(longest * TICKS_PER_MINUTE) + (2 * len(tasks) + 2) * (int(times[0].max()) + 1)
        horizon = max(_down(lunch.earliest(v.shift_end) * TICKS_PER_MINUTE, horizon) for v in vehicles)
        barred = self._barred(tasks, len(depots))
        for index, task in enumerate(tasks, len(depots)):
            km[: len(depots), index] += task.trip_km or 0.0
        km_scale = _scale(km.max(), LEG_UNITS)
        hourly = inputs.hourly / 60 / TICKS_PER_MINUTE
        dearest = 2 * times[0].max() * hourly + max(v.fixed_cost + 2 * km.max() * v.cost_per_km for v in vehicles)
        self.cost_scale = COST_UNITS / dearest if dearest else 0.0
        sizes, capacities = self._loads(tasks, vehicles)
        fleets = tuple(
            Fleet(
                trucks=len(names),
                depot=depots.index(vehicle.place),
                capacity=capacity,
                profile=max(i for i, speed in enumerate(speeds) if speed <= vehicle.speed_kmh),
                start=min(int(_up(lunch.earliest(vehicle.shift_start) * TICKS_PER_MINUTE)), horizon),
                end=_down(lunch.earliest(vehicle.shift_end) * TICKS_PER_MINUTE, horizon),
                most_distance=_down(vehicle.max_km * km_scale, 2**62),
                most_reloads=_down(vehicle.max_trips - 1, len(tasks)),
                reload_time=int(_up(vehicle.reload_minutes * TICKS_PER_MINUTE)),
                fixed_cost=round(vehicle.fixed_cost * self.cost_scale),
                # Never nothing: where km are free, the shorter route is still the better one.
                distance_cost=max(1, round(vehicle.cost_per_km * self.cost_scale / km_scale)),
                time_cost=math.ceil(hourly * self.cost_scale - 1e-9),
                clocked_in=vehicle.clocked_in,
            )
            for names, vehicle, capacity in zip(self.fleets, vehicles, capacities, strict=True)
        )
        visits = tuple(
            Visit(
                task=number,
                size=size,
                opens=min(int(_up(opens * TICKS_PER_MINUTE)), _down(closes * TICKS_PER_MINUTE, 2**62)),
                closes=_down(closes * TICKS_PER_MINUTE, 2**62),
                time=int(_up(task.minutes * TICKS_PER_MINUTE)),
                worth=sum(len(drop.lines) / drop.parts for drop in task.drops),
                must=task.must,
            )
            for (number, (opens, closes)), task, size in zip(self._visits, tasks, sizes, strict=True)
        )
        return Problem(
            len(depots), visits, fleets, _up(km * km_scale), [np.where(barred, horizon + 1, t) for t in times]
        )

    def _barred(self, tasks: Sequence[_Task], depots: int) -> Any:
        """The legs that no trip may drive: between zones, and to or from a pinned trip."""
        zones: dict[str, int] = {}
        labels = [
            -index - 1
            if task.trip_km is not None
            else zones.setdefault(fold(task.drops[0].customer.zone) * self.inputs.keep_zones, len(zones))
            for index, task in enumerate(tasks)
        ]
        return np.pad(np.not_equal.outer(labels, labels), (depots, 0))

    def _loads(
        self, tasks: Sequence[_Task], vehicles: Sequence[Vehicle]
    ) -> tuple[list[tuple[int, ...]], list[tuple[int, ...]]]:
        """Weight, volume, and for each set of trucks that alone may make some stops, a load only they can carry."""
        sizes, capacities = [], []
        for amount, room in (("quantity", "capacity"), ("volume", "volume")):
            amounts = [sum(getattr(drop, amount) for drop in task.drops) for task in tasks]
            rooms = [min(getattr(vehicle, room), sum(amounts)) for vehicle in vehicles]
            if min(rooms) < sum(amounts):
                scale = _scale(max(rooms), LOAD_UNITS)
                whole = [
                    _down(limit * scale, 2**62) if limit < sum(amounts) else int(_up(limit * scale)) + len(tasks)
                    for limit in rooms
                ]
                # A load that just fills a truck must still fit it after rounding.
                sizes.append(
                    [
                        min([int(_up(a * scale)), *(w for w, r in zip(whole, rooms, strict=True) if a <= r + 1e-9)])
                        for a in amounts
                    ]
                )
                capacities.append(whole)
        for club in self._clubs:
            # Trucks that a stop's size already keeps out need no load of this kind.
            outsiders = [i for i, names in enumerate(self.fleets) if names[0] not in club]
            members = [j for j, task in enumerate(tasks) if task.trucks == club]
            if any(
                all(s[j] <= c[i] for s, c in zip(sizes, capacities, strict=True)) for i in outsiders for j in members
            ):
                sizes.append([1000 * (task.trucks == club) for task in tasks])
                capacities.append([0 if i in outsiders else 1000 * len(tasks) for i in range(len(vehicles))])
        return [tuple(s[j] for s in sizes) for j in range(len(tasks))], [
            tuple(c[i] for c in capacities) for i in range(len(vehicles))
        ]

    def _speed_levels(self, speeds: list[float], cells: int) -> list[float]:
        most = max(1, MOST_MATRIX_CELLS // cells)
        return speeds if len(speeds) <= most else [speeds[index * len(speeds) // most] for index in range(most)]
