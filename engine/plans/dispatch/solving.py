"""Solves the day: the most benefit, then the fewest changes, then the most slack."""

import statistics
from collections.abc import Iterator
from dataclasses import replace

from engine.plans.dispatch.evaluation import total_benefit
from engine.plans.dispatch.groundwork import Groundwork, lay_groundwork
from engine.plans.dispatch.inputs import DispatchInputs, Schedule
from engine.plans.dispatch.model import DispatchModel
from engine.plans.shape import Outcome, Progress
from engine.solving.aims import Aims, is_proved
from engine.solving.clock import Deadline
from engine.solving.program import ones
from engine.solving.search import Search
from engine.text.messages import Message

# Tie-breaks need no proof, so none may keep the dispatcher waiting longer than this.
TIE_BREAK_SECONDS = 10.0
DEFAULT_MOVE_SHARE = 0.1


def solve(inputs: DispatchInputs, deadline: Deadline, seed: int) -> Iterator[Progress | Outcome[Schedule]]:
    groundwork = lay_groundwork(inputs)
    if groundwork.conflicts:
        yield Outcome("infeasible", conflicts=groundwork.conflicts)
        return
    best = _Best(inputs, groundwork)
    yield best.outcome()
    yield Progress(Message("dispatch.choosing"))
    model = DispatchModel(groundwork)
    if not model.served:
        best.bound, best.rough = total_benefit(inputs, best.schedule), False
        yield best.outcome()
        return
    aims = Aims(Search(model.program, seed, lean=True))
    if best.move_cost:
        best.bound = most_benefit(replace(groundwork, movable=(), displaced=()), deadline.share(0.3))[1]
    first_aim = model.benefit() | ones(model.kept.values(), -round(100 * best.move_cost, 6))
    for values in aims.pursue(first_aim, deadline.share(0.85)):
        best.bound = best.bound if best.move_cost else _in_points(groundwork, aims.found.bound)
        yield best.offer(model.schedule(values))
    if aims.values is None:
        return
    yield Progress(Message("dispatch.slackening"))
    for aim in (ones(model.kept.values(), -1), ones(model.same_time.values(), -1), model.slack()):
        for values in aims.pursue(aim, deadline.share(0.85, at_most=TIE_BREAK_SECONDS)) if aim else ():
            yield best.offer(model.schedule(values))
    best.rough = False
    yield best.outcome()


def most_benefit(groundwork: Groundwork, deadline: Deadline) -> tuple[Schedule | None, float | None]:
    """The best schedule found, whatever its slack, and a bound on its benefit."""
    model = DispatchModel(groundwork)
    if not model.served:
        return tuple(groundwork.yard.loads), _in_points(groundwork, 0.0)
    model.program.objective = model.benefit()
    found = Search(model.program, lean=True).best(deadline)
    return model.schedule(found.point.values) if found.point else None, _in_points(groundwork, found.bound)


def _in_points(groundwork: Groundwork, bound: float | None) -> float | None:
    return None if bound is None else total_benefit(groundwork.yard.inputs, tuple(groundwork.yard.loads)) - bound / 100


class _Best:
    """The best schedule so far. The first needs no solver: the saved loads, and then whatever fits."""

    def __init__(self, inputs: DispatchInputs, groundwork: Groundwork) -> None:
        self.inputs = inputs
        self.bound: float | None = None
        self.move_cost, self.rough = 0.0, not groundwork.movable
        if inputs.now is not None and groundwork.movable:
            mean = statistics.fmean(abs(job.benefit) for job in inputs.jobs.values())
            self.move_cost = round(DEFAULT_MOVE_SHARE * mean, 2) if inputs.move_cost is None else inputs.move_cost
        yard = groundwork.yard.copy()
        for load in groundwork.movable:
            yard.place(load)
        self.schedule = yard.filled()

    def offer(self, schedule: Schedule) -> Outcome[Schedule]:
        self.schedule = max(self.schedule, schedule, key=self._merit)
        return self.outcome()

    def outcome(self) -> Outcome[Schedule]:
        proved = is_proved(total_benefit(self.inputs, self.schedule), self.bound)
        return Outcome("optimal" if proved else "feasible", self.schedule, self.bound, rough=self.rough)

    def _merit(self, schedule: Schedule) -> tuple[float, ...]:
        inputs = self.inputs
        kept = len(set(schedule) & set(inputs.saved))
        on_time = len({(load.job, load.start) for load in schedule} & {(load.job, load.start) for load in inputs.saved})
        return (
            round(total_benefit(inputs, schedule) + self.move_cost * kept, 6),
            kept,
            on_time,
            sum(map(inputs.slack, schedule)),
        )
