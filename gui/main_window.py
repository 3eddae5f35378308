"""The window: the start page or an open project, in the chosen language."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, QLibraryInfo, QLocale, QSize, Qt, QTimer, QTranslator
from PySide6.QtGui import QCloseEvent, QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication, QMainWindow, QToolButton

from engine.error_log import logged
from engine.exchange.sheets import Sheet
from engine.plans.registry import PLANNERS
from engine.text.messages import Message
from engine.text.voice import Voice
from gui import preferences, theme
from gui.document import Document
from gui.filing import Filing
from gui.manual import Manual
from gui.menus import Menus
from gui.planning.session import PlanSession
from gui.recovery import Autosave, Copy
from gui.start_page import StartPage
from gui.widgets.basics import holding, row, tell
from gui.widgets.focus_ring import FocusRing

if TYPE_CHECKING:
    from gui.workspace import Workspace

REMARK_MILLISECONDS = 8000
# So that an error in every repaint still leaves time to save.
QUIET_MILLISECONDS = 30_000


class MainWindow(QMainWindow):
    def __init__(self, voice: Voice) -> None:
        super().__init__()
        self.voice = voice
        self.document: Document | None = None
        self.sessions: dict[str, PlanSession] = {}
        self.workspace: Workspace | None = None
        self.autosave: Autosave | None = None
        self.manual: Manual | None = None
        self.filing = Filing(self)
        self._telling_error = False
        self.setAcceptDrops(True)
        self.focus_ring = FocusRing(self)
        self._qt_words = QTranslator(self)
        self.setWindowIcon(theme.icon("rumbo"))
        self.resize(1280, 700)
        self.statusBar().setSizeGripEnabled(False)
        self._rebuild()

    def show_document(self, document: Document | None, page: str = "", copy: Copy | None = None) -> None:
        """`copy` is the autosaved copy that the document was recovered from."""
        self._end_sessions()
        self.document = document
        self.sessions = {kind: PlanSession(document, planner) for kind, planner in PLANNERS.items()} if document else {}
        if document:
            document.history.indexChanged.connect(self.show_state)
            document.changed.connect(self._follow_plans, Qt.ConnectionType.QueuedConnection)
            document.remarked.connect(self.remark)
            document.import_wanted.connect(self._import_pasted, Qt.ConnectionType.QueuedConnection)
            document.file_wanted.connect(self.filing.import_files, Qt.ConnectionType.QueuedConnection)
            self.autosave = Autosave(document, copy)
        self._rebuild(page)

    def prefer(self, key: str, value: str) -> None:
        """Changes the language or the number format, at once and for later runs."""
        preferences.remember(key, value)
        self.voice = preferences.preferred_voice() if key == "language" else preferences.voice_for(self.voice.language)
        self._rebuild_in_place()

    def toggle_everything(self) -> None:
        if self.document:
            self.document.shows_everything = not self.document.shows_everything
            self._rebuild_in_place()

    def show_manual(self, page: str = "") -> None:
        """At `page`, or else at what is in view: a plan's own page, or a table's fields."""
        if self.manual is None or self.manual.voice.language != self.voice.language:
            if self.manual:
                self.manual.deleteLater()
            self.manual = Manual(self, self.voice)
        here, heading = self.workspace.manual_place() if self.workspace and not page else (page or "start", "")
        self.manual.show()
        self.manual.search.clear()
        self.manual.show_page(here, heading)
        self.manual.activateWindow()
        self.manual.text.setFocus()

    def commit_typing(self) -> None:
        """A cell still being typed counts for whatever the user does next."""
        for grid in self.workspace.grids() if self.workspace else ():
            grid.delegate.commit()

    def show_state(self) -> None:
        document = self.document
        self.setWindowTitle(f"{self.voice.say(document.name)}[*] – Rumbo" if document else "Rumbo[*]")
        self.setWindowModified(document is not None and not document.history.isClean())
        self.menus.show_history()

    def remark(self, message: Message | list[Message]) -> None:
        voice = self.document.voice if self.document else self.voice
        texts = map(voice.say, message if isinstance(message, list) else [message])
        self.statusBar().showMessage(" ".join(texts), REMARK_MILLISECONDS)

    def survive(self, error: BaseException) -> None:
        """After an unexpected error: logs it, keeps a copy of the work and tells the user, once at a time."""
        message = logged(error)
        if self.autosave:
            self.autosave.keep()
        if not self._telling_error:
            self._telling_error = True
            QTimer.singleShot(0, self, lambda: self._tell_error(message))  # never from inside a paint

    def _tell_error(self, message: Message) -> None:
        tell(self, self.voice.say(message))
        QTimer.singleShot(QUIET_MILLISECONDS, self, lambda: setattr(self, "_telling_error", False))

    def dragEnterEvent(self, event: QDragEnterEvent) -> None:
        event.setAccepted(any(url.isLocalFile() for url in event.mimeData().urls()))

    def dropEvent(self, event: QDropEvent) -> None:
        if paths := [Path(url.toLocalFile()) for url in event.mimeData().urls() if url.isLocalFile()]:
            # Later, or the file manager would hang for as long as the dialog is open.
            QTimer.singleShot(0, self, lambda: self.filing.take(paths))

    def closeEvent(self, event: QCloseEvent) -> None:
        event.setAccepted(self.filing.may_leave())
        if event.isAccepted():
            self._end_sessions()

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.ApplicationPaletteChange and self.isVisible():
            QTimer.singleShot(0, self, self._rebuild_in_place)  # icons and tints were made for the old theme
        return super().event(event)

    def _follow_plans(self) -> None:
        if self.document and self.workspace and self.workspace.plans != self.document.plans:
            self._rebuild_in_place()

    def _rebuild_in_place(self) -> None:
        self.commit_typing()
        self._rebuild(self.workspace.current if self.workspace else "")

    def _rebuild(self, page: str = "") -> None:
        self._translate_qt()
        self.statusBar().clearMessage()
        if self.document:
            from gui.workspace import Workspace  # with all the pages, which the start page can do without

            self.document.set_voice(self.voice)
            self.workspace = Workspace(self.document, self.sessions)
            self.setCentralWidget(self.workspace)
            self.workspace.open_page(page).setFocus()
        else:
            self.workspace = None
            self.setCentralWidget(start := StartPage(self.filing, self.voice, partial(self.prefer, "language")))
            start.setFocus()
        if body := self.centralWidget():
            body.show()
        self.menus = Menus(self)
        self.setMenuBar(self.menus)
        if self.document:
            self._add_quick_buttons()
        self.show_state()

    def _add_quick_buttons(self) -> None:
        buttons = []
        for name in ("save", "undo", "redo"):
            buttons.append(QToolButton(autoRaise=True))
            buttons[-1].setDefaultAction(self.menus.commands[name])
            buttons[-1].setIconSize(QSize(16, 16))
            buttons[-1].setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self._quick_buttons = holding(row(*buttons, spacing=0))
        self.menus.setCornerWidget(self._quick_buttons, Qt.Corner.TopLeftCorner)
        self._quick_buttons.show()

    def _translate_qt(self) -> None:
        """Qt's own buttons and dialogs follow our language."""
        if self.property("language") != self.voice.language:
            self.setProperty("language", self.voice.language)
            QLocale.setDefault(QLocale(self.voice.language))
            QApplication.removeTranslator(self._qt_words)
            folder = QLibraryInfo.path(QLibraryInfo.LibraryPath.TranslationsPath)
            if self._qt_words.load(f"qtbase_{self.voice.language}", folder):
                QApplication.installTranslator(self._qt_words)

    def _import_pasted(self, block: Sheet, table: str) -> None:
        from gui.importing.importer import import_sheets

        name = self.voice("importing.clipboard")
        import_sheets(self, name, [replace(block, name=name)], table=table, pasted=True)

    def _end_sessions(self) -> None:
        for session in self.sessions.values():
            session.close()
        if self.document:
            self.document.history.blockSignals(True)  # it would signal again as it is destroyed
            if self.document.file:
                self.document.file.release()
        if self.autosave:
            self.autosave.end()
            self.autosave = None
