"""A view's commands: each has its keys, a line in the view's menu, and perhaps a button."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QToolButton, QWidget

from engine.text.voice import Voice
from gui import theme


class Commands(dict[str, QAction]):
    """A command's words are under `section` in the translations, unless its name has a section of its own."""

    def __init__(self, view: QWidget, voice: Voice, section: str) -> None:
        super().__init__()
        self._view, self._voice, self._section = view, voice, section
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)

    def add(self, name: str, run: Callable[[], object], keys: Sequence[str] = ()) -> QAction:
        key = name.rpartition(".")[2]
        action = self[key] = QAction(self._view)
        self.rename(key, self._voice(name if "." in name else f"{self._section}.{name}"))
        action.setShortcuts([QKeySequence(key) for key in keys])
        action.setShortcutContext(Qt.ShortcutContext.WidgetWithChildrenShortcut)
        action.triggered.connect(lambda: run())
        self._view.addAction(action)
        return action

    def tool(self, name: str, run: Callable[[], object], keys: Sequence[str], icon: str) -> QToolButton:
        action = self.add(name, run, keys)
        action.setIcon(theme.icon(icon))
        tool = QToolButton(autoRaise=True, toolButtonStyle=Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        tool.setDefaultAction(action)
        return tool

    def rename(self, key: str, text: str) -> None:
        self[key].setText(text)
        self[key].setIconText(text)  # or the button would lose its ellipsis
