"""The routes as a map and as a chart of the day. A truck's stops are numbered through its whole day."""

import math
from collections.abc import Iterator
from typing import Any

from engine.plans.chart import Bar, Blocked, Chart, Lane, Segment, colours_for
from engine.plans.map import MOST_NAMED, MapPicture, Marker, Path, shapes_for
from engine.plans.routes.driving import Call, DrivenTrip
from engine.plans.routes.evaluation import driven_days, served
from engine.plans.routes.inputs import Customer, Drop, RouteInputs, Routes, Tour, by_truck
from engine.plans.routes.zones import zone_numbers
from engine.plans.shape import Evaluation
from engine.text.messages import Message

STEP_MINUTES = 10
GREY = "#DDDDDD"


def hours_of(customer: Customer) -> Message | None:
    if customer.closes == math.inf:
        return Message("routes.from", opens=customer.opens) if customer.opens else None
    return Message("routes.window", opens=customer.opens, closes=customer.closes)


class Pictures:
    def __init__(self, inputs: RouteInputs, routes: Routes, evaluation: Evaluation) -> None:
        self.inputs, self.routes = inputs, routes
        self.days, self.tours, self.faults = driven_days(inputs, routes), by_truck(routes), evaluation.by_subject()
        self.colours, self.shapes = colours_for(inputs.trucks), shapes_for(inputs.trucks)
        self._gone = {stop for tour in routes if tour.has_left for stop in tour.stops}

    def calls(self, truck: str) -> Iterator[tuple[int, Tour, DrivenTrip, Call]]:
        trips = zip(self.tours[truck], self.days[truck].trips, strict=True) if truck in self.days else ()
        for number, triple in enumerate(((tour, trip, call) for tour, trip in trips for call in trip.calls), 1):
            yield number, *triple

    def map(self, only: str | None = None) -> MapPicture:
        inputs, points = self.inputs, self.inputs.points
        markers, paths = [], []
        for truck in (truck for truck in self.days if only in (None, truck)):
            home, colour = inputs.trucks[truck].place, self.colours[truck]
            for number, trip in enumerate(self.days[truck].trips):
                places = [home, *(call.drop.customer.place for call in trip.calls), home]
                paths.append(
                    Path(
                        (truck, number), [point for place in places if (point := points[place])], colour, dashes=number
                    )
                )
            for number, tour, _, call in self.calls(truck):
                if point := points[call.drop.customer.place]:
                    details, faulty = self._details(truck, call), bool(self.faults[call.drop.key])
                    markers.append(
                        Marker(
                            call.drop.key,
                            point,
                            colour,
                            self.shapes[truck],
                            str(number),
                            details,
                            faulty=faulty,
                            customer=call.drop.customer.name,
                            pinned=tour.pinned or call.drop.key in tour.held,
                        )
                    )
        present = served(inputs, self.routes)
        for key, drop in inputs.drops.items():
            if not self.routes and (point := points[drop.customer.place]):  # not refused, only not planned yet
                name = drop.customer.name
                caption = name if len(inputs.drops) <= MOST_NAMED else ""
                markers.append(
                    Marker(key, point, GREY, "circle", "", self._about(drop), caption, small=True, customer=name)
                )
            elif key not in present and not only and (point := points[drop.customer.place]):
                markers.append(
                    Marker(
                        key,
                        point,
                        "#FFFFFF",
                        "x",
                        "",
                        [*self._about(drop), Message("table.unserved")],
                        caption=drop.customer.name if len(inputs.drops) - len(present) <= MOST_NAMED else "",
                        customer=drop.customer.name,
                    )
                )
        return MapPicture([*markers, *self._depots(only)], paths)

    def zone_map(self) -> MapPicture:
        customers = {drop.customer.name: drop.customer for drop in self.inputs.drops.values()}
        zones = zone_numbers(customer.zone for customer in customers.values())
        colours, shapes = colours_for(zones), shapes_for(zones)
        markers = [
            Marker(
                name,
                point,
                colours.get(c.zone, GREY),
                shapes.get(c.zone, "circle"),
                str(zones.get(c.zone, "")),
                [name, c.zone],
                caption=name if len(customers) <= MOST_NAMED else "",
            )
            for name, c in customers.items()
            if (point := self.inputs.points[c.place])
        ]
        return MapPicture([*markers, *self._depots(None)], [])

    def chart(self) -> Chart:
        inputs, lanes = self.inputs, []
        for name, vehicle in inputs.trucks.items():
            blocked = [Blocked(-math.inf, vehicle.shift_start, ""), Blocked(vehicle.shift_end, math.inf, "")]
            blocked += (Blocked(*away) for away in vehicle.away)
            blocked.append(
                Blocked(inputs.lunch.start, inputs.lunch.start + inputs.lunch.minutes, Message("routes.lunch"))
            )
            size = (
                Message("routes.size", capacity=vehicle.capacity, unit=inputs.unit)
                if vehicle.capacity < math.inf
                else ""
            )
            lanes.append(Lane(name, name, size, list(self._bars(name)), blocked))
        trips = [trip for day in self.days.values() for trip in day.trips]
        start = min((trip.departure for trip in trips), default=inputs.day_start)
        end = max((trip.back for trip in trips), default=start + 480)
        lanes.sort(key=lambda lane: not lane.bars)
        marks = [] if inputs.now is None else [(inputs.now, Message("chart.now"))]
        start, end = min(start, inputs.now or start), max(end, inputs.now or end)
        return Chart(
            Message("chart.by_truck"), lanes, 60.0 * (start // 60), 60.0 * (end // 60 + 1), STEP_MINUTES, marks
        )

    def _bars(self, truck: str) -> Iterator[Bar]:
        left = 0.0
        for number, tour, trip, call in self.calls(truck):
            left = trip.departure if call is trip.calls[0] else left
            segments = [Segment(left, call.arrival, "road")]
            segments.append(Segment(call.start, call.end, "work", [str(number)]))
            segments += [Segment(call.end, trip.back, "home")] if call is trip.calls[-1] else []
            left, key = call.end, call.drop.key
            pinned = tour.pinned or key in tour.held
            yield Bar(
                key,
                segments,
                self.colours[truck],
                self._details(truck, call),
                pinned=pinned,
                faulty=bool(self.faults[key]),
            )

    def _depots(self, only: str | None) -> list[Marker]:
        homes = {v.depot: v.place for name, v in self.inputs.trucks.items() if only in (None, name)}
        points = ((name, self.inputs.points[place]) for name, place in homes.items())
        return [Marker(None, point, "#444444", "depot", "", [name], caption=name) for name, point in points if point]

    def _about(self, drop: Drop) -> list[Any]:
        what = Message(
            "routes.what", order=drop.label, customer=drop.customer.name, quantity=drop.quantity, unit=self.inputs.unit
        )
        return [what, hours_of(drop.customer)]

    def _details(self, truck: str, call: Call) -> list[Any]:
        when = Message("routes.when", truck=truck, start=call.start, end=call.end)
        return [
            *self._about(call.drop),
            when,
            *[Message("routes.has_left")] * (call.drop.key in self._gone),
            *self.faults[call.drop.key],
        ]
