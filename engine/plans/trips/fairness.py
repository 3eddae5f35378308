"""Evens out the km among trucks by trading trips. The mix and each week's number of trips do not change."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from engine.plans.bits import lowest, span
from engine.plans.trips.inputs import Trip
from engine.plans.trips.period import monday_of
from engine.plans.trips.timetable import Timetable
from engine.solving.clock import Deadline

# Trucks this close, as a share of the mean, are even enough.
EVEN_ENOUGH = 0.005
# Only a gap this wide is worth moving a circuit to another week, which undoes some of its spread.
WORTH_A_WEEK = 0.05
# A count of pairs, not of seconds, ends the search, so that the same input gives the same plan.
MOST_PAIRS = 25_000


@dataclass(frozen=True)
class Placement:
    """A new trip. It may set out on any day in `window`; a `settled` one keeps its circuit too."""

    truck: str
    circuit: str
    start: int
    window: int
    settled: bool = False


Trade = tuple[list[Placement], list[Placement]]


def share_fairly(
    timetable: Timetable, staying: Sequence[Trip], placements: list[Placement], deadline: Deadline
) -> None:
    """Replaces the contents of `placements`."""
    trading = _Trading(timetable, staying, placements)
    trading.even_out(deadline, across_weeks=False)
    trading.even_out(deadline, across_weeks=True)
    placements[:] = [placement for truck in trading.held for placement in trading.early(truck)]


class _Trading:
    def __init__(self, timetable: Timetable, staying: Sequence[Trip], placements: Sequence[Placement]) -> None:
        inputs = timetable.inputs
        self.timetable = timetable
        self.kind = {code: circuit.kind for code, circuit in inputs.circuits.items()}
        # Where a circuit has an agreed cost and no km, days on the road stand in for km.
        trips: list[Trip | Placement] = [*staying, *placements]
        by_km = all(inputs.circuits[trip.circuit].km for trip in trips)
        self.size = {code: c.km if by_km else float(c.days) for code, c in inputs.circuits.items()}
        self.free = timetable.free_besides(staying)
        self.held: dict[str, list[Placement]] = {
            name: [] for name in inputs.trucks if max(timetable.ability[name]) >= 0
        }
        self.load = dict.fromkeys(self.held, 0.0)
        # Departures above the weekly minimum, by circuit and week.
        self.spare = Counter((trip.circuit, monday_of(trip.start)) for trip in staying)
        self.spare.update((p.circuit, timetable.week_of[p.start]) for p in placements)
        for limit in inputs.limits:
            if limit.rule == "weekly_min":
                self.spare.subtract({(limit.subject, monday): limit.value for monday in timetable.week_days})
        for placement in placements:
            self.held[placement.truck].append(placement)
        for trip in trips:
            self.load[trip.truck] += self.size[trip.circuit]
        self.pairs_left = MOST_PAIRS

    def even_out(self, deadline: Deadline, *, across_weeks: bool) -> None:
        mean = sum(self.load.values()) / max(len(self.load), 1)
        least_gap = mean * (WORTH_A_WEEK if across_weeks else EVEN_ENOUGH)
        hopeless: set[tuple[str, str]] = set()
        traded = True
        while traded:
            traded = False
            for heavy in sorted(self.load, key=self.load.__getitem__, reverse=True):
                for light in sorted(self.load, key=self.load.__getitem__):
                    if self.load[heavy] - self.load[light] <= least_gap or not self.pairs_left or deadline.passed:
                        break
                    if (heavy, light) in hopeless:
                        continue
                    self.pairs_left -= 1
                    if self._trade(heavy, light, across_weeks):
                        hopeless = {pair for pair in hopeless if heavy not in pair and light not in pair}
                        traded = True
                        break
                    hopeless.add((heavy, light))

    def early(self, truck: str) -> list[Placement]:
        """The truck's trips, each setting out as early in its week as it can."""
        trips = sorted(self.held[truck], key=lambda placement: placement.start)
        for index, trip in enumerate(trips):
            trips[index] = self._fit(truck, trips[:index] + trips[index + 1 :], [trip])[-1]
        return trips

    def _trade(self, heavy: str, light: str, across_weeks: bool) -> bool:
        """Makes the trade that leaves the two trucks closest, if one brings them closer at all."""
        gap = self.load[heavy] - self.load[light]
        offers = []
        for given, taken in self._trades(heavy, light):
            shift = sum(self.size[p.circuit] for p in given) - sum(self.size[p.circuit] for p in taken)
            if 1e-6 < shift < gap - 1e-6:
                offers.append((abs(gap - 2 * shift), shift, given, taken))
        for _, shift, given, taken in sorted(offers, key=lambda offer: offer[0]):
            if self._exchange(heavy, light, (given, taken), (given, taken)) or (
                across_weeks and self._exchange_circuits(heavy, light, given, taken)
            ):
                self.load[heavy] -= shift
                self.load[light] += shift
                return True
        return False

    def _trades(self, heavy: str, light: str) -> Iterator[Trade]:
        """One trip for none, one for one, and one week's trips for the other truck's."""
        weeks: dict[object, Trade] = {}
        for side, truck in enumerate((heavy, light)):
            for placement in self.held[truck]:
                weeks.setdefault(self.timetable.week_of[placement.start], ([], []))[side].append(placement)
        yield from (trade for trade in weeks.values() if max(map(len, trade)) > 1)
        for given in self.held[heavy]:
            yield [given], []
            yield from (([given], [taken]) for taken in self.held[light])

    def _exchange_circuits(self, heavy: str, light: str, given: list[Placement], taken: list[Placement]) -> bool:
        """Each truck keeps its week and drives the other's circuit in it."""
        if len(given) != 1 or len(taken) != 1 or given[0].settled or taken[0].settled:
            return False
        ours, theirs = given[0], taken[0]
        our_week, their_week = self.timetable.week_of[ours.start], self.timetable.week_of[theirs.start]
        leaving = [(ours.circuit, our_week), (theirs.circuit, their_week)]
        arriving = [replace(theirs, circuit=ours.circuit)], [replace(ours, circuit=theirs.circuit)]
        if min(self.spare[key] for key in leaving) < 1 or not self._exchange(heavy, light, (given, taken), arriving):
            return False
        self.spare.subtract(leaving)
        self.spare.update([(ours.circuit, their_week), (theirs.circuit, our_week)])
        return True

    def _exchange(self, heavy: str, light: str, leaving: Trade, arriving: Trade) -> bool:
        """`leaving` is what each truck gives up; `arriving` is what reaches the light one and the heavy one."""
        after = {}
        for truck, gone, come in ((light, leaving[1], arriving[0]), (heavy, leaving[0], arriving[1])):
            rest = [placement for placement in self.held[truck] if placement not in gone]
            after[truck] = self._fit(truck, rest, come)
            if len(after[truck]) < len(rest) + len(come):
                return False
        self.held.update(after)
        return True

    def _fit(self, truck: str, placed: list[Placement], more: Sequence[Placement]) -> list[Placement]:
        """`placed`, then as many of `more` as fit, each on its earliest free day."""
        free = self.free[truck]
        for placement in placed:
            free &= ~span(placement.start, self.kind[placement.circuit].days)
        fitted = list(placed)
        for placement in sorted(more, key=lambda placement: placement.start):
            kind = self.kind[placement.circuit]
            if starts := self.timetable.starts(self.timetable.ability[truck], kind, free) & placement.window:
                start = lowest(starts)
                free &= ~span(start, kind.days)
                fitted.append(replace(placement, truck=truck, start=start))
        return fitted
