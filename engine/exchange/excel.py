"""Writes worksheets: typed cells, headers, widths and print set-up."""

import io
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.utils import get_column_letter

from engine.project.disk import write_atomically
from engine.text.voice import Voice

BOLD = Font(name="Calibri", size=11, bold=True)
HEADER_FILL = PatternFill("solid", fgColor="DDE5EE")
HAIRLINE = Side(style="thin", color="B0B0B0")
WIDEST_COLUMN = 60
LINE_POINTS = 15


def new_workbook() -> Any:
    workbook = Workbook()
    workbook.remove(workbook.active)
    workbook.properties.creator = "Rumbo"
    return workbook


def add_sheet(workbook: Any, title: str, voice: Voice, *, landscape: bool = True) -> Any:
    name = re.sub(r"[\\/*?:\[\]\x00-\x1f]", " ", title)[:28].strip(" '")  # what Excel allows, with room for a number
    sheet = workbook.create_sheet(name or "-")
    sheet.page_setup.orientation = "landscape" if landscape else "portrait"
    sheet.page_setup.paperSize = sheet.PAPERSIZE_LETTER if voice.region.uses_letter_paper else sheet.PAPERSIZE_A4
    sheet.page_setup.fitToHeight = 0
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_margins.left = sheet.page_margins.right = 0.4
    sheet.oddHeader.left.text = "&A"
    sheet.oddFooter.right.text = "&P / &N"
    return sheet


def put(sheet: Any, row: int, column: int, value: Any, number_format: str | None = None) -> Any:
    """Writes one cell. Text stays text, even when it looks like a formula or a number."""
    cell = sheet.cell(row, column)
    if isinstance(value, str):
        cell.value = ILLEGAL_CHARACTERS_RE.sub(" ", value)
        cell.data_type = "s"
        cell.quotePrefix = value.startswith(("=", "+", "-", "@"))
    else:
        cell.value = value
        if number_format:
            cell.number_format = number_format
    return cell


def put_header(sheet: Any, row: int, headings: Sequence[str], right: Sequence[bool] = ()) -> None:
    """A heading row that stays in view and repeats on every printed page."""
    for index, heading in enumerate(headings):
        cell = put(sheet, row, index + 1, heading)
        cell.font, cell.fill, cell.border = BOLD, HEADER_FILL, Border(bottom=HAIRLINE)
        side = "right" if index < len(right) and right[index] else "left"
        cell.alignment = Alignment(horizontal=side, vertical="center", wrap_text=True, indent=indent(index + 1, side))
    sheet.freeze_panes = f"A{row + 1}"
    sheet.print_title_rows = f"{row}:{row}"


def indent(column: int, side: str) -> int:
    """Keeps text apart from a number in the column before."""
    return int(side == "left" and column > 1)


def set_widths(sheet: Any, widths: Sequence[float]) -> None:
    for index, width in enumerate(widths, 1):
        sheet.column_dimensions[get_column_letter(index)].width = min(width, WIDEST_COLUMN)


def height_for(text: str) -> float:
    """Of a row in which this text wraps in the widest column."""
    return LINE_POINTS * (len(text) // (WIDEST_COLUMN - 8) + 1)


def date_format(voice: Voice) -> str:
    return {"dmy": "dd/mm/yyyy", "mdy": "mm/dd/yyyy"}.get(voice.region.date_order, "yyyy-mm-dd")


def save_workbook(workbook: Any, path: Path) -> None:
    content = io.BytesIO()
    workbook.save(content)
    write_atomically(path, content.getvalue())
