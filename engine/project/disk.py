"""Writing a file whole or not at all, and wording what the disk refuses."""

import errno
import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from engine.text.messages import Message, Refusal

_CAUSES = {
    errno.ENOENT: "disk.missing",
    errno.ENOTDIR: "disk.missing",
    errno.EACCES: "disk.denied",
    errno.EPERM: "disk.denied",
    errno.EROFS: "disk.denied",
    errno.ENOSPC: "disk.full",
    errno.EISDIR: "disk.folder",
}


@contextmanager
def explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        code = _CAUSES.get(error.errno or 0, "disk.failed")
        raise Refusal(Message(code, path=str(path), detail=error.strerror or str(error))) from error


def write_atomically(path: Path, content: bytes) -> None:
    """Whatever happens, `path` holds either all of its old content or all of the new."""
    target = path.resolve()
    draft = target.with_name(f".rumbo-{secrets.token_hex(4)}.tmp")
    with explained(path):
        try:
            if target.exists() and not os.access(target, os.W_OK):
                raise PermissionError(errno.EACCES, os.strerror(errno.EACCES))
            with draft.open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            if target.is_file():
                shutil.copymode(target, draft)
            os.replace(draft, target)
        finally:
            with suppress(OSError):
                draft.unlink()
