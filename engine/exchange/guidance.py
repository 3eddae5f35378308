"""The instructions, the help and the drop-down lists of a workbook that people fill in."""

from collections.abc import Mapping, Sequence
from typing import Any

from openpyxl.styles import Alignment, Font
from openpyxl.utils import quote_sheetname
from openpyxl.worksheet.datavalidation import DataValidation

from engine.exchange import excel
from engine.project.fields import Field, Table, Type
from engine.text.voice import Voice

# Excel's own limits.
LONGEST_TITLE, LONGEST_HELP = 32, 255


def add_instructions(workbook: Any, tables: Sequence[Table], voice: Voice) -> None:
    sheet = excel.add_sheet(workbook, voice("template.instructions"), voice)
    sheet.sheet_view.showGridLines = False
    excel.put(sheet, 1, 1, voice("template.title")).font = Font(name="Calibri", size=15, bold=True)
    for number, code in enumerate(("fill", "required", "import"), 2):
        excel.put(sheet, number, 1, voice(f"template.{code}"))
    for number, table in enumerate(tables, 6):
        name = excel.put(sheet, number, 1, voice.say(table.label))
        name.font, name.alignment = excel.BOLD, Alignment(vertical="top")
        excel.put(sheet, number, 2, voice.say(table.help)).alignment = Alignment(wrap_text=True, vertical="top")
    sheet.column_dimensions["A"].width, sheet.column_dimensions["B"].width = 28, 100


def guide(sheet: Any, cells: str, field: Field, sheets: Mapping[str, Any], voice: Voice) -> None:
    """Shows the field's help on those cells, and offers its values. Anything else may still be typed."""
    rule = DataValidation(allow_blank=True, showInputMessage=True)
    rule.promptTitle, rule.prompt = voice.say(field.label)[:LONGEST_TITLE], voice.say(field.help)[:LONGEST_HELP]
    words = (
        [True, False]
        if field.type is Type.YES_NO
        else list(field.choices.values())
        if field.type is Type.CHOICE
        else []
    )
    if words:
        rule.type, rule.formula1 = "list", '"' + ",".join(map(voice.say, words)) + '"'
    elif len(field.refers_to) == 1 and field.refers_to[0] in sheets:
        names = quote_sheetname(sheets[field.refers_to[0]].title)
        rule.type, rule.formula1 = "list", f"OFFSET({names}!$A$2,0,0,MAX(1,COUNTA({names}!$A:$A)-1),1)"
    rule.add(cells)
    sheet.add_data_validation(rule)
