"""The calendar in the terms that all plans share."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from engine.plans.account import WEEKS_A_MONTH, Account, Duty, sound_rows, successions
from engine.plans.picture import Picture
from engine.plans.report import Figure, Style
from engine.plans.trips.board import Board
from engine.plans.trips.evaluation import evaluate, total_cost
from engine.plans.trips.inputs import Calendar, TripCost, TripInputs
from engine.project.project import Project
from engine.text.messages import Message


def account(inputs: TripInputs, calendar: Calendar) -> Account:
    trips = sorted((trip for trip in calendar if trip.circuit in inputs.circuits), key=lambda trip: trip.start)
    parts = [inputs.circuits[trip.circuit].cost(inputs.rates) for trip in trips]
    by_customer = {circuit.customer: 0.0 for circuit in inputs.circuits.values()}
    by_day = {day: 0.0 for day in inputs.period.days if inputs.period.is_open(day)}
    by_truck = defaultdict(list)
    for trip, cost in zip(trips, parts, strict=True):
        by_customer[inputs.circuits[trip.circuit].customer] += cost.total
        by_day[trip.start] = by_day.get(trip.start, 0.0) + cost.total
        by_truck[trip.truck].append(trip.circuit)
    return Account(
        total=total_cost(inputs, calendar),
        costs={name: sum(getattr(cost, name) for cost in parts) for name in TripCost._fields},
        km=sum(map(inputs.km, trips)),
        work=Figure(Message("column.trips"), len(trips), Style.WHOLE),
        figures=[Figure(Message("figure.trucks_used"), len(by_truck), Style.WHOLE)],
        assignments=Counter((trip.truck, trip.circuit) for trip in trips),
        sequences=successions(by_truck.values()),
        shares={"customer": by_customer, "day": by_day},
        in_a_month=1 if 26 <= (days := len(inputs.period.days)) <= 31 else WEEKS_A_MONTH * 7 / days,
    )


def pictures(inputs: TripInputs, calendar: Calendar) -> list[Picture]:
    return [Board(inputs, calendar, evaluate(inputs, calendar))]


def duties(project: Project) -> Iterator[Duty]:
    for row in sound_rows(project, "saved_trips"):
        yield Duty({"circuit": row["circuit"]}, {"truck": row["truck"]}, row["start"])
