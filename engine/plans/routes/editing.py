"""Changes to routes made by hand, and the places where a stop could go."""

import math
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from engine.plans.routes.driving import DrivenDay, drive
from engine.plans.routes.inputs import TINY, Drop, RouteInputs, Routes, Tour, Vehicle, by_truck
from engine.plans.routes.remainder import Remainder
from engine.text.names import fold


class Spot(NamedTuple):
    """Before stop `position` of a truck's trip `trip`; with no position, as a new trip before that one."""

    truck: str
    trip: int
    position: int | None


class Offer(NamedTuple):
    extra_cost: float
    extra_km: float
    # The most minutes by which it holds up another stop.
    delay: float
    start: float
    spot: Spot

    @property
    def rank(self) -> tuple[float, ...]:
        return round(self.extra_cost, 6), round(self.extra_km, 6), self.delay, self.start


def without(routes: Routes, stops: Collection[str]) -> Routes:
    tours = (t._replace(stops=tuple(s for s in t.stops if s not in stops), held=t.held - set(stops)) for t in routes)
    return tuple(tour for tour in tours if tour.stops)


def placed(routes: Routes, stop: str, spot: Spot, *, held: bool) -> Routes:
    """`spot` counts in the routes as they are, with the stop still where it was."""
    ghost = "\0"
    days = by_truck(
        tuple(t._replace(stops=tuple(ghost if s == stop else s for s in t.stops), held=t.held - {stop}) for t in routes)
    )
    tours, hold = days.setdefault(spot.truck, []), frozenset([stop] * held)
    if spot.position is None:
        tours.insert(max(spot.trip, sum(tour.has_left for tour in tours)), Tour(spot.truck, (stop,), held=hold))
    else:
        tour = tours[spot.trip]
        stops = (*tour.stops[: spot.position], stop, *tour.stops[spot.position :])
        tours[spot.trip] = tour._replace(stops=stops, held=tour.held | hold)
    return without(tuple(tour for tours in days.values() for tour in tours), [ghost])


def spot_of(routes: Routes, stop: object) -> Spot | None:
    for truck, tours in by_truck(routes).items():
        for trip, tour in enumerate(tours):
            if isinstance(stop, str) and stop in tour.stops:
                return Spot(truck, trip, tour.stops.index(stop))
    return None


def next_spot(inputs: RouteInputs, routes: Routes, stop: str, direction: int) -> Spot | None:
    """One place along the list: past the end of a trip, into the next that has not left, whichever truck drives it."""
    days, spots = by_truck(routes), []
    for truck in sorted(inputs.trucks, key=lambda name: name not in days):
        tours = days.get(truck, [])
        open_ones = [(trip, tour) for trip, tour in enumerate(tours) if not tour.has_left or stop in tour.stops]
        own = [Spot(truck, trip, position) for trip, tour in open_ones for position in range(len(tour.stops) + 1)]
        spots += own or [Spot(truck, len(tours), None)]
    if (here := spot_of(routes, stop)) not in spots:
        return None
    index = spots.index(here) + (2 if direction > 0 else -1)
    return spots[index] if 0 <= index < len(spots) else None


class _Gap(NamedTuple):
    """Between two calls: where, the earliest it can leave the first, and the latest it may start the second."""

    spot: Spot
    origin: int
    destination: int
    earliest: float
    latest: float


