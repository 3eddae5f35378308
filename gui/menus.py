"""The menu bar."""

from collections.abc import Callable
from datetime import date
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QTimer
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QMenu, QMenuBar

from engine import __version__
from engine.plans.registry import PLANNERS
from engine.project.starting import EXAMPLES
from engine.text.region import Region
from engine.text.voice import Voice
from gui import preferences, theme
from gui.widgets.basics import inform, literal, new_menu

if TYPE_CHECKING:
    from gui.main_window import MainWindow

LANGUAGE_NAMES = {"es": "Español", "en": "English"}


class Menus(QMenuBar):
    """Built anew for each project and language."""

    def __init__(self, window: "MainWindow") -> None:
        super().__init__()
        self._window, self._voice = window, window.voice
        self.commands: dict[str, QAction] = {}
        self._file_menu()
        if window.document:
            self._edit_menu()
            self._plan_menu()
        self._view_menu()
        self._help_menu()

    def show_history(self) -> None:
        if document := self._window.document:
            for name, offset in (("undo", -1), ("redo", 0)):
                step = document.step_label(offset)
                text = self._voice(f"menu.{name}") + (f": {self._voice.say(step)}" if step else "")
                self.commands[name].setText(literal(text))
                self.commands[name].setEnabled(step is not None)

    def _menu(self, name: str, parent: QMenu | None = None) -> QMenu:
        menu = new_menu(self._voice(f"menu.{name}"), self)
        (parent or self).addMenu(menu)
        return menu

    def _add(self, menu: QMenu, name: str, run: Callable[[], object], *keys: str, icon: str = "") -> QAction:
        def commit_and_run() -> None:
            self._window.commit_typing()
            run()

        action = self.commands[name] = menu.addAction(self._voice(f"menu.{name}"), commit_and_run)
        action.setShortcuts([QKeySequence(key) for key in keys])
        if icon:
            action.setIcon(theme.icon(icon))
        return action

    def _choice(self, menu: QMenu, text: str, chosen: bool, run: Callable[[], object]) -> None:
        action = menu.addAction(text, run)
        action.setCheckable(True)
        action.setChecked(chosen)

    def _file_menu(self) -> None:
        menu, filing = self._menu("file"), self._window.filing
        self._add(menu, "new", filing.new, "Ctrl+N", icon="new")
        self._add(menu, "open", filing.open, "Ctrl+O", icon="open")
        recent = self._menu("recent", menu)

        def list_recent() -> None:
            recent.clear()
            for path in preferences.recent_projects():
                recent.addAction(literal(str(path)), partial(filing.open, path))

        menu.aboutToShow.connect(lambda: recent.setEnabled(bool(preferences.recent_projects())))
        recent.aboutToShow.connect(list_recent)
        examples = self._menu("examples", menu)
        for key in EXAMPLES:
            examples.addAction(self._voice(f"example.{key}"), partial(filing.open_example, key))
        self._add(menu, "import_files", filing.import_files, "Ctrl+I", icon="table")
        self._add(menu, "import_folder", filing.import_folder)
        templates = self._menu("templates", menu)
        for kind in PLANNERS:
            templates.addAction(self._voice(f"plan.{kind}"), partial(filing.save_template, kind))
        menu.addSeparator()
        if self._window.document:
            keys = ("Ctrl+S", "Ctrl+G")  # the menu shows the first, and Excel in Spanish saves with G
            self._add(menu, "save", filing.save, *(keys if self._voice.language == "en" else keys[::-1]), icon="save")
            self._add(menu, "save_as", filing.save_as, "Ctrl+Shift+S", "F12")
            self._add(menu, "export_data", filing.export_data)
            self._add(menu, "close", filing.close, "Ctrl+W")
            menu.addSeparator()
        self._add(menu, "quit", self._window.close, "Ctrl+Q")

    def _edit_menu(self) -> None:
        menu, document, space = self._menu("edit"), self._window.document, self._window.workspace
        assert document and space
        self._add(menu, "undo", document.history.undo, "Ctrl+Z", icon="undo")
        self._add(menu, "redo", document.history.redo, "Ctrl+Y", "Ctrl+Shift+Z", icon="redo")
        _end_with(menu, lambda: next((grid.actions() for grid in space.grids() if grid.isVisible()), []))

    def _plan_menu(self) -> None:
        menu, space = self._menu("plan"), self._window.workspace
        assert space
        self._add(menu, "solve", lambda: space.acting_page().solve(), "F5")
        self._add(menu, "print", lambda: space.acting_page().print_plan(), "Ctrl+P", icon="print")
        self._add(menu, "excel", lambda: space.acting_page().export_workbook(), "Ctrl+E", icon="table")
        _end_with(menu, space.plan_commands)

    def _view_menu(self) -> None:
        menu, window = self._menu("view"), self._window
        if (space := window.workspace) and window.document:
            from gui.keyboard_moves import focus_next_part, turn_page, turn_tab  # the start page does without them

            self._add(menu, "next_page", partial(turn_page, space, 1), "Ctrl+PgDown")
            self._add(menu, "previous_page", partial(turn_page, space, -1), "Ctrl+PgUp")
            self._add(menu, "next_tab", partial(turn_tab, space, 1), "Ctrl+Tab")
            self._add(menu, "previous_tab", partial(turn_tab, space, -1), "Ctrl+Shift+Tab")
            self._add(menu, "next_part", partial(focus_next_part, space), "F6")
            self._add(menu, "problems", space.problems.take_focus, "F8")
            self._choice(
                menu, self._voice("menu.everything"), window.document.shows_everything, window.toggle_everything
            )
            menu.addSeparator()
        languages, formats = self._menu("language", menu), self._menu("formats", menu)
        for code, name in {"": self._voice("menu.system"), **LANGUAGE_NAMES}.items():
            self._choice(
                languages, name, preferences.recall("language") == code, partial(window.prefer, "language", code)
            )
        for code in ("", *preferences.REGIONS):
            sample = Voice("en", Region.named(code)) if code else None
            name = (
                f"{sample.amount(1234.56)}   {sample.date(date(2027, 3, 31))}" if sample else self._voice("menu.system")
            )
            self._choice(formats, name, preferences.recall("region") == code, partial(window.prefer, "region", code))

    def _help_menu(self) -> None:
        menu = self._menu("help")
        self._add(menu, "manual", self._window.show_manual, "F1", icon="help")
        self._add(menu, "how", partial(self._window.show_manual, "how"))
        self._add(menu, "about", self._about)

    def _about(self) -> None:
        inform(self._window, self._voice("window.about", version=__version__))


def _end_with(menu: QMenu, commands: Callable[[], list[QAction]]) -> None:
    """The commands of what is in view. They are taken out again, or their keys would act from anywhere."""
    fixed = len(menu.actions())

    def show() -> None:
        forget()
        menu.addSeparator()
        menu.addActions(commands())

    def forget() -> None:
        for action in menu.actions()[fixed:]:
            menu.removeAction(action)

    menu.aboutToShow.connect(show)
    menu.aboutToHide.connect(lambda: QTimer.singleShot(0, menu, forget))
