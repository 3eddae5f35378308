"""Solves the weeks of supply. With whole trucks, a few weeks and depots at a time are solved again and again."""

import math
import random
from collections.abc import Iterator

from engine.plans.shape import Outcome, Progress
from engine.plans.supply.evaluation import Ledger
from engine.plans.supply.explanation import explain, firm_conflicts
from engine.plans.supply.inputs import Shipments, SupplyInputs
from engine.plans.supply.model import SupplyModel
from engine.solving.aims import is_proved
from engine.solving.cbc import Cbc, Point
from engine.solving.clock import Deadline
from engine.solving.neighbourhoods import put_back, reworked
from engine.solving.program import value_of
from engine.solving.search import Search
from engine.text.messages import Message

# How many lanes' weeks are freed at once, and the nodes allowed for them.
WINDOW_TRUCKS, WINDOW_NODES = 45, 25
WINDOW_WEEKS = (2, 3, 4)
# A lane is left out of a window when, in the relaxation, a full truck on it would cost this many trips more.
DEAREST_LANE = 0.15
# Fruitless windows in a row after which a small model is left; a larger one gets more.
PATIENCE = 12
# With no more truck variables than this, CBC first has the whole model for a while.
SMALL, WHOLE_SECONDS = 300, 4.0


def solve(inputs: SupplyInputs, deadline: Deadline, seed: int) -> Iterator[Progress | Outcome[Shipments]]:
    if conflicts := tuple(firm_conflicts(inputs)):
        yield Outcome("infeasible", conflicts=conflicts)
        return
    yield Progress(Message("supply.balancing"))
    model = SupplyModel(inputs, whole_trucks=inputs.whole_trucks)
    search = Search(model.program, seed)
    if (relaxed := search.relaxation.relax()) is None:
        yield Outcome("infeasible")
        yield explain(inputs)
        return
    if not model.trucks:
        yield Outcome("optimal", model.shipments(relaxed.values), relaxed.objective)
        return
    yield Progress(Message("supply.filling"))
    windows, bound = _Windows(model, search.relaxation, random.Random(seed)), relaxed.objective

    def outcome(point: Point) -> Outcome[Shipments]:
        shipments = model.shipments(point.values)
        return Outcome("optimal" if is_proved(Ledger(inputs, shipments).total, bound) else "feasible", shipments, bound)

    best = _settled(model, relaxed)
    yield outcome(best)
    if len(model.trucks) <= SMALL:
        # Cuts prove the smallest models at once; on the others, plain branching finds better plans.
        whole = Search(model.program, seed, lean=len(model.trucks) > WINDOW_TRUCKS)
        found = whole.best(deadline.share(0.4, at_most=WHOLE_SECONDS), best.values)
        best, bound = _settled(model, found.point or best), found.bound or bound
        yield outcome(best)
        if found.proved:
            return
    yield from map(outcome, windows.improve(best, deadline))


def _settled(model: SupplyModel, point: Point) -> Point:
    """The best quantities for the trucks that the point needs. They are whole when the data is."""
    values = list(point.values)
    for key, variable in model.trucks.items():
        values[variable] = model.inputs.lanes[key[1:]].trucks(values[model.shipped[key]]) or 0
    idle = [model.shipped[key] for key, trucks in model.trucks.items() if not values[trucks]]
    part, variables = model.program.around(values, set(range(len(values))).difference(idle, model.trucks.values()))
    if settled := Cbc(part).relax():
        values = put_back(values, part, variables, settled)
    return Point(values, value_of(model.program.objective, values))


class _Windows:
    def __init__(self, model: SupplyModel, relaxation: Cbc, chance: random.Random) -> None:
        self.model, self.chance = model, chance
        inputs = model.inputs
        # How many trips' worth dearer than the best a full truck on each lane is.
        self.dearness: dict[tuple[str, str], float] = dict.fromkeys(inputs.lanes, math.inf)
        usual = sum(lane.cost_per_trip or 0.0 for lane in inputs.lanes.values()) / len(inputs.lanes) or 1.0
        for key, variable in model.shipped.items():
            extra = relaxation.reduced_cost(variable) * (inputs.lanes[key[1:]].truck_load or 0.0)
            extra += relaxation.reduced_cost(model.trucks[key]) if key in model.trucks else 0.0
            self.dearness[key[1:]] = min(self.dearness[key[1:]], extra / usual)

    def improve(self, point: Point, deadline: Deadline) -> Iterator[Point]:
        """Sweeps the weeks until that gains no more."""
        weeks, fruitless, ends = self.model.inputs.weeks, 0, deadline.share(0.97)
        while fruitless < PATIENCE + len(self.model.trucks) // 100 and not ends.passed:
            before = point
            for first in weeks:
                # The longer nothing is gained, the more lanes a window takes in and the longer it is searched.
                effort = (1 + fruitless / 3) ** 2
                free, nodes = self._window(point, first, DEAREST_LANE * effort), round(WINDOW_NODES * effort)
                better = reworked(self.model.program, point, free, ends.share(at_most=1.0), nodes)
                point, fruitless = better, fruitless + 1 if better is point else 0
            if point is not before:
                yield (point := _settled(self.model, point))

    def _window(self, point: Point, first: int, dearest: float) -> list[int]:
        """Some weeks of the lanes among a few connected depots and their suppliers."""
        model, chance, inputs = self.model, self.chance, self.model.inputs
        length = min(chance.choice(WINDOW_WEEKS), len(inputs.weeks))
        weeks = inputs.weeks[min(first - 1, len(inputs.weeks) - length) :][:length]
        busy = {pair for pair in inputs.lanes if any(point.values[model.shipped[week, *pair]] > 0 for week in weeks)}
        usable = [
            pair for pair in inputs.lanes if pair in busy or self.dearness[pair] < dearest * chance.uniform(0.3, 1.7)
        ]
        sites, lanes = {chance.choice(list(inputs.sites))}, list[tuple[str, str]]()
        while len(sites) < len(inputs.sites) and len(lanes) * length < WINDOW_TRUCKS:
            ends = sites | {origin for origin, destination in busy if destination in sites}
            near = [
                end
                for pair in sorted(busy)
                if not ends.isdisjoint(pair)
                for end in pair
                if end in inputs.sites and end not in sites
            ]
            sites.add(chance.choice(near or [name for name in inputs.sites if name not in sites]))
            lanes = [pair for pair in usable if pair[1] in sites and (pair[0] in sites or pair[0] in inputs.suppliers)]
        keys = [(week, *pair) for week in weeks for pair in lanes]
        free = [variables[key] for key in keys for variables in (model.shipped, model.trucks) if key in variables]
        # In the weeks around, the same trucks may carry more or less, so that stock can move across the edges.
        around = [week for week in range(weeks[0] - 2, weeks[-1] + 3) if week in inputs.weeks]
        free += [
            v
            for week in around
            for pair in inputs.lanes
            if point.values[v := model.shipped[week, *pair]] > 0 and pair[1] in sites
        ]
        return free + [model.stock[name, week] for name in inputs.sites for week in around]
