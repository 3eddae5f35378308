"""What reversing each warehouse's decision would cost, and the cost of each number open. Both by planning again."""

from collections import deque
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

from engine.plans.curve import Curve, CurvePoint
from engine.plans.network.evaluation import evaluate, total_cost
from engine.plans.network.explanation import plain_conflicts
from engine.plans.network.inputs import Network, NetworkInputs
from engine.plans.network.model import NetworkModel
from engine.plans.network.solving import improving
from engine.plans.shape import Analysed
from engine.solving.clock import Deadline
from engine.text.messages import Message


class Reversal(NamedTuple):
    warehouse: str
    was_open: bool
    # None when no plan would exist. Unless `proved`, a cheaper way may exist.
    change: float | None
    proved: bool
    others: Message | None


@dataclass(frozen=True)
class NetworkAnalysis:
    reversals: tuple[Reversal, ...]


class OpenCount(NamedTuple):
    label: Message


def analyse(inputs: NetworkInputs, network: Network, deadline: Deadline) -> Iterator[Analysed]:
    """Against the plan as it stands, the open warehouses first. One with no answer in time is left out."""
    evaluation, opened = evaluate(inputs, network), inputs.opened(network)
    names = [] if evaluation.breaches else sorted(inputs.warehouses, key=lambda name: name not in opened)
    reversals: list[Reversal] = []
    for done, name in enumerate(names):
        status = "closed" if name in opened else "open"
        changed = replace(
            inputs, warehouses={**inputs.warehouses, name: inputs.warehouses[name]._replace(status=status)}
        )
        other, proved = _best(changed, deadline.share(min(1.0, 2.5 / (len(names) - done))))
        if other is not None:
            others = difference([n for n in opened if n != name], [n for n in changed.opened(other) if n != name])
            reversals.append(
                Reversal(name, name in opened, total_cost(changed, other) - evaluation.objective, proved, others)
            )
        elif proved:
            reversals.append(Reversal(name, name in opened, None, True, None))
        yield Analysed(NetworkAnalysis(tuple(reversals)), complete=len(reversals) == len(names))


def axes(inputs: NetworkInputs) -> list[OpenCount]:
    return [OpenCount(Message("axis.open"))]


def trace(inputs: NetworkInputs, axis: OpenCount, deadline: Deadline) -> Iterator[Curve]:
    today = len(inputs.opened(inputs.saved)) or 1
    counts = sorted(range(1, len(inputs.warehouses) + 1), key=lambda count: abs(count - today))
    found: dict[int, tuple[Network | None, bool]] = {}

    def point(count: int) -> CurvePoint:
        (network, proved), (fewer, _) = found[count], found.get(count - 1, (None, True))
        if network is None:
            return CurvePoint(count, None)
        change = difference(inputs.opened(fewer), inputs.opened(network)) if fewer else None
        return CurvePoint(count, total_cost(inputs, network), change if proved else Message("network.not_proved"))

    for done, count in enumerate(counts):
        share = deadline.share(min(1.0, 4 / (len(counts) - done)))
        network, proved = _best(replace(inputs, min_open=count, max_open=count), share)
        if proved or network:
            found[count] = network, proved
            yield Curve(axis.label, today, tuple(map(point, sorted(found))), complete=len(found) == len(counts))


def difference(before: list[str], after: list[str]) -> Message | None:
    opens, closes = [name for name in after if name not in before], [name for name in before if name not in after]
    code = "network.opens_closes" if opens and closes else "network.opens" if opens else "network.closes"
    return Message(code, opens=opens, closes=closes) if opens or closes else None


def _best(inputs: NetworkInputs, deadline: Deadline) -> tuple[Network | None, bool]:
    if plain_conflicts(inputs):
        return None, True
    if deadline.passed:
        return None, False
    model = NetworkModel(inputs)
    found = deque(improving(model, deadline), maxlen=1)[0]
    return model.network(found.point.values) if found.point else None, found.proved
