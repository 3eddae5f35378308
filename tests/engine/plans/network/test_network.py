import itertools
import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.plans.network import analysis, solving
from engine.plans.network.editing import served_from
from engine.plans.network.greedy import quick_point
from engine.plans.network.inputs import Flow, Network
from engine.plans.network.model import NetworkModel
from engine.plans.registry import PLANNERS
from engine.project.editing import set_cells
from engine.solving.clock import Deadline
from engine.text.messages import CellRef
from tests.support import (
    ENGLISH,
    analysis_of,
    cost_of,
    example,
    inputs_of,
    planned,
    problems_of,
    project_of,
    solve,
    with_cell,
    with_settings,
    with_tables,
)

NETWORK = PLANNERS["network"]
# South alone costs 50 + 40 + 80 + 30 = 200, both 150 + 10 + 20 + 30 = 210, and North alone 100 + 10 + 20 + 150 = 280.
TOWN = project_of(
    settings="key,value\nplans,network",
    depots="name,capacity,fixed_cost\nNorth,60,100\nSouth,60,50",
    customers="name,demand\na,10\nb,20\nc,30",
    lanes="from,to,cost_per_unit,km\nNorth,a,1,5\nNorth,b,1,5\nNorth,c,5,50\nSouth,a,4,40\nSouth,b,4,40\nSouth,c,1,5",
)
SUPPLIED = with_settings(
    with_tables(
        TOWN,
        suppliers="name,capacity,unit_price\nCheap,40,1\nDear,,3",
        customers="name,demand,price\na,10,10\nb,20,10\nc,30,10",
    ).with_rows(
        "lanes",
        [*TOWN.rows("lanes"), *({"from": name, "to": "South", "cost_per_unit": 0.5} for name in ("Cheap", "Dear"))],
    ),
    with_suppliers="yes",
)


def cost(project):
    return cost_of(project, "network")


def table(project, key):
    return NETWORK.report(inputs_of(project, "network"), solve(project, "network").plan, None).tables[key].rows


def test_the_fertilizer_example_is_proved():
    project = example("fertilizer")
    outcome = solve(project, "network")
    assert outcome.status == "optimal"
    assert NETWORK.evaluate(inputs_of(project, "network"), outcome.plan).objective == pytest.approx(
        1_542_054.23, abs=0.01
    )


@pytest.mark.parametrize(
    ("project", "expected"),
    [
        (TOWN, 200),
        (with_cell(TOWN, "depots", "South", "status", "closed"), 280),
        (with_cell(TOWN, "depots", "North", "status", "open"), 210),
        (with_cell(TOWN, "customers", "c", "warehouse", "North"), 280),
        (with_settings(TOWN, max_distance=30), 210),
        (with_settings(TOWN, min_open=2), 210),
        (with_settings(with_cell(TOWN, "depots", "South", "capacity", 50), max_open=1), 280),
        # South takes 25 of c, and North the rest: 150 + 30 + 25 + 25.
        (with_settings(with_cell(TOWN, "depots", "South", "capacity", 25), single_source="no"), 230),
    ],
)
def test_each_rule_on_a_network_worked_by_hand(project, expected):
    assert cost(project) == pytest.approx(expected)


def test_suppliers_feed_the_warehouses_and_prices_give_the_profit():
    assert [(row["supplier"], row["quantity"]) for row in table(SUPPLIED, "purchases")] == [("Cheap", 40), ("Dear", 20)]
    south = table(SUPPLIED, "warehouses")[1]
    assert [south[key] for key in ("purchase", "inbound", "total", "profit")] == [100, 30, 330, 270]


def test_without_lanes_freight_is_a_rate_times_the_distance():
    project = project_of(
        depots="name,fixed_cost\nNorth,7\nOffice,",
        customers="name,demand\na,10",
        distances="from,to,km\nNorth,a,30\nOffice,a,1",
        costs="key,value\ncost_per_unit_km,0.1",
    )
    assert cost(project) == pytest.approx(37)


def test_a_lane_with_no_price_is_refused_rather_than_free():
    project = with_tables(TOWN, lanes="from,to,km\nNorth,a,5")
    assert problems_of(project, "network") == [("lanes.needs_price", CellRef("lanes", 0, "cost_per_unit"))]


def test_reversals_and_the_curve():
    assert [(r.warehouse, r.was_open, r.change, r.proved) for r in analysis_of(TOWN, "network").reversals] == [
        ("South", True, 80, True),
        ("North", False, 10, True),
    ]
    inputs = inputs_of(planned(TOWN, "network"), "network")
    curve = list(analysis.trace(inputs, analysis.axes(inputs)[0], Deadline.after(60)))[-1]
    assert (curve.today, [point[:2] for point in curve.points]) == (1, [(1, 200), (2, 210)])


@pytest.mark.parametrize(
    ("project", "words"),
    [
        (
            with_cell(with_cell(TOWN, "customers", "c", "demand", 75), "depots", "North", "capacity", 70),
            "c needs 75, 5 more",
        ),
        (with_tables(TOWN, depots="name,capacity\nNorth,30\nSouth,20"), "hold 50: 10 short"),
        (with_tables(TOWN, depots="name,capacity\nNorth,35\nSouth,26"), "is 4 short"),
        (with_settings(TOWN, max_distance=4), "a is 5 km from its nearest warehouse, North"),
        (with_settings(TOWN, max_distance=30, max_open=1), "takes 2 warehouses"),
        (
            with_cell(with_cell(TOWN, "customers", "a", "warehouse", "North"), "depots", "North", "status", "closed"),
            "a is pinned to North",
        ),
    ],
)
def test_no_plan_names_the_cause_and_the_first_remedy_mends_it(project, words):
    conflict = solve(project, "network").conflicts[0]
    assert words in ENGLISH.say(conflict.message)
    assert cost(set_cells(project, conflict.remedies[0].changes)) is not None


