"""The kinds of picture that a plan can be drawn as."""

from collections.abc import Collection, Sequence
from typing import TYPE_CHECKING, NamedTuple, TypeAlias

from engine.plans.chart import Chart
from engine.plans.map import MapPicture

if TYPE_CHECKING:
    from engine.plans.trips.board import Board


class Ribbon(NamedTuple):
    source: str
    target: str
    amount: float
    colour: str


class Flows(NamedTuple):
    ribbons: Sequence[Ribbon]
    # Places to list on the left even when they send nothing.
    idle: Sequence[str] = ()
    pinned: Collection[str] = ()


Picture: TypeAlias = "Chart | MapPicture | Flows | Board"
