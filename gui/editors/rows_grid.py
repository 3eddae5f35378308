"""A grid of rows: inserting, deleting, filling down, sorting and filtering."""

from collections import Counter
from collections.abc import Mapping, Sequence
from functools import partial

from PySide6.QtCore import QPoint, Qt, QTimer, Signal
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu

from engine.project.cells import show
from engine.project.editing import Change, delete_rows, insert_rows, sort_rows
from engine.project.fields import Field
from engine.project.references import uses_of_rows
from engine.project.schema import TABLES
from engine.text.messages import CellRef, Message
from engine.text.names import natural_order
from gui.editors.grid import Grid
from gui.editors.models import RowsModel
from gui.widgets.basics import ask, literal, new_menu

MOST_FILTER_VALUES = 40
MOST_USES_LISTED = 8


class RowsGrid(Grid):
    filters_changed = Signal()

    def __init__(self, rows: RowsModel) -> None:
        super().__init__(rows)
        self.rows, self._headings = rows, list[str]()
        self.add_command("fill_down", self.fill_down, QKeySequence("Ctrl+D"), QKeySequence("Ctrl+J"))
        self.add_command("insert_rows", self.insert_rows, QKeySequence("Ctrl++"))
        self.add_command("delete_rows", self.delete_rows, QKeySequence("Ctrl+-"))
        self.add_command("sort_filter", self._open_column_menu, QKeySequence("Ctrl+Shift+L"))
        self.verticalHeader().setMinimumWidth(36)
        self.verticalHeader().setContextMenuPolicy(Qt.ContextMenuPolicy.ActionsContextMenu)
        self.verticalHeader().addActions([self.commands["insert_rows"], self.commands["delete_rows"]])
        header = self.horizontalHeader()
        header.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
        header.customContextMenuRequested.connect(lambda point: self._open_column_menu(header.logicalIndexAt(point)))
        header.sectionDoubleClicked.connect(self._open_column_menu)
        rows.modelReset.connect(self.fit_columns)
        rows.headerDataChanged.connect(self._fit_headings)
        self.horizontalScrollBar().valueChanged.connect(self._keep_names_in_sight)

    def go_to(self, cell: CellRef) -> None:
        if cell.row not in self.rows.positions:
            self.set_filters("", {})
        super().go_to(cell)

    def set_filters(self, search: str, only: dict[str, str]) -> None:
        self.rows.set_filters(search, only)
        self.filters_changed.emit()

    def fill_down(self) -> None:
        """The selection's first row into the rest; with one row selected, the row above into it."""
        rows, columns = self.selected_block()
        source = rows[0] if len(rows) > 1 else rows[0] - 1
        targets = [place for place in self.selected_cells() if place[0] != source]
        origins = {column: self.rows.cell(source, column) for column in columns}
        pairs = [(self.rows.cell(row, column), origins[column]) for row, column in targets]
        self.rows.write([(to[0], self.rows.value(of[0])) for to, of in pairs if to and of], Message("step.fill_down"))

    def insert_rows(self) -> None:
        rows, _ = self.selected_block()
        project = insert_rows(self.document.project, self.rows.table.key, self.rows.position(rows[0]), len(rows))
        self.document.apply(project, Message("step.insert_rows", count=len(rows)))

    def delete_rows(self) -> None:
        table, voice = self.rows.table.key, self.document.voice
        positions = [self.rows.positions[row] for row in self.selected_block()[0] if row < len(self.rows.positions)]
        if uses := uses_of_rows(self.document.project, table, positions):
            text = "\n".join([*self._worded(uses), "", voice("grid.in_use_question")])
            answer = ask(self, text, [voice("grid.show_use"), voice("grid.delete_anyway")])
            if answer == 0:
                self.document.cell_wanted.emit(next(iter(uses.values()))[0])
            if answer != 1:
                return
        project = delete_rows(self.document.project, table, positions)
        self.document.apply(project, Message("step.delete_rows", count=len(positions)))

    def sort_by(self, column: int, descending: bool) -> None:
        field = self.rows.fields[column]
        project = sort_rows(self.document.project, self.rows.table.key, field.key, descending=descending)
        self.document.apply(project, Message("step.sort", column=field.label))

    def column_menu(self, column: int) -> QMenu:
        field, voice, rows = self.rows.fields[column], self.document.voice, self.rows
        menu = new_menu("", self)
        menu.addAction(voice("grid.sort_up", column=field.label), partial(self.sort_by, column, False))
        menu.addAction(voice("grid.sort_down", column=field.label), partial(self.sort_by, column, True))
        menu.addSeparator()
        if field.key not in rows.table.by_key:
            filled, meanings = self.document.project.columns(rows.table.key), new_menu(voice("grid.use_as"), menu)
            for meant in (other for other in rows.fields if other not in filled and other.key in rows.table.by_key):
                meanings.addAction(literal(rows.heading(meant)), partial(self._move_column, field, meant))
            menu.addMenu(meanings).setEnabled(not meanings.isEmpty())
            menu.addAction(voice("grid.delete_column"), partial(self._move_column, field, None))
            menu.addSeparator()
        others = {key: text for key, text in rows.only.items() if key != field.key}
        counts = Counter(
            show(field, row.get(field.key), voice) for _, row in self.document.project.filled_rows(rows.table.key)
        )
        commonest = sorted(dict(counts.most_common(MOST_FILTER_VALUES)), key=natural_order)
        for text in (None, *commonest):
            title = voice("grid.all_values") if text is None else f"{text or voice('grid.blank')}  ({counts[text]})"
            only = others if text is None else {**others, field.key: text}
            action = menu.addAction(literal(title), partial(self.set_filters, rows.search, only))
            action.setCheckable(True)
            action.setChecked(rows.only.get(field.key) == text)
        return menu

    def _move_column(self, own: Field, meant: Field | None) -> None:
        """The office's own column, into an empty one of Rumbo's or nowhere."""
        table, changes = self.rows.table.key, list[Change]()
        for position, key, text in self.document.project.cells(table):
            if key == own.key:
                changes.append((CellRef(table, position, key), None))
                changes += [(CellRef(table, position, meant.key), self.rows.read(meant, text))] if meant else []
        self.rows.write(changes, Message("step.use_as" if meant else "step.delete", name=own.key))

    def _keep_names_in_sight(self, scrolled: int) -> None:
        # The headings take room, so they go only once the grid is back at its start, or they would flicker.
        naming = scrolled > (0 if self.rows.naming_rows else self.columnWidth(0) // 3)
        if naming != self.rows.naming_rows:
            seen = self.viewport().rect().intersects(self.visualRect(self.currentIndex()))
            self.rows.naming_rows = naming
            self.rows.headerDataChanged.emit(Qt.Orientation.Vertical, 0, self.rows.rowCount() - 1)
            if naming and seen and self.currentIndex().column() > 1 and not self.horizontalScrollBar().isSliderDown():
                QTimer.singleShot(0, self, lambda: self.scrollTo(self.currentIndex()))

    def _fit_headings(self) -> None:
        """A heading grows when the project gets a unit or a currency."""
        headings = [self.rows.heading(field) for field in self.rows.fields]
        if headings != self._headings:
            self._headings = headings
            self.fit_columns()

    def _open_column_menu(self, column: int | None = None) -> None:
        if not self.rows.fields:
            return
        column = max(self.currentIndex().column() if column is None else column, 0)
        header = self.horizontalHeader()
        menu = self.column_menu(column)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.popup(header.mapToGlobal(QPoint(header.sectionViewportPosition(column), header.height())))

    def _worded(self, uses: Mapping[str, Sequence[CellRef]]) -> list[str]:
        voice, lines = self.document.voice, []
        for name, cells in list(uses.items())[:MOST_USES_LISTED]:
            by_table: dict[str, list[str]] = {}
            for cell in cells:
                by_table.setdefault(cell.table, []).append(str((cell.row or 0) + 1))
            places = [
                Message(
                    "grid.use_plan" if TABLES[key].decisions else "grid.use",
                    table=TABLES[key].label,
                    count=len(rows),
                    rows=rows,
                )
                for key, rows in by_table.items()
            ]
            lines.append(voice("grid.in_use", name=name, places=places))
        return lines + ["…"] * (len(uses) > MOST_USES_LISTED)
