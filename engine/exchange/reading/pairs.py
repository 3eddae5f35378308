"""Lays out settings and costs: a name and a value in each row, or in each column."""

from itertools import zip_longest

from engine.exchange.reading.choices import NO_HEADER
from engine.exchange.reading.columns import Column, Layout
from engine.exchange.reading.headings import loose, match
from engine.exchange.reading.unit_hints import UNIT_HEADINGS
from engine.exchange.sheets import Origin, Sheet, cell_text
from engine.project.fields import Table
from engine.text.messages import Message

VALUE_HEADINGS = frozenset(map(loose, ("value", "valor", "importe", "monto", "amount", "dato")))
REMARK_HEADINGS = frozenset(map(loose, ("help", "ayuda", "descripción", "description", "notas", "notes", "n", "item")))
MOST_LOOKED_AT = 300


def lay_out_pairs(sheet: Sheet, table: Table) -> Layout:
    layout, rows = Layout(sheet, table), list(sheet.rows)
    known = [[bool(match(table, cell_text(cell))) for cell in row[:MOST_LOOKED_AT]] for row in rows[:MOST_LOOKED_AT]]
    down = [sum(column) for column in zip_longest(*known, fillvalue=False)]
    across = max(map(sum, known)) > max(1, *down)
    if across:
        rows, down = list(zip_longest(*rows, fillvalue="")), list(map(sum, known))
    width = max(map(len, rows)) + 1
    texts = [[*map(cell_text, row), *[""] * (width - len(row))] for row in rows]
    header = next(
        (
            line
            for line, row in enumerate(texts[:30])
            if VALUE_HEADINGS & set(map(loose, row)) and sum(map(bool, row)) > 1
        ),
        NO_HEADER,
    )
    if header == NO_HEADER and not any(down):
        layout.refuse(Message("file.needs_key_value"))
        return layout
    headings = list(map(loose, texts[header])) if header != NO_HEADER else [""] * width
    unit = next((index for index, heading in enumerate(headings) if heading in UNIT_HEADINGS), None)
    value = next((index for index, heading in enumerate(headings) if heading in VALUE_HEADINGS), None)
    key = max(
        (i for i in range(len(down)) if i not in (value, unit)), key=lambda i: (down[i], bool(headings[i])), default=0
    )
    if value is None:
        value = next((index for index in range(key + 1, width) if any(row[index] for row in texts)), key + 1)
    layout.header = NO_HEADER if across else header
    for line in range(header + 1, len(rows)):
        name, found = texts[line][key], match(table, texts[line][key])
        if not (name and texts[line][value]):
            if not found and any(texts[line]):
                layout.leave_out(line, " ".join(filter(None, texts[line])))
            continue
        field, row = found.field if found else table.field(name), len(layout.lines)
        written = (unit is not None and texts[line][unit]) or (found.unit if found else "")
        shown = sheet.units.get((value, line) if across else (line, value))
        layout.columns.append(
            Column(field, [rows[line][value]], name, written, first=row, units={row: shown} if shown else {})
        )
        layout.lines.append(value if across else line)
        for index, text in enumerate(texts[line]):
            if text and index > value and index != unit and headings[index] not in REMARK_HEADINGS:
                if sheet.origin is Origin.BOOK or headings[index]:
                    layout.warn(Message("import.remark_left_out", text=text[:60]), field.key)
                else:  # `fuel_price,60,42` would otherwise be read as 60
                    layout.refuse(Message("file.stray_value", text=text), row, field.key)
    return layout
