"""Turns orders into drops: a note's lines are joined, and an order too large for any truck is split."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count

from engine.plans.routes.inputs import TINY, Drop, RouteInputs, Vehicle

MOST_PARTS = 50


def joined(inputs: RouteInputs, lines: Sequence[Drop]) -> Drop | None:
    """One drop for the lines of a note; None when no truck could take them together."""
    if any(len({getattr(drop, key) for drop in lines} - {""}) > 1 for key in ("body", "depot", "customer")):
        return None
    whole = as_one(lines)
    return whole if inputs.anyone_takes(whole) else None


def as_one(lines: Sequence[Drop]) -> Drop:
    body, depot = (max(getattr(drop, key) for drop in lines) for key in ("body", "depot"))
    permits = tuple(dict.fromkeys(permit for drop in lines for permit in drop.permits))
    return Drop(tuple(drop.lines[0] for drop in lines), lines[0].customer, body, permits, depot)


def piece(drop: Drop, quantity: float, volume: float) -> Drop:
    return replace(drop, lines=(drop.lines[0]._replace(quantity=quantity, volume=volume),))


class Splitter:
    """Full loads of the largest trucks that still have a trip to spare, and then what is left."""

    def __init__(self, inputs: RouteInputs) -> None:
        self._inputs = inputs
        # The share of each truck's day that earlier parts have taken.
        self._taken = dict.fromkeys(inputs.trucks, 0.0)

    def split(self, drop: Drop) -> list[Drop]:
        if self._inputs.anyone_takes(drop):
            return [drop]
        shares = list(self._shares(drop))
        if abs(sum(shares) - 1) > TINY:
            return [drop]
        (line,) = drop.lines
        quantities = [round(line.quantity * share, 9) for share in shares[:-1]]
        quantities.append(round(line.quantity - sum(quantities), 9))
        return [
            replace(piece(drop, quantity, line.volume * share), part=part, parts=len(shares))
            for part, (quantity, share) in enumerate(zip(quantities, shares, strict=True), 1)
        ]

    def split_around(self, drop: Drop, standing: Mapping[int, Drop]) -> list[Drop]:
        """The parts in `standing` keep their numbers and sizes, and what they leave of the order is split."""
        quantity, volume = (
            max(0.0, round(getattr(drop, size) - sum(getattr(part, size) for part in standing.values()), 9))
            for size in ("quantity", "volume")
        )
        rest = self.split(piece(drop, quantity, volume)) if max(quantity, volume) > TINY else []
        parts = {**standing, **dict(zip((n for n in count(1) if n not in standing), rest, strict=False))}
        return [replace(parts[number], part=number, parts=max(parts)) for number in sorted(parts)]

    def _shares(self, drop: Drop) -> Iterator[float]:
        def fitting(vehicle: Vehicle) -> float:
            return min(vehicle.capacity / (drop.quantity or TINY**2), vehicle.volume / (drop.volume or TINY**2))

        inputs = self._inputs
        able = [
            v for v in inputs.trucks.values() if not inputs.unsuitability(v, drop) and v.can_leave and fitting(v) > 0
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
