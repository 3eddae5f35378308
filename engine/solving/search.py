"""Finds a program's best whole-number point, reporting better ones on the way."""

import math
from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from engine.solving.cbc import Cbc, Point
from engine.solving.clock import Deadline, OutOfTime
from engine.solving.program import Program, Terms, value_of

WHOLE = 1e-6
GAP = 1e-10
MOST_DIVE_STEPS = 150
FIRST_SLICE_SECONDS = 6.0


@dataclass(frozen=True)
class Found:
    """With `proved`, `point` is the best there is, or None when there is none."""

    point: Point | None
    proved: bool
    bound: float | None = None


class Search:
    """With `lean`, CBC first tries without cuts and preprocessing, which only slow a tight model down."""

    def __init__(self, program: Program, seed: int = 0, *, lean: bool = False) -> None:
        self._lean = lean
        self.program = program
        self.relaxation = Cbc(program)
        self._seed = seed

    def improve(self, deadline: Deadline, start: Sequence[float] | None = None) -> Iterator[Found]:
        """Ever better points; the last says whether it is proved. `start` is a point known to be allowed."""
        root = self.relaxation.relax()
        if root is None and start is None:
            yield Found(None, proved=True)
            return
        best = None if start is None else Point(start, value_of(self.program.objective, start))
        bound = self._rounded_up(root.objective) if root else -math.inf
        if root and not _reaches(best, bound):
            best = _better(best, self._dive(root, deadline))
        # CBC cannot be interrupted for its best point, so it runs in growing slices and Stop loses little.
        seconds, lean = FIRST_SLICE_SECONDS, self._lean
        while not _reaches(best, bound):
            yield Found(best, proved=False, bound=bound)
            if deadline.passed:
                return
            seconds = seconds if deadline.left > 2 * seconds else deadline.left
            point, complete = Cbc(self.program, integer=True).branch(seconds, self._seed, GAP, best, lean=lean)
            best = _better(best, point and self._made_whole(point))
            if complete:
                break
            seconds, lean = 4 * seconds, False
        yield Found(best, proved=True, bound=best.objective if best else None)

    def best(self, deadline: Deadline, start: Sequence[float] | None = None) -> Found:
        return deque(self.improve(deadline, start), maxlen=1)[0]

    def exact(self, deadline: Deadline) -> Point | None:
        """The proved best point, or None when there is none."""
        if deadline.passed or not (found := self.best(deadline)).proved:
            raise OutOfTime
        return found.point

    def possible(self, deadline: Deadline) -> bool:
        """Whether any whole-number point exists."""
        if not deadline.passed:
            for found in self.improve(deadline):
                if found.point or found.proved:
                    return found.point is not None
        raise OutOfTime

    def hold(self, name: str, terms: Terms, values: Sequence[float]) -> None:
        """Keeps later objectives from making `terms` any worse than at `values`."""
        reached = value_of(terms, values)
        self.program.at_most(name, terms, reached + 1e-4 + 1e-11 * abs(reached))

    def _rounded_up(self, bound: float) -> float:
        integers = set(self.program.integers)
        if all(v in integers and float(c).is_integer() for v, c in self.program.objective.items()):
            unit = math.gcd(*map(int, self.program.objective.values())) or 1
            return unit * math.ceil((bound - 1e-4 - 1e-9 * abs(bound)) / unit)
        return bound

    def _dive(self, point: Point, deadline: Deadline) -> Point | None:
        """Rounds one fraction at a time and solves again. Often this alone reaches the bound."""
        program = self.program
        rounded: dict[int, tuple[float, float]] = {}
        for _ in range(MOST_DIVE_STEPS):
            values = point.values
            fractions = [v for v in program.integers if WHOLE < values[v] % 1 < 1 - WHOLE]
            if not fractions:
                return self._made_whole(point)
            if deadline.passed:
                break
            variable = max(fractions, key=lambda v: values[v] % 1)
            low, high = rounded.get(variable, program.bounds[variable])
            options = []
            for bounds in ((math.ceil(values[variable]), high), (low, math.floor(values[variable]))):
                with program.trying({**rounded, variable: bounds}):
                    if option := self.relaxation.relax():
                        options.append((option, bounds))
                        if _reaches(option, point.objective):
                            break
            if not options:
                break
            point, rounded[variable] = min(options, key=lambda pair: pair[0].objective)
        return None

    def _made_whole(self, point: Point) -> Point:
        values = list(point.values)
        for variable in self.program.integers:
            values[variable] = round(values[variable])
        return Point(values, value_of(self.program.objective, values))


def _reaches(point: Point | None, bound: float) -> bool:
    return point is not None and point.objective <= bound + 1e-5 + GAP * abs(point.objective)


def _better(old: Point | None, new: Point | None) -> Point | None:
    return new if new and (old is None or new.objective < old.objective) else old
