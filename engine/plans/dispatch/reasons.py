"""Why a job is not served, and what would serve it. Both are read off the schedule as it stands."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from typing import NamedTuple

from engine.plans.bits import lowest, members, span
from engine.plans.dispatch.evaluation import unsuitability
from engine.plans.dispatch.inputs import TINY, DispatchInputs, Job, Load, Schedule, Vehicle
from engine.plans.dispatch.yard import Yard
from engine.project.tables.common import BODIES
from engine.text.messages import Message
from engine.text.names import fold


class Unserved(NamedTuple):
    job: Job
    # A short name for scripts and lists.
    cause: str
    reason: Message
    remedy: Message


def explain_unserved(inputs: DispatchInputs, schedule: Schedule) -> list[Unserved]:
    served = {load.job for load in schedule}
    waiting = [job for key, job in inputs.jobs.items() if key not in served]
    explainer = _Explainer(inputs, schedule) if waiting else None
    return [explainer.explain(job) for job in sorted(waiting, key=lambda job: -job.benefit) if explainer]


def kind_of_truck(body: str, permits: Sequence[str]) -> Message:
    return Message(
        "truck_kind.permits" if permits else "truck_kind.plain",
        body=Message(f"truck_kind.{body}"),
        permits=list(permits),
        count=len(permits),
    )


class _Explainer:
    def __init__(self, inputs: DispatchInputs, schedule: Schedule) -> None:
        self.inputs, self.yard = inputs, Yard(inputs, schedule)
        self.on_truck: dict[str, list[tuple[Load, int]]] = defaultdict(list)
        for load in schedule:
            self.on_truck[load.truck].append((load, self.yard.busy(load)))

    def explain(self, job: Job) -> Unserved:
        cause, values, remedy = next(self._obstacles(job))
        kind = kind_of_truck(job.body, job.permits)
        values |= {
            "kind": kind,
            "quantity": job.quantity,
            "unit": self.inputs.unit,
            "deadline": self.inputs.deadline(job),
        }
        return Unserved(job, cause, Message(f"reason.{cause}", **values), Message(f"cure.{remedy}", **values))

    def _obstacles(self, job: Job) -> Iterator[tuple[str, dict[str, object], str]]:
        """Each obstacle with its values and its remedy, the most basic first."""
        inputs, yard = self.inputs, self.yard
        if not job.mixable or len(job.depots) > 1:
            yield "mixed", {}, "separate"
        if job.benefit < 0:
            yield "negative", {}, "benefit"
        yield from self._no_such_truck(job)
        if not yard.timely[job.key]:
            yield self._too_late(job)
        bays = list(dict.fromkeys(step.bay for step in job.steps))
        suitable = [name for name in inputs.trucks if yard.allowed(name, job.key)]
        if not suitable:
            yield "hours", {"minutes": job.round_trip}, "hours"
        at_bay, on_truck = yard.bay_starts(job.key), 0
        for name in suitable:
            on_truck |= yard.truck_starts(name, job.key)
        if place := yard.best_place(job.key):
            yield "fits", {"truck": place.truck, "start": place.start}, "place"
        values: dict[str, object] = {"bays": bays, "count": len(suitable)}
        values["last"] = inputs.minute(yard.timely[job.key].bit_length() - 1)
        if not at_bay:
            yield ("bay_full", values, "bay") if on_truck else ("bay_and_trucks", values, "both")
        values["start"] = inputs.minute(lowest(at_bay))
        if on_truck:
            yield "never_both", values, "either"
        rivals = self._cheapest_rivals(job, suitable, at_bay)
        if rivals is None:
            yield "trucks_committed", values, "truck_at"
            return
        worth = sum(inputs.jobs[load.job].benefit for load in rivals)
        values |= {"rivals": [load.job for load in rivals], "worth": worth, "benefit": job.benefit}
        yield ("outranked", values, "truck_at") if worth >= job.benefit - TINY else ("could_replace", values, "replan")

    def _no_such_truck(self, job: Job) -> Iterator[tuple[str, dict[str, object], str]]:
        inputs, day = self.inputs, self.inputs.day or date.today()
        fleet: list[Vehicle] = list(inputs.trucks.values())
        if any(vehicle.present and not unsuitability(inputs, vehicle, job) for vehicle in fleet):
            return
        if absent := [vehicle.truck.name for vehicle in fleet if not unsuitability(inputs, vehicle, job)]:
            yield "absent", {"trucks": absent}, "truck"
        bodied = [vehicle for vehicle in fleet if vehicle.truck.body == job.body]
        if not bodied:
            yield "no_body", {"body": BODIES[job.body]}, "truck"
        large = [vehicle.truck for vehicle in bodied if job.quantity <= vehicle.capacity + TINY]
        listed = [truck for truck in large if all(fold(permit) in truck.permits for permit in job.permits)]
        if lapsed := [truck.name for truck in listed if not all(truck.holds(permit, day) for permit in job.permits)]:
            yield "expired", {"trucks": lapsed, "permits": list(job.permits)}, "renew"
        permitted = [vehicle for vehicle in bodied if all(vehicle.truck.holds(permit, day) for permit in job.permits)]
        if not permitted:
            yield "no_permit", {}, "truck"
        if job.quantity > (largest := max(vehicle.capacity for vehicle in permitted)) + TINY:
            yield "too_large", {"largest": largest}, "split"
        yield "other_depot", {"depots": list(job.depots)}, "truck"

    def _too_late(self, job: Job) -> tuple[str, dict[str, object], str]:
        inputs = self.inputs
        slot = max(0, inputs.slots(inputs.now, 0).stop if inputs.now is not None else 0)
        while any(
            inputs.bays[step.bay].break_during(start := inputs.minute(slot) + step.offset, start + step.minutes)
            for step in job.steps
        ):
            slot += 1
        return "too_late", {"start": inputs.minute(slot), "arrival": inputs.minute(slot) + job.to_arrive}, "deadline"

    def _cheapest_rivals(self, job: Job, suitable: Sequence[str], at_bay: int) -> list[Load] | None:
        """The least valuable loads whose removal would free a truck for it; None when only fixed ones would."""
        inputs, yard = self.inputs, self.yard
        best: tuple[float, list[Load]] | None = None
        for name in suitable:
            loads = self.on_truck[name]
            for slot in members(at_bay & yard.allowed(name, job.key)):
                needed = span(slot, yard.length[job.key])
                rivals = [load for load, busy in loads if busy & needed or inputs.jobs[load.job].tank != job.tank]
                worth = sum(inputs.jobs[load.job].benefit for load in rivals)
                if (best is None or worth < best[0]) and not any(r.pinned or inputs.has_started(r) for r in rivals):
                    best = worth, rivals
        return best[1] if best else None
