"""The routes plan in the shape that every plan has."""

from collections.abc import Hashable, Iterator, Sequence
from typing import Any

from engine.plans.account import Account, Duty
from engine.plans.picture import Picture
from engine.plans.report import Report
from engine.plans.routes import accounting, evaluation, reading, reporting, saved_day
from engine.plans.routes.analysis import analyse
from engine.plans.routes.changes import changes
from engine.plans.routes.inputs import RouteInputs, Routes
from engine.plans.shape import Analysed, Evaluation, Outcome, Planner, Progress, Reading
from engine.project.project import Project
from engine.solving.clock import Deadline
from engine.text.messages import Message


class RoutesPlanner(Planner[RouteInputs, Routes]):
    kind = "routes"
    quick_analysis = exports_analysis = False

    def has_data(self, project: Project) -> bool:
        speeds = any("speed_kmh" in row for row in project.rows("fleet"))
        return bool(project.rows("orders")) and (speeds or not project.rows("bays"))

    def read(self, project: Project) -> Reading[RouteInputs]:
        return reading.read_inputs(project)

    def solve(self, inputs: RouteInputs, deadline: Deadline, seed: int) -> Iterator[Progress | Outcome[Routes]]:
        from engine.plans.routes.solving import solve  # numpy is slow to import

        return solve(inputs, deadline, seed)

    def evaluate(self, inputs: RouteInputs, plan: Routes) -> Evaluation:
        return evaluation.evaluate(inputs, plan)

    def analyse(self, inputs: RouteInputs, plan: Routes, deadline: Deadline) -> Iterator[Analysed]:
        return analyse(inputs, plan, deadline)

    def report(self, inputs: RouteInputs, plan: Routes, analysis: Any) -> Report:
        return reporting.report(inputs, plan, analysis)

    def account(self, inputs: RouteInputs, plan: Routes) -> Account:
        return accounting.account(inputs, plan)

    def pictures(self, inputs: RouteInputs, plan: Routes) -> Sequence[Picture]:
        return accounting.pictures(inputs, plan)

    def duties(self, project: Project) -> Iterator[Duty]:
        return accounting.duties(project)

    def unused_rows(self, project: Project, inputs: RouteInputs) -> set[int]:
        return set(dict(project.filled_rows("saved_stops"))).difference(
            (position for position, drop in inputs.saved_rows if drop)
        )

    def saved(self, inputs: RouteInputs) -> Routes:
        return inputs.saved

    def store(self, project: Project, inputs: RouteInputs, plan: Routes) -> Project:
        return saved_day.store(project, inputs, plan)

    def pins(self, inputs: RouteInputs, plan: Routes) -> set[Hashable]:
        return {(tour.truck, stop) for tour in plan for stop in (tour.stops if tour.pinned else tour.held)}

    def afresh(self, inputs: RouteInputs) -> RouteInputs:
        return inputs.afresh()

    def changes(self, before: RouteInputs, inputs: RouteInputs, plan: Routes) -> Sequence[Message]:
        return list(changes(before, inputs, plan))
