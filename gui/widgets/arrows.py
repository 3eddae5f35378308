"""Moving through a picture with the arrow keys."""

from collections.abc import Hashable, Mapping
from typing import TypeVar

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeyEvent

Subject = TypeVar("Subject", bound=Hashable)

DIRECTIONS = {Qt.Key.Key_Left: (-1, 0), Qt.Key.Key_Right: (1, 0), Qt.Key.Key_Up: (0, -1), Qt.Key.Key_Down: (0, 1)}
# A step aside counts as this many ahead, so the choice goes where the arrow points.
SIDEWAYS = 2.0


def is_arrow(event: QKeyEvent) -> bool:
    plain = not event.modifiers() & ~Qt.KeyboardModifier.KeypadModifier
    return plain and event.key() in DIRECTIONS


def next_subject(places: Mapping[Subject, QPointF], current: object, event: QKeyEvent) -> Subject | None:
    """The nearest that way, or the first when none is chosen. Those on one spot are taken in turn."""
    order = {subject: index for index, subject in enumerate(places)}
    here = next((subject for subject in places if subject == current), None)
    if here is None:
        return next(iter(places), None)
    across, down = DIRECTIONS[Qt.Key(event.key())]
    ahead = {}
    for subject, place in places.items():
        gap, turn = place - places[here], (order[subject] - order[here]) * (across + down)
        along, aside = gap.x() * across + gap.y() * down, abs(gap.x() * down + gap.y() * across)
        if along > 1e-6 or (gap.isNull() and turn > 0):
            ahead[subject] = along + SIDEWAYS * aside, turn
    return min(ahead, key=ahead.__getitem__, default=None)
