"""Asks for a new scenario: its name, and perhaps its first change."""

from typing import Any, NamedTuple

from PySide6.QtCore import QLocale
from PySide6.QtWidgets import QDoubleSpinBox, QLineEdit, QWidget

from engine.project.project import Project
from engine.project.scenarios import free_name, plain_copy
from engine.review import what_ifs
from gui.document import Document
from gui.widgets.chooser import Chooser
from gui.widgets.choosing import fill_in

USUAL_PERCENT = 15


class NewScenario(NamedTuple):
    name: str
    project: Project
    changed: bool


def ask_scenario(parent: QWidget, document: Document, kind: str) -> NewScenario | None:
    project, voice, plans = document.whole, document.voice, [kind]
    amounts = list(what_ifs.amounts(project, plans))
    subjects: dict[str, list[Any]] = {"percent": [amount.label for amount in amounts]} if amounts else {}
    subjects |= {
        t: list(project.names(t).values()) for t in what_ifs.TAKING_OUT if what_ifs.can_take_out(project, t, plans)
    }
    subjects["own"] = []
    name, percent = QLineEdit(maxLength=60), QDoubleSpinBox(minimum=-100, maximum=1000, decimals=1, suffix=" %")
    percent.setLocale(QLocale(voice.region.name))
    percent.setValue(USUAL_PERCENT)

    def way() -> str:
        return list(subjects)[how.currentIndex()]

    def suggest_name() -> None:
        if not name.isModified():
            change = "+" * (percent.value() >= 0) + voice.say(percent.value())
            name.setText(free_name(project, voice(f"scenario.name_{way()}", name=which.currentText(), change=change)))

    def follow_way() -> None:
        which.offer([voice.say(subject) for subject in subjects[way()]], 0)
        which.setEnabled(way() != "own")
        percent.setEnabled(way() == "percent")
        suggest_name()

    how, which = Chooser(follow_way), Chooser(suggest_name)
    how.offer([voice(f"scenario.way_{key}") for key in subjects])
    percent.valueChanged.connect(lambda: suggest_name())
    follow_way()
    fields = {"scenario.change": how, "scenario.which": which, "scenario.by": percent, "column.name": name}
    lines = [(voice(code), widget) for code, widget in fields.items()]
    if not fill_in(
        parent,
        voice("scenario.new").rstrip("…"),
        lines,
        voice("scenario.create"),
        voice("scenario.new_about"),
        lambda: _complaint(document, name.text()),
    ):
        return None
    copy = plain_copy(project)
    if way() == "percent":
        copy = what_ifs.scaled(copy, amounts[which.currentIndex()], percent.value())
    elif way() != "own":
        copy = what_ifs.taken_out(copy, way(), which.currentText(), plans)
    return NewScenario(" ".join(name.text().split()), copy, way() != "own")


def ask_name(parent: QWidget, document: Document, old: str) -> str | None:
    voice, name = document.voice, QLineEdit(old, maxLength=60)
    title, lines = voice("scenario.rename").rstrip("…"), [(voice("column.name"), name)]
    name.selectAll()
    accepted = fill_in(
        parent, title, lines, voice("calendar.accept"), "", lambda: _complaint(document, name.text(), old)
    )
    return " ".join(name.text().split()) if accepted else None


def _complaint(document: Document, text: str, old: str = "") -> str:
    name, voice = " ".join(text.split()), document.voice
    if not any(map(str.isalnum, name)):
        return voice("scenario.needs_name")
    return "" if free_name(document.whole.with_scenario(old, None), name) == name else voice("scenario.name_taken")
