"""Turns orders into drops: a note's lines are joined, and an order too large for any truck is split."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

from engine.plans.routes.inputs import TINY, Drop, RouteInputs, Vehicle

MOST_PARTS = 50


def joined(inputs: RouteInputs, lines: Sequence[Drop]) -> Drop | None:
    """One drop for the lines of a note; None when no truck could take them together."""
    bodies, depots = ({getattr(drop, key) for drop in lines} - {""} for key in ("body", "depot"))
    if len(bodies) > 1 or len(depots) > 1 or len({drop.customer.name for drop in lines}) > 1:
        return None
    permits = tuple(dict.fromkeys(permit for drop in lines for permit in drop.permits))
    whole = Drop(tuple(drop.lines[0] for drop in lines), lines[0].customer, "".join(bodies), permits, "".join(depots))
    return whole if any(inputs.can_take(vehicle, whole) for vehicle in inputs.trucks.values()) else None


class Splitter:
    """Full loads of the largest trucks that still have a trip to spare, and then what is left."""

    def __init__(self, inputs: RouteInputs) -> None:
        self._inputs = inputs
        # The share of each truck's day that earlier parts have taken.
        self._taken = dict.fromkeys(inputs.trucks, 0.0)

    def split(self, drop: Drop) -> list[Drop]:
        inputs = self._inputs
        if any(inputs.can_take(vehicle, drop) for vehicle in inputs.trucks.values()):
            return [drop]
        shares = list(self._shares(drop))
        if abs(sum(shares) - 1) > TINY:
            return [drop]
        (line,) = drop.lines
        quantities = [round(line.quantity * share, 9) for share in shares[:-1]]
        quantities.append(round(line.quantity - sum(quantities), 9))
        return [
            replace(
                drop,
                lines=(line._replace(quantity=quantity, volume=line.volume * share),),
                part=part,
                parts=len(shares),
            )
            for part, (quantity, share) in enumerate(zip(quantities, shares, strict=True), 1)
        ]

    def _shares(self, drop: Drop) -> Iterator[float]:
        def fitting(vehicle: Vehicle) -> float:
            return min(vehicle.capacity / (drop.quantity or TINY**2), vehicle.volume / (drop.volume or TINY**2))

        inputs = self._inputs
        able = [
            v for v in inputs.trucks.values() if not inputs.unsuitability(v, drop) and v.max_trips and fitting(v) > 0
        ]
        able.sort(key=fitting, reverse=True)
        left = 1.0
        for _ in range(MOST_PARTS if able else 0):
            free = (
                v
                for v in able
                if self._taken[v.truck.name] + self._day_share(v, drop, min(left, fitting(v))) <= 1 + TINY
            )
            vehicle = next(free, able[0])
            share = min(left, fitting(vehicle))
            self._taken[vehicle.truck.name] += self._day_share(vehicle, drop, share)
            yield share
            if (left := left - share) <= TINY**2:
                return

    def _day_share(self, vehicle: Vehicle, drop: Drop, share: float) -> float:
        customer = drop.customer
        legs = [
            self._inputs.leg(vehicle, *pair)
            for pair in ((vehicle.place, customer.place), (customer.place, vehicle.place))
        ]
        km, minutes = map(math.fsum, zip(*legs, strict=True))
        minutes += (
            customer.service_minutes + customer.unload_minutes_per_unit * drop.quantity * share + vehicle.reload_minutes
        )
        hours = vehicle.shift_end - vehicle.shift_start + vehicle.reload_minutes
        return float(max(1 / vehicle.max_trips, minutes / hours, km / vehicle.max_km if vehicle.max_km else math.inf))
