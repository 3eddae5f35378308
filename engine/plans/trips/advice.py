"""The analysis in plain sentences, the largest amounts first."""

from collections.abc import Iterator

from engine.plans.trips.analysis import LimitEffect, TripAnalysis
from engine.plans.trips.curves import Axis
from engine.plans.trips.inputs import TripInputs
from engine.text.messages import Message

CENT = 0.005
MOST_NEAR_MISSES = 3
# Delivering less always saves, so more of that advice would only bury the rest.
MOST_MINIMUMS = 5


def advise(inputs: TripInputs, analysis: TripAnalysis) -> list[Message]:
    """Savings, then what a tighter limit would cost, then what has no price."""
    savings = sorted(_savings(analysis), key=lambda pair: -pair[0])
    risks = sorted(_risks(analysis), key=lambda pair: -pair[0])
    advice = [message for _, message in (*savings, *risks)]
    advice += _near_misses(inputs, analysis)
    for effect in analysis.limits:
        if effect.rule == "fleet" and effect.one_less is not None and effect.one_less < CENT:
            code = "advice.spare_truck" if effect.used < effect.limit else "advice.spare_if_spread"
            advice.append(Message(code, truck=_truck(effect), used=effect.used, limit=effect.limit))
    if edges := [
        Axis(e.rule, e.subject).label for e in analysis.limits if e.is_maximum and e.one_less is None and e.limit
    ]:
        advice.append(Message("advice.no_room", limits=edges))
    if len(analysis.circuits) == len(inputs.circuits) and all(
        circuit.cost_from is None and circuit.cost_to is None for circuit in analysis.circuits
    ):
        advice.append(Message("advice.only_mix"))
    return advice


def _savings(analysis: TripAnalysis) -> Iterator[tuple[float, Message]]:
    minimums = sorted((e for e in analysis.limits if not e.is_maximum), key=lambda e: e.one_less or 0.0)
    for effect in [*(e for e in analysis.limits if e.is_maximum), *minimums[:MOST_MINIMUMS]]:
        saving = -((effect.one_more if effect.is_maximum else effect.one_less) or 0.0)
        if saving > CENT:
            message = Message(f"saving.{effect.rule}", subject=effect.subject, truck=_truck(effect), amount=saving)
            if effect.stretch and -effect.stretch[1] > saving + CENT:
                further = Message("advice.stretch", value=effect.stretch[0], amount=-effect.stretch[1])
                message = Message("word.then", first=message, second=further)
            yield saving, message


def _risks(analysis: TripAnalysis) -> Iterator[tuple[float, Message]]:
    for effect in analysis.limits:
        if effect.is_maximum and (cost := effect.one_less or 0.0) > CENT:
            yield cost, Message(f"risk.{effect.rule}", subject=effect.subject, truck=_truck(effect), amount=cost)


def _near_misses(inputs: TripInputs, analysis: TripAnalysis) -> list[Message]:
    unused = [(inputs.costs[c.code] - c.cost_from, c.code) for c in analysis.circuits if not c.trips and c.cost_from]
    nearest = sorted(pair for pair in unused if pair[0] > CENT)[:MOST_NEAR_MISSES]
    return [Message("advice.near_miss", code=code, amount=fall) for fall, code in nearest]


def _truck(effect: LimitEffect) -> Message:
    return Message("advice.truck_like" if effect.subject else "advice.truck", name=effect.subject)
