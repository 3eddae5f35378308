"""The planner, the evaluation and the best places against every plan of tiny random days."""

import random
from dataclasses import replace

import pytest

from engine.plans.routes.editing import Openings, Spot, placed, without
from engine.plans.routes.evaluation import evaluate
from engine.plans.routes.inputs import Tour, by_truck
from engine.plans.routes.reasons import explain_unserved
from tests.engine.plans.routes.oracle import Oracle, tiny_day
from tests.support import ENGLISH, SPANISH, inputs_of, solve


def random_routes(oracle, rng):
    owners = {key: rng.choice([None, *oracle.trucks]) for key in oracle.orders}
    days = {truck: rng.choice(list(oracle.days([k for k in owners if owners[k] == truck]))) for truck in oracle.trucks}
    return tuple(Tour(truck, trip) for truck, trips in days.items() for trip in trips)


def sound_routes(oracle, rng):
    return max((r for r in (random_routes(oracle, rng) for _ in range(60)) if oracle.merit(r)), key=len, default=())


@pytest.mark.parametrize("seed", range(50))
def test_most_orders_then_least_cost(seed):
    project = tiny_day(seed)
    oracle = Oracle(project)
    assert oracle.merit(solve(project, "routes").plan) == pytest.approx(oracle.best())


@pytest.mark.parametrize("seed", range(100, 130))
def test_pinned_trips_and_stops_stay_and_the_rest_is_best(seed):
    project, rng = tiny_day(seed), random.Random(seed)
    oracle = Oracle(project)
    saved = tuple(
        t._replace(pinned=True) if i == 0 else t._replace(held=frozenset(t.stops[:1]))
        for i, t in enumerate(sound_routes(oracle, rng)[:2])
    )

    def keeps(truck, trips):
        return all(
            t.stops in trips if t.pinned else any(t.held <= set(trip) for trip in trips)
            for t in saved
            if t.truck == truck
        )

    plan = solve(project, "routes", replace(inputs_of(project, "routes"), saved=saved)).plan
    assert all(keeps(truck, [tour.stops for tour in plan if tour.truck == truck]) for truck in oracle.trucks)
    assert [tour.stops for tour in plan if tour.pinned] == [tour.stops for tour in saved[:1]]
    assert oracle.merit(plan) == pytest.approx(oracle.best(keeps))


@pytest.mark.parametrize("seed", range(30))
def test_evaluation_judges_any_routes_as_the_rules_do(seed):
    project, rng = tiny_day(seed), random.Random(seed)
    oracle, inputs = Oracle(project), inputs_of(project, "routes")
    for routes in (random_routes(oracle, rng) for _ in range(40)):
        evaluation, merit = evaluate(inputs, routes), oracle.merit(routes)
        assert bool(evaluation.breaches) == (merit is None)
        assert merit is None or evaluation.objective == pytest.approx(merit[1])
        assert all(ENGLISH.say(breach.message) != SPANISH.say(breach.message) for breach in evaluation.breaches)


@pytest.mark.parametrize("seed", range(50))
def test_the_places_offered_are_all_that_fit_and_reasons_are_true(seed):
    project = tiny_day(seed)
    oracle, inputs = Oracle(project), inputs_of(project, "routes")
    sound = sound_routes(oracle, random.Random(seed))
    for key, drop in inputs.drops.items():
        routes = without(sound, [key])
        days = {truck: by_truck(routes).get(truck, []) for truck in oracle.trucks}
        spots = [Spot(t, trip, None) for t, tours in days.items() for trip in range(len(tours) + 1)]
        spots += [
            Spot(t, trip, i)
            for t, tours in days.items()
            for trip, tour in enumerate(tours)
            for i in range(len(tour.stops) + 1)
        ]
        merits = {spot: oracle.merit(placed(routes, key, spot, held=False)) for spot in spots}
        extras = {spot: merit[1] - oracle.merit(routes)[1] for spot, merit in merits.items() if merit}
        assert {offer.spot: offer.extra_cost for offer in Openings(inputs, routes).offers(drop)} == pytest.approx(
            extras
        )
        (why,) = (found for found in explain_unserved(inputs, routes) if found.drop is drop)
        assert (why.cause == "fits") == bool(extras)
        assert (why.cause in ("unsuitable", "out_of_reach")) == all(
            oracle.day_cost(t, ((key,),)) is None for t in oracle.trucks
        )
        assert ENGLISH.say(why.reason) != SPANISH.say(why.reason) and ENGLISH.say(why.remedy) != SPANISH.say(why.remedy)
