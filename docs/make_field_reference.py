"""Writes the manual's field reference from the declarations: python -m docs.make_field_reference"""

from collections.abc import Iterable
from pathlib import Path

import resources
from engine.project.cells import show
from engine.project.fields import Field, Table
from engine.project.schema import TABLES
from engine.text.messages import Message
from engine.text.region import Region
from engine.text.voice import Voice

VOICES = (Voice("en", Region.named("en_US")), Voice("es", Region.named("es_AR")))


def target(voice: Voice) -> Path:
    return resources.FOLDER / "manual" / voice.language / "fields.md"


def reference(voice: Voice) -> str:
    lines = [f"# {voice('manual.fields')}\n", voice("manual.fields_about") + "\n"]
    for table in TABLES.values():
        lines += [f"## {voice.say(table.label)}\n", f"{voice.say(table.help)} {_names(table, voice)}\n"]
        lines += [voice("manual.fields_heading"), "| --- | --- | --- |"]
        lines += [_line(table, field, voice) for field in table.fields]
        lines.append("")
    return "\n".join(lines)


def _line(table: Table, field: Field, voice: Voice) -> str:
    meaning = voice.say(field.help)
    if field.choices:
        meaning += " " + voice("manual.choices", names=_listed(map(voice.say, field.choices.values())))
    if field.default is not None:
        meaning += " " + voice("manual.default", value=show(field, field.default, voice))
    if (plans := table.plans & field.plans) != table.plans:
        meaning += " " + voice("manual.only", plans=[Message(f"plan.{kind}") for kind in sorted(plans)])
    return f"| {voice.say(field.label)}{' *' * field.required} | {meaning} | {_other_names(field, voice)} |"


def _names(table: Table, voice: Voice) -> str:
    return voice("manual.also", names=_other_names(table, voice))


def _other_names(named: Table | Field, voice: Voice) -> str:
    others = (name for name in (*named.label, *named.synonyms) if name != voice.say(named.label))
    return _listed([f"`{named.key}`", *(name for name in others if name.lower() != named.key)])


def _listed(names: Iterable[str]) -> str:
    return ", ".join(names)


if __name__ == "__main__":
    for each in VOICES:
        target(each).write_text(reference(each), encoding="utf-8")
