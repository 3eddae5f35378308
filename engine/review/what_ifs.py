"""The changes that a scenario most often starts with."""

from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

from engine.project.editing import set_cells
from engine.project.fields import NUMERIC, Field, Table, Type
from engine.project.project import Project
from engine.project.schema import TABLES, serves
from engine.text.messages import CellRef, Message

# Figures that say where or when, so that a percentage of them means nothing.
NOT_AMOUNTS = ("lat", "lon", "x_km", "y_km", "week", "month", "from_week", "to_week", "times", "days")
# The cells that take a truck, a depot or a supplier out of each plan.
TAKING_OUT: dict[str, dict[str, dict[str, Any]]] = {
    "fleet": {kind: {"available": False} for kind in ("trips", "dispatch", "routes")},
    "depots": {"trips": {"max_trips": 0}, "network": {"status": "closed"}, "supply": {"production_capacity": 0.0}},
    "suppliers": {"network": {"capacity": 0.0}, "supply": {"weekly_capacity": 0.0}},
}


class Amount(NamedTuple):
    """A cost, or a whole column of figures."""

    table: Table
    field: Field

    @property
    def label(self) -> Any:
        return (
            self.field.label
            if self.table.keyed
            else Message("word.within", first=self.table.label, second=self.field.label)
        )


def amounts(project: Project, plans: Collection[str]) -> Iterator[Amount]:
    """Those that are filled in, the costs first."""
    for table in sorted(TABLES.values(), key=lambda table: table.key != "costs"):
        for field in () if table.decisions or table.record or table.key == "settings" else project.columns(table.key):
            if field.type in NUMERIC and field.key not in NOT_AMOUNTS and serves(table, field, plans):
                yield Amount(table, field)


def scaled(project: Project, amount: Amount, percent: float) -> Project:
    """Whole numbers stay whole."""

    def scale(value: float) -> float:
        exact = float(f"{value * (1 + percent / 100):.12g}")
        return int(exact + 0.5) if amount.field.type is Type.INTEGER else exact

    cells = (cell for cell in project.cells(amount.table.key) if cell[1] == amount.field.key)
    changes = [(CellRef(amount.table.key, row, key), scale(v)) for row, key, v in cells if isinstance(v, int | float)]
    return set_cells(project, changes)


def can_take_out(project: Project, table: str, plans: Collection[str]) -> bool:
    return bool(project.names(table)) and not TAKING_OUT[table].keys().isdisjoint(plans)


def taken_out(project: Project, table: str, name: str, plans: Collection[str]) -> Project:
    position = next(position for position, row in project.filled_rows(table) if row.get("name") == name)
    cells = {key: value for kind in plans for key, value in TAKING_OUT[table].get(kind, {}).items()}
    return set_cells(project, [(CellRef(table, position, key), value) for key, value in cells.items()])
