"""The distance between two places: given by the office, or else estimated."""

import math
from typing import NamedTuple

from engine.project.fields import PLACE_TABLES
from engine.project.project import Project
from engine.project.schema import TABLES
from engine.project.validation import value_problem
from engine.text.names import fold

EARTH_RADIUS_KM = 6371.0088


class Distance(NamedTuple):
    km: float
    estimated: bool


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
        self._globe = _positions(project, "lat", "lon")
        self._plane = _positions(project, "x_km", "y_km")

    def minutes(self, origin: str, destination: str) -> float | None:
        a, b = fold(origin), fold(destination)
        return self._minutes.get((a, b), self._minutes.get((b, a)))

    def between(self, origin: str, destination: str) -> Distance | None:
        a, b = fold(origin), fold(destination)
        given = self._given.get((a, b), self._given.get((b, a), 0.0 if a == b else None))
        if given is not None:
            return Distance(given, estimated=False)
        if a in self._plane and b in self._plane:
            return Distance(math.dist(self._plane[a], self._plane[b]), estimated=True)
        if a in self._globe and b in self._globe:
            return Distance(_great_circle(self._globe[a], self._globe[b]) * self._detour, estimated=True)
        return None


def _positions(project: Project, *keys: str) -> dict[str, tuple[float, ...]]:
    fields = [TABLES["depots"].by_key[key] for key in keys]
    return {
        fold(row.get("name", "")): tuple(row[key] for key in keys)
        for table in PLACE_TABLES
        for row in project.rows(table)
        if all(field.key in row and not value_problem(field, row[field.key]) for field in fields)
    }


def _great_circle(a: tuple[float, ...], b: tuple[float, ...]) -> float:
    (lat_a, lon_a), (lat_b, lon_b) = map(math.radians, a), map(math.radians, b)
    half = math.sin((lat_a - lat_b) / 2) ** 2 + math.cos(lat_a) * math.cos(lat_b) * math.sin((lon_a - lon_b) / 2) ** 2
    return 2 * EARTH_RADIUS_KM * math.asin(min(1.0, math.sqrt(half)))
