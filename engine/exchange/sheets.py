"""Turns grids of cells, from any kind of file, into a project's tables, and back."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time, timedelta
from typing import Any

from engine.project.cells import Unreadable, parse, spell, spell_time
from engine.project.distance_grid import MOST_CELLS_AS_ROWS, DistanceGrid, packed_line
from engine.project.fields import Field, Table, Type
from engine.project.project import Project, Row
from engine.project.schema import TABLES, find_table
from engine.text.messages import CellRef, Message, Problem, Refusal, Words
from engine.text.names import fold, fold_heading
from engine.text.voice import Voice

KEY = Field("key", Type.TEXT, Words("Key", "Clave"), Words("", ""), synonyms=("concepto", "parámetro"))
VALUE = Field("value", Type.TEXT, Words("Value", "Valor"), Words("", ""))
# Where a large distance grid is written, since `distances` may have rows of its own as well.
GRID_SHEET = "distance_grid"
_KEYED_COLUMNS = Table("", Words("", ""), Words("", ""), (KEY, VALUE))


@dataclass(frozen=True)
class Sheet:
    """A worksheet or CSV file. A cell that holds no value for a reason other than being blank is a `Message`."""

    name: str
    rows: Sequence[Sequence[Any]]


@dataclass
class Loaded:
    project: Project
    warnings: list[Problem] = field(default_factory=list)
    # For each table read from a sheet, the sheet's row number of each of its rows.
    row_numbers: dict[str, Sequence[int]] = field(default_factory=dict)

    def row_number(self, cell: CellRef) -> int | None:
        """The number under which the user finds that row: in their sheet, or else in the window."""
        if cell.row is None:
            return None
        numbers = self.row_numbers.get(cell.table)
        if numbers is None:
            return cell.row + 1
        return numbers[cell.row] if cell.row < len(numbers) else None


class UnreadableCells(Refusal):
    """A refusal whose rows are numbered by `loaded`."""

    def __init__(self, loaded: Loaded, problems: list[Problem]) -> None:
        super().__init__(*problems)
        self.loaded = loaded


def describe(problem: Problem, loaded: Loaded, voice: Voice) -> str:
    """The problem, after the table, row and column it is about."""
    cell = problem.cell
    if cell is None:
        return voice.say(problem.message)
    table, number = TABLES[cell.table], loaded.row_number(cell)
    place = [voice.say(table.label)]
    place += [voice("word.row", number=str(number))] if number else []
    place += [voice.say(table.field(cell.column).label)] if cell.column else []
    return f"{', '.join(place)}: {voice.say(problem.message)}"


def table_of(sheet_name: str) -> Table | None:
    return TABLES["distances"] if sheet_name == GRID_SHEET else find_table(sheet_name)


def read_sheets(sheets: Iterable[Sheet]) -> Loaded:
    loaded = Loaded(Project())
    errors: list[Problem] = []
    for sheet in sheets:
        table = table_of(sheet.name)
        top = next((i for i, row in enumerate(sheet.rows) if any(map(_text, row))), None)
        if top is None:
            continue
        if table is None:
            loaded.warnings.append(Problem(Message("file.unknown_sheet", name=sheet.name), blocking=False))
        elif _is_large_grid(table, sheet, top) and not loaded.project.grid:
            loaded.project = replace(loaded.project, grid=_block(sheet.rows[top], sheet.rows[top + 1 :], errors))
        elif table.key in loaded.row_numbers:
            errors.append(Problem(Message("file.table_twice", name=sheet.name), CellRef(table.key)))
        else:
            header, body = sheet.rows[top], sheet.rows[top + 1 :]
            reader = _grid_rows if _is_distance_grid(table, header) else _listed_rows
            numbered = list(reader(table, header, body, errors))
            loaded.project = loaded.project.with_rows(table.key, [row for _, row in numbered])
            loaded.row_numbers[table.key] = [top + 2 + offset for offset, _ in numbered]
    if errors:
        raise UnreadableCells(loaded, errors)
    return loaded


def written_tables(project: Project) -> Iterator[tuple[Table, list[Field], list[list[tuple[Field, Any]]]]]:
    """Each filled table with its columns and rows; a cell comes with the field that types it."""
    for table in TABLES.values():
        rows = project.rows(table.key)
        if rows and table.keyed:
            pairs = [(row.get("key"), row.get("value")) for row in rows]
            yield table, [KEY, VALUE], [[(KEY, key), (table.field(key or ""), value)] for key, value in pairs]
        elif rows:
            columns = project.columns(table.key)
            yield table, columns, [[(column, row.get(column.key)) for column in columns] for row in rows]


def _listed_rows(
    table: Table, header: Sequence[Any], body: Sequence[Sequence[Any]], errors: list[Problem]
) -> Iterator[tuple[int, Row]]:
    width = max(map(len, [header, *body]))
    columns = _columns(table, [*header, *[None] * (width - len(header))], errors)
    for position, cells in enumerate(body):
        raw = {column.key: cell for column, cell in zip(columns, cells, strict=False) if _text(cell)}
        if table.keyed:
            yield position, _keyed_row(table, raw, position, errors)
        else:
            values = {c.key: _value(c, raw[c.key], table, position, errors) for c in columns if c.key in raw}
            yield position, values


def _columns(table: Table, header: Sequence[Any], errors: list[Problem]) -> list[Field]:
    known = _KEYED_COLUMNS if table.keyed else table
    columns: dict[str, Field] = {}
    for number, heading in enumerate(map(_text, header), 1):
        column = known.find(heading) or known.field(heading or f"({number})")
        if column.key in columns:
            errors.append(Problem(Message("file.column_twice", name=heading), CellRef(table.key, None, column.key)))
            column = known.field(f"{heading} ({number})")
        columns[column.key] = column
    if table.keyed and not {"key", "value"} <= columns.keys():
        errors.append(Problem(Message("file.needs_key_value"), CellRef(table.key)))
    return list(columns.values())


def _keyed_row(table: Table, raw: dict[str, Any], position: int, errors: list[Problem]) -> Row:
    name = _text(raw.get("key"))
    declared = table.find(name) or table.field(name)
    if stray := [_text(cell) for key, cell in raw.items() if re.fullmatch(r"\([0-9]+\)", key)]:
        # `fuel_price,60,42` would otherwise be read as 60.
        errors.append(Problem(Message("file.stray_value", text=stray[0]), CellRef(table.key, position, declared.key)))
    row = {key: _text(cell) for key, cell in raw.items()}
    if name:
        row["key"] = declared.key
    if "value" in raw:
        row["value"] = _value(declared, raw["value"], table, position, errors)
    return row


def _is_distance_grid(table: Table, header: Sequence[Any]) -> bool:
    headings = {fold_heading(_text(cell)) for cell in header[1:]}
    return table.key == "distances" and not any(headings & table.by_key[key].headings for key in ("from", "to", "km"))


def _is_large_grid(table: Table, sheet: Sheet, top: int) -> bool:
    large = len(sheet.rows[top]) * (len(sheet.rows) - top) > MOST_CELLS_AS_ROWS
    return sheet.name == GRID_SHEET or (large and _is_distance_grid(table, sheet.rows[top]))


def _block(header: Sequence[Any], body: Sequence[Sequence[Any]], errors: list[Problem]) -> DistanceGrid | None:
    destinations = [_text(cell) for cell in header[1:]]
    while destinations and not destinations[-1]:
        destinations.pop()
    origins, lines = [], []
    for cells in (cells for cells in body if any(map(_text, cells))):
        origins.append(_text(cells[0]))
        try:
            lines.append(packed_line(cells[1:], len(destinations)))
        except ValueError:
            for index, cell in enumerate(cells[1:]):
                try:
                    packed_line([cell], int(index < len(destinations)))
                except ValueError:
                    values = {
                        "text": _text(cell),
                        "origin": origins[-1],
                        "destination": [*destinations[index : index + 1], "?"][0],
                    }
                    errors.append(Problem(Message("file.bad_grid_cell", **values), CellRef("distances")))
                    return None
    for names in (origins, destinations):
        if not all(names) or len(set(map(fold, names))) < len(names) or not names:
            errors.append(Problem(Message("file.bad_grid_names"), CellRef("distances")))
            return None
    return DistanceGrid(tuple(origins), tuple(destinations), b"".join(lines))


def _grid_rows(
    table: Table, header: Sequence[Any], body: Sequence[Sequence[Any]], errors: list[Problem]
) -> Iterator[tuple[int, Row]]:
    destinations = [_text(cell) for cell in header[1:]]
    position = 0
    for offset, cells in enumerate(body):
        origin = _text(cells[0]) if cells else ""
        for index, cell in enumerate(cells[1:]):
            destination = destinations[index] if index < len(destinations) else ""
            if _text(cell) and (not origin or fold(origin) != fold(destination)):
                km = _value(table.by_key["km"], cell, table, position, errors)
                yield offset, {k: v for k, v in (("from", origin), ("to", destination), ("km", km)) if v != ""}
                position += 1


def _value(column: Field, cell: Any, table: Table, position: int, errors: list[Problem]) -> Any:
    if isinstance(cell, Message):
        errors.append(Problem(cell, CellRef(table.key, position, column.key)))
        return Unreadable("?")
    if re.fullmatch(r"\([0-9]+\)", column.key) and not table.keyed:
        # A decimal comma in a CSV file shifts every later value one column along.
        errors.append(Problem(Message("file.stray_value", text=_text(cell)), CellRef(table.key, position, column.key)))
    return parse(column, _text(cell))


def _text(cell: Any) -> str:
    """A spreadsheet's value in the clean spelling."""
    if isinstance(cell, str):
        return cell.strip()
    if isinstance(cell, Message):
        return "?"
    if isinstance(cell, datetime):
        return cell.date().isoformat() if cell.time() == time() else cell.isoformat(" ")
    if isinstance(cell, time):
        return spell_time(cell.hour * 60 + cell.minute + (cell.second + cell.microsecond / 1e6) / 60)
    if isinstance(cell, timedelta):
        return spell_time(cell.total_seconds() / 60)
    return cell.isoformat() if isinstance(cell, date) else spell(VALUE, cell)
