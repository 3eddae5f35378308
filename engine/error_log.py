"""The folder that Rumbo keeps for itself, and the log of unexpected errors in it. Nothing leaves the computer."""

import os
import platform
import traceback
from contextlib import suppress
from datetime import datetime
from pathlib import Path

from engine import __version__
from engine.text.messages import Message

MOST_LOG_BYTES = 500_000


def own_folder() -> Path:
    from platformdirs import user_state_path

    return Path(os.environ.get("RUMBO_HOME") or user_state_path("Rumbo", appauthor=False))


def logged(error: BaseException) -> Message:
    """Writes the error down, and gives the words for the user."""
    log = own_folder() / "errors.log"
    heading = f"\n{datetime.now():%Y-%m-%d %H:%M:%S}  Rumbo {__version__}  {platform.platform()}\n"
    with suppress(OSError):
        log.parent.mkdir(parents=True, exist_ok=True)
        if log.exists() and log.stat().st_size > MOST_LOG_BYTES:
            log.replace(log.with_suffix(".old.log"))
        with log.open("a", encoding="utf-8", errors="backslashreplace") as file:
            file.write(heading + "".join(traceback.format_exception(error)))
    return Message("run.unexpected", path=str(log))
