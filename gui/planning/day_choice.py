"""Choosing the day that Dispatch and Routes plan."""

from datetime import date, timedelta

from PySide6.QtWidgets import QPushButton, QWidget

from engine.text.messages import Message
from gui.planning.session import PlanSession
from gui.widgets.basics import button
from gui.widgets.choosing import date_box, fill_in, to_date


def day_button(parent: QWidget, session: PlanSession) -> QPushButton:
    return button(session.document.voice("gantt.day"), lambda: _choose_day(parent, session), "calendar")


def _choose_day(parent: QWidget, session: PlanSession) -> None:
    document, voice = session.document, session.document.voice
    current = session.inputs.day if session.inputs else document.project.setting("day")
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
