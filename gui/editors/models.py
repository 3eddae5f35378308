"""The project's tables as Qt models, driven by the field declarations."""

from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import Any

from PySide6.QtCore import QAbstractTableModel, Qt

from engine.exchange.reading.headings import SHIFT, WINDOW
from engine.exchange.reading.times import window
from engine.exchange.reading.typed import typed_value
from engine.project.cells import Unreadable, show
from engine.project.editing import Change, set_cells
from engine.project.fields import EVERY_PLAN, NUMERIC, Field, Table
from engine.project.project import Project
from engine.project.references import rename
from engine.project.schema import serves
from engine.text.messages import CellRef, Message, Problem
from engine.text.names import fold
from gui import theme
from gui.document import Document
from gui.widgets.basics import tooltip
from gui.widgets.result_view import LEFT, NO_PARENT, RIGHT, Index, Role

LONGEST_ROW_NAME = 24
# Hours such as 8 a 17, typed in either cell, fill both.
SPANS = {key: pair for pair in (WINDOW.key.split(), SHIFT.key.split()) for key in pair}
OF_PROBLEMS = frozenset({Role.BackgroundRole, Role.ToolTipRole})
ANSWERED = OF_PROBLEMS | {Role.DisplayRole, Role.EditRole, Role.TextAlignmentRole}
EDITABLE = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable


def _as_named(field: Field, value: Any, names: Callable[..., dict[str, str]]) -> Any:
    """A name as its own table spells it."""
    return names(*field.refers_to).get(fold(value), value) if field.refers_to and isinstance(value, str) else value