class Openings:
    """Finds where a stop fits without any other stop changing its truck or its turn.

    A trip that is pinned or has left takes none, so `inputs` and `days` are what remains of the day.
    """

    def __init__(self, inputs: RouteInputs, routes: Routes) -> None:
        remainder = Remainder(inputs, routes)
        self.inputs, self.days, self._gone = remainder.inputs, by_truck(remainder.routes), by_truck(remainder.gone)
        self._gaps: dict[str, list[list[_Gap]]] = {}
        self._loads = {
            tour: (sum(inputs.drops[s].quantity for s in tour.stops), sum(inputs.drops[s].volume for s in tour.stops))
            for tour in routes
        }

    def offers(self, drop: Drop) -> Iterator[Offer]:
        """Of idle trucks that are alike, only the first is offered."""
        inputs, idle = self.inputs, set()
        for name, vehicle in inputs.trucks.items():
            if not inputs.can_take(vehicle, drop) or (name not in self.days and vehicle.likeness in idle):
                continue
            if name not in self.days:
                idle.add(vehicle.likeness)
            trips, before = [tour.stops for tour in self.days.get(name, ())], None
            for spot in self._promising(vehicle, drop):
                changed = list(trips)
                if spot.position is None:
                    changed.insert(spot.trip, (drop.key,))
                else:
                    changed[spot.trip] = (
                        *trips[spot.trip][: spot.position],
                        drop.key,
                        *trips[spot.trip][spot.position :],
                    )
                if not (after := drive(inputs, vehicle, changed)).faults:
                    before = before or drive(inputs, vehicle, trips)
                    start = after.trips[spot.trip].calls[spot.position or 0].start
                    whole_day = spot._replace(trip=spot.trip + len(self._gone.get(name, ())))
                    yield Offer(after.cost - before.cost, after.km - before.km, _delay(before, after), start, whole_day)

    def has_room(self, vehicle: Vehicle, drop: Drop) -> bool:
        tours = self.days.get(vehicle.truck.name, [])
        return len(tours) < vehicle.max_trips or any(self._takes(vehicle, tour, drop) for tour in tours)

    def _takes(self, vehicle: Vehicle, tour: Tour, drop: Drop) -> bool:
        quantity, volume = self._loads[tour]
        same_zone = not self.inputs.keep_zones or fold(self.inputs.drops[tour.stops[0]].customer.zone) == fold(
            drop.customer.zone
        )
        return (
            not tour.pinned
            and same_zone
            and quantity + drop.quantity <= vehicle.capacity + TINY
            and volume + drop.volume <= vehicle.volume + TINY
        )

    def _promising(self, vehicle: Vehicle, drop: Drop) -> Iterator[Spot]:
        """A quick sieve that lets every place that fits through, so that few days need driving in full."""
        inputs, name, there = self.inputs, vehicle.truck.name, drop.customer.place
        tours, windows = self.days.get(name, []), drop.customer.windows
        opens, closes = inputs.lunch.earliest(windows[0][0]), inputs.lunch.latest_start(windows[-1][1])
        usable = [self._takes(vehicle, tour, drop) for tour in tours] + [len(tours) < vehicle.max_trips]
        if any(usable) and name not in self._gaps:
            self._gaps[name] = self._find_gaps(vehicle, tours)
        for gap in (gap for index, fits in enumerate(usable) if fits for gap in self._gaps[name][index]):
            start = max(gap.earliest + inputs.leg(vehicle, gap.origin, there)[1], opens)
            if (
                start <= closes + TINY
                and start + drop.minutes + inputs.leg(vehicle, there, gap.destination)[1] <= gap.latest + TINY
            ):
                yield gap.spot

    def _find_gaps(self, vehicle: Vehicle, tours: Sequence[Tour]) -> list[list[_Gap]]:
        """The gaps of each trip, and last those for a new trip."""
        inputs, lunch, name = self.inputs, self.inputs.lunch, vehicle.truck.name
        # Each call as its place, first opening, last closing and minutes, with the depot before, between and after.
        calls = [(vehicle.place, lunch.earliest(vehicle.shift_start), math.inf, 0.0)]
        for tour in tours:
            for drop in map(inputs.drops.__getitem__, tour.stops):
                windows = drop.customer.windows
                calls.append(
                    (
                        drop.customer.place,
                        lunch.earliest(windows[0][0]),
                        lunch.latest_start(windows[-1][1]),
                        drop.minutes,
                    )
                )
            calls.append((vehicle.place, 0.0, math.inf, 0.0 if tour is tours[-1] else vehicle.reload_minutes))
        legs = [inputs.leg(vehicle, a[0], b[0])[1] for a, b in pairwise(calls)]
        leaves, latest = [calls[0][1]], [lunch.earliest(vehicle.shift_end)]
        for leg, (_, opens, _, minutes) in zip(legs, calls[1:], strict=True):
            leaves.append(max(leaves[-1] + leg, opens) + minutes)
        for leg, (_, _, closes, minutes) in zip(legs[::-1], calls[-2::-1], strict=True):
            latest.insert(0, min(latest[0] - leg - minutes, closes))
        gaps: list[list[_Gap]] = []
        new, at = [], 0
        for trip, tour in enumerate(tours):
            new.append(
                _Gap(Spot(name, trip, None), vehicle.place, vehicle.place, leaves[at], latest[at] + calls[at][3])
            )
            indices = range(at, at + len(tour.stops) + 1)
            gaps.append(
                [
                    _Gap(Spot(name, trip, i - at), calls[i][0], calls[i + 1][0], leaves[i], latest[i + 1])
                    for i in indices
                ]
            )
            at = indices.stop
        return [*gaps, [*new, _Gap(Spot(name, len(tours), None), vehicle.place, vehicle.place, leaves[-1], latest[-1])]]


def _delay(before: DrivenDay, after: DrivenDay) -> float:
    starts = {call.drop.key: call.start for trip in after.trips for call in trip.calls}
    return max([0.0, *(starts[call.drop.key] - call.start for trip in before.trips for call in trip.calls)])


def with_order(inputs: RouteInputs, routes: Routes, drop: Drop) -> Routes | None:
    """The routes with every part of the drop's order in its cheapest place; None unless all of them fit."""
    for part in inputs.parts_of(drop):
        if spot_of(routes, part.key) is None:
            if (
                offer := min(Openings(inputs, routes).offers(part), key=lambda offer: offer.rank, default=None)
            ) is None:
                return None
            routes = placed(routes, part.key, offer.spot, held=False)
    return routes
