"""The scenarios beside the real plan."""

from collections.abc import Iterator
from functools import cached_property
from typing import Any

from engine.plans.report import Figure, ResultTable, Style, column
from engine.plans.shape import Planner
from engine.plans.standing import standing
from engine.project.cells import Cell
from engine.project.differences import differences
from engine.project.fields import Table
from engine.project.project import Project, Row
from engine.project.schema import DECISIONS, TABLES
from engine.review.comparison import Side, gain, moved_figures, side_by_side, total_figure
from engine.text.messages import Message, Problem

# The real plan goes by this among the scenarios' names.
REAL = ""


class Scenarios:
    def __init__(self, project: Project, planner: Planner[Any, Any]) -> None:
        self.project, self.planner = project, planner
        self.versions = {REAL: project, **project.scenarios}
        self._readings = {name: planner.read(version) for name, version in self.versions.items()}

    @cached_property
    def sides(self) -> dict[str, Side]:
        """Only those planned since their data last changed: any other's cost would mislead."""
        sides = {
            name: Side(name or Message("scenario.real"), self.planner, self.versions[name], reading.inputs)
            for name, reading in self._readings.items()
            if reading.inputs is not None
        }
        kind = self.planner.kind
        return {
            name: side
            for name, side in sides.items()
            if side.project.is_current(kind) or (name == REAL and side.plan and kind not in side.project.plans)
        }

    def pair(self, name: str) -> tuple[Side, Side] | None:
        """The real plan and this scenario's, once both are planned."""
        sides = self.sides
        return (sides[REAL], sides[name]) if name != REAL and {REAL, name} <= sides.keys() else None

    def errors(self, name: str) -> list[Problem]:
        return [problem for problem in self._readings[name].problems if problem.blocking]

    def unplanned(self) -> list[str]:
        return [name for name in self.versions if name not in self.sides and not self.errors(name)]

    def to_plan(self, name: str) -> Project:
        """A scenario that has no decisions yet starts from the real plan's, so that only what must move does."""
        version, table = self.versions[name], DECISIONS[self.planner.kind]
        return version if version.rows(table) else version.with_rows(table, self.project.rows(table))

    def state(self, name: str) -> Message:
        if errors := self.errors(name):
            return Message("scenario.has_errors", count=len(errors))
        if side := self.sides.get(name):
            return standing(
                side.project.plans.get(self.planner.kind), side.evaluation, current=True, pinned=side.has_pins
            )
        return Message(
            "standing.out_of_date" if self.planner.kind in self.versions[name].plans else "scenario.unplanned"
        )

    def figures(self, name: str) -> list[Figure]:
        if (pair := self.pair(name)) is None:
            return []
        real, other = pair
        total, (amount, share, _) = total_figure(other), gain(real, other)
        word = ("lost", "gained") if self.planner.maximises else ("dearer", "cheaper")
        figures = [total, Figure(Message(f"figure.{word[amount >= 0]}"), abs(amount), total.style)]
        figures += [Figure(Message("figure.in_percent"), abs(share), Style.SHARE)] if share is not None else []
        return figures + moved_figures(real, other)

    def table(self, *names: str) -> ResultTable:
        """The real plan and these scenarios, or else all."""
        sides = [side for name, side in self.sides.items() if not names or name in (REAL, *names)]
        headings = [
            Message("column.in_scenario" if side is not self.sides.get(REAL) else "column.real") for side in sides
        ]
        return side_by_side(sides, Message("table.side_by_side"), headings if len(names) == 1 else ())

    def overview(self) -> ResultTable:
        """One line for each scenario."""
        maximises, real, rows = self.planner.maximises, self.sides.get(REAL), []
        for name in self.versions:
            row: dict[str, Any] = {"scenario": name or Message("scenario.real"), "strong": name == REAL}
            if side := self.sides.get(name):
                row["total"] = side.account.total
                if real and name != REAL:
                    row["difference"] = side.account.total - real.account.total
                    row["difference_share"] = (
                        row["difference"] / abs(real.account.total) if real.account.total else None
                    )
            rows.append(row | ({} if side and not side.evaluation.breaches else {"state": self.state(name)}))
        style = Style.NUMBER if maximises else Style.MONEY
        columns = [column("scenario"), column("total", style, label="benefit" if maximises else "cost")]
        columns += [column("difference", style), column("difference_share", Style.SHARE), column("state")]
        return ResultTable(Message("review.scenarios"), columns, rows)

    def changed_data(self, name: str) -> ResultTable:
        scenario = self.versions[name]
        tables = (table for table in TABLES.values() if not table.decisions and not table.record)
        rows = [row for table in tables for row in _difference_rows(table, self.project, scenario)]
        rows += [{"what": Message("scenario.other_grid")}] * (scenario.grid != self.project.grid)
        columns = [column("what"), column("real"), column("in_scenario")]
        return ResultTable(Message("table.changed_data"), columns, rows, [Message("scenario.same_data")] * (not rows))


def _difference_rows(table: Table, real: Project, scenario: Project) -> Iterator[dict[str, Any]]:
    def cell(key: str, value: Any) -> Any:
        value = table.field(key).default if value is None else value
        return "—" if value is None else Cell(table.field(key), value)

    def whole(row: Row | None) -> Any:
        return [cell(field.key, row[field.key]) for field in table.fields if field.key in row] if row else "—"

    for name, key, before, after in differences(table, real, scenario):
        path = [table.label, *([name] if name else []), *([table.field(key).label] if key else [])]
        what: Any = path[0]
        for part in path[1:]:
            what = Message("word.within", first=what, second=part)
        if key:
            yield {"what": what, "real": cell(key, before), "in_scenario": cell(key, after)}
        else:
            yield {"what": what, "real": whole(before), "in_scenario": whole(after)}
