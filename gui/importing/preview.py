"""A sheet as it will be read, with a drop-down list of fields over each column."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt, Signal
from PySide6.QtGui import QFont, QResizeEvent
from PySide6.QtWidgets import QComboBox, QTableView

from engine.exchange.reading.choices import KEEP_AS_OWN, LEAVE_OUT
from engine.exchange.reading.columns import Layout
from engine.exchange.reading.headings import fields_of
from engine.exchange.sheets import Sheet, cell_text
from engine.project.cells import Unreadable, show
from engine.project.fields import NUMERIC, OWN_COLUMN
from engine.text.messages import Message
from engine.text.voice import Voice
from gui import theme
from gui.widgets.basics import tooltip
from gui.widgets.chooser import Chooser
from gui.widgets.result_view import LEFT, NO_PARENT, RIGHT, Index, Role

MOST_MATCHED, WIDEST = 80, 170


class PreviewModel(QAbstractTableModel):
    def __init__(self, sheet: Sheet, layout: Layout | None, voice: Voice) -> None:
        super().__init__()
        self._sheet, self._layout, self._voice = sheet, layout, voice
        self._width = max(map(len, sheet.rows), default=0)
        self._rows = {line: row for row, line in enumerate(layout.lines if layout else ())}
        conversions = (p for p in (layout.problems if layout else ()) if p.message.code == "import.converted")
        self._converted = {p.cell.column: p.message.values["wanted"] for p in conversions if p.cell}
        self.columns = {column.index: column for column in (layout.columns if layout else ())}

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self._sheet.rows)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else self._width

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        cells, layout = self._sheet.rows[index.row()], self._layout
        cell = cells[index.column()] if index.column() < len(cells) else ""
        column, row = self.columns.get(index.column()), self._rows.get(index.row())
        value = column.values[row] if column and row is not None else None
        is_header = layout is not None and index.row() == layout.header
        if role == Role.DisplayRole:
            if is_header and column and column.field.key in self._converted:
                return f"{cell_text(cell)} → {self._converted[column.field.key]}"
            if (
                column is None
                and isinstance(cell, float)
                and self._sheet.units.get((index.row(), index.column())) == "%"
            ):
                return self._voice.number(100 * cell, most=6) + "%"
            if column is None or row is None:
                return cell_text(cell)
            if layout and " " in column.field.key and isinstance(value, tuple):
                parts = zip(column.field.key.split(), value, strict=True)
                return " … ".join(
                    show(layout.table.by_key[key], part, self._voice) for key, part in parts if part is not None
                )
            return show(column.field, value, self._voice)
        if role == Role.ToolTipRole:
            return tooltip(self._voice.say(cell) if isinstance(cell, Message) else cell_text(cell))
        if role == Role.BackgroundRole:
            first = value[0] if isinstance(value, tuple) else value
            return theme.colour("error_fill") if isinstance(cell, Message) or isinstance(first, Unreadable) else None
        if role == Role.ForegroundRole:
            used = layout and (not layout.is_list or (column and (row is not None or is_header)))
            return None if used else theme.colour("quiet")
        if role == Role.FontRole and is_header:
            font = QFont()
            font.setBold(True)
            return font
        if role == Role.TextAlignmentRole:
            return RIGHT if column and column.field.type in NUMERIC else LEFT
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        return str(section + 1) if role == Role.DisplayRole and orientation == Qt.Orientation.Vertical else None


class Preview(QTableView):
    # A column's position, and the key of the field that the user chose for it.
    matched = Signal(int, str)

    def __init__(self, voice: Voice) -> None:
        super().__init__()
        self._voice = voice
        self.choosers: list[QComboBox] = []
        self.setWordWrap(False)
        self.setTabKeyNavigation(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 6)
        self.horizontalHeader().setResizeContentsPrecision(40)
        self.horizontalHeader().setFixedHeight(QComboBox().sizeHint().height() + 4)
        self.horizontalHeader().sectionResized.connect(self._place_choosers)
        self.horizontalScrollBar().valueChanged.connect(self._place_choosers)

    def show_sheet(self, sheet: Sheet, layout: Layout | None) -> None:
        scrolled, focused = self.horizontalScrollBar().value(), [chooser.hasFocus() for chooser in self.choosers]
        for chooser in self.choosers:
            chooser.hide()
            chooser.deleteLater()
        self._model, self.choosers = PreviewModel(sheet, layout, self._voice), []
        self.setModel(self._model)
        self.horizontalHeader().setVisible(bool(layout and layout.is_list))
        for index in range(min(self._model.columnCount(), MOST_MATCHED)):
            width = min(self.sizeHintForColumn(index) + 12, WIDEST)
            if layout and layout.is_list:
                self.choosers.append(chooser := self._chooser(layout, index))
                width = max(width, self.fontMetrics().horizontalAdvance(chooser.currentText()) + 40)
                if focused[index : index + 1] == [True]:
                    chooser.setFocus()
            self.setColumnWidth(index, width)
        self.updateGeometries()
        self.horizontalScrollBar().setValue(scrolled)
        self._place_choosers()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._place_choosers()

    def _chooser(self, layout: Layout, index: int) -> QComboBox:
        voice, chooser = self._voice, Chooser(parent=self.horizontalHeader())
        for key, text in ((LEAVE_OUT, "importing.leave_out"), (KEEP_AS_OWN, "importing.keep_as_own")):
            chooser.addItem(voice(text), key)
        for field in fields_of(layout.table):
            chooser.addItem(voice.say(field.label) + " *" * field.required, field.key)
        chooser.view().setMinimumWidth(chooser.view().sizeHintForColumn(0) + 30)
        if column := self._model.columns.get(index):
            chooser.setCurrentIndex(1 if column.field.help is OWN_COLUMN else chooser.findData(column.field.key))
            chooser.setAccessibleName(column.heading)
        chooser.activated.connect(lambda: self.matched.emit(index, chooser.currentData()))
        chooser.show()
        return chooser

    def _place_choosers(self) -> None:
        header = self.horizontalHeader()
        for index, chooser in enumerate(self.choosers):
            chooser.setGeometry(
                header.sectionViewportPosition(index), 1, header.sectionSize(index) - 3, header.height() - 3
            )
