"""Draws every page and tab of a project, unseen, for the self-test."""

import sys
from typing import Any, cast

from PySide6.QtCore import Qt, qInstallMessageHandler
from PySide6.QtWidgets import QApplication

from engine.project.project import Project
from engine.text.voice import Voice
from gui.document import Document
from gui.main_window import MainWindow
from gui.planning.frame import PageFrame


def tour(project: Project, voice: Voice) -> None:
    """Raises the first error met on the way, which Qt would otherwise only print."""
    errors: list[BaseException] = []
    usual, sys.excepthook = sys.excepthook, lambda _, error, __: errors.append(error)
    remarks = qInstallMessageHandler(lambda *_: None)  # about the missing screen
    window = MainWindow(voice)
    window.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    try:
        window.show()
        window.show_document(Document(project, voice, "Rumbo"))
        assert window.workspace
        for key in window.workspace.page_keys:
            page = window.workspace.open_page(key)
            for index in range(page.tabs.count() if isinstance(page, PageFrame) else 1):
                if isinstance(page, PageFrame):
                    page.tabs.setCurrentIndex(index)
                QApplication.processEvents()
                window.grab()
        window.show_manual()
    finally:
        window.close()
        window.deleteLater()
        sys.excepthook = usual
        qInstallMessageHandler(cast(Any, remarks))
    if errors:
        raise errors[0]
