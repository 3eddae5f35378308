"""Times of day, and opening hours in one cell. Results are minutes after midnight."""

import re
from collections.abc import Callable, Collection
from typing import NamedTuple

from engine.text.names import fold

DAY = 1440
_CLOCK = re.compile(
    r"(?:[0-9-]{10}[ t])?(?P<hour>[0-9]{1,4})(?:(?:[:.]| ?h ?)(?P<minute>[0-5][0-9])(?: ?min)?)?"
    r"(?::(?P<second>[0-5][0-9])(?:\.[0-9]+)?)?"
    r" ?(?:(?P<half>[ap])\.? ?m\.?|(?P<suffix>h|hs|hrs?|horas|(?<=12 )m)\.?)?"
)
_ALWAYS = re.compile(r"(las )?24 ?(h|hs|hrs?|horas|hours|/7)\.?|todo el dia|all day|libre|sin restriccion|any time")
_OPEN_ENDED = re.compile(r"(?:(desde|despues de|from|after)|(hasta|antes de|until|before)) (?:las )?(.+)")
_SPAN = re.compile(
    r"(?:de |desde |entre |from )?(?:las )?(.+?) ?(?:[-–—]|\b(?:a(?!\.? ?m\b)|al|to|hasta|y)\b) ?(?:las )?(.+)"
)


class Clock(NamedTuple):
    minutes: float
    # "a" or "p" where the text says so.
    half: str


def clock(text: str) -> Clock | None:
    found = _CLOCK.fullmatch(fold(text))
    if not found:
        return None
    hour, half = int(found["hour"]), found["half"] or ""
    if half and hour > (12 if half == "a" else 23):
        return None
    if half and hour <= 12:
        hour = hour % 12 + 12 * (half == "p")
    return Clock(hour * 60 + int(found["minute"] or 0) + int(found["second"] or 0) / 60, half)


def window(text: str) -> tuple[float | None, float | None] | None:
    """When it opens and closes; both None when it never closes."""
    text = fold(text) if len(text) < 60 else "?"
    if _ALWAYS.fullmatch(text):
        return None, None
    if (open_ended := _OPEN_ENDED.fullmatch(text)) and (limit := clock(open_ended[3])):
        return (
            None
            if _may_be_afternoon(open_ended[3])
            else (limit.minutes, None)
            if open_ended[1]
            else (None, limit.minutes)
        )
    found = _SPAN.fullmatch(text)
    first, last = (clock(found[1]), clock(found[2])) if found else (None, None)
    if not found or not first or not last or max(first.minutes, last.minutes) > DAY:
        return None
    opens, closes = first.minutes, last.minutes
    if _may_be_afternoon(found[1]) and opens < closes < 10 * 60 and not last.half:
        return None  # 2 a 6
    if not first.half and last.half == "p" and opens + DAY / 2 < closes and opens < 6 * 60:
        opens += DAY / 2  # 2 a 5 PM
    if not last.half and closes < opens < 13 * 60 and not found[2].startswith("0"):
        closes += DAY / 2  # 8 a 5
    return opens, closes or DAY


def _may_be_afternoon(text: str) -> bool:
    return re.fullmatch(r"[1-5]([:.][0-9]{2})?", text) is not None


def _hours_and_minutes(hours: float, minutes: float) -> float | None:
    return 60 * hours + round(minutes) if round(minutes) < 60 and abs(minutes - round(minutes)) < 1e-6 else None


# The ways in which a bare number can be a time.
MEANINGS: dict[str, Callable[[float], float | None]] = {
    "fraction": lambda number: round(number * DAY * 60) / 60,
    "hours": lambda number: round(number * 3600) / 60,
    "minutes": lambda number: number,
    "h.mm": lambda number: _hours_and_minutes(number // 1, number % 1 * 100),
    "hhmm": lambda number: _hours_and_minutes(*divmod(number, 100)),
}


def meanings(numbers: Collection[float]) -> list[str]:
    """Those that make sense of all of a sheet's numbers, leaving out any that agrees with an earlier one."""
    most = max(numbers)
    if most < 2 and any(number % 1 for number in numbers):
        return ["fraction"]
    likely = ["hours", "h.mm"] if most <= 48 else ["minutes", "hhmm"] if most <= 2 * DAY else []
    results = {tuple(map(MEANINGS[name], numbers)): name for name in reversed(likely)}
    return sorted((name for times, name in results.items() if None not in times), key=likely.index)
