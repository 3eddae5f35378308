"""What each limit and each circuit's cost does to the cheapest calendar. Every figure comes from solving again."""

import time
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace

from engine.plans.shape import Analysed
from engine.plans.trips.evaluation import evaluate, weekly_counts
from engine.plans.trips.groundwork import lay_groundwork
from engine.plans.trips.inputs import Calendar, Limit, TripInputs
from engine.plans.trips.model import CalendarModel
from engine.plans.trips.naming import name_trucks
from engine.plans.trips.period import days_between
from engine.plans.trips.timetable import Ability, Timetable
from engine.solving.cbc import Point
from engine.solving.clock import Deadline, OutOfTime
from engine.solving.search import Search
from engine.solving.sensitivity import STEP, Rate, price_room, rate, slope
from engine.text.messages import CellRef

REPORT_EVERY_SECONDS = 0.5
# One hard figure must not starve all the others.
MOST_SECONDS_EACH = 5.0


@dataclass(frozen=True)
class LimitEffect:
    """`one_more` and `one_less` are changes in cost; None when no plan would exist."""

    rule: str
    # For the fleet, a truck that stands for its group; empty when there is only one group.
    subject: str
    limit: int
    used: int
    rate: Rate
    one_more: float | None
    one_less: float | None
    cell: CellRef
    # The furthest whole value within the rate's range, when more than one away, and the true change there.
    stretch: tuple[int, float] | None = None

    @property
    def is_maximum(self) -> bool:
        return not self.rule.endswith("_min")

    @property
    def spare(self) -> int:
        return abs(self.limit - self.used)


@dataclass(frozen=True)
class CircuitEffect:
    """The mix stays best while the circuit's cost is between `cost_from` and `cost_to`. None: no end."""

    code: str
    trips: int
    # None when the rules leave it no room.
    reduced_cost: float | None
    cost_from: float | None
    cost_to: float | None


@dataclass(frozen=True)
class TripAnalysis:
    cheapest: float
    # Whether the figures are about the calendar given, rather than a cheaper or sounder one.
    of_this_calendar: bool
    limits: tuple[LimitEffect, ...] = ()
    circuits: tuple[CircuitEffect, ...] = ()


def cheapest_model(inputs: TripInputs) -> CalendarModel:
    """The model in which only pins and kept days tie the plan's hands."""
    timetable = Timetable(inputs)
    return CalendarModel(timetable, replace(lay_groundwork(timetable), movable=()))


def with_fleet(inputs: TripInputs, group: list[str], count: int) -> TripInputs:
    """`group` grown by copies of its first truck, or cut from its first trucks on, sparing those with fixed trips."""
    busy = {trip.truck for trip in lay_groundwork(Timetable(inputs)).fixed} if inputs.saved else set()
    gone = sorted(group, key=busy.__contains__)[: max(0, len(group) - count)]
    trucks = {name: truck for name, truck in inputs.trucks.items() if name not in gone}
    for number in range(count - len(group)):
        name = f"\0{number}"  # no typed name can be the same
        trucks[name] = replace(inputs.trucks[group[0]], name=name)
    return replace(inputs, trucks=trucks)


def cheapest_point(inputs: TripInputs, deadline: Deadline) -> tuple[CalendarModel, Point | None]:
    model = cheapest_model(inputs)
    return model, None if model.groundwork.impossible_pins else Search(model.program).exact(deadline)


def analyse(inputs: TripInputs, calendar: Calendar, deadline: Deadline) -> Iterator[Analysed]:
    """Yields nothing when no calendar exists. A figure not proved in time is left out, never guessed."""
    try:
        model, best = cheapest_point(inputs, deadline)
    except OutOfTime:
        return
    if best is None:
        return
    analyst = _Analyst(model, best, calendar, deadline)
    analysis = TripAnalysis(best.objective, analyst.calendar is calendar)
    limits = sorted(model.limits, key=lambda limit: limit.rule == "weekly_min")
    tasks: list[Limit | Ability | str] = [*limits, *model.extra_trucks, *inputs.circuits]
    reported = time.monotonic()
    for task in tasks:
        with suppress(OutOfTime):
            if isinstance(task, str):
                analysis = replace(analysis, circuits=(*analysis.circuits, analyst.circuit(task)))
            else:
                effect = analyst.limit(task) if isinstance(task, Limit) else analyst.fleet(task)
                analysis = replace(analysis, limits=(*analysis.limits, effect))
        if time.monotonic() - reported > REPORT_EVERY_SECONDS:
            yield Analysed(analysis, complete=False)
            reported = time.monotonic()
    yield Analysed(analysis, complete=len(analysis.limits) + len(analysis.circuits) == len(tasks))


