"""Choosing the day that Dispatch and Routes plan."""

from datetime import date, timedelta

from PySide6.QtWidgets import QWidget

from engine.plans.day import with_day
from engine.text.messages import Message
from gui.planning.session import PlanSession
from gui.widgets.choosing import date_box, fill_in, to_date


def choose_day(parent: QWidget, session: PlanSession) -> None:
    document, voice = session.document, session.document.voice
    current = session.inputs.day if session.inputs else document.project.setting("day")
    dates = [day for row in document.project.rows("orders") if isinstance(day := row.get("date"), date)]
    later = [day for day in dates if current is None or day > current]
    box = date_box(voice, min(later, default=(current or date.today()) + timedelta(1)))
    title, fields = voice("gantt.day").rstrip("…"), [(voice("gantt.day_name"), box)]
    if fill_in(parent, title, fields, voice("calendar.accept"), voice("gantt.day_about")):
        document.apply(with_day(document.project, to_date(box.date())), Message("step.day"))
