"""Remembers how a sheet was imported, for the next file that is laid out the same."""

import hashlib
import json
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

from engine.exchange.merging import Mode
from engine.exchange.reading.choices import NO_HEADER, Choices, SheetChoice
from engine.exchange.reading.lists import top_rows
from engine.exchange.reading.tables import Understood
from engine.exchange.sheets import Sheet
from engine.text.names import fold
from gui import preferences

MOST_REMEMBERED = 100


def recall(sheets: Sequence[Sheet]) -> tuple[Choices, dict[str, Mode]]:
    choices, modes, known = Choices(), dict[str, Mode](), _known()
    for sheet, key, anchor in _signed(sheets):
        with suppress(KeyError, ValueError, TypeError, AttributeError):
            entry = known[key]
            header = entry["header"] if entry["header"] in (None, "none") else max(0, anchor + entry["header"])
            columns = {int(index): str(field) for index, field in entry["columns"].items()}
            choices.sheets[sheet.name] = SheetChoice(entry["table"], NO_HEADER if header == "none" else header, columns)
            choices.answers |= entry["answers"]
            modes |= {table: Mode(mode) for table, mode in entry["modes"].items()}
    return choices, modes


def remember(sheets: Sequence[Sheet], choices: Choices, modes: dict[str, Mode], understood: Understood) -> None:
    known, tables = _known(), {layout.sheet.name: layout.table.key for layout in understood.layouts}
    for sheet, key, anchor in _signed(sheets):
        choice, table = choices.sheets.get(sheet.name, SheetChoice()), tables.get(sheet.name)
        entry = {
            "table": choice.table,
            "header": "none"
            if choice.header == NO_HEADER
            else None
            if choice.header is None
            else choice.header - anchor,
            "columns": choice.columns,
            "answers": {q.key: choices.answers[q.key] for q in understood.questions if q.cell.table == table},
            "modes": {name: mode for name, mode in modes.items() if name == table},
        }
        known.pop(key, None)
        known |= {key: entry} if any(entry.values()) or choice.header is not None else {}
    preferences.remember("imports", json.dumps(dict(list(known.items())[-MOST_REMEMBERED:])))


def _known() -> dict[str, Any]:
    try:
        return dict(json.loads(preferences.recall("imports")))
    except (ValueError, TypeError):
        return {}


def _signed(sheets: Sequence[Sheet]) -> Iterator[tuple[Sheet, str, int]]:
    """Sheets of one file that look alike, such as one for each day, are told apart by their order."""
    seen: Counter[str] = Counter()
    for sheet in sheets:
        key, anchor = _signature(sheet)
        seen[key] += 1
        yield sheet, f"{key} {seen[key]}", anchor


def _signature(sheet: Sheet) -> tuple[str, int]:
    """What stays the same from day to day, and the row that it comes from: the headings, or else the kinds of cell."""
    line, texts = max(top_rows(sheet), key=lambda row: sum(map(bool, row[1])), default=(0, []))
    figures = [text[:1].isdigit() or text[:1] in "-$" for text in texts if text]
    name = "".join(filter(str.isalpha, fold(sheet.name)))
    shape = [name, figures] if any(figures) else [name if len(texts) < 4 else "", *map(fold, texts)]
    return hashlib.sha256(ascii(shape).encode()).hexdigest()[:16], line
