"""The drop-down list: it scrolls when it is long, and keeps its choice when it is filled again."""

from collections.abc import Callable, Iterable

from PySide6.QtWidgets import QComboBox, QLayout, QWidget

from gui.widgets.basics import label, row


class Chooser(QComboBox):
    def __init__(self, chosen: Callable[[], object] | None = None, parent: QWidget | None = None) -> None:
        super().__init__(parent, maxVisibleItems=20)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.setStyleSheet("combobox-popup: 0")
        if chosen:
            self.currentIndexChanged.connect(lambda: chosen())

    @staticmethod
    def of(texts: Iterable[str], current: str | int = 0) -> "Chooser":
        made = Chooser()
        made.offer(texts)
        made.setCurrentIndex(max(0, made.findText(current) if isinstance(current, str) else current))
        return made

    def offer(self, texts: Iterable[str], index: int | None = None) -> None:
        before, wanted = self.currentText(), list(texts)
        self.blockSignals(True)
        if wanted != [self.itemText(item) for item in range(self.count())]:
            self.clear()
            self.addItems(wanted)
            self.setCurrentText(before)
        if index is not None:
            self.setCurrentIndex(index)
        self.blockSignals(False)

    def captioned(self, text: str) -> QLayout:
        caption = label(text)
        caption.setBuddy(self)
        return row(caption, self, None)
