"""The rules that a plan breaks, a few lines high."""

from collections.abc import Sequence

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QListWidget, QListWidgetItem

from engine.plans.shape import Breach
from engine.text.voice import Voice
from gui import theme

LINES = 3
ROLE = Qt.ItemDataRole.UserRole


class BreachList(QListWidget):
    # A Breach was clicked, or opened with Enter or a double click.
    pointed = Signal(object)
    opened = Signal(object)

    def __init__(self, voice: Voice) -> None:
        super().__init__()
        self.setIconSize(QSize(16, 16))
        self.setAccessibleName(voice("page.breaches"))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.itemClicked.connect(lambda item: self.pointed.emit(item.data(ROLE)))
        self.itemActivated.connect(lambda item: self.opened.emit(item.data(ROLE)))

    def show_breaches(self, breaches: Sequence[Breach], voice: Voice) -> None:
        self.clear()
        for breach in breaches:
            QListWidgetItem(theme.icon("error", "error"), voice.say(breach.message), self).setData(ROLE, breach)
        self.setFixedHeight(min(len(breaches), LINES) * max(self.sizeHintForRow(0), 0) + 6)
        self.setVisible(bool(breaches))
