"""Figures as offices write them: with either decimal mark, a currency or a unit."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from engine.exchange.reading.units import is_money
from engine.project.cells import regional_number

_AMOUNT = re.compile(
    r"(?P<sign>[-+]?)\s*(?P<before>[^\W\d]{0,3}(?:[$€£₡₲][sS]?|/)?\.?(?<!^\.))\s*(?P<inner>-?)"
    r"(?P<digits>[.,]?[0-9](?:[0-9.,'’\s]*[0-9])?[.,]?(?:[eE][+-]?[0-9]+)?)\s*(?P<after>[^\s0-9.,].*)?"
)
LONGEST = 400


class Amount(NamedTuple):
    # Its value if the decimal mark is the point, and if it is the comma. None where it cannot be read so.
    by_point: float | None
    by_comma: float | None
    unit: str = ""

    @property
    def is_ambiguous(self) -> bool:
        return None not in self[:2] and self.by_point != self.by_comma

    def value(self, decimal: str | None) -> float | None:
        if self.is_ambiguous:
            return {".": self.by_point, ",": self.by_comma}.get(decimal or "")
        return self.by_comma if self.by_point is None else self.by_point


@lru_cache(maxsize=65536)
def amount(text: str) -> Amount | None:
    text = " ".join(text.replace("−", "-").replace("–", "-").split())
    if inside := re.fullmatch(r"\((.+)\)|([0-9.,]+)-", text):  # an accountant's negative
        text = "-" + (inside[1] or inside[2])
    found = _AMOUNT.fullmatch(text) if len(text) <= LONGEST else None
    if not found or (found["before"] and not is_money(found["before"])) or (found["sign"] and found["inner"]):
        return None
    before, after = found["before"], found["after"] or ""
    if before and after and not is_money(after) and not after.startswith(("/", "por ", "per ")):
        return None
    digits = found["sign"] + found["inner"] + found["digits"]
    by_point, by_comma = regional_number(digits, "."), regional_number(digits, ",")
    if before.upper().startswith("S/") and "," in digits and by_point is not None:
        by_comma = None  # soles are written with the point, and nobody prices in thousandths
    unit = after if is_money(after) else f"{before} {after}".strip()
    return None if by_point is None and by_comma is None else Amount(by_point, by_comma, unit)


def marks_proved(texts: Iterable[str]) -> set[str]:
    """The decimal marks that these figures can only be read with."""
    amounts = (amount(text) for text in texts if "." in text or "," in text)
    return {"," if found.by_point is None else "." for found in amounts if found and None in found[:2]}
