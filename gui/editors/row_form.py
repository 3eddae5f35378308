"""A few cells as a form, read and checked like the grid's."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from engine.project.cells import parse, show
from engine.project.fields import Field
from engine.project.validation import value_problem
from gui.document import Document
from gui.editors.delegate import options_for
from gui.widgets.chooser import Chooser


class RowForm:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._lines: list[tuple[Field, str, bool]] = []
        self.widgets: dict[str, QLineEdit | QComboBox] = {}

    def add(
        self,
        field: Field,
        value: Any = None,
        *,
        name: str = "",
        required: bool = True,
        hint: str = "",
        options: Sequence[str] = (),
    ) -> None:
        voice = self._document.voice
        text, widget = show(field, value, voice, editing=True), QLineEdit(placeholderText=hint)
        widget.setText(text)
        self.widgets[field.key] = widget
        if choices := options or options_for(field, self._document):
            self.widgets[field.key] = Chooser.of(choices, text)
        self._lines.append((field, name or voice.say(field.label), required))

    @property
    def fields(self) -> list[tuple[str, QWidget]]:
        return [(name, self.widgets[field.key]) for field, name, _ in self._lines]

    def values(self) -> dict[str, Any]:
        """Blank cells are left out."""
        values = {}
        for field, _, _ in self._lines:
            widget = self.widgets[field.key]
            text = widget.currentText() if isinstance(widget, QComboBox) else widget.text()
            values[field.key] = parse(field, text, self._document.spelling)
        return {key: value for key, value in values.items() if value is not None}

    def complaint(self) -> str:
        values, voice = self.values(), self._document.voice
        for field, name, required in self._lines:
            if field.key not in values and required:
                return f"{name}: {voice('page.fill_this')}"
            if field.key in values and (message := value_problem(field, values[field.key])):
                return f"{name}: {voice.say(message)}"
        return ""
