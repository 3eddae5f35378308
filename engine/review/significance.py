"""Is the saving real? The pairs of costs, the test on them, and what it means."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

from engine.analysis.paired import FEWEST_PAIRS, MOST_PAIRS, Verdict, judge
from engine.plans.report import ResultTable, Style, Styled, column
from engine.project.project import Project
from engine.project.schema import TABLES
from engine.project.validation import table_problems
from engine.review.comparison import unlike_work
from engine.review.practice import compare_with_practice, days_with_both, is_daily
from engine.review.savings import Savings
from engine.text.messages import Message
from engine.text.names import natural_order

OWN = "own"
SMALLEST_P = 0.001


class Pair(NamedTuple):
    name: Any
    before: float
    after: float


@dataclass(frozen=True)
class Significance:
    # "customer", "day", "week" or OWN.
    basis: str
    pairs: Sequence[Pair]
    # The figures are benefits, so that more is better.
    of_benefit: bool = False
    notes: Sequence[Message] = field(default_factory=tuple)
    like_for_like: bool = True

    @cached_property
    def gains(self) -> list[float]:
        return [(pair.after - pair.before) * (1 if self.of_benefit else -1) for pair in self.pairs]

    @cached_property
    def verdict(self) -> Verdict | None:
        return judge(self.gains) if self.like_for_like else None

    def sentence(self) -> Message:
        verdict, count, each = self.verdict, len(self.pairs), Message(f"test.each_{self.basis}")
        noun = Message("test.gain" if self.of_benefit else "test.saving")
        if not self.like_for_like:
            return Message("test.unlike")
        if not FEWEST_PAIRS <= count <= MOST_PAIRS:
            return Message("test.wrong_count", count=count, least=FEWEST_PAIRS, most=MOST_PAIRS)
        if verdict is None:
            return Message("test.all_alike", noun=noun, amount=self._amount(self.gains[0]), each=each)
        if verdict.interval is None:
            return Message("test.too_few_moved", count=verdict.used)
        worse = verdict.is_real and verdict.estimate < 0
        low, high = sorted(-end if worse else end for end in verdict.interval)
        each = Message("test.that_changed", each=each) if verdict.used < count else each
        return Message(
            "test.worse" if worse else "test.real" if verdict.is_real else "test.unproven",
            noun=noun,
            kind=Message(f"test.centre_{verdict.test}"),
            amount=self._amount(-verdict.estimate if worse else verdict.estimate),
            each=each,
            low=self._amount(low),
            high=self._amount(high),
            p=_p(verdict.p),
        )

    def working(self) -> ResultTable:
        before, after, style = *(sum(pair[side] for pair in self.pairs) for side in (1, 2)), self._style
        lines: dict[str, Any] = {"pairs": Styled(len(self.pairs), Style.WHOLE)}
        lines |= {"before": Styled(before, style), "after": Styled(after, style)}
        lines |= {"share": Styled(sum(self.gains) / before, Style.SHARE)} if before else {}
        if verdict := self.verdict:
            lines |= {"mean": Styled(verdict.mean, style), "deviation": Styled(verdict.deviation, style)}
            lines["shapiro"] = Message(
                "test.result", name="W", value=round(verdict.shapiro_w, 3), p=_p(verdict.shapiro_p)
            )
            name = "t" if verdict.test == "t" else "T"
            lines[verdict.test] = Message("test.result", name=name, value=round(verdict.statistic, 2), p=_p(verdict.p))
            if verdict.interval:
                low, high = map(self._amount, verdict.interval)
                lines["interval"] = Message("figure.range", least=low, most=high)
        rows = [{"measure": Message(f"test.line_{key}"), "value": value} for key, value in lines.items()]
        notes = [Message(f"test.why_{verdict.test}")] if verdict else []
        return ResultTable(
            Message("table.working"), [column("measure"), column("value", Style.NUMBER)], rows, [*notes, *self.notes]
        )

    def table(self) -> ResultTable:
        rows = [pair._asdict() | {"gain": gained} for pair, gained in zip(self.pairs, self.gains, strict=True)]
        columns = [column("name"), *(column(key, self._style, summed=True) for key in ("before", "after"))]
        columns.append(column("gain", self._style, label="gain" if self.of_benefit else "saving", summed=True))
        return ResultTable(Message("table.pairs"), columns, rows)

    @property
    def _style(self) -> Style:
        return Style.NUMBER if self.of_benefit else Style.MONEY

    def _amount(self, value: float) -> Message:
        return Message("test.points" if self.of_benefit else "test.money", amount=value)


def bases(savings: Savings) -> list[str]:
    """The ways in which pairs can be had, the office's own first when it has any."""
    kind, shares = savings.planner.kind, savings.pair[0].account.shares if savings.pair else {}
    found = sorted(shares, key=lambda basis: len(shares[basis]) < FEWEST_PAIRS)
    found += ["day"] * (is_daily(kind) and len(days_with_both(savings.project, kind)) > 1)
    return [OWN, *found] if savings.project.rows("paired_costs") else [*found, OWN]


def significance(savings: Savings, basis: str) -> Significance:
    if basis == OWN:
        return _own_pairs(savings.project)
    project, planner = savings.project, savings.planner
    if basis == "day" and is_daily(planner.kind):
        days = {day: compare_with_practice(project, planner, day) for day in days_with_both(project, planner.kind)}
        pairs = [
            Pair(day, c.practice.account.total, c.plan.account.total)
            for day, c in days.items()
            if c.practice and c.plan and not unlike_work(c.practice, c.plan)
        ]
        notes, lacking, alike = [], len(days) - len(pairs), True
    else:
        assert savings.pair
        old, new = (side.account.shares[basis] for side in savings.pair)
        # What one plan does on a day off is part of the difference. A customer that one plan skips is no pair.
        names = [name for name in {**old, **new} if basis == "day" or (name in old and name in new)]
        pairs = [Pair(name, old.get(name, 0.0), new.get(name, 0.0)) for name in names]
        pairs.sort(key=lambda pair: natural_order(str(pair.name)))
        alike = not unlike_work(*savings.pair)
        notes, lacking = [Message("test.one_plan")], len(old.keys() | new.keys()) - len(pairs)
    return Significance(
        basis, pairs, planner.maximises, notes + [Message("test.unpaired", count=lacking)] * bool(lacking), alike
    )


def _own_pairs(project: Project) -> Significance:
    faulty = {p.cell.row for p in table_problems(project, TABLES["paired_costs"]) if p.blocking and p.cell}
    rows = (row for position, row in project.filled_rows("paired_costs") if position not in faulty)
    pairs = [Pair(row.get("name", ""), row["before"], row["after"]) for row in rows]
    return Significance(OWN, pairs, notes=[Message("test.unpaired", count=len(faulty))] * bool(faulty))


def _p(p: float) -> Message:
    return Message("test.p_below", p=SMALLEST_P) if p < SMALLEST_P else Message("test.p", p=round(p, 3))
