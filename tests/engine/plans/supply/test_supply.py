import itertools
import math
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.analysis.forecast import Forecast, month_number
from engine.plans.registry import PLANNERS
from engine.plans.supply.editing import with_override
from engine.plans.supply.evaluation import Ledger
from engine.plans.supply.inputs import Shipment
from engine.project.editing import set_cells
from engine.text.messages import CellRef
from tests.support import (
    ENGLISH,
    analysis_of,
    cost_of,
    example,
    inputs_of,
    problems_of,
    project_of,
    solve,
    with_cell,
    with_settings,
    with_tables,
)

SUPPLY = PLANNERS["supply"]
# A unit costs 2 + 1 + 1 = 4 from Near and 3 + 2 + 1 = 6 from Far, and 1 more to reach the shop.
# Each week: 10 from Near, 2 from Far and 4 transferred, which is 56.
MILL = project_of(
    settings="key,value\nplans,supply\nweeks,2",
    suppliers="name,weekly_capacity,unit_price\nNear,10,2\nFar,20,3",
    depots="name,production_capacity,production_cost,storage_capacity,holding_cost\nMill,30,1,20,0.5\nShop,0,,0,",
    lanes="from,to,truck_load,cost_per_trip,cost_per_unit\nNear,Mill,10,10,\nFar,Mill,10,20,\nMill,Shop,,,1",
    demand="depot,quantity\nMill,8\nShop,4",
)
FORECAST = with_tables(
    MILL,
    demand="depot,quantity\nShop,4",
    history="depot,month,quantity\nMill,2027-01-01,8\nMill,2027-02-01,12\nMill,2027-03-01,16",
)


def cost(project):
    return cost_of(project, "supply")


@pytest.mark.parametrize(
    ("name", "changes", "expected"),
    [
        ("timber", {"weeks": 1}, 230_810.76),
        ("timber", {}, 947_978.83),
        ("timber", {"weeks": 1, "whole_trucks": "yes"}, 240_438.47),
        ("mills-20x26", {}, 28_324_452.44),
    ],
)
def test_the_examples_are_proved_and_their_pieces_whole(name, changes, expected):
    project = with_settings(example(name), **changes)
    outcome = solve(project, "supply")
    evaluation = SUPPLY.evaluate(inputs_of(project, "supply"), outcome.plan)
    assert (outcome.status, evaluation.breaches) == ("optimal", ())
    assert evaluation.objective == pytest.approx(expected, abs=0.011)
    assert all(shipment.quantity.is_integer() for shipment in outcome.plan)


def test_no_worse_plan_than_the_best_known_is_called_the_best():
    """With its probing cuts, CBC "proves" 979,114.56."""
    project = with_settings(example("timber"), whole_trucks="yes")
    outcome = solve(project, "supply", seconds=3)
    assert SUPPLY.evaluate(inputs_of(project, "supply"), outcome.plan).breaches == ()
    assert outcome.bound <= 974_265.42


def test_the_timber_forecasts():
    rows = SUPPLY.report(inputs_of(example("timber"), "supply"), (), None).tables["forecast"].rows
    assert [round(row["forecast"], 2) for row in rows] == [12_804.29, 41_424.29, 127_374.29, 81_694.29]


@pytest.mark.parametrize(
    ("project", "expected"),
    [
        (MILL, 112),
        # One truck from Far, in week 1, with 4 units, 2 of them held: 2 x 40 + 20 + 16 + 1 + 8.
        (with_settings(MILL, whole_trucks="yes"), 125),
        # Near is shut in week 2, so 10 more come from Far.
        (with_tables(MILL, week_changes="place,from_week,capacity\nNear,2,0"), 132),
        # Far's price rises, so its 2 units are bought a week early.
        (with_tables(MILL, week_changes="place,from_week,to_week,price\nFar,2,2,9"), 113),
        (with_tables(MILL, saved_shipments="week,from,to,quantity,firm\n1,Near,Mill,0,yes"), 132),
        (with_tables(MILL, saved_shipments="week,from,to,quantity,firm\n1,Near,Mill,0,no"), 112),
        # Demand of 8.2 becomes 9, so one more a week comes from Far.
        (with_settings(with_tables(MILL, demand="depot,quantity\nMill,8.2\nShop,4"), pieces="yes"), 124),
        # April's 20 is 5 a week.
        (FORECAST, 80),
        (with_override(FORECAST, "mill", month_number(date(2027, 4, 1)), 32), 112),
    ],
)
def test_each_rule_on_weeks_worked_by_hand(project, expected):
    assert cost(project) == pytest.approx(expected)


def test_a_per_unit_plan_is_shown_what_whole_trucks_would_bill():
    ledger = Ledger(inputs_of(MILL, "supply"), solve(MILL, "supply").plan)
    assert ledger.costs[1] == {"purchase": 26, "inbound": 14, "production": 12, "transfer": 4, "holding": 0}
    assert ledger.billed == 112 + 2 * 16


def test_more_of_the_cheap_supplier_is_worth_the_difference_until_it_covers_the_demand():
    assert {w.name: (round(w.price, 6), w.up_to) for w in analysis_of(MILL, "supply") if w.price < -1e-9} == {
        "Near": (-4, pytest.approx(2))
    }


