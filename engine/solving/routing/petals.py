"""The petal method: among the truck-days met so far, the cheapest set that does each task once."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from itertools import islice, permutations

from engine.solving.cbc import Cbc, Point
from engine.solving.clock import Deadline
from engine.solving.program import Program, ones
from engine.solving.routing.annealing import Plan
from engine.solving.routing.jolts import trips_of
from engine.solving.routing.problem import RELOAD, Day, Part, Problem, cost_of

# The pool has to be small and good: the newest are priced, and the best priced are chosen among.
MOST_PRICED, MOST_CHOSEN_AMONG = 9000, 1000
MOST_NODES = 150
MOST_VARIED = 400
# With the relaxation further below the plan than this share, the few nodes allowed find nothing.
WIDEST_GAP, FEW_DAYS = 0.02, 150
# Costs are brought down to this size, where the solver's tolerances work.
COST_SIZE = 1e6


def recombine(problem: Problem, pool: Mapping[Day, int], plan: Plan, deadline: Deadline) -> Plan | None:
    """A cheaper plan that does the same tasks, or None. `pool` holds the plan's own days, and the newest last."""
    tasks = {day: _tasks(problem, day) for day in (*plan.days, *list(pool)[-3 * MOST_PRICED :][::-1])}
    wanted = frozenset().union(*(tasks[day] for day in plan.days))
    cheapest: dict[tuple[int, frozenset[int]], Day] = {}
    for day, done in tasks.items():
        other = cheapest.get((day.fleet, done))
        if done <= wanted and (pool[day] < pool[other] if other else len(cheapest) < MOST_PRICED):
            cheapest[day.fleet, done] = day
    days, own = list(cheapest.values()), len(plan.days)
    prices = {day: pool[day] * COST_SIZE / max(plan.cost, 1) for day in days}
    relaxation = Cbc(_partition(problem, days, tasks, prices))
    if len(days) == own or (relaxed := relaxation.relax()) is None or deadline.passed:
        return None
    if relaxed.objective < COST_SIZE * (1 - WIDEST_GAP) and len(days) > FEW_DAYS:
        return None
    # A day whose reduced cost exceeds the gap cannot be part of a cheaper plan.
    extras = sorted((relaxation.reduced_cost(index), index) for index in range(own, len(days)))
    days = days[:own] + [
        days[index] for reduced, index in extras[:MOST_CHOSEN_AMONG] if reduced < COST_SIZE - relaxed.objective
    ]
    if len(days) == own:
        return None
    start = Point([float(index < own) for index in range(len(days))], COST_SIZE)
    chooser = Cbc(_partition(problem, days, tasks, prices), integer=True)
    chooser.strip_down()
    point, _ = chooser.branch(deadline.left, 0, 1e-7, start, lean=True, most_nodes=MOST_NODES)
    chosen = tuple(day for day, taken in zip(days, point.values, strict=True) if taken > 0.5) if point else plan.days
    cost = sum(pool[day] for day in chosen)
    return Plan(plan.undone, cost, chosen) if cost < plan.cost else None


def variations(whole: Part, plan: Plan, pool: dict[Day, int]) -> dict[Day, int]:
    """Days that local search seldom reaches: the plan's trips paired anew, and good days on another kind of truck."""
    fleets = whole.problem.fleets
    trips = [trip for day in plan.days for trip in trips_of(day)]
    shapes = [day.visits for day in plan.days] + trips
    if any(fleet.most_reloads for fleet in fleets):
        shapes += [(*first, RELOAD, *second) for first, second in islice(permutations(trips, 2), MOST_VARIED // 2)]
    shapes += [day.visits for day in reversed(pool)][:MOST_VARIED] if len(fleets) > 1 else []
    own = {day: cost_of(whole.route(day)) for day in plan.days}
    days = (
        Day(number, shape)
        for shape in dict.fromkeys(shapes)
        for number, f in enumerate(fleets)
        if shape.count(RELOAD) <= f.most_reloads
    )
    routes = ((day, whole.route(day)) for day in islice(days, 5 * MOST_VARIED) if day not in pool)
    return {day: cost_of(route) for day, route in routes if route.is_feasible()} | own


def _tasks(problem: Problem, day: Day) -> frozenset[int]:
    return frozenset(problem.visits[visit].task for visit in day.visits if visit != RELOAD)


def _partition(
    problem: Problem, days: Sequence[Day], tasks: Mapping[Day, frozenset[int]], prices: Mapping[Day, float]
) -> Program:
    program, doing, driving = Program(), defaultdict(list), defaultdict(list)
    program.objective = {program.variable(high=1): prices[day] for day in days}
    for variable, day in enumerate(days):
        driving[day.fleet].append(variable)
        for task in tasks[day]:
            doing[task].append(variable)
    for variables in doing.values():
        program.equal("each task is done once", ones(variables), 1)
    for fleet, variables in driving.items():
        program.at_most("no more days than trucks", ones(variables), problem.fleets[fleet].trucks)
    return program
