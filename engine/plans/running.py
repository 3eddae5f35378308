"""Plans in a child process, for the window and the command line alike."""

import time
from collections.abc import Callable, Collection, Iterator
from dataclasses import dataclass, field
from typing import Any

from engine.plans.shape import Analysed, Outcome, Planner, Progress
from engine.project.project import Project
from engine.solving.child import STANDBY, ChildJob, Crashed, Overran
from engine.solving.clock import Deadline
from engine.text.messages import Message, Problem

DEFAULT_SECONDS = 30.0
# CBC overruns its own limit on large models, so a job aims to end this much sooner, and is ended at the limit.
MARGIN_SHARE, MOST_MARGIN_SECONDS = 0.07, 1.5
# A shorter limit would end the child before it had started.
LEAST_SECONDS = 1.5


@dataclass(frozen=True)
class Settled:
    """Solving is over: the last outcome is final, and only analysis follows."""


@dataclass
class Run:
    """What a job has reported so far."""

    outcome: Outcome[Any] = field(default_factory=lambda: Outcome("no_plan_found"))
    analysed: Analysed | None = None
    problems: list[Problem] = field(default_factory=list)

    def take(self, event: Any) -> None:
        if isinstance(event, Outcome):
            self.outcome = event
        elif isinstance(event, Analysed):
            self.analysed = event
        elif isinstance(event, Crashed):
            self.problems.append(Problem(Message("run.crashed", detail=event.detail), blocking=False))
        elif isinstance(event, Overran) and self.outcome.status == "feasible":
            self.problems.append(Problem(Message("run.overran"), blocking=False))


def in_child(job: Callable[..., Iterator[Any]], *arguments: Any, seconds: float = DEFAULT_SECONDS) -> ChildJob:
    """`job` gets its deadline as a last argument."""
    # Wall-clock time is the only clock that two processes surely share.
    ends = time.time() + seconds - min(seconds * MARGIN_SHARE, MOST_MARGIN_SECONDS)
    return ChildJob(_timed, job, arguments, ends, deadline=Deadline.after(max(seconds, LEAST_SECONDS)))


def get_ready(kinds: Collection[str]) -> None:
    """Has a child waiting for the next job of one of these plans."""
    searching = ["engine.plans.routes.solving", "pyvrp"] * ("routes" in kinds)
    STANDBY.prepare([__name__, *(f"engine.plans.{kind}.planner" for kind in kinds), "mip.cbc", *searching])


def plan_and_analyse(
    planner: Planner[Any, Any], inputs: Any, seed: int, analyse: bool, deadline: Deadline
) -> Iterator[Any]:
    plan = None
    for event in planner.solve(inputs, deadline, seed):
        if isinstance(event, Outcome) and event.plan is not None:
            plan = event.plan
            if breaches := planner.evaluate(inputs, plan).breaches:
                raise RuntimeError(f"the solver's plan breaks a rule: {breaches[0].message.code}")
        yield event
    yield Settled()
    if plan is not None and analyse:
        yield Progress(Message("run.analysing"))
        yield from planner.analyse(inputs, plan, deadline)


def starting_point(project: Project, planner: Planner[Any, Any], inputs: Any) -> Any:
    """The inputs for planning again. A plan that was stopped half-made is made anew."""
    state = project.plans.get(planner.kind)
    half_made = state and state.rough and not state.edited and project.is_current(planner.kind)
    return planner.afresh(inputs) if half_made else inputs


def with_outcome(project: Project, planner: Planner[Any, Any], inputs: Any, outcome: Outcome[Any]) -> Project:
    """The project with the outcome's plan saved in it, or else its closest plan."""
    stored = planner.store(project, inputs, outcome.closest if outcome.plan is None else outcome.plan)
    return stored.with_plan(planner.kind, outcome.state(stored.fingerprint(planner.kind)))


def _timed(job: Callable[..., Iterator[Any]], arguments: tuple[Any, ...], ends: float) -> Iterator[Any]:
    return job(*arguments, Deadline.after(ends - time.time()))
