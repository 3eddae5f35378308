"""The open project, with its undo history. Every change to it goes through `Document.apply`."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from engine.plans.registry import PLANNERS, plans_in_use
from engine.plans.shape import Reading
from engine.project.cells import Spelling
from engine.project.fields import DAILY
from engine.project.project import Project
from engine.text.messages import Message, Problem
from engine.text.voice import Voice
from gui.project_file import ProjectFile


class Document(QObject):
    changed = Signal()
    # Someone asks to be shown a CellRef.
    cell_wanted = Signal(object)
    # A Message for the status bar.
    remarked = Signal(object)
    # A pasted Sheet that needs the import dialog, and the key of the table that it was pasted into.
    import_wanted = Signal(object, str)
    # The key of a table to import a file into, and that of a page to open.
    file_wanted = Signal(str)
    page_wanted = Signal(str)

    def __init__(self, project: Project, voice: Voice, name: Any) -> None:
        super().__init__()
        # `whole` is what is saved. `project` is what the grids and plans work on: the whole, or the open scenario.
        self.whole = self.project = project
        self.name, self.scenario = name, ""
        self._record_problems: dict[str, Sequence[Problem]] = {}
        self.file: ProjectFile | None = None
        self.history = QUndoStack(self)
        self.shows_everything = False
        self._readings: dict[str, Reading[Any]] = {}
        self.voice = voice
        self.set_voice(voice)

    @property
    def plans(self) -> list[str]:
        """The kinds of plan that the project uses."""
        return plans_in_use(self.project)

    @property
    def spelling(self) -> Spelling:
        """A project that has no calendar never moves its start date on."""
        near = self.project.setting("start_date" if "trips" in self.plans else "day")
        return Spelling.typed(self.voice, near or date.today())

    def set_voice(self, voice: Voice) -> None:
        self.voice = replace(voice, currency=self.project.setting("currency") or "")

    def apply(self, project: Project, label: Message, *, joining: bool = False) -> None:
        """With `joining`, it is the second half of the last step, and one undo takes both back."""
        if project != self.project:
            whole = self.whole.with_scenario(self.scenario, project) if self.scenario else project
            self.history.push(_Step(self, whole, label, joining))

    def apply_whole(self, whole: Project, label: Message) -> None:
        if whole != self.whole:
            self.history.push(_Step(self, whole, label, False))

    def visit(self, scenario: str) -> None:
        """Opens a scenario for every grid and plan; with no name, the real data."""
        if scenario != self.scenario:
            self._become(self.whole, scenario)

    def step_label(self, offset: int) -> Message | None:
        """The label of the step that undo (-1) or redo (0) would take."""
        index = self.history.index() + offset
        step = self.history.command(index) if 0 <= index < self.history.count() else None
        return step.label if isinstance(step, _Step) else None

    def reading(self, kind: str) -> Reading[Any]:
        if kind not in self._readings:
            self._readings[kind] = PLANNERS[kind].read(self.project)
        return self._readings[kind]

    def problems(self, kind: str = "") -> list[Problem]:
        """Of one plan, or of all that the project uses. Errors come first."""
        kinds = [kind] if kind else self.plans
        found = [problem for each in kinds for problem in self.reading(each).problems]
        found += self._between_plans(kinds) if len(self.plans) > 1 else ()
        return sorted(found, key=lambda problem: not problem.blocking)

    def record_problems(self, table: str) -> Sequence[Problem]:
        from engine.review.problems import record_problems

        if table not in self._record_problems:
            self._record_problems[table] = record_problems(self.project, table)
        return self._record_problems[table]

    def _between_plans(self, kinds: Sequence[str]) -> Iterator[Problem]:
        from engine.plans.clashes import clashes, trips_over_days, unheeded_hours

        if not DAILY.isdisjoint(kinds) and DAILY.issubset(self.plans):
            dispatch, routes = self.reading("dispatch").inputs, self.reading("routes").inputs
            yield from clashes(dispatch, routes) if dispatch and routes else ()
            yield from unheeded_hours(self.project, dispatch) if dispatch and "dispatch" in kinds else ()
        if "trips" in kinds and not DAILY.isdisjoint(self.plans) and (trips := self.reading("trips").inputs):
            yield from trips_over_days(self.project, trips)

    def _become(self, whole: Project, scenario: str) -> None:
        self.whole, self.scenario = whole, scenario if scenario in whole.scenarios else ""
        self.project = whole.scenarios.get(self.scenario, whole)
        self._record_problems.clear()
        self._readings.clear()
        self.set_voice(self.voice)
        self.changed.emit()


class _Step(QUndoCommand):
    """Projects share their unchanged rows, so keeping both is cheap, and undo cannot miss anything."""

    def __init__(self, document: Document, after: Project, label: Message, joining: bool) -> None:
        super().__init__(document.voice.say(label))
        self.label, self._joining = label, joining
        self._document, self._before, self._after = document, document.whole, after
        self._scenario = document.scenario

    def id(self) -> int:
        return 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if joins := isinstance(other, _Step) and other._joining:
            self._after = self._document.whole
        return joins

    def redo(self) -> None:
        self._document._become(self._after, self._scenario)

    def undo(self) -> None:
        self._document._become(self._before, self._scenario)
