"""The trips plan in the shape that every plan has."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from typing import Any

from engine.plans.account import Account, Duty
from engine.plans.picture import Picture
from engine.plans.report import Report
from engine.plans.shape import Analysed, Evaluation, Outcome, Planner, Progress, Reading
from engine.plans.trips import accounting, analysis, evaluation, reading, reporting, solving
from engine.plans.trips.inputs import Calendar, TripInputs
from engine.project.editing import delete_rows
from engine.project.project import Project
from engine.solving.clock import Deadline
from engine.text.messages import Message


class TripsPlanner(Planner[TripInputs, Calendar]):
    kind = "trips"

    def has_data(self, project: Project) -> bool:
        return bool(project.rows("circuits"))

    def read(self, project: Project) -> Reading[TripInputs]:
        return reading.read_inputs(project)

    def solve(self, inputs: TripInputs, deadline: Deadline, seed: int) -> Iterator[Progress | Outcome[Calendar]]:
        return solving.solve(inputs, deadline, seed)

    def evaluate(self, inputs: TripInputs, plan: Calendar) -> Evaluation:
        return evaluation.evaluate(inputs, plan)

    def analyse(self, inputs: TripInputs, plan: Calendar, deadline: Deadline) -> Iterator[Analysed]:
        return analysis.analyse(inputs, plan, deadline)

    def report(self, inputs: TripInputs, plan: Calendar, analysis: Any) -> Report:
        return reporting.report(inputs, plan, analysis)

    def account(self, inputs: TripInputs, plan: Calendar) -> Account:
        return accounting.account(inputs, plan)

    def pictures(self, inputs: TripInputs, plan: Calendar) -> Sequence[Picture]:
        return accounting.pictures(inputs, plan)

    def duties(self, project: Project) -> Iterator[Duty]:
        return accounting.duties(project)

    def unused_rows(self, project: Project, inputs: TripInputs) -> set[int]:
        return set(dict(project.filled_rows("saved_trips"))).difference((position for position, _ in inputs.saved_rows))

    def saved(self, inputs: TripInputs) -> Calendar:
        return inputs.saved

    def store(self, project: Project, inputs: TripInputs, plan: Calendar) -> Project:
        others = delete_rows(project, "saved_trips", [row for row, _ in inputs.saved_rows]).rows("saved_trips")
        period = {"period_start": inputs.period.first, "period_end": inputs.period.last}
        rows = [{key: value for key, value in trip._asdict().items() if value} | period for trip in plan]
        # Days once kept have been driven, so they stay kept when planning again.
        kept = inputs.keep_before if inputs.keep_before != inputs.period.first else None
        return project.with_rows("saved_trips", [*others, *rows]).with_setting("keep_before", kept)

    def pins(self, inputs: TripInputs, plan: Calendar) -> set[Hashable]:
        return {trip for trip in plan if trip.pinned}

    def afresh(self, inputs: TripInputs) -> TripInputs:
        return inputs.afresh()

    def changes(self, before: TripInputs, inputs: TripInputs, plan: Calendar) -> Sequence[Message]:
        earlier, later = (Counter(trip._replace(pinned=False) for trip in trips) for trips in (inputs.saved, plan))
        gone, come = list((earlier - later).elements()), list((later - earlier).elements())
        changes = []
        for same_day in (True, False):
            for old in list(gone):
                new = next(
                    (t for t in come if t.circuit == old.circuit and (t.start == old.start or not same_day)), None
                )
                if new:
                    gone.remove(old)
                    come.remove(new)
                    changes.append(
                        Message(
                            "change.taken_over"
                            if inputs.keep_before and new.start < inputs.keep_before
                            else "change.moved",
                            trip=evaluation.named(old),
                            truck=new.truck,
                            start=new.start,
                        )
                    )
        changes += [Message("change.dropped", trip=evaluation.named(trip)) for trip in gone]
        return changes + [Message("change.added", trip=evaluation.named(trip)) for trip in come]