class CellModel(QAbstractTableModel):
    """What a grid of rows and a list of settings share: each editable index is one cell of the project."""

    def __init__(self, document: Document, table: Table) -> None:
        super().__init__()
        self.document, self.table = document, table
        self.fields: list[Field] = []
        self._problems: dict[tuple[int | None, str | None], Problem] = {}
        self._editing = False
        document.changed.connect(self.follow)

    def cell(self, row: int, column: int) -> tuple[CellRef, Field] | None:
        """Rows past the last are allowed, and are new rows."""
        raise NotImplementedError

    def place_of(self, cell: CellRef) -> tuple[int, int]:
        raise NotImplementedError

    def value(self, cell: CellRef) -> Any:
        raise NotImplementedError

    def follow(self) -> None:
        self._problems = {}
        for problem in self.document.record_problems(self.table.key) if self.table.record else self.document.problems():
            if problem.cell and problem.cell.table == self.table.key:
                self._problems.setdefault(
                    (None if self.table.keyed else problem.cell.row, problem.cell.column), problem
                )
        if (fields := self._visible_fields()) and [f.key for f in fields] != [f.key for f in self.fields]:
            self.beginResetModel()
            self.fields = fields
            self.endResetModel()
        if not self.fields:
            return
        self.dataChanged.emit(self.index(0, 0), self.index(self.rowCount() - 1, self.columnCount() - 1))
        self.headerDataChanged.emit(Qt.Orientation.Horizontal, 0, self.columnCount() - 1)
        self.headerDataChanged.emit(Qt.Orientation.Vertical, 0, self.rowCount() - 1)

    def heading(self, field: Field) -> str:
        voice, unit = self.document.voice, field.unit
        if unit == "$":
            unit = voice.currency_symbol
        elif unit.endswith("unit"):
            unit = self.document.project.setting(unit) or self.document.project.setting("unit")
        return voice.say(field.label) + (f" ({unit})" if unit else "")

    def about(self, field: Field) -> str:
        """Its help, and which plans heed it if some that read this table do not."""
        voice, reading = self.document.voice, [kind for kind in self.document.plans if kind in self.table.plans]
        heeding = [Message(f"plan.{kind}") for kind in reading if kind in field.plans]
        only = [voice("manual.only", plans=heeding)] if 0 < len(heeding) < len(reading) else []
        return " ".join([voice.say(field.help), *only])

    def text(self, row: int, column: int, *, editing: bool = False) -> str:
        found = self.cell(row, column)
        return show(found[1], self.value(found[0]), self.document.voice, editing=editing) if found else ""

    def write(self, changes: Iterable[Change], label: Message) -> None:
        self._apply(set_cells(self.document.project, changes), label)

    def write_values(self, values: Sequence[tuple[CellRef, Field, Any]], label: Message) -> None:
        names = cache(self.document.project.names)
        self.write([(cell, _as_named(field, value, names)) for cell, field, value in values], label)

    def flags(self, index: Index) -> Qt.ItemFlag:
        return EDITABLE if index.isValid() and self.cell(index.row(), index.column()) else Qt.ItemFlag.ItemIsEnabled

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        # Qt asks for seven roles of each cell that it paints, so those with no answer leave first.
        if role not in ANSWERED or (role in OF_PROBLEMS and not self._problems):
            return None
        if role in (Role.DisplayRole, Role.EditRole):
            return self.text(index.row(), index.column(), editing=role == Role.EditRole)
        if (found := self.cell(index.row(), index.column())) is None:
            return None
        if role == Role.TextAlignmentRole:
            return RIGHT if found[1].type in NUMERIC else LEFT
        if (problem := self._problems.get(found[0][1:])) is None:
            return None
        if role == Role.BackgroundRole:
            return theme.colour(f"{self.severity(index)}_fill")
        return tooltip(self.document.voice.say(problem.message))

    def severity(self, index: Index) -> str:
        """Empty for a sound cell."""
        found = self.cell(index.row(), index.column()) if self._problems else None
        problem = found and self._problems.get(found[0][1:])
        return "" if not problem else "error" if problem.blocking else "warning"

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        found = self.cell(index.row(), index.column())
        if found is None or role != Role.EditRole:
            return False
        cell, field = found
        unchanged = value == self.text(index.row(), index.column(), editing=True)
        if unchanged and not isinstance(self.value(cell), Unreadable):
            return True
        typed = self.read(field, value)
        # Only a typed name is a renaming. A list pasted over the names may be another list altogether.
        if field.key == self.table.name_field and typed and self.value(cell) and cell.row is not None:
            label = Message("step.rename", old=self.value(cell), new=typed)
            self._apply(rename(self.document.project, self.table.key, cell.row, typed), label)
        elif isinstance(typed, Unreadable) and field.key in SPANS and (hours := window(value)):
            ends = (cell._replace(column=key) for key in SPANS[field.key])
            self.write(zip(ends, hours, strict=True), Message("step.type", column=field.label))
        else:
            self.write([(cell, typed)], Message("step.type", column=field.label))
        return True

    def read(self, field: Field, text: str) -> Any:
        project = self.document.project
        return _as_named(field, typed_value(project, self.table, field, text, self.document.spelling), project.names)

    def _apply(self, project: Project, label: Message) -> None:
        self._editing = True
        try:
            self.document.apply(project, label)
        finally:
            self._editing = False

    def _visible_fields(self) -> list[Field]:
        document, table = self.document, self.table
        plans = EVERY_PLAN if document.shows_everything else document.plans
        filled = {field.key: field for field in document.project.columns(table.key)}
        troubled = {column for _, column in self._problems}

        def is_shown(field: Field) -> bool:
            if field.key == "plans" and len(plans) < 2:
                return field.key in filled
            return serves(table, field, plans) or field.key in troubled or (table.record and field.key in filled)

        return [*filter(is_shown, table.fields), *(f for key, f in filled.items() if key not in table.by_key)]


