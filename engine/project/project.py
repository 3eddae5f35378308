"""The project: an office's tables and the state of its plans."""

import hashlib
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Any

from engine.project.cells import Unreadable, spell
from engine.project.distance_grid import DistanceGrid
from engine.project.fields import DAILY, Field
from engine.project.schema import DECISIONS, TABLES, serves
from engine.text.messages import CellRef
from engine.text.names import fold

# Blank cells are left out of a row. Rows are never changed in place, so projects share them freely.
Row = Mapping[str, Any]


@dataclass(frozen=True)
class PlanState:
    """How a saved plan came about. Its decisions are in a table of their own."""

    status: str
    bound: float | None
    fingerprint: str
    edited: bool = False
    # Stopped before its tie-breaks.
    rough: bool = False
    # What an optional aim, such as balanced hours, added to the cost.
    premium: float | None = None


@dataclass(frozen=True)
class Project:
    tables: Mapping[str, tuple[Row, ...]] = field(default_factory=dict)
    plans: Mapping[str, PlanState] = field(default_factory=dict)
    # More of the table `distances`. A pair that has a row of its own there takes that.
    grid: DistanceGrid | None = None
    # Copies of the data and the plans, by name. They have no scenarios of their own.
    scenarios: Mapping[str, "Project"] = field(default_factory=dict)

    def rows(self, table: str) -> tuple[Row, ...]:
        return self.tables.get(table, ())

    def filled_rows(self, table: str, plan: str | None = None) -> Iterator[tuple[int, Row]]:
        """The rows that are not blank, with their positions; given `plan`, those that take part in it."""
        for position, row in enumerate(self.rows(table)):
            plans = row.get("plans")
            taking_part = row.get("available") is not False and (not isinstance(plans, tuple) or plan in plans)
            if row and (plan is None or taking_part):
                yield position, row

    def with_rows(self, table: str, rows: Iterable[Row]) -> "Project":
        kept = list(rows)
        while kept and not kept[-1]:
            kept.pop()
        tables = {**self.tables, table: tuple(kept)}
        return replace(self, tables={key: value for key, value in tables.items() if value})

    def with_plan(self, kind: str, state: PlanState | None) -> "Project":
        others = {key: value for key, value in self.plans.items() if key != kind}
        return replace(self, plans=others if state is None else {**others, kind: state})

    def with_scenario(self, name: str, scenario: "Project | None") -> "Project":
        scenarios = {**self.scenarios, name: scenario}
        return replace(self, scenarios={key: value for key, value in scenarios.items() if value is not None})

    def columns(self, table: str) -> list[Field]:
        """The fields that hold something: the declared ones in order, then the office's own."""
        declared = TABLES[table]
        keys = dict.fromkeys(key for _, key, _ in self.cells(table))
        return [f for f in declared.fields if f.key in keys] + [
            declared.field(key) for key in keys if key not in declared.by_key
        ]

    def cells(self, table: str) -> Iterator[tuple[int, str, Any]]:
        """Row, field key and value of each filled cell, whether the table is keyed or not."""
        for position, row in enumerate(self.rows(table)):
            if not TABLES[table].keyed:
                yield from ((position, key, value) for key, value in row.items())
            elif "value" in row:
                yield position, row.get("key", ""), row["value"]

    def locate(self, table: str, key: str) -> CellRef:
        """Where a setting or a cost stands."""
        return CellRef(table, next((i for i, row in enumerate(self.rows(table)) if row.get("key") == key), None), key)

    def entry(self, table: str, key: str) -> Any:
        """A setting or a cost as it was typed."""
        return next((row.get("value") for row in self.rows(table) if row.get("key") == key), None)

    def setting(self, key: str, table: str = "settings") -> Any:
        """A setting or a cost; its default when blank or unreadable."""
        value = self.entry(table, key)
        return TABLES[table].by_key[key].default if value is None or isinstance(value, Unreadable) else value

    def with_setting(self, key: str, value: Any, table: str = "settings") -> "Project":
        rows = list(self.rows(table))
        position = self.locate(table, key).row
        at = len(rows) if position is None else position
        rows[at : at + 1] = [] if value is None else [{"key": key, "value": value}]
        return self.with_rows(table, rows)

    def names(self, *tables: str) -> dict[str, str]:
        """The names in `tables` as they are written there, by their folded form."""
        found: dict[str, str] = {}
        for table in tables:
            for row in self.rows(table):
                if name := row.get(TABLES[table].name_field or ""):
                    found.setdefault(fold(name), name)
        return found

    def by_name(self, table: str) -> dict[str, tuple[int, Row]]:
        """Position and row by folded name, for a table that has passed validation."""
        return {fold(row[TABLES[table].name_field or ""]): (i, row) for i, row in self.filled_rows(table)}

    def days_planned(self, column: str) -> defaultdict[str, set[Any]]:
        """By the folded name of each `order` or `truck`, the days on which Dispatch or Routes has it."""
        days = defaultdict(set)
        for row in (row for kind in DAILY for row in self.rows(DECISIONS[kind])):
            days[fold(row.get(column, ""))].add(row.get("date"))
        return days

    def fingerprint(self, plan: str) -> str:
        """A digest of the data that decides `plan`, whatever the order of the rows."""
        lines = [self.grid.digest] if self.grid else []
        for table in TABLES.values():
            if table.decisions or table.record:
                continue
            fields = {f.key: f for f in table.fields if serves(table, f, [plan]) and not f.descriptive}
            by_row: dict[int, list[tuple[str, str]]] = {}
            for position, key, value in self.cells(table.key) if fields else ():
                if key in fields:
                    by_row.setdefault(position, []).append((key, spell(fields[key], value)))
            lines += [ascii((table.key, sorted(cells))) for cells in by_row.values()]
        return hashlib.sha256("".join(sorted(lines)).encode()).hexdigest()[:16]

    def is_current(self, plan: str) -> bool:
        return plan in self.plans and self.plans[plan].fingerprint == self.fingerprint(plan)
