"""Several aims in order of importance: each is held while the next is improved."""

from collections.abc import Iterator

from engine.solving.clock import Deadline
from engine.solving.program import Terms
from engine.solving.search import Found, Search

PROVED_WITHIN = 1e-6


def is_proved(objective: float, bound: float | None) -> bool:
    return bound is not None and abs(objective - bound) <= PROVED_WITHIN * abs(bound) + 1e-6


class Aims:
    def __init__(self, search: Search) -> None:
        self.search = search
        self.values: list[float] | None = None
        # What is known of the latest aim.
        self.found = Found(None, proved=False)

    @property
    def impossible(self) -> bool:
        return self.found.proved and self.values is None

    def pursue(self, aim: Terms, deadline: Deadline, *, hold: bool = True) -> Iterator[list[float]]:
        """Yields each point found on the way."""
        if self.impossible or (self.values is not None and deadline.passed):
            return
        self.search.program.objective = aim
        for found in self.search.improve(deadline, self.values):
            self.found = found
            if found.point:
                self.values = list(found.point.values)
                yield self.values
        if self.values is not None and hold:
            self.search.hold("an earlier aim", aim, self.values)

    def settle(self, aim: Terms, deadline: Deadline, *, hold: bool = True) -> None:
        for _ in self.pursue(aim, deadline, hold=hold):
            pass
