"""A brief as an Excel workbook: one printed page, and then its lists and its working."""

from pathlib import Path
from typing import Any

from openpyxl.styles import Alignment, Border, Font

from engine.exchange import excel
from engine.exchange.report_workbook import put_figures, put_paragraph, put_value, write_table
from engine.plans.report import ResultTable
from engine.review.briefs import Brief
from engine.text.voice import Voice

WIDTHS = (36, 23, 23, 23, 16)


def write_brief(brief: Brief, path: Path, voice: Voice) -> None:
    workbook = excel.new_workbook()
    sheet = excel.add_sheet(workbook, voice("table.summary"), voice, landscape=False)
    sheet.page_setup.fitToHeight, sheet.sheet_view.showGridLines = 1, False
    excel.set_widths(sheet, WIDTHS)
    excel.put(sheet, 1, 1, voice.say(brief.title)).font = Font(name="Calibri", size=14, bold=True)
    excel.put(sheet, 2, 1, " · ".join(filter(None, map(voice.say, (brief.office, brief.subtitle, brief.footnote)))))
    row = put_figures(sheet, 4, brief.figures, voice)
    for warning in brief.warnings:
        put_paragraph(sheet, row, voice.say(warning), WIDTHS)
        row += 1
    for table in (*brief.left, *brief.right, *(table for table in brief.lists if not table.rows)):
        row = _put_block(sheet, row + 1, table, voice)
    for table in (*brief.lists, *brief.appendix):
        if table.rows:
            write_table(workbook, table, voice)
    excel.save_workbook(workbook, path)


def _put_block(sheet: Any, row: int, table: ResultTable, voice: Voice) -> int:
    """Returns the next free row."""
    excel.put(sheet, row, 1, voice.say(table.title)).font = Font(name="Calibri", size=12, bold=True)
    for index, column in enumerate((column for column in table.columns if table.has_values(column)), 1):
        heading = excel.put(sheet, row + 1, index, voice.say(column.label))
        heading.font, heading.fill, heading.border = excel.BOLD, excel.HEADER_FILL, Border(bottom=excel.HAIRLINE)
        side = "right" if column.style.numeric else "left"
        heading.alignment = Alignment(horizontal=side, wrap_text=True, indent=excel.indent(index, side))
        for number, line in enumerate(table.rows, row + 2):
            cell = put_value(sheet, number, index, line.get(column.key), column, voice)
            if line.get("strong"):
                cell.font = excel.BOLD
    row += 1 + (len(table.rows) + 1 if table.rows else 0)
    for number, note in enumerate(table.notes, row):
        put_paragraph(sheet, number, voice.say(note), WIDTHS)
    return row + len(table.notes)
