"""The open project, with its undo history. Every change to it goes through `Document.apply`."""

from dataclasses import replace
from datetime import date
from typing import Any

from PySide6.QtCore import QObject, Signal
from PySide6.QtGui import QUndoCommand, QUndoStack

from engine.plans.registry import PLANNERS, plans_in_use
from engine.plans.shape import Reading
from engine.project.cells import Spelling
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

    def __init__(self, project: Project, voice: Voice, name: Any) -> None:
        super().__init__()
        self.project, self.name = project, name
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
        return Spelling.typed(self.voice, self.project.setting("start_date") or date.today())

    def set_voice(self, voice: Voice) -> None:
        self.voice = replace(voice, currency=self.project.setting("currency") or "")

    def apply(self, project: Project, label: Message, *, joining: bool = False) -> None:
        """With `joining`, it is the second half of the last step, and one undo takes both back."""
        if project != self.project:
            self.history.push(_Step(self, project, label, joining))

    def step_label(self, offset: int) -> Message | None:
        """The label of the step that undo (-1) or redo (0) would take."""
        index = self.history.index() + offset
        step = self.history.command(index) if 0 <= index < self.history.count() else None
        return step.label if isinstance(step, _Step) else None

    def reading(self, kind: str) -> Reading[Any]:
        if kind not in self._readings:
            self._readings[kind] = PLANNERS[kind].read(self.project)
        return self._readings[kind]

    def problems(self) -> list[Problem]:
        found = {repr(problem): problem for kind in self.plans for problem in self.reading(kind).problems}
        return sorted(found.values(), key=lambda problem: not problem.blocking)

    def _become(self, project: Project) -> None:
        self.project = project
        self._readings.clear()
        self.set_voice(self.voice)
        self.changed.emit()


class _Step(QUndoCommand):
    """Projects share their unchanged rows, so keeping both is cheap, and undo cannot miss anything."""

    def __init__(self, document: Document, after: Project, label: Message, joining: bool) -> None:
        super().__init__(document.voice.say(label))
        self.label, self._joining = label, joining
        self._document, self._before, self._after = document, document.project, after

    def id(self) -> int:
        return 1

    def mergeWith(self, other: QUndoCommand) -> bool:
        if joins := isinstance(other, _Step) and other._joining:
            self._after = self._document.project
        return joins

    def redo(self) -> None:
        self._document._become(self._after)

    def undo(self) -> None:
        self._document._become(self._before)
