"""The projects a user can start from."""

from datetime import date, timedelta

from babel.numbers import get_territory_currencies

from engine.project.project import Project
from engine.text.region import system_locale

# The folders in data/, each with the plan it shows.
EXAMPLES = {
    "tankers": "trips",
    "haulier-130": "trips",
    "plant-18": "dispatch",
    "plant-79": "dispatch",
    "plant-790": "dispatch",
    "deliveries": "routes",
    "fertilizer": "network",
    "timber": "supply",
    "mills-20x26": "supply",
}


def month_of(day: date) -> tuple[date, date]:
    first = day.replace(day=1)
    return first, (first + timedelta(31)).replace(day=1) - timedelta(1)


def new_project(today: date) -> Project:
    """An empty project for next month, in the computer's country and currency."""
    first, last = month_of(month_of(today)[1] + timedelta(1))
    project = Project().with_setting("start_date", first).with_setting("end_date", last)
    here = system_locale()
    if here and here.territory and here.territory.isalpha():
        currencies = get_territory_currencies(here.territory)
        project = project.with_setting("country", here.territory).with_setting("currency", next(iter(currencies), None))
    return project
