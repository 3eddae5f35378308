"""Does slow first-time work while the user is still looking at the window."""

import importlib

from PySide6.QtCore import QObject, QTimer

from engine.plans.running import get_ready
from gui.main_window import MainWindow
from gui.planning.background import Background

PAUSE_MILLISECONDS = 250
# One at each pause, so that a click is never kept waiting long.
MODULES = (
    "gui.workspace",
    "gui.importing.importer",
    "numpy",
    "pyqtgraph",
    "gui.widgets.timeline",
    "gui.widgets.map_view",
)


class WarmUp(QObject):
    def __init__(self, window: MainWindow) -> None:
        super().__init__(window)
        self._window, self._modules = window, list(MODULES)
        timer = QTimer(self, interval=PAUSE_MILLISECONDS)
        timer.timeout.connect(self._step)
        timer.start()

    def _step(self) -> None:
        # Not while a job runs, since the new child would take a core from it.
        if self._window.document and not Background.any_busy():
            get_ready(self._window.document.plans)
        if self._modules:
            importlib.import_module(self._modules.pop(0))
