"""The days being planned: weeks, working days, holidays and closed days."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta
from functools import cache, cached_property

from engine.text.messages import Words

LONGEST_PERIOD_DAYS = 366


def monday_of(day: date) -> date:
    return day - timedelta(day.weekday())


def days_between(first: date, last: date) -> list[date]:
    return [first + timedelta(offset) for offset in range((last - first).days + 1)]


@dataclass(frozen=True)
class Period:
    first: date
    last: date
    weekdays: frozenset[int]
    holidays: Mapping[date, Words]
    # The office's own closed days, with the reason.
    closed: Mapping[date, str]

    @cached_property
    def days(self) -> list[date]:
        return days_between(self.first, self.last)

    @cached_property
    def weeks(self) -> dict[date, list[date]]:
        """The period's days, by the Monday of their week."""
        weeks: dict[date, list[date]] = {}
        for day in self.days:
            weeks.setdefault(monday_of(day), []).append(day)
        return weeks

    def is_open(self, day: date) -> bool:
        """Whether a truck may be on the road. It may on a holiday, though it cannot set out."""
        return self.first <= day <= self.last and day.weekday() in self.weekdays and day not in self.closed

    def working_days(self, monday: date) -> int:
        return sum(self.is_open(day) and day not in self.holidays for day in self.weeks[monday])

    def index(self, day: date) -> int:
        return (day - self.first).days


@cache
def public_holidays(country: str, first_year: int, last_year: int) -> dict[date, Words] | None:
    """None when the `holidays` package does not know the country."""
    import holidays

    years = range(first_year, last_year + 1)
    try:
        known = holidays.country_holidays(country).supported_languages
    except NotImplementedError:
        return None
    english = next((language for language in ("en_US", *known) if language in known and language[:2] == "en"), None)
    en, es = (
        holidays.country_holidays(country, years=years, language=language)
        for language in (english, "es" if "es" in known else english)
    )
    return {day: Words(name, es.get(day, name)) for day, name in en.items()}
