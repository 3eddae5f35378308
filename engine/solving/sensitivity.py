"""Rates and ranges that stay true when the best point is degenerate.

A solver's own duals and ranges belong to one basis, and a degenerate point has many. So each figure here is
read off the cost itself, as a function of one variable that stands for a limit.
"""

import math
from collections.abc import Mapping
from typing import NamedTuple

from engine.solving.cbc import Point
from engine.solving.clock import Deadline
from engine.solving.program import value_of
from engine.solving.search import Search

STEP = 1e-3
ENDLESS = 1e9


class Rate(NamedTuple):
    """Between `low` and `high` the relaxed cost changes by `price` for each unit. None: no end."""

    price: float
    low: float | None
    high: float | None


def slope(search: Search, variable: int, value: float) -> float | None:
    """The relaxed cost's slope with `variable` held at `value`; None when it cannot be held there."""
    with search.program.trying({variable: (value, value)}):
        return search.relaxation.reduced_cost(variable) if search.relaxation.relax() else None


def rate(search: Search, limit: int, loosening: int, lowest: float) -> Rate:
    """The slope just beyond a limit's value, towards `loosening` (+1 or -1), and how far it holds.

    `limit` is a variable held at one value. The relaxed cost is convex and piecewise linear in it, so
    a price a little above or below the slope draws the limit to one end of the piece or the other.
    """
    program = search.program
    value = program.bounds[limit][0]
    nudge = max(1e-4, 1e-8 * max(map(abs, program.objective.values()), default=0.0))  # the solver overlooks less
    step = STEP
    while True:
        price = slope(search, limit, max(lowest, value + loosening * step)) or 0.0
        ends = []
        for offer in (price - nudge, price + nudge):
            with program.trying({limit: (lowest, ENDLESS)}, {**program.objective, limit: -offer}):
                point = search.relaxation.relax()
            ends.append(round(point.values[limit], 5) + 0.0 if point else value)
        # A bend within `step` of the value would give the slope of the next piece.
        if ends[0] - 1e-4 <= value <= ends[1] + 1e-4 or step < 1e-5:
            return Rate(price + 0.0, min(ends[0], value), None if ends[1] > ENDLESS / 2 else max(ends[1], value))
        step /= 10


def price_room(search: Search, best: Point, variable: int, direction: int, deadline: Deadline) -> float | None:
    """How far `variable`'s price may rise (+1) or fall (-1) with `best` still best among whole-number points.

    None when no point has less (or more) of it. A fall is followed only down to a price of zero.
    """
    program = search.program
    prices: Mapping[int, float] = program.objective
    amount = best.values[variable]
    low, high = program.bounds[variable]
    rivals = {variable: (low, amount - 1) if direction > 0 else (amount + 1, high)}
    room = math.inf
    while True:
        shift = 0.0 if room == math.inf else direction * room
        with program.trying(rivals, {**prices, variable: prices[variable] + shift}):
            rival = search.exact(deadline)
        if rival is None:
            return None
        tie = max(0.0, value_of(prices, rival.values) - best.objective) / abs(rival.values[variable] - amount)
        if direction < 0:
            tie = min(tie, prices[variable])
        if tie > room - 1e-4 or not tie:
            return min(tie, room)
        room = tie
