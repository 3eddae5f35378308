"""Creating, opening, recovering and saving projects."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

import data
from engine.exchange.files import TEXT_SUFFIXES, WORKBOOK_SUFFIXES, load, store
from engine.project.project import Project
from engine.project.saved_format import BACKUP_SUFFIX, SUFFIX, backup_of, is_project_file, open_project
from engine.project.scenarios import renamed_scenario
from engine.project.starting import EXAMPLES, new_project
from engine.text.messages import Message, Refusal
from gui import preferences, recovery
from gui.document import Document
from gui.plan_choice import ask_plans
from gui.project_file import ProjectFile
from gui.widgets.basics import ask, tell
from gui.widgets.choosing import file_to_open, file_to_save, files_to_open, folder_to_use

if TYPE_CHECKING:
    from gui.main_window import MainWindow


class Filing:
    def __init__(self, window: "MainWindow") -> None:
        self.window = window

    def new(self) -> None:
        if self.may_leave() and (kinds := ask_plans(self.window, self.window.voice, ["trips"])):
            project = new_project(date.today()).with_setting("plans", kinds)
            self.window.show_document(Document(project, self.window.voice, Message("window.untitled")), "settings")

    def open_example(self, key: str) -> None:
        if self.may_leave():
            project, voice = load(data.FOLDER / key).project, self.window.voice
            for name in project.scenarios:
                project = renamed_scenario(project, name, voice(f"example.{key}_scenario"))
            document = Document(project, voice, Message(f"example.{key}"))
            self.window.show_document(document, EXAMPLES[key])

    def open(self, path: Path | None = None) -> None:
        voice = self.window.voice
        kinds = f"{voice('files.rumbo')} (*{SUFFIX});;{voice('files.backup')} (*{SUFFIX}{BACKUP_SUFFIX})"
        if path := path or file_to_open(self.window, voice("files.open"), kinds):
            self.take([path])

    def take(self, paths: Sequence[Path], table: str | None = None) -> None:
        """Opens a project, and imports anything else."""
        self.window.commit_typing()
        if not is_project_file(paths[0]):
            from gui.importing.importer import import_files

            import_files(self.window, paths, table)
        elif self.may_leave():
            self._open(paths[0])

    def import_files(self, table: str | None = None) -> None:
        voice, patterns = self.window.voice, " ".join(f"*{suffix}" for suffix in (*WORKBOOK_SUFFIXES, *TEXT_SUFFIXES))
        if paths := files_to_open(self.window, voice("importing.choose"), f"{voice('importing.kinds')} ({patterns})"):
            self.take(paths, table)

    def import_folder(self) -> None:
        if path := folder_to_use(self.window, self.window.voice("files.import_folder")):
            self.take([path])

    def recover(self) -> bool:
        """Offers the work that a crash left unsaved. Cancel keeps it for the next time."""
        voice = self.window.voice
        for copy in recovery.abandoned():
            name, path, digest = copy.about()
            question = voice("files.recover", name=name, day=copy.time.date(), time=f"{copy.time:%H:%M}")
            answer = ask(self.window, question, [voice("files.recover_it"), voice("files.discard_it")])
            if answer == 0 and (project := self._read(copy.path)) is not None:
                document = Document(project, voice, name)
                if path and (file := ProjectFile(path)).claim():
                    document.file, file.digest = file, digest
                document.history.resetClean()
                self.window.show_document(document, copy=copy)
                return True
            if answer == 1:
                copy.remove()
            copy.lock.unlock()
        return False

    def close(self) -> None:
        if self.may_leave():
            self.window.show_document(None)

    def save(self) -> bool:
        document, voice = self.window.document, self.window.voice
        if document is None or document.file is None:
            return self.save_as()
        if document.file.has_changed():
            answers = [voice("files.save_copy"), voice("files.replace")]
            if (answer := ask(self.window, voice("files.changed", name=document.file.path.name), answers)) != 1:
                return answer == 0 and self.save_as()
        return self._save_to(document, document.file)

    def save_as(self) -> bool:
        document, voice = self.window.document, self.window.voice
        if not document or not (path := file_to_save(self.window, voice, voice.say(document.name), SUFFIX)):
            return False
        file = document.file if document.file and document.file.path == path.resolve() else ProjectFile(path)
        if file is not document.file and not file.claim():
            tell(self.window, voice("files.in_use", name=path.name))
            return False
        return self._save_to(document, file)

    def export_data(self) -> None:
        document, voice = self.window.document, self.window.voice
        if document and (path := file_to_save(self.window, voice, voice.say(document.name), ".xlsx")):
            self._store(document.project, path, document.plans)

    def save_template(self, kind: str) -> None:
        voice = self.window.voice
        if path := file_to_save(self.window, voice, voice("template.name", plan=Message(f"plan.{kind}")), ".xlsx"):
            self._store(Project().with_setting("plans", (kind,)), path, [kind])

    def may_leave(self) -> bool:
        """Offers to save unsaved changes. False when the user would rather stay."""
        self.window.commit_typing()
        document, voice = self.window.document, self.window.voice
        if document is None or document.history.isClean():
            return True
        question = voice("files.unsaved", name=document.name)
        answer = ask(self.window, question, [voice("files.save"), voice("files.discard")])
        return self.save() if answer == 0 else answer == 1

    def _open(self, path: Path) -> None:
        voice, current = self.window.voice, self.window.document and self.window.document.file
        file = ProjectFile(path)
        if (project := self._read(path)) is None:
            preferences.note_recent(path, present=path.exists())
            return
        document = Document(project, voice, path.stem)
        if current and current.path == file.path:
            current.release()
        if path.suffix.lower() != SUFFIX:
            document.name = Message("files.backup_of", name=path.name.rpartition(SUFFIX)[0])
        elif file.claim():
            document.file = file
        else:
            answer = ask(
                self.window,
                voice("files.in_use", name=path.name),
                [voice("files.open_copy"), voice("files.open_anyway")],
            )
            if answer is None:
                return
            document.file, document.name = (
                (file, path.stem) if answer else (None, Message("files.copy_of", name=path.stem))
            )
        if document.file:
            preferences.note_recent(path)
        self.window.show_document(document)

    def _read(self, path: Path) -> Project | None:
        try:
            return open_project(path)
        except Refusal as refusal:
            message, voice = refusal.problems[0].message, self.window.voice
        if message.code != "file.damaged" or not backup_of(path).exists():
            tell(self.window, voice.say(message))
        elif ask(self.window, voice.say(message), [voice("files.open_backup")]) == 0:
            self._open(backup_of(path))
        return None

    def _save_to(self, document: Document, file: ProjectFile) -> bool:
        self.window.commit_typing()
        saved = self._store(document.whole, file.path)
        dropped = document.file if saved else file
        if dropped and file is not document.file:
            dropped.release()
        if saved:
            file.note_saved()
            document.file, document.name = file, file.path.stem
            document.history.setClean()
            preferences.note_recent(file.path)
            self.window.show_state()
        return saved

    def _store(self, project: Project, path: Path, plans: Sequence[str] = ()) -> bool:
        try:
            store(project, path, self.window.voice, plans)
        except Refusal as refusal:
            tell(self.window, self.window.voice.say(refusal.problems[0].message))
            return False
        self.window.remark(Message("files.saved", path=str(path)))
        return True