class RowsModel(CellModel):
    """One row of the grid for each row that passes the filters, and a blank one to type in."""

    def __init__(self, document: Document, table: Table) -> None:
        super().__init__(document, table)
        self.positions: list[int] = []
        self.search = ""
        self.only: dict[str, str] = {}
        self._known = 0
        # While the first column is scrolled out of sight, the row headings show it.
        self.naming_rows = False
        self.follow()

    @property
    def filtered(self) -> bool:
        return bool(self.search or self.only)

    def set_filters(self, search: str, only: dict[str, str]) -> None:
        self.search, self.only = search, only
        self.follow()

    def follow(self) -> None:
        count = len(self.document.project.rows(self.table.key))
        if self._editing:  # as in Excel, a row does not vanish from under the cursor
            positions = [*(p for p in self.positions if p < count), *range(self._known, count)]
        else:
            positions = [position for position in range(count) if not self.filtered or self._passes(position)]
        before, after = len(self.positions), len(positions)
        if after > before:
            self.beginInsertRows(NO_PARENT, before + 1, after)
        elif after < before:
            self.beginRemoveRows(NO_PARENT, after + 1, before)
        self.positions, self._known = positions, count
        if after > before:
            self.endInsertRows()
        elif after < before:
            self.endRemoveRows()
        super().follow()

    def position(self, row: int) -> int:
        return self.positions[row] if row < len(self.positions) else self._known + row - len(self.positions)

    def cell(self, row: int, column: int) -> tuple[CellRef, Field] | None:
        if not 0 <= column < len(self.fields) or row < 0:
            return None
        return CellRef(self.table.key, self.position(row), self.fields[column].key), self.fields[column]

    def place_of(self, cell: CellRef) -> tuple[int, int]:
        # With no row or column named, what is wanted is a new row.
        row = (
            self.positions.index(cell.row) if cell.row in self.positions else 0 if cell.column else len(self.positions)
        )
        return row, next((index for index, field in enumerate(self.fields) if field.key == cell.column), 0)

    def value(self, cell: CellRef) -> Any:
        rows = self.document.project.rows(cell.table)
        return rows[cell.row].get(cell.column or "") if cell.row is not None and cell.row < len(rows) else None

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.positions) + 1

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.fields)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            if role == Role.TextAlignmentRole:
                return LEFT if self.naming_rows else Qt.AlignmentFlag.AlignCenter
            number = str(self.position(section) + 1) if section < len(self.positions) else "+"
            if role != Role.DisplayRole:
                return None
            return f" {number}   {self.text(section, 0)[:LONGEST_ROW_NAME]} " if self.naming_rows else number
        if section >= len(self.fields):
            return None
        field, voice = self.fields[section], self.document.voice
        if role == Role.DisplayRole:
            return self.heading(field) + " *" * field.required
        if role == Role.DecorationRole and field.key in self.only:
            return theme.icon("filter", "accent")
        if role == Role.ToolTipRole:
            return tooltip(self.about(field), voice("grid.required") if field.required else "")
        return None

    def _passes(self, position: int) -> bool:
        row, voice = self.document.project.rows(self.table.key)[position], self.document.voice
        if not row:
            return True  # just inserted, to be typed in
        if any(show(self.table.field(key), row.get(key), voice) != text for key, text in self.only.items()):
            return False
        line = fold(" ".join(show(field, row.get(field.key), voice) for field in self.fields))
        return all(word in line for word in fold(self.search).split())


class KeyedModel(CellModel):
    """One row for each setting or cost: its value, and its help beside it."""

    def __init__(self, document: Document, table: Table) -> None:
        super().__init__(document, table)
        self.follow()

    def cell(self, row: int, column: int) -> tuple[CellRef, Field] | None:
        if column or not 0 <= row < len(self.fields):
            return None
        return CellRef(self.table.key, None, self.fields[row].key), self.fields[row]

    def place_of(self, cell: CellRef) -> tuple[int, int]:
        return next((index for index, field in enumerate(self.fields) if field.key == cell.column), 0), 0

    def value(self, cell: CellRef) -> Any:
        return self.document.project.entry(cell.table, cell.column or "")

    def rowCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else len(self.fields)

    def columnCount(self, parent: Index = NO_PARENT) -> int:
        return 0 if parent.isValid() else 2

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        field, voice = self.fields[index.row()], self.document.voice
        shows_default = self.document.project.entry(self.table.key, field.key) is None
        if role == Role.ForegroundRole and (index.column() or shows_default):
            return theme.colour("quiet")
        if index.column() and role in (Role.DisplayRole, Role.ToolTipRole):
            return self.about(field) if role == Role.DisplayRole else tooltip(self.about(field))
        if role == Role.DisplayRole and shows_default:
            return show(field, field.default, voice)
        return super().data(index, role)

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role != Role.DisplayRole:
            return None
        if orientation == Qt.Orientation.Horizontal:
            return self.document.voice("grid.about" if section else "grid.value")
        return f" {self.heading(self.fields[section])} " if section < len(self.fields) else None
