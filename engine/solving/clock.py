"""Time limits."""

import math
import time
from dataclasses import dataclass


class OutOfTime(Exception):
    """The limit came before an answer was proved."""


@dataclass(frozen=True)
class Deadline:
    at: float = math.inf

    @staticmethod
    def after(seconds: float) -> "Deadline":
        return Deadline(time.monotonic() + seconds)

    @property
    def left(self) -> float:
        return max(0.0, self.at - time.monotonic())

    @property
    def passed(self) -> bool:
        return not self.left

    def share(self, fraction: float = 1.0, *, at_most: float = math.inf) -> "Deadline":
        """An earlier deadline, which leaves time for what follows."""
        return Deadline.after(min(self.left * fraction, at_most))
