"""A plan in the terms that all five share: what it costs, what it gets done, and what it asks of whom."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import pairwise
from typing import Any, NamedTuple

from engine.plans.report import Figure
from engine.project.cells import Unreadable
from engine.project.project import Project, Row
from engine.project.schema import TABLES

Weights = Mapping[Hashable, float]
WORKING_DAYS_A_MONTH, WEEKS_A_MONTH = 22, 52 / 12


@dataclass(frozen=True)
class Account:
    # The objective: a cost, or the benefit of a plan that maximises.
    total: float
    # The parts of a cost, by their keys under [column] in the translations.
    costs: Mapping[str, float]
    km: float | None
    # How much gets done. Two costs compare fairly only when this is the same.
    work: Figure
    figures: Sequence[Figure]
    # Who does what, and what follows what; None for a plan with no order of work.
    assignments: Weights
    sequences: Weights | None
    # The total shared out by "customer", "day", "depot" or "week".
    shares: Mapping[str, Mapping[Any, float]]
    # How many such plans there are in a month; None where the data does not say how long a plan lasts.
    in_a_month: float | None = None


class Duty(NamedTuple):
    """Something that a saved plan asks for. `what` and `how` are cells of the follow-up record that would answer it."""

    what: Mapping[str, str]
    how: Mapping[str, str]
    # None for a standing arrangement, which holds on any day.
    day: date | None
    # It may be done on this many days from `day`. With `repeats`, by any number of dispatches.
    days: int = 1
    repeats: bool = False
    # Minutes after midnight. When `opens` is after `due`, a delivery is late only between the two.
    start: float | None = None
    due: float | None = None
    opens: float = 0.0


def successions(lines: Iterable[Sequence[Hashable]]) -> Weights:
    """Each job with the one before it in its line."""
    return Counter(pair for line in lines for pair in pairwise([None, *line]))


def share_changed(before: Weights, after: Weights) -> float:
    whole = max(sum(before.values()), sum(after.values()))
    kept = sum(min(weight, after.get(key, 0.0)) for key, weight in before.items())
    return max(0.0, 1 - kept / whole) if whole else 0.0


def sound_rows(project: Project, table: str) -> Iterator[Row]:
    """The rows that have all that the table requires, without their unreadable cells."""
    required = {field.key for field in TABLES[table].fields if field.required}
    rows = ({key: cell for key, cell in row.items() if not isinstance(cell, Unreadable)} for row in project.rows(table))
    return (row for row in rows if row and required <= row.keys())
