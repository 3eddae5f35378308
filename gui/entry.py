"""The ways into Qt. It is imported only when one of them is taken."""

import os
import sys
from pathlib import Path
from typing import Any

from engine.text.messages import Message, Refusal
from engine.text.voice import Voice
from gui.system_libraries import require_libraries


def open_window(project: Path | None, language: str | None) -> None:
    if _lacks_screen():
        raise Refusal(Message("cli.no_screen"))
    require_libraries()
    from gui.application import run_window

    run_window(project, language)


def write_pdf(kind: str, inputs: Any, plan: Any, standing: Message, path: Path, voice: Voice) -> None:
    if sys.platform == "linux":
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    require_libraries()
    from PySide6.QtGui import QGuiApplication

    from gui.printing.output import default_paper, save_pdf
    from gui.printing.registry import PRINTOUTS

    _application = QGuiApplication.instance() or QGuiApplication([])  # fonts need one
    save_pdf(PRINTOUTS[kind](inputs, plan, standing, voice), default_paper(voice), path)


def _lacks_screen() -> bool:
    return sys.platform == "linux" and not any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")))
