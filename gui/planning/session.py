"""One plan of the open project: solving it, editing it, and what is known about it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from PySide6.QtCore import QObject, Signal

from engine.plans.report import Report
from engine.plans.running import Run, Settled, in_child, plan_and_analyse, starting_point, with_outcome
from engine.plans.shape import Analysed, Evaluation, Outcome, Planner, Progress, Remedy
from engine.plans.standing import standing
from engine.project.editing import Change, set_cells
from engine.project.project import PlanState, Project
from engine.text.messages import Message
from gui import preferences
from gui.document import Document
from gui.planning.background import Background

# The preference for planning again after each change made by hand.
PLAN_AFTER_EDITS = "plan_after_edits"


@dataclass(frozen=True)
class Shown:
    """The plan on screen: the saved one, or the best so far while solving."""

    planner: Planner[Any, Any]
    inputs: Any
    plan: Any
    state: PlanState | None
    current: bool

    @property
    def exists(self) -> bool:
        """An empty plan counts while it is current. Later it is more likely a day that nobody has planned."""
        return bool(self.plan) or (self.state is not None and self.current)

    @property
    def is_altered(self) -> bool:
        """By hand, or in its data, since it was planned."""
        return self.state is not None and (self.state.edited or not self.current)

    @cached_property
    def evaluation(self) -> Evaluation:
        return self.planner.evaluate(self.inputs, self.plan)

    @cached_property
    def report(self) -> Report:
        return self.planner.report(self.inputs, self.plan, None)

    @property
    def standing(self) -> Message:
        pinned = bool(self.planner.pins(self.inputs, self.plan))
        return standing(self.state, self.evaluation, current=self.current, pinned=pinned)


class PlanSession(QObject):
    changed = Signal()
    # Only the progress or the analysis moved on.
    progressed = Signal()

    def __init__(self, document: Document, planner: Planner[Any, Any]) -> None:
        super().__init__(document)
        self.document, self.planner = document, planner
        self.solving = False
        self.progress: Message | None = None
        # How the last attempt failed, or what it changed. Any change to the project clears these.
        self.failure: Outcome[Any] | None = None
        self.notices: list[Message] = []
        self.changes: Sequence[Message] | None = None
        self.difference: Message | None = None
        self.analysed: Analysed | None = None
        self._analysis_tried = False
        self._run = Run()
        self._shown: Shown | None = None
        self._given: Any = None
        self._before: Any = None
        self._joining = False
        self._saving = False
        self._stopped = False
        self._when_analysed: Callable[[], None] | None = None
        self._job = Background(self)
        self._job.reported.connect(self._take)
        self._job.finished.connect(self._finish)
        document.changed.connect(self._project_changed)

    @property
    def busy(self) -> bool:
        return self._job.busy

    @property
    def inputs(self) -> Any:
        return self.document.reading(self.planner.kind).inputs

    @property
    def shown(self) -> Shown | None:
        """None while the data has errors."""
        if self._shown is None and self.inputs is not None:
            project, kind = self.document.project, self.planner.kind
            saved = self.planner.saved(self.inputs)
            self._shown = Shown(self.planner, self.inputs, saved, project.plans.get(kind), project.is_current(kind))
        return self._shown

    def solve(self, inputs: Any = None, *, compared_with: Any = None) -> None:
        """`inputs` are the project's, unless given: the same with other instructions on what to keep.

        `compared_with` are the inputs before the edit that this completes: the changes told are from their plan, and
        one undo takes back both.
        """
        if self.inputs is None or self.solving:
            return
        self._forget()
        self.solving, self.progress = True, Message("page.starting")
        self._analysis_tried, self._before = self.planner.quick_analysis, compared_with or self.inputs
        self._joining = compared_with is not None and compared_with is not self.inputs
        self._given = inputs or starting_point(self.document.project, self.planner, self.inputs)
        self._job.start(in_child(plan_and_analyse, self.planner, self._given, 0, self._analysis_tried))
        self.changed.emit()

    def stop(self) -> None:
        self._stopped = True
        self._job.stop()

    def close(self) -> None:
        self._job.cancel()

    def analyse(self, then: Callable[[], None] | None = None) -> None:
        """Works out the sensitivity, unless that is done or under way, and then calls `then`."""
        shown = self.shown
        if shown and shown.exists and not self._analysis_tried and not self.busy:
            self._analysis_tried, self.progress = True, Message("run.analysing")
            self._job.start(in_child(self.planner.analyse, shown.inputs, shown.plan))
            self.progressed.emit()
        if then and self.busy:
            self._when_analysed = then
        elif then:
            then()

    def edit(self, plan: Any, label: Message, *, data: Project | None = None, catching_up: bool = False) -> None:
        """Changes only what was touched. `data` is the project with a pin that is written among its data.

        With `catching_up`, the edit answers the last change in the data, so the plan is current again.
        """
        planner, document, before = self.planner, self.document, self.shown
        if before is None or self.solving:
            return
        if data is not None and not before.exists:
            document.apply(data, label)
            return
        after = planner.store(data or document.project, before.inputs, plan)
        fingerprint = after.fingerprint(planner.kind)
        state = (before.exists and before.state) or PlanState("feasible", None, fingerprint)
        state = replace(state, fingerprint=fingerprint) if catching_up or before.current else state
        inputs = (data and planner.read(data).inputs) or before.inputs
        had, has = planner.pins(before.inputs, before.plan), planner.pins(inputs, plan)
        moved = bool(planner.changes(before.inputs, before.inputs, plan))
        state = replace(state, edited=state.edited or moved)
        if not moved and not had <= has:  # the best plan with a pin may not be the best without it
            state = replace(state, status="feasible", bound=None)
        document.apply(after.with_plan(planner.kind, state), label)
        if moved and has - had and preferences.recall(PLAN_AFTER_EDITS):
            self.solve(compared_with=before.inputs)
        elif moved and before.exists and self.shown:
            self.progress = _difference(planner, before.evaluation.objective, self.shown.evaluation.objective, "page")
            self.progressed.emit()

    def solve_with(self, changes: Iterable[Change], label: Message) -> None:
        """Changes some cells of the data and plans again."""
        if not self.solving:
            self.solve_after(set_cells(self.document.project, changes), label)

    def solve_after(self, project: Project, label: Message, **instructions: Any) -> None:
        """`instructions` replace fields of the new inputs."""
        before = self.inputs
        self.document.apply(project, label)
        self.solve(replace(self.inputs, **instructions) if instructions and self.inputs else None, compared_with=before)

    def apply_remedy(self, remedy: Remedy) -> None:
        if remedy.changes:
            self.solve_with(remedy.changes, remedy.message)
        elif remedy.cell:
            self.document.cell_wanted.emit(remedy.cell)

    def accept_closest(self) -> None:
        if (failure := self.failure) and failure.closest is not None:
            self.failure, self._analysis_tried = None, False
            self._save(failure, failure.closest, Message("step.closest"))
            self.changed.emit()

    def dismiss(self) -> None:
        self.failure, self.notices, self.changes = None, [], None
        self.changed.emit()

    def _take(self, events: list[Any]) -> None:
        before = self._run.outcome
        for event in events:
            self._run.take(event)
            if isinstance(event, Progress):
                self.progress = event.message
            elif isinstance(event, Settled):
                self._settle()
        self.analysed = self._run.analysed
        outcome = self._run.outcome
        if self.solving and outcome is not before and outcome.plan is not None:
            self._shown = Shown(self.planner, self.inputs, outcome.plan, outcome.state(), True)
            self.changed.emit()
        else:
            self.progressed.emit()

    def _settle(self) -> None:
        outcome = self._run.outcome
        self.solving, self._shown = False, None
        if outcome.plan is None:
            self.failure = outcome
        else:
            self._save(outcome, outcome.plan, Message("step.plan"))
        self.changed.emit()

    def _save(self, outcome: Outcome[Any], plan: Any, step: Message) -> None:
        planner, project = self.planner, self.document.project
        state = project.plans.get(planner.kind)
        worth_comparing = planner.saved(self._before) and not (state and state.rough and not state.edited)
        self.changes = planner.changes(self._before, self.inputs, plan) if worth_comparing else None
        objective = planner.evaluate(self.inputs, plan).objective
        self.difference = _difference(planner, planner.former_objective(self._before), objective, "change")
        if self.difference and state and not self._joining and not project.is_current(planner.kind):
            self.difference = Message("change.repriced", difference=self.difference)
        self._saving = True
        self.document.apply(with_outcome(project, planner, self._given, outcome), step, joining=self._joining)
        self._saving = False

    def _finish(self) -> None:
        if self.solving:
            self._settle()
            self._analysis_tried = False
            if self._stopped:
                self.notices.append(Message("page.stopped" if self.failure else "page.stopped_with_plan"))
            if self.failure and self.failure.status == "no_plan_found" and (self._stopped or self._run.problems):
                self.failure = None
        self.notices += [problem.message for problem in self._run.problems]
        self._run.problems.clear()
        self.progress, self._stopped = None, False
        then, self._when_analysed = self._when_analysed, None
        self.changed.emit()
        if then:
            then()

    def _project_changed(self) -> None:
        self._shown = None
        if self._saving:
            return
        interrupted = self.solving or self._when_analysed is not None
        self._forget()
        if interrupted:
            self.notices.append(Message("page.interrupted"))
        self.changed.emit()

    def _forget(self) -> None:
        self._job.cancel()
        self.solving = self._analysis_tried = self._stopped = False
        self.progress = self.failure = self.changes = self.analysed = self._when_analysed = None
        self.notices, self._run = [], Run()


def _difference(planner: Planner[Any, Any], before: float, after: float, section: str) -> Message | None:
    code = f"{section}.{'benefit' if planner.maximises else 'cost'}_{'up' if after > before else 'down'}"
    return (
        Message(code, amount=amount, now=after) if (amount := abs(round(after, 2) - round(before, 2))) > 0.005 else None
    )
