"""A linear program with integer variables, as plain data."""

import math
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import NamedTuple

# A linear expression: coefficients by variable.
Terms = Mapping[int, float]


def ones(variables: Iterable[int], coefficient: float = 1.0) -> dict[int, float]:
    return dict.fromkeys(variables, coefficient)


def value_of(terms: Terms, values: Sequence[float]) -> float:
    return math.fsum(coefficient * values[variable] for variable, coefficient in terms.items())


class Rule(NamedTuple):
    name: str
    terms: Terms
    sense: str  # "<", ">" or "="
    limit: float

    def holds(self, values: Sequence[float], slack: float = 1e-6) -> bool:
        excess = value_of(self.terms, values) - self.limit
        tolerance = slack * (1 + 1e-5 * abs(self.limit))
        return (self.sense == ">" or excess <= tolerance) and (self.sense == "<" or excess >= -tolerance)


@dataclass
class Program:
    """Always minimised. Variables are numbers into `bounds`."""

    bounds: list[tuple[float, float]] = field(default_factory=list)
    integers: list[int] = field(default_factory=list)
    rules: list[Rule] = field(default_factory=list)
    objective: Terms = field(default_factory=dict)

    def variable(self, low: float = 0.0, high: float = math.inf, *, integer: bool = True) -> int:
        self.bounds.append((low, high))
        if integer:
            self.integers.append(len(self.bounds) - 1)
        return len(self.bounds) - 1

    def at_most(self, name: str, terms: Terms, limit: float) -> None:
        self._add(Rule(name, terms, "<", limit))

    def at_least(self, name: str, terms: Terms, limit: float) -> None:
        self._add(Rule(name, terms, ">", limit))

    def equal(self, name: str, terms: Terms, limit: float) -> None:
        self._add(Rule(name, terms, "=", limit))

    def admits(self, values: Sequence[float], slack: float = 1e-6) -> bool:
        inside = all(low - slack <= v <= high + slack for v, (low, high) in zip(values, self.bounds, strict=True))
        return inside and all(rule.holds(values, slack) for rule in self.rules)

    @contextmanager
    def trying(
        self, bounds: Mapping[int, tuple[float, float]] | None = None, objective: Terms | None = None
    ) -> Iterator[None]:
        """Other bounds or another objective, for the length of a `with` block."""
        before = {variable: self.bounds[variable] for variable in bounds or {}}, self.objective
        for variable, pair in (bounds or {}).items():
            self.bounds[variable] = pair
        self.objective = self.objective if objective is None else objective
        try:
            yield
        finally:
            for variable, pair in before[0].items():
                self.bounds[variable] = pair
            self.objective = before[1]

    def around(self, values: Sequence[float], free: Collection[int]) -> tuple["Program", list[int]]:
        """The program over the variables `free`, all others staying at `values`; and which variable each one was."""
        kept = sorted(free)
        number, integers = {variable: index for index, variable in enumerate(kept)}, set(self.integers)
        part = Program([self.bounds[v] for v in kept], [number[v] for v in kept if v in integers])
        part.objective = {number[v]: self.objective[v] for v in kept if v in self.objective}
        for rule in self.rules:
            if not number.keys().isdisjoint(rule.terms):
                terms = {number[v]: coefficient for v, coefficient in rule.terms.items() if v in number}
                settled = sum(coefficient * values[v] for v, coefficient in rule.terms.items() if v not in number)
                part.rules.append(rule._replace(terms=terms, limit=rule.limit - settled))
        return part, kept

    def _add(self, rule: Rule) -> None:
        # CBC ignores a NaN limit without a word.
        if not math.isfinite(rule.limit + sum(rule.terms.values())):
            raise ValueError(f"rule {rule.name} holds a number that is not finite")
        self.rules.append(rule)
