"""The units and currencies that offices write beside their figures."""

import re
from functools import cache
from typing import NamedTuple

from babel.numbers import list_currencies

from engine.text.names import fold


class Unit(NamedTuple):
    # What it measures. Each currency, and each unit that is not known, measures something of its own.
    measure: str
    size: float = 1.0


# Any of the currencies that are written with this sign.
SOME_MONEY = Unit("money")
QUANTITY_MEASURES = ("mass", "volume", "pieces", "pallets", "boxes", "sacks", "quintals")
_UNITS = {
    name: unit
    for unit, names in {
        Unit("mass", 0.001): "g gr gramo gram",
        Unit("mass", 0.45359237): "lb libra pound",
        Unit("mass", 1): "kg kilo kilogramo kilogram",
        Unit("mass", 1000): "t tn tm ton tonelada tonne",
        Unit("volume", 1): "l lt ltr litro litre liter",
        Unit("volume", 3.785411784): "gal gl gln galon gallon",
        Unit("volume", 1000): "m3 mt3 cbm",
        Unit("length", 1): "m mt metro metre meter",
        Unit("length", 1000): "km kilometro kilometre kilometer",
        Unit("length", 1609.344): "mi milla mile",
        Unit("time", 1 / 60): "seg segundo sec second",
        Unit("time", 1): "min minuto minute",
        Unit("time", 60): "h hr hs hora hour",
        Unit("time", 1440): "d dia day",
        Unit("speed", 1): "km/h kmh kph km/hr",
        Unit("speed", 1.609344): "mph",
        Unit("pieces"): "u un ud und unid unidad unit pza pieza piece",
        Unit("pallets"): "pallet palet tarima parihuela",
        Unit("boxes"): "caja box",
        Unit("sacks"): "saco bolsa sack bag",
        Unit("quintals"): "qq quintal",
        SOME_MONEY: "$ peso",
        Unit("money USD"): "us$ u$s u$ dolar dollar",
        Unit("money PEN"): "s/ sol",
        Unit("money EUR"): "€ euro",
        Unit("money GBP"): "£",
        Unit("money BRL"): "r$",
        Unit("money ARS"): "ar$",
        Unit("money MXN"): "mx$",
        Unit("money CRC"): "₡",
        Unit("money PYG"): "₲ gs",
        Unit("money BOB"): "bs",
        Unit("money GTQ"): "q",
    }.items()
    for name in names.split()
}
# "miles" is thousands in Spanish, so it is never taken for a distance unasked.
_SCALES = re.compile(r"\b(miles|mil|millon\w*|thousands?|millions?|000s?)\b|%")


@cache
def known_unit(text: str) -> Unit | None:
    name = fold(text).rstrip(".").removeprefix("en ").removeprefix("in ")
    if is_scaled(name):
        return None
    found = next((_UNITS[n] for n in (name, name.removesuffix("s"), name.removesuffix("es")) if n in _UNITS), None)
    is_code = name.upper() in list_currencies() and (
        text.isupper() or name in ("usd", "eur", "pen", "ars", "mxn", "clp", "cop")
    )
    return found or (Unit(f"money {name.upper()}") if is_code else None)


def is_scaled(text: str) -> bool:
    return _SCALES.search(fold(text)) is not None


def is_money(text: str) -> bool:
    return (unit := known_unit(text)) is not None and unit.measure.startswith("money")


def factor(given: str, wanted: str) -> float | None:
    """What turns a figure in `given` into one in `wanted`; None when nothing fixed does."""
    first, second = (known_unit(text) or Unit(fold(text).rstrip(".s")) for text in (given, wanted))
    if SOME_MONEY in (first, second) and is_money(given) and is_money(wanted):
        return 1.0
    return first.size / second.size if first.measure == second.measure else None


def split_rate(text: str) -> tuple[str, str]:
    """`$/kg` is `$` and `kg`. What is no rate comes back with an empty second part."""
    found = None if known_unit(text) else re.fullmatch(r"(.*)(?:/|\bpor\b|\bper\b)\s*(\w.*)", text)
    if not found:
        return text, ""
    top = found[1].strip()
    return "S/" if top.upper() == "S" else top, found[2].strip()
