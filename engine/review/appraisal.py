"""Does it pay? The project's cash flows in three cases."""

from itertools import accumulate
from typing import Any

from engine.analysis import investment
from engine.plans.report import ResultTable, Style, Styled, column
from engine.project.project import Project
from engine.project.schema import TABLES
from engine.project.validation import table_problems
from engine.text.messages import CellRef, Message, Problem

CASES = ("pessimistic", "base", "optimistic")
RATE_PARTS = ("risk_free", "beta", "market_return", "country_risk")


class Appraisal:
    """While a cell is wrong there are no `flows`. With no `rate`, only what needs none is worked out."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self.problems = [
            problem for key in ("cash_flows", "appraisal") for problem in table_problems(project, TABLES[key])
        ]
        self.flows: dict[str, list[float]] = {}
        self.yearly: float | None = None
        if not any(problem.blocking for problem in self.problems):
            self._read_rate()
            self._read_flows()
        self.rate = None if self.yearly is None else investment.monthly(self.yearly)

    def running_totals(self, case: str) -> list[float]:
        return list(accumulate(self.flows[case]))

    def sentence(self) -> Message:
        if not self.flows:
            return Message("pays.mend" if any(problem.blocking for problem in self.problems) else "pays.no_flows")
        if self.rate is None:
            return Message("pays.no_rate")
        values = {case: investment.net_present_value(flows, self.rate) for case, flows in self.flows.items()}
        months, base = len(self.flows["base"]) - 1, values["base"]
        first = Message("pays.yes" if base >= 0 else "pays.no", value=abs(base), months=months)
        contrary = [
            Message(f"pays.but_{case}", value=value) for case, value in values.items() if (value >= 0) != (base >= 0)
        ]
        return Message("word.then", first=first, second=contrary[0]) if contrary else first

    def table(self) -> ResultTable:
        by_case = {case: self._results(flows) for case, flows in self.flows.items()}
        rows = [
            {"measure": Message(f"pays.{key}"), **{case: results[key] for case, results in by_case.items()}}
            for key in by_case.get("base", ())
        ]
        notes = (
            [Message("pays.rate", yearly=100 * self.yearly, monthly=100 * self.rate)]
            if self.yearly is not None and self.rate is not None
            else []
        )
        codes = {cell.code for results in by_case.values() for cell in results.values() if isinstance(cell, Message)}
        notes += [Message(f"{code}_about") for code in ("pays.no_irr", "pays.several") if code in codes]
        return ResultTable(
            Message("review.pays"),
            [column("measure"), *(column(case, Style.NUMBER) for case in self.flows)],
            rows,
            notes,
        )

    def by_month(self) -> ResultTable:
        columns = [column("month"), *(column(case, Style.MONEY, summed=True) for case in self.flows)]
        columns += [column(f"running_{case}", Style.MONEY) for case in self.flows]
        lists = {**self.flows, **{f"running_{case}": self.running_totals(case) for case in self.flows}}
        months = range(len(self.flows.get("base", ())))
        rows = [{"month": month, **{key: values[month] for key, values in lists.items()}} for month in months]
        return ResultTable(Message("table.by_month"), columns, rows)

    def _results(self, flows: list[float]) -> dict[str, Any]:
        def payback(amounts: list[float]) -> Message:
            month = investment.payback_month(amounts)
            if month is None:
                return Message("pays.not_within", months=len(amounts) - 1)
            return Message("pays.month", month=month) if month else Message("pays.at_once")

        rates = investment.internal_rates(flows)
        irr = Styled(rates[0], Style.YIELD) if len(rates) == 1 else Message("pays.several" if rates else "pays.no_irr")
        results = {"irr": irr, "payback": payback(flows)}
        if self.rate is None:
            return results
        value = Styled(investment.net_present_value(flows, self.rate), Style.MONEY)
        return {"npv": value, **results, "discounted_payback": payback(investment.discounted(flows, self.rate))}

    def _read_rate(self) -> None:
        typed = self.project.setting("discount_rate", "appraisal")
        parts = {key: self.project.setting(key, "appraisal") for key in RATE_PARTS}
        missing = [key for key in RATE_PARTS[:3] if parts[key] is None]
        if typed is None and not missing:
            typed = investment.cost_of_capital(*(parts[key] or 0.0 for key in RATE_PARTS))
        elif typed is None and any(value is not None for value in parts.values()):
            self.problems.append(
                Problem(Message("pays.needs_part"), CellRef("appraisal", None, missing[0]), blocking=False)
            )
        if typed is not None and typed < (low := TABLES["appraisal"].by_key["discount_rate"].low):
            self.problems.append(
                Problem(Message("problem.too_low", low=low), CellRef("appraisal", None, "discount_rate"))
            )
        elif typed is not None:
            self.yearly = typed / 100
            if 0 < typed < 1:
                cell = CellRef("appraisal", None, "discount_rate")
                self.problems.append(Problem(Message("pays.small_rate", rate=typed), cell, blocking=False))

    def _read_flows(self) -> None:
        rows = dict(self.project.filled_rows("cash_flows"))
        for position, row in rows.items():
            if row.get("to_month", row["month"]) < row["month"]:
                self.problems.append(
                    Problem(Message("problem.too_low", low=row["month"]), CellRef("cash_flows", position, "to_month"))
                )
        if not rows or any(problem.blocking for problem in self.problems):
            return
        last = max(row.get("to_month", row["month"]) for row in rows.values())
        for case in (case for case in CASES if any(case in row for row in rows.values())):
            flows = self.flows[case] = [0.0] * (last + 1)
            for row in rows.values():
                for month in range(row["month"], row.get("to_month", row["month"]) + 1):
                    flows[month] += row.get(case, row["base"])
