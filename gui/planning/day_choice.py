"""Choosing the day that Dispatch and Routes plan."""

from datetime import date, timedelta

from PySide6.QtWidgets import QWidget

from engine.text.messages import Message
from gui.document import Document
from gui.widgets.choosing import date_box, fill_in, to_date


def choose_day(parent: QWidget, document: Document, current: date | None) -> None:
    voice = document.voice
    dates = [day for row in document.project.rows("orders") if isinstance(day := row.get("date"), date)]
    later = [day for day in dates if current is None or day > current]
    box = date_box(voice, min(later, default=(current or date.today()) + timedelta(1)))
    if fill_in(
        parent,
        voice("gantt.day").rstrip("…"),
        [(voice("gantt.day_name"), box)],
        voice("calendar.accept"),
        voice("gantt.day_about"),
    ):
        project = document.project.with_setting("day", to_date(box.date()))
        for kind in ("dispatch", "routes") if project != document.project else ():
            project = project.with_plan(kind, None)
        document.apply(project, Message("step.day"))
