"""Latitudes and longitudes: in degrees and minutes, with compass points, or both in one cell."""

import re

_NUMBER = r"[0-9]+(?:[.,][0-9]+)?"
_ANGLE = re.compile(
    rf"([-+−]?)({_NUMBER}) ?(?:[°º] ?(?:({_NUMBER}) ?['′’] ?(?:({_NUMBER}) ?(?:[\"″”]|''))?)?)? ?([NSEWO]?)",
    re.IGNORECASE,
)


# The words that may follow Latitud or Longitud in a heading, and the sign that they give.
COMPASS = dict.fromkeys(("s", "sur", "south", "o", "w", "oeste", "west"), -1) | dict.fromkeys(
    ("n", "norte", "north", "e", "este", "east"), 1
)


def angle(text: str) -> float | None:
    found = _ANGLE.fullmatch(text.strip()) if len(text) < 60 else None
    if not found:
        return None
    degrees, minutes, seconds = (float((part or "0").replace(",", ".")) for part in found.group(2, 3, 4))
    negative = found[1] in ("-", "−") or found[5].upper() in ("S", "W", "O")
    return (
        (degrees + minutes / 60 + seconds / 3600) * (-1 if negative else 1) + 0.0
        if max(minutes, seconds) < 60
        else None
    )


def position(text: str) -> tuple[float, float] | None:
    """Latitude and longitude, if there is just one way to part the text in two."""
    text = text.strip("()[] ") if len(text) < 100 else ""
    pairs = {(angle(text[: gap.start()]), angle(text[gap.end() :])) for gap in re.finditer(r"\s*[,;/]\s*|\s+", text)}
    whole = [(lat, lon) for lat, lon in pairs if lat is not None and lon is not None]
    # `-8,11` is one number with a decimal comma, not a pair.
    return whole[0] if len(whole) == 1 and not re.fullmatch(rf"-?{_NUMBER}", text) else None
