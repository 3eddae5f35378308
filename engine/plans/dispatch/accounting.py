"""The day's dispatch in the terms that all plans share."""

from collections import defaultdict
from collections.abc import Iterator

from engine.plans.account import WORKING_DAYS_A_MONTH, Account, Duty, sound_rows, successions
from engine.plans.day import planned_day
from engine.plans.dispatch.charts import Charts
from engine.plans.dispatch.evaluation import evaluate, total_benefit
from engine.plans.dispatch.inputs import DispatchInputs, Schedule
from engine.plans.picture import Picture
from engine.plans.report import Figure, Style
from engine.project.project import Project
from engine.text.messages import Message
from engine.text.names import fold


def account(inputs: DispatchInputs, schedule: Schedule) -> Account:
    jobs = [(inputs.jobs[load.job], load) for load in sorted(schedule, key=lambda load: (load.start, load.job))]
    served = [order for job, _ in jobs for order in job.orders]
    by_customer = {order.customer: 0.0 for job in inputs.jobs.values() for order in job.orders}
    for order in served:
        by_customer[order.customer] += order.benefit
    by_bay = defaultdict(list)
    for job, _ in jobs:
        by_bay[job.steps[0].bay].append(job.key)
    measured = bool(served) and all(order.km is not None for order in served)
    return Account(
        total=total_benefit(inputs, schedule),
        costs={},
        km=sum(2 * max(order.km or 0.0 for order in job.orders) for job, _ in jobs) if measured else None,
        work=Figure(Message("figure.served"), len(served), Style.WHOLE),
        figures=[
            Figure(Message("figure.trucks_used"), len({load.truck for load in schedule}), Style.WHOLE),
            Figure(Message("figure.truck_hours"), sum(job.round_trip for job, _ in jobs) / 60, Style.NUMBER),
            Figure(Message("figure.slack"), sum(map(inputs.slack, schedule)), Style.WHOLE),
        ],
        assignments={(order.id, load.truck): 1.0 for job, load in jobs for order in job.orders},
        sequences=successions(by_bay.values()),
        shares={"customer": by_customer},
        in_a_month=WORKING_DAYS_A_MONTH,
    )


def pictures(inputs: DispatchInputs, schedule: Schedule) -> list[Picture]:
    charts = Charts(inputs, schedule, evaluate(inputs, schedule))
    return [charts.by_bay(), charts.by_truck()]


def duties(project: Project) -> Iterator[Duty]:
    """A pickup is part of the plan of its day, though it is not among the saved loads."""
    orders = {fold(row["id"]): row for row in sound_rows(project, "orders")}
    days, arrive_by = set(), project.setting("arrive_by")
    for row in sound_rows(project, "saved_loads"):
        days.add(row.get("date"))
        due = orders.get(fold(row["order"]), {}).get("deadline", arrive_by)
        yield Duty({"order": row["order"]}, {"truck": row["truck"]}, row.get("date"), start=row["start"], due=due)
    today = planned_day(project, "dispatch")
    for row in orders.values() if days else ():
        if "pickup_time" in row and row.get("released", True) and (day := row.get("date", today)) in days:
            yield Duty({"order": row["id"]}, {}, day, start=row["pickup_time"])
