"""The cheapest total cost as one limit, the fuel price or the fleet changes."""

from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

from engine.plans.curve import Curve, CurvePoint
from engine.plans.trips.analysis import cheapest_model, cheapest_point, with_fleet
from engine.plans.trips.inputs import TripInputs
from engine.plans.trips.model import CalendarModel
from engine.plans.trips.timetable import Timetable
from engine.solving.cbc import Point
from engine.solving.clock import Deadline, OutOfTime
from engine.solving.search import Search
from engine.text.messages import Message

MOST_STEPS_EACH_WAY = 20
FUEL_RANGE = (0.5, 2.0)

Mix = Mapping[str, int]


class Axis(NamedTuple):
    """A limit's rule and subject, `fleet` and a truck of the group (empty for the only one), or `fuel_price`."""

    rule: str
    subject: str = ""

    @property
    def label(self) -> Message:
        return Message(
            "axis.fleet_like" if self.rule == "fleet" and self.subject else f"axis.{self.rule}", subject=self.subject
        )


def axes(inputs: TripInputs) -> list[Axis]:
    fleets = list(Timetable(inputs).fleets().values())
    return [
        *(Axis(limit.rule, limit.subject) for limit in inputs.limits),
        *(Axis("fleet", group[0] if len(fleets) > 1 else "") for group in fleets),
        *([Axis("fuel_price")] if inputs.rates.fuel_price else []),
    ]


def trace(inputs: TripInputs, axis: Axis, deadline: Deadline) -> Iterator[Curve]:
    """The curve, growing outwards from today's value. Runs in the child process."""
    with suppress(OutOfTime):
        yield from (_fuel_curve if axis.rule == "fuel_price" else _stepped_curve)(inputs, axis, deadline)


def _stepped_curve(inputs: TripInputs, axis: Axis, deadline: Deadline) -> Iterator[Curve]:
    model = cheapest_model(inputs)
    search = Search(model.program)
    limit = next((limit for limit in inputs.limits if (limit.rule, limit.subject) == axis), None)
    group = [] if limit else next(g for g in model.timetable.fleets().values() if axis.subject in ("", g[0]))
    today = limit.value if limit else len(group)

    def mix_at(value: int) -> Mix | None:
        if limit is None:
            return _mix(*cheapest_point(with_fleet(inputs, group, value), deadline))
        with model.program.trying({model.limits[limit]: (value, value)}):
            return None if model.groundwork.impossible_pins else _mix(model, search.exact(deadline))

    reach = 4 if axis.rule == "weekly_min" else max(8, today * 3 // 4)
    stride = -(-reach // MOST_STEPS_EACH_WAY)
    values = {max(0, today + offset * stride) for offset in range(-(reach // stride), reach // stride + 1)}
    mixes: dict[int, Mix | None] = {}
    for value in sorted(values, key=lambda value: abs(value - today)):
        mixes[value] = mix_at(value)
        yield Curve(axis.label, today, _points(inputs, mixes), complete=False)
    # With a stride, the very value at which plans cease lies between two of those tried.
    while edge := next(((a, b) for a, b in pairwise(sorted(mixes)) if b - a > 1 and _ceases(mixes[a], mixes[b])), None):
        mixes[sum(edge) // 2] = mix_at(sum(edge) // 2)
    yield Curve(axis.label, today, _points(inputs, mixes), complete=True)


def _ceases(one: Mix | None, other: Mix | None) -> bool:
    return (one is None) != (other is None)


def _points(inputs: TripInputs, mixes: Mapping[int, Mix | None]) -> tuple[CurvePoint, ...]:
    points: list[CurvePoint] = []
    before: Mix | None = None
    for value, mix in sorted(mixes.items()):
        cost = None if mix is None else _cost(inputs, mix)
        # At an equal cost the tighter limit's mix is still best, whichever of the ties the solver returned.
        moved = before is not None and cost is not None and abs(cost - _cost(inputs, before)) > 0.005
        points.append(CurvePoint(value, cost, _difference(before, mix) if before and mix and moved else None))
        before = mix
    return tuple(points)


def _fuel_curve(inputs: TripInputs, axis: Axis, deadline: Deadline) -> Iterator[Curve]:
    """Each mix's cost is a straight line in the fuel price, so the exact bends are where two best lines cross."""
    model = cheapest_model(inputs)
    search = Search(model.program)

    def priced(price: float) -> TripInputs:
        return replace(inputs, rates=inputs.rates._replace(fuel_price=price))

    def mix_at(price: float) -> Mix | None:
        with model.program.trying(objective={model.total[code]: cost for code, cost in priced(price).costs.items()}):
            return None if model.groundwork.impossible_pins else _mix(model, search.exact(deadline))

    def bends(low: float, low_mix: Mix, high: float, high_mix: Mix) -> Iterator[CurvePoint]:
        lead, lag = (_cost(priced(price), high_mix) - _cost(priced(price), low_mix) for price in (low, high))
        if lead - lag < 0.005:
            return
        price = low + (high - low) * lead / (lead - lag)
        mix, cost = mix_at(price) or low_mix, _cost(priced(price), low_mix)
        if _cost(priced(price), mix) > cost - 0.005:
            yield CurvePoint(price, cost, _difference(low_mix, high_mix))
        else:
            yield from bends(low, low_mix, price, mix)
            yield from bends(price, mix, high, high_mix)

    today = inputs.rates.fuel_price
    mixes = {price: mix_at(price) for price in (today * FUEL_RANGE[0], today, today * FUEL_RANGE[1])}
    points = [CurvePoint(price, None if mix is None else _cost(priced(price), mix)) for price, mix in mixes.items()]
    for (low, low_mix), (high, high_mix) in pairwise(mixes.items()):
        if low_mix is not None and high_mix is not None:
            points += bends(low, low_mix, high, high_mix)
    yield Curve(axis.label, today, tuple(sorted(points, key=lambda point: point.value)), complete=True)


def _mix(model: CalendarModel, point: Point | None) -> Mix | None:
    return None if point is None else {code: round(point.values[total]) for code, total in model.total.items()}


def _cost(inputs: TripInputs, mix: Mix) -> float:
    return sum(inputs.costs[code] * trips for code, trips in mix.items())


def _difference(before: Mix, after: Mix) -> Message:
    change = Counter(after)
    change.subtract(before)
    return Message("word.list", items=[f"{code} {trips:+}" for code, trips in change.items() if trips])
