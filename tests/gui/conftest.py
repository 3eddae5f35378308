import os

import pytest
from PySide6.QtCore import QSettings
from PySide6.QtGui import QFont, QFontDatabase
from PySide6.QtWidgets import QFileDialog

from gui.main_window import MainWindow
from tests.gui.clerk import Clerk
from tests.support import SPANISH


@pytest.fixture(scope="session", autouse=True)
def usual_font(qapp):
    """Off screen, Windows would take the first font in its folder, which may have no bold."""
    if os.name == "nt":
        qapp.setFont(QFont("Segoe UI" if "Segoe UI" in QFontDatabase.families() else "DejaVu Sans", 9))


@pytest.fixture
def clerk(qtbot, qapp, tmp_path):
    QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(tmp_path))
    qapp.setStyle("Fusion")
    window = MainWindow(SPANISH)
    window.resize(1366, 720)
    window.show()
    window.activateWindow()
    qtbot.waitUntil(window.isActiveWindow)
    yield Clerk(window, qtbot)
    if window.document:
        window.document.history.setClean()
    window.close()
    window.deleteLater()


@pytest.fixture
def saving_to(monkeypatch, tmp_path):
    def choose(name):
        monkeypatch.setattr(QFileDialog, "getSaveFileName", lambda *_: (str(tmp_path / name), ""))
        return tmp_path / name

    return choose
