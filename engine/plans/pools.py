"""Trucks' free time in an integer program, without a variable that names a truck.

A truck's free days or slots form runs. The runs of equally able trucks that end together are a pool. Jobs fit
a pool exactly when, at every moment, no more are under way than runs have begun: taken in order of starting,
each job then finds a run that is free to the end.
"""

from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from typing import Any, NamedTuple

from engine.plans.bits import runs, span
from engine.solving.program import Program, ones

# When planning again, this many saved jobs in a row may give way between two that stay.
MOST_SKIPPED = 6


class Pool(NamedTuple):
    ability: Any
    last: int


class Stay(NamedTuple):
    """A saved job, and the variable that says whether it stays on its truck."""

    first: int
    last: int
    kept: int


class Pools:
    def __init__(self, program: Program) -> None:
        self._program = program
        # Where each of a pool's runs begins, with the variable that counts it (None: it is there once).
        self._runs: dict[Pool, list[tuple[int, int | None]]] = defaultdict(list)

    def offer(self, ability: Hashable, free: int, stays: Sequence[Stay] = (), count: int | None = None) -> None:
        """One truck's free time, or that of as many as the variable `count`. `stays` lie within it."""
        for first, last in runs(free):
            if inside := sorted(stay for stay in stays if first <= stay.first <= last):
                self._offer_gaps(ability, first, last, inside, count)
            else:
                self._runs[Pool(ability, last)].append((first, count))

    def stretches(self) -> Iterator[tuple[Pool, int]]:
        """Each pool, with the time from its earliest run's beginning to its end."""
        for pool, begun in self._runs.items():
            first = min(start for start, _ in begun)
            yield pool, span(first, pool.last - first + 1)

    def one_job_at_a_time(self, pool: Pool, uses: Sequence[tuple[int, int, int]]) -> None:
        """Jobs under way <= runs begun. Each use is a variable that counts jobs, with their start and length."""
        under_way: dict[int, list[int]] = defaultdict(list)
        for variable, start, length in uses:
            for moment in range(start, start + length):
                under_way[moment].append(variable)
        for moment in sorted({start for _, start, _ in uses}):
            counts = [count for begins, count in self._runs[pool] if begins <= moment]
            terms = ones(under_way[moment]) | ones((count for count in counts if count is not None), -1)
            self._program.at_most("one job at a time", terms, counts.count(None))

    def _offer_gaps(self, ability: Hashable, first: int, last: int, stays: Sequence[Stay], count: int | None) -> None:
        """A path from the run's beginning, through the jobs that stay, to its end. Each step frees the time between."""
        program = self._program
        ends = [first - 1, *(stay.last for stay in stays)]
        starts = [first, *(stay.first for stay in stays), last + 1]
        leaving: dict[int, list[int]] = defaultdict(list)
        arriving: dict[int, list[int]] = defaultdict(list)
        for before in range(len(ends)):
            for after in range(before + 1, len(starts)):
                if after - before <= MOST_SKIPPED + 1 or before == 0 or after == len(ends):
                    step = program.variable(high=1)
                    leaving[before].append(step)
                    arriving[after].append(step)
                    if ends[before] + 1 < starts[after]:
                        self._runs[Pool(ability, starts[after] - 1)].append((ends[before] + 1, step))
        paths = ones(leaving[0]) | ({} if count is None else {count: -1})
        program.equal("one path through the run", paths, int(count is None))
        for node, stay in enumerate(stays, 1):
            for steps in (arriving[node], leaving[node]):
                program.equal("the path visits a job that stays", {**ones(steps), stay.kept: -1}, 0)
