"""A plan's report as an Excel workbook."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from datetime import date, timedelta
from pathlib import Path
from typing import Any

from openpyxl.styles import Alignment, Border, Font, Side
from openpyxl.utils import get_column_letter

from engine.exchange import excel
from engine.plans.report import Column, Figure, Report, ResultTable, Style, Styled
from engine.text.messages import Message
from engine.text.voice import Voice

FORMATS = {
    Style.WHOLE: "#,##0",
    Style.MONEY: "#,##0.00",
    Style.RATE: "#,##0.00##",
    Style.PERCENT: "0%",
    Style.SHARE: "0.0%",
    Style.YIELD: "0.00%",
    Style.TIME: "[hh]:mm",
}
SUMMARY_WIDTHS = (34, 22, 44)


def write_report(report: Report, status: Message, remarks: Sequence[Message], path: Path, voice: Voice) -> None:
    """`remarks` are the rules that the plan breaks, and anything else its reader must know."""
    workbook = excel.new_workbook()
    _write_summary(workbook, report, status, remarks, voice)
    for sheet in report.sheets:
        if isinstance(sheet, ResultTable):
            write_table(workbook, sheet, voice)
        else:
            sheet(workbook, voice)
    excel.save_workbook(workbook, path)


def _write_summary(workbook: Any, report: Report, status: Message, remarks: Sequence[Message], voice: Voice) -> None:
    sheet = excel.add_sheet(workbook, voice("table.summary"), voice, landscape=False)
    excel.set_widths(sheet, SUMMARY_WIDTHS)
    sheet.sheet_view.showGridLines = False
    excel.put(sheet, 1, 1, voice.say(report.title)).font = Font(name="Calibri", size=14, bold=True)
    excel.put(sheet, 2, 1, " · ".join(filter(None, (report.office, voice.say(status)))))
    row = put_figures(sheet, 4, report.figures, voice)
    for heading, sentences in (("table.remarks", remarks), ("table.advice", report.advice)):
        if sentences:
            excel.put(sheet, row + 1, 1, voice(heading)).font = excel.BOLD
            row += 2
        for sentence in sentences:
            put_paragraph(sheet, row, voice.say(sentence), SUMMARY_WIDTHS)
            row += 1


def put_figures(sheet: Any, row: int, figures: Sequence[Figure], voice: Voice) -> int:
    """Returns the next free row."""
    for number, figure in enumerate(figures, row):
        excel.put(sheet, number, 1, voice.say(figure.label))
        cell = put_value(sheet, number, 2, figure.value, Column("", "", figure.style), voice)
        cell.font, cell.alignment = excel.BOLD, Alignment(horizontal="right")
        if figure.style is Style.MONEY:
            before, after = (affix.replace('"', "") for affix in voice.money_affixes)
            cell.number_format = (f'"{before}"' if before else "") + "#,##0.00" + (f'"{after}"' if after else "")
    return row + len(figures)


def write_table(workbook: Any, table: ResultTable, voice: Voice) -> None:
    sheet = excel.add_sheet(workbook, voice.say(table.title), voice, landscape=len(table.columns) > 5)
    headings = [voice.say(column.label) for column in table.columns]
    excel.put_header(sheet, 1, headings, [column.style.numeric for column in table.columns])
    totals = table.totals()
    rows: list[Mapping[str, Any]] = [*table.rows, *([totals] if totals else [])]
    widths = [len(heading) + 5.0 for heading in headings]
    for number, row in enumerate(rows, 2):
        for index, column in enumerate(table.columns):
            value = row.get(column.key)
            cell = put_value(sheet, number, index + 1, value, column, voice)
            widths[index] = max(widths[index], (length := len(column.text(value, voice))) + 3)
            if length > excel.WIDEST_COLUMN:
                cell.alignment = Alignment(wrap_text=True, vertical="top", indent=1, horizontal="left")
                height = excel.height_for(cell.value)
                sheet.row_dimensions[number].height = max(sheet.row_dimensions[number].height or 0, height)
            if row is totals:
                cell.font, cell.border = excel.BOLD, Border(top=Side(style="thin"))
            elif row.get("strong"):
                cell.font = excel.BOLD
    excel.set_widths(sheet, widths)
    for index, column in enumerate(table.columns, 1):
        sheet.column_dimensions[get_column_letter(index)].hidden = bool(table.rows) and not table.has_values(column)
    if table.rows:
        sheet.auto_filter.ref = f"A1:{get_column_letter(len(headings))}{len(table.rows) + 1}"
    for number, note in enumerate(table.notes, len(rows) + 3):
        put_paragraph(sheet, number, voice.say(note), widths)


def put_value(sheet: Any, row: int, index: int, value: Any, column: Column, voice: Voice) -> Any:
    if isinstance(value, Styled):
        value, column = value.value, replace(column, style=value.style)
    if isinstance(value, date):
        cell = excel.put(sheet, row, index, value, excel.date_format(voice))
    elif isinstance(value, bool) or not isinstance(value, int | float):
        cell = excel.put(sheet, row, index, column.text(value, voice) or None)
    elif column.style is Style.TIME:  # rounded up, as on screen: Excel would round down
        cell = excel.put(sheet, row, index, timedelta(minutes=math.ceil(value - 1e-6)), FORMATS[Style.TIME])
    else:
        general = "#,##0" if float(round(value, 2)).is_integer() else "#,##0.00"
        cell = excel.put(sheet, row, index, value, FORMATS.get(column.style, general))
    side = "right" if column.style.numeric else "left"
    cell.alignment = Alignment(horizontal=side, indent=excel.indent(index, side))
    return cell


def put_paragraph(sheet: Any, row: int, text: str, widths: Sequence[float]) -> None:
    excel.put(sheet, row, 1, text).alignment = Alignment(wrap_text=True, vertical="top")
    sheet.merge_cells(start_row=row, end_row=row, start_column=1, end_column=len(widths))
    # Excel does not fit the height of merged cells by itself.
    sheet.row_dimensions[row].height = excel.LINE_POINTS * (len(text) // int(sum(widths)) + 1) + 2
