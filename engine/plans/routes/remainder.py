"""What is left of a day that is under way, as a day of its own in which no trip has left."""

from dataclasses import replace

from engine.plans.routes.driving import DrivenDay, drive_tours
from engine.plans.routes.inputs import RouteInputs, Routes, Vehicle, by_truck


class Remainder:
    """Any routes for `inputs` cost just what they would add to the trips that are `gone`."""

    def __init__(self, inputs: RouteInputs, routes: Routes) -> None:
        self.gone = tuple(tour for tour in routes if tour.has_left and tour.truck in inputs.trucks)
        self.inputs, self.routes = inputs, routes
        if any(tour.has_left for tour in routes):
            self.routes = tuple(tour._replace(left_at=None) for tour in routes if tour not in self.gone)
            out = {truck: _after(inputs, drive_tours(inputs, tours)) for truck, tours in by_truck(self.gone).items()}
            made = {stop for tour in self.gone for stop in tour.stops}
            drops = {key: drop for key, drop in inputs.drops.items() if key not in made}
            self.inputs = replace(inputs, trucks={**inputs.trucks, **out}, drops=drops, saved=self.routes)

    def whole_day(self, routes: Routes) -> Routes:
        return tuple(sorted((*self.gone, *routes), key=lambda tour: self.inputs.trucks[tour.truck].truck.row))


def _after(inputs: RouteInputs, day: DrivenDay) -> Vehicle:
    """Going out again costs no fixed cost, but the crew's wait since it came back."""
    vehicle, lunch, back = day.vehicle, inputs.lunch, day.trips[-1].back
    ready = lunch.starting(max(lunch.earliest(back) + vehicle.reload_minutes, lunch.earliest(vehicle.shift_start)))
    return replace(
        vehicle,
        fixed_cost=(ready - back) / 60 * inputs.hourly,
        shift_start=ready,
        max_km=max(0.0, vehicle.max_km - day.km),
        max_trips=max(0, vehicle.max_trips - len(day.trips)),
        clocked_in=True,
    )
