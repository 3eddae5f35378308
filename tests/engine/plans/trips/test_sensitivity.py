"""Each figure of the analysis, proved by solving again."""

from collections import Counter
from functools import cache

import pytest

from engine.plans.trips.advice import advise
from engine.plans.trips.curves import Axis, trace
from engine.project.editing import delete_rows, set_cells
from engine.solving.clock import Deadline
from tests.engine.plans.trips.oracle import Oracle, tiny_project
from tests.support import (
    ENGLISH,
    analysis_of,
    cost_of,
    example,
    inputs_of,
    project_of,
    solve,
    with_cell,
    with_settings,
    with_tables,
)

TANKERS = example("tankers")
NO_PLAN = None
TANKER_LIMITS = {
    ("depot_max", "Leales"): (-15_964.98, NO_PLAN),
    ("depot_max", "Ledesma"): (0, NO_PLAN),
    ("depot_max", "Tabacal"): (0, NO_PLAN),
    ("customer_min", "Campana"): (NO_PLAN, -84_992.97),
    ("customer_min", "Dock Sud"): (0, 0),
    ("circuit_min", "C11"): (NO_PLAN, 0),
    ("circuit_min", "C12"): (NO_PLAN, -82_204.22),
    ("circuit_min", "C21"): (0, 0),
    ("circuit_min", "C22"): (NO_PLAN, -83_652.27),
    ("circuit_min", "C31"): (NO_PLAN, 0),
    ("circuit_min", "C32"): (NO_PLAN, -89_266.85),
    ("fleet", ""): (0, 0),
}


def cents(value):
    return None if value is None else pytest.approx(value, abs=0.006)


@cache
def solvable_projects():
    candidates = (tiny_project(seed, trucks=3, days=(7, 10)) for seed in range(60))
    return [project for project in candidates if solve(project).plan][:14]


@pytest.fixture(params=["tankers", *range(14)])
def project(request):
    if request.param != "tankers":
        return solvable_projects()[request.param]
    project = TANKERS
    for code, cost in inputs_of(TANKERS).costs.items():  # the oracle knows only agreed costs
        project = with_cell(project, "circuits", code, "cost", cost)
    return project


def test_the_published_tanker_figures():
    analysis = analysis_of(TANKERS)
    limits = {(e.rule, e.subject): e for e in analysis.limits if e.rule != "weekly_min"}
    found = {key: (effect.one_more, effect.one_less) for key, effect in limits.items()}
    assert found == {key: tuple(map(cents, pair)) for key, pair in TANKER_LIMITS.items()}
    assert limits["depot_max", "Leales"].rate == (cents(-15_964.98), 10, 15)
    # A degenerate basis prices this minimum at 5,709.58, which no change can realise.
    assert limits["circuit_min", "C31"].rate.price == cents(0)
    assert {(circuit.cost_from, circuit.cost_to) for circuit in analysis.circuits} == {(None, None)}


def test_advice_is_ranked_by_money():
    advice = [ENGLISH.say(sentence) for sentence in advise(inputs_of(TANKERS), analysis_of(TANKERS))]
    amounts = ["89,266.85", "84,992.97", "83,652.27", "82,204.22", "15,964.98"]
    assert all(amount in sentence for amount, sentence in zip(amounts, advice[:5], strict=True))
    assert advice[4].startswith("One more trip from Leales would save 15,964.98. Taking that limit to 15")


def test_one_more_and_one_less_are_what_planning_again_gives(project):
    base = cost_of(project)
    for effect in analysis_of(project).limits:
        for step, stated in ((1, effect.one_more), (-1, effect.one_less)):
            if effect.rule != "fleet" and effect.limit + step >= 0:
                again = cost_of(set_cells(project, [(effect.cell, effect.limit + step)]))
                assert stated == cents(None if again is None else again - base), effect


def test_a_truck_more_or_less_is_what_planning_again_gives(project):
    base, names = cost_of(project), [truck["name"] for truck in project.rows("fleet")]
    for effect in (effect for effect in analysis_of(project).limits if effect.rule == "fleet" and effect.subject):
        more, less = project, project
        for table, key in (("fleet", "name"), ("absences", "truck"), ("permit_expiry", "truck")):
            own = [i for i, row in enumerate(project.rows(table)) if row.get(key) == effect.subject]
            more = more.with_rows(table, [*more.rows(table), *({**more.rows(table)[i], key: "Copy"} for i in own)])
            less = delete_rows(less, table, own)
        assert effect.subject in names
        for changed, stated in ((more, effect.one_more), (less, effect.one_less)):
            again = cost_of(changed)
            assert stated == cents(None if again is None else again - base)


