"""Writing a file whole or not at all, and wording what the disk refuses."""

import errno
import hashlib
import os
import secrets
import shutil
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from engine.text.messages import Message, Refusal

MOST_FILE_BYTES = 150_000_000
# A draft older than this was left by a save that was killed.
STALE_SECONDS = 3600
_CAUSES = {
    errno.ENOENT: "disk.missing",
    errno.ENOTDIR: "disk.missing",
    errno.EACCES: "disk.denied",
    errno.EPERM: "disk.denied",
    errno.EROFS: "disk.denied",
    errno.ENOSPC: "disk.full",
    errno.EDQUOT: "disk.full",
    errno.EFBIG: "disk.full",
    errno.EISDIR: "disk.folder",
}


@contextmanager
def explained(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        code = _CAUSES.get(error.errno or 0, "disk.failed")
        raise Refusal(Message(code, path=str(path), detail=error.strerror or str(error))) from error


def read_whole(path: Path) -> bytes:
    with explained(path), path.open("rb") as file:
        if os.fstat(file.fileno()).st_size > MOST_FILE_BYTES:
            raise Refusal(Message("file.too_large", path=str(path), most=MOST_FILE_BYTES // 10**6))
        return file.read(MOST_FILE_BYTES)


def digest_of(path: Path) -> str | None:
    """Changes when the content does. None when the file cannot be read."""
    try:
        return hashlib.sha256(read_whole(path)).hexdigest()
    except Refusal:
        return None


def is_open_in_spreadsheet(path: Path) -> bool:
    """Excel and LibreOffice each leave a small file beside a workbook while they have it open."""
    return any(os.path.exists(path.with_name(name)) for name in (f"~${path.name}", f".~lock.{path.name}#"))


def write_atomically(path: Path, content: bytes) -> None:
    """Whatever happens, `path` holds either all of its old content or all of the new."""
    target = path.resolve()
    draft = target.with_name(f".rumbo-{secrets.token_hex(4)}.tmp")
    if os.name != "nt" and is_open_in_spreadsheet(target):  # Windows itself refuses, and is never wrong about it
        raise Refusal(Message("disk.in_spreadsheet", path=str(path)))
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
                draft.unlink(missing_ok=True)
                for left in target.parent.glob(".rumbo-*.tmp"):
                    if time.time() - left.stat().st_mtime > STALE_SECONDS:
                        left.unlink()
