"""The distance between two places: given by the office, or else estimated."""

import math
import statistics
from collections.abc import Sequence
from typing import Any, NamedTuple

from engine.project.fields import PLACE_TABLES
from engine.project.project import Project
from engine.project.schema import TABLES
from engine.project.validation import value_problem
from engine.text.names import fold

EARTH_RADIUS_KM = 6371.0088


class Distance(NamedTuple):
    km: float
    estimated: bool


class Matrices(NamedTuple):
    km: Any
    minutes: Any
    estimated: Any


class Distances:
    def __init__(self, project: Project) -> None:
        self._detour: float = project.setting("detour_factor")
        self._given: dict[tuple[str, str], float] = {
            (fold(row.get("from", "")), fold(row.get("to", ""))): row["km"]
            for row in project.rows("distances")
            if isinstance(row.get("km"), float)
        }
        self._minutes: dict[tuple[str, str], float] = {
            (fold(row.get("from", "")), fold(row.get("to", ""))): row["minutes"]
            for row in project.rows("distances")
            if isinstance(row.get("minutes"), float)
        }
        self._grid = project.grid
        self._globe = positions(project, "lat", "lon")
        self._plane = positions(project, "x_km", "y_km")

    def minutes(self, origin: str, destination: str) -> float | None:
        a, b = fold(origin), fold(destination)
        return self._minutes.get((a, b), self._minutes.get((b, a)))

    def between(self, origin: str, destination: str) -> Distance | None:
        a, b = fold(origin), fold(destination)
        known = (0.0 if a == b else None, *self._one_way(a, b), *self._one_way(b, a))
        if (given := next((km for km in known if km is not None), None)) is not None:
            return Distance(given, estimated=False)
        if a in self._plane and b in self._plane:
            return Distance(math.dist(self._plane[a], self._plane[b]), estimated=True)
        if a in self._globe and b in self._globe:
            return Distance(great_circle(self._globe[a], self._globe[b]) * self._detour, estimated=True)
        return None

    def matrices(self, names: Sequence[str]) -> Matrices:
        """The same answers for every pair of `names` at once. NaN where there is none."""
        import numpy as np  # slow to import, and only the larger plans need it

        keys = [fold(name) for name in names]
        number = {key: index for index, key in enumerate(keys)}
        km, minutes, guess = (np.full((len(keys), len(keys)), np.nan) for _ in range(3))
        if grid := self._grid:
            rows, columns = (
                [(index, side[key]) for key, index in number.items() if key in side] for side in grid.positions
            )
            block = np.frombuffer(grid.km).reshape(len(grid.origins), -1)
            if rows and columns:
                ours, theirs = (
                    np.ix_([pair[side] for pair in rows], [pair[side] for pair in columns]) for side in (0, 1)
                )
                km[ours] = block[theirs]
        for matrix, given in ((km, self._given), (minutes, self._minutes)):
            for (a, b), value in given.items():
                if a in number and b in number:
                    matrix[number[a], number[b]] = value
            np.copyto(matrix, matrix.T.copy(), where=np.isnan(matrix))
            np.fill_diagonal(matrix, 0.0)
        estimated = np.isnan(km)
        if estimated.any():
            x, y = np.array([self._plane.get(key, (np.nan, np.nan)) for key in keys]).T
            lat, lon = np.radians([self._globe.get(key, (np.nan, np.nan)) for key in keys]).T
            half = (
                np.sin((lat[:, None] - lat) / 2) ** 2
                + np.outer(np.cos(lat), np.cos(lat)) * np.sin((lon[:, None] - lon) / 2) ** 2
            )
            around = 2 * EARTH_RADIUS_KM * np.arcsin(np.minimum(1.0, np.sqrt(half))) * self._detour
            guess = np.hypot(x[:, None] - x, y[:, None] - y)
            guess = np.where(np.isnan(guess), around, guess)
        return Matrices(np.where(estimated, guess, km), minutes, estimated)

    def map_points(self, names: Sequence[str]) -> list[tuple[float, float] | None]:
        """Positions in km on a flat map, true to scale around the middle of the places."""
        keys = [fold(name) for name in names]
        globe = [self._globe[key] for key in keys if key in self._globe]
        if len(globe) <= sum(key in self._plane for key in keys):
            return [(place[0], place[1]) if (place := self._plane.get(key)) else None for key in keys]
        degree = math.radians(EARTH_RADIUS_KM)
        across = degree * math.cos(math.radians(statistics.median(lat for lat, _ in globe)))
        return [(place[1] * across, place[0] * degree) if (place := self._globe.get(key)) else None for key in keys]

    def _one_way(self, a: str, b: str) -> tuple[float | None, float | None]:
        return self._given.get((a, b)), self._grid.between(a, b) if self._grid else None


def positions(project: Project, *keys: str) -> dict[str, tuple[float, ...]]:
    fields = [TABLES["depots"].by_key[key] for key in keys]
    return {
        fold(row.get("name", "")): tuple(row[key] for key in keys)
        for table in PLACE_TABLES
        for row in project.rows(table)
        if all(field.key in row and not value_problem(field, row[field.key]) for field in fields)
    }


def great_circle(a: tuple[float, ...], b: tuple[float, ...]) -> float:
    (lat_a, lon_a), (lat_b, lon_b) = map(math.radians, a), map(math.radians, b)
    half = math.sin((lat_a - lat_b) / 2) ** 2 + math.cos(lat_a) * math.cos(lat_b) * math.sin((lon_a - lon_b) / 2) ** 2
    return 2 * EARTH_RADIUS_KM * math.asin(min(1.0, math.sqrt(half)))
