"""What the plan saves against today's practice."""

from typing import Any

from engine.plans.report import Figure, ResultTable, Style, column
from engine.plans.shape import Planner
from engine.plans.under_way import time_now
from engine.project.project import Project
from engine.review.comparison import Side, gain, moved_figures, side_by_side, unlike_work
from engine.review.practice import compare_with_practice
from engine.text.messages import Message


class Savings:
    def __init__(self, project: Project, planner: Planner[Any, Any]) -> None:
        self.project, self.planner = project, planner
        compared = compare_with_practice(project, planner)
        self.practice, self.plan, self.problems = compared.practice, compared.plan, compared.problems
        self.pair: tuple[Side, Side] | None = (self.practice, self.plan) if self.practice and self.plan else None

    @property
    def money(self) -> float | None:
        """A gain in benefit is money only once the office has said what a point is worth."""
        worth = self.project.setting("benefit_value", "appraisal") if self.planner.maximises else 1.0
        return gain(*self.pair).amount * worth if self.pair and worth is not None else None

    @property
    def monthly_money(self) -> tuple[float, Message] | None:
        """The saving in a month, and how it was worked out."""
        if self.pair is None or self.money is None or (times := self.pair[1].account.in_a_month) is None:
            return None
        return self.money * times, Message("pays.suggested", saving=self.money, times=times)

    def figures(self) -> list[Figure]:
        if self.pair is None:
            return []
        (amount, share, km), figures = gain(*self.pair), []
        if self.planner.maximises:
            figures.append(Figure(Message("figure.gained"), amount, Style.NUMBER))
        if self.money is not None:
            figures.append(
                Figure(Message("figure.worth" if self.planner.maximises else "figure.saving"), self.money, Style.MONEY)
            )
        if share is not None:
            figures.append(Figure(Message("figure.in_percent"), share, Style.SHARE))
        if km is not None:
            figures.append(Figure(Message("figure.km_saved"), round(km, 1), Style.NUMBER))
        return figures + moved_figures(*self.pair)

    def warnings(self) -> list[Message]:
        """What the reader must know before trusting the figures."""
        notes, kind = unlike_work(*self.pair) if self.pair else [], self.planner.kind
        if left_out := sum("unused" in problem.message.code for problem in self.problems):
            notes.append(Message("practice.left_out", count=left_out))
        if self.plan and self.plan.evaluation.breaches:
            notes.append(Message("practice.plan_broken", count=len(self.plan.evaluation.breaches)))
        elif self.plan and kind in self.project.plans and not self.project.is_current(kind):
            notes.append(Message("practice.out_of_date"))
        if self.pair and kind == "routes" and time_now(self.project, kind, self.pair[1].inputs.day) is not None:
            notes.append(Message("practice.under_way"))
        if self.pair and self.pair[0].evaluation.breaches and gain(*self.pair).amount < 0:
            notes.append(Message("practice.by_breaking"))
        return notes

    def table(self) -> ResultTable:
        sides = [side for side in (self.practice, self.plan) if side]
        return side_by_side(sides, Message("table.against_practice" if self.pair else "table.costs"))

    def broken_rules(self) -> ResultTable:
        rows = [{"rule": breach.message} for breach in (self.practice.evaluation.breaches if self.practice else ())]
        notes = [Message("practice.none_broken")] if self.practice and not rows else []
        return ResultTable(Message("table.practice_broke"), [column("rule")], rows, notes)


def invented_note(project: Project) -> list[Message]:
    return [Message("review.invented")] * bool(project.setting("invented", "follow_up_rules"))
