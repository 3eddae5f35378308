"""Solves the calendar: one aim after another, each held while the next is improved."""

from collections.abc import Iterator
from dataclasses import replace

from engine.plans.shape import Outcome, Progress
from engine.plans.trips.evaluation import total_cost
from engine.plans.trips.explanation import explain, pin_conflicts
from engine.plans.trips.groundwork import Groundwork, lay_groundwork
from engine.plans.trips.inputs import Calendar, TripInputs
from engine.plans.trips.levelling import bunched_circuits, uneven_weeks
from engine.plans.trips.model import CalendarModel
from engine.plans.trips.naming import name_trucks
from engine.plans.trips.timetable import Timetable
from engine.solving.clock import Deadline
from engine.solving.program import Terms, ones, value_of
from engine.solving.search import Found, Search
from engine.text.messages import Message

PROVED_WITHIN = 1e-6
# Tie-breaks need no proof, so none may keep the clerk waiting longer than this.
TIE_BREAK_SECONDS = 3.0


def solve(inputs: TripInputs, deadline: Deadline, seed: int) -> Iterator[Progress | Outcome[Calendar]]:
    timetable = Timetable(inputs)
    groundwork = lay_groundwork(timetable)
    conflicts = tuple(pin_conflicts(inputs, groundwork))
    if not conflicts:
        yield Progress(Message("trips.finding_mix"))
        stages = _Stages(timetable, groundwork, deadline, seed, elastic=False)
        for event in stages.run():
            yield event if isinstance(event, Progress) else _outcome(inputs, event, stages.bound)
        if not stages.impossible:
            return
    yield Outcome("infeasible", conflicts=conflicts)
    yield Progress(Message("run.explaining"))
    for conflict in explain(timetable, groundwork, deadline.share(0.6)):
        conflicts += (conflict,)
        yield Outcome("infeasible", conflicts=conflicts)
    for event in _Stages(timetable, groundwork, deadline, seed, elastic=True).run():
        if not isinstance(event, Progress):
            yield Outcome("infeasible", conflicts=conflicts, closest=event)


def _outcome(inputs: TripInputs, calendar: Calendar, bound: float | None) -> Outcome[Calendar]:
    cost = total_cost(inputs, calendar)
    if bound is not None and cost - bound <= PROVED_WITHIN * abs(bound) + 1e-6:
        return Outcome("optimal", calendar, cost if cost - bound < 1e-4 else bound)
    return Outcome("feasible", calendar, bound)


class _Stages:
    def __init__(
        self, timetable: Timetable, groundwork: Groundwork, deadline: Deadline, seed: int, *, elastic: bool
    ) -> None:
        self.model = CalendarModel(timetable, groundwork, elastic=elastic)
        self.search = Search(self.model.program, seed)
        self.deadline = deadline
        self.values: list[float] | None = None
        self.bound: float | None = None
        self.impossible = False

    def run(self) -> Iterator[Progress | Calendar]:
        model = self.model
        moves = ones(model.kept.values(), -1)
        repairing = bool(moves) and model.inputs.keep_before is not None
        if model.shortfalls:
            yield from self._reach(ones(model.shortfalls), show=not moves)
        if repairing:
            # A repair moves as little as it can even at a price, so the cheapest cost is only its bound.
            self.bound = self._cheapest_bound()
            yield from self._reach(moves)
        yield from self._reach(model.cost, show=repairing or not moves, bounding=not repairing)
        if self.values is None:
            return
        yield Progress(Message("trips.levelling"))
        if moves and not repairing:
            yield from self._reach(moves)
        if not all(model.cost.values()):
            yield from self._reach(ones(model.total.values()), tie_break=True)
        if model.same_day:
            yield from self._reach(ones(model.same_day.values(), -1), tie_break=True)
        count = ones(model.total.values())
        model.program.equal("as many trips", count, value_of(count, self.values))
        yield from self._reach(uneven_weeks(model, self.values), tie_break=True, hold=False)
        self._settle_mix_and_weeks()
        yield from self._reach(bunched_circuits(model, self.values), tie_break=True, hold=False)
        yield Progress(Message("trips.sharing_km"))
        yield name_trucks(model, self.values, self.deadline)

    def _reach(
        self, aim: Terms, *, show: bool = True, bounding: bool = False, tie_break: bool = False, hold: bool = True
    ) -> Iterator[Calendar]:
        if self.impossible or (tie_break and self.deadline.passed):
            return
        self.model.program.objective = aim
        deadline = self.deadline.share(0.3, at_most=TIE_BREAK_SECONDS) if tie_break else self.deadline.share(0.8)
        found = Found(None, proved=False)
        for found in self.search.improve(deadline, self.values):
            if bounding:
                self.bound = found.bound
            if found.point:
                self.values = list(found.point.values)
                # Until the moves are counted, a plan would reshuffle the saved calendar; it is a last resort.
                if (show or not found.proved) and not tie_break:
                    yield name_trucks(self.model, self.values)
        self.impossible = found.proved and self.values is None
        if self.values is not None and hold:
            self.search.hold("an earlier aim", aim, self.values)

    def _cheapest_bound(self) -> float | None:
        free = CalendarModel(self.model.timetable, replace(self.model.groundwork, movable=()))
        return Search(free.program).best(self.deadline.share(0.3)).bound

    def _settle_mix_and_weeks(self) -> None:
        model, values = self.model, self.values
        assert values is not None
        for total in model.total.values():
            model.program.bounds[total] = values[total], values[total]
        for monday in model.inputs.period.weeks:
            week = ones(model.weekly[code, monday] for code in model.total)
            model.program.equal("as level", week, value_of(week, values))
