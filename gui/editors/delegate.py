"""Edits and marks one cell: a drop-down for references and choices, a calendar for dates."""

from PySide6.QtCore import QAbstractItemModel, QEvent, QObject, QPoint, QRect, Qt, Signal
from PySide6.QtGui import QKeyEvent, QPainter
from PySide6.QtWidgets import (
    QComboBox,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTableView,
    QWidget,
)

from engine.project.cells import show
from engine.project.fields import Field, Type
from engine.text.names import natural_order
from gui import theme
from gui.document import Document
from gui.editors.models import CellModel
from gui.editors.suggestions import Suggestions
from gui.widgets.date_box import DateEditor
from gui.widgets.result_view import Index

ARROW_WIDTH = 18
PERMIT_FIELDS = ("permit", "permits")
LEAVING_KEYS = (Qt.Key.Key_Return, Qt.Key.Key_Enter, Qt.Key.Key_Tab)


def options_for(field: Field, document: Document) -> list[str] | None:
    """What the drop-down offers; None for a field that has none."""
    project, voice = document.project, document.voice
    if field.refers_to and field.type is Type.TEXT:
        return list(project.names(*field.refers_to).values())
    if field.key in PERMIT_FIELDS:
        held = {
            permit
            for row in project.rows("fleet")
            if isinstance(row.get("permits"), tuple)
            for permit in row["permits"]
        }
        return sorted(held, key=natural_order)
    if field.type is Type.YES_NO:
        return [voice.say(True), voice.say(False)]
    if field.type is Type.WEEKDAYS:
        return [show(field, tuple(field.choices)[:count], voice) for count in (5, 6, 7)]
    if field.type is Type.COUNTRY:
        import holidays

        codes = [code for code in holidays.list_supported_countries(include_aliases=False) if len(code) == 2]
        return sorted((show(field, code, voice) for code in codes), key=natural_order)
    return [voice.say(words) for words in field.choices.values()] or None


def has_drop_down(field: Field) -> bool:
    listed = field.type in (Type.DATE, Type.YES_NO, Type.COUNTRY) or field.key in PERMIT_FIELDS
    return listed or bool(field.choices) or (bool(field.refers_to) and field.type is Type.TEXT)


class CellDelegate(QStyledItemDelegate):
    # An editor was left with this key, which now moves the cursor.
    left_by = Signal(int)

    def __init__(self, view: QTableView, model: CellModel) -> None:
        super().__init__(view)
        self._view, self._model = view, model
        self.editor: QWidget | None = None
        self.suggestions: Suggestions | None = None

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        found = self._model.cell(index.row(), index.column())
        assert found
        field, document, self.suggestions = found[1], self._model.document, None
        if field.type is Type.DATE:
            self.editor = dates = DateEditor(parent, field, document.voice, document.spelling)
            dates.picked.connect(self.commit)
        elif (options := options_for(field, document)) is not None:
            self.editor = box = QComboBox(parent, editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
            box.addItems(options)
            box.setMaxVisibleItems(16)
            box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 24)
            # In a list, so that the user sees what a typed T1 would become, and can refuse it with Esc.
            self.suggestions = Suggestions(box, completes=not field.open_ended and field.key not in PERMIT_FIELDS)
            self.suggestions.chosen.connect(self.commit)
            box.destroyed.connect(self.suggestions.deleteLater)
        else:
            self.editor = QLineEdit(parent)
        return self.editor

    def destroyEditor(self, editor: QWidget, index: Index) -> None:
        if editor is self.editor:
            if self.suggestions:
                self.suggestions.hide()
            self.editor = self.suggestions = None
        super().destroyEditor(editor, index)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        text = index.data(Qt.ItemDataRole.EditRole)
        if isinstance(editor, QComboBox):
            editor.setCurrentIndex(editor.findText(text))
        line = _line_of(editor)
        line.setText(text)
        line.selectAll()

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        model.setData(index, _line_of(editor).text())

    def commit(self) -> None:
        if editor := self.editor:
            self.commitData.emit(editor)
            self.closeEditor.emit(editor)

    def drop_down(self) -> None:
        if isinstance(self.editor, QComboBox):
            self.editor.activated.connect(self.commit)
        if isinstance(self.editor, QComboBox | DateEditor):
            self.editor.showPopup()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.KeyPress and isinstance(event, QKeyEvent) and watched is self.editor:
            if self.suggestions and self.suggestions.handles(event.key()):
                return True
            if self.suggestions and event.key() in (*LEAVING_KEYS, Qt.Key.Key_Backtab):
                self.suggestions.complete()
            vertical = event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down) and not isinstance(watched, QComboBox)
            if vertical or event.key() in LEAVING_KEYS:
                self.commit()
                self.left_by.emit(event.key())
                return True
        return super().eventFilter(watched, event)

    def paint(self, painter: QPainter, option: QStyleOptionViewItem, index: Index) -> None:
        super().paint(painter, option, index)
        severity, current = self._model.severity(index), index == self._view.currentIndex()
        if not severity and not current:
            return
        box: QRect = option.rect
        painter.save()
        painter.setPen(Qt.PenStyle.NoPen)
        if severity:  # a corner flag, so that colour is not the only sign
            painter.setBrush(theme.colour(severity))
            painter.drawPolygon([box.topLeft(), box.topLeft() + QPoint(9, 0), box.topLeft() + QPoint(0, 9)])
        found = self._model.cell(index.row(), index.column()) if current else None
        if found and has_drop_down(found[1]):
            arrow = box.adjusted(box.width() - ARROW_WIDTH, 1, -1, -1)
            painter.fillRect(arrow, theme.colour("shade"))
            painter.setBrush(theme.colour("text"))
            painter.drawPolygon([arrow.center() + QPoint(*step) for step in ((-3, -1), (5, -1), (1, 4))])
        painter.restore()


def _line_of(editor: QWidget) -> QLineEdit:
    line = editor.lineEdit() if isinstance(editor, QComboBox) else editor
    assert isinstance(line, QLineEdit)
    return line
