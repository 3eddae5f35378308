"""Places and the lines between them, for the screen and the printed page alike. Positions are km on a flat map."""

from collections.abc import Hashable, Iterable, Sequence
from typing import Any, NamedTuple

Point = tuple[float, float]
# Their number shares no factor with the number of colours, so the pairs take long to repeat.
SHAPES = ("circle", "square", "diamond", "hexagon", "pentagon", "triangle", "funnel")
# With more customers than this, only the chosen one is named.
MOST_NAMED = 20


def shapes_for(names: Iterable[str]) -> dict[str, str]:
    return {name: SHAPES[index % len(SHAPES)] for index, name in enumerate(names)}


class Marker(NamedTuple):
    # None for one that cannot be picked.
    subject: Hashable | None
    point: Point
    colour: str
    # One of SHAPES, "depot", "closed_depot" or "x".
    shape: str
    label: str
    details: Sequence[Any]
    caption: str = ""
    faulty: bool = False
    small: bool = False
    # The customer that stands here, and whether to flag it as dissatisfied.
    customer: str = ""
    flagged: bool = False
    pinned: bool = False


class Path(NamedTuple):
    subject: Hashable
    points: Sequence[Point]
    colour: str
    dashes: int = 0


class MapPicture(NamedTuple):
    markers: Sequence[Marker]
    paths: Sequence[Path]
