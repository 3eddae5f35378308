"""The network plan in the shape that every plan has."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from engine.plans.account import Account, Duty
from engine.plans.network import accounting, analysis, evaluation, reading, reporting, solving
from engine.plans.network.inputs import Network, NetworkInputs
from engine.plans.picture import Picture
from engine.plans.report import Report
from engine.plans.shape import Analysed, Evaluation, Outcome, Planner, Progress, Reading
from engine.project.project import Project, Row
from engine.solving.clock import Deadline
from engine.text.messages import Message


class NetworkPlanner(Planner[NetworkInputs, Network]):
    kind = "network"
    quick_analysis = False

    def has_data(self, project: Project) -> bool:
        return any("demand" in row for row in project.rows("customers"))

    def read(self, project: Project) -> Reading[NetworkInputs]:
        return reading.read_inputs(project)

    def solve(self, inputs: NetworkInputs, deadline: Deadline, seed: int) -> Iterator[Progress | Outcome[Network]]:
        return solving.solve(inputs, deadline, seed)

    def evaluate(self, inputs: NetworkInputs, plan: Network) -> Evaluation:
        return evaluation.evaluate(inputs, plan)

    def analyse(self, inputs: NetworkInputs, plan: Network, deadline: Deadline) -> Iterator[Analysed]:
        return analysis.analyse(inputs, plan, deadline)

    def report(self, inputs: NetworkInputs, plan: Network, analysis: Any) -> Report:
        return reporting.report(inputs, plan, analysis)

    def account(self, inputs: NetworkInputs, plan: Network) -> Account:
        return accounting.account(inputs, plan)

    def pictures(self, inputs: NetworkInputs, plan: Network) -> Sequence[Picture]:
        return accounting.pictures(inputs, plan)

    def duties(self, project: Project) -> Iterator[Duty]:
        return accounting.duties(project)

    def saved(self, inputs: NetworkInputs) -> Network:
        return inputs.saved

    def store(self, project: Project, inputs: NetworkInputs, plan: Network) -> Project:
        rows: list[Row] = [
            {"depot": origin, "customer": to, "quantity": quantity} for origin, to, quantity in plan.deliveries
        ]
        rows += [{"depot": to, "supplier": origin, "quantity": quantity} for origin, to, quantity in plan.purchases]
        # Those forced open are listed too, so that the plan still costs the same once they no longer are.
        rows += [
            {"depot": name} for name in inputs.opened(plan) if not any(flow.origin == name for flow in plan.deliveries)
        ]
        return project.with_rows("saved_flows", rows)

    def pins(self, inputs: NetworkInputs, plan: Network) -> set[Hashable]:
        return {
            *(w for w in inputs.warehouses.values() if w.status),
            *(c for c in inputs.customers.values() if c.pinned_to),
        }

    def afresh(self, inputs: NetworkInputs) -> NetworkInputs:
        """Every network is made from nothing: what must stay is in the data."""
        return inputs

    def former_objective(self, before: NetworkInputs) -> float:
        return evaluation.total_cost(_as_made(before), before.saved)

    def changes(self, before: NetworkInputs, inputs: NetworkInputs, plan: Network) -> Sequence[Message]:
        changes = []
        if sites := analysis.difference(_as_made(before).opened(before.saved), inputs.opened(plan)):
            changes.append(Message("network.sentence", text=sites))
        for customer in inputs.customers:
            old, new = (
                [flow.origin for flow in n.deliveries if flow.destination == customer] for n in (before.saved, plan)
            )
            if old != new and new:
                changes.append(
                    Message("change.stop_moved" if old else "change.stop_added", order=customer, old=old, new=new)
                )
        return changes


def _as_made(inputs: NetworkInputs) -> NetworkInputs:
    """The saved plan lists its own open warehouses, and one forced open since is not among them."""
    return replace(inputs, warehouses={name: w._replace(status="") for name, w in inputs.warehouses.items()})
