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
from engine.solving.aims import Aims, is_proved
from engine.solving.clock import Deadline
from engine.solving.program import Terms, ones, value_of
from engine.solving.search import Search
from engine.text.messages import Message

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
            rough = not stages.finished and not groundwork.movable and not groundwork.opening
            yield event if isinstance(event, Progress) else replace(_outcome(inputs, event, stages.bound), rough=rough)
        if not stages.aims.impossible:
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
    return Outcome("optimal" if is_proved(total_cost(inputs, calendar), bound) else "feasible", calendar, bound)


class _Stages:
    def __init__(
        self, timetable: Timetable, groundwork: Groundwork, deadline: Deadline, seed: int, *, elastic: bool
    ) -> None:
        self.model = CalendarModel(timetable, groundwork, elastic=elastic)
        self.aims = Aims(Search(self.model.program, seed))
        self.deadline = deadline
        self.bound: float | None = None
        self.finished = False

    def run(self) -> Iterator[Progress | Calendar]:
        model, aims = self.model, self.aims
        moves = ones(model.kept.values(), -1)
        groundwork = model.groundwork
        repairing = bool(moves and groundwork.displaced) and model.inputs.keep_before is not None
        if model.shortfalls:
            yield from self._show(ones(model.shortfalls))
        # Handing a trip under way to another truck rewrites days that have passed, so it is the last resort.
        if handovers := ones(variable for (_, day), variable in model.same_day.items() if day < groundwork.opening):
            aims.settle(handovers, self.deadline.share(0.3))
        if repairing:
            # A repair moves as little as it can even at a price, so the cheapest cost is only its bound.
            self.bound = self._cheapest_bound()
            yield from self._show(moves)
        for values in aims.pursue(model.cost, self.deadline.share(0.8)):
            self.bound = self.bound if repairing else aims.found.bound
            # Until the moves are counted, a plan would reshuffle the saved calendar; it is a last resort.
            if repairing or not moves or not aims.found.proved or self.deadline.passed:
                yield name_trucks(model, values)
        if aims.values is None:
            return
        yield Progress(Message("trips.levelling"))
        if moves and not repairing:
            yield from self._show(moves)
        if not all(model.cost.values()):
            aims.settle(ones(model.total.values()), self._briefly())
        if model.same_day:
            aims.settle(ones(model.same_day.values(), -1), self._briefly())
        count = ones(model.total.values())
        model.program.equal("as many trips", count, value_of(count, aims.values))
        aims.settle(uneven_weeks(model, aims.values), self._briefly(), hold=False)
        self._settle_mix_and_weeks(aims.values)
        aims.settle(bunched_circuits(model, aims.values), self._briefly(), hold=False)
        yield Progress(Message("trips.sharing_km"))
        self.finished = True
        yield name_trucks(model, aims.values, self.deadline)

    def _show(self, aim: Terms) -> Iterator[Calendar]:
        return (name_trucks(self.model, values) for values in self.aims.pursue(aim, self.deadline.share(0.8)))

    def _briefly(self) -> Deadline:
        return self.deadline.share(0.3, at_most=TIE_BREAK_SECONDS)

    def _cheapest_bound(self) -> float | None:
        free = CalendarModel(self.model.timetable, replace(self.model.groundwork, movable=()))
        return Search(free.program).best(self.deadline.share(0.3)).bound

    def _settle_mix_and_weeks(self, values: list[float]) -> None:
        model = self.model
        for total in model.total.values():
            model.program.bounds[total] = values[total], values[total]
        for monday in model.inputs.period.weeks:
            week = ones(model.weekly[code, monday] for code in model.total)
            model.program.equal("as level", week, value_of(week, values))
