"""Searches for the best routes on every core. PyVRP's local search lets other threads run, so threads are enough.

Work is counted in steps, not seconds, so a seed gives the same plan until the time limit has to cut in.
"""

import math
import os
import random
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from itertools import cycle

from engine.solving.clock import Deadline
from engine.solving.routing.annealing import Annealer, Penalties, Plan
from engine.solving.routing.districts import District, cut
from engine.solving.routing.petals import recombine, variations
from engine.solving.routing.problem import RELOAD, Day, Part, Problem

# Temperatures, as shares of the usual cost of one stop. A day in districts may have time for only one cooling, so it
# starts hotter. A smaller day has many, and gets to its best sooner from a milder start.
HOT, WARM, COLD = 0.4, 0.15, 0.025
# After a fruitless cooling the next starts this much hotter, to reach other routes.
REHEAT = 3.0
DISTRICT_STOPS, DISTRICT_DAYS = 100, 5
ROUND_STEPS, DISTRICT_STEPS_PER_STOP = 400, 1.3
# A cooling takes this many steps for each stop, squared.
COOLING_STEPS = 0.3
# The search ends after one fruitless cooling in a row for each so many stops.
STOPS_PER_TRY = 7
# A smaller gain than this share of the cost leaves a cooling fruitless.
WORTHWHILE = 0.001
# The share of a cooling's time after which the clock may hurry it.
HEAD_START = 0.1
PETAL_SHARE, PETAL_SECONDS = 0.08, 5.0
# Beyond this many stops for each truck, days almost never fit together in a new way.
LONGEST_PETAL = 16


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class RouteSearch:
    def __init__(self, problem: Problem, seed: int, deadline: Deadline) -> None:
        self.problem, self.deadline = problem, deadline
        self.best: Plan | None = None
        # Whether the time limit shaped the search.
        self.hurried = False
        self._chance = random.Random(seed)
        self._penalties = Penalties(problem)
        self._prices = self._penalties.prices
        self._tasks = {visit.task for visit in problem.visits}
        self._trucks = Counter({number: fleet.trucks for number, fleet in enumerate(problem.fleets)})
        self._pool: dict[Day, int] = {}
        self._workers = cores()

    def run(self, start: Sequence[Day]) -> Iterator[Plan]:
        """The best plan so far, after every round. `start` keeps every rule, but may leave tasks undone."""
        with ThreadPoolExecutor(self._workers) as threads:
            self._threads = threads
            yield from self._offer(self._first_plan(start))
            stops = len(self._tasks)
            steps, fruitless = max(COOLING_STEPS * stops**2, 640), 0
            while self.best and fruitless < max(stops // STOPS_PER_TRY, 3) and self.deadline.left > 0.05:
                before = self.best
                yield from self._cool(steps, fruitless)
                gained = self.best[:2] < (before.undone, before.cost - WORTHWHILE * self._avoidable(before))
                fruitless = 0 if gained else fruitless + 1
        self.hurried |= self.deadline.left <= 0.05

    def _offer(self, *plans: Plan | None) -> Iterator[Plan]:
        plan = min(filter(None, plans), default=None)
        if plan and (self.best is None or plan[:2] < self.best[:2]):
            self.best = plan
        if self.best:
            yield self.best

    def _annealer(self, tasks: set[int], trucks: Counter[int], seed: int, *, optional: bool) -> Annealer:
        return Annealer(Part(self.problem, tasks, trucks, optional=optional), self._penalties, self._prices, seed)

    def _first_plan(self, start: Sequence[Day]) -> Plan | None:
        """With every task required the search is much better, so tasks turn optional only when they do not all fit."""
        for optional in (False, True) if self.problem.could_all_fit else (True,):
            annealer = self._annealer(self._tasks, self._trucks, self._chance.getrandbits(30), optional=optional)
            annealer.restart(start)
            annealer.complete()
            if annealer.best:
                break
        if annealer.best and annealer.best.undone:  # breaking a rule must cost more than a prize can pay
            self._prices = [
                min(30 * price, most) for price, most in zip(self._prices, self._penalties.highest, strict=True)
            ]
        return annealer.best

    def _cool(self, steps: float, fruitless: int) -> Iterator[Plan]:
        """One cooling from the best plan, and then the petal method."""
        plan = self.best
        assert plan
        stops = len(self._tasks)
        usual = self._avoidable(plan) / (stops + len(plan.days))
        pooling = len(plan.days) > 1 and stops <= LONGEST_PETAL * len(plan.days)
        count = min(stops // DISTRICT_STOPS, len(plan.days) // DISTRICT_DAYS)
        count = count - count % self._workers if count > self._workers else count
        hot = (HOT if count > 1 else WARM) * REHEAT ** (fruitless % 2)
        ends = self.deadline.share(1 - PETAL_SHARE * pooling)
        length, done = max(ends.left, 1e-9), 0.0
        chains = (
            []
            if count > 1
            else list(
                self._threads.map(
                    partial(self._chain, plan, fruitless > 0), self._seeds(max(2, self._workers)), cycle((True, False))
                )
            )
        )
        while done < steps and not ends.passed:
            spent = 1 - ends.left / length
            by_clock = (spent - HEAD_START) / (1 - HEAD_START)
            self.hurried |= by_clock > done / steps
            temperature = usual * hot * (COLD / hot) ** max(done / steps, by_clock)
            if chains:
                stride = int(min(ROUND_STEPS, steps / 8 + 1))
                list(
                    self._threads.map(
                        partial(Annealer.run, steps=stride, temperature=temperature, deadline=ends, pooling=pooling),
                        chains,
                    )
                )
                annealers, found = chains, [chain.best for chain in chains]
            else:
                districts = sorted(cut(self.problem, plan.days, count, self._chance), key=lambda d: -len(d.tasks))
                work = partial(
                    self._search_district,
                    temperature=temperature,
                    deadline=ends,
                    pooling=pooling,
                    optional=plan.undone > 0,
                )
                annealers = list(self._threads.map(work, districts, self._seeds(len(districts))))
                stride, plan, found = (
                    int(DISTRICT_STEPS_PER_STOP * stops),
                    _joined([a.latest for a in annealers]),
                    [_joined([a.best for a in annealers])],
                )
            done += stride
            usual_kind = [a.prices for a in annealers if a.part.optional == (plan.undone > 0)] or [self._prices]
            self._prices = [math.prod(prices) ** (1 / len(usual_kind)) for prices in zip(*usual_kind, strict=True)]
            for annealer in annealers:
                for day, cost in annealer.pool.items():
                    self._pool.pop(day, None)
                    self._pool[day] = cost
                annealer.pool.clear()
            yield from self._offer(*found)
        if pooling and self.best and not self.deadline.passed:
            whole = Part(self.problem, self._tasks, self._trucks, optional=True)
            self._pool |= variations(whole, self.best, self._pool)
            yield from self._offer(
                recombine(self.problem, self._pool, self.best, self.deadline.share(at_most=PETAL_SECONDS))
            )

    def _avoidable(self, plan: Plan) -> float:
        """The cost that a better plan could cut: not the unloading, and little of the trucks' fixed costs."""
        fleets, visits = self.problem.fleets, self.problem.visits
        unloading = sum(fleets[d.fleet].time_cost * visits[v].time for d in plan.days for v in d.visits if v != RELOAD)
        return plan.cost - unloading - 0.7 * sum(fleets[day.fleet].fixed_cost for day in plan.days)

    def _seeds(self, count: int) -> list[int]:
        return [self._chance.getrandbits(30) for _ in range(count)]

    def _chain(self, plan: Plan, stuck: bool, seed: int, bold: bool) -> Annealer:
        """A bold chain insists on undone tasks, which alone finds room in a tight day, or starts anew when stuck."""
        optional = plan.undone > 0 and not (bold and self.problem.could_all_fit)
        annealer = self._annealer(self._tasks, self._trucks, seed, optional=optional)
        annealer.restart(plan.days)
        if plan.undone and not optional:
            annealer.prices = list(self._penalties.prices)
            annealer.complete(tries=1)
        elif stuck and bold and not plan.undone:
            annealer.restart(())
            annealer.complete(tries=1)
        return annealer

    def _search_district(
        self, district: District, seed: int, *, temperature: float, deadline: Deadline, pooling: bool, optional: bool
    ) -> Annealer:
        annealer = self._annealer(district.tasks, district.trucks, seed, optional=optional)
        annealer.restart(district.days)
        annealer.run(int(DISTRICT_STEPS_PER_STOP * len(district.tasks)), temperature, deadline, pooling=pooling)
        return annealer


def _joined(plans: Sequence[Plan | None]) -> Plan:
    parts = [plan for plan in plans if plan]
    assert len(parts) == len(plans), "a district starts from a plan that keeps the rules"
    return Plan(
        round(sum(p.undone for p in parts), 6), sum(p.cost for p in parts), tuple(day for p in parts for day in p.days)
    )
