"""The plain model of each plan, as a textbook would write it: every truck by name, and no tie-breaks."""

import math
from collections import defaultdict

from engine.plans.dispatch.evaluation import load_fault, unsuitability
from engine.plans.dispatch.inputs import Load
from engine.plans.trips.period import monday_of
from engine.solving.program import Program, ones


def trips(inputs):
    """x[truck, circuit, day] is 1 if that trip sets out."""
    program, busy, counted, cost = Program(), defaultdict(list), defaultdict(list), {}
    for truck in inputs.trucks.values():
        for code, circuit in inputs.circuits.items():
            for number, day in enumerate(inputs.period.days):
                if inputs.could_start(truck, circuit.kind, day):
                    cost[x := program.variable(high=1)] = inputs.costs[code]
                    counted[code].append(x)
                    counted[code, monday_of(day)].append(x)
                    for offset in range(circuit.days):
                        busy[truck.name, number + offset].append(x)
    for variables in busy.values():
        program.at_most("one trip at a time", ones(variables), 1)
    for limit in inputs.limits:
        weekly = limit.rule == "weekly_min"
        for keys in (
            [[(limit.subject, monday)] for monday in inputs.due_weeks(limit.subject)] if weekly else [limit.circuits]
        ):
            require = program.at_most if limit.is_maximum else program.at_least
            require(limit.rule, ones(x for key in keys for x in counted[key]), limit.value)
    program.objective = cost
    return program


def dispatch(inputs):
    """x[order, truck, slot] is 1 if that load starts. The benefit is negated."""
    program, cost, busy, at_bay, carries = Program(), {}, defaultdict(list), defaultdict(list), {}
    for key, job in inputs.jobs.items():
        starts = []
        for name, truck in inputs.trucks.items():
            own = []
            for slot in (
                ()
                if unsuitability(inputs, truck, job)
                else range(inputs.slot(inputs.deadline(job) - job.to_arrive) + 1)
            ):
                if not load_fault(inputs, Load(key, name, start := inputs.minute(slot))):
                    own.append(x := program.variable(high=1))
                    cost[x] = -job.benefit
                    for moment in inputs.slots(start, job.round_trip):
                        busy[name, moment].append(x)
                    for place in inputs.places_held(job, start):
                        at_bay[place].append(x)
            if own and job.tank:
                products = carries.setdefault(name, {})
                if job.tank not in products:
                    products[job.tank] = program.variable(high=1)
                program.at_most("the tanker's product", {**ones(own), products[job.tank]: -1}, 0)
            starts += own
        program.at_most("served once", ones(starts), 1)
    for variables in (*busy.values(), *(products.values() for products in carries.values())):
        program.at_most("one at a time", ones(variables), 1)
    fetched = [place for job in inputs.pickups for place in inputs.places_held(job, job.pickup_time)]
    for place, variables in at_bay.items():
        program.at_most("places", ones(variables), max(0, inputs.bays[place[0]].places - fetched.count(place)))
    program.objective = cost
    return program


def network(inputs):
    """Capacitated facility location in its strong form, with x <= y for each pair."""
    program, shares, sent = Program(), defaultdict(list), defaultdict(dict)
    opened = {name: program.variable(high=1) for name in inputs.warehouses}
    cost = {opened[name]: warehouse.fixed_cost for name, warehouse in inputs.warehouses.items()}
    for (name, customer), lane in inputs.outbound.items():
        shares[customer].append(x := program.variable(high=1, integer=inputs.single_source))
        sent[name][x] = demand = inputs.customers[customer].demand
        cost[x] = lane.per_unit * demand
        program.at_most("open", {x: 1, opened[name]: -1}, 0)
    for variables in shares.values():
        program.equal("demand", ones(variables), 1)
    for name, warehouse in inputs.warehouses.items():
        program.at_most("capacity", {**sent[name], opened[name]: -warehouse.capacity}, 0)
    program.objective = cost
    return program


def supply(inputs):
    """Flows by week with stock balances, and a whole number of trucks on each lane if they are paid so."""
    program, cost, stock = Program(), {}, {}
    for week in inputs.weeks:
        moves, bought = defaultdict(dict), defaultdict(list)
        for (origin, destination), lane in inputs.lanes.items():
            cost[q := program.variable(integer=False)] = lane.per_unit
            moves[destination][q], moves[origin][q] = 1, -1
            if origin in inputs.suppliers:
                cost[q] += (
                    inputs.suppliers[origin].price[week - 1] + inputs.sites[destination].production_cost[week - 1]
                )
                bought[origin].append(q)
                bought[destination].append(q)
            if inputs.whole_trucks and lane.by_truck:
                cost[q] -= lane.freight
                cost[trucks := program.variable()] = lane.cost_per_trip
                program.at_most("trucks", {q: 1, trucks: -lane.truck_load}, 0)
        for name, variables in bought.items():
            if (capacity := (inputs.suppliers.get(name) or inputs.sites[name]).capacity[week - 1]) < math.inf:
                program.at_most("capacity", ones(variables), capacity)
        for name, site in inputs.sites.items():
            opening, stock[name] = (
                stock.get(name),
                program.variable(site.safety_stock, site.storage[week - 1], integer=False),
            )
            cost[stock[name]] = site.holding_cost
            terms = {**moves[name], stock[name]: -1} | ({} if opening is None else {opening: 1})
            program.equal("stock", terms, site.demand[week - 1] - site.initial_stock * (week == 1))
    program.objective = cost
    return program


MODELS = {"trips": trips, "dispatch": dispatch, "network": network, "supply": supply}
