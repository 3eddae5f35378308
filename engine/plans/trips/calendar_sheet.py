"""The calendar as a worksheet."""

from datetime import date
from itertools import groupby
from typing import Any

from openpyxl.styles import Alignment, Border, Font, PatternFill, Side

from engine.exchange import excel
from engine.plans.trips.board import Board, BoardRow
from engine.plans.trips.period import days_between
from engine.text.voice import Voice

HEADER_ROWS = 3
CENTRED = Alignment(horizontal="center", vertical="center", shrink_to_fit=True)
GRID = Border(*[excel.HAIRLINE] * 4)
BOX = Border(*[Side(style="thin")] * 4)
DAY_OFF = PatternFill("solid", fgColor="E4E4E4")
ABSENT = PatternFill("solid", fgColor="C8C8C8")


def write_calendar(board: Board, workbook: Any, voice: Voice) -> None:
    sheet = excel.add_sheet(workbook, voice("table.calendar"), voice)
    days = board.period.days
    totals = len(days) + 2
    _write_header(sheet, board, voice)
    for number, row in enumerate(board.rows, HEADER_ROWS + 1):
        excel.put(sheet, number, 1, " · ".join(filter(None, (row.truck.name, row.truck.driver)))).border = GRID
        _write_row(sheet, number, board, row, voice)
        for offset, value in enumerate(board.tally(days, row)):
            excel.put(sheet, number, totals + offset, value, "#,##0").border = GRID
        sheet.row_dimensions[number].height = 18
    footer = HEADER_ROWS + len(board.rows) + 1
    excel.put(sheet, footer, 1, voice("board.week_trips")).font = excel.BOLD
    for week in board.weeks(days):
        cell = _span(sheet, footer, _column(board, week[0]), _column(board, week[-1]), board.tally(week).trips)
        cell.font = excel.BOLD
    for offset, value in enumerate(board.tally(days)):
        excel.put(sheet, footer, totals + offset, value, "#,##0").font = excel.BOLD
    notes = [voice.say(note) for note in board.day_notes(days)]
    notes += [f"{code}: {board.route(code)}" for code in board.inputs.circuits if _is_driven(board, code)]
    for number, note in enumerate(notes, footer + 2):
        excel.put(sheet, number, 1, note)
    names = max(len(row.truck.name) + len(row.truck.driver) + 5 for row in board.rows)
    excel.set_widths(sheet, [max(18, names), *[4.6] * len(days), 7, 10])
    sheet.freeze_panes = f"B{HEADER_ROWS + 1}"
    sheet.print_title_rows = f"1:{HEADER_ROWS}"
    sheet.sheet_view.showGridLines = False


def _is_driven(board: Board, code: str) -> bool:
    return any(trip.circuit == code for trip in board.calendar)


def _write_header(sheet: Any, board: Board, voice: Voice) -> None:
    days = board.period.days
    cells = [excel.put(sheet, 3, 1, voice("column.truck"))]
    for week in board.weeks(days):
        label = voice.date_as(week[0], "short")
        cells.append(_span(sheet, 1, _column(board, week[0]), _column(board, week[-1]), label))
    for day in days:
        cells.append(excel.put(sheet, 2, _column(board, day), voice.date_as(day, "weekday")))
        cells.append(excel.put(sheet, 3, _column(board, day), day, "d"))
    cells += [excel.put(sheet, 3, len(days) + 2 + i, voice(f"column.{key}")) for i, key in enumerate(("trips", "km"))]
    for cell in cells:
        cell.font, cell.fill, cell.alignment, cell.border = excel.BOLD, excel.HEADER_FILL, CENTRED, GRID


def _write_row(sheet: Any, number: int, board: Board, row: BoardRow, voice: Voice) -> None:
    period = board.period
    # Each day's occupants. Days in a row with the same ones are merged, so overlapping trips lose nothing.
    occupants: dict[date, list[tuple[object, str, str]]] = {day: [] for day in period.days}
    for bar in row.bars:
        label = ("! " if bar.faults else "") + bar.trip.circuit
        for day in days_between(max(bar.trip.start, period.first), min(bar.end, period.last)):
            occupants[day].append((id(bar), label, bar.colour))
    for absence in row.absences(period.first, period.last):
        for day in days_between(absence.first, absence.last):
            occupants[day].append((absence, absence.reason or voice("board.absent"), ""))
    for here, group in groupby(period.days, occupants.__getitem__):
        days = list(group)
        if not here:
            for day in days:
                cell = sheet.cell(number, _column(board, day))
                cell.border = GRID
                if not period.is_open(day) or day in period.holidays:
                    cell.fill = DAY_OFF
            continue
        label = " / ".join(label for _, label, _ in here)
        cell = _span(sheet, number, _column(board, days[0]), _column(board, days[-1]), label)
        colour = here[0][2]
        cell.fill = PatternFill("solid", fgColor=colour[1:]) if colour else ABSENT
        cell.font = excel.BOLD if colour else Font(name="Calibri", size=11, italic=True)


def _column(board: Board, day: date) -> int:
    return board.period.index(day) + 2


def _span(sheet: Any, row: int, first: int, last: int, value: Any) -> Any:
    cell = excel.put(sheet, row, first, value)
    cell.alignment, cell.border = CENTRED, BOX
    if last > first:
        sheet.merge_cells(start_row=row, end_row=row, start_column=first, end_column=last)
    return cell
