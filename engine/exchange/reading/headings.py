"""Matches headings to fields and sheets to tables, in the office's own words."""

import re
from functools import cache, lru_cache
from typing import NamedTuple

from engine.exchange.reading.coordinates import COMPASS
from engine.exchange.reading.units import QUANTITY_MEASURES, known_unit
from engine.exchange.sheets import GRID_SHEET
from engine.project.fields import NUMERIC, PLACE_TABLES, Field, Table, Type
from engine.project.schema import TABLES
from engine.text.messages import Words
from engine.text.names import fold

FILLERS = frozenset(["de", "del", "la", "el", "los", "las", "of", "the"])
ALIKE = {
    "x": "por",
    "per": "por",
    "maximo": "max",
    "maxima": "max",
    "maximum": "max",
    "minimo": "min",
    "minima": "min",
    "minimum": "min",
    "nro": "n",
    "no": "n",
    "num": "n",
    "numero": "n",
    "number": "n",
    "cod": "codigo",
    "f": "fecha",
    "cant": "cantidad",
    "cap": "capacidad",
}
_NO_HELP = Words("", "")
# Cells that hold two fields, which their keys name.
POSITION = Field(
    "lat lon",
    Type.TEXT,
    Words("Latitude and longitude", "Latitud y longitud"),
    _NO_HELP,
    synonyms=(
        "coordenadas",
        "coordinates",
        "gps",
        "lat long",
        "lat lng",
        "lat, lon",
        "latitud longitud",
        "geolocalización",
    ),
)
WINDOW = Field(
    "opens closes",
    Type.TEXT,
    Words("Opening hours", "Horario"),
    _NO_HELP,
    synonyms=(
        "ventana",
        "ventana horaria",
        "ventana de tiempo",
        "ventana de entrega",
        "horario de entrega",
        "horario de atención",
        "horario de recepción",
        "window",
        "time window",
        "delivery window",
    ),
)
SHIFT = Field(
    "shift_start shift_end", Type.TEXT, Words("Shift", "Jornada"), _NO_HELP, synonyms=("horario", "working hours")
)
# A sheet that only gives the coordinates of places named elsewhere.
COORDINATES = Table(
    "coordinates",
    Words("Coordinates of places", "Coordenadas de lugares"),
    _NO_HELP,
    tuple(TABLES["customers"].by_key[key] for key in ("name", "lat", "lon", "x_km", "y_km")),
    synonyms=("coordenadas", "ubicaciones", "locations", "gps"),
)
SHEET_TABLES = {**TABLES, COORDINATES.key: COORDINATES}
_INSTRUCTIONS = re.compile(
    r"instruc|ayuda|help|le[ea]me|read ?me|nota|note|lista?s$|portada|cover|indice|resumen|summary"
)


class Heading(NamedTuple):
    field: Field
    # 0 for the field's own key or label. Of two columns for one field, the lower rank is taken.
    rank: int
    unit: str = ""


def fields_of(table: Table) -> list[Field]:
    pairs = {"customers": [POSITION, WINDOW], "fleet": [SHIFT]}.get(table.key, [])
    return [*table.fields, *(pairs or [POSITION] * (table.key in (*PLACE_TABLES, COORDINATES.key)))]


@lru_cache(maxsize=8192)
def match(table: Table, text: str) -> Heading | None:
    text, known = " ".join(text.split()).strip(" *:"), _vocabulary(table)
    if len(text) > 90:
        return None
    if found := known.get(loose(text)):
        return found
    splits = [re.fullmatch(r"(.+?) ?[(\[](.*)[)\]]", text), re.fullmatch(r"(.+?)[ _,]+(?:en |in )?([^ _]+)", text)]
    for bracketed, split in zip((True, False), splits, strict=True):
        if split and (found := known.get(loose(split[1]))) and (bracketed or _qualifies(found.field, split[2])):
            return found._replace(unit=split[2].strip())
    if (unit := known_unit(text.strip("()"))) and unit.measure in QUANTITY_MEASURES:
        key = "capacity" if table.key == "fleet" else "quantity"
        return Heading(table.by_key[key], 99, text.strip("()")) if key in table.by_key else None
    return None


def unit_in(heading: str) -> str:
    found = re.search(r"[(\[]([^()\[\]]*)[)\]]\s*$", heading)
    return found[1].strip() if found else ""


def table_named(name: str, *, records: bool = True) -> tuple[Table, bool] | None:
    """And whether that is the whole of the name, as against `Pedidos marzo`."""
    if name == GRID_SHEET:
        return TABLES["distances"], True
    words = loose(name)
    found = [(len(title), table, title == words) for title, table in _titles().items() if f" {title} " in f" {words} "]
    found = [candidate for candidate in found if records or not candidate[1].record]
    # `Pedidos seguimiento` is orders.
    return max(found, key=lambda one: (one[2] or not one[1].record, one[0]))[1:] if found else None


def is_instructions(name: str) -> bool:
    return _INSTRUCTIONS.match(fold(name)) is not None


def is_figure(field: Field) -> bool:
    return field.type in NUMERIC or field.type is Type.TIME


@lru_cache(maxsize=8192)
def loose(text: str) -> str:
    """Without case, accents, punctuation, small words and plurals."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|[°º]", " ", text.replace("#", " n "))
    words = [word for word in re.findall(r"[^\W_]+|[$%]", fold(spaced)) if word not in FILLERS]
    singular = (
        re.sub(r"(?<=[a-z]{2}[nrdl])es?$|(?<=[a-z]{3})s$", "", ALIKE.get(word, word) if len(words) > 1 else word)
        for word in words
    )
    return " ".join(ALIKE.get(word, word) if word != "x" else word for word in singular)


def _qualifies(field: Field, word: str) -> bool:
    return word.lower() in COMPASS if field.key in ("lat", "lon") else word == "%" or known_unit(word) is not None


@cache
def _vocabulary(table: Table) -> dict[str, Heading]:
    ranked = [(0, name, field) for field in fields_of(table) for name in (field.key, *field.label)]
    ranked += [(rank, name, field) for field in fields_of(table) for rank, name in enumerate(field.synonyms, 1)]
    return {loose(name): Heading(field, rank) for rank, name, field in sorted(ranked, key=lambda entry: -entry[0])}


@cache
def _titles() -> dict[str, Table]:
    return {
        loose(name): table for table in SHEET_TABLES.values() for name in (table.key, *table.label, *table.synonyms)
    }
