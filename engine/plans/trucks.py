"""A truck with its permits and absences, as every plan that uses the fleet sees it."""

from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from engine.project.project import Project
from engine.text.names import fold


class Absence(NamedTuple):
    first: date
    last: date
    reason: str
    row: int
    # Minutes into the first and the last day. The calendar counts only whole days.
    from_time: float | None = None
    to_time: float | None = None


@dataclass(frozen=True)
class Truck:
    name: str
    trailer: str
    driver: str
    body: str
    # The last day on which each permit holds, by its folded name.
    permits: Mapping[str, date]
    absences: tuple[Absence, ...]
    row: int
    # Marked as not available after it had gone out that day.
    withdrawn: bool = False

    def holds(self, permit: str, until: date) -> bool:
        return not permit or self.permits.get(fold(permit), date.min) >= until

    def absence_on(self, day: date) -> Absence | None:
        return next((absence for absence in self.absences if absence.first <= day <= absence.last), None)


def read_absences(project: Project) -> dict[str, list[Absence]]:
    """By folded truck name; the office's closed days are under the empty name."""
    absences = defaultdict(list)
    for position, row in project.filled_rows("absences"):
        times = (row[key] if isinstance(row.get(key), float) else None for key in ("from_time", "to_time"))
        absence = Absence(row["from"], row["to"], row.get("reason", ""), position, *times)
        absences[fold(row.get("truck", ""))].append(absence)
    return absences


def read_trucks(project: Project, plan: str, gone_out: Collection[str] = ()) -> dict[str, Truck]:
    """The trucks that take part in `plan`, or whose folded names are `gone_out`, from a validated project."""
    absences = read_absences(project)
    expiries = {(fold(r["truck"]), fold(r["permit"])): r["expires"] for _, r in project.filled_rows("permit_expiry")}
    trucks, taking_part = {}, dict(project.filled_rows("fleet", plan))
    for position, row in project.filled_rows("fleet"):
        if (key := fold(row["name"])) not in gone_out and position not in taking_part:
            continue
        trucks[row["name"]] = Truck(
            name=row["name"],
            trailer=row.get("trailer", ""),
            driver=row.get("driver", ""),
            body=row.get("body", "dry"),
            permits={fold(p): expiries.get((key, fold(p)), date.max) for p in row.get("permits", ())},
            absences=tuple(absences[key]),
            row=position,
            withdrawn=position not in taking_part,
        )
    return trucks
