"""The dispatch plan in the shape that every plan has."""

from collections.abc import Hashable, Iterator, Sequence
from typing import Any

from engine.plans.account import Account, Duty
from engine.plans.day import replacing_day
from engine.plans.dispatch import accounting, evaluation, gains, reading, reporting, solving
from engine.plans.dispatch.inputs import DispatchInputs, Schedule
from engine.plans.picture import Picture
from engine.plans.report import Report
from engine.plans.shape import Analysed, Evaluation, Outcome, Planner, Progress, Reading
from engine.project.project import Project
from engine.solving.clock import Deadline
from engine.text.messages import Message


class DispatchPlanner(Planner[DispatchInputs, Schedule]):
    kind = "dispatch"
    quick_analysis = exports_analysis = False
    maximises = True

    def has_data(self, project: Project) -> bool:
        return bool(project.rows("bays"))

    def read(self, project: Project) -> Reading[DispatchInputs]:
        return reading.read_inputs(project)

    def solve(self, inputs: DispatchInputs, deadline: Deadline, seed: int) -> Iterator[Progress | Outcome[Schedule]]:
        return solving.solve(inputs, deadline, seed)

    def evaluate(self, inputs: DispatchInputs, plan: Schedule) -> Evaluation:
        return evaluation.evaluate(inputs, plan)

    def analyse(self, inputs: DispatchInputs, plan: Schedule, deadline: Deadline) -> Iterator[Analysed]:
        return gains.analyse(inputs, plan, deadline)

    def report(self, inputs: DispatchInputs, plan: Schedule, analysis: Any) -> Report:
        return reporting.report(inputs, plan, analysis)

    def account(self, inputs: DispatchInputs, plan: Schedule) -> Account:
        return accounting.account(inputs, plan)

    def pictures(self, inputs: DispatchInputs, plan: Schedule) -> Sequence[Picture]:
        return accounting.pictures(inputs, plan)

    def duties(self, project: Project) -> Iterator[Duty]:
        return accounting.duties(project)

    def unused_rows(self, project: Project, inputs: DispatchInputs) -> set[int]:
        return set(dict(project.filled_rows("saved_loads"))).difference(
            (position for position, job in inputs.saved_rows if job)
        )

    def saved(self, inputs: DispatchInputs) -> Schedule:
        return inputs.saved

    def store(self, project: Project, inputs: DispatchInputs, plan: Schedule) -> Project:
        rows = [
            {
                "date": inputs.day,
                "order": order.id,
                "truck": load.truck,
                "start": load.start,
                "pinned": load.pinned or None,
                "planned_at": inputs.now,
            }
            for load in plan
            for order in inputs.jobs[load.job].orders
        ]
        return replacing_day(project, "saved_loads", inputs.saved_rows, inputs.left_out, rows)

    def pins(self, inputs: DispatchInputs, plan: Schedule) -> set[Hashable]:
        return {load for load in plan if load.pinned}

    def afresh(self, inputs: DispatchInputs) -> DispatchInputs:
        return inputs.afresh()

    def changes(self, before: DispatchInputs, inputs: DispatchInputs, plan: Schedule) -> Sequence[Message]:
        # A load may have been taken off along with the change in the data, as on a broken truck.
        both = (load for load in (*before.saved, *inputs.saved) if load.job in inputs.jobs)
        earlier, later = ({load.job: load for load in loads} for loads in (both, plan))
        changes = []
        for key, old in earlier.items():
            if (new := later.get(key)) is None:
                changes.append(Message("change.dropped", trip=evaluation.named(inputs, old)))
            elif new[:3] != old[:3]:
                changes.append(
                    Message("change.load_moved", load=evaluation.named(inputs, old), truck=new.truck, start=new.start)
                )
        added = [
            Message("change.added", trip=evaluation.named(inputs, new))
            for key, new in later.items()
            if key not in earlier
        ]
        return added + changes
