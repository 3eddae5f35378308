"""Turns what was typed into a cell's value, and a value back into text."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cache
from typing import Any

from babel import Locale

from engine.project.fields import NUMERIC, OWN_COLUMN, Field, Type
from engine.text.messages import Words
from engine.text.names import fold
from engine.text.region import LANGUAGES
from engine.text.voice import Sayable, Voice

YEARS = range(1900, 2200)
NONE_MARKS = ("-", "--", "–", "—")
YES_NO = dict.fromkeys(("yes", "y", "si", "s", "true", "verdadero", "1"), True) | dict.fromkeys(
    ("no", "n", "false", "falso", "0"), False
)
KEYWORD_ALIASES = (
    {"seco": "dry", "seca": "dry", "tanque": "tanker", "abierta": "open", "cerrada": "closed"}
    | dict.fromkeys(
        ("realizada", "entregado", "entregada", "hecho", "cumplido", "completado", "delivered", "ok", "conforme"),
        "done",
    )
    | dict.fromkeys(("trip calendar", "calendar", "calendario de viajes", "calendario"), "trips")
    | dict.fromkeys(("cancelada", "anulado", "anulada", "canceled"), "cancelled")
    | dict.fromkeys(("rechazado", "devuelto", "fallido", "rejected", "returned"), "failed")
    | dict.fromkeys(("programado", "en ruta", "en camino", "planned", "on the way"), "pending")
)
_CURRENCY = re.compile(r"^(?:[A-Z]{0,3}\$|S/\.?|[€£₡₲]|[A-Z]{3}\b)\s*|\s*(?:[$€]|\b[A-Z]{3})$")
_PLAIN_NUMBER = re.compile(r"[+-]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?")


@dataclass(frozen=True)
class Unreadable:
    """What was typed, kept as it is because it is not a value of the field's type."""

    text: str


@dataclass(frozen=True)
class Spelling:
    """How numbers and dates are written. The default is the clean spelling of files, and admits no other."""

    decimal: str | None = None
    date_order: str | None = None
    # A date typed without its year is the one nearest to this.
    near: date | None = None

    @staticmethod
    def typed(voice: Voice, near: date) -> "Spelling":
        return Spelling("," if voice.region.decimal == "," else ".", voice.region.date_order, near)


CLEAN = Spelling()


@dataclass(frozen=True)
class Cell(Sayable):
    """A value that is worded as its grid shows it."""

    field: Field
    value: Any

    def said_by(self, voice: Voice) -> str:
        return show(self.field, self.value, voice)


def parse(field: Field, text: str, spelling: Spelling = CLEAN) -> Any:
    """The value of `text`: None when blank, `Unreadable` when it is none of the field's type."""
    text = text.strip()
    if not text or (text in NONE_MARKS and field.help is not OWN_COLUMN):
        return None
    value = _read(field, text, spelling)
    return Unreadable(text) if value is None else value


def spell(field: Field, value: Any) -> str:
    """A value in the clean spelling."""
    if value is None:
        return ""
    if isinstance(value, Unreadable):
        return value.text
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, tuple):
        return (" " if field.type is Type.WEEKDAYS else ";").join(value)
    if field.type is Type.TIME:
        return spell_time(value)
    if isinstance(value, float):
        return format(Decimal(repr(value)), "f").removesuffix(".0")
    return str(value)


def show(field: Field, value: Any, voice: Voice, *, editing: bool = False) -> str:
    """A value as the user writes it. Nothing is rounded, so the text reads back as the same value."""
    if value is None or isinstance(value, Unreadable) or field.type is Type.TIME:
        return spell(field, value)
    if field.type in NUMERIC:
        return voice.number(value, least=2 if field.type is Type.MONEY and not editing else 0, grouped=not editing)
    if field.type is Type.COUNTRY:
        return str(Locale(voice.language).territories.get(value, value))
    if isinstance(value, tuple):
        return (" " if field.type is Type.WEEKDAYS else "; ").join(voice.say(field.choices.get(v, v)) for v in value)
    return voice.say(field.choices.get(value, value))


def spell_time(minutes: float) -> str:
    hours, seconds = divmod(round(minutes * 60), 3600)
    return f"{hours:02}:{seconds // 60:02}" + (f":{seconds % 60:02}" if seconds % 60 else "")


def path_stops(path: str) -> list[str]:
    return [stop.strip() for stop in re.split("[>→]", path)]


def _read(field: Field, text: str, spelling: Spelling) -> Any:
    match field.type:
        case Type.MONEY if spelling.decimal:
            return _number(_CURRENCY.sub("", text, count=1), spelling)
        case Type.NUMBER | Type.MONEY:
            return _number(text.removesuffix("%").rstrip() if field.unit == "%" else text, spelling)
        case Type.INTEGER:
            number = _number(text, spelling)
            return int(number) if number is not None and number.is_integer() else None
        case Type.DATE if spelling.date_order:
            return _typed_date(text, spelling, month_only=field.key == "month")
        case Type.DATE:
            return _date(text, spelling)
        case Type.TIME:
            return _time(text, spelling)
        case Type.YES_NO:
            return YES_NO.get(fold(text))
        case Type.CHOICE:
            return _choice(field.choices, text)
        case Type.LIST:
            items = [
                " ".join(item.split()) for item in re.split("[;,]" if field.choices else ";", text) if item.strip()
            ]
            keys = [_choice(field.choices, item) for item in items] if field.choices else list(items)
            return tuple(keys) if keys and None not in keys else None
        case Type.WEEKDAYS:
            return _weekdays(list(field.choices), text)
        case Type.COUNTRY:
            return _countries().get(fold(text))
    return text if field.descriptive else " ".join(text.split())


