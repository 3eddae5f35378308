"""What is free at the bays and on the trucks as loads are placed, with the day's slots as bits."""

import copy
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from typing import Any, NamedTuple

from engine.plans.bits import fitting, lowest, span
from engine.plans.dispatch.evaluation import unsuitability
from engine.plans.dispatch.inputs import TINY, DispatchInputs, Job, Load, Schedule, Vehicle

ANONYMOUS: dict[str, Any] = {"name": "", "trailer": "", "driver": "", "absences": (), "row": 0}


class Ability(NamedTuple):
    """All that tells trucks apart: for each job, the slots in which the truck could start it."""

    starts: tuple[int, ...]
    tanker: bool


class Yard:
    def __init__(self, inputs: DispatchInputs, loads: Iterable[Load] = ()) -> None:
        self.inputs = inputs
        jobs = inputs.jobs
        self.number = {key: number for number, key in enumerate(jobs)}
        self.length = {key: len(inputs.slots(inputs.day_start, job.round_trip)) for key, job in jobs.items()}
        self.holds = {key: list(inputs.places_held(job, inputs.day_start)) for key, job in jobs.items()}
        # The starts that keep a job's deadline, the bays' breaks and the time now.
        self.timely = {key: self._timely_starts(job) for key, job in jobs.items()}
        self.horizon = max((self.timely[key].bit_length() + self.length[key] for key in jobs), default=1)
        self.abilities: list[Ability] = []
        self.ability = self._sort_trucks()
        reach = [sum(map(bool, ability.starts)) for ability in self.abilities]
        # The least able come first, to spare those that can take anything.
        self._by_reach = sorted(inputs.trucks, key=lambda name: reach[self.ability[name]])
        self.free = dict.fromkeys(inputs.trucks, span(0, self.horizon))
        self.tank: dict[str, str] = {}
        self.held: Counter[tuple[str, int]] = Counter()
        self._room = {name: span(0, self.horizon) if bay.places else 0 for name, bay in inputs.bays.items()}
        self.loads: list[Load] = []
        for job in inputs.pickups:
            self._hold(inputs.places_held(job, job.pickup_time or 0.0))
        for load in loads:
            self.place(load)

    def copy(self) -> "Yard":
        twin = copy.copy(self)
        for name in ("free", "tank", "held", "_room", "loads"):
            setattr(twin, name, copy.copy(getattr(self, name)))
        return twin

    def place(self, load: Load) -> None:
        job = self.inputs.jobs[load.job]
        self.loads.append(load)
        self._hold(self.inputs.places_held(job, load.start))
        if load.truck in self.free:
            self.free[load.truck] &= ~self.busy(load)
            if job.tank:
                self.tank.setdefault(load.truck, job.tank)

    def busy(self, load: Load) -> int:
        slots = self.inputs.slots(load.start, self.inputs.jobs[load.job].round_trip)
        return span(max(slots.start, 0), max(slots.stop, 0) - max(slots.start, 0))

    def allowed(self, truck: str, key: str) -> int:
        """The starts that the truck could make if it and the bay had nothing else to do."""
        return self.abilities[self.ability[truck]].starts[self.number[key]]

    def bay_starts(self, key: str) -> int:
        starts = self.timely[key]
        for bay, offset in self.holds[key]:
            starts &= self._room[bay] >> offset
        return starts

    def truck_starts(self, truck: str, key: str) -> int:
        allowed, tank = self.allowed(truck, key), self.inputs.jobs[key].tank
        return (
            allowed & fitting(self.free[truck], self.length[key])
            if allowed and self.tank.get(truck, tank) == tank
            else 0
        )

    def best_place(self, key: str, within: int = -1) -> Load | None:
        """The earliest start at which both a bay place and a suitable truck are free."""
        open_starts, best = self.bay_starts(key) & within, None
        for truck in self._by_reach if open_starts else ():
            if starts := self.truck_starts(truck, key) & open_starts:
                best = Load(key, truck, self.inputs.minute(lowest(starts)))
                if not (open_starts := open_starts & span(0, lowest(starts))):
                    break
        return best

    def filled(self) -> Schedule:
        """The loads, after adding every job that fits: the most benefit for each slot of truck time first."""
        jobs, placed = self.inputs.jobs, {load.job for load in self.loads}
        waiting = [key for key, job in jobs.items() if key not in placed and job.benefit >= 0]
        for key in sorted(waiting, key=lambda key: -jobs[key].benefit / self.length[key]):
            if load := self.best_place(key):
                self.place(load)
        rank = {name: index for index, name in enumerate(self.inputs.trucks)}
        return tuple(sorted(self.loads, key=lambda load: (load.start, rank.get(load.truck, -1))))

    def _hold(self, places: Iterable[tuple[str, int]]) -> None:
        for bay, slot in places:
            self.held[bay, slot] += 1
            if slot >= 0 and self.held[bay, slot] >= self.inputs.bays[bay].places:
                self._room[bay] &= ~(1 << slot)

    def _timely_starts(self, job: Job) -> int:
        inputs, starts = self.inputs, 0
        for slot in range(inputs.slot(inputs.deadline(job) - job.to_arrive) + 1):
            start = inputs.minute(slot)
            paused = any(
                inputs.bays[s.bay].break_during(start + s.offset, start + s.offset + s.minutes) for s in job.steps
            )
            if not paused and (inputs.now is None or start >= inputs.now):
                starts |= 1 << slot
        return starts

    def _sort_trucks(self) -> dict[str, int]:
        known: dict[str, int] = {}
        numbers = {}
        for name, vehicle in self.inputs.trucks.items():
            likeness = repr(replace(vehicle, truck=replace(vehicle.truck, **ANONYMOUS), carrier=""))
            if likeness not in known:
                ability = self._ability_of(vehicle)
                if ability not in self.abilities:
                    self.abilities.append(ability)
                known[likeness] = self.abilities.index(ability)
            numbers[name] = known[likeness]
        return numbers

    def _ability_of(self, vehicle: Vehicle) -> Ability:
        inputs = self.inputs
        minutes = map(inputs.minute, range(self.horizon))
        present = sum(
            1 << slot for slot, m in enumerate(minutes) if m >= vehicle.available_from and not vehicle.away_at(m)
        )
        starts = []
        for key, job in inputs.jobs.items():
            latest = min(vehicle.available_until - job.round_trip + TINY, inputs.minute(self.horizon))
            in_hours = present & span(0, max(inputs.slot(latest) + 1, 0))
            starts.append(0 if unsuitability(inputs, vehicle, job) else self.timely[key] & in_hours)
        return Ability(tuple(starts), vehicle.truck.body == "tanker")
