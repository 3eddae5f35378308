"""Sorts the saved loads into those that must stay, those that should, and pins that cannot."""

from dataclasses import dataclass

from engine.plans.dispatch.evaluation import evaluate, named
from engine.plans.dispatch.inputs import DispatchInputs, Load, Schedule
from engine.plans.dispatch.yard import Yard
from engine.plans.shape import Conflict, Remedy
from engine.text.messages import CellRef, Message


@dataclass(frozen=True)
class Groundwork:
    # Holds the pickups and the loads that are pinned or have started.
    yard: Yard
    # Saved loads that could all stay together, and those that cannot stay on their truck at their time.
    movable: Schedule = ()
    displaced: Schedule = ()
    conflicts: tuple[Conflict, ...] = ()


def lay_groundwork(inputs: DispatchInputs) -> Groundwork:
    yard = Yard(inputs, filter(inputs.has_started, inputs.saved))
    waiting = [load for load in inputs.saved if not inputs.has_started(load)]
    conflicts = []
    for load in (load for load in waiting if load.pinned):
        if _fits(yard, load):
            yard.place(load)
        else:
            conflicts.append(_pin_conflict(yard, load))
    trial, movable, displaced = yard.copy(), [], []
    for load in sorted((load for load in waiting if not load.pinned), key=lambda load: -inputs.jobs[load.job].benefit):
        if _fits(trial, load):
            trial.place(load)
            movable.append(load)
        else:
            displaced.append(load)
    return Groundwork(yard, tuple(movable), tuple(displaced), tuple(conflicts))


def _fits(yard: Yard, load: Load) -> bool:
    slot = yard.inputs.slot(load.start)
    if load.truck not in yard.free or slot < 0 or yard.inputs.minute(slot) != load.start:
        return False
    return bool((yard.truck_starts(load.truck, load.job) & yard.bay_starts(load.job)) >> slot & 1)


def _pin_conflict(yard: Yard, load: Load) -> Conflict:
    inputs = yard.inputs
    why = [
        breach.message.values.get("fault", breach.message) for breach in evaluate(inputs, (*yard.loads, load)).breaches
    ][:1]
    cells = [CellRef("saved_loads", row, "pinned") for row, key in inputs.saved_rows if key == load.job]
    remedy = Remedy(Message("remedy.unpin_load"), tuple((cell, None) for cell in cells))
    return Conflict(Message("conflict.pinned_load", load=named(inputs, load), why=why), (remedy,))