def test_shadow_prices_hold_over_their_range_and_no_further(project):
    oracle = Oracle(project)
    base = oracle.relaxed_cost()
    for effect in (effect for effect in analysis_of(project).limits if effect.rule != "fleet"):
        price, low, high = effect.rate

        def error(value, effect=effect, price=price):
            cost = oracle.relaxed_cost(moved=(effect.rule, effect.subject, value))
            return float("inf") if cost is None else abs(cost - base - price * (value - effect.limit))

        assert low <= effect.limit <= (effect.limit if high is None else high)
        tolerance = 1e-3 + 1e-5 * abs(price)
        assert error(low) < tolerance or error(low + 1e-5) < tolerance, effect
        assert error(effect.limit + 50 if high is None else max(low, high - 1e-5)) < tolerance, effect
        assert low == 0 or error(low - 0.05) > 1e-3, effect
        assert high is None or error(high + 0.05) > 1e-3, effect


def test_the_mix_stays_best_exactly_within_each_cost_range(project):
    mix = Counter(trip.circuit for trip in solve(project).plan)

    def stays_best(code, cost):
        changed = with_cell(project, "circuits", code, "cost", cost)
        ours = sum(inputs_of(changed).costs[other] * trips for other, trips in mix.items())
        return ours < cost_of(changed) + 1e-4

    for effect in analysis_of(project).circuits:
        assert stays_best(effect.code, effect.cost_from or 0.0)
        assert stays_best(effect.code, 1e6 if effect.cost_to is None else effect.cost_to)
        assert not effect.cost_from or not stays_best(effect.code, effect.cost_from - 0.01)
        assert effect.cost_to is None or not stays_best(effect.code, effect.cost_to + 0.01)


def test_reduced_cost_is_the_rate_of_forcing_trips_onto_a_circuit(project):
    oracle = Oracle(project)
    base = oracle.relaxed_cost()
    for effect in analysis_of(project).circuits:
        forced = oracle.relaxed_cost(forced=(effect.code, 0.01))
        assert effect.reduced_cost == (None if forced is None else pytest.approx((forced - base) / 0.01, abs=0.01))


def curve_of(project, *axis):
    return list(trace(inputs_of(project), Axis(*axis), Deadline.after(60)))[-1]


def test_the_curve_of_a_limit():
    points = {point.value: point for point in curve_of(TANKERS, "depot_max", "Leales").points}
    assert points[9].cost is None
    assert points[15].cost == points[18].cost == cents(3_210_883.53)
    assert [value for value, point in points.items() if point.change] == [11, 12, 13, 14, 15]
    assert ENGLISH.say(points[11].change) == "C11 +1 and C21 -1"


def test_plans_cease_below_ten_tankers():
    points = curve_of(TANKERS, "fleet").points
    assert min(point.value for point in points if point.cost) == 10


def test_the_fuel_curve_bends_exactly_where_the_mix_changes():
    # Near costs 100 x price + 3,000 and Far 300 x price: they cross at a price of 15.
    project = with_tables(
        TANKERS,
        costs="key,value\nfuel_price,10\nkm_per_fuel_unit,1",
        customers="name,min_trips\nCampana,2",
        circuits="code,depot,customer,km,tolls,days\nNear,Leales,Campana,100,3000,1\nFar,Ledesma,Campana,300,0,1",
    )
    (bend,) = [point for point in curve_of(project, "fuel_price").points if point.change]
    assert (bend.value, bend.cost) == (pytest.approx(15), pytest.approx(9000))
    assert cost_of(with_settings(project, "costs", fuel_price=15)) == 9000


def test_the_range_of_a_fleet_with_room_to_spare_has_no_end():
    project = project_of(
        settings="key,value\nstart_date,2027-01-01\nend_date,2027-01-31",
        fleet="name\nT1\nT2",
        depots="name\nD",
        customers="name,min_trips\nA,3",
        circuits="code,depot,customer,days,cost\nC,D,A,2,65",
    )
    (fleet,) = [effect for effect in analysis_of(project).limits if effect.rule == "fleet"]
    assert (fleet.rate.price, fleet.rate.high) == (0, None) and fleet.rate.low < 1
