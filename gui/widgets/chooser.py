"""A drop-down list that keeps its choice when it is filled again."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QComboBox, QLayout

from gui.widgets.basics import label, row


class Chooser(QComboBox):
    def __init__(self, chosen: Callable[[], object]) -> None:
        super().__init__(maxVisibleItems=20)
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.setStyleSheet("combobox-popup: 0")
        self.currentIndexChanged.connect(lambda: chosen())

    def offer(self, texts: Sequence[str], index: int | None = None) -> None:
        before = self.currentText()
        self.blockSignals(True)
        if list(texts) != [self.itemText(item) for item in range(self.count())]:
            self.clear()
            self.addItems(list(texts))
            self.setCurrentText(before)
        if index is not None:
            self.setCurrentIndex(index)
        self.blockSignals(False)

    def captioned(self, text: str) -> QLayout:
        caption = label(text)
        caption.setBuddy(self)
        return row(caption, self, None)
