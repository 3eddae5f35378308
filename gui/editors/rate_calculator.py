"""Works out the hourly rates of crew and maintenance from monthly and yearly figures."""

from PySide6.QtWidgets import QLineEdit, QWidget

from engine.analysis import rates
from engine.project.cells import parse, spell
from engine.project.fields import Field, Type
from engine.text.catalog import catalog
from engine.text.messages import Message
from gui import preferences
from gui.document import Document
from gui.editors.row_form import RowForm
from gui.widgets.basics import label
from gui.widgets.choosing import fill_in

DEFAULTS = {"driver_wage": "", "loader_wage": "", "loaders": "0", "benefits": "0", "hours": "192", "maintenance": ""}


def calculate_rates(parent: QWidget, document: Document) -> None:
    voice, form, result = document.voice, RowForm(document), label(bold=True)
    fields = [
        Field(key, Type.MONEY, words := catalog()[f"rates.{key}"], words, above_low=key == "hours") for key in DEFAULTS
    ]
    for field in fields:
        form.add(
            field,
            parse(field, preferences.recall(f"rates/{field.key}") or DEFAULTS[field.key]),
            required=field.key == "hours",
        )

    def hourly() -> tuple[float, float]:
        driver, loader, loaders, benefits, hours, upkeep = (form.values().get(key, 0.0) for key in DEFAULTS)
        return round(rates.crew_per_hour(driver, loader, loaders, benefits, hours), 2), round(
            rates.maintenance_per_hour(upkeep, hours), 2
        )

    def show_result() -> None:
        crew, maintenance = (0.0, 0.0) if form.complaint() else hourly()
        result.setText(voice("rates.result", crew=crew, maintenance=maintenance))

    for widget in form.widgets.values():
        if isinstance(widget, QLineEdit):
            widget.textChanged.connect(show_result)
    show_result()
    if fill_in(
        parent,
        voice("rates.open").rstrip("…"),
        [*form.fields, ("", result)],
        voice("rates.use"),
        complaint=form.complaint,
    ):
        for field in fields:
            preferences.remember(f"rates/{field.key}", spell(field, form.values().get(field.key)))
        project = document.project
        for key, rate in zip(("crew_per_hour", "maintenance_per_hour"), hourly(), strict=True):
            project = project.with_setting(key, rate, "costs") if rate else project
        document.apply(project, Message("step.rates"))
