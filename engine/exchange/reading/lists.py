"""Lays out a sheet that lists its rows under headings."""

from collections.abc import Sequence
from itertools import islice

from engine.exchange.reading import margins
from engine.exchange.reading.choices import KEEP_AS_OWN, LEAVE_OUT, NO_HEADER, SheetChoice
from engine.exchange.reading.columns import Column, Layout
from engine.exchange.reading.coordinates import position
from engine.exchange.reading.dates import readings
from engine.exchange.reading.headings import POSITION, Heading, fields_of, is_figure, loose, match, unit_in
from engine.exchange.reading.numbers import amount
from engine.exchange.reading.units import known_unit
from engine.exchange.sheets import Origin, Sheet, cell_text
from engine.project.fields import NUMERIC, Field, Table, Type
from engine.text.messages import Message

# How many filled rows may stand above the headings.
MOST_TITLES = 30
INDEX_HEADINGS = frozenset(["", "n", "item", "index", "indice", "fila", "row", "unnamed 0"])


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
    headings, first = _headings(table, texts, header) if header != NO_HEADER else ([""] * width, 0)
    for line in range(header):
        if sum(map(bool, texts[line])) > 2 and texts[line] != headings:
            layout.leave_out(line, " ".join(filter(None, texts[line])))
    layout.lines = _body(layout, texts, first)
    body = [[texts[line][index] for line in layout.lines] for index in range(width)]
    for index, (field, unit) in _assign(layout, headings, body, choice).items():
        cells = [row[index] if index < len(row := sheet.rows[line]) else "" for line in layout.lines]
        layout.columns.append(Column(field, cells, headings[index], unit, index))
        if field.type in NUMERIC and any((line, index) in sheet.merged for line in layout.lines):
            layout.warn(Message("import.merged_figures"), field.key)
    if header != NO_HEADER and sheet.origin is not Origin.BOOK:
        _refuse_shifted_rows(layout, texts, headings, choice)
    return layout


def _headings(table: Table, texts: list[list[str]], header: int) -> tuple[list[str], int]:
    """With those of the rows above and below where they are in two rows, and where the data begins."""
    own, below = texts[header], texts[header + 1] if header + 1 < len(texts) else []
    if header and sum(map(bool, above := texts[header - 1])) > 1:
        own = [text or (upper if match(table, upper) else "") for text, upper in zip(own, above, strict=True)]
    joined, group = [], ""
    for upper, lower in zip(own, below, strict=False):
        group, found = upper or group, match(table, upper)
        if lower in ("", upper):
            joined.append(upper)
        elif found and is_figure(found.field) and known_unit(lower.strip("()[]")):
            joined.append(f"{upper} ({lower.strip('()[]')})")
        elif (not found or " " in found.field.key) and (
            known := next((t for t in (f"{group} {lower}", lower) if match(table, t)), None)
        ):
            joined.append(known)
        else:
            return own, header + 1
    repeated = any(below) and joined == own and sum(map(bool, below)) > 1
    return (joined, header + 2) if any(below) and (joined != own or repeated) else (own, header + 1)


def _body(layout: Layout, texts: list[list[str]], first: int) -> list[int]:
    header = texts[layout.header] if layout.header != NO_HEADER else None
    lines = [line for line in range(first, len(texts)) if any(texts[line]) and texts[line] != header]
    suspects = (
        line
        for line in lines
        if any(text[:1] in "TtSsGgPpAa" and margins.is_total_label(text) for text in texts[line][:4] if text)
    )
    left_out = {line for line in suspects if margins.is_total(texts[line])}
    lines = [line for line in lines if line not in left_out]
    last_of_several = max(
        (line for line in lines if sum(map(bool, texts[line])) > 1 and not margins.is_note(texts[line], apart=False)),
        default=-1,
    )
    gap = next(
        (line for line in range(last_of_several + 1, len(texts)) if line in left_out or not any(texts[line])),
        len(texts),
    )
    while len(lines) > 1 and margins.is_note(texts[lines[-1]], apart=0 <= last_of_several < gap < lines[-1]):
        left_out.add(lines.pop())
    if (
        len(lines) > 2
        and not all(texts[lines[-1]])
        and margins.adds_up(texts[lines[-1]], [texts[line] for line in lines[:-1]])
    ):
        left_out.add(lines.pop())
    for line in sorted(left_out):
        layout.leave_out(line, " ".join(filter(None, texts[line])))
    return lines


