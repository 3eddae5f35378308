"""Starts Qt and shows the window."""

import sys
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from gui import preferences
from gui.main_window import MainWindow
from gui.warm_up import WarmUp


def run_window(project: Path | None, language: str | None) -> None:
    application = QApplication(sys.argv[:1])
    application.setApplicationName("Rumbo")
    application.setStyle("Fusion")  # the one style that follows a dark theme on every Windows
    window = MainWindow(preferences.voice_for(language) if language else preferences.preferred_voice())
    room = window.screen().availableSize()
    if room.width() <= 1440 or room.height() <= 800:
        window.resize(window.size().boundedTo(room))
        window.showMaximized()
    else:
        window.show()
    sys.excepthook = lambda _, error, __: window.survive(error)

    def begin() -> None:
        if not window.filing.recover() and project:
            window.filing.open(project)

    QTimer.singleShot(0, window, begin)
    WarmUp(window)
    application.exec()
