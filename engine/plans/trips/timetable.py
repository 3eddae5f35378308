"""When each truck may drive what, with the period's days as the bits of an integer."""

from collections import Counter
from collections.abc import Iterable
from datetime import date

from engine.plans.bits import fitting, span
from engine.plans.trips.inputs import Kind, Trip, TripInputs
from engine.plans.trips.period import monday_of

# For each kind of circuit, the last day on which a truck may be driving it; -1 when it never may.
Ability = tuple[int, ...]


class Timetable:
    def __init__(self, inputs: TripInputs) -> None:
        self.inputs = inputs
        period = inputs.period
        self.week_of = [monday_of(day) for day in period.days]
        self.week_days = {monday: self._mask(days) for monday, days in period.weeks.items()}
        open_days = [day for day in period.days if period.is_open(day)]
        self.departures = self._mask(day for day in open_days if day not in period.holidays)
        self.free = {
            name: self._mask(day for day in open_days if not truck.absence_on(day))
            for name, truck in inputs.trucks.items()
        }
        self.kind_number = {kind: number for number, kind in enumerate(inputs.kinds)}
        self.ability: dict[str, Ability] = {
            name: tuple(self._last_day(name, kind) for kind in inputs.kinds) for name in inputs.trucks
        }

    def days_of(self, trip: Trip) -> int:
        return span(self.inputs.period.index(trip.start), self.inputs.length(trip))

    def free_besides(self, trips: Iterable[Trip]) -> dict[str, int]:
        free = dict(self.free)
        for trip in trips:
            free[trip.truck] &= ~self.days_of(trip)
        return free

    def starts(self, ability: Ability, kind: Kind, free: int) -> int:
        """The days on which a trip of this kind could set out, on a truck with these free days."""
        free &= span(0, ability[self.kind_number[kind]] + 1)
        return fitting(free, kind.days) & self.departures

    def fleets(self) -> dict[Ability, list[str]]:
        """The trucks that can drive anything, grouped by what; those with the most free days come first."""
        groups: dict[Ability, list[str]] = {}
        alike = Counter((self.ability[name], free) for name, free in self.free.items())
        for name, ability in self.ability.items():
            if max(ability) >= 0:
                groups.setdefault(ability, []).append(name)
        for ability, names in groups.items():
            names.sort(key=lambda name: (-self.free[name].bit_count(), -alike[ability, self.free[name]]))
        return groups

    def _mask(self, days: Iterable[date]) -> int:
        return sum(1 << self.inputs.period.index(day) for day in days)

    def _last_day(self, name: str, kind: Kind) -> int:
        truck, days = self.inputs.trucks[name], self.inputs.period.days
        if kind.body not in ("", truck.body):
            return -1
        return next((i for i in reversed(range(len(days))) if truck.holds(kind.permit, days[i])), -1)
