import pytest
from hypothesis import given
from hypothesis import strategies as st

from engine.analysis.investment import cost_of_capital, internal_rates, monthly, net_present_value, payback_month

BASE = [-9054, -1614, 2788, 138, *[2483] * 9]
PESSIMISTIC = [-9054, -1614, 1807, -1989, *([1502, 356] * 5)[:9]]
OPTIMISTIC = [-9054, -1614, 4275, 3336, *([3970, 5680] * 5)[:9]]


def test_the_cost_of_capital():
    yearly = cost_of_capital(0.044, 0.96, 0.1375, 0.0154)
    assert (round(100 * yearly, 3), round(100 * monthly(yearly), 4)) == (14.916, 1.1653)


@pytest.mark.parametrize(
    ("flows", "value", "irr", "payback"),
    [(BASE, 12_585.94, 14.11, 7), (PESSIMISTIC, -2_657.59, -2.49, None), (OPTIMISTIC, 35_568.01, 30.52, 4)],
)
def test_known_cash_flows(flows, value, irr, payback):
    assert net_present_value(flows, monthly(0.14916)) == pytest.approx(value, abs=0.005)
    assert [round(100 * rate, 2) for rate in internal_rates(flows)] == [irr]
    assert payback_month(flows) == payback


def test_flows_with_no_rate_or_two():
    assert internal_rates([100, 50]) == internal_rates([0, 0]) == internal_rates([-100, 250, -200]) == []
    assert internal_rates([-100, 230, -132]) == pytest.approx([0.1, 0.2])
    assert internal_rates([0, -100, 110, 0]) == pytest.approx([0.1])


def test_payback_waits_for_the_last_dip():
    assert [payback_month(flows) for flows in ([-10, 20, -30, 25], [-10, 10], [5, 1], [-10, 20, -11])] == [
        3,
        1,
        0,
        None,
    ]


@given(st.floats(-0.03, 2), st.integers(1, 360))
def test_an_annuity_gives_its_rate_back(rate, months):
    price = sum(1 / (1 + rate) ** month for month in range(1, months + 1))
    assert internal_rates([-price, *[1.0] * months]) == pytest.approx([rate], abs=1e-7)
