"""The supply plan in the shape that every plan has."""

from collections.abc import Hashable, Iterator, Sequence
from typing import Any

from engine.plans.account import Account, Duty
from engine.plans.picture import Picture
from engine.plans.report import Report
from engine.plans.shape import Analysed, Evaluation, Outcome, Planner, Progress, Reading
from engine.plans.supply import accounting, analysis, evaluation, reading, reporting, solving
from engine.plans.supply.inputs import Shipments, SupplyInputs
from engine.project.project import Project
from engine.solving.clock import Deadline
from engine.text.messages import Message


class SupplyPlanner(Planner[SupplyInputs, Shipments]):
    kind = "supply"
    quick_analysis = False

    def has_data(self, project: Project) -> bool:
        return bool(project.rows("demand") or project.rows("history"))

    def read(self, project: Project) -> Reading[SupplyInputs]:
        return reading.read_inputs(project)

    def solve(self, inputs: SupplyInputs, deadline: Deadline, seed: int) -> Iterator[Progress | Outcome[Shipments]]:
        return solving.solve(inputs, deadline, seed)

    def evaluate(self, inputs: SupplyInputs, plan: Shipments) -> Evaluation:
        return evaluation.evaluate(inputs, plan)

    def analyse(self, inputs: SupplyInputs, plan: Shipments, deadline: Deadline) -> Iterator[Analysed]:
        return analysis.analyse(inputs, deadline)

    def report(self, inputs: SupplyInputs, plan: Shipments, analysis: Any) -> Report:
        return reporting.report(inputs, plan, analysis)

    def account(self, inputs: SupplyInputs, plan: Shipments) -> Account:
        return accounting.account(inputs, plan)

    def pictures(self, inputs: SupplyInputs, plan: Shipments) -> Sequence[Picture]:
        return accounting.pictures(inputs, plan)

    def duties(self, project: Project) -> Iterator[Duty]:
        return accounting.duties(project)

    def unused_rows(self, project: Project, inputs: SupplyInputs) -> set[int]:
        return set(dict(project.filled_rows("saved_shipments"))).difference(inputs.saved_rows)

    def saved(self, inputs: SupplyInputs) -> Shipments:
        return inputs.saved

    def store(self, project: Project, inputs: SupplyInputs, plan: Shipments) -> Project:
        # A firm shipment beyond today's weeks is a commitment, and is there again when the weeks reach it.
        later = [
            row
            for i, row in project.filled_rows("saved_shipments")
            if row.get("firm") and row["week"] not in inputs.weeks
        ]
        rows = [
            {"week": s.week, "from": s.origin, "to": s.destination, "quantity": s.quantity}
            | ({"firm": True} if s.pinned else {})
            for s in plan
        ]
        return project.with_rows("saved_shipments", [*rows, *later])

    def pins(self, inputs: SupplyInputs, plan: Shipments) -> set[Hashable]:
        return {shipment for shipment in plan if shipment.pinned}

    def afresh(self, inputs: SupplyInputs) -> SupplyInputs:
        return inputs.afresh()

    def changes(self, before: SupplyInputs, inputs: SupplyInputs, plan: Shipments) -> Sequence[Message]:
        earlier, later = ({s[:3]: s.quantity for s in shipments} for shipments in (before.saved, plan))
        return [
            Message("change.shipment", week=key[0], origin=key[1], destination=key[2], old=old, new=new)
            for key in sorted(earlier.keys() | later.keys())
            if abs((old := earlier.get(key, 0.0)) - (new := later.get(key, 0.0))) > 1e-6
        ]
