"""Decides which field each column of a list holds."""

from engine.exchange.reading import statuses
from engine.exchange.reading.choices import KEEP_AS_OWN, LEAVE_OUT, NO_HEADER, SheetChoice
from engine.exchange.reading.columns import Layout
from engine.exchange.reading.coordinates import position
from engine.exchange.reading.dates import readings
from engine.exchange.reading.headings import POSITION, Heading, fields_of, loose, match, unit_in
from engine.exchange.reading.numbers import amount
from engine.exchange.reading.units import known_unit
from engine.project.fields import NUMERIC, Field, Table, Type
from engine.text.messages import Message
from engine.text.names import fold

INDEX_HEADINGS = frozenset(["", "n", "item", "index", "indice", "fila", "row", "unnamed 0"])


def assign(
    layout: Layout, headings: list[str], body: list[list[str]], choice: SheetChoice
) -> dict[int, tuple[Field, str]]:
    """The field and unit of each column that is kept."""
    table, by_key = layout.table, {field.key: field for field in fields_of(layout.table)}
    matches = {index: found for index, text in enumerate(headings) if text and (found := match(table, text))}
    wanted = {i: _by_measure(table, found, matches) for i, found in matches.items() if i not in choice.columns}
    for index, heading in enumerate(headings if table.key in statuses.FIELD_OF else ()):
        status = by_key[statuses.FIELD_OF[table.key]]
        telling = fold(heading) in statuses.HEADINGS and index not in choice.columns
        if telling and any(statuses.meaning(status.key, text) is not None for text in body[index]):
            wanted[index] = Heading(status, 99)
    if layout.header == NO_HEADER and not choice.columns:
        wanted = _guessed(table, body)
    for index, key in choice.columns.items():
        if key in by_key and index < len(headings):
            wanted[index] = Heading(
                by_key[key], -1, matches[index].unit if index in matches else unit_in(headings[index])
            )
    taken: dict[str, int] = {}
    assigned: dict[int, tuple[Field, str]] = {}

    def precedence(index: int) -> tuple[bool, bool, bool, int]:
        found, names = wanted[index], [text for text in body[index] if text]
        repeats = found.field.key == table.name_field and len(set(names)) < len(names)
        # `Peso (kg)` says more than `Cantidad`, and `Fecha de entrega` more than `Fecha`.
        longer = found.field.type is Type.DATE and " " in loose(headings[index])
        precise = found.rank < 0 or headings[index] == found.field.key or longer or known_unit(found.unit) is not None
        return found.rank >= 0 and (repeats or not names), " " in found.field.key, not precise, found.rank

    for index in sorted(wanted, key=precedence):
        field, _, unit = wanted[index]
        rival = next((taken[key] for key in field.key.split() if key in taken), None)
        if rival is None:
            taken |= dict.fromkeys(field.key.split(), index)
            assigned[index] = field, unit
        elif wanted[rival] == wanted[index] and precedence(rival)[0] == precedence(index)[0] and any(body[index]):
            layout.refuse(Message("file.column_twice", name=headings[index]), None, field.key)
        elif field.key != table.name_field and any(body[index]):
            layout.warn(Message("import.two_candidates", used=headings[rival], other=headings[index]), field.key)
    for index, heading in enumerate(headings):
        key = choice.columns.get(index, "")
        if index in assigned or key == LEAVE_OUT or not any(body[index]):
            continue
        numbering = key != KEEP_AS_OWN and loose(heading) in INDEX_HEADINGS and not any(map(any, body[:index]))
        if numbering and table.key == "orders" and "id" not in taken and (heading or _counts_up(body[index])):
            assigned[index] = by_key["id"], ""
            continue
        if numbering and _counts_up(body[index]):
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
