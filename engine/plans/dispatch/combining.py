"""Suggests small orders that could share a truck."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import count

from engine.plans.dispatch.evaluation import unsuitability
from engine.plans.dispatch.inputs import DispatchInputs, Job, make_job
from engine.project.editing import set_cells
from engine.project.project import Project
from engine.text.messages import CellRef
from engine.text.names import fold


def suggestions(inputs: DispatchInputs) -> list[Job]:
    """Compatible means one body and one permit, and one product in a tanker. With no zone, one customer."""
    settled = {load.job for load in inputs.saved if load.pinned or inputs.has_started(load)}
    groups: dict[object, list[Job]] = defaultdict(list)
    for job in inputs.jobs.values():
        small = job.quantity < inputs.combine_below and all(o.combinable and not o.combined for o in job.orders)
        if small and job.mixable and job.key not in settled:
            places = frozenset(fold(order.zone) or (order.customer,) for order in job.orders)
            groups[places, job.body, job.tank, frozenset(map(fold, job.permits)), job.depots].append(job)
    return [job for jobs in groups.values() for job in _packed(inputs, jobs)]


def accepted(project: Project, job: Job) -> Project:
    used = {fold(row.get("combined", "")) for row in project.rows("orders")}
    name = next(f"K{number}" for number in count(1) if f"k{number}" not in used)
    return set_cells(project, [(CellRef("orders", order.row, "combined"), name) for order in job.orders])


def declined(project: Project, job: Job) -> Project:
    return set_cells(project, [(CellRef("orders", order.row, "combinable"), False) for order in job.orders])


def separated(project: Project, job: Job) -> Project:
    return set_cells(project, [(CellRef("orders", order.row, "combined"), None) for order in job.orders])


def _packed(inputs: DispatchInputs, jobs: Sequence[Job]) -> Iterator[Job]:
    """First fit, largest first: each load still has a truck to take it, and can still arrive in time."""
    loads: list[Job] = []
    for job in sorted(jobs, key=lambda job: -job.quantity):
        for index, load in enumerate(loads):
            orders = sorted((*load.orders, *job.orders), key=lambda order: order.row)
            if _is_workable(inputs, joined := make_job(orders, inputs.slot_minutes, inputs.extra_stop_minutes)):
                loads[index] = joined
                break
        else:
            loads.append(job)
    return (load for load in loads if load not in jobs)


def _is_workable(inputs: DispatchInputs, job: Job) -> bool:
    in_time = max(inputs.day_start, inputs.now or 0) + job.to_arrive <= inputs.deadline(job)
    return in_time and any(v.present and not unsuitability(inputs, v, job) for v in inputs.trucks.values())
