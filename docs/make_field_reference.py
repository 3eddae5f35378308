"""Writes docs/fields.md from the field declarations: python -m docs.make_field_reference"""

from collections.abc import Sequence
from pathlib import Path

from engine.project.cells import spell
from engine.project.schema import TABLES

TARGET = Path(__file__).with_name("fields.md")
INTRODUCTION = """# Tables and fields

Generated from `engine/project/tables` by `python -m docs.make_field_reference`. A table, column or
setting answers to its key, its label in either language and the other names listed.
Every row needs the fields marked *. Settings and costs have the columns `key` and `value`, and one row for each field.
"""


def also(names: Sequence[str]) -> str:
    return f" Also: {', '.join(names)}." if names else ""


def reference() -> str:
    lines = [INTRODUCTION]
    for table in TABLES.values():
        lines += [f"## `{table.key}` ({table.label.es})\n", f"{table.help.en}{also(table.synonyms)}\n"]
        lines += ["| key | Spanish | plans | meaning |", "| --- | --- | --- | --- |"]
        for field in table.fields:
            plans = sorted(table.plans & field.plans)
            meaning = field.help.en + (
                f" Default: `{spell(field, field.default)}`." if field.default is not None else ""
            )
            meaning += also(field.synonyms)
            key = f"`{field.key}`" + " *" * field.required
            lines.append(f"| {key} | {field.label.es} | {'all' if len(plans) == 5 else ', '.join(plans)} | {meaning} |")
        lines.append("")
    return "\n".join(lines)


if __name__ == "__main__":
    TARGET.write_text(reference(), encoding="utf-8")
