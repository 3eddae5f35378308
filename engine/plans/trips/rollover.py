"""Carrying a project into its next period."""

from datetime import date, timedelta

from engine.project.project import Project
from engine.project.starting import month_of


def following_period(first: date, last: date) -> tuple[date, date]:
    """After a calendar month, the next one; otherwise as many days again, from the same weekday."""
    if (first, last) == month_of(first):
        return month_of(last + timedelta(1))
    shift = timedelta(weeks=(last - first).days // 7 + 1)
    return first + shift, last + shift


def carried_forward(project: Project, first: date, last: date) -> Project:
    """The earlier calendar stays among the saved trips, and comes back into view with its dates."""
    moved = project.with_setting("start_date", first).with_setting("end_date", last)
    return moved.with_setting("keep_before", None).with_plan("trips", None)


def saved_periods(project: Project) -> list[tuple[date, date]]:
    pairs = {(row.get("period_start"), row.get("period_end")) for row in project.rows("saved_trips")}
    return sorted((first, last) for first, last in pairs if isinstance(first, date) and isinstance(last, date))
