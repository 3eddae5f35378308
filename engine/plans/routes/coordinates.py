"""Catches coordinates that are swapped, lack a sign, or lie far from all the others."""

import statistics
from collections.abc import Collection, Iterator

from engine.project.distances import great_circle, positions
from engine.project.project import Project
from engine.text.messages import CellRef, Message, Problem
from engine.text.names import fold

# A place is suspect beyond both of these: km from the middle, and times the usual distance from it.
FAR_KM, FAR_TIMES = 150.0, 8.0


def coordinate_problems(project: Project, used: Collection[str]) -> Iterator[Problem]:
    """`used` are folded names. A slip that a swap or a sign would mend stops the plan; mere distance only warns."""
    known = {key: place for key, place in positions(project, "lat", "lon").items() if key in used}
    if len(known) < 3:
        return
    middle = tuple(statistics.median(place[axis] for place in known.values()) for axis in (0, 1))
    far = max(FAR_KM, FAR_TIMES * statistics.median(great_circle(middle, place) for place in known.values()))
    for table in ("depots", "customers"):
        for position, row in project.filled_rows(table):
            if "lat" not in row or (place := known.get(fold(row["name"]))) is None:
                continue
            if (km := great_circle(middle, place)) > far:
                lat, lon = place
                slips: dict[str, list[tuple[float, ...]]] = {
                    "swapped": [(lon, lat)],
                    "sign": [(-lat, lon), (lat, -lon), (-lat, -lon)],
                    "zero": [middle] * (place == (0, 0)),
                }
                slip = next(
                    (
                        k
                        for k, mended in slips.items()
                        if any(great_circle(middle, p) < min(far, km / 4) for p in mended)
                    ),
                    None,
                )
                message = Message(f"coordinates.{slip or 'far'}", name=row["name"], km=round(km))
                yield Problem(message, CellRef(table, position, "lat"), blocking=slip is not None)