def test_a_shortage_is_named_with_its_week_and_amount_and_the_remedy_mends_it():
    project = with_tables(MILL, demand="depot,week,quantity\nMill,,8\nMill,2,60")
    project = with_cell(project, "suppliers", "Far", "weekly_capacity", 50)
    (conflict,) = solve(project, "supply").conflicts
    assert ENGLISH.say(conflict.message).startswith("By the end of week 2, Mill is 10 short in all.")
    assert ENGLISH.say(conflict.remedies[0].message) == "Give Mill 10 more capacity a week."
    assert cost(set_cells(project, conflict.remedies[0].changes)) is not None


def test_a_firm_shipment_beyond_a_capacity_is_the_cause():
    project = with_tables(MILL, saved_shipments="week,from,to,quantity,firm\n2,Near,Mill,13,yes")
    (conflict,) = solve(project, "supply").conflicts
    assert "Near sells 3 more than it can in week 2." in ENGLISH.say(conflict.message)
    assert cost(set_cells(project, conflict.remedies[0].changes)) == pytest.approx(112)


def test_shipments_that_leave_a_depot_short_are_marked():
    plan = (Shipment(1, "Near", "Mill", 10), Shipment(1, "Mill", "Shop", 4))
    first = SUPPLY.evaluate(inputs_of(with_settings(MILL, weeks=1), "supply"), plan).breaches
    assert [ENGLISH.say(breach.message) for breach in first] == ["By the end of week 1, Mill is 2 short in all."]


def test_the_forecast_spans_missing_months_and_knows_its_error():
    assert Forecast({1: 10, 2: 12, 5: 18}).at(6) == pytest.approx(20)
    assert Forecast({1: 9, 2: 6, 3: 3}).at(9) == 0
    # From 1, 2, 3 the line says 4 and the average 2, and 7 came.
    assert Forecast({1: 1, 2: 2, 3: 3, 4: 7}).errors() == pytest.approx((3, 5))


def test_too_little_history_says_so_and_uses_the_average():
    project = with_tables(FORECAST, history="depot,month,quantity\nMill,2027-01-01,8\nMill,2027-02-01,24")
    assert problems_of(project, "supply") == [("supply.little_history", CellRef("history"))]
    assert inputs_of(project, "supply").sites["Mill"].demand == [4, 4]


def brute_force(offers, demands, storage, holding, by_truck):
    """Tries every whole purchase, keeping the cheapest way to each closing stock."""
    cheapest = {0: 0}
    for demand in demands:
        following = {}
        for bought in itertools.product(*(range(offer[0] + 1) for offer in offers)):
            paid = sum(
                q * price + trip * (math.ceil(q / load) if by_truck else q / load)
                for q, (_, price, load, trip) in zip(bought, offers, strict=True)
            )
            for stock, before in cheapest.items():
                if 0 <= (left := stock + sum(bought) - demand) <= storage:
                    following[left] = min(following.get(left, math.inf), before + paid + left * holding)
        cheapest = following
    return pytest.approx(min(cheapest.values())) if cheapest else None


@settings(max_examples=60)
@given(
    st.lists(
        st.tuples(st.integers(1, 9), st.integers(0, 4), st.integers(2, 5), st.integers(1, 12)), min_size=1, max_size=3
    ),
    st.lists(st.integers(1, 9), min_size=1, max_size=4),
    st.integers(0, 6),
    st.integers(0, 2),
    st.booleans(),
)
def test_one_depot_matches_brute_force(offers, demands, storage, holding, by_truck):
    project = project_of(
        settings=f"key,value\nweeks,{len(demands)}\nwhole_trucks,{'yes' if by_truck else 'no'}",
        suppliers="name,weekly_capacity,unit_price\n" + "\n".join(f"s{i},{o[0]},{o[1]}" for i, o in enumerate(offers)),
        depots=f"name,storage_capacity,holding_cost\nd,{storage},{holding}",
        lanes="from,to,truck_load,cost_per_trip\n" + "\n".join(f"s{i},d,{o[2]},{o[3]}" for i, o in enumerate(offers)),
        demand="depot,week,quantity\n" + "\n".join(f"d,{week},{q}" for week, q in enumerate(demands, 1)),
    )
    assert cost(project) == (expected := brute_force(offers, demands, storage, holding, by_truck))
    assert expected is not None or solve(project, "supply").conflicts


def test_likely_omissions_are_warned_of():
    project = with_cell(
        with_tables(MILL, demand="depot,week,quantity\nMill,1,8\nMill,5,8"), "suppliers", "Far", "unit_price", None
    )
    assert [code for code, _ in problems_of(project, "supply")] == [
        "supply.missing_weeks",
        "blank.free",
        "supply.later_demand",
    ]


def test_when_two_limits_bind_the_remedy_raises_both():
    project = with_tables(MILL, demand="depot,quantity\nMill,50")
    (remedy,) = solve(project, "supply").conflicts[0].remedies
    assert "Mill 20" in ENGLISH.say(remedy.message) and cost(set_cells(project, remedy.changes)) is not None
