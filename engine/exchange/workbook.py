"""Writes a project's data as a workbook with one sheet for each table. That of an empty project is a template."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from pathlib import Path
from typing import Any

from openpyxl.styles import Alignment
from openpyxl.utils import get_column_letter

from engine.exchange import excel
from engine.exchange.guidance import add_instructions, guide
from engine.exchange.sheets import GRID_SHEET
from engine.project.cells import Unreadable, show, spell
from engine.project.fields import NUMERIC, Field, Table, Type
from engine.project.project import Project
from engine.project.schema import TABLES, serves
from engine.text.voice import Voice

# Formats and drop-down lists reach this far below the last row.
SPARE_ROWS = 2000
# Filled in by a plan's page, never by hand.
UNGUIDED = ("comparisons",)


def write_workbook(project: Project, path: Path, voice: Voice, plans: Sequence[str]) -> None:
    """With `plans` it is for people: in their language, with help, and with those plans' empty tables and columns."""
    worded, workbook = bool(plans), excel.new_workbook()
    offered = [
        t for t in TABLES.values() if not (t.decisions or t.record or t.key in UNGUIDED or t.plans.isdisjoint(plans))
    ]
    tables = [table for table in TABLES.values() if project.rows(table.key) or table in offered]
    if worded:
        add_instructions(workbook, tables, voice)
    sheets = {t.key: excel.add_sheet(workbook, voice.say(t.label) if worded else t.key, voice) for t in tables}
    writer = _Writer(project, sheets, voice, worded)
    for table in tables:
        filled = project.columns(table.key)
        fields = [field for field in table.fields if field in filled or serves(table, field, plans)]
        fields += [field for field in filled if field.key not in table.by_key]
        (writer.pairs if table.keyed else writer.listing)(table, fields)
    if grid := project.grid:
        sheet = excel.add_sheet(workbook, GRID_SHEET, voice)
        excel.put_header(sheet, 1, ["km", *grid.destinations])
        for number, (origin, line) in enumerate(zip(grid.origins, grid.lines(), strict=True), 2):
            sheet.append([None, *line])
            excel.put(sheet, number, 1, origin)
    if not workbook.worksheets:
        excel.put_header(excel.add_sheet(workbook, "settings", voice), 1, ["key", "value"])
    excel.save_workbook(workbook, path)


@dataclass
class _Writer:
    project: Project
    sheets: Mapping[str, Any]
    voice: Voice
    worded: bool

    def listing(self, table: Table, fields: Sequence[Field]) -> None:
        sheet, rows = self.sheets[table.key], [row for row in self.project.rows(table.key) if row]
        headings = [self._name(field) + " *" * (self.worded and field.required) for field in fields]
        excel.put_header(sheet, 1, headings, [field.type in NUMERIC for field in fields])
        widths = [max(10, len(heading)) for heading in headings]
        for number, row in enumerate(rows, 2):
            for index, field in enumerate(fields):
                if field.key in row:
                    excel.put(sheet, number, index + 1, *self._native(field, row[field.key]))
                    widths[index] = max(widths[index], len(spell(field, row[field.key])))
        excel.set_widths(sheet, [width + 4 for width in widths])
        for index, field in enumerate(fields if self.worded else (), 1):
            letter = get_column_letter(index)
            sheet.column_dimensions[letter].number_format = self._format(field)
            guide(sheet, f"{letter}2:{letter}{len(rows) + SPARE_ROWS}", field, self.sheets, self.voice)

    def pairs(self, table: Table, fields: Sequence[Field]) -> None:
        sheet, voice = self.sheets[table.key], self.voice
        headings = [voice(f"template.{key}") for key in ("key", "value", "help")] if self.worded else ["key", "value"]
        excel.put_header(sheet, 1, headings)
        filled = [(table.field(row.get("key", "")), row.get("value")) for row in self.project.rows(table.key) if row]
        blank = [(field, None) for field in fields if all(field.key != other.key for other, _ in filled)]
        for number, (field, value) in enumerate([*filled, *blank], 2):
            excel.put(sheet, number, 1, self._name(field))
            cell = excel.put(sheet, number, 2, *self._native(field, value))
            cell.alignment = Alignment(horizontal="left")
            if self.worded:
                cell.number_format = self._format(field) if value is None else cell.number_format
                about = excel.put(sheet, number, 3, voice.say(field.help))
                about.alignment = Alignment(wrap_text=True, horizontal="left", indent=1)
                sheet.row_dimensions[number].height = excel.height_for(about.value)
                guide(sheet, f"B{number}", field, self.sheets, voice)
        excel.set_widths(sheet, [36, 26, 60])

    def _name(self, field: Field) -> str:
        return self.voice.say(field.label) if self.worded else field.key

    def _format(self, field: Field) -> str:
        """Text columns are marked so, or Excel would turn the code 007 into 7."""
        formats = {Type.DATE: excel.date_format(self.voice), Type.TIME: "[hh]:mm"}
        return "General" if field.type in NUMERIC else formats.get(field.type, "@")

    def _native(self, field: Field, value: Any) -> tuple[Any, str | None]:
        if value is None or isinstance(value, Unreadable):
            return value and value.text, None
        if isinstance(value, date):
            return value, excel.date_format(self.voice)
        if field.type in NUMERIC:
            # openpyxl writes 16 digits; the rare number that needs 17 goes as text so that it comes back the same.
            return (value if float(f"{value:.16g}") == value else spell(field, value)), None
        if field.type is Type.TIME:
            return timedelta(minutes=value), "[hh]:mm:ss" if value % 1 else "[hh]:mm"
        return show(field, value, self.voice) if self.worded else spell(field, value), "@"
