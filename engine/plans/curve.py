"""A plan's total cost against one of its inputs."""

from dataclasses import dataclass
from typing import NamedTuple

from engine.text.messages import Message


class CurvePoint(NamedTuple):
    value: float
    # None where no plan exists.
    cost: float | None
    # How the plan differs from that of the values before, if it does.
    change: Message | None = None


@dataclass(frozen=True)
class Curve:
    label: Message
    today: float
    points: tuple[CurvePoint, ...]
    complete: bool
