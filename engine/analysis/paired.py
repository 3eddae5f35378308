"""Whether paired differences are more than chance: Shapiro–Wilk, then the paired t-test or Wilcoxon."""

import math
import statistics
import warnings
from collections.abc import Sequence
from typing import Any, NamedTuple

LEVEL = 0.05
# Shapiro–Wilk needs three, and its p-value is not reliable above 5,000.
FEWEST_PAIRS, MOST_PAIRS = 3, 5000
MOST_EXACT = 50


class Verdict(NamedTuple):
    pairs: int
    mean: float
    deviation: float
    shapiro_w: float
    shapiro_p: float
    # "t" or "wilcoxon".
    test: str
    statistic: float
    p: float
    # The mean for t. For Wilcoxon, the Hodges–Lehmann centre of the differences that are not zero.
    estimate: float
    # None when there are too few pairs for 95% confidence.
    interval: tuple[float, float] | None
    # The pairs that the test used.
    used: int

    @property
    def is_real(self) -> bool:
        return self.p < LEVEL


def judge(differences: Sequence[float]) -> Verdict | None:
    """Two-sided. None for too few or too many, or when all are the same, so that there is nothing to test."""
    # Rounded, or floating-point dust would break ties and turn zeros into differences.
    values = [round(value, 8) for value in differences]
    if not FEWEST_PAIRS <= len(values) <= MOST_PAIRS or min(values) == max(values):
        return None
    from scipy import stats  # slow to import

    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # about small samples, which the verdict itself tells of
        shapiro = stats.shapiro(values)
        mean = statistics.fmean(values)
        common = len(values), mean, statistics.stdev(values), float(shapiro.statistic), float(shapiro.pvalue)
        if shapiro.pvalue >= LEVEL:
            result = stats.ttest_1samp(values, 0.0)
            low, high = map(float, result.confidence_interval(1 - LEVEL))
            return Verdict(*common, "t", float(result.statistic), float(result.pvalue), mean, (low, high), len(values))
        moved = [value for value in values if value]
        result = stats.wilcoxon(moved)
    return Verdict(*common, "wilcoxon", float(result.statistic), float(result.pvalue), *_centre(moved), len(moved))


def _centre(values: Sequence[float]) -> tuple[float, tuple[float, float] | None]:
    """The median of the averages of all pairs, and the interval that the signed-rank test would not reject."""
    import numpy as np

    array, count = np.array(values), len(values)
    averages = np.sort(np.concatenate([(array[index] + array[index:]) / 2 for index in range(count)]))
    if count <= MOST_EXACT:
        chances: Any = np.ones(1)
        for rank in range(1, count + 1):
            chances = (np.pad(chances, (0, rank)) + np.pad(chances, (rank, 0))) / 2
        cut = int((np.cumsum(chances) <= LEVEL / 2).sum())
    else:
        spread = math.sqrt(count * (count + 1) * (2 * count + 1) / 24)
        cut = int(len(averages) / 2 - statistics.NormalDist().inv_cdf(1 - LEVEL / 2) * spread + 0.5)
    return float(np.median(averages)), (float(averages[cut - 1]), float(averages[-cut])) if cut else None
