"""The mix and the calendar as one integer program. docs/trips-model.md has the formulation."""

import math
from collections import Counter, defaultdict
from datetime import date

from engine.plans.bits import members
from engine.plans.pools import Pool, Pools, Stay
from engine.plans.trips.groundwork import Groundwork
from engine.plans.trips.inputs import Kind, Limit, Trip
from engine.plans.trips.period import monday_of
from engine.plans.trips.timetable import Timetable
from engine.solving.program import Program, ones


class CalendarModel:
    """With `elastic`, minimums may fall short and maximums stretch to hold the fixed trips."""

    def __init__(self, timetable: Timetable, groundwork: Groundwork, *, elastic: bool = False) -> None:
        self.timetable, self.inputs, self.groundwork = timetable, timetable.inputs, groundwork
        self.program = program = Program()
        self.total = {code: program.variable() for code in self.inputs.circuits}
        self.weekly = {(code, monday): program.variable() for code in self.total for monday in timetable.week_days}
        self.kept = {trip: program.variable(high=1) for trip in groundwork.movable}
        self.departures: dict[tuple[Pool, Kind, int], int] = {}
        # New trips that take over a saved trip's circuit and day.
        self.same_day: dict[tuple[str, int], int] = {}
        # Each limit is a variable held at its value, so that it can be moved, freed and priced.
        self.limits: dict[Limit, int] = {}
        self.shortfalls: list[int] = []
        # Copies of the first truck of each group in `Timetable.fleets`; held at none.
        self.extra_trucks = {ability: program.variable(high=0) for ability in timetable.fleets()}
        self.cost = {self.total[code]: cost for code, cost in self.inputs.costs.items()}
        program.objective = self.cost

        self._pools = Pools(program)
        self._offer_free_runs()
        self._one_trip_at_a_time()
        self._saved_days_taken_over()
        self._departures_make_the_mix()
        self._limits_hold(elastic)

    def _offer_free_runs(self) -> None:
        timetable, index = self.timetable, self.inputs.period.index
        stays = defaultdict(list)
        for trip, kept in self.kept.items():
            stays[trip.truck].append(Stay(index(trip.start), index(self.inputs.end(trip)), kept))
        for truck, free in timetable.free_besides(self.groundwork.fixed).items():
            self._pools.offer(timetable.ability[truck], free, stays[truck])
        for ability, names in timetable.fleets().items():
            self._pools.offer(ability, timetable.free[names[0]], count=self.extra_trucks[ability])

    def _one_trip_at_a_time(self) -> None:
        allowed = self._departure_days()
        for pool, free in self._pools.stretches():
            uses = []
            for kind in self.inputs.kinds:
                for start in members(self.timetable.starts(pool.ability, kind, free) & allowed[kind]):
                    departure = self.departures[pool, kind, start] = self.program.variable()
                    uses.append((departure, start, kind.days))
            self._pools.one_job_at_a_time(pool, uses)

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
