"""What it costs to move goods between two places, for the network and supply plans."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from engine.project.distances import Distances
from engine.project.project import Project
from engine.text.messages import CellRef, Message, Problem
from engine.text.names import fold


class Lane(NamedTuple):
    # For each unit.
    freight: float
    loading: float = 0.0
    unloading: float = 0.0
    km: float | None = None
    truck_load: float | None = None
    cost_per_trip: float | None = None
    row: int | None = None

    @property
    def per_unit(self) -> float:
        return self.freight + self.loading + self.unloading

    @property
    def by_truck(self) -> bool:
        """Whether it can be paid for by the truck."""
        return self.truck_load is not None and self.cost_per_trip is not None

    def trucks(self, quantity: float) -> int | None:
        return math.ceil(quantity / self.truck_load - 1e-6) if self.truck_load else None


def read_lanes(
    project: Project, origins: Mapping[str, str], destinations: Mapping[str, str], problems: list[Problem]
) -> dict[tuple[str, str], Lane]:
    """The lanes between these places, which are names by their folded form. What is wrong is added to `problems`."""
    distances, lanes = Distances(project), {}
    for position, row in project.filled_rows("lanes"):
        origin, destination = origins.get(fold(row["from"])), destinations.get(fold(row["to"]))
        if origin is None or destination is None:
            continue
        known = None if "km" in row else distances.between(origin, destination)
        km = row.get("km", known.km if known else None)
        if "cost_per_unit_km" in row and km is None:
            problems.append(Problem(Message("lanes.needs_km"), CellRef("lanes", position, "km")))
        if "cost_per_unit" in row or "cost_per_unit_km" in row:
            freight = row.get("cost_per_unit", 0.0) + row.get("cost_per_unit_km", 0.0) * (km or 0.0)
        elif "cost_per_trip" in row and "truck_load" in row:
            freight = row["cost_per_trip"] / row["truck_load"]
        else:
            problems.append(
                Problem(
                    Message("lanes.needs_price"),
                    CellRef("lanes", position, "truck_load" if "cost_per_trip" in row else "cost_per_unit"),
                )
            )
            continue
        handling = row.get("loading_cost", 0.0), row.get("unloading_cost", 0.0)
        lanes[origin, destination] = Lane(
            freight, *handling, km, row.get("truck_load"), row.get("cost_per_trip"), position
        )
    return lanes


def tidy(quantity: float) -> float:
    """Without the solver's dust."""
    whole = round(quantity)
    return float(whole) if abs(quantity - whole) < 1e-6 else round(quantity, 7)
