"""Choosing the day that Dispatch and Routes plan."""

from datetime import date, timedelta

from PySide6.QtWidgets import QWidget

from engine.plans.day import with_day
from engine.plans.leftovers import days_with_a_plan, undated_and_served, unserved, with_date
from engine.project.fields import DAILY
from engine.text.messages import Message
from gui.planning.session import PlanSession
from gui.widgets.basics import tick_box
from gui.widgets.choosing import fill_in
from gui.widgets.date_box import DateBox


def choose_day(parent: QWidget, session: PlanSession) -> None:
    document, voice = session.document, session.document.voice
    current = session.inputs.day if session.inputs else document.project.setting("day")
    dates = [day for row in document.project.rows("orders") if isinstance(day := row.get("date"), date)]
    later = [day for day in dates if current is None or day > current]
    box = DateBox(voice, min(later, default=(current or date.today()) + timedelta(1)))
    left = _left_over(session, current)
    carrying = tick_box(voice("gantt.carry_over", count=len(left)))
    served, standing = undated_and_served(document.project, current) if current else (set(), False)
    dating = tick_box(voice("gantt.date_served", count=len(served)))
    dating.setChecked(not standing)
    fields: list[tuple[str, QWidget]] = [(voice("gantt.day_name"), box)]
    fields += [("", tick) for tick, orders in ((carrying, left), (dating, served)) if orders]
    if fill_in(parent, voice("gantt.day").rstrip("…"), fields, voice("calendar.accept"), voice("gantt.day_about")):
        project = with_day(document.project, box.day)
        if current and current != box.day and dating.isChecked():
            project = with_date(project, served, current)
        document.apply(with_date(project, left if carrying.isChecked() else (), box.day), Message("step.day"))


def _left_over(session: PlanSession, day: date | None) -> set[str]:
    """Of both plans, since they share the day. The undated ones come along anyway."""
    document, shown = session.document, session.shown
    if day is None:
        return set()
    readable = (kind for kind in document.plans if kind in DAILY and document.reading(kind).inputs)
    kinds = {kind for kind in readable if day in days_with_a_plan(document.project, kind)}
    if shown and shown.exists:  # a plan that serves nothing has saved no row of its day
        kinds.add(session.planner.kind)
    return {order for kind in kinds for order in unserved(document.project, kind, [day]).values()}
