"""From sheets to a project's tables: the one reader behind importing, pasting and the command line."""

from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any

from engine.exchange.reading import links, moments
from engine.exchange.reading.blocks import read_block
from engine.exchange.reading.choices import NO_HEADER, Choices, Question, SheetChoice
from engine.exchange.reading.columns import Layout
from engine.exchange.reading.crossed import Block, is_crossed, lay_out_crossed
from engine.exchange.reading.headings import COORDINATES, POSITION, SHIFT, WINDOW
from engine.exchange.reading.lists import lay_out_list
from engine.exchange.reading.pairs import lay_out_pairs
from engine.exchange.reading.sorting import sort_sheets
from engine.exchange.reading.values import ValueReader
from engine.exchange.sheets import Loaded, Sheet, UnreadableCells, cell_text
from engine.project.cells import Unreadable
from engine.project.fields import Table
from engine.project.project import Project, Row
from engine.text.messages import Message, Problem

CLOSING = {"closes": "opens", "shift_end": "shift_start", "available_until": "available_from"}


@dataclass(frozen=True)
class Understood:
    """The tables as far as they could be read. They may be used only when there are no `errors`."""

    loaded: Loaded
    layouts: Sequence[Layout]
    # Answered ones too, so that an answer can be changed.
    questions: Sequence[Question]
    errors: Sequence[Problem]
    # Blank settings that the file's own units fill.
    adopted: dict[str, str]
    waiting: Collection[tuple[str, str | None]]

    def unanswered(self, choices: Choices) -> list[Question]:
        return [question for question in self.questions if choices.answers.get(question.key) not in question.options]


def read_sheets(sheets: Iterable[Sheet], choices: Choices | None = None) -> Loaded:
    """For those who cannot be asked: an open question is an error."""
    choices = choices or Choices()
    understood = understand(list(sheets), choices, Project())
    errors = [
        *understood.errors,
        *(
            Problem(Message("word.then", first=q.message, second=q.advice), q.cell)
            for q in understood.unanswered(choices)
        ),
    ]
    if errors:
        raise UnreadableCells(understood.loaded, errors)
    for key, value in understood.adopted.items():
        understood.loaded.project = understood.loaded.project.with_setting(key, value)
    return understood.loaded


def understand(sheets: Sequence[Sheet], choices: Choices, context: Project) -> Understood:
    """`context` is the project that the tables are meant for: it has units and names that the file may lack."""
    problems: list[Problem] = []
    layouts = [
        _lay_out(sheet, table, choices.sheets.get(sheet.name, SheetChoice()))
        for sheet, table in sort_sheets(sheets, choices, problems)
    ]
    reader, loaded = ValueReader(layouts, context, choices.answers), Loaded(Project())
    # Lanes and coordinates come last, since they look at the places.
    for layout in sorted(layouts, key=lambda layout: (layout.table is COORDINATES, layout.table.key == "lanes")):
        project, key = loaded.project, layout.table.key
        known = replace(context, tables={**context.tables, **project.tables})
        if isinstance(layout, Block):
            if project.grid:
                layout.refuse(Message("file.table_twice", name=layout.sheet.name))
            loaded.project = replace(project, grid=read_block(layout, reader))
            continue
        layout.offset = len(project.rows(key))
        rows = _rows(layout, reader)
        if layout.table is COORDINATES:
            loaded.project = links.with_coordinates(project, known, layout, rows)
            continue
        rows = links.with_lanes_turned(rows, known) if key == "lanes" and not layout.is_list else rows
        loaded.project = project.with_rows(key, [*project.rows(key), *rows])
        loaded.row_numbers[key] = [
            *loaded.row_numbers.get(key, ())[: layout.offset],
            *(line + 1 for line in layout.lines),
        ]
    loaded.project = links.with_codes_resolved(
        loaded.project, replace(context, tables={**context.tables, **loaded.project.tables})
    )
    problems += [problem for layout in layouts for problem in layout.problems]
    loaded.warnings = [problem for problem in problems if not problem.blocking]
    questions = [
        *(_confirmation(layout) for layout in layouts if layout.is_list and layout.header == NO_HEADER),
        *reader.questions.values(),
    ]
    return Understood(
        loaded,
        layouts,
        questions,
        [problem for problem in problems if problem.blocking],
        reader.converter.adopted,
        reader.waiting,
    )


def _lay_out(sheet: Sheet, table: Table, choice: SheetChoice) -> Layout:
    if table.keyed:
        return lay_out_pairs(sheet, table)
    if not choice.columns and choice.header != NO_HEADER and is_crossed(table, sheet):
        return lay_out_crossed(sheet, table, choice.header)
    moments.add_date_column(layout := lay_out_list(sheet, table, choice))
    return layout


def _rows(layout: Layout, reader: ValueReader) -> list[Row]:
    rows: list[dict[str, Any]] = [{} for _ in layout.lines]
    for column in layout.columns:
        column.values, key = reader.read(layout, column), column.field.key
        if layout.table.keyed:
            rows[column.first] = {"key": key} | ({} if column.values[0] is None else {"value": column.values[0]})
            continue
        for row, value in zip(rows, column.values, strict=True):
            if isinstance(value, tuple) and column.field in (POSITION, WINDOW, SHIFT):
                row |= {part: each for part, each in zip(key.split(), value, strict=True) if each is not None}
            elif value is not None:
                row[key] = value
    _doubt_bare_closing_hours(layout, rows)
    moments.count_midnights(layout, rows)
    return list(rows)


def _doubt_bare_closing_hours(layout: Layout, rows: list[dict[str, Any]]) -> None:
    """Opening at 8 and closing at a bare 5 would be read as all day and all night."""
    for column in (column for column in layout.columns if column.field.key in CLOSING):
        for row, cell in zip(rows, column.cells, strict=True):
            first, last = row.get(CLOSING[column.field.key]), row.get(column.field.key)
            if (
                isinstance(first, float)
                and isinstance(last, float)
                and 0 < last < first < 13 * 60
                and cell_text(cell).isdigit()
            ):
                row[column.field.key] = Unreadable(cell_text(cell))


def _confirmation(layout: Layout) -> Question:
    message, options = Message("import.no_header", name=layout.sheet.name), {"yes": Message("import.columns_right")}
    return Question(f"columns {layout.table.key}", message, options, layout.cell(), Message("import.header_advice"))
