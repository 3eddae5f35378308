"""A workbook with one sheet for each table."""

import io
import warnings
from datetime import date, timedelta
from pathlib import Path
from typing import Any

from openpyxl import load_workbook

from engine.exchange import excel
from engine.exchange.sheets import GRID_SHEET, Sheet, written_tables
from engine.project.cells import Unreadable, spell
from engine.project.disk import explained
from engine.project.fields import NUMERIC, Field, Type
from engine.project.project import Project
from engine.text.messages import Message, Refusal
from engine.text.voice import Voice


def read_workbook(path: Path) -> list[Sheet]:
    with explained(path):
        raw = path.read_bytes()
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            # Only the second reading tells a formula with no saved value from a blank cell.
            values, formulas = (load_workbook(io.BytesIO(raw), read_only=True, data_only=d) for d in (True, False))
            return [_read_sheet(sheet, formulas[sheet.title]) for sheet in values.worksheets]
    except Exception as error:  # openpyxl raises nearly anything on a damaged file
        raise Refusal(Message("file.not_workbook", path=str(path))) from error


def write_workbook(project: Project, path: Path, voice: Voice) -> None:
    workbook = excel.new_workbook()
    for table, columns, rows in written_tables(project):
        sheet = excel.add_sheet(workbook, table.key, voice)
        excel.put_header(sheet, 1, [column.key for column in columns], [column.type in NUMERIC for column in columns])
        widths = [len(column.key) for column in columns]
        for number, row in enumerate(rows, 2):
            for index, (field, value) in enumerate(row):
                if value is not None:
                    excel.put(sheet, number, index + 1, *_native(field, value, voice))
                    widths[index] = max(widths[index], len(spell(field, value)))
        excel.set_widths(sheet, [width + 3 for width in widths])
    if grid := project.grid:
        sheet = excel.add_sheet(workbook, GRID_SHEET, voice)
        excel.put_header(sheet, 1, ["km", *grid.destinations])
        for number, (origin, line) in enumerate(zip(grid.origins, grid.lines(), strict=True), 2):
            sheet.append([None, *line])
            excel.put(sheet, number, 1, origin)
    if not workbook.worksheets:
        excel.put_header(excel.add_sheet(workbook, "settings", voice), 1, ["key", "value"])
    excel.save_workbook(workbook, path)


def _read_sheet(values: Any, formulas: Any) -> Sheet:
    # The size a file declares for itself is often wrong, and would cut rows off.
    values.reset_dimensions()
    formulas.reset_dimensions()
    rows = zip(values.iter_rows(), formulas.iter_rows(), strict=True)
    return Sheet(values.title, [[_read_cell(*pair) for pair in zip(*row, strict=True)] for row in rows])


def _read_cell(cell: Any, written: Any) -> Any:
    if cell.data_type == "e":
        return Message("file.error_cell", text=cell.value)
    if cell.value is None and written.data_type == "f" and cell.data_type != "str":
        return Message("file.formula_without_value")
    return cell.value


def _native(field: Field, value: Any, voice: Voice) -> tuple[Any, str | None]:
    if isinstance(value, date):
        return value, excel.date_format(voice)
    if field.type in NUMERIC and not isinstance(value, Unreadable):
        # openpyxl writes 16 digits; the rare number that needs 17 goes as text so that it comes back the same.
        return (value if float(f"{value:.16g}") == value else spell(field, value)), None
    if field.type is Type.TIME and not isinstance(value, Unreadable):
        return timedelta(minutes=value), "[hh]:mm:ss" if value % 1 else "[hh]:mm"
    return spell(field, value), None
