"""Creating, opening, importing and saving projects."""

from collections.abc import Callable
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

import data
from engine.exchange.files import load, store
from engine.exchange.sheets import Loaded, UnreadableCells, describe
from engine.project.project import Project
from engine.project.saved_format import SUFFIX
from engine.project.starting import EXAMPLES, new_project
from engine.text.messages import Message, Problem, Refusal
from gui import preferences
from gui.document import Document
from gui.plan_choice import ask_plans
from gui.widgets.basics import ask, tell
from gui.widgets.choosing import file_to_open, file_to_save, folder_to_use

if TYPE_CHECKING:
    from gui.main_window import MainWindow

MOST_TOLD = 10


class Filing:
    def __init__(self, window: "MainWindow") -> None:
        self.window = window

    def new(self) -> None:
        if self.may_leave() and (kinds := ask_plans(self.window, self.window.voice, ["trips"])):
            document = Document(
                new_project(date.today()).with_setting("plans", kinds), self.window.voice, Message("window.untitled")
            )
            self.window.show_document(document, "settings")

    def open_example(self, key: str) -> None:
        if self.may_leave():
            document = Document(load(data.FOLDER / key).project, self.window.voice, Message(f"example.{key}"))
            self.window.show_document(document, EXAMPLES[key])

    def open(self, path: Path | None = None) -> None:
        voice = self.window.voice
        self._open(
            lambda: path or file_to_open(self.window, voice("files.open"), f"{voice('files.rumbo')} (*{SUFFIX})")
        )

    def import_workbook(self) -> None:
        voice = self.window.voice
        self._open(lambda: file_to_open(self.window, voice("start.import"), f"{voice('files.xlsx')} (*.xlsx *.xlsm)"))

    def import_folder(self) -> None:
        self._open(lambda: folder_to_use(self.window, self.window.voice("files.import_folder")))

    def close(self) -> None:
        if self.may_leave():
            self.window.show_document(None)

    def save(self) -> bool:
        document = self.window.document
        return self._save_to(document.path) if document and document.path else self.save_as()

    def save_as(self) -> bool:
        document, voice = self.window.document, self.window.voice
        path = file_to_save(self.window, voice, voice.say(document.name), SUFFIX) if document else None
        return path is not None and self._save_to(path)

    def export_data(self) -> None:
        document, voice = self.window.document, self.window.voice
        if document and (path := file_to_save(self.window, voice, voice.say(document.name), ".xlsx")):
            self._store(document, path)

    def may_leave(self) -> bool:
        """Offers to save unsaved changes. False when the user would rather stay."""
        self.window.commit_typing()
        document, voice = self.window.document, self.window.voice
        if document is None or document.history.isClean():
            return True
        question = voice("files.unsaved", name=document.name)
        answer = ask(self.window, question, [voice("files.save"), voice("files.discard")])
        return self.save() if answer == 0 else answer == 1

    def _open(self, choose: Callable[[], Path | None]) -> None:
        if not self.may_leave() or (path := choose()) is None:
            return
        is_project = path.suffix.lower() == SUFFIX
        try:
            loaded = load(path)
        except Refusal as refusal:
            self._tell(refusal.problems, refusal.loaded if isinstance(refusal, UnreadableCells) else Loaded(Project()))
            if is_project and not path.exists():
                preferences.note_recent(path, present=False)
            return
        document = Document(loaded.project, self.window.voice, path.stem, path if is_project else None)
        if is_project:
            preferences.note_recent(path)
        else:
            document.history.resetClean()
        self.window.show_document(document)
        if loaded.warnings:
            self._tell(loaded.warnings, loaded)

    def _save_to(self, path: Path) -> bool:
        document = self.window.document
        if document is None or not self._store(document, path):
            return False
        document.path, document.name = path, path.stem
        document.history.setClean()
        preferences.note_recent(path)
        self.window.show_state()
        return True

    def _store(self, document: Document, path: Path) -> bool:
        self.window.commit_typing()
        try:
            store(document.project, path, document.voice)
        except Refusal as refusal:
            self._tell(refusal.problems, Loaded(document.project))
            return False
        document.remarked.emit(Message("files.saved", path=str(path)))
        return True

    def _tell(self, problems: list[Problem], loaded: Loaded) -> None:
        voice = self.window.voice
        lines = [describe(problem, loaded, voice) for problem in problems[:MOST_TOLD]]
        if len(problems) > MOST_TOLD:
            lines.append(voice("word.more", count=len(problems) - MOST_TOLD))
        tell(self.window, "\n".join(lines))
