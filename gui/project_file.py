"""The file behind an open project: whether another window has it, and whether it changed behind our back."""

from pathlib import Path

from PySide6.QtCore import QLockFile

from engine.project.disk import digest_of


class ProjectFile:
    def __init__(self, path: Path) -> None:
        self.path = path.resolve()
        self.digest = digest_of(self.path)
        self._lock = QLockFile(str(self.path.with_name(f".{self.path.name}.lock")))
        # A lock is stale only once its program has gone, however old it is.
        self._lock.setStaleLockTime(0)

    def claim(self) -> bool:
        """False when another window has it. In a read-only folder there can be no lock, and none is needed."""
        return (
            self._lock.isLocked() or self._lock.tryLock(0) or self._lock.error() != QLockFile.LockError.LockFailedError
        )

    def release(self) -> None:
        self._lock.unlock()

    def has_changed(self) -> bool:
        return digest_of(self.path) not in (self.digest, None)

    def note_saved(self) -> None:
        self.digest = digest_of(self.path)