def _assign(
    layout: Layout, headings: list[str], body: list[list[str]], choice: SheetChoice
) -> dict[int, tuple[Field, str]]:
    """The field and unit of each column that is kept."""
    table, by_key = layout.table, {field.key: field for field in fields_of(layout.table)}
    matches = {index: found for index, text in enumerate(headings) if text and (found := match(table, text))}
    wanted = {i: _by_measure(table, found, matches) for i, found in matches.items() if i not in choice.columns}
    if layout.header == NO_HEADER and not choice.columns:
        wanted = _guessed(table, body)
    for index, key in choice.columns.items():
        if key in by_key and index < len(headings):
            wanted[index] = Heading(
                by_key[key], -1, matches[index].unit if index in matches else unit_in(headings[index])
            )
    taken: dict[str, int] = {}
    assigned: dict[int, tuple[Field, str]] = {}

    def precedence(index: int) -> tuple[bool, bool, int]:
        found, names = wanted[index], [text for text in body[index] if text]
        repeats = found.field.key == table.name_field and len(set(names)) < len(names)
        return found.rank >= 0 and (repeats or not names), " " in found.field.key, found.rank

    for index in sorted(wanted, key=precedence):
        field, _, unit = wanted[index]
        rival = next((taken[key] for key in field.key.split() if key in taken), None)
        if rival is None:
            taken |= dict.fromkeys(field.key.split(), index)
            assigned[index] = field, unit
        elif precedence(rival) == precedence(index) and any(body[index]):
            layout.refuse(Message("file.column_twice", name=headings[index]), None, field.key)
    for index, heading in enumerate(headings):
        key = choice.columns.get(index, "")
        if index in assigned or key == LEAVE_OUT or not any(body[index]):
            continue
        if (
            key != KEEP_AS_OWN
            and loose(heading) in INDEX_HEADINGS
            and not any(map(any, body[:index]))
            and _counts_up(body[index])
        ):
            if table.key == "orders" and "id" not in taken:
                assigned[index] = by_key["id"], ""
            continue
        name = " ".join(heading.split())
        clash = not name or name in by_key or any(name == field.key for field, _ in assigned.values())
        assigned[index] = table.field(f"{name} ({index + 1})".strip() if clash else name), ""
    return dict(sorted(assigned.items()))


def _by_measure(table: Table, found: Heading, matches: dict[int, Heading]) -> Heading:
    """`Capacidad (m³)` beside `Capacidad (kg)` is the volume."""
    unit = known_unit(found.unit)
    twice = sum(other.field is found.field for other in matches.values()) > 1
    return (
        found._replace(field=table.by_key["volume"])
        if twice and unit == known_unit("m3") and "volume" in table.by_key
        else found
    )


def _counts_up(texts: list[str]) -> bool:
    numbers = [int(text) for text in texts if text.isascii() and text.isdigit() and len(text) < 9]
    return len(numbers) == len(texts) and numbers[0] <= 1 and numbers == sorted(set(numbers))


def _guessed(table: Table, body: list[list[str]]) -> dict[int, Heading]:
    """With no headings: each column takes the next field of its kind. The user has to confirm it."""
    free, guessed = (
        sorted(
            fields_of(table), key=lambda field: (not field.required, field.key != "quantity", field.key != "capacity")
        ),
        dict[int, Heading](),
    )
    for index, texts in enumerate(body):
        sample = [text for text in texts if text][:20]
        figures = [
            found.value(".") or 0
            for found in map(amount, sample)
            if found and not found.unit.startswith(("/", "-", ":"))
        ]
        if not sample:
            continue
        if all(map(position, sample)):
            fitting = [field for field in free if field is POSITION]
        elif len(figures) == len(sample) and guessed:
            degrees = min(figures) < 0
            fitting = [field for field in free if field.type in NUMERIC and degrees == (field.key in ("lat", "lon"))]
        elif all(map(readings, sample)) and guessed:
            fitting = [field for field in free if field.type is Type.DATE]
        else:
            fitting = [field for field in free if field.type is Type.TEXT and " " not in field.key]
        if fitting:
            free.remove(fitting[0])
            guessed[index] = Heading(fitting[0], 0)
    return guessed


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
