"""A grid with Excel's habits for cells: keys, clipboard and filling down."""

from collections.abc import Callable

from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt, QTimer
from PySide6.QtGui import QAction, QGuiApplication, QKeyEvent, QKeySequence, QMouseEvent, QResizeEvent
from PySide6.QtWidgets import QTableView

from engine.exchange.delimited import join_rows
from engine.project.fields import NUMERIC, Type
from engine.text.messages import CellRef, Message, Refusal
from gui.editors.delegate import ARROW_WIDTH, CellDelegate
from gui.editors.models import CellModel
from gui.editors.pasting import place_block, read_block
from gui.widgets.basics import tell, with_clear_lines

Key = Qt.Key
Keys = QKeySequence.StandardKey


class Grid(QTableView):
    def __init__(self, cells: CellModel) -> None:
        super().__init__()
        self.cells, self.document = cells, cells.document
        cells.setParent(self)
        self.setModel(cells)
        self.delegate = CellDelegate(self, cells)
        self.delegate.left_by.connect(self._move_on)
        self.setItemDelegate(self.delegate)
        self.setAccessibleName(self.document.voice.say(cells.table.label))
        self.setWordWrap(False)
        with_clear_lines(self)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 10)
        # Enter after a run of Tabs returns to the column where the run began.
        self._run_began: int | None = None
        self._fitted: dict[str, int] = {}
        self.delegate.closeEditor.connect(self.fit_columns)
        self.commands: dict[str, QAction] = {}
        self.add_command("cut", self.cut, QKeySequence(Keys.Cut))
        self.add_command("copy", self.copy, QKeySequence(Keys.Copy))
        self.add_command("paste", self.paste, QKeySequence(Keys.Paste))
        self.add_command("clear", self.clear_cells, QKeySequence(Keys.Delete))
        self.put_cursor(0, 0)
        cells.modelReset.connect(self._fit_help)

    def add_command(self, name: str, run: Callable[[], None], *keys: QKeySequence) -> None:
        action = self.commands[name] = QAction(self.document.voice(f"grid.{name}"), self)
        action.setShortcuts(list(keys))
        action.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
        action.triggered.connect(lambda: run())
        self.addAction(action)

    def put_cursor(self, row: int, column: int) -> None:
        # `setCurrentIndex` would add to the selection while Ctrl or Shift happens to be held.
        flag = QItemSelectionModel.SelectionFlag.ClearAndSelect
        self.selectionModel().setCurrentIndex(self.cells.index(row, column), flag)

    def go_to(self, cell: CellRef) -> None:
        self.put_cursor(*self.cells.place_of(cell))
        self.scrollTo(self.currentIndex())
        self.setFocus()

    def selected_block(self) -> tuple[list[int], list[int]]:
        selection = self.selectionModel().selection()
        ranges = [selection.at(i) for i in range(selection.count())]
        rows = sorted({row for part in ranges for row in range(part.top(), part.bottom() + 1)})
        columns = sorted({column for part in ranges for column in range(part.left(), part.right() + 1)})
        current = self.currentIndex()
        return rows or [max(current.row(), 0)], columns or [max(current.column(), 0)]

    def selected_cells(self) -> list[tuple[int, int]]:
        """Selecting whole columns takes in the blank last row too, which is not meant."""
        cells = [(index.row(), index.column()) for index in self.selectedIndexes()]
        blank = -1 if self.cells.table.keyed else self.cells.rowCount() - 1
        return [cell for cell in cells if cell[0] != blank] or cells

    def copy(self) -> None:
        chosen = set(self.selected_cells())
        rows, columns = sorted({row for row, _ in chosen}), sorted({column for _, column in chosen})
        lines = [[self.cells.text(r, c, editing=True) if (r, c) in chosen else "" for c in columns] for r in rows]
        QGuiApplication.clipboard().setText(join_rows(lines, "\t"))

    def cut(self) -> None:
        self.copy()
        self.clear_cells("step.cut")

    def clear_cells(self, step: str = "step.clear") -> None:
        found = [self.cells.cell(*place) for place in self.selected_cells()]
        self.cells.write([(cell[0], None) for cell in found if cell], Message(step))

    def paste(self) -> None:
        block = read_block(QGuiApplication.clipboard().text())
        if not block.rows:
            return
        rows, columns = self.selected_block()
        rows = sorted({row for row, _ in self.selected_cells()}) or rows
        try:
            pasted = place_block(self.cells, block, rows, columns)
        except Refusal as refusal:
            tell(self, self.document.voice.say(refusal.problems[0].message))
            return
        if pasted is None:
            self.document.import_wanted.emit(block, self.cells.table.key)
            return
        placed, remarks = pasted
        self.cells.write_values(placed, Message("step.paste"))
        if remarks:
            self.document.remarked.emit([remark.message for remark in remarks])
        if placed := [entry for entry in placed if entry[0].table == self.cells.table.key]:
            corners = (self.cells.index(*self.cells.place_of(placed[end][0])) for end in (0, -1))
            self.selectionModel().select(QItemSelection(*corners), QItemSelectionModel.SelectionFlag.ClearAndSelect)
        self.fit_columns()

    def fit_columns(self) -> None:
        """Widens columns to their contents, and never narrows one that the user widened."""
        em = self.fontMetrics().horizontalAdvance("0")
        if self.cells.table.keyed:
            self.setColumnWidth(0, 30 * em)
            self.horizontalHeader().setStretchLastSection(True)
            self.setWordWrap(True)  # for the help beside each value
            self.verticalHeader().setMinimumSectionSize(self.verticalHeader().defaultSectionSize())
            self._fit_help()
            return
        self.horizontalHeader().setResizeContentsPrecision(100)
        for column, field in enumerate(self.cells.fields):
            least = (
                8
                if field.type in NUMERIC
                else 24
                if field.type is Type.PATH
                else 11
                if field.key in ("code", "id", "body", "permit")
                else 15
            )
            wanted = max(self.sizeHintForColumn(column) + ARROW_WIDTH, self.horizontalHeader().sectionSizeHint(column))
            width = min(max(wanted, least * em), 50 * em)
            if width > self._fitted.get(field.key, 0) or not self.isVisible():
                self._fitted[field.key] = width
                self.setColumnWidth(column, max(width, self.columnWidth(column)) if self.isVisible() else width)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit_help()

    def _fit_help(self) -> None:
        """Later, because the help's column takes its width only after the grid has."""
        if self.cells.table.keyed:
            QTimer.singleShot(0, self, self.resizeRowsToContents)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        key = event.key()
        if self.delegate.editor:  # a key that the open editor did not want
            event.ignore()
        elif (
            key in (Key.Key_Return, Key.Key_Enter, Key.Key_Tab)
            and not event.modifiers() & Qt.KeyboardModifier.ControlModifier
        ):
            self._move_on(key)
        elif key == Key.Key_Down and event.modifiers() & Qt.KeyboardModifier.AltModifier:
            self._drop_down()
        elif key == Key.Key_Backspace:
            self.clear_cells()
        else:
            if not event.text():
                self._run_began = None if key not in (Key.Key_Shift, Key.Key_AltGr) else self._run_began
            super().keyPressEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._run_began = None
        point, box = event.position().toPoint(), self.visualRect(self.currentIndex())
        on_arrow = box.contains(point) and point.x() > box.right() - ARROW_WIDTH
        super().mousePressEvent(event)
        if on_arrow and event.button() == Qt.MouseButton.LeftButton:
            self._drop_down()

    def _drop_down(self) -> None:
        if self.cells.flags(self.currentIndex()) & Qt.ItemFlag.ItemIsEditable:
            self.edit(self.currentIndex())
            self.delegate.drop_down()

    def _move_on(self, key: int) -> None:
        row, column = self.currentIndex().row(), self.currentIndex().column()
        if key == Key.Key_Tab and self.cells.cell(row, column + 1):
            self._run_began = column if self._run_began is None else self._run_began
            column += 1
        else:
            if key not in (Key.Key_Up, Key.Key_Down):
                column = 0 if key == Key.Key_Tab else column if self._run_began is None else self._run_began
            self._run_began = None
            row += -1 if key == Key.Key_Up else 1
            if key == Key.Key_Tab and row == self.cells.rowCount():
                self.setTabKeyNavigation(False)
                self.focusNextChild()
                self.setTabKeyNavigation(True)
                return
        self.put_cursor(min(max(row, 0), self.cells.rowCount() - 1), column)
