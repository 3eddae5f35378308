"""Dates as offices write them."""

import re
from collections.abc import Iterable
from datetime import date, timedelta
from functools import cache, lru_cache

from babel import Locale

from engine.project.cells import real_date
from engine.text.names import fold
from engine.text.region import LANGUAGES

# Excel's day numbers from 1954 to 2118: any other number in a date column is a mistake.
SERIALS = range(20_000, 80_000)
_TIME_AFTER = re.compile(r"[ t,]+[0-9]{1,2}:[0-9]{2}[0-9:.]*\s*(?:[ap]\.? ?m\.?)?(?:z|[+-][0-9:]+)?$")


@lru_cache(maxsize=8192)
def readings(text: str, *, month_only: bool = False) -> dict[str, date]:
    """The date under each order, "dmy" or "mdy", that can read it. With `month_only`, the day may be missing."""
    text = _TIME_AFTER.sub("", fold(text)) if len(text) < 80 else ""
    if found := re.fullmatch(r"([0-9]{1,2}) ?[-/.] ?([0-9]{1,2}) ?[-/.] ?([0-9]{4}|[0-9]{2})", text):
        first, second, year = int(found[1]), int(found[2]), _year(found[3])
        both = {"dmy": real_date(year, second, first), "mdy": real_date(year, first, second)}
        return {order: day for order, day in both.items() if day}
    day = _in_figures(text, month_only) or _in_words(text, month_only)
    return {"dmy": day, "mdy": day} if day else {}


def orders_proved(texts: Iterable[str]) -> set[str]:
    return {next(iter(found)) for found in map(readings, texts) if len(found) == 1}


def _year(digits: str) -> int:
    return int(digits) + 2000 * (len(digits) == 2)


def _in_figures(text: str, month_only: bool) -> date | None:
    if found := re.fullmatch(r"([0-9]{4})[-/.]([0-9]{1,2})[-/.]([0-9]{1,2})|([0-9]{4})([0-9]{2})([0-9]{2})", text):
        return real_date(*map(int, filter(None, found.groups())))
    if (found := re.fullmatch(r"([0-9]{5})([.,][0-9]+)?", text)) and int(found[1]) in SERIALS:
        return date(1899, 12, 30) + timedelta(int(found[1]))
    if month_only and (found := re.fullmatch(r"([0-9]{4})[-/]([0-9]{1,2})|([0-9]{1,2})[-/]([0-9]{4}|[0-9]{2})", text)):
        return real_date(_year(found[1] or found[4]), int(found[2] or found[3]), 1)
    return None


def _in_words(text: str, month_only: bool) -> date | None:
    words = [
        word
        for word in re.findall(r"[a-z]+", re.sub(r"(?<=[0-9])(st|nd|rd|th)\b", "", text))
        if word not in ("de", "del", "of")
    ]
    numbers = re.findall("[0-9]+", text)
    weekdays, months = _names("days"), _names("months")
    if not words or words[-1] not in months or len(words) > 2 or not all(word in weekdays for word in words[:-1]):
        return None
    if month_only and len(numbers) == 1:
        numbers.insert(0, "1")
    if len(numbers) != 2:
        return None
    day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
    return real_date(_year(year), months[words[-1]], int(day)) if len(year) in (2, 4) and len(day) < 3 else None


@cache
def _names(kind: str) -> dict[str, int]:
    names = [item for language in LANGUAGES for item in getattr(Locale(language), kind)["format"]["wide"].items()]
    names += [(9, "setiembre")] * (kind == "months")
    return {fold(name)[:length]: number for number, name in names for length in (3, 4, None)}
