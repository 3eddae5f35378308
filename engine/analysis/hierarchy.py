"""Weights from pairwise comparisons, by the Analytic Hierarchy Process."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

# Saaty's random index, by the number of items.
RANDOM_INDEX = dict(enumerate((0.58, 0.90, 1.12, 1.24, 1.32, 1.41, 1.45, 1.49, 1.51), 3))
MOST_ITEMS = max(RANDOM_INDEX)
ACCEPTABLE_RATIO = 0.10


class Doubt(NamedTuple):
    """The answer that fits the others least, and the answer that they imply."""

    first: str
    second: str
    implied: float


@dataclass(frozen=True)
class Weighing:
    items: tuple[str, ...]
    # How many times the first item of a pair matters more than the second.
    answers: Mapping[tuple[str, str], float]

    def times(self, first: str, second: str) -> float:
        """A pair with no answer counts as equal."""
        return self.answers.get((first, second)) or 1 / self.answers.get((second, first), 1.0)

    @property
    def pairs(self) -> Sequence[tuple[str, str]]:
        return list(combinations(self.items, 2))

    @property
    def weights(self) -> dict[str, float]:
        """The means of the normalised columns."""
        sums = {column: sum(self.times(row, column) for row in self.items) for column in self.items}
        return {row: sum(self.times(row, c) / sums[c] for c in self.items) / len(self.items) for row in self.items}

    @property
    def consistency_ratio(self) -> float:
        count, weights = len(self.items), self.weights
        if count < 3:
            return 0.0
        mean = sum(sum(self.times(r, c) * weights[c] for c in self.items) / weights[r] for r in self.items) / count
        return max(0.0, (mean - count) / (count - 1) / RANDOM_INDEX[min(count, MOST_ITEMS)])

    @property
    def doubt(self) -> Doubt | None:
        """None when the answers agree. Among three items all are equally to blame: the easiest to mend is named."""
        if self.consistency_ratio < 1e-6:
            return None

        def implied(first: str, second: str) -> float:
            others = [item for item in self.items if item not in (first, second)]
            return math.prod(self.times(first, o) * self.times(o, second) for o in others) ** (1 / len(others))

        def blame(pair: tuple[str, str]) -> tuple[float, float]:
            given, fitting = math.log(self.times(*pair)), math.log(implied(*pair))
            return round(abs(given - fitting), 9), -abs(fitting)

        pair = max(self.pairs, key=blame)
        return Doubt(*pair, min(9.0, max(1 / 9, implied(*pair))))
