"""Lays out a sheet that lists its rows under headings."""

from collections.abc import Container, Sequence
from itertools import islice

from engine.exchange.reading import margins
from engine.exchange.reading.choices import NO_HEADER, SheetChoice
from engine.exchange.reading.columns import Column, Layout
from engine.exchange.reading.headings import is_figure, loose, match
from engine.exchange.reading.matching import assign
from engine.exchange.reading.numbers import amount
from engine.exchange.reading.unit_hints import note_units
from engine.exchange.reading.units import known_unit
from engine.exchange.sheets import Origin, Sheet, cell_text
from engine.project.fields import NUMERIC, Table
from engine.text.messages import Message

# How many filled rows may stand above the headings.
MOST_TITLES = 30


def top_rows(sheet: Sheet) -> list[tuple[int, list[str]]]:
    texts = ((line, [cell_text(cell) for cell in row]) for line, row in enumerate(sheet.rows))
    return list(islice(((line, row) for line, row in texts if any(row)), MOST_TITLES))


def find_header(table: Table, rows: Sequence[tuple[int, list[str]]]) -> tuple[int, set[str]]:
    """The row that names the most fields, and their keys."""
    best, keys, most = NO_HEADER, set[str](), (0, False, 0)
    for line, texts in rows:
        found = {heading.field.key: heading.rank for text in texts[:300] if text and (heading := match(table, text))}
        # A depot called Planta is no heading, where another row says Nombre.
        merit = len(found), 0 in found.values(), sum(map(bool, texts))
        if found and merit > most and (len(found) > 1 or not any(map(amount, texts))):
            best, keys, most = line, set(found), merit
    return best, keys


def lay_out_list(sheet: Sheet, table: Table, choice: SheetChoice) -> Layout:
    width = max(map(len, sheet.rows))
    texts = [[*map(cell_text, row), *[""] * (width - len(row))] for row in sheet.rows]
    header = find_header(table, top_rows(sheet))[0] if choice.header is None else min(choice.header, len(texts) - 1)
    layout = Layout(sheet, table, header, is_list=True)
    headings, first = _headings(table, texts, header, sheet.merged) if header != NO_HEADER else ([""] * width, 0)
    for line in range(header):
        if sum(map(bool, texts[line])) > 2 and texts[line] != headings:
            layout.leave_out(line, " ".join(filter(None, texts[line])))
    layout.lines = _body(layout, texts, first)
    body = [[texts[line][index] for line in layout.lines] for index in range(width)]
    for index, (field, unit) in assign(layout, headings, body, choice).items():
        cells = [row[index] if index < len(row := sheet.rows[line]) else "" for line in layout.lines]
        layout.columns.append(Column(field, cells, headings[index], unit, index))
        if field.type in NUMERIC and any((line, index) in sheet.merged for line in layout.lines):
            layout.warn(Message("import.merged_figures"), field.key)
    note_units(layout, [*(text for row in texts[: max(header, 0)] for text in row if text), sheet.name])
    if header != NO_HEADER and sheet.origin is not Origin.BOOK:
        _refuse_shifted_rows(layout, texts, headings, choice)
    return layout


def _headings(
    table: Table, texts: list[list[str]], header: int, merged: Container[tuple[int, int]]
) -> tuple[list[str], int]:
    """With those of the rows above and below where they are in two rows, and where the data begins."""
    own, below = texts[header], texts[header + 1] if header + 1 < len(texts) else []
    if any((header, index) in merged for index in range(len(own))):  # it is the lower of two rows
        return _headings(table, texts, header - 1, merged)
    if header and sum(map(bool, above := texts[header - 1])) > 1:
        own = [text or (upper if match(table, upper) else "") for text, upper in zip(own, above, strict=True)]
    joined, group, unexplained = [], "", False
    for upper, lower in zip(own, below, strict=False):
        group, unit = upper or group, lower.strip("()[]")
        found = match(table, group)
        if lower in ("", upper):
            joined.append(upper)
        elif found and is_figure(found.field) and known_unit(unit):
            joined.append(f"{group} ({unit})")
        else:
            names = (f"{group} {lower}", lower) if not found or not upper or " " in found.field.key else ()
            known = next((name for name in names if match(table, name)), None)
            joined.append(known or f"{group} {lower}")
            unexplained |= known is None
    is_second_row = any((header + 1, index) in merged for index in range(len(own))) or (
        not unexplained and (joined != own or sum(map(bool, below)) > 1)
    )
    return (joined, header + 2) if is_second_row else (own, header + 1)


def _body(layout: Layout, texts: list[list[str]], first: int) -> list[int]:
    header = texts[layout.header] if layout.header != NO_HEADER else []
    lines, words = [], set(filter(None, header))
    for line in (line for line in range(first, len(texts)) if any(texts[line])):
        suspect = words and (not any(texts[line - 1]) or not words.isdisjoint(texts[line]))
        if suspect and list(map(loose, texts[line])) == list(map(loose, header)):
            continue
        if suspect and _is_heading_row(layout.table, texts[line]):
            layout.refuse(Message("import.other_headings", row=str(line + 1)))
        lines.append(line)
    left_out = margins.totals_and_notes(texts, lines)
    for line in sorted(left_out):
        layout.leave_out(line, " ".join(filter(None, texts[line])))
    return [line for line in lines if line not in left_out]


def _is_heading_row(table: Table, texts: list[str]) -> bool:
    named = {found.field.key for text in texts if text and (found := match(table, text))}
    return len(named) > 1 and 2 * len(named) >= sum(map(bool, texts)) and not any(map(amount, texts))


def _refuse_shifted_rows(layout: Layout, texts: list[list[str]], headings: list[str], choice: SheetChoice) -> None:
    """A separator inside a value, such as a decimal comma, moves every later value one column along."""
    rows, last = layout.sheet.rows, max(index for index, heading in enumerate([*headings, ""]) if heading or not index)
    written = len(rows[layout.header])
    uneven = layout.sheet.origin is Origin.COMMAS and any(len(rows[line]) == written for line in layout.lines)
    for row, line in enumerate(layout.lines):
        strays = [
            index for index in range(last + 1, len(headings)) if texts[line][index] and index not in choice.columns
        ]
        if strays:
            layout.refuse(Message("file.stray_value", text=texts[line][strays[0]]), row, f"({strays[0] + 1})")
        elif uneven and len(rows[line]) > written and not any(texts[line][written:]):
            layout.refuse(Message("import.long_row"), row)
