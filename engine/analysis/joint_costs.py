"""Margins of products that come out of one process."""

from collections.abc import Mapping
from typing import NamedTuple


class JointProduct(NamedTuple):
    price: float
    output: float
    own_cost: float


def restated_margins(cost: float, products: Mapping[str, JointProduct], shared_by: str) -> dict[str, float]:
    """In percent of each price, after sharing `cost` by `sales_value` or by `weight`."""
    shares = {name: p.output * (p.price if shared_by == "sales_value" else 1) for name, p in products.items()}
    return {
        name: 100 * (1 - (p.own_cost + cost * shares[name] / sum(shares.values()) / p.output) / p.price)
        for name, p in products.items()
    }
