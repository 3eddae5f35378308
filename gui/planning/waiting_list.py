"""The orders that a plan does not serve, with why. They can be dragged onto the plan."""

from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import QMimeData, Qt, Signal
from PySide6.QtGui import QFocusEvent
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QSizePolicy, QWidget

from engine.text.voice import Voice
from gui.widgets.basics import label, stack, tooltip
from gui.widgets.dragging import SUBJECT_TYPE, subject_data

ROW_ROLE = Qt.ItemDataRole.UserRole


class _DraggableList(QListWidget):
    def focusInEvent(self, event: QFocusEvent) -> None:
        super().focusInEvent(event)
        if event.reason() != Qt.FocusReason.MouseFocusReason and self.count() and not self.selectedItems():
            self.item(max(self.currentRow(), 0)).setSelected(True)  # or Enter would act on nothing

    def mimeTypes(self) -> list[str]:
        return [SUBJECT_TYPE]

    def mimeData(self, items: Sequence[QListWidgetItem]) -> QMimeData:
        return subject_data(items[0].data(ROW_ROLE)[0])


class WaitingList(QWidget):
    picked = Signal(object)
    activated = Signal()

    def __init__(self, voice: Voice, hint: str) -> None:
        super().__init__()
        self._voice, self._hint = voice, hint
        self.list = _DraggableList()
        self.list.setDragEnabled(True)
        self.list.setSpacing(3)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setAccessibleName(voice("table.unserved"))
        self.list.setMinimumHeight(40)
        self.list.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.list.itemSelectionChanged.connect(self._pick)
        self.list.itemActivated.connect(self.activated)
        self._title, self.why = label(bold=True), label(wrap=True)
        layout = stack(self._title, self.list, self.why, spacing=4)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.setMinimumWidth(170)

    def show_rows(self, rows: Sequence[Mapping[str, Any]]) -> None:
        """Rows of a report's `unserved` table."""
        say = self._voice.say
        self.list.clear()
        for row in rows:
            item = QListWidgetItem(
                f"{row.get('label', row['order'])} · {row['customer']}\n   {say(row['cause'].message)}", self.list
            )
            item.setData(ROW_ROLE, [row["job"], f"{say(row['reason'])}\n→ {say(row['remedy'])}"])
            item.setToolTip(
                tooltip(" · ".join(say(row.get(key)) for key in ("product", "quantity")), say(row["reason"]))
            )
        self._title.setText(self._voice("gantt.waiting", count=len(rows)))
        self._pick()

    def select(self, subject: object) -> None:
        current = self.list.selectedItems()
        if not current or current[0].data(ROW_ROLE)[0] != subject:
            rows = range(self.list.count())
            self.list.setCurrentRow(next((i for i in rows if self.list.item(i).data(ROW_ROLE)[0] == subject), -1))

    def _pick(self) -> None:
        chosen = self.list.selectedItems()
        idle = self._hint if self.list.count() else self._voice("gantt.all_served")
        self.why.setText(chosen[0].data(ROW_ROLE)[1] if chosen else idle)
        if chosen:
            self.picked.emit(chosen[0].data(ROW_ROLE)[0])
