"""Decides which table each sheet holds."""

from collections.abc import Sequence

from engine.exchange.reading.choices import LEAVE_OUT, Choices
from engine.exchange.reading.headings import COORDINATES, SHEET_TABLES, is_instructions, loose, match, table_named
from engine.exchange.reading.lists import find_header, top_rows
from engine.exchange.reading.matching import INDEX_HEADINGS
from engine.exchange.sheets import GRID_SHEET, Sheet
from engine.project.fields import Table
from engine.text.messages import CellRef, Message, Problem

# How a sheet's table is known. A table takes only the sheets known in the surest way.
CHOSEN, NAMED, PARTLY_NAMED, BY_HEADINGS = range(4)
# The columns that tell a record from any other list.
TELLING = {
    "actuals": {"gate_in", "gate_out"},
    "ratings": {"rating"},
    "paired_costs": {"before", "after"},
    "cash_flows": {"pessimistic", "optimistic"},
}


def sort_sheets(sheets: Sequence[Sheet], choices: Choices, problems: list[Problem]) -> list[tuple[Sheet, Table]]:
    found: list[tuple[Sheet, Table, int]] = []
    for sheet in sheets:
        chosen = choices.sheets[sheet.name].table if sheet.name in choices.sheets else None
        if chosen == LEAVE_OUT or not top_rows(sheet):
            continue
        if chosen in SHEET_TABLES:
            found.append((sheet, SHEET_TABLES[chosen], CHOSEN))
        elif is_instructions(sheet.name) and not table_named(sheet.name):
            continue
        elif not sheet.hidden and (guess := _guess(sheet)):
            if not guess[0].record or choices.records is None or guess[0].key in choices.records:
                found.append((sheet, *guess))
        else:
            code = "import.hidden_sheet" if sheet.hidden else "file.unknown_sheet"
            problems.append(Problem(Message(code, name=sheet.name), blocking=False))
    kept = []
    for sheet, table, how in found:
        rivals = [
            (other, way)
            for other, same, way in found
            if same is table and GRID_SHEET not in (other.name, sheet.name) and way != CHOSEN
        ]
        if how != CHOSEN and any(way < how for _, way in rivals):
            problems.append(Problem(Message("import.second_sheet", name=sheet.name, table=table.label), blocking=False))
            continue
        if (
            how != CHOSEN
            and table is not COORDINATES
            and next((other for other, way in rivals if way == how), sheet) is not sheet
        ):
            problems.append(Problem(Message("file.table_twice", name=sheet.name), CellRef(table.key)))
        kept.append((sheet, table))
    return kept


def _guess(sheet: Sheet) -> tuple[Table, int] | None:
    named, rows = table_named(sheet.name), top_rows(sheet)
    if named and named[0].record and not _holds_record(named[0], rows, named=named[1]):
        named = table_named(sheet.name, records=False)
    if named and named[1]:
        return named[0], NAMED
    if named and "coordena" in sheet.name.lower():
        return COORDINATES, PARTLY_NAMED
    if named:
        return named[0], PARTLY_NAMED
    scores = {}
    for table in SHEET_TABLES.values():
        if table.decisions or table.record or table.key == "forecast_overrides":
            continue
        if table.keyed:
            keys = {found.field.key for _, texts in rows for text in texts[:2] if (found := match(table, text))}
            keys = keys if len(keys) > len(rows) / 2 else set()
        else:
            keys = find_header(table, rows)[1]
        if len(keys) > 1 and all(field.key in keys for field in table.fields if field.required):
            scores[table] = len(keys)
    best = [table for table, score in scores.items() if score == max(scores.values())]
    if COORDINATES in best:  # only names and positions, which would fit any table of places
        return COORDINATES, BY_HEADINGS
    if not best:
        telling = (SHEET_TABLES[key] for key, own in TELLING.items() if own <= find_header(SHEET_TABLES[key], rows)[1])
        best = [table for table in telling if _holds_record(table, rows)]
    if not best and _holds_numbered_orders(rows):
        best = [SHEET_TABLES["orders"]]
    return (best[0], BY_HEADINGS) if len(best) == 1 else None


def _holds_numbered_orders(rows: Sequence[tuple[int, list[str]]]) -> bool:
    """Under a bare `Nro.`, which alone could head any list."""
    line, keys = find_header(SHEET_TABLES["orders"], rows)
    first = next(filter(None, dict(rows).get(line, ())), "")
    return {"customer", "quantity"} <= keys and loose(first) in INDEX_HEADINGS


def _holds_record(table: Table, rows: Sequence[tuple[int, list[str]]], *, named: bool = False) -> bool:
    """Offices have sheets of their own under the names of the records, so the name alone is not enough."""
    if named or table.keyed:
        return any(match(table, text) for _, texts in rows for text in texts[:50] if text)
    keys = find_header(table, rows)[1]
    return len(keys) > 1 and all(field.key in keys for field in table.fields if field.required)
