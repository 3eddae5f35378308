"""A data page: one or more tables, each with its help, tools and grid."""

from collections.abc import Sequence
from dataclasses import replace

from PySide6.QtCore import QTimer
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QBoxLayout, QLineEdit, QTabWidget, QWidget

from engine.plans.trips.reading import read_circuits, read_rates
from engine.plans.trips.reporting import cost_table
from engine.project.schema import TABLES
from engine.text.messages import CellRef, Message
from gui.document import Document
from gui.editors.grid import Grid
from gui.editors.models import KeyedModel, RowsModel
from gui.editors.rate_calculator import calculate_rates
from gui.editors.rows_grid import RowsGrid
from gui.widgets.basics import button, label, row, stack
from gui.widgets.lazy import LazyView
from gui.widgets.result_view import ResultView

TOOLS = {"insert_rows": "add", "delete_rows": "delete", "fill_down": "down", "sort_filter": "filter"}


class TableEditor(QWidget):
    def __init__(self, document: Document, key: str, buttons: Sequence[QWidget] = (), *, compact: bool = False) -> None:
        """`buttons` go before a list's own tools. A `compact` editor shows those as icons, and has no search box."""
        super().__init__()
        self.document, self.key, table = document, key, TABLES[key]
        self.grid: Grid = Grid(KeyedModel(document, table)) if table.keyed else RowsGrid(RowsModel(document, table))
        self.grid.fit_columns()
        layout = stack(label(document.voice.say(table.help), wrap=True))
        self.setLayout(layout)
        self.setFocusProxy(self.grid)
        self._hint = label(role="quiet", wrap=True)
        self.first_tool: QWidget | None = None
        if isinstance(self.grid, RowsGrid):
            layout.addLayout(self._tools(self.grid, buttons, compact))
        layout.addWidget(self.grid, 1)
        if not table.keyed:
            layout.addWidget(self._hint)
        if key == "costs" and "routes" in document.plans:
            layout.addLayout(
                row(button(document.voice("rates.open"), lambda: calculate_rates(self, document), "costs"), None)
            )
        if key == "distances":
            layout.insertWidget(1, GridNote(document))
        if key == "costs" and "trips" in document.plans:
            self.grid.setMaximumHeight(
                self.grid.verticalHeader().defaultSectionSize() * (self.grid.cells.rowCount() + 2)
            )
            layout.addWidget(CostBreakdown(document), 1)

    def _tools(self, grid: RowsGrid, buttons: Sequence[QWidget], compact: bool) -> QBoxLayout:
        voice = self.document.voice
        self.search = QLineEdit(placeholderText=voice("grid.search"), clearButtonEnabled=True)
        self.search.setAccessibleName(voice("grid.search"))
        self.search.setMaximumWidth(240)
        self.search.textChanged.connect(lambda text: grid.set_filters(text, grid.rows.only))
        QShortcut(QKeySequence.StandardKey.Find, self, self.search.setFocus)
        self._unfilter = button("", lambda: grid.set_filters("", {}), "close")
        self._unfilter.setParent(self)
        tools = []
        for name, icon in TOOLS.items():
            action = grid.commands[name]
            keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
            text, tip = ("", f"{action.text()}  {keys}") if compact else (action.text(), keys)
            tools.append(button(text, action.trigger, icon, tip=tip, flat=True))
            tools[-1].clicked.connect(lambda: grid.setFocus())
        self.first_tool = [*buttons, *tools][0]
        grid.filters_changed.connect(self._show_state)
        grid.rows.dataChanged.connect(self._show_state)
        grid.selectionModel().currentChanged.connect(self._show_state)
        self._show_state()
        return row(*buttons, *tools, None, self._unfilter, *([] if compact else [self.search]), spacing=2)

    def _show_state(self) -> None:
        grid, voice = self.grid, self.document.voice
        assert isinstance(grid, RowsGrid)
        rows = grid.rows
        total = len(self.document.project.rows(rows.table.key))
        if self.search.text() != rows.search:
            self.search.setText(rows.search)
        self._unfilter.setText(voice("grid.showing", shown=len(rows.positions), total=total))
        self._unfilter.setVisible(rows.filtered)
        found = rows.cell(0, grid.currentIndex().column())
        about = f"{voice.say(found[1].label)}: {rows.about(found[1])}" if found else ""
        self._hint.setText(about if total else f"{voice('grid.empty')}  {about}")


class GridNote(LazyView):
    """Stands for a distance grid that is too large to show."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self._text = document, label(role="accent", wrap=True)
        self._remove = button(document.voice("map.remove_grid"), self._drop_grid, "delete")
        line = row(self._text, self._remove)
        line.setStretch(0, 1)
        self.setLayout(line)
        document.changed.connect(self.invalidate)

    def refresh(self) -> None:
        grid = self.document.project.grid
        for widget in (self._text, self._remove):
            widget.setVisible(grid is not None)
        if grid:
            self._text.setText(
                self.document.voice("map.grid_note", rows=len(grid.origins), columns=len(grid.destinations))
            )

    def _drop_grid(self) -> None:
        self.document.apply(replace(self.document.project, grid=None), Message("map.remove_grid"))


class CostBreakdown(LazyView):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, self.table = document, ResultView(document.voice)
        self.setLayout(stack(label(document.voice("grid.breakdown"), bold=True), self.table))
        document.changed.connect(self.invalidate)

    def refresh(self) -> None:
        project = self.document.project
        self.table.show_table(cost_table(read_circuits(project), read_rates(project)), self.document.voice)


class DataPage(QWidget):
    def __init__(self, document: Document, tables: Sequence[str]) -> None:
        super().__init__()
        self.editors = {key: TableEditor(document, key) for key in tables}
        body: QWidget = self.editors[tables[0]]
        self._tabs = QTabWidget(documentMode=True) if len(tables) > 1 else None
        if self._tabs is not None:
            body = self._tabs
            for key, editor in self.editors.items():
                editor.setContentsMargins(0, 8, 0, 0)
                self._tabs.addTab(editor, document.voice.say(TABLES[key].label))
        title = label(document.voice.say(TABLES[tables[0]].label), scale=1.4, bold=True)
        self.setLayout(stack(title, body, margin=10))
        self.setFocusProxy(self.editors[tables[0]])
        if self._tabs is not None:
            self._tabs.currentChanged.connect(lambda index: self.setFocusProxy(self.editors[tables[index]]))
            self._tabs.tabBarClicked.connect(lambda: QTimer.singleShot(0, self, self.setFocus))

    @property
    def table(self) -> str:
        """The key of the table in view."""
        return list(self.editors)[self._tabs.currentIndex() if self._tabs else 0]

    def go_to(self, cell: CellRef) -> None:
        if self._tabs is not None:
            self._tabs.setCurrentWidget(self.editors[cell.table])
        self.editors[cell.table].grid.go_to(cell)
