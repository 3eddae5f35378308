import pytest
from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QFileDialog

from gui.main_window import MainWindow
from tests.gui.clerk import Clerk
from tests.support import SPANISH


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
