"""Choosing the day that Dispatch and Routes plan."""

from datetime import date, timedelta

from PySide6.QtWidgets import QWidget

from engine.plans.day import with_day
from engine.plans.under_way import carried_over
from engine.project.schema import DECISIONS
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
    left = _left_over(session)
    carrying = tick_box(voice("gantt.carry_over", count=len(left)))
    fields: list[tuple[str, QWidget]] = [(voice("gantt.day_name"), box), *[("", carrying)] * bool(left)]
    if fill_in(parent, voice("gantt.day").rstrip("…"), fields, voice("calendar.accept"), voice("gantt.day_about")):
        project = with_day(document.project, day := box.day)
        document.apply(carried_over(project, left if carrying.isChecked() else (), day), Message("step.day"))


def _left_over(session: PlanSession) -> set[str]:
    """The dated orders that no plan serves on this day, not even in part. The undated ones come along anyway."""
    project, shown = session.document.project, session.shown
    if not (shown and shown.exists and (day := shown.inputs.day)):
        return set()
    going = {
        row.get("order")
        for kind in ("dispatch", "routes")
        for row in project.rows(DECISIONS[kind])
        if row.get("date") == day
    }
    dated = {row.get("id") for row in project.rows("orders") if "date" in row}
    return {row["order"] for row in shown.report.tables["unserved"].rows if row["order"] in dated - going}
