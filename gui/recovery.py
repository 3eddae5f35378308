"""Keeps a copy of unsaved work in Rumbo's own folder, and finds the copies that a crash left behind."""

import json
import secrets
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal

from engine.error_log import own_folder
from engine.project.disk import explained, write_atomically
from engine.project.project import Project
from engine.project.saved_format import SUFFIX, packed
from engine.text.messages import Message, Refusal
from gui.document import Document

AUTOSAVE_MILLISECONDS = 3000


class Copy:
    """Its lock is held by the window that writes it, so a copy whose lock is free belongs to nobody."""

    def __init__(self, path: Path) -> None:
        self.path, self._about = path, path.with_suffix(".json")
        self.lock = QLockFile(str(path.with_suffix(".lock")))
        self.lock.setStaleLockTime(0)

    @property
    def time(self) -> datetime:
        return datetime.fromtimestamp(self.path.stat().st_mtime)

    def about(self) -> tuple[str, Path | None, str | None]:
        """The project's name, its file, and that file's digest when it was last opened or saved."""
        try:
            name, file, digest = json.loads(self._about.read_bytes())
            return str(name), Path(file) if file else None, digest
        except (OSError, ValueError, TypeError):
            return self.path.stem, None, None

    def write(self, project: Project, name: str, file: Path | None, digest: str | None) -> None:
        with explained(self.path):
            self.path.parent.mkdir(parents=True, exist_ok=True)
        if not self.lock.isLocked():
            self.lock.tryLock(0)
        write_atomically(self._about, json.dumps([name, file and str(file), digest]).encode())
        write_atomically(self.path, packed(project))

    def remove(self) -> None:
        for path in (self.path, self._about):
            with suppress(OSError):
                path.unlink()
        self.lock.unlock()


def abandoned() -> Iterator[Copy]:
    """The latest first, each locked for this window."""
    with suppress(OSError):
        copies = map(Copy, (own_folder() / "recovery").glob(f"*{SUFFIX}"))
        yield from (copy for copy in sorted(copies, key=lambda copy: copy.time, reverse=True) if copy.lock.tryLock(0))


class Autosave(QObject):
    """Writes in another thread, which is safe because a project never changes."""

    _failed = Signal(object)

    def __init__(self, document: Document, copy: Copy | None = None) -> None:
        super().__init__(document)
        self._document, self._writer = document, ThreadPoolExecutor(1)
        self._copy = copy or Copy(own_folder() / "recovery" / f"{secrets.token_hex(6)}{SUFFIX}")
        self._timer = QTimer(self, singleShot=True, interval=AUTOSAVE_MILLISECONDS)
        self._timer.timeout.connect(self.keep)
        self._failed.connect(document.remarked)
        document.changed.connect(self._plan_keeping)
        document.history.cleanChanged.connect(self._follow_saving)
        self._plan_keeping()

    def keep(self) -> None:
        document = self._document
        if not document.history.isClean():
            path, digest = (file.path, file.digest) if (file := document.file) else (None, None)
            self._writer.submit(self._write, document.whole, document.voice.say(document.name), path, digest)

    def end(self) -> None:
        """The user has saved the work or given it up."""
        self._timer.stop()
        self._writer.shutdown(cancel_futures=True)
        self._copy.remove()

    def _plan_keeping(self) -> None:
        if not self._timer.isActive():
            self._timer.start()

    def _follow_saving(self, saved: bool) -> None:
        if saved:
            self._writer.submit(self._copy.remove)

    def _write(self, project: Project, name: str, file: Path | None, digest: str | None) -> None:
        try:
            self._copy.write(project, name, file, digest)
        except Refusal as refusal:
            self._failed.emit(Message("files.no_autosave", why=refusal.problems[0].message))
