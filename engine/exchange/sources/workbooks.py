"""Workbooks of every kind, read with calamine."""

import io
from pathlib import Path
from typing import Any

from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

from engine.exchange.sheets import Origin, Sheet
from engine.exchange.sources.limits import check_size
from engine.exchange.sources.survey import Survey, survey
from engine.text.messages import Message, Refusal


def read_workbook(path: Path, raw: bytes) -> list[Sheet]:
    try:
        surveys = survey(path, raw)
        sizes = [(found.rows, found.rows * found.columns) for found in surveys.values()]
        check_size(path, max((rows for rows, _ in sizes), default=0), sum(cells for _, cells in sizes))
        with CalamineWorkbook.from_filelike(io.BytesIO(raw)) as book:
            return [
                _sheet(
                    book.get_sheet_by_name(about.name), surveys[about.name], about.visible != SheetVisibleEnum.Visible
                )
                for about in book.sheets_metadata
                if about.typ == SheetTypeEnum.WorkSheet
            ]
    except (Refusal, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a damaged file raises nearly anything, and a panic in Rust is no Exception
        raise Refusal(Message("file.not_workbook", path=str(path))) from error


def _sheet(source: Any, found: Survey, hidden: bool) -> Sheet:
    rows = source.to_python(skip_empty_area=False) if source.start else []
    for (row, column), fault in found.faults.items():
        rows += [[] for _ in range(row + 1 - len(rows))]
        rows[row] += [""] * (column + 1 - len(rows[row]))
        rows[row][column] = fault
    merged = set()
    for (top, left), (bottom, _) in [*(source.merged_cell_ranges or ()), *found.merged]:
        # A cell merged downwards speaks for each of its rows. One merged across is a title or a group's heading.
        for row in range(top + 1, min(bottom + 1, len(rows))):
            if left < min(len(rows[top]), len(rows[row])) and rows[row][left] == "":
                rows[row][left] = rows[top][left]
                merged.add((row, left))
    return Sheet(source.name, rows, Origin.BOOK, hidden, frozenset(merged), found.units)
