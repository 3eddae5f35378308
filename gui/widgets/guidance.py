"""Stands in for a view that has nothing to show yet, and says what to do."""

from collections.abc import Callable

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from gui.widgets.basics import button, empty, label, row, stack


class Guidance(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._text, self._buttons = label(wrap=True, scale=1.15), row()
        self._text.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._text.setContentsMargins(80, 0, 80, 0)
        self._offered: list[str] = []
        self.setLayout(stack(None, self._text, row(None, self._buttons, None), None, spacing=12))

    def say(self, text: str, *actions: tuple[str, Callable[[], object]]) -> None:
        self._text.setText(text)
        if self._offered != [name for name, _ in actions]:
            self._offered = [name for name, _ in actions]
            empty(self._buttons)
            for name, run in actions:
                self._buttons.addWidget(button(name, run))