def _number(text: str, spelling: Spelling) -> float | None:
    text = text.replace("−", "-")
    if spelling.decimal is None:
        return _finite(text)
    number = regional_number(text, spelling.decimal)
    # `1.5` cannot be a grouped number, so it means the same to a user whose decimal mark is the comma.
    return number if number is not None else regional_number(text, "." if spelling.decimal == "," else ",")


def regional_number(text: str, decimal: str) -> float | None:
    group = r"[,\s'’]" if decimal == "." else r"[.\s'’]"
    if re.fullmatch(rf"[+-]?[1-9][0-9]{{0,2}}({group}[0-9]{{3}})+([{decimal}][0-9]*)?", text):
        text = re.sub(group, "", text)
    return None if re.search(group, text) else _finite(text.replace(decimal, "."))


def _finite(text: str) -> float | None:
    return float(text) + 0.0 if _PLAIN_NUMBER.fullmatch(text) and math.isfinite(float(text)) else None


def _date(text: str, spelling: Spelling) -> date | None:
    if found := re.fullmatch(r"([0-9]{4})[-/]([0-9]{1,2})[-/]([0-9]{1,2})(?:[ T]00:00(?::00)?)?", text):
        return real_date(*map(int, found.groups()))
    found = re.fullmatch(r"([0-9]{1,2})[-/.]([0-9]{1,2})(?:[-/.]([0-9]{4}|[0-9]{2}))?", text)
    if not found or not spelling.date_order or (found[3] and spelling.date_order == "ymd"):
        return None
    day, month = map(int, found.group(1, 2) if spelling.date_order == "dmy" else found.group(2, 1))
    if found[3]:
        return real_date(int(found[3]) + (2000 if len(found[3]) == 2 else 0), month, day)
    return _nearest(lambda year: real_date(year, month, day), spelling)


def _typed_date(text: str, spelling: Spelling, *, month_only: bool) -> date | None:
    """Whatever a file may say, and also a day without its year. In a column of months, `9/26` has no day."""
    from engine.exchange.reading.dates import readings  # which imports this module

    order = "mdy" if spelling.date_order == "mdy" else "dmy"
    if month_only and re.fullmatch("[0-9]{1,2}[-/][0-9]{2}", text):
        return readings(text, month_only=True).get(order)
    if day := _date(text, spelling):
        return day
    if not month_only and not any(map(str.isalpha, text)):
        return None
    whole = readings(text, month_only=month_only).get(order)
    return whole or (None if month_only else _nearest(lambda year: readings(f"{text} {year}").get(order), spelling))


def _nearest(in_year: Callable[[int], date | None], spelling: Spelling) -> date | None:
    near = spelling.near or date.today()
    candidates = filter(None, map(in_year, range(near.year - 1, near.year + 2)))
    return min(candidates, key=lambda candidate: abs(candidate - near), default=None)


def _time(text: str, spelling: Spelling) -> float | None:
    if spelling.decimal and (short := re.fullmatch(r"([0-9]{1,2})(?:[.,h]?([0-5][0-9]))?", text)):
        text = f"{short[1]}:{short[2] or '00'}"
    if found := re.fullmatch(r"([0-9]{1,4}):([0-5][0-9])(?::([0-5][0-9]))?", text):
        return int(found[1]) * 60 + int(found[2]) + int(found[3] or 0) / 60
    from engine.exchange.reading.times import clock

    worded = clock(text) if spelling.decimal and any(map(str.isalpha, text)) else None
    return worded.minutes if worded else None


def real_date(year: int, month: int, day: int) -> date | None:
    try:
        return date(year, month, day) if year in YEARS else None
    except ValueError:
        return None


def _choice(choices: Mapping[str, Words], text: str) -> str | None:
    text = KEYWORD_ALIASES.get(fold(text), text)
    return next((key for key, words in choices.items() if fold(text) in map(fold, (key, *words))), None)


def _weekdays(keys: list[str], text: str) -> tuple[str, ...] | None:
    chosen: set[int] = set()
    text = {"l-s": "lun-sab", "l a s": "lun-sab", "m-f": "mon-fri"}.get(fold(text), text)
    for part in re.findall(r"[^\s;,]+", re.sub(r"\s*[-–]\s*|\s+(?:a|to)\s+", "-", fold(text))):
        ends = [_weekday_numbers().get(name.rstrip("."), -1) for name in part.split("-")]
        if -1 in ends or len(ends) > 2:
            return None
        chosen.update((ends[0] + step) % 7 for step in range((ends[-1] - ends[0]) % 7 + 1))
    return tuple(keys[number] for number in sorted(chosen)) or None


@cache
def _weekday_numbers() -> dict[str, int]:
    names = [item for language in LANGUAGES for item in Locale(language).days["format"]["wide"].items()]
    # Of the initials, only those that name one day in both languages.
    initials = {"l": 0, "x": 2, "w": 2, "j": 3, "v": 4, "f": 4, "d": 6}
    return initials | {fold(name)[:length]: number for number, name in names for length in (3, None)}


@cache
def _countries() -> dict[str, str]:
    names = [item for language in LANGUAGES for item in Locale(language).territories.items()]
    return {fold(text): code for code, name in names if code.isalpha() for text in (code, name)}
