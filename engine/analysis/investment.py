"""Whether monthly cash flows pay. Rates are fractions, and flows start at month 0."""

import math
from collections.abc import Sequence
from itertools import accumulate

CENT = 0.005


def cost_of_capital(risk_free: float, beta: float, market_return: float, country_risk: float) -> float:
    return risk_free + beta * (market_return - risk_free) + country_risk


def monthly(yearly: float) -> float:
    return math.pow(1 + yearly, 1 / 12) - 1


def discounted(flows: Sequence[float], rate: float) -> list[float]:
    return [flow / (1 + rate) ** month for month, flow in enumerate(flows)]


def net_present_value(flows: Sequence[float], rate: float) -> float:
    return math.fsum(discounted(flows, rate))


def internal_rates(flows: Sequence[float]) -> list[float]:
    """Every rate at which the value is zero. Flows that change sign more than once can have none, or several."""
    import numpy as np  # slow to import

    if not min(flows, default=0) < 0 < max(flows, default=0):
        return []
    # With x = 1 + rate, the value at the last month is a polynomial whose coefficients are the flows.
    roots = np.roots(np.trim_zeros(np.array(flows, dtype=float)))
    rates = sorted(float(root.real) - 1 for root in roots if root.real > 0 and abs(root.imag) < 1e-7 * abs(root))
    return [rate for index, rate in enumerate(rates) if not index or rate - rates[index - 1] > 1e-6]


def payback_month(flows: Sequence[float]) -> int | None:
    """The month from which the running total is never negative again."""
    owing = [month for month, total in enumerate(accumulate(flows)) if total < -CENT]
    month = owing[-1] + 1 if owing else 0
    return month if month < len(flows) else None
