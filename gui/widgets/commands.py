"""A view's commands: each has its keys, a line in the view's menu, and perhaps a button."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QToolButton, QWidget

from engine.text.voice import Voice
from gui import theme
from gui.widgets.basics import literal, tooltip

# The same deed has the same keys in every plan. F is for "fijar".
ADD, CHANGE, PIN, REMOVE = ("Ins",), ("Enter", "Return", "F2"), ("P", "F", "Space"), ("Del",)
ZOOM_STEP = 0.8


class Commands(dict[str, QAction]):
    """A command's words are under `section` in the translations, unless its name has a section of its own."""

    def __init__(self, view: QWidget, voice: Voice, section: str) -> None:
        super().__init__()
        self._view, self._voice, self._section = view, voice, section
        view.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)

    def add(self, name: str, run: Callable[[], object], keys: Sequence[str] = ()) -> QAction:
        key = name.rpartition(".")[2]
        action = self[key] = QAction(self._view)
        if self._voice.language == "es":  # a menu shows the first key
            keys = sorted(keys, key=lambda each: each not in ("F", "Shift+F"))
        action.setShortcuts([QKeySequence(key) for key in keys])
        self.rename(key, self._voice(name if "." in name else f"{self._section}.{name}"))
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
        self[key].setText(literal(text))
        self[key].setIconText(literal(text))  # or the button would lose its ellipsis
        keys = self[key].shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        self[key].setToolTip(tooltip(f"{text}  ({keys})" if keys else text))


def zoom_buttons(commands: Commands, zoom: Callable[[float], None], fit: Callable[[], None]) -> list[QWidget]:
    buttons: list[QWidget] = []
    for name, run, keys, icon in (
        ("print.zoom_out", lambda: zoom(-2), ["-"], "zoom_out"),
        ("print.zoom_in", lambda: zoom(2), ["+"], "zoom_in"),
        ("chart.zoom_fit", fit, ["Home"], "distances"),
    ):
        buttons.append(tool := commands.tool(name, run, keys, icon))
        tool.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonIconOnly)
    return buttons
