"""Writes docs/fields.md from the field declarations: python -m docs.make_field_reference"""

from pathlib import Path

from engine.project.cells import spell
from engine.project.schema import TABLES

TARGET = Path(__file__).with_name("fields.md")
INTRODUCTION = """# Tables and fields

Generated from `engine/project/tables` by `python -m docs.make_field_reference`. A table, column or
setting answers to its key, its English label and its Spanish label. Every row needs the fields marked *.
Settings and costs have the columns `key` and `value`, and one row for each field.
"""


def reference() -> str:
    lines = [INTRODUCTION]
    for table in TABLES.values():
        lines += [f"## `{table.key}` ({table.label.es})\n", f"{table.help.en}\n"]
        lines += ["| key | Spanish | plans | meaning |", "| --- | --- | --- | --- |"]
        for field in table.fields:
            plans = sorted(table.plans & field.plans)
            meaning = field.help.en + (
                f" Default: `{spell(field, field.default)}`." if field.default is not None else ""
            )
            key = f"`{field.key}`" + " *" * field.required
            lines.append(f"| {key} | {field.label.es} | {'all' if len(plans) == 5 else ', '.join(plans)} | {meaning} |")
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    TARGET.write_text(reference(), encoding="utf-8")
