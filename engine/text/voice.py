"""Puts messages, numbers and dates into a user's words."""

import datetime
import math
import re
from collections.abc import Iterable
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import cached_property
from typing import Any

from babel import Locale
from babel.dates import format_date
from babel.lists import format_list
from babel.numbers import get_currency_symbol

from engine.text.catalog import catalog
from engine.text.messages import Message, Words
from engine.text.region import Region, system_language, system_region

PLACEHOLDER = re.compile(r"\{(\w+)(?::([^{}]*))?\}")
MOST_LISTED = 8
_HALF_UP = Context(prec=400, rounding=ROUND_HALF_UP)
NO_BREAK = "\u00a0"


class Sayable:
    """A value that knows its own words."""

    def said_by(self, voice: "Voice") -> str:
        raise NotImplementedError


@dataclass(frozen=True)
class Voice:
    """Words follow `language`; separators and date order follow `region`.

    A sentence's placeholder may name a style: `{cost:money}`, `{day:day}`, or `{count:trip|trips}`,
    which gives "1 trip" or "2 trips". With a leading `~` the word comes without the number.
    """

    language: str
    region: Region
    currency: str = ""

    @staticmethod
    def of_system(language: str | None = None) -> "Voice":
        language = language or system_language()
        return Voice(language, system_region(language))

    def __call__(self, code: str, /, **values: Any) -> str:
        sentence = self.say(catalog()[code])
        if values.get("unit") == "":
            sentence = sentence.replace(" ({unit})", "").replace(" {unit}", "")
        return PLACEHOLDER.sub(lambda found: self._styled(values[found[1]], found[2]), sentence)

    def say(self, value: Any) -> str:
        if isinstance(value, Message):
            return self(value.code, **value.values)
        if isinstance(value, Words):
            return value.es if self.language == "es" else value.en
        if isinstance(value, Sayable):
            return value.said_by(self)
        if isinstance(value, bool):
            return self("word.yes" if value else "word.no")
        if isinstance(value, int | float):
            return self.number(value, most=2)
        if isinstance(value, datetime.date):
            return self.date(value)
        if isinstance(value, list | tuple):
            return self.listing(value)
        return "" if value is None else str(value)

    def number(self, value: float, *, least: int = 0, most: int | None = None, grouped: bool = True) -> str:
        """`value` with between `least` and `most` decimals; with no `most`, all that it has."""
        if most is None:
            digits = format(Decimal(repr(abs(value))), "f")
        else:  # as Excel rounds: to 15 digits, and then halves upwards
            digits = format(Decimal(f"{abs(value):.15g}").quantize(Decimal(1).scaleb(-most), context=_HALF_UP), "f")
        whole, _, decimals = digits.partition(".")
        decimals = decimals.rstrip("0").ljust(least, "0")
        if grouped:
            whole = f"{int(whole):,}".replace(",", self.region.group)
        sign = "-" if value < 0 and float(digits) else ""
        return sign + whole + (self.region.decimal + decimals if decimals else "")

    def amount(self, value: float) -> str:
        """Money without its symbol, for columns."""
        return self.number(value, least=2, most=2)

    def money(self, value: float) -> str:
        before, after = self.money_affixes
        return ("-" if round(value, 2) < 0 else "") + before + self.amount(abs(value)) + after

    @cached_property
    def currency_symbol(self) -> str:
        symbol = get_currency_symbol(self.currency.upper(), self.region.name) if self.currency else ""
        return self.currency if symbol == self.currency.upper() else symbol

    @cached_property
    def money_affixes(self) -> tuple[str, str]:
        symbol = self.currency_symbol
        pattern = Locale.parse(self.region.name).currency_formats["standard"].pattern.split(";")[0]
        if not symbol:
            return "", ""
        if pattern.endswith("¤"):
            return "", NO_BREAK + symbol
        tight = self.region.decimal == "." and "¤#" in pattern and not symbol[-1].isalpha()
        return symbol + ("" if tight else NO_BREAK), ""

    def date(self, day: datetime.date) -> str:
        if self.region.date_order == "ymd":
            return day.isoformat()
        parts = {"d": f"{day.day:02}", "m": f"{day.month:02}", "y": f"{day.year:04}"}
        return "/".join(parts[part] for part in self.region.date_order)

    def time(self, minutes: float) -> str:
        """Rounded up, so that an arrival that is late never looks on time."""
        return "{:02}:{:02}".format(*divmod(math.ceil(minutes - 1e-6), 60))

    def date_as(self, day: datetime.date, style: str) -> str:
        """`day` in one of the patterns under [date] in the translations."""
        return format_date(day, self(f"date.{style}"), locale=self.language)

    def listing(self, items: Iterable[Any], *, either: bool = False) -> str:
        said = [self.say(item) for item in items]
        if len(said) > MOST_LISTED:
            said[MOST_LISTED - 1 :] = [self("word.more", count=len(said) - MOST_LISTED + 1)]
        return format_list(said, "or" if either else "standard", locale="es" if self.language == "es" else "en_GB")

    def _styled(self, value: Any, style: str | None) -> str:
        if not style:
            return self.say(value)
        if "|" in style:
            word = style.lstrip("~").split("|")[value != 1]
            return word if style.startswith("~") else f"{self.say(value)} {word}"
        if style == "rate":
            before, after = self.money_affixes
            return before + self.number(value, least=2, most=4) + after
        if style == "share":
            return self.number(100 * value, least=1, most=1) + "%"
        if style == "sentences":
            return " ".join(map(self.say, value))
        if style == "or":
            return self.listing(value if isinstance(value, list) else [value], either=True)
        if style == "fine":
            return self.number(value, most=4)
        if style == "time":
            return self.time(value)
        return self.money(value) if style == "money" else self.date_as(value, style)
