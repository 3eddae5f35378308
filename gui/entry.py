"""The ways into Qt. It is imported only when one of them is taken."""

import os
import sys
from pathlib import Path
from typing import Any

from engine.project.project import Project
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
    _start_unseen()
    from gui.printing.output import default_paper, save_pdf
    from gui.printing.registry import PRINTOUTS

    save_pdf(PRINTOUTS[kind](inputs, plan, standing, voice), default_paper(voice), path)


def tour_window(project: Project, voice: Voice) -> None:
    _start_unseen()
    from gui.tour import tour

    tour(project, voice)


def _start_unseen() -> None:
    """Fonts and widgets need an application, though no screen."""
    if sys.platform == "linux":
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    require_libraries()
    from PySide6.QtWidgets import QApplication

    if QApplication.instance() is None:
        QApplication([]).setStyle("Fusion")


def _lacks_screen() -> bool:
    return sys.platform == "linux" and not any(map(os.environ.get, ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")))