def test_a_plan_that_breaks_the_rules_says_which():
    inputs = inputs_of(with_cell(TOWN, "depots", "South", "capacity", 20), "network")
    plan = Network((Flow("South", "c", 30), Flow("North", "b", 10), Flow("South", "b", 10)))
    codes = [breach.message.code for breach in NETWORK.evaluate(inputs, plan).breaches]
    assert codes == ["breach.demand", "breach.two_sources", "breach.over_capacity"]


@st.composite
def networks(draw):
    warehouses = draw(
        st.lists(
            st.tuples(st.integers(5, 25), st.integers(0, 40), st.sampled_from(["", "", "", "open", "closed"])),
            min_size=2,
            max_size=3,
        )
    )
    demands = draw(st.lists(st.integers(1, 9), min_size=1, max_size=5))
    rates = {(w, c): draw(st.integers(0, 9)) for w in range(len(warehouses)) for c in range(len(demands))}
    return (
        warehouses,
        demands,
        {pair: rate for pair, rate in rates.items() if rate or pair == (0, 0)},
        draw(st.integers(1, 3)),
    )


def brute_force(warehouses, demands, rates, most):
    best = math.inf
    for chosen in itertools.product(range(len(warehouses)), repeat=len(demands)):
        opened = set(chosen) | {w for w, warehouse in enumerate(warehouses) if warehouse[2] == "open"}
        loads = {w: sum(d for d, own in zip(demands, chosen, strict=True) if own == w) for w in opened}
        fits = all(loads[w] <= warehouses[w][0] and warehouses[w][2] != "closed" for w in opened)
        if fits and len(opened) <= most:
            freight = sum(rates.get((w, c), math.inf) * demands[c] for c, w in enumerate(chosen))
            best = min(best, freight + sum(warehouses[w][1] for w in opened))
    return None if best == math.inf else pytest.approx(best)


@pytest.mark.parametrize("small", [solving.SMALL, 0], ids=["directly", "by reworking"])
@settings(max_examples=40)
@given(case=networks())
def test_tiny_networks_match_brute_force(small, case):
    warehouses, demands, rates, most = case
    project = project_of(
        settings=f"key,value\nmax_open,{most}",
        depots="name,capacity,fixed_cost,status\n"
        + "\n".join(f"w{i},{a},{b},{c}" for i, (a, b, c) in enumerate(warehouses)),
        customers="name,demand\n" + "\n".join(f"c{i},{demand}" for i, demand in enumerate(demands)),
        lanes="from,to,cost_per_unit\n" + "\n".join(f"w{w},c{c},{rate}" for (w, c), rate in rates.items()),
    )
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(solving, "SMALL", small)
        assert cost(project) == (expected := brute_force(*case))
        assert expected is not None or solve(project, "network").conflicts


def test_likely_omissions_are_warned_of():
    project = with_cell(with_cell(TOWN, "depots", "North", "fixed_cost", None), "customers", "b", "demand", None)
    project = project.with_rows("lanes", [*project.rows("lanes"), {"from": "a", "to": "North", "cost_per_unit": 1}])
    assert problems_of(project, "network") == [
        ("blank.left_out", CellRef("customers", 1, "demand")),
        ("blank.free", CellRef("depots", 0, "fixed_cost")),
        ("lanes.backward", CellRef("lanes", 6, "from")),
    ]


def test_the_first_network_needs_no_solver_and_keeps_the_rules():
    inputs = inputs_of(with_settings(example("fertilizer"), max_open=6), "network")
    point = quick_point(model := NetworkModel(inputs))
    evaluation = PLANNERS["network"].evaluate(inputs, model.network(point.values))
    assert not evaluation.breaches and evaluation.objective == pytest.approx(point.objective, abs=0.01)


def test_a_customer_moved_by_hand_takes_its_purchases_along():
    supply = [{"from": s, "to": w, "cost_per_unit": 1.0} for s in ("Cheap", "Dear") for w in ("North", "South")]
    project = with_tables(TOWN, suppliers="name,capacity,unit_price\nCheap,55,1\nDear,50,2")
    project = with_settings(project.with_rows("lanes", [*TOWN.rows("lanes"), *supply]), with_suppliers="yes")
    inputs = inputs_of(planned(project, "network"), "network")
    moved = served_from(inputs, inputs.saved, "b", "North")
    assert set(moved.deliveries) == {("South", "a", 10), ("North", "b", 20), ("South", "c", 30)}
    # South gives up the 5 that were dear and 15 of the cheap, which North can then buy.
    assert set(moved.purchases) == {("Cheap", "South", 40), ("Cheap", "North", 15), ("Dear", "North", 5)}
    assert NETWORK.evaluate(inputs, moved).breaches == ()


def test_one_lane_among_distances_is_warned_of_and_the_customers_without_are_named_at_once():
    project = with_settings(with_tables(TOWN, lanes="from,to,cost_per_unit\nSouth,a,1"), "costs", cost_per_unit_km=1)
    assert ("conflict.only_lanes", CellRef("lanes")) in problems_of(project, "network")
    (conflict,) = solve(project, "network").conflicts
    assert ENGLISH.say(conflict.message).endswith("has a lane to b and c.")


def test_with_no_way_to_price_freight_the_lanes_are_asked_for():
    assert problems_of(TOWN.with_rows("lanes", []), "network")[0] == ("network.needs_freight", CellRef("lanes"))
