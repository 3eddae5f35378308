"""The calendar laid out as trucks by days, for the screen, the printed page and Excel alike."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from typing import Any, NamedTuple

from engine.plans.chart import colours_for
from engine.plans.shape import Evaluation
from engine.plans.trips.inputs import Calendar, Trip, TripInputs
from engine.plans.trips.period import monday_of
from engine.plans.trucks import Absence, Truck
from engine.text.messages import Message


@dataclass
class Bar:
    trip: Trip
    end: date
    colour: str
    faults: list[Message]
    # Trips that overlap share the row's height.
    level: int = 0
    levels: int = 1


class Tally(NamedTuple):
    trips: int
    km: float


@dataclass
class BoardRow:
    truck: Truck
    bars: list[Bar] = field(default_factory=list)

    def absences(self, first: date, last: date) -> Iterator[Absence]:
        """The truck's absences, cut to these days."""
        for absence in self.truck.absences:
            if absence.first <= last and absence.last >= first:
                yield absence._replace(first=max(first, absence.first), last=min(last, absence.last))


class Board:
    def __init__(self, inputs: TripInputs, calendar: Calendar, evaluation: Evaluation) -> None:
        self.inputs, self.calendar, self.evaluation = inputs, calendar, evaluation
        self.period = inputs.period
        depots = dict.fromkeys(circuit.depot for circuit in inputs.circuits.values())
        self.colours = colours_for(depots)
        faults = evaluation.by_subject()
        rows = {name: BoardRow(truck) for name, truck in inputs.trucks.items()}
        for trip in sorted(calendar, key=lambda trip: trip.start):
            if trip.truck not in rows:  # gone from the fleet, but its trips must stay in sight
                rows[trip.truck] = BoardRow(Truck(trip.truck, "", "", "", {}, (), -1))
            circuit = inputs.circuits.get(trip.circuit)
            colour = self.colours[circuit.depot] if circuit else "#DDDDDD"
            rows[trip.truck].bars.append(Bar(trip, inputs.end(trip), colour, faults[trip]))
        self.row_number = {name: number for number, name in enumerate(rows)}
        self.rows = list(rows.values())
        for row in self.rows:
            _stack(row.bars)

    def tally(self, days: Sequence[date], row: BoardRow | None = None) -> Tally:
        """The trips that set out on these days, on one truck or on all."""
        trips = self.calendar if row is None else [bar.trip for bar in row.bars]
        counted = [trip for trip in trips if days[0] <= trip.start <= days[-1]]
        return Tally(len(counted), sum(map(self.inputs.km, counted)))

    def weeks(self, days: Sequence[date]) -> list[list[date]]:
        weeks = defaultdict(list)
        for day in days:
            weeks[monday_of(day)].append(day)
        return list(weeks.values())

    def day_note(self, day: date) -> Any:
        """The name of a holiday or the reason for a closed day; None on other days."""
        if day in self.period.closed:
            return self.period.closed[day] or Message("board.closed")
        return self.period.holidays.get(day)

    def day_notes(self, days: Sequence[date]) -> list[Message]:
        return [Message("board.note", day=day, note=note) for day in days if (note := self.day_note(day))]

    def route(self, code: str) -> str:
        circuit = self.inputs.circuits.get(code)
        return f"{circuit.depot} → {circuit.customer}" if circuit else ""


def _stack(bars: list[Bar]) -> None:
    cluster: list[Bar] = []
    for bar in bars:
        under_way = {other.level for other in cluster if other.end >= bar.trip.start}
        cluster = [*cluster, bar] if under_way else [bar]
        bar.level = min(set(range(len(cluster))) - under_way)
        levels = max(other.level for other in cluster) + 1
        for other in cluster:
            other.levels = levels
