"""Plans of one kind side by side."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

from engine.plans.account import Account, share_changed
from engine.plans.report import Column, Figure, ResultTable, Style, Styled, column
from engine.plans.shape import Evaluation, Planner
from engine.project.project import Project
from engine.project.schema import DECISIONS
from engine.text.messages import Message


@dataclass(frozen=True, eq=False)
class Side:
    """The saved plan of one version of the data."""

    name: Any
    planner: Planner[Any, Any]
    project: Project
    inputs: Any

    @cached_property
    def plan(self) -> Any:
        return self.planner.saved(self.inputs)

    @property
    def exists(self) -> bool:
        return bool(self.plan) or self.planner.kind in self.project.plans

    @property
    def has_pins(self) -> bool:
        return bool(self.planner.pins(self.inputs, self.plan))

    @cached_property
    def evaluation(self) -> Evaluation:
        return self.planner.evaluate(self.inputs, self.plan)

    @cached_property
    def account(self) -> Account:
        return self.planner.account(self.inputs, self.plan)

    @cached_property
    def title(self) -> Message:
        return self.planner.report(self.inputs, self.plan, None).title

    @property
    def caption(self) -> Message:
        code = "review.with_benefit" if self.planner.maximises else "review.with_cost"
        return Message(code, name=self.name, total=self.account.total)


class Gain(NamedTuple):
    """Positive when the second plan is the better."""

    amount: float
    share: float | None
    km: float | None


def gain(before: Side, after: Side) -> Gain:
    old, new = before.account, after.account
    # Of the totals as they are shown, so that the page adds up.
    amount = round((round(old.total, 2) - round(new.total, 2)) * (-1 if before.planner.maximises else 1), 2) + 0.0
    km = None if old.km is None or new.km is None else old.km - new.km
    return Gain(amount, amount / abs(old.total) if old.total else None, km)


def moved_figures(before: Side, after: Side) -> list[Figure]:
    old, new = before.account, after.account
    figures = [Figure(Message("figure.assignments"), share_changed(old.assignments, new.assignments), Style.PERCENT)]
    if old.sequences is not None and new.sequences is not None:
        figures.append(Figure(Message("figure.sequences"), share_changed(old.sequences, new.sequences), Style.PERCENT))
    return figures


def unlike_work(before: Side, after: Side) -> list[Message]:
    """A plan that does less costs less, which is no saving."""
    old, new = before.account, after.account
    if before.planner.maximises or math.isclose(old.work.value, new.work.value, rel_tol=1e-6, abs_tol=0.01):
        return []
    notes = [Message("review.unlike_work", measure=old.work.label, first=old.work.value, second=new.work.value)]
    if old.work.value > 0 < new.work.value:
        notes.append(Message("review.unit_costs", first=_unit_cost(old), second=_unit_cost(new)))
    return notes


def moves(before: Side, after: Side) -> ResultTable:
    """In the words that each plan uses for its own changes."""
    planner, table = after.planner, DECISIONS[after.planner.kind]
    inputs = planner.read(after.project.with_rows(table, before.project.rows(table))).inputs
    changes = planner.changes(before.inputs, inputs, after.plan) if inputs else []
    rows = [{"change": change} for change in changes]
    return ResultTable(Message("table.moves"), [column("change")], rows, [Message("review.nothing_moved")] * (not rows))


def side_by_side(sides: Sequence[Side], title: Message, headings: Sequence[Message] = ()) -> ResultTable:
    """Measures down and plans across. With two, their difference too."""
    keys = [f"side {index}" for index in range(len(sides))]
    names = headings or [side.name for side in sides]
    columns = [
        column("measure"),
        *(Column(key, name, Style.NUMBER) for key, name in zip(keys, names, strict=True)),
    ]
    rows = []
    for figures in zip(*map(_measures, sides), strict=True):
        label, style, values = figures[0].label, figures[0].style, [figure.value for figure in figures]
        if any(values) or label.code == "figure.broken":
            row: dict[str, Any] = {key: Styled(value, style) for key, value in zip(keys, values, strict=True)}
            if len(sides) == 2 and None not in values:
                row["difference"] = Styled(round(values[1], 2) - round(values[0], 2), style)
                row["difference_share"] = (values[1] - values[0]) / abs(values[0]) if values[0] else None
            rows.append({"measure": label, "strong": label.code in ("figure.total_cost", "column.benefit"), **row})
    table = ResultTable(title, columns, rows, [Message("page.plan_first")] * (not sides))
    differences = [column("difference", Style.NUMBER), column("difference_share", Style.SHARE)]
    return replace(table, columns=[*columns, *differences]) if len(sides) == 2 else table


def total_figure(side: Side) -> Figure:
    if side.planner.maximises:
        return Figure(Message("column.benefit"), side.account.total, Style.NUMBER)
    return Figure(Message("figure.total_cost"), side.account.total, Style.MONEY)


def _unit_cost(account: Account) -> Message:
    cost = account.total / account.work.value
    return Message("test.money" if cost >= 10 else "test.rate", amount=cost)


def _measures(side: Side) -> list[Figure]:
    account = side.account
    return [
        *(Figure(Message(f"column.{key}"), cost, Style.MONEY) for key, cost in account.costs.items()),
        total_figure(side),
        Figure(Message("column.km"), None if account.km is None else round(account.km, 1), Style.NUMBER),
        account.work,
        *account.figures,
        Figure(Message("figure.broken"), len(side.evaluation.breaches), Style.WHOLE),
    ]
