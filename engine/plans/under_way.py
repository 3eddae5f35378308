"""How far a day of Dispatch or Routes has gone, and the orders that come back from it."""

from collections.abc import Collection, Mapping
from datetime import date
from itertools import count

from engine.project.editing import set_cells
from engine.project.project import Project, Row
from engine.project.schema import DECISIONS
from engine.text.messages import CellRef
from engine.text.names import fold

# The settings that hold each plan's time now, and the day that it belongs to.
CLOCK_KEYS = {"dispatch": ("now", "now_day"), "routes": ("routes_now", "routes_now_day")}


def time_now(project: Project, kind: str, day: date | None) -> float | None:
    """Once the settings have moved on to another day, this one stays as it was last planned."""
    now, its_day = map(project.setting, CLOCK_KEYS[kind])
    rows = (row for row in project.rows(DECISIONS[kind]) if row.get("date") == day)
    return now if its_day in (None, day) else max((r["planned_at"] for r in rows if "planned_at" in r), default=None)


def with_time_now(project: Project, kind: str, day: date | None, now: float | None) -> Project:
    """With no time, nothing of that day has started."""
    now_key, day_key = CLOCK_KEYS[kind]
    return project.with_setting(now_key, now).with_setting(day_key, day)


def with_absence(project: Project, kind: str, absence: Row) -> Project:
    """For part of one day. The truck's pins from then on go, because they could only stand in the way."""
    table, since = DECISIONS[kind], absence["from_time"]
    pins = [
        (CellRef(table, position, "pinned"), None)
        for position, row in project.filled_rows(table)
        if (row.get("date"), fold(row["truck"])) == (absence["from"], fold(absence["truck"]))
        and row.get("start", row.get("arrival", since)) >= since
    ]
    return set_cells(project, pins).with_rows("absences", [*project.rows("absences"), absence])


def recorded_as_failed(project: Project, day: date, truck: str, orders: Collection[str]) -> Project:
    records = list(project.rows("actuals"))
    for order in orders:
        same = (
            i for i, row in enumerate(records) if (row.get("date"), fold(row.get("order", ""))) == (day, fold(order))
        )
        at = next(same, len(records))
        known = records[at] if at < len(records) else {"date": day, "order": order, "truck": truck}
        records[at : at + 1] = [{**known, "status": "failed"}]
    return project.with_rows("actuals", records)


def with_second_tries(project: Project, orders: Mapping[int, Row]) -> Project:
    """A copy of each of these rows, with the cells given. The first try stays, because it took a truck's time."""
    rows = project.rows("orders")
    taken = {fold(row[key]) for row in rows for key in ("id", "delivery_note") if key in row}

    def second(name: str) -> str:
        return next(copy for number in count(2) if fold(copy := f"{name}-{number}") not in taken)

    copies = [
        {key: cell for key, cell in rows[position].items() if key not in ("closed", "combined")}
        | {key: second(rows[position][key]) for key in ("id", "delivery_note") if key in rows[position]}
        | {key: cell for key, cell in cells.items() if cell}
        for position, cells in orders.items()
    ]
    return project.with_rows("orders", [*rows, *copies])
