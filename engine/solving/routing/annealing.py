"""Simulated annealing over PyVRP's perturbation and local search."""

import math
import random
from collections.abc import Sequence
from typing import Any, NamedTuple

from engine.solving.clock import Deadline
from engine.solving.routing.jolts import jolted
from engine.solving.routing.problem import Day, Part, Problem, cost_of

NEIGHBOURS = 20
MOST_PERTURBATIONS = 15
# A jolt costs a search of every stop, so its chance is this divided by their number.
JOLTED_STOPS = 5
# Penalties are moved, every so many steps, towards this share of candidates keeping each rule.
ADJUST_EVERY, KEEPING_SHARE, ADJUSTMENT = 40, 0.45, 1.2
# A rule that no candidate kept has its penalty multiplied by this.
LEAP = 2.5
# Routes are remembered from candidates no more than this many temperatures above the current plan.
POOL_TEMPERATURES = 6.0


class Plan(NamedTuple):
    """Days that keep every rule. Lower is better: first the orders left undone, then the cost."""

    undone: float
    cost: int
    days: tuple[Day, ...]


class Penalties:
    """The price of each unit too much: of each load, then of time, then of distance."""

    def __init__(self, problem: Problem) -> None:
        visits, count = problem.visits, len(problem.visits)
        totals = [sum(sizes) for sizes in zip(*(visit.size for visit in visits), strict=True)]
        totals += [4 * count * max(fleet.end for fleet in problem.fleets), 2 * count * int(problem.distances.max())]
        # No penalty may overflow 64 bits, however wrong a candidate is.
        self.highest = [min(2.0 * problem.prize, 2e18 / len(totals) / (total + 1)) for total in totals]
        leg = problem.prize / 60
        usual = [total / count for total in totals[:-2]] + [
            float(problem.times[0][0].mean()),
            float(problem.distances[0].mean()),
        ]
        self.prices = [min(leg / max(amount, 1), most) for amount, most in zip(usual, self.highest, strict=True)]

    def evaluator(self, prices: Sequence[float]) -> Any:
        from pyvrp import CostEvaluator

        return CostEvaluator(list(prices[:-2]), prices[-2], prices[-1])


class Annealer:
    def __init__(self, part: Part, penalties: Penalties, prices: Sequence[float], seed: int) -> None:
        from pyvrp import RandomNumberGenerator, search

        self.part, self.penalties, self.prices = part, penalties, list(prices)
        self._random = random.Random(seed)
        near = search.compute_neighbours(part.data, search.NeighbourhoodParams(num_neighbours=NEIGHBOURS))
        for visit, others in part.bulky_neighbours().items():
            near[visit] += [other for other in others if other not in near[visit]]
        shaking = search.PerturbationManager(
            search.PerturbationParams(1, min(MOST_PERTURBATIONS, len(part.visits) // 9 + 3))
        )
        self._improve = search.LocalSearch(part.data, RandomNumberGenerator(seed=seed % 2**31), near, shaking)
        for operator in search.OPERATORS:
            if operator.supports(part.data):
                self._improve.add_operator(operator(part.data))
        plain = len(part.fleets) == 1 and not part.optional and not part.problem.fleets[part.fleets[0]].most_reloads
        self._jolt_chance = 0.0 if plain else min(0.5, JOLTED_STOPS / len(part.visits))
        self._current: Any = None
        self._best: Any = None
        self._latest: Any = None
        self._seen: set[tuple[int, ...]] = set()
        # Each day met that keeps the rules, with its cost.
        self.pool: dict[Day, int] = {}

    @property
    def best(self) -> Plan | None:
        return self._plan(self._best)

    @property
    def latest(self) -> Plan | None:
        """The last accepted plan that kept every rule."""
        return self._plan(self._latest)

    def restart(self, days: Sequence[Day]) -> None:
        self._current = self.part.solution(days)
        self._note(self._current)

    def complete(self, tries: int = 6) -> None:
        """Adds what is missing, first at the usual penalties, and then at ever higher ones until the rules hold."""
        prices = self.prices
        for _ in range(tries):
            self._current = self._improve(self._current, self.penalties.evaluator(prices), exhaustive=True)
            self._note(self._current)
            if self._current.is_feasible():
                return
            prices = [min(price * 30, most) for price, most in zip(prices, self.penalties.highest, strict=True)]

    def run(self, steps: int, temperature: float, deadline: Deadline, *, pooling: bool) -> None:
        current = self._current
        for done in range(0, steps, ADJUST_EVERY):
            evaluator, broken = self.penalties.evaluator(self.prices), [0] * len(self.prices)
            standing, count = evaluator.penalised_cost(current), min(ADJUST_EVERY, steps - done)
            for _ in range(count):
                if deadline.passed:
                    return
                candidate = self._step(current, evaluator)
                cost = evaluator.penalised_cost(candidate)
                if not candidate.is_feasible():
                    for rule, excess in enumerate(
                        (*candidate.excess_load(), candidate.time_warp(), candidate.excess_distance())
                    ):
                        broken[rule] += excess > 0
                if pooling and cost != standing and cost < standing + POOL_TEMPERATURES * temperature:
                    self._remember(candidate)
                accepted = cost < standing - temperature * math.log(1.0 - self._random.random())
                if accepted:
                    self._current, current, standing = candidate, candidate, cost
                self._note(candidate, accepted=accepted)
            for rule, times in enumerate(broken):
                strict = times > count * (1 - KEEPING_SHARE)
                price = self.prices[rule] * (
                    LEAP if times == count else ADJUSTMENT if strict else 1 / ADJUSTMENT if times else 0.95
                )
                self.prices[rule] = min(max(price, 1e-3), self.penalties.highest[rule])

    def _step(self, current: Any, evaluator: Any) -> Any:
        if self._jolt_chance and self._random.random() < self._jolt_chance:
            days = jolted(self.part, list(map(self.part.day, current.routes())), self._random)
            return self._improve(self.part.solution(days), evaluator, exhaustive=True)
        return self._improve(current, evaluator)

    def _note(self, solution: Any, *, accepted: bool = True) -> None:
        if solution.is_feasible():
            self._latest = solution if accepted else self._latest
            if self._best is None or _rank(solution) < _rank(self._best):
                self._best = solution

    def _remember(self, solution: Any) -> None:
        for route in solution.routes():
            # Reading a route's visits is slow, and these nearly always tell routes apart.
            mark = route.distance(), route.vehicle_type(), len(route), route.duration(), *route.delivery()
            if mark not in self._seen:
                self._seen.add(mark)
                if route.is_feasible():
                    self.pool[self.part.day(route)] = cost_of(route)

    def _plan(self, solution: Any) -> Plan | None:
        if solution is None:
            return None
        days = tuple(map(self.part.day, solution.routes()))
        return Plan(self.part.problem.undone(days, self.part.visits), cost_of(solution), days)


def _rank(solution: Any) -> tuple[int, int]:
    return solution.uncollected_prizes(), cost_of(solution)
