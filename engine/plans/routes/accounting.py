"""The routes in the terms that all plans share."""

from collections import defaultdict
from collections.abc import Iterator

from engine.plans.account import WORKING_DAYS_A_MONTH, Account, Duty, sound_rows, successions
from engine.plans.picture import Picture
from engine.plans.report import Figure, Style
from engine.plans.routes.driving import DrivenDay
from engine.plans.routes.evaluation import driven_days, evaluate, orders_served
from engine.plans.routes.inputs import RouteInputs, Routes
from engine.plans.routes.pictures import Pictures
from engine.project.project import Project
from engine.text.messages import Message
from engine.text.names import fold

END_OF_DAY = 24 * 60.0


def account(inputs: RouteInputs, routes: Routes) -> Account:
    days = driven_days(inputs, routes).values()
    hours, by_customer = sum(day.hours for day in days), defaultdict[str, float](float)
    for day in days:
        for customer, cost in _shared_out(inputs, day):
            by_customer[customer] += cost
    return Account(
        total=sum(day.cost for day in days),
        costs={
            "fuel": sum(day.km * day.vehicle.cost_per_km for day in days),
            "crew": hours * inputs.crew_per_hour,
            "maintenance": hours * inputs.maintenance_per_hour,
            "fixed": sum(day.vehicle.fixed_cost for day in days),
        },
        km=sum(day.km for day in days),
        work=Figure(Message("figure.served"), orders_served(inputs, routes), Style.WHOLE),
        figures=[
            Figure(Message("figure.trucks_used"), len(days), Style.WHOLE),
            Figure(Message("column.trips"), sum(len(day.trips) for day in days), Style.WHOLE),
            Figure(Message("figure.truck_hours"), hours, Style.NUMBER),
        ],
        assignments={(stop, tour.truck): 1.0 for tour in routes for stop in tour.stops},
        sequences=successions(tour.stops for tour in routes),
        shares={"customer": dict(by_customer)},
        in_a_month=WORKING_DAYS_A_MONTH,
    )


def pictures(inputs: RouteInputs, routes: Routes) -> list[Picture]:
    made = Pictures(inputs, routes, evaluate(inputs, routes))
    return [made.chart(), *([made.map()] if any(inputs.points) else [])]


def duties(project: Project) -> Iterator[Duty]:
    customers = {fold(row["name"]): row for row in sound_rows(project, "customers")}
    ordered_by = {fold(row["id"]): customers.get(fold(row["customer"]), {}) for row in sound_rows(project, "orders")}
    shift_ends = {fold(row["name"]): row.get("shift_end", END_OF_DAY) for row in sound_rows(project, "fleet")}
    for row in sound_rows(project, "saved_stops"):
        customer = ordered_by.get(fold(row["order"]), {})
        due = customer.get("closes", shift_ends.get(fold(row["truck"]), END_OF_DAY))
        opens = customer.get("opens", 0.0) if "closes" in customer else 0.0
        yield Duty({"order": row["order"]}, {"truck": row["truck"]}, row.get("date"), due=due, opens=opens)


def _shared_out(inputs: RouteInputs, day: DrivenDay) -> Iterator[tuple[str, float]]:
    """A truck's cost among its stops, in proportion to what each would cost as a trip of its own."""
    vehicle, hourly, alone = day.vehicle, inputs.hourly, []
    for drop in (call.drop for trip in day.trips for call in trip.calls):
        km, minutes = inputs.leg(vehicle, vehicle.place, drop.customer.place)
        alone.append((drop.customer.name, 2 * km * vehicle.cost_per_km + (2 * minutes + drop.minutes) / 60 * hourly))
    whole = sum(cost for _, cost in alone)
    return ((name, day.cost * (cost / whole if whole else 1 / len(alone))) for name, cost in alone)
