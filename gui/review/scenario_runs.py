"""Plans the real data and its scenarios, one after another."""

from typing import Any

from PySide6.QtCore import QObject, Signal

from engine.plans.running import Run, in_child, plan_and_analyse, starting_point, with_outcome
from engine.plans.shape import Planner
from engine.project.project import Project
from engine.review.scenarios import REAL, Scenarios
from engine.text.messages import Message
from gui.document import Document
from gui.planning.background import Background


class ScenarioRuns(QObject):
    changed = Signal()

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._job = document, Background(self)
        self._waiting: list[str] = []
        self._saving = False
        # Why a version has no plan, by plan and name, with the data that it was tried on.
        self._failures: dict[tuple[str, str], tuple[str, Message]] = {}
        self.current: str | None = None
        self._job.reported.connect(self._take)
        self._job.finished.connect(self._finish)
        document.changed.connect(self._project_changed)
        parent.destroyed.connect(self._job.stop)

    def start(self, planner: Planner[Any, Any], names: list[str]) -> None:
        self._planner, self._waiting = planner, list(names)
        self._next()

    def stop(self) -> None:
        """The best plan so far is kept."""
        self._waiting = []
        self._job.stop()

    def failure(self, kind: str, name: str, version: Project) -> Message | None:
        fingerprint, why = self._failures.get((kind, name), ("", None))
        return why if why and fingerprint == version.fingerprint(kind) else None

    def _next(self) -> None:
        self.current = self._waiting.pop(0) if self._waiting else None
        if self.current is not None:
            self._version, self._run = Scenarios(self._document.whole, self._planner).to_plan(self.current), Run()
            if (inputs := self._planner.read(self._version).inputs) is None:
                self._next()
                return
            self._inputs = starting_point(self._version, self._planner, inputs)
            self._job.start(in_child(plan_and_analyse, self._planner, self._inputs, 0, False))
        self.changed.emit()

    def _take(self, events: list[Any]) -> None:
        for event in events:
            self._run.take(event)

    def _finish(self) -> None:
        name, outcome, kind = self.current or REAL, self._run.outcome, self._planner.kind
        if outcome.plan is None:
            reasons = [conflict.message for conflict in outcome.conflicts[:2]] + [p.message for p in self._run.problems]
            why = Message("word.sentences", items=[Message(f"run.{outcome.status}"), *reasons])
            self._failures[kind, name] = self._version.fingerprint(kind), why
        else:
            planned = with_outcome(self._version, self._planner, self._inputs, outcome)
            self._saving = True
            whole = planned if name == REAL else self._document.whole.with_scenario(name, planned)
            self._document.apply_whole(whole, Message("step.plan"))
            self._saving = False
        self._next()

    def _project_changed(self) -> None:
        if self.current is not None and not self._saving:
            self._job.cancel()
            self._waiting, self.current = [], None
            self._document.remarked.emit(Message("page.interrupted"))
            self.changed.emit()
