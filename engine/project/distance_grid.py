"""A distance table too large to hold as one row for each pair."""

import hashlib
import math
import re
from array import array
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from engine.text.names import fold

# A grid with more cells than this stays a block. A smaller one becomes rows, which can be edited.
MOST_CELLS_AS_ROWS = 4000
_ONLY_DIGITS = re.compile(r"[0-9.eE+ ]*")


@dataclass(frozen=True)
class DistanceGrid:
    origins: tuple[str, ...]
    destinations: tuple[str, ...]
    # Doubles, origin by origin. NaN is a blank cell.
    km: bytes

    @cached_property
    def positions(self) -> tuple[dict[str, int], dict[str, int]]:
        origins, destinations = (
            {fold(n): i for i, n in enumerate(names)} for names in (self.origins, self.destinations)
        )
        return origins, destinations

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(ascii((self.origins, self.destinations)).encode() + self.km).hexdigest()

    def between(self, origin: str, destination: str) -> float | None:
        """By folded names."""
        row, column = self.positions[0].get(origin), self.positions[1].get(destination)
        if row is None or column is None:
            return None
        km = memoryview(self.km).cast("d")[row * len(self.destinations) + column]
        return None if math.isnan(km) else km

    def lines(self) -> Iterator[list[float | None]]:
        values, width = array("d", self.km), len(self.destinations)
        for start in range(0, len(values), width):
            yield [None if math.isnan(km) else km for km in values[start : start + width]]

    def spelled_lines(self) -> Iterator[list[str]]:
        return (
            ["" if km is None else f"{km:.17g}" if km < 1e-4 else repr(km).removesuffix(".0") for km in line]
            for line in self.lines()
        )

    def renamed(self, old: str, new: str) -> "DistanceGrid":
        origins, destinations = (
            tuple(new if fold(n) == fold(old) else n for n in names) for names in (self.origins, self.destinations)
        )
        return replace(self, origins=origins, destinations=destinations)


def packed_line(cells: Sequence[object], width: int) -> bytes:
    """Raises ValueError unless there are at most `width` cells, each blank or a plain number that is not negative."""
    texts = ["" if cell is None else cell.strip() if isinstance(cell, str) else repr(cell) for cell in cells]
    if any(texts[width:]) or not _ONLY_DIGITS.fullmatch(" ".join(texts).replace("e-", "e")):
        raise ValueError("not a line of distances")
    line = array("d", [float(text) if text else math.nan for text in texts[:width]] + [math.nan] * (width - len(texts)))
    if any(map((1e12).__lt__, line)):
        raise ValueError("too far")
    return line.tobytes()


def grid_of(origins: Iterable[str], destinations: Sequence[str], lines: Iterable[Sequence[object]]) -> DistanceGrid:
    packed = [packed_line(line, len(destinations)) for line in lines]
    grid = DistanceGrid(tuple(origins), tuple(destinations), b"".join(packed))
    if len(packed) != len(grid.origins) or not destinations:
        raise ValueError("not a grid")
    return grid
