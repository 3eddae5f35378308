"""The mix and the calendar as one integer program. docs/trips-model.md has the formulation.

No variable names a truck. Each truck's free days form runs, and the runs of equally able trucks that end on
the same day share a `Lane`. Trips fit a lane exactly when, on every day, no more are under way than runs
have begun; `naming` then hands them to trucks.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date
from typing import NamedTuple

from engine.plans.trips.groundwork import Groundwork
from engine.plans.trips.inputs import Kind, Limit, Trip
from engine.plans.trips.period import monday_of
from engine.plans.trips.timetable import Ability, Timetable, runs, span
from engine.solving.program import Program, ones

# When replanning, this many saved trips in a row may give way between two that stay.
MOST_SKIPPED = 6


class Lane(NamedTuple):
    ability: Ability
    last: int


class CalendarModel:
    """With `elastic`, minimums may fall short and maximums stretch to hold the fixed trips."""

    def __init__(self, timetable: Timetable, groundwork: Groundwork, *, elastic: bool = False) -> None:
        self.timetable, self.inputs, self.groundwork = timetable, timetable.inputs, groundwork
        self.program = program = Program()
        self.total = {code: program.variable() for code in self.inputs.circuits}
        self.weekly = {(code, monday): program.variable() for code in self.total for monday in timetable.week_days}
        self.kept = {trip: program.variable(high=1) for trip in groundwork.movable}
        self.departures: dict[tuple[Lane, Kind, int], int] = {}
        # New trips that take over a saved trip's circuit and day.
        self.same_day: dict[tuple[str, int], int] = {}
        # Each limit is a variable held at its value, so that it can be moved, freed and priced.
        self.limits: dict[Limit, int] = {}
        self.shortfalls: list[int] = []
        # Copies of the first truck of each group in `Timetable.fleets`; held at none.
        self.extra_trucks = {ability: program.variable(high=0) for ability in timetable.fleets()}
        self.cost = {self.total[code]: cost for code, cost in self.inputs.costs.items()}
        program.objective = self.cost

        # For each lane, the days on which runs begin, each with the variable that makes it (None: it is there).
        self._runs: dict[Lane, list[tuple[int, int | None]]] = defaultdict(list)
        self._offer_free_runs()
        self._one_trip_at_a_time()
        self._saved_days_taken_over()
        self._departures_make_the_mix()
        self._limits_hold(elastic)

    def _offer_free_runs(self) -> None:
        timetable = self.timetable
        movable = defaultdict(list)
        for trip in sorted(self.kept, key=lambda trip: trip.start):
            movable[trip.truck].append(trip)
        for truck, free in timetable.free_besides(self.groundwork.fixed).items():
            for first, last in runs(free):
                inside = [trip for trip in movable[truck] if timetable.days_of(trip) & span(first, last - first + 1)]
                if inside:
                    self._gaps_between_kept_trips(timetable.ability[truck], first, last, inside)
                else:
                    self._runs[Lane(timetable.ability[truck], last)].append((first, None))
        for ability, names in timetable.fleets().items():
            for first, last in runs(timetable.free[names[0]]):
                self._runs[Lane(ability, last)].append((first, self.extra_trucks[ability]))

    def _gaps_between_kept_trips(self, ability: Ability, first: int, last: int, trips: list[Trip]) -> None:
        """A path from the run's start, through the trips that stay, to its end. Each step frees the days between."""
        index = self.inputs.period.index
        ends = [first - 1, *(index(self.inputs.end(trip)) for trip in trips)]
        starts = [first, *(index(trip.start) for trip in trips), last + 1]
        leaving: dict[int, list[int]] = defaultdict(list)
        arriving: dict[int, list[int]] = defaultdict(list)
        for before in range(len(ends)):
            for after in range(before + 1, len(starts)):
                if after - before <= MOST_SKIPPED + 1 or before == 0 or after == len(ends):
                    step = self.program.variable(high=1)
                    leaving[before].append(step)
                    arriving[after].append(step)
                    if ends[before] + 1 < starts[after]:
                        self._runs[Lane(ability, starts[after] - 1)].append((ends[before] + 1, step))
        self.program.equal("one path through the run", ones(leaving[0]), 1)
        for node, trip in enumerate(trips, 1):
            for steps in (arriving[node], leaving[node]):
                self.program.equal("the path visits a kept trip", {**ones(steps), self.kept[trip]: -1}, 0)

    def _one_trip_at_a_time(self) -> None:
        """On each day, a lane's trips under way <= its runs begun."""
        allowed = self._departure_days()
        for lane, begun in self._runs.items():
            first = min(day for day, _ in begun)
            under_way: dict[int, list[int]] = defaultdict(list)
            tight_days = set()
            for kind in self.inputs.kinds:
                starts = self.timetable.starts(lane.ability, kind, span(first, lane.last - first + 1)) & allowed[kind]
                for start in _days_in(starts):
                    departure = self.departures[lane, kind, start] = self.program.variable()
                    tight_days.add(start)
                    for day in range(start, start + kind.days):
                        under_way[day].append(departure)
            for day in sorted(tight_days):
                makers = [maker for begins, maker in begun if begins <= day]
                terms = ones(under_way[day]) | ones((maker for maker in makers if maker is not None), -1)
                self.program.at_most("one trip at a time", terms, makers.count(None))

    def _departure_days(self) -> dict[Kind, int]:
        allowed = dict.fromkeys(self.inputs.kinds, -1 << self.groundwork.opening)
        for trip in self.groundwork.displaced:
            allowed[self.inputs.circuits[trip.circuit].kind] |= 1 << self.inputs.period.index(trip.start)
        return allowed

    def _saved_days_taken_over(self) -> None:
        """Takeovers + kept trips <= saved trips, by circuit and day; before the opening, only takeovers set out."""
        saved: dict[tuple[str, int], list[Trip]] = defaultdict(list)
        for trip in (*self.groundwork.movable, *self.groundwork.displaced):
            saved[trip.circuit, self.inputs.period.index(trip.start)].append(trip)
        balance: dict[tuple[Kind, int], dict[int, float]] = defaultdict(dict)
        for (code, day), trips in saved.items():
            takeover = self.same_day[code, day] = self.program.variable()
            staying = [self.kept[trip] for trip in trips if trip in self.kept]
            self.program.at_most("no more takeovers than saved trips", ones([takeover, *staying]), len(trips))
            balance[self.inputs.circuits[code].kind, day][takeover] = 1
        for (_, kind, day), departure in self.departures.items():
            if (kind, day) in balance:
                balance[kind, day][departure] = -1
        for (_, day), terms in balance.items():
            require = self.program.equal if day < self.groundwork.opening else self.program.at_most
            require("a takeover is a departure", terms, 0)

    def _departures_make_the_mix(self) -> None:
        """By kind and week: the circuits' trips = fixed + kept + new departures."""
        circuits, timetable, program = self.inputs.circuits, self.timetable, self.program
        fixed = Counter((trip.circuit, monday_of(trip.start)) for trip in self.groundwork.fixed)
        named: dict[tuple[str, date], list[int]] = defaultdict(list)
        balance: dict[tuple[Kind, date], dict[int, float]] = defaultdict(dict)
        settled: Counter[tuple[Kind, date]] = Counter()
        for trip, kept in self.kept.items():
            named[trip.circuit, monday_of(trip.start)].append(kept)
            balance[circuits[trip.circuit].kind, monday_of(trip.start)][kept] = -1
        for (code, day), takeover in self.same_day.items():
            named[code, timetable.week_of[day]].append(takeover)
        for (_, kind, day), departure in self.departures.items():
            balance[kind, timetable.week_of[day]][departure] = -1
        for (code, monday), trips in self.weekly.items():
            balance[circuits[code].kind, monday][trips] = 1
            settled[circuits[code].kind, monday] += fixed[code, monday]
            if named[code, monday] or fixed[code, monday]:
                terms = {trips: 1, **ones(named[code, monday], -1)}
                program.at_least("saved trips keep their circuit", terms, fixed[code, monday])
        for key, terms in balance.items():
            program.equal("departures make the week's trips", terms, settled[key])
        for code, total in self.total.items():
            weeks = ones(self.weekly[code, monday] for monday in timetable.week_days)
            program.equal("weeks make the total", {**weeks, total: -1}, 0)

    def _limits_hold(self, elastic: bool) -> None:
        fixed = Counter(trip.circuit for trip in self.groundwork.fixed)
        for limit in self.inputs.limits:
            value = limit.value
            if elastic and limit.is_maximum:
                value = max(value, sum(fixed[code] for code in limit.circuits))
            held = self.limits[limit] = self.program.variable(value, value)
            if limit.rule == "weekly_min":
                counted = [[self.weekly[limit.subject, monday]] for monday in self.inputs.due_weeks(limit.subject)]
            else:
                counted = [[self.total[code] for code in limit.circuits]]
            for trips in counted:
                if elastic and not limit.is_maximum:
                    self.shortfalls.append(self.program.variable())
                    trips.append(self.shortfalls[-1])
                require = self.program.at_most if limit.is_maximum else self.program.at_least
                require(limit.rule, {**ones(trips), held: -1}, 0)

    def lifted(self, limit: Limit) -> dict[int, tuple[float, float]]:
        """Bounds that let a limit loosen as far as it needs."""
        value = self.program.bounds[self.limits[limit]][0]
        return {self.limits[limit]: (value, math.inf) if limit.is_maximum else (0, value)}


def _days_in(days: int) -> Iterator[int]:
    for first, last in runs(days):
        yield from range(first, last + 1)
