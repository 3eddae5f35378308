"""Units that are written elsewhere than in a figure's heading or its text."""

import re
from collections.abc import Callable, Sequence

from engine.exchange.reading.choices import Question
from engine.exchange.reading.columns import Column, Layout
from engine.exchange.reading.conversion import PRICED_PER_QUANTITY, QUANTITY_SETTINGS
from engine.exchange.reading.headings import loose
from engine.exchange.reading.units import QUANTITY_MEASURES, factor, is_money, is_scaled, known_unit
from engine.exchange.sheets import cell_text
from engine.project.fields import NUMERIC, OWN_COLUMN, Field, Type
from engine.project.project import Project
from engine.project.schema import TABLES
from engine.text.messages import Message

UNIT_HEADINGS = frozenset(
    map(loose, ("unit", "unidad", "unidad de medida", "um", "u.m.", "medida", "moneda", "currency"))
)


def note_units(layout: Layout, titles: Sequence[str]) -> None:
    """From a list's titles, from its cells' number formats, and from columns that name each row's unit."""
    figures = [column for column in layout.columns if column.field.type in NUMERIC]
    stated = [a or b for title in titles for a, b in re.findall(r"(?i)\b(?:en|in) (\S+)|\(([^()]+)\)", title)]
    for column in figures:
        column.unit = column.unit or next(
            (unit for unit in stated if _suits(column.field, unit.strip(".,;)"))), ""
        ).strip(".,;)")
        if formats := layout.sheet.units:
            column.units = {
                row: formats[place]
                for row, line in enumerate(layout.lines)
                if (place := (line, column.index or 0)) in formats
            }
    for names in [column for column in layout.columns if _names_units(column)]:
        units = {row: text for row, cell in enumerate(names.cells) if (text := cell_text(cell))}
        money = [column for column in figures if column.field.type is Type.MONEY]
        fitting = (
            [c for c in figures if c.field.unit in QUANTITY_SETTINGS]
            if not any(map(_is_of_price, units.values()))
            else []
        )
        nearest = sorted(fitting or money, key=lambda c: abs((names.index or 0) - 0.6 - (c.index or 0)))
        for column in money if all(map(is_money, units.values())) else nearest[:1]:
            column.units |= units
        if nearest:  # beside converted figures it would be wrong, and would convert them again
            layout.columns.remove(names)


def with_units_of_file(context: Project, layouts: Sequence[Layout], ask: Callable[[Question], str | None]) -> Project:
    """The units in the file's own settings count for its figures. Where the project has others, the user decides."""
    has_figures = any(not TABLES[key].keyed for key in context.tables)
    for layout in (layout for layout in layouts if layout.table.key == "settings"):
        for column in [column for column in layout.columns if column.field.key in (*QUANTITY_SETTINGS, "currency")]:
            key, theirs = column.field.key, cell_text(column.cells[0])
            ours = context.setting(key) or (key != "currency" and context.setting("unit"))
            if (
                has_figures
                and ours
                and factor(theirs, ours) != 1
                and ask(_which_unit(layout, column, theirs, ours)) != "relabel"
            ):
                column.cells = [ours]
                _state_unit(layouts, key, theirs, context)
            else:
                context = context.with_setting(key, theirs)
    return context


def _which_unit(layout: Layout, column: Column, theirs: str, ours: str) -> Question:
    keep = "import.convert_to" if factor(theirs, ours) else "import.keep_unit"
    options = {"keep": Message(keep, name=ours), "relabel": Message("import.relabel", name=theirs)}
    message, cell = Message("import.other_unit", given=theirs, wanted=ours), layout.cell(column.first, column.field.key)
    return Question(
        f"setting {column.field.key} {theirs} {ours}", message, options, cell, Message("import.unit_advice")
    )


def _state_unit(layouts: Sequence[Layout], setting: str, unit: str, context: Project) -> None:
    """As if each heading that the setting governs named the unit."""
    governed = {setting, *(key for key in QUANTITY_SETTINGS if setting == "unit" and not context.setting(key))}
    for column in (column for layout in layouts for column in layout.columns if not column.unit):
        if column.field.type is Type.MONEY:
            per = f"$/{unit}" if column.field.key in PRICED_PER_QUANTITY else ""
            column.unit = unit if setting == "currency" else per
        elif column.field.unit in governed:
            column.unit = unit


def _suits(field: Field, unit: str) -> bool:
    measure = (found := known_unit(unit)) and found.measure
    if field.type is Type.MONEY:
        return is_money(unit) or (is_scaled(unit) and unit != "%")
    if field.unit in QUANTITY_SETTINGS:
        return measure in QUANTITY_MEASURES
    return measure == "length" if field.key.endswith("km") else measure == "time" and field.key.endswith("minutes")


def _is_of_price(unit: str) -> bool:
    return is_money(unit) or "/" in unit or unit.lower().startswith(("por ", "per "))


def _names_units(column: Column) -> bool:
    """In a list of orders, `Unidad` may as well be the truck."""
    if column.field.help is not OWN_COLUMN or loose(column.heading) not in UNIT_HEADINGS:
        return False
    return any(known_unit(text) or _is_of_price(text) for text in set(map(cell_text, column.cells)))
