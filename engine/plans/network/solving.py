"""Solves the network: a good plan first, by reworking a few warehouses at a time, and then the proof."""

import random
from collections.abc import Iterator
from dataclasses import replace

from engine.plans.network.evaluation import total_cost
from engine.plans.network.explanation import explain, plain_conflicts
from engine.plans.network.greedy import quick_point
from engine.plans.network.inputs import Network, NetworkInputs
from engine.plans.network.model import NetworkModel
from engine.plans.shape import Outcome, Progress
from engine.solving.aims import is_proved
from engine.solving.cbc import Cbc, Point
from engine.solving.clock import Deadline
from engine.solving.neighbourhoods import put_back, reworked
from engine.solving.search import Found, Search
from engine.text.messages import Message

# A model with no more pairs than this is often proved at once, so that is tried first.
SMALL, QUICK_SECONDS = 1200, 1.5
REWORK_NODES = 200
# Reworking ends after this many fruitless tries for each open warehouse.
PATIENCE = 2


def solve(inputs: NetworkInputs, deadline: Deadline, seed: int) -> Iterator[Progress | Outcome[Network]]:
    if conflicts := tuple(plain_conflicts(inputs)):
        yield Outcome("infeasible", conflicts=conflicts)
        return
    yield Progress(Message("network.choosing"))
    model = NetworkModel(inputs)
    first = quick_point(model)
    if first:
        yield Outcome("feasible", model.network(first.values))
    for found in improving(model, deadline, seed):
        if found.point and (found.proved or not first or found.point.objective <= first.objective):
            network = model.network(found.point.values)
            proved = found.proved or is_proved(total_cost(inputs, network), found.bound)
            yield Outcome("optimal" if proved else "feasible", network, found.bound)
        elif found.proved and not first:
            yield Outcome("infeasible")
            yield Progress(Message("run.explaining"))
            yield explain(inputs, deadline)


def improving(model: NetworkModel, deadline: Deadline, seed: int = 0) -> Iterator[Found]:
    """Ever better points. The last says whether it is proved."""
    program, found = model.program, Found(None, proved=False)
    if len(model.share) <= SMALL or not model.inputs.single_source:
        quick = deadline.share(0.3, at_most=QUICK_SECONDS) if model.inputs.single_source else deadline
        for found in Search(program, seed).improve(quick):
            yield found
        if found.proved or deadline.passed:
            return
    # With customers split the problem is much easier, and its best is a bound and a good set to open.
    split = Search(replace(program, integers=[*model.open.values(), model.count]), seed, lean=True).best(
        deadline.share(0.3)
    )
    starts = [found.point, _whole_customers(model, split.point, deadline.share(0.2)) if split.point else None]
    best, bound = min(filter(None, starts), key=lambda point: point.objective, default=None), split.bound
    for best in _rework(model, best, deadline.share(0.75), random.Random(seed)) if best else ():  # noqa: B020
        yield Found(best, is_proved(best.objective, bound), bound)
        if is_proved(best.objective, bound):
            return
    for found in Search(program, seed).improve(deadline, best.values if best else None):
        yield replace(found, bound=max(filter(None, (found.bound, bound)), default=found.bound))


def _whole_customers(model: NetworkModel, split: Point, deadline: Deadline) -> Point | None:
    """With the split plan's warehouses, and if customers do not fit those, with any others besides."""
    nothing = [0.0] * len(split.values)
    for others in (0, 1):
        bounds = {
            v: (1, 1) if split.values[v] > 0.5 else (0, others * model.program.bounds[v][1])
            for v in model.open.values()
        }
        closed = {v for (name, _), v in model.share.items() if not bounds[model.open[name]][1]}
        with model.program.trying(bounds):
            part, variables = model.program.around(nothing, set(range(len(nothing))) - closed)
        point, _ = Cbc(part, integer=True).branch(
            deadline.share(0.7).left, 0, 0.002, None, lean=True, most_nodes=REWORK_NODES
        )
        if point:
            return Point(put_back(nothing, part, variables, point), point.objective)
    return None


def _rework(model: NetworkModel, point: Point, deadline: Deadline, chance: random.Random) -> Iterator[Point]:
    """Frees a few neighbouring warehouses, open and closed, with all their customers."""
    yield point
    price, fruitless = model.program.objective, 0
    while not deadline.passed:
        served: dict[str, list[str]] = {}
        for (name, customer), variable in model.share.items():
            if point.values[variable] > 0.5:
                served.setdefault(name, []).append(customer)
        if fruitless > PATIENCE * len(served) + 4:
            return
        sample = chance.sample(own := served[chance.choice(list(served))], min(3, len(own)))

        def nearness(name: str, sample: list[str] = sample) -> float:
            costs = [
                price[model.share[name, c]] / model.inputs.customers[c].demand
                for c in sample
                if (name, c) in model.share
            ]
            return sum(costs) / len(costs) * chance.uniform(0.6, 1.4) if costs else float("inf")

        near = sorted(model.open, key=nearness)
        names = [name for name in near if name in served][: chance.randint(3, 5)]
        customers = [customer for name in names for customer in served[name]]
        names += [name for name in near if name not in served][: chance.randint(0, 2)]
        free = [
            model.share[pair] for name in names for customer in customers if (pair := (name, customer)) in model.share
        ]
        free += [*(model.open[name] for name in names), model.count, *model.bought.values()]
        better = reworked(model.program, point, free, deadline.share(at_most=1.5), REWORK_NODES)
        fruitless = fruitless + 1 if better is point else 0
        if better is not point:
            yield (point := better)
