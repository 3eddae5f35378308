"""Drives one truck's day on paper: its times, km and cost, and the rules it breaks. It uses no solver."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from engine.plans.routes.inputs import TINY, Drop, RouteInputs, Tour, Vehicle
from engine.text.messages import Message
from engine.text.names import fold


class Call(NamedTuple):
    drop: Drop
    km: float
    estimated: bool
    arrival: float
    start: float
    end: float


class Fault(NamedTuple):
    message: Message
    # Which of the day's trips, and which drop; None for the whole.
    trip: int | None = None
    stop: str | None = None


@dataclass
class DrivenTrip:
    departure: float
    back: float = 0.0
    km: float = 0.0
    home_km: float = 0.0
    estimated: bool = False
    calls: list[Call] = field(default_factory=list)

    @property
    def quantity(self) -> float:
        return sum(call.drop.quantity for call in self.calls)

    @property
    def volume(self) -> float:
        return sum(call.drop.volume for call in self.calls)


@dataclass
class DrivenDay:
    vehicle: Vehicle
    trips: list[DrivenTrip]
    faults: list[Fault]
    cost: float = 0.0

    @property
    def km(self) -> float:
        return sum(trip.km for trip in self.trips)

    @property
    def hours(self) -> float:
        return (self.trips[-1].back - self.trips[0].departure) / 60 if self.trips else 0.0


def drive_tours(inputs: RouteInputs, tours: Sequence[Tour]) -> DrivenDay:
    """All the tours of one truck."""
    left_at = [tour.left_at for tour in tours if tour.left_at is not None]
    return drive(inputs, inputs.trucks[tours[0].truck], [tour.stops for tour in tours], left_at)


def drive(
    inputs: RouteInputs, vehicle: Vehicle, trips: Sequence[Sequence[str]], left_at: Sequence[float] = ()
) -> DrivenDay:
    """The first trips left at the times given. With none, the truck leaves as late as saves waiting."""
    day, delay = _drive(inputs, vehicle, trips, left_at, 0.0)
    if delay > TINY and not left_at and not vehicle.clocked_in:
        day, _ = _drive(inputs, vehicle, trips, left_at, delay)
    day.faults += load_faults(inputs, day)
    if left_at:
        to_come = range(len(left_at), len(trips))
        day.faults = [fault for fault in day.faults if to_come and (fault.trip is None or fault.trip in to_come)]
    if trips:
        day.cost = vehicle.fixed_cost + day.km * vehicle.cost_per_km + day.hours * inputs.hourly
    return day


def _drive(
    inputs: RouteInputs, vehicle: Vehicle, trips: Sequence[Sequence[str]], left_at: Sequence[float], delay: float
) -> tuple[DrivenDay, float]:
    lunch, day = inputs.lunch, DrivenDay(vehicle, [], [])
    now, waited, spare = -math.inf, 0.0, math.inf
    for number, stops in enumerate(trips):
        if number < len(left_at):
            now = max(now, lunch.earliest(left_at[number]))
        else:
            now = max(now + vehicle.reload_minutes, lunch.earliest(vehicle.shift_start) + delay)
        trip, here = DrivenTrip(lunch.starting(now)), vehicle.place
        for key in stops:
            drop = inputs.drops[key]
            km, minutes = inputs.leg(vehicle, here, drop.customer.place)
            arrival = now = now + minutes
            windows = drop.customer.windows
            opens, closes = windows[0] if now <= lunch.latest_start(windows[0][1]) + TINY else windows[-1]
            if now > (latest := lunch.latest_start(closes)) + TINY:
                day.faults.append(
                    Fault(Message("stop_fault.late", arrival=lunch.starting(now), closes=closes), number, key)
                )
            now = max(now, lunch.earliest(opens))
            waited += now - arrival
            spare = min(spare, waited + max(0.0, latest - now))
            estimated = inputs.roads.estimated.item(here, drop.customer.place)
            trip.calls.append(
                Call(
                    drop,
                    km,
                    estimated,
                    lunch.ending(arrival),
                    lunch.starting(now),
                    max(lunch.starting(now), lunch.ending(now + drop.minutes)),
                )
            )
            now, here = now + drop.minutes, drop.customer.place
        trip.home_km, minutes = inputs.leg(vehicle, here, vehicle.place)
        now += minutes
        trip.back, trip.km = max(lunch.ending(now), trip.departure), trip.home_km + sum(call.km for call in trip.calls)
        trip.estimated = inputs.roads.estimated.item(here, vehicle.place) or any(call.estimated for call in trip.calls)
        day.trips.append(trip)
    if trips and now > lunch.earliest(vehicle.shift_end) + TINY:
        code = "stop_fault.absent" if vehicle.ends_in_absence else "stop_fault.overtime"
        day.faults.append(Fault(Message(code, back=lunch.ending(now), ends=vehicle.shift_end)))
    return day, min(spare, waited)


def load_faults(inputs: RouteInputs, day: DrivenDay) -> list[Fault]:
    vehicle, faults = day.vehicle, []
    for number, trip in enumerate(day.trips):
        for call in trip.calls:
            if unsuitable := inputs.unsuitability(vehicle, call.drop):
                faults.append(Fault(unsuitable, number, call.drop.key))
        if trip.quantity > vehicle.capacity + TINY:
            faults.append(
                Fault(Message("load_fault.capacity", capacity=vehicle.capacity, quantity=trip.quantity), number)
            )
        if trip.volume > vehicle.volume + TINY:
            faults.append(Fault(Message("stop_fault.volume", capacity=vehicle.volume, volume=trip.volume), number))
        if (
            inputs.keep_zones
            and len(zones := {fold(c.drop.customer.zone): c.drop.customer.zone for c in trip.calls}) > 1
        ):
            faults.append(Fault(Message("stop_fault.zones", zones=[zone or "—" for zone in zones.values()]), number))
    if len(day.trips) > vehicle.max_trips:
        faults.append(Fault(Message("stop_fault.trips", trips=len(day.trips), most=vehicle.max_trips)))
    if day.km > vehicle.max_km + TINY:
        faults.append(Fault(Message("stop_fault.km", km=day.km, most=vehicle.max_km)))
    return faults
