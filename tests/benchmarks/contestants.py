"""One contestant on one case, in a process of its own. It prints a line of JSON for each plan and one at its end.

The clock starts with the data read and the solver's library loaded, as when the window's button is pressed.
"""

import importlib
import json
import math
import pickle
import resource
import sys
import time
from pathlib import Path

from engine.plans.registry import PLANNERS
from engine.plans.running import get_ready, in_child, plan_and_analyse
from engine.plans.shape import Outcome

# Plain PyVRP works in whole numbers: seconds, grams or the like, metres, and millionths of money.
SECONDS, THOUSAND, MONEY = 60, 1000, 10**6
LOADING_SECONDS = 1.5
ROUNDINGS = {"cvrp": ("round", 1), "mixed-fleet": ("exact", 100_000)}


def rumbo(kind, inputs, file, seconds, seed, tell):
    planner, outcome, plans = PLANNERS[kind], None, []
    for event in in_child(plan_and_analyse, planner, inputs, seed, False, seconds=seconds).events():
        if isinstance(event, Outcome) and event.plan is not None:
            plans.append((time.perf_counter(), (outcome := event).plan))
    ended = time.perf_counter()
    # Priced afterwards, so as not to take a core from the search.
    for moment, plan in plans:
        if kind != "routes" or sum(len(tour.stops) for tour in plan) == len(inputs.drops):
            tell(moment, value=planner.evaluate(inputs, plan).objective)
    tell(ended, proved=bool(outcome and outcome.status == "optimal"))


def highs(kind, inputs, file, seconds, seed, tell):
    started = time.perf_counter()
    import highspy
    import numpy as np

    from tests.benchmarks.textbook import MODELS

    program, solver, sign = MODELS[kind](inputs), highspy.Highs(), -1 if PLANNERS[kind].maximises else 1
    solver.silent()
    count, rules = len(program.bounds), program.rules
    solver.addVars(count, *np.array(program.bounds, float).T)
    solver.changeColsCost(count, np.arange(count), np.array([program.objective.get(v, 0.0) for v in range(count)]))
    solver.changeColsIntegrality(
        len(program.integers), np.array(program.integers, int), np.ones(len(program.integers), np.uint8)
    )
    columns = np.fromiter((v for rule in rules for v in rule.terms), np.int32)
    solver.addRows(
        len(rules),
        np.array([-math.inf if rule.sense == "<" else rule.limit for rule in rules], float),
        np.array([math.inf if rule.sense == ">" else rule.limit for rule in rules], float),
        len(columns),
        np.cumsum([0, *(len(rule.terms) for rule in rules[:-1])]),
        columns,
        np.fromiter((c for rule in rules for c in rule.terms.values()), float),
    )
    left = max(seconds - (time.perf_counter() - started), 0.01)
    for option, value in (("time_limit", left), ("mip_rel_gap", 1e-6), ("random_seed", seed)):
        solver.setOptionValue(option, value)
    solver.cbMipImprovingSolution.subscribe(
        lambda e: tell(time.perf_counter(), value=sign * e.data_out.objective_function_value)
    )
    solver.run()
    if proved := solver.getModelStatus() == highspy.HighsModelStatus.kOptimal:
        tell(time.perf_counter(), value=sign * solver.getObjectiveValue())
    tell(time.perf_counter(), proved=proved)


def pyvrp(kind, inputs, file, seconds, seed, tell):
    started = time.perf_counter()
    import pyvrp

    rounding, scale = ROUNDINGS.get(file.parent.name if file else "", (None, MONEY))
    data, best = pyvrp.read(file, rounding) if rounding else _routing_data(inputs), math.inf

    def stop(cost):
        nonlocal best
        if cost < min(best, 2**62):
            tell(time.perf_counter(), value=(best := cost) / scale)
        return time.perf_counter() - started > seconds

    pyvrp.solve(data, stop, seed, collect_stats=False)
    tell(time.perf_counter(), proved=False)


def _routing_data(inputs):
    """A profile for each kind of truck, with its own speed, and prohibitive legs to where it may not go."""
    import pyvrp

    model, hourly = pyvrp.Model(), inputs.crew_per_hour + inputs.maintenance_per_hour
    places = [model.add_location(*point) for point in inputs.points]
    kinds = {}
    for truck in inputs.trucks.values():
        kinds.setdefault(truck.likeness, []).append(truck)
    first = next(iter(inputs.trucks.values()))
    depot = model.add_depot(places[first.place])
    reload = model.add_depot(places[first.place], service_duration=round(SECONDS * first.reload_minutes))
    for drop in inputs.drops.values():
        opens, closes = (round(SECONDS * min(minute, 10**5)) for minute in drop.customer.windows[0])
        load, lasts = round(THOUSAND * drop.quantity), round(SECONDS * drop.minutes)
        model.add_client(
            places[drop.customer.place], delivery=load, service_duration=lasts, tw_early=opens, tw_late=closes
        )
    for trucks in kinds.values():
        truck, profile = trucks[0], model.add_profile()
        barred = {drop.customer.place for drop in inputs.drops.values() if inputs.unsuitability(truck, drop)}
        for a, origin in enumerate(places):
            for b, destination in enumerate(places):
                km, minutes = (1000, 10**4) if b in barred and a != b else inputs.leg(truck, a, b)
                model.add_edge(origin, destination, round(THOUSAND * km), round(SECONDS * minutes), profile)
        model.add_vehicle_type(
            len(trucks),
            capacity=round(THOUSAND * truck.capacity),
            start_depot=depot,
            end_depot=depot,
            fixed_cost=round(MONEY * truck.fixed_cost),
            tw_early=round(SECONDS * truck.shift_start),
            tw_late=round(SECONDS * truck.shift_end),
            unit_distance_cost=round(MONEY * truck.cost_per_km / THOUSAND),
            unit_duration_cost=round(MONEY * hourly / 60 / SECONDS),
            profile=profile,
            reload_depots=[reload] * (truck.max_trips > 1),
        )
    return model.data()


def main(name, pickled, seconds, seed):
    kind, inputs, file = pickle.loads(Path(pickled).read_bytes())
    if name == "rumbo":
        get_ready([kind])
        time.sleep(LOADING_SECONDS)
    else:
        importlib.import_module({"highs": "highspy"}.get(name, name))
    started = time.perf_counter()

    def tell(moment, **news):
        print(json.dumps({"seconds": moment - started, **news}), flush=True)

    {"rumbo": rumbo, "highs": highs, "pyvrp": pyvrp}[name](kind, inputs, file, float(seconds), int(seed), tell)
    # Not RUSAGE_SELF, which starts at the size of the process that launched this one.
    own = next(
        int(line.split()[1]) for line in Path("/proc/self/status").read_text().splitlines() if line.startswith("VmHWM")
    )
    print(json.dumps({"megabytes": max(own, resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss) / 1024}))


if __name__ == "__main__":
    main(*sys.argv[1:])
