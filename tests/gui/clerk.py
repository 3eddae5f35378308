"""Drives the real window with keys and clicks."""

from contextlib import contextmanager

from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QLabel

from engine.text.messages import CellRef
from gui.document import Document

PATIENCE = 60_000


class Clerk:
    def __init__(self, window, qtbot):
        self.window, self.qtbot = window, qtbot

    @property
    def project(self):
        return self.window.document.project

    @property
    def page(self):
        return self.window.workspace.pages[self.window.workspace.current]

    def open(self, project, page=""):
        self.window.show_document(Document(project, self.window.voice, "test"), page)
        QApplication.processEvents()
        return self.page

    def grid(self, table, row=None, column=None):
        self.window.workspace.go_to(CellRef(table, row, column))
        QApplication.processEvents()
        return self.page.editors[table].grid

    def column(self, table, key):
        return [row.get(key) for row in self.project.rows(table)]

    def type(self, text):
        for letter in text:
            target = QApplication.activePopupWidget() or QApplication.focusWidget()
            if letter in "\t\n":
                QTest.keyClick(target, Qt.Key.Key_Tab if letter == "\t" else Qt.Key.Key_Return)
            else:
                QApplication.sendEvent(
                    target, QKeyEvent(QEvent.Type.KeyPress, 0, Qt.KeyboardModifier.NoModifier, letter)
                )
            QApplication.processEvents()

    def press(self, *shortcuts):
        for shortcut in shortcuts:
            self.window.activateWindow()
            QApplication.processEvents()
            QTest.keySequence(QApplication.focusWidget(), QKeySequence(shortcut))
            QApplication.processEvents()

    def paste(self, text):
        QApplication.clipboard().setText(text)
        self.press("Ctrl+V")

    def click(self, text, within=None):
        buttons = (within or self.window).findChildren(QAbstractButton)
        (found,) = [b for b in buttons if b.isVisible() and b.text().replace("&", "") == text]
        QTest.mouseClick(found, Qt.MouseButton.LeftButton)
        QApplication.processEvents()

    def drag(self, widget, start, end):
        QTest.mousePress(widget, Qt.MouseButton.LeftButton, pos=start)
        for point in ((start + end) / 2, end):
            self.qtbot.wait(15)  # pyqtgraph drops moves that come too fast
            QTest.mouseMove(widget, point)
        QTest.mouseRelease(widget, Qt.MouseButton.LeftButton, pos=end)
        QApplication.processEvents()

    def wait(self, condition=None):
        """Until `condition` holds, or else until no plan is being worked on."""
        self.qtbot.waitUntil(
            condition or (lambda: not any(s.busy for s in self.window.sessions.values())), timeout=PATIENCE
        )

    def plan(self):
        self.press("F5")
        self.wait()
        return self.page

    @contextmanager
    def answering(self, respond, times=1):
        """`respond` is given the next modal dialog, or is the text of the button to press in it."""
        seen, errors = [], []

        def look():
            if dialog := QApplication.activeModalWidget():
                timer.stop()
                seen.append(dialog.text() if hasattr(dialog, "text") else dialog.windowTitle())
                try:
                    self.click(respond, dialog) if isinstance(respond, str) else respond(dialog)
                except Exception as error:
                    errors.append(error)
                    dialog.reject()
                if len(seen) < times:
                    timer.start()

        timer = QTimer(interval=10)
        timer.timeout.connect(look)
        timer.start()
        yield seen
        timer.stop()
        if errors:
            raise errors[0]
        assert seen, "no dialog appeared"
        self.window.activateWindow()
        QApplication.processEvents()

    def words(self, widget):
        QApplication.processEvents()
        return " ".join(label.text() for label in widget.findChildren(QLabel) if label.isVisible())
