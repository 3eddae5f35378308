"""The manager's summary, the daily report and the comparison of scenarios, for paper and Excel alike."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any

from engine.plans.registry import plans_in_use
from engine.plans.report import Figure, ResultTable, Style, Styled, column
from engine.plans.standing import standing
from engine.review.appraisal import Appraisal
from engine.review.comparison import moves, total_figure, unlike_work
from engine.review.follow_up import FollowUp
from engine.review.ratings import Ratings
from engine.review.savings import Savings, invented_note
from engine.review.scenarios import REAL, Scenarios
from engine.review.significance import bases, significance
from engine.text.messages import Message

MOST_RULES, MOST_SCENARIOS = 3, 6


@dataclass(frozen=True)
class Brief:
    """`left` and `right` are the two columns of its first page. A table with no rows is just its title and notes."""

    title: Message
    subtitle: Any
    office: str
    figures: Sequence[Figure]
    warnings: Sequence[Message]
    left: Sequence[ResultTable]
    right: Sequence[ResultTable]
    # As long as they need: printed under the columns, and a sheet each in Excel.
    lists: Sequence[ResultTable] = ()
    # The working behind the figures, for Excel only.
    appendix: Sequence[ResultTable] = ()
    footnote: Any = ""


def managers_summary(savings: Savings, basis: str = "") -> Brief:
    """It has the parts that the project has data for. `basis` is that of the paired test."""
    project, planner, plan = savings.project, savings.planner, savings.plan
    left, right, appendix = [savings.table()] if plan or savings.practice else [], [], []
    if savings.practice:
        appendix.append(rules := savings.broken_rules())
        first = [row["rule"] for row in rules.rows[:MOST_RULES]]
        left.append(_as_notes(rules.title, first + _and_more(rules, MOST_RULES) if first else rules.notes))
    if savings.pair:
        appendix.append(moves(*savings.pair))
    if (test := significance(savings, basis or bases(savings)[0])).pairs:
        right.append(_as_notes(Message("review.real"), [test.sentence(), *test.notes]))
        appendix += [test.working(), test.table()]
    if project.rows("cash_flows"):
        results = (appraisal := Appraisal(project)).table()
        right.append(replace(results, notes=[appraisal.sentence(), *results.notes]))
        appendix.append(appraisal.by_month())
    if project.scenarios and (scenarios := Scenarios(project, planner)).sides.keys() - {REAL}:
        overview = scenarios.overview()
        right.append(replace(overview, rows=overview.rows[:MOST_SCENARIOS], notes=_and_more(overview, MOST_SCENARIOS)))
        appendix.append(scenarios.table())
    follow_up, ratings = FollowUp(project, plans_in_use(project)), Ratings(project)
    if follow_up.days:
        rows = [{"measure": f.label, "value": Styled(f.value, f.style)} for f in follow_up.figures(follow_up.days)]
        left.append(
            ResultTable(
                follow_up.title,
                [column("measure"), column("value", Style.NUMBER)],
                rows,
                follow_up.warnings(follow_up.days),
            )
        )
        appendix += [follow_up.by_period("week"), follow_up.carriers("week")]
    if ratings.means:
        appendix.append(rated := ratings.table())
        right.append(_as_notes(rated.title, [ratings.sentence()]))
    kind = planner.kind
    return Brief(
        Message("review.summary"),
        plan.title if plan else Message(f"plan.{kind}"),
        project.setting("title") or "",
        savings.figures() or ([total_figure(plan), plan.account.work] if plan else []),
        [*invented_note(project), *savings.warnings(), *[Message("practice.no_practice")] * (not savings.practice)],
        left,
        right,
        appendix=[table for table in appendix if table.rows],
        footnote=standing(
            project.plans.get(kind), plan.evaluation, current=project.is_current(kind), pinned=plan.has_pins
        )
        if plan
        else "",
    )


def daily_report(follow_up: FollowUp, day: date) -> Brief:
    project = follow_up.records.project
    week = [other for other in follow_up.days if 0 <= (day - other).days <= day.weekday()]
    that_day, so_far = follow_up.indicators([day]), follow_up.indicators(week)
    rows = [
        {"measure": c.label, "that_day": Styled(that_day[c.key], c.style), "so_far": Styled(so_far[c.key], c.style)}
        for c in follow_up.columns
        if so_far[c.key] is not None
    ]
    columns = [column("measure"), column("that_day", Style.NUMBER), column("so_far", Style.NUMBER)]
    carriers = replace(follow_up.carriers("day", day), title=Message("follow.carriers"))
    return Brief(
        Message("review.daily"),
        Message("follow.day", day=day),
        project.setting("title") or "",
        follow_up.figures([day]),
        [*invented_note(project), *follow_up.warnings([day])],
        [ResultTable(Message("follow.indicators"), columns, rows)],
        [carriers] if carriers.rows else [],
        [follow_up.departures([day])],
        [view(period) for period in ("day", "week") for view in (follow_up.by_period, follow_up.carriers)],
    )


def scenario_report(scenarios: Scenarios, name: str) -> Brief:
    pair = scenarios.pair(name)
    return Brief(
        Message("scenario.title", name=name),
        Message(f"plan.{scenarios.planner.kind}"),
        scenarios.project.setting("title") or "",
        scenarios.figures(name),
        unlike_work(*pair) if pair else [],
        [scenarios.table(name)],
        [scenarios.overview()] * (len(scenarios.project.scenarios) > 1),
        [scenarios.changed_data(name), *([moves(*pair)] if pair else [])],
        [scenarios.table()],
        scenarios.state(name),
    )


def _as_notes(title: Any, sentences: Sequence[Message]) -> ResultTable:
    return ResultTable(title, [], [], sentences)


def _and_more(table: ResultTable, shown: int) -> list[Message]:
    hidden = len(table.rows) - shown
    return [Message("review.and_more", count=hidden)] if hidden > 0 else []
