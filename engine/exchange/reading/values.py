"""Reads the cells of columns. What one cell leaves open is decided by its column, its sheet, the file or the user."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import cache, partial
from typing import Any

from engine.exchange.reading import coordinates, dates, statuses, times
from engine.exchange.reading.choices import Question
from engine.exchange.reading.columns import Column, Layout
from engine.exchange.reading.conversion import Converter
from engine.exchange.reading.headings import POSITION, SHIFT, WINDOW
from engine.exchange.reading.numbers import amount, marks_proved
from engine.exchange.reading.unit_hints import with_units_of_file
from engine.exchange.reading.units import factor
from engine.exchange.sheets import Origin, cell_text
from engine.project.cells import NONE_MARKS, Unreadable, parse, spell_time
from engine.project.fields import NUMERIC, OWN_COLUMN, Type
from engine.project.project import Project
from engine.text.messages import Message
from engine.text.names import fold_heading

DEGREES = ("lat", "lon")


class ValueReader:
    """`context` gives the units to convert to. A cell that waits on one of `questions` is read as `Unreadable`."""

    def __init__(self, layouts: Sequence[Layout], context: Project, answers: Mapping[str, str]) -> None:
        self.questions: dict[str, Question] = {}
        # The tables and columns that hold a cell waiting for an answer.
        self.waiting: set[tuple[str, str | None]] = set()
        self._layouts, self._answers, self._assumed = layouts, answers, set[Column]()
        self.converter = Converter(with_units_of_file(context, layouts, self._ask), self._ask)
        self._proved: dict[Column, set[str]] = {}
        for column in (column for layout in layouts for column in layout.columns):
            texts = (
                {cell for cell in column.cells if isinstance(cell, str)}
                if column.field.type in (*NUMERIC, Type.DATE)
                else ()
            )
            self._proved[column] = dates.orders_proved(texts) if column.field.type is Type.DATE else marks_proved(texts)
            if hint := re.match("dd?.mm?|mm?.dd?", column.unit.lower()):
                self._proved[column] = self._proved[column] or {"dmy" if hint[0][0] == "d" else "mdy"}

    def read(self, layout: Layout, column: Column) -> list[Any]:
        """A cell that holds two fields gives a pair."""
        if column.field.type is Type.YES_NO and {cell_text(cell).lower() for cell in column.cells} - {""} == {"x"}:
            return [bool(cell_text(cell)) for cell in column.cells]  # a column of ticks
        values, known = [], {}
        convert = self._converter_for(layout, column)
        for row, cell in enumerate(column.cells, column.first):
            if isinstance(cell, Message):
                if column.field.help is not OWN_COLUMN:
                    layout.refuse(cell, row, column.field.key)
                text = cell_text(cell)
                values.append(text if column.field.type is Type.TEXT else Unreadable(text))
                continue
            key = cell.__class__, cell, column.units.get(row)
            if key not in known:
                text = cell_text(cell)
                value = convert(row, cell, text) if text and text not in NONE_MARKS else parse(column.field, text)
                known[key] = Unreadable(text) if value is _UNREAD else value
            values.append(known[key])
        return values

    def decimal(self, layout: Layout, column: Column, row: int | None, text: str) -> str | None:
        found = amount(text)
        assert found
        small, large = sorted(abs(value or 0) for value in found[:2])
        worded = (
            Message("import.with_decimals", limit=int(small) + 1),
            Message("import.with_thousands", digits=str(round(large))),
        )
        options = dict(zip(".," if abs(found.by_point or 0) == small else ",.", worded, strict=True))
        ours = not column.heading or fold_heading(column.heading) in map(
            fold_heading, (column.field.key, *column.field.label)
        )
        clean = (
            "." if layout.sheet.origin is Origin.COMMAS and ours and re.fullmatch(r"-?[0-9]+\.[0-9]+", text) else None
        )
        question = Question(
            "decimal",
            Message("import.which_decimal", text=text),
            options,
            layout.cell(row, column.field.key),
            Message("import.decimal_advice"),
        )
        return self._settled(layout, column, question, clean)

    def _converter_for(self, layout: Layout, column: Column) -> Callable[[int, Any, str], Any]:
        field = column.field
        if field in (POSITION, WINDOW, SHIFT):
            pair = coordinates.position if field is POSITION else times.window
            return lambda row, cell, text: (
                pair(text) or (Unreadable(text), None if field is POSITION else Unreadable(text))
            )
        if field.type in NUMERIC:
            return partial(self._number, layout, column)
        if field.type is Type.DATE:
            return partial(self._date, layout, column)
        if field.type is Type.TIME:
            return partial(self._time, layout, column, cache(partial(self._time_meanings, layout, column)))
        if field.type is Type.YES_NO:
            return lambda row, cell, text: (
                parse(field, text) if (said := statuses.meaning(field.key, text)) is None else said
            )
        return lambda row, cell, text: parse(field, text)

    def _number(self, layout: Layout, column: Column, row: int, cell: Any, text: str) -> Any:
        field, unit = column.field, column.units.get(row, "")
        value: float | None
        if field.key in DEGREES:
            value = coordinates.angle(text) if isinstance(cell, str) else None
            if (value := value if value is not None else (found := amount(text)) and found.value(".")) is None:
                return _UNREAD
            return -abs(value) + 0.0 if coordinates.COMPASS.get(column.unit.lower()) == -1 else value
        if field.key.endswith("minutes") and re.search("[:h] ?[0-9]", text) and (lasting := times.clock(text)):
            value, unit = lasting.minutes, "min"
        elif isinstance(cell, int | float) and not isinstance(cell, bool):
            value = (float(f"{cell * 100:.13g}") if unit == "%" else cell) + 0.0 if abs(cell) < 1e300 else None
        elif isinstance(cell, str) and (found := amount(text)):
            if found.unit and not self.converter.knows(field, found.unit):
                return _UNREAD
            value = found.value(self.decimal(layout, column, row, text) if found.is_ambiguous else None)
            unit = found.unit if found.unit not in ("", "$") else unit
        else:
            return _UNREAD
        # A bare `$` says less than the heading's `US$/kg`.
        unit = column.unit if unit in ("", "$") else unit
        if value is None or (value := self.converter.converted(layout, column, value, unit, row)) is None:
            return _UNREAD
        return value if field.type is not Type.INTEGER else int(value) if value.is_integer() else _UNREAD

    def _date(self, layout: Layout, column: Column, row: int, cell: Any, text: str) -> Any:
        found = dates.readings(text, month_only=column.field.key == "month")
        if len(set(found.values())) < 2:
            return next(iter(found.values()), _UNREAD)
        options = {order: Message("import.date", day=day) for order, day in found.items()}
        question = Question(
            "dates",
            Message("import.which_date", text=text),
            options,
            layout.cell(row, column.field.key),
            Message("import.dates_advice"),
        )
        return found.get(self._settled(layout, column, question) or "", _UNREAD)

    def _time(
        self, layout: Layout, column: Column, meanings: Callable[[], list[str]], row: int, cell: Any, text: str
    ) -> Any:
        if (number := _bare_number(cell)) is None:
            return found.minutes if (found := times.clock(text)) else _UNREAD
        results = {name: minutes for name in meanings() if (minutes := times.MEANINGS[name](number)) is not None}
        if len(set(results.values())) < 2:
            return next(iter(results.values()), _UNREAD)
        options = {"clock" if name.endswith("mm") else "count": minutes for name, minutes in results.items()}
        worded = {key: Message("import.time", time=spell_time(minutes)) for key, minutes in options.items()}
        question = Question(
            "times",
            Message("import.which_time", text=text),
            worded,
            layout.cell(row, column.field.key),
            Message("import.times_advice"),
        )
        return options.get(self._ask(question) or "", _UNREAD)

    def _time_meanings(self, layout: Layout, column: Column) -> list[str]:
        if factor(column.unit, "min") == 1:
            return ["minutes"]
        cells = (cell for other in layout.columns if other.field.type is Type.TIME for cell in other.cells)
        return times.meanings({number for cell in cells if (number := _bare_number(cell)) is not None})

    def _settled(self, layout: Layout, column: Column, question: Question, clean: str | None = None) -> str | None:
        """By the nearest cells that prove anything. Coordinates prove nothing: they are often copied from a map."""
        for layouts in ([], [layout], self._layouts):
            others = (other for each in layouts for other in each.columns if other.field.key not in DEGREES)
            if proved := set().union(*(self._proved[each] for each in (column, *others))) & question.options.keys():
                if len(proved) == 1 and clean and proved != {clean} and layouts is self._layouts:
                    break  # a file that looks clean is not overruled by another file unasked
                return proved.pop() if len(proved) == 1 else self._ask(question)
        else:
            if clean and question.key not in self._answers:
                if column not in self._assumed:
                    self._assumed.add(column)
                    layout.warn(
                        Message("import.assumed_decimals", text=question.message.values["text"]), column.field.key
                    )
                return clean
        return self._ask(question)

    def _ask(self, question: Question) -> str | None:
        self.questions.setdefault(question.key, question)
        if (answer := self._answers.get(question.key)) in question.options:
            return answer
        self.waiting.add((question.cell.table, question.cell.column))
        return None


_UNREAD = object()


def _bare_number(cell: Any) -> float | None:
    text = cell_text(cell).replace(",", ".") if not isinstance(cell, bool | Message) else ""
    return float(text) if re.fullmatch(r"[0-9]{1,5}(\.[0-9]+)?", text) else None
