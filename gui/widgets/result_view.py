"""Shows a report's table: read-only, sortable, and copied with Ctrl+C."""

from collections.abc import Callable, Collection, Mapping, Sequence
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QItemSelection,
    QItemSelectionModel,
    QLocale,
    QMimeData,
    QModelIndex,
    QPersistentModelIndex,
    QPointF,
    QSignalBlocker,
    Qt,
)
from PySide6.QtGui import QFont, QGuiApplication, QKeyEvent, QKeySequence, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QStyledItemDelegate, QTableView, QWidget

from engine.exchange.delimited import join_rows
from engine.plans.report import ResultTable, Styled
from engine.text.messages import Message
from engine.text.names import natural_order
from engine.text.voice import Voice
from gui import theme
from gui.widgets.basics import label, stack, tooltip, with_clear_lines
from gui.widgets.dragging import subject_data

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
LONG_TEXT = 330
NO_PARENT = QModelIndex()
LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class ResultModel(QAbstractTableModel):
    def __init__(self, voice: Voice) -> None:
        super().__init__()
        self.voice = voice
        self.table = ResultTable(Message("word.no"), (), ())
        self.rows: list[Mapping[str, Any]] = []
        # The column whose cell a dragged row hands over.
        self.dragged_key = ""
        self._totals: Mapping[str, Any] | None = None
        self._order: tuple[int, Qt.SortOrder] = -1, Qt.SortOrder.AscendingOrder

    def show(self, table: ResultTable, voice: Voice) -> None:
        self.table, self.voice, self._totals = table, voice, table.totals()
        self.sort(*self._order)

    def sort(self, column: int, order: Qt.SortOrder = Qt.SortOrder.AscendingOrder) -> None:
        self.beginResetModel()
        self._order, self.rows = (column, order), list(self.table.rows)
        if 0 <= column < len(self.table.columns):
            by = self.table.columns[column]

            def rank(row: Mapping[str, Any]) -> tuple[int, Any]:
                value = cell.value if isinstance(cell := row.get(by.key), Styled) else cell
                plain = isinstance(value, int | float) or hasattr(value, "toordinal")
                return (0, value) if plain else (1, natural_order(by.text(value, self.voice)))

            self.rows.sort(key=rank, reverse=order == Qt.SortOrder.DescendingOrder)
        self.rows += [self._totals] if self._totals else []
        self.endResetModel()

    def row(self, index: Index) -> Mapping[str, Any]:
        """Empty for the totals, which stand for nothing that can be chosen."""
        return self.rows[index.row()] if 0 <= index.row() < len(self.table.rows) else {}

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.rows)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.table.columns)

    def flags(self, index: Index) -> Qt.ItemFlag:
        draggable = self.dragged_key in self.row(index)
        return super().flags(index) | Qt.ItemFlag.ItemIsDragEnabled if draggable else super().flags(index)

    def mimeData(self, indexes: Sequence[QModelIndex]) -> QMimeData:
        return subject_data(self.rows[indexes[0].row()][self.dragged_key])

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        row, column = self.rows[index.row()], self.table.columns[index.column()]
        if role == Role.DisplayRole:
            return column.text(row.get(column.key), self.voice)
        if role == Role.TextAlignmentRole:
            return RIGHT if column.style.numeric else LEFT
        if role in (Role.BackgroundRole, Role.DecorationRole) and column.key in row.get("faulty", ()):
            return theme.colour("error_fill") if role == Role.BackgroundRole else theme.icon("error", "error")
        if role == Role.ForegroundRole and not row.get(column.key):
            return theme.colour("quiet")
        if role == Role.FontRole and (row is self._totals or row.get("strong")):
            font = QFont()
            font.setBold(True)
            return font
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical or section >= len(self.table.columns):
            return None
        column = self.table.columns[section]
        if role == Role.DisplayRole:
            return f" {self.voice.say(column.label)} "
        if role == Role.TextAlignmentRole:
            return RIGHT if column.style.numeric else LEFT
        return tooltip(self.voice.say(column.help)) if role == Role.ToolTipRole else None


class _Padded(QStyledItemDelegate):
    """Keeps a right-aligned number apart from the text in the next column."""

    def displayText(self, value: Any, locale: QLocale | QLocale.Language) -> str:
        return f" {value} "


class _CopyingView(QTableView):
    # Written in the middle while there are no rows.
    placeholder = ""

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        if not self.model().rowCount():
            with QPainter(self.viewport()) as painter:
                painter.setPen(theme.colour("quiet"))
                flags = Qt.AlignmentFlag.AlignCenter.value | Qt.TextFlag.TextWordWrap.value
                painter.drawText(self.viewport().rect().adjusted(20, 0, -20, 0), flags, self.placeholder)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not event.matches(QKeySequence.StandardKey.Copy):
            super().keyPressEvent(event)
            return
        model, cells = self.model(), self.selectedIndexes()
        rows = sorted({cell.row() for cell in cells})
        columns = [c for c in sorted({cell.column() for cell in cells}) if not self.isColumnHidden(c)]
        lines = [[model.headerData(c, Qt.Orientation.Horizontal).strip() for c in columns]] if len(rows) > 1 else []
        lines += [[model.index(r, c).data() for c in columns] for r in rows]
        QGuiApplication.clipboard().setText(join_rows(lines, "\t"))


