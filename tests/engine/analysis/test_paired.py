import statistics
import subprocess
import sys
from itertools import combinations_with_replacement, product

import pytest

from engine.analysis.paired import judge
from tests.support import ROOT


def normal_sample(count, mean, deviation):
    quantiles = [statistics.NormalDist().inv_cdf((i + 0.5) / count) for i in range(count)]
    return [mean + deviation * q / statistics.stdev(quantiles) for q in quantiles]


def test_the_known_t_test():
    verdict = judge(normal_sample(45, 52.283, 141.330))
    assert (verdict.test, round(verdict.statistic, 2), round(verdict.p, 3)) == ("t", 2.48, 0.017)
    assert [round(end, 2) for end in verdict.interval] == [9.82, 94.74]
    assert verdict.is_real


def test_skewed_differences_take_wilcoxon_as_counted_by_brute_force():
    values = [-1.5, 1.0, 2.0, 3.1, 4.3, 5.7, 6.2, -7.9, 9.4, 300.0]
    verdict = judge([*values, 0.0, 1e-12])
    sums = [sum(rank for rank, on in enumerate(signs, 1) if on) for signs in product((0, 1), repeat=10)]
    assert (verdict.test, verdict.used, verdict.statistic) == ("wilcoxon", 10, 2 + 8)
    assert verdict.p == pytest.approx(2 * sum(total <= 10 for total in sums) / len(sums))
    averages = sorted((a + b) / 2 for a, b in combinations_with_replacement(values, 2))
    # The tables' critical value for ten pairs at 5% is 8.
    assert (verdict.estimate, *verdict.interval) == pytest.approx((averages[27], averages[8], averages[-9]))


def test_a_large_samples_interval_uses_the_tabled_critical_value():
    values = [1.1**i for i in range(60)]
    averages = sorted((a + b) / 2 for a, b in combinations_with_replacement(values, 2))
    assert judge(values).interval == pytest.approx((averages[648], averages[-649]))


def test_too_little_to_judge():
    assert judge([1, 2]) is judge([3, 3, 3, 3]) is None
    assert judge([0] * 20 + [5, 6]).interval is None


def test_scipy_is_not_loaded_until_it_is_needed():
    code = "import sys, gui.main_window, engine.cli.commands; print('scipy' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT, text=True).strip() == "False"
