"""Asks which plans a project is for."""

from collections.abc import Collection

from PySide6.QtWidgets import QWidget

from engine.plans.registry import PLANNERS
from engine.text.voice import Voice
from gui import theme
from gui.widgets.basics import tick_box
from gui.widgets.choosing import fill_in


def ask_plans(parent: QWidget, voice: Voice, chosen: Collection[str]) -> tuple[str, ...]:
    """Empty when the user cancels."""
    boxes = {kind: tick_box(voice(f"plan.{kind}_about")) for kind in PLANNERS}
    for kind, box in boxes.items():
        box.setChecked(kind in chosen)
        box.setIcon(theme.page_icon(kind))
    fields = [("", box) for box in boxes.values()]
    accepted = fill_in(parent, voice("window.plans"), fields, voice("calendar.accept"), voice("window.which_plans"))
    return tuple(kind for kind, box in boxes.items() if accepted and box.isChecked())