class ResultView(QWidget):
    def __init__(self, voice: Voice, *, titled: bool = False) -> None:
        super().__init__()
        self.model = ResultModel(voice)
        self._wanted: dict[int, int] = {}
        self._least: dict[int, int] = {}
        self.view = _CopyingView()
        self.view.setModel(self.model)
        self.view.verticalHeader().hide()
        self.view.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 8)
        self.view.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.view.horizontalHeader().setResizeContentsPrecision(60)
        self.view.horizontalHeader().setHighlightSections(False)
        self.view.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.view.setSortingEnabled(True)
        self.view.setAlternatingRowColors(True)
        self.view.setWordWrap(False)
        self.view.setItemDelegate(_Padded(self.view))
        self.view.setTabKeyNavigation(False)
        with_clear_lines(self.view)
        self._title, self._notes = label(bold=True), label(role="quiet", wrap=True)
        self.setLayout(stack(self._title, self.view, self._notes, spacing=4))
        self._title.setVisible(titled)

    @property
    def says_why_empty(self) -> bool:
        return bool(self.view.placeholder)

    def show_table(self, table: ResultTable, voice: Voice, empty: str = "") -> None:
        """`empty` is the code of what to say if it has no rows. Without it, the table's notes say so."""
        notes = "\n".join(map(voice.say, table.notes))
        self.view.placeholder = voice(empty) if empty else notes
        scrolled = self.view.verticalScrollBar().value()
        # Rows of different measures have an order of their own.
        self.view.horizontalHeader().setSectionsClickable(not table.columns or table.columns[0].key != "measure")
        self.model.show(table, voice)
        self._title.setText(voice.say(table.title))
        self.view.setAccessibleName(voice.say(table.title))
        self._notes.setText(notes)
        self._notes.setVisible(bool(notes and (table.rows or empty)))
        for index, column in enumerate(table.columns):
            self.view.setColumnHidden(index, bool(table.rows) and not table.has_values(column))
        self.view.setWordWrap(False)
        self.view.resizeColumnsToContents()
        shown = [index for index in range(len(table.columns)) if not self.view.isColumnHidden(index)]
        self._wanted = {index: self.view.columnWidth(index) + 8 for index in shown}
        self._least = {index: self._tight_width(index) for index in shown}
        self._fit()
        self.view.verticalScrollBar().setValue(scrolled)

    def fit_height(self) -> None:
        """For a short table above something that wants the room."""
        view = self.view
        view.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        view.setFixedHeight(view.verticalHeader().length() + view.horizontalHeader().sizeHint().height() + 4)

    def on_pick(self, picked: Callable[[Mapping[str, Any]], object], activated: Callable[[], object]) -> None:
        """Makes it a list to choose one row from, by click or by the arrows."""
        view = self.view
        view.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        view.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        for moved in (view.selectionModel().currentRowChanged, view.clicked):
            moved.connect(lambda index, *_: index.isValid() and picked(self.model.row(index)))
        view.doubleClicked.connect(lambda: activated())

    def let_drag(self, key: str) -> None:
        self.model.dragged_key = key
        self.view.setDragEnabled(True)

    def row_at(self, point: QPointF) -> Mapping[str, Any]:
        return self.model.row(self.view.indexAt(point.toPoint()))

    def select_rows(self, key: str, values: Collection[Any]) -> None:
        """The rows whose `key` is among `values`."""
        selection = QItemSelection()
        for number, row in enumerate(self.model.rows):
            if row.get(key) in values:
                selection.select(self.model.index(number, 0), self.model.index(number, self.model.columnCount() - 1))
        self.view.selectionModel().select(selection, QItemSelectionModel.SelectionFlag.ClearAndSelect)
        if selection.count():
            first, model = selection.indexes()[0], self.view.selectionModel()
            if not selection.contains(model.currentIndex()):  # so that the arrows go on from here
                with QSignalBlocker(model):
                    model.setCurrentIndex(first, QItemSelectionModel.SelectionFlag.NoUpdate)
            self.view.scrollTo(model.currentIndex())

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._fit()

    def _tight_width(self, index: int) -> int:
        """Without room for the arrow of a sorted column."""
        heading = self.model.headerData(index, Qt.Orientation.Horizontal)
        return max(self.view.sizeHintForColumn(index) + 2, self.fontMetrics().horizontalAdvance(heading) + 12)

    def _fit(self) -> None:
        """Sentences share the width that the others leave, and wrap. Without any, columns give up their padding."""
        long = [width for width in self._wanted.values() if width > LONG_TEXT]
        excess = sum(self._wanted.values()) - (self.width() - 24)
        share = max((sum(long) - excess) // max(len(long), 1), LONG_TEXT * 2 // 3)
        padding = sum(self._wanted.values()) - sum(self._least.values())
        squeeze = excess / padding if not long and 0 < excess <= padding else 0.0
        for index, width in self._wanted.items():
            tight = int(width - squeeze * (width - self._least[index]))
            self.view.setColumnWidth(index, min(width, share) if width > LONG_TEXT else tight)
        self.view.setWordWrap(any(width > share for width in long))
        if self.view.wordWrap():
            self.view.resizeRowsToContents()
        elif long:  # rows may have grown while there was less room
            rows = self.view.verticalHeader()
            rows.setDefaultSectionSize(rows.defaultSectionSize())
