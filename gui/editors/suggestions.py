"""The names that begin with what is being typed, listed under the cell."""

from PySide6.QtCore import QPoint, Qt, Signal
from PySide6.QtWidgets import QComboBox, QListWidget, QListWidgetItem

from engine.text.names import fold
from gui import theme

MOST_VISIBLE, MOST_LISTED = 8, 200


class Suggestions(QListWidget):
    """Part of the window. The pop-up of Qt's completer grabs the keyboard, and loses keys typed as it comes or goes."""

    chosen = Signal()

    def __init__(self, box: QComboBox, *, completes: bool) -> None:
        """With `completes`, leaving the cell takes a lone suggestion."""
        super().__init__(box.window())
        self._box, self._completes = box, completes
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.setStyleSheet(f"QListWidget {{ border: 1px solid {theme.colour('quiet').name()} }}")
        self.hide()
        self.itemClicked.connect(self._choose)
        box.setCompleter(None)  # type: ignore[arg-type]
        if line := box.lineEdit():
            line.textEdited.connect(self._offer)

    def handles(self, key: int) -> bool:
        """The arrows move in the list, and Esc refuses it."""
        step = {Qt.Key.Key_Down.value: 1, Qt.Key.Key_Up.value: -1}.get(key)
        if self.isHidden() or not (step or key == Qt.Key.Key_Escape):
            return False
        if step:
            self.setCurrentRow(min(max(self.currentRow() + step, 0), self.count() - 1))
            self._box.setEditText(self.currentItem().text())
        else:
            self.hide()
        return True

    def complete(self) -> None:
        if self._completes and not self.isHidden() and self.count() == 1:
            self._box.setEditText(self.item(0).text())

    def _choose(self, item: QListWidgetItem) -> None:
        self._box.setEditText(item.text())
        self.chosen.emit()

    def _offer(self, typed: str) -> None:
        box, start = self._box, fold(typed)
        self.clear()
        options = map(box.itemText, range(box.count())) if start else ()
        self.addItems([option for option in options if fold(option).startswith(start)][:MOST_LISTED])
        self.setVisible(bool(self.count()))
        if self.count():
            height = min(self.count(), MOST_VISIBLE) * self.sizeHintForRow(0) + 2 * self.frameWidth()
            self.resize(max(box.width(), self.sizeHintForColumn(0) + 24), height)
            room, corner = box.window().rect(), box.mapTo(box.window(), QPoint(0, box.height()))
            y = corner.y() if corner.y() + height <= room.height() else corner.y() - box.height() - height
            self.move(min(corner.x(), room.width() - self.width()), y)
            self.raise_()
