"""A day as bars along lanes, for the screen, the printed page and Excel alike. Times are minutes."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from engine.text.messages import Message

# All are pale, so that black labels read on them in either theme and on paper.
PALE_COLOURS = (
    "#A9CDF2",
    "#F8CF9A",
    "#B4E0B0",
    "#D9C2EE",
    "#F5E79B",
    "#A6E3DF",
    "#F4BBD3",
    "#D5D9A8",
    "#C5CDF7",
    "#E3C8B4",
)


def colours_for(names: Iterable[str]) -> dict[str, str]:
    return {name: PALE_COLOURS[index % len(PALE_COLOURS)] for index, name in enumerate(names)}


class Segment(NamedTuple):
    start: float
    end: float
    # "work" is a box, "second" a lighter box, "pickup" a dotted one; "road" is a line and "home" a dashed line.
    style: str
    # The first that fits is written.
    labels: Sequence[str] = ()


@dataclass(frozen=True)
class Bar:
    subject: Hashable
    segments: Sequence[Segment]
    colour: str
    # Lines of detail, as anything that a `Voice` can say.
    details: Sequence[Any] = ()
    movable: bool = True
    pinned: bool = False
    faulty: bool = False

    @property
    def start(self) -> float:
        return self.segments[0].start

    @property
    def end(self) -> float:
        return self.segments[-1].end


class Blocked(NamedTuple):
    start: float
    end: float
    why: Any


class Count(NamedTuple):
    start: float
    end: float
    used: int
    limit: float


@dataclass
class Lane:
    # What a bar dropped here is given to: a truck, or nothing in particular.
    key: str | None
    title: Any
    subtitle: Any = ""
    bars: list[Bar] = field(default_factory=list)
    blocked: Sequence[Blocked] = ()
    # A lane with counts heads the lanes after it.
    counts: Sequence[Count] | None = None


@dataclass(frozen=True)
class Chart:
    title: Message
    lanes: Sequence[Lane]
    start: float
    end: float
    step: float
    marks: Sequence[tuple[float, Message]] = ()


def stacked(bars: Iterable[Bar]) -> list[list[Bar]]:
    """The fewest rows in which no two bars overlap."""
    rows: list[list[Bar]] = []
    for bar in sorted(bars, key=lambda bar: bar.start):
        row = next((row for row in rows if row[-1].end <= bar.start + 1e-6), None)
        if row is None:
            rows.append([bar])
        else:
            row.append(bar)
    return rows