class _Analyst:
    def __init__(self, model: CalendarModel, best: Point, calendar: Calendar, deadline: Deadline) -> None:
        self.model, self.inputs, self._deadline = model, model.inputs, deadline
        self.search = Search(model.program)
        evaluation = evaluate(self.inputs, calendar)
        is_best = not evaluation.breaches and abs(evaluation.objective - best.objective) < 0.005
        self.calendar = calendar if is_best else name_trucks(model, best.values)
        self.mix = Counter(trip.circuit for trip in self.calendar)
        values = list(best.values)
        for code, total in model.total.items():
            values[total] = self.mix[code]
        self.best = Point(values, best.objective)

    @property
    def deadline(self) -> Deadline:
        if self._deadline.passed:
            raise OutOfTime
        return self._deadline.share(at_most=MOST_SECONDS_EACH)

    def limit(self, limit: Limit) -> LimitEffect:
        if limit.rule == "weekly_min":
            used = min(weekly_counts(self.inputs, self.calendar, limit).values(), default=limit.value)
        else:
            used = sum(self.mix[code] for code in limit.circuits)
        one_more, one_less = (self._change(limit, limit.value + step, used) for step in (1, -1))
        # A minimum of zero cannot fall, so its price is that of raising it.
        direction = limit.loosening if limit.value or limit.is_maximum else 1
        found = rate(self.search, self.model.limits[limit], direction, 0)
        far = found.high if limit.is_maximum else found.low
        stretch = None
        if abs(found.price) > 0.005 and far is not None and (steps := int(abs(far - limit.value))) > 1:
            value = limit.value + limit.loosening * steps
            stretch = value, self._change(limit, value, used) or 0.0
        return LimitEffect(limit.rule, limit.subject, limit.value, used, found, one_more, one_less, limit.cell, stretch)

    def fleet(self, ability: Ability) -> LimitEffect:
        timetable = self.model.timetable
        fleets = timetable.fleets()
        group = fleets[ability]
        on_road = Counter(
            day
            for trip in self.calendar
            if timetable.ability[trip.truck] == ability
            for day in days_between(trip.start, self.inputs.end(trip))
        )
        changes = []
        for step in (1, -1):
            _, point = cheapest_point(with_fleet(self.inputs, group, len(group) + step), self.deadline)
            changes.append(self._against_best(point))
        free = timetable.free_besides(self.model.groundwork.fixed)
        alike = sum(free[name] == timetable.free[group[0]] for name in group)
        price, low, high = rate(self.search, self.model.extra_trucks[ability], 1, -alike)
        in_trucks = Rate(price, *(None if end is None else end + len(group) for end in (low, high)))
        subject = group[0] if len(fleets) > 1 else ""
        used = max(on_road.values(), default=0)
        return LimitEffect("fleet", subject, len(group), used, in_trucks, changes[0], changes[1], CellRef("fleet"))

    def circuit(self, code: str) -> CircuitEffect:
        total, cost = self.model.total[code], self.inputs.costs[code]
        fall, rise = (price_room(self.search, self.best, total, direction, self.deadline) for direction in (-1, 1))
        forced = slope(self.search, total, STEP)
        if forced is None and self._is_used_in_relaxation(total):
            forced = 0.0
        return CircuitEffect(
            code,
            self.mix[code],
            None if forced is None else max(0.0, forced),
            None if fall is None else cost - fall,
            None if rise is None else cost + rise,
        )

    def _is_used_in_relaxation(self, total: int) -> bool:
        relaxed = self.search.relaxation.relax()
        return relaxed is not None and relaxed.values[total] > 1e-6

    def _change(self, limit: Limit, value: int, used: int) -> float | None:
        deadline = self.deadline
        if value < 0:
            return None if limit.is_maximum else 0.0
        if min(used, limit.value) <= value <= max(used, limit.value):
            return 0.0  # a tighter limit that the best calendar already keeps
        with self.model.program.trying({self.model.limits[limit]: (value, value)}):
            return self._against_best(self.search.exact(deadline))

    def _against_best(self, point: Point | None) -> float | None:
        return None if point is None else round(point.objective - self.best.objective, 6) + 0.0
