"""The day as two charts: by bay and by truck."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from engine.plans.chart import Bar, Blocked, Chart, Count, Lane, Segment, colours_for, stacked
from engine.plans.dispatch.inputs import DispatchInputs, Job, Load, Schedule, Vehicle
from engine.plans.shape import Evaluation
from engine.text.messages import Message

MOST_EMPTY_PLACES = 4


class Charts:
    def __init__(self, inputs: DispatchInputs, schedule: Schedule, evaluation: Evaluation) -> None:
        self.inputs, self.schedule = inputs, schedule
        self._faults = evaluation.by_subject()
        self._colours = colours_for(inputs.bays)
        pickups = [(job, job.pickup_time or 0.0) for job in inputs.pickups]
        self._at_bays = [(inputs.jobs[load.job], load.start, load) for load in schedule] + [(*p, None) for p in pickups]
        starts = [inputs.day_start, *(start for _, start, _ in self._at_bays)]
        ends = [
            inputs.arrive_by + 30,
            *(start + (job.round_trip if load else job.loading) for job, start, load in self._at_bays),
        ]
        self.start, self.end = inputs.minute(inputs.slot(min(starts))), 60.0 * math.ceil(max(ends) / 60)

    def by_bay(self) -> Chart:
        inputs = self.inputs
        bars: dict[str, list[Bar]] = defaultdict(list)
        held: Counter[tuple[str, int]] = Counter()
        for job, start, load in self._at_bays:
            held.update(inputs.places_held(job, start))
            for step in job.steps:
                labels = (
                    [f"{job.label} · {load.truck}", job.label, _shortest(job)] if load else [job.label, _shortest(job)]
                )
                segment = Segment(
                    start + step.offset, start + step.offset + step.minutes, "work" if load else "pickup", labels
                )
                bars[step.bay].append(self.bar(job, load, [segment], step.bay))
        lanes = []
        for name, bay in inputs.bays.items():
            counts = [
                Count(inputs.minute(s), inputs.minute(s + 1), n, bay.places) for (b, s), n in held.items() if b == name
            ]
            places = Message("chart.places", count=bay.places) if bay.places < math.inf else ""
            lanes.append(Lane(None, name, places, counts=counts))
            rows = stacked(bars[name])
            rows += [[] for _ in range(int(min(max(bay.places, 1), MOST_EMPTY_PLACES)) - len(rows))]
            pauses = [Blocked(pause.start, pause.end, pause.reason or Message("chart.break")) for pause in bay.breaks]
            for number, row in enumerate(rows, 1):
                title = Message("chart.place" if number <= bay.places else "chart.no_place", number=number)
                lanes.append(Lane(None, "", title, row, pauses))
        return self._chart("chart.by_bay", lanes)

    def by_truck(self) -> Chart:
        bars: dict[str, list[Bar]] = defaultdict(list)
        for load in self.schedule:
            bars[load.truck].append(self.truck_bar(load))
        lanes, past = [], [] if self.inputs.now is None else [Blocked(-math.inf, self.inputs.now, "")]
        for name, vehicle in self.inputs.trucks.items():
            size = {"capacity": vehicle.capacity, "unit": self.inputs.unit}
            about = Message(
                "chart.truck" if vehicle.capacity < math.inf else "chart.any_truck",
                body=Message(f"chart.{vehicle.truck.body}"),
                **size,
            )
            for number, row in enumerate(stacked(bars[name]) or [[]]):
                lanes.append(Lane(name, name, "" if number else about, row, [*past, *_unavailable(vehicle)]))
        return self._chart("chart.by_truck", lanes)

    def truck_bar(self, load: Load) -> Bar:
        job, start = self.inputs.jobs[load.job], load.start
        arrival, customer = start + job.to_arrive, job.orders[0].customer
        segments = [
            Segment(start, start + job.loading, "work", [job.label, _shortest(job)]),
            Segment(start + job.loading, arrival, "road"),
            Segment(arrival, arrival + job.loading, "second", [customer]),
            Segment(arrival + job.loading, start + job.round_trip, "home"),
        ]
        return self.bar(job, load, segments, job.steps[0].bay)

    def bar(self, job: Job, load: Load | None, segments: Sequence[Segment], bay: str) -> Bar:
        details = describe(self.inputs, job)
        if load is None:
            details.append(Message("chart.fetched", start=job.pickup_time, end=(job.pickup_time or 0.0) + job.loading))
            return Bar(job.key, segments, self._colours[bay], details, movable=False)
        times = {
            "end": load.start + job.loading,
            "arrival": load.start + job.to_arrive,
            "back": load.start + job.round_trip,
        }
        details.append(Message("chart.times", truck=load.truck, start=load.start, **times))
        details += [Message("chart.started")] * self.inputs.has_started(load) + [Message("chart.pinned")] * load.pinned
        faults = self._faults[load]
        return Bar(job.key, segments, self._colours[bay], details + faults, pinned=load.pinned, faulty=bool(faults))

    def _chart(self, title: str, lanes: Sequence[Lane]) -> Chart:
        inputs = self.inputs
        marks = [(inputs.arrive_by, Message("chart.arrive_by"))]
        marks += [] if inputs.now is None else [(inputs.now, Message("chart.now"))]
        return Chart(Message(title), lanes, self.start, self.end, inputs.slot_minutes, marks)


def describe(inputs: DispatchInputs, job: Job) -> list[Any]:
    return [
        Message(
            "chart.order",
            order=o.id,
            customer=o.customer,
            product=o.product,
            quantity=o.quantity,
            unit=inputs.unit,
            benefit=o.benefit,
        )
        for o in job.orders
    ]


def _unavailable(vehicle: Vehicle) -> Iterator[Blocked]:
    yield from (Blocked(*away) for away in vehicle.away)
    if vehicle.available_from > -math.inf:
        yield Blocked(-math.inf, vehicle.available_from, "")
    if vehicle.available_until < math.inf:
        yield Blocked(vehicle.available_until, math.inf, "")


def _shortest(job: Job) -> str:
    return job.key + "+" * (len(job.orders) > 1)
