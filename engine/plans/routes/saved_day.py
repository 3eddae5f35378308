"""A day's rows in `saved_stops`: writing routes there, reading them back, and which of them have left."""

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from datetime import date
from typing import Any

from engine.plans.day import Attendance, replacing_day
from engine.plans.routes.evaluation import driven_days
from engine.plans.routes.inputs import TINY, RouteInputs, Routes, Tour, by_truck
from engine.plans.trucks import read_trucks
from engine.plans.under_way import time_now, with_time_now
from engine.project.editing import set_cells
from engine.project.project import Project, Row
from engine.text.messages import CellRef
from engine.text.names import fold

TABLE = "saved_stops"
# The last minute that a time cell can spell.
LATEST = 10_000 * 60 - 1


class SavedDay:
    def __init__(self, project: Project, day: date | None) -> None:
        self.now = now = time_now(project, "routes", day)
        self._names = project.names("fleet")
        self._rows = {position: row for position, row in project.filled_rows(TABLE) if row.get("date") == day}
        out = {fold(r["truck"]) for r in self._rows.values() if now is not None and r.get("departure", now) < now}
        self.trucks, attendance = read_trucks(project, "routes", out), Attendance(project, day, now)
        self.away = {fold(name): attendance.away(truck) for name, truck in self.trucks.items()}
        self._parts: dict[str, dict[int, Row]] = defaultdict(dict)
        for row in self._rows.values():
            self._parts[fold(row["order"])].setdefault(row.get("part", 0), row)
        self.trucks_gone = {fold(row["truck"]) for row in self._rows.values() if self.has_left(row)}

    @property
    def lacks_times(self) -> bool:
        """So it is with rows typed by hand, or saved in format version 2."""
        return self.now is not None and bool(self._rows) and not any("departure" in r for r in self._rows.values())

    def of_order(self, order: str) -> Mapping[int, Row]:
        """By part; the whole order is part 0."""
        return self._parts.get(fold(order), {})

    def has_left(self, row: Row) -> bool:
        """A stop that its truck had not reached when it went out of service has to go again."""
        departure = row.get("departure", math.inf)
        if self.now is None or departure >= self.now - TINY or (away := self.away.get(fold(row["truck"]))) is None:
            return False
        return not any(absence.start <= row.get("arrival", departure) and departure < absence.end for absence in away)

    def added_to(self, inputs: RouteInputs) -> RouteInputs:
        key_of = {(fold(line.order), drop.part): key for key, drop in inputs.drops.items() for line in drop.lines}
        keys = {position: key_of.get((fold(row["order"]), row.get("part", 0))) for position, row in self._rows.items()}
        trips: dict[tuple[str, bool, int], dict[str, Row]] = defaultdict(dict)
        seen = set()
        for position, row in sorted(self._rows.items(), key=lambda item: (item[1]["trip"], item[1]["sequence"])):
            if (key := keys[position]) and key not in seen:
                seen.add(key)
                truck = self._names.get(fold(row["truck"])) or row["truck"]
                trips[truck, not self.has_left(row), row["trip"]][key] = row
        rank = {name: index for index, name in enumerate(self._names.values())}
        tours = tuple(
            Tour(
                truck,
                tuple(stops),
                any(row.get("pinned") == "trip" for row in stops.values()),
                frozenset(key for key, row in stops.items() if row.get("pinned") == "stop"),
                None if to_come else min(row["departure"] for row in stops.values()),
            )
            for (truck, to_come, _), stops in sorted(trips.items(), key=lambda t: (rank.get(t[0][0], len(rank)), t[0]))
        )
        return replace(inputs, saved=tours, saved_rows=tuple(keys.items()))


def store(project: Project, inputs: RouteInputs, routes: Routes) -> Project:
    facts = _facts(inputs, routes)
    rows = [
        {"date": inputs.day, "truck": truck, "trip": trip, "sequence": sequence, "order": line.order}
        | {"part": inputs.drops[stop].part or None}
        | {"pinned": "trip" if tour.pinned else "stop" if stop in tour.held else None}
        | {"planned_at": inputs.now, **facts.get(stop, {})}
        for truck, tours in by_truck(routes).items()
        for trip, tour in enumerate(tours, 1)
        for sequence, stop in enumerate(tour.stops, 1)
        for line in inputs.drops[stop].lines
    ]
    # A closed order's row stays as a record, but is no longer part of a trip that could leave.
    untimed = (
        (CellRef(TABLE, i, key), None)
        for i, stop in inputs.saved_rows
        if not stop
        for key in ("departure", "arrival", "planned_at")
    )
    return replacing_day(set_cells(project, untimed), TABLE, inputs.saved_rows, inputs.left_out, rows)


def before_the_day(project: Project) -> Project:
    """With no time now, and no truck gone out of service along the way."""
    foreseen = (row for row in project.rows("absences") if "from_time" not in row)
    return with_time_now(project, "routes", None, None).with_rows("absences", foreseen)


def with_times(project: Project, inputs: RouteInputs) -> Project:
    """The saved rows where they stand, with the times that `inputs` give them."""
    facts = _facts(inputs, inputs.saved)
    cells = ((CellRef(TABLE, i, k), v) for i, stop in inputs.saved_rows for k, v in facts.get(stop or "", {}).items())
    return set_cells(project, cells)


def _facts(inputs: RouteInputs, routes: Routes) -> dict[str, dict[str, Any]]:
    """What must not change once a stop has left, whatever becomes of the data."""
    return {
        call.drop.key: {"departure": _to_the_second(trip.departure), "arrival": _to_the_second(call.arrival)}
        | ({"part_quantity": call.drop.quantity, "part_volume": call.drop.volume or None} if call.drop.part else {})
        for day in driven_days(inputs, routes).values()
        for trip in day.trips
        for call in trip.calls
    }


def _to_the_second(minutes: float) -> float:
    """Downwards, so that a stop that was just in time stays so."""
    whole, seconds = divmod(math.floor(min(minutes, LATEST) * 60 + TINY), 60)
    return whole + seconds / 60
