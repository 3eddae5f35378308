import math
import random
from collections import Counter
from dataclasses import replace

import pytest

from engine.analysis.rates import crew_per_hour, maintenance_per_hour
from engine.exchange.files import load, store
from engine.plans.registry import PLANNERS, plans_in_use
from engine.plans.routes.evaluation import driven_days, evaluate, orders_served
from engine.plans.routes.inputs import Tour
from engine.plans.routes.translation import Translation
from engine.plans.routes.zones import zone_numbers, zoned
from engine.project.editing import set_cells
from engine.project.references import rename
from engine.solving.clock import Deadline
from engine.solving.routing.annealing import Plan
from engine.solving.routing.districts import cut
from engine.solving.routing.petals import recombine
from engine.solving.routing.problem import Day
from engine.text.messages import CellRef, Refusal
from tests.support import (
    ENGLISH,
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

# Three customers along one road east of the depot, and one to the west.
LINE = project_of(
    settings="key,value\nday,2027-03-02\nunit,t",
    depots="name,x_km,y_km\nBase,0,0",
    customers="name,x_km,y_km,service_minutes\nA,10,0,10\nB,20,0,10\nC,30,0,10\nW,-10,0,10",
    fleet="name,capacity,speed_kmh,cost_per_km,shift_start,reload_minutes\nV1,10,60,1,08:00,15\nV2,10,60,2,08:00,15",
    orders="id,customer,quantity\na,A,3\nb,B,3\nc,C,3\nw,W,3",
)


def inputs(project):
    return inputs_of(project, "routes")


def tables(project):
    return {
        key: table.rows
        for key, table in PLANNERS["routes"].report(inputs(project), solve(project, "routes").plan, None).tables.items()
    }


def ring(count):
    """Pairs of customers around the depot. A truck takes two, so the best plan visits each pair by itself."""
    angles = [2 * math.pi * (index // 2) / (count // 2) for index in range(count)]
    return project_of(
        depots="name,x_km,y_km\nBase,0,0",
        customers="name,x_km,y_km\n"
        + "\n".join(f"c{i},{50 * math.cos(a):.6f},{50 * math.sin(a):.6f}" for i, a in enumerate(angles)),
        fleet="name,capacity,speed_kmh,cost_per_km,max_trips_per_day\n"
        + "\n".join(f"V{i},2,60,1,1" for i in range(count)),
        orders="id,customer,quantity\n" + "\n".join(f"o{i},c{i},1" for i in range(count)),
    )


def test_deliveries_are_all_served_within_a_few_tenths_of_a_percent_of_the_best_known():
    project = example("deliveries")
    made = tables(project)
    assert (len(made["stops"]), made["unserved"], plans_in_use(project)) == (45, [], ["routes"])
    assert sum(row["cost"] for row in made["trips"]) == pytest.approx(1559.40, rel=0.004)
    assert {row["truck"] for row in made["stops"] if row["zone"] == "Centro histórico"} == {"Camión 5"}


def test_the_same_seed_gives_the_same_plan():
    project = example("deliveries")
    project = project.with_rows("orders", project.rows("orders")[:20])
    assert solve(project, "routes", seconds=3600).plan == solve(project, "routes", seconds=3600).plan


def test_a_second_trip_leaves_after_reloading_and_costs_add_up():
    made = tables(with_tables(LINE, costs="key,value\ncrew_per_hour,6\nmaintenance_per_hour,1.2"))
    first, second = made["trips"]
    assert second["departure"] == first["back"] + 15
    (truck,) = made["trucks"]
    assert [truck[key] for key in ("km", "hours", "fuel", "crew", "maintenance", "cost")] == pytest.approx(
        [80, 2.25, 80, 13.5, 2.7, 96.2]
    )


def test_lunch_delays_all_that_follows_it():
    project = with_settings(
        with_tables(LINE, orders="id,customer,quantity\nc,C,3"), lunch_start="08:20", lunch_minutes=45
    )
    (trip,) = tables(project)["trips"]
    assert (trip["departure"], tables(project)["stops"][0]["start"], trip["back"]) == (480, 555, 595)
    assert tables(with_cell(project, "customers", "C", "closes", 550.0))["unserved"][0]["cause"].key == "out_of_reach"


def test_an_order_is_split_only_when_no_truck_takes_it_and_is_served_whole_or_not_at_all():
    project = with_tables(LINE, orders="id,customer,quantity\na,A,23.5\nb,B,10")
    assert sorted((row["order"], row["quantity"]) for row in tables(project)["stops"]) == [
        ("a", 3.5),
        ("a", 10),
        ("a", 10),
        ("b", 10),
    ]
    assert inputs(planned(project, "routes")).saved == solve(project, "routes").plan
    short = tables(set_cells(project, [(CellRef("fleet", row, "max_trips_per_day"), 1) for row in (0, 1)]))
    assert ([row["order"] for row in short["stops"]], {row["cause"].key for row in short["unserved"]}) == (
        ["b"],
        {"parts"},
    )


def test_parts_follow_the_trucks_that_are_left():
    fleet = "name,capacity,speed_kmh,cost_per_km,max_trips_per_day\nV1,10,60,1,1\nV2,6,60,1,1\nV3,6,60,1,1"
    stops = tables(with_tables(LINE, fleet=fleet, orders="id,customer,quantity\na,A,21"))["stops"]
    assert sorted(row["quantity"] for row in stops) == [5, 6, 10]


def test_the_lines_of_a_note_are_one_stop():
    stops = tables(with_tables(LINE, orders="id,customer,quantity,delivery_note\na,A,3,G\nb,A,4,G"))["stops"]
    assert [(row["sequence"], row["departure"]) for row in stops] == [(1, 500), (1, 500)]


@pytest.mark.parametrize(("km", "served"), [("10", 1), ("10.0001", 0)])
def test_rounding_hides_no_late_arrival(km, served):
    customers = f"name,x_km,y_km,closes\nA,5,0,\nB,{km},0,08:10"
    plan = solve(with_tables(LINE, customers=customers, orders="id,customer,quantity\nb,B,1"), "routes").plan
    assert len(plan) == served


def test_tiny_costs_still_tell_trucks_apart():
    project = set_cells(
        LINE, [(CellRef("fleet", row, "cost_per_km"), cost) for row, cost in ((0, 0.000011), (1, 0.00001))]
    )
    assert {tour.truck for tour in solve(project, "routes").plan} == {"V2"}


def test_balancing_shortens_the_longest_day_and_gives_its_price():
    outcome = solve(with_settings(LINE, balance_hours="yes"), "routes")
    cheapest = driven_days(inputs(LINE), solve(LINE, "routes").plan)
    days = driven_days(inputs(LINE), outcome.plan)
    assert max(day.hours for day in days.values()) < cheapest["V1"].hours
    assert outcome.premium == pytest.approx(sum(day.cost for day in days.values()) - 80)


def test_a_pin_that_cannot_stay_is_a_conflict_with_a_remedy():
    rows = "\n".join(f"2027-03-02,V1,1,{n},{order},trip" for n, order in enumerate("abcw", 1))
    project = with_tables(LINE, saved_stops=f"date,truck,trip,sequence,order,pinned\n{rows}")
    (conflict,) = solve(project, "routes").conflicts
    assert "the truck takes 10 and the load is 12" in ENGLISH.say(conflict.message)
    assert (
        evaluate(inputs(LINE), solve(set_cells(project, conflict.remedies[0].changes), "routes").plan).objective == 80
    )


@pytest.mark.parametrize(
    ("lat", "lon", "code"),
    [
        (-79.03, -8.11, "swapped"),
        (8.11, -79.03, "sign"),
        (-8.11, 79.03, "sign"),
        (0.0, 0.0, "zero"),
        (-12.05, -77.04, "far"),
    ],
)
def test_suspect_coordinates_are_caught(lat, lon, code):
    project = with_cell(
        with_cell(example("deliveries"), "customers", "Cliente 03", "lat", lat), "customers", "Cliente 03", "lon", lon
    )
    assert problems_of(project, "routes") == [(f"coordinates.{code}", CellRef("customers", 2, "lat"))]


def test_what_the_plan_cannot_guess_is_asked_for():
    assert problems_of(with_cell(LINE, "customers", "B", "x_km", None), "routes") == [
        ("routes.no_distance", CellRef("customers", 1, "lat"))
    ]
    two = with_tables(LINE, depots="name,x_km,y_km\nBase,0,0\nOtra,1,1")
    assert problems_of(two, "routes")[0] == ("routes.needs_depot", CellRef("fleet", 0, "depot"))


def test_the_offices_distances_keep_their_direction_and_the_rest_are_estimated():
    project = with_tables(
        LINE, orders="id,customer,quantity\na,A,3", distances="from,to,km,minutes\nBase,A,11,30\nA,Base,17,"
    )
    (stop,), (trip,) = tables(project)["stops"], tables(project)["trips"]
    assert (stop["km"], stop["arrival"], stop["estimated"], trip["km"]) == (11, 510, False, 28)
    assert tables(LINE)["stops"][0]["estimated"]


def test_zones_are_the_clusters():
    customers = "name,x_km,y_km\n" + "\n".join(f"c{i},{100 * (i % 3) + i},{i}" for i in range(10)) + "\nlost,,"
    zones = [row.get("zone") for row in zoned(project_of(customers=customers), 3, "Z").rows("customers")]
    assert (zones[0:10:3], len(set(zones[1:10:3])), len(set(zones[:10])), zones[10]) == (["Z 1"] * 4, 1, 3, None)


def test_the_petal_method_joins_the_good_halves_of_two_plans_and_keeps_only_a_gain():
    problem = Translation(inputs(ring(4)), ()).problem
    pool = {Day(0, (0, 2)): 90, Day(0, (1, 3)): 90, Day(0, (0, 1)): 50, Day(0, (2, 3)): 60, Day(0, (2,)): 40}
    best = recombine(problem, pool, Plan(0, 180, (Day(0, (0, 2)), Day(0, (1, 3)))), Deadline())
    assert (best.cost, set(best.days)) == (110, {Day(0, (0, 1)), Day(0, (2, 3))})
    assert recombine(problem, pool, best, Deadline()) is None


def test_districts_share_out_every_day_and_never_a_truck_twice():
    problem = Translation(inputs(ring(60)), ()).problem
    days = [Day(0, (i, i + 1)) for i in range(0, 58, 2)]
    districts = cut(problem, days, 4, random.Random(1))
    assert Counter(day for district in districts for day in district.days) == Counter(days)
    assert sorted(task for district in districts for task in district.tasks) == list(range(60))
    assert sum(district.trucks[0] for district in districts) <= 60


def test_a_large_day_is_searched_by_districts():
    project = ring(220)
    plan = solve(project, "routes", seconds=4).plan
    evaluation = evaluate(inputs(project), plan)
    assert (evaluation.breaches, sum(len(tour.stops) for tour in plan)) == ((), 220)
    assert evaluation.objective == pytest.approx(110 * 100, rel=0.03)


@pytest.mark.parametrize("name", ["p.rumbo", "p.xlsx", "folder"])
def test_a_large_distance_grid_is_used_renamed_and_saved_whole(tmp_path, name):
    names = ["Base", "A", *(f"n{i}" for i in range(70))]
    lines = [",".join([a, *("" if i == j else f"{i + j / 4}" for j in range(len(names)))]) for i, a in enumerate(names)]
    project = replace(LINE, grid=project_of(distances="\n".join([",".join(["km", *names]), *lines])).grid)
    project = rename(with_tables(project, orders="id,customer,quantity\na,A,3"), "customers", 0, "Ñ")
    assert tables(project)["trips"][0]["km"] == 0.25 + 1
    store(project, tmp_path / name, ENGLISH)
    assert load(tmp_path / name).project == project
    with pytest.raises(Refusal) as raised:
        project_of(distances="\n".join([",".join(["km", *names]), *lines, "z,1,-2"]))
    assert (
        ENGLISH.say(raised.value.problems[0].message) == "“-2”, in the row of z and the column of A, is not a distance."
    )


def test_the_published_hourly_rates():
    assert crew_per_hour(2046.70, 1542.50, 4, 0, 192) == pytest.approx(42.80, abs=0.01)
    assert crew_per_hour(1000, 500, 2, 44, 192) == 15
    assert maintenance_per_hour(2621, 192) == pytest.approx(1.14, abs=0.005)


def test_a_zone_keeps_the_name_that_most_of_its_customers_had():
    project = project_of(customers="name,x_km,y_km,zone\na,0,0,Sur\nb,1,0,Sur\nc,2,0,\nd,90,0,")
    assert [row["zone"] for row in zoned(project, 2, "Z").rows("customers")] == ["Sur", "Sur", "Sur", "Z 1"]


def test_an_order_with_one_of_its_loads_left_behind_is_not_served():
    day = inputs(with_tables(LINE, orders="id,customer,quantity\nbig,A,15"))
    first, second = (Tour("V1", (key,)) for key in day.drops)
    assert (orders_served(day, (first,)), orders_served(day, (first, second))) == (0, 1)


def test_a_zone_named_by_a_number_has_that_number_on_the_map():
    assert zone_numbers(["Zona 2", "Centro", "Zona 1", "", "Ruta 2"]) == {
        "Zona 1": 1,
        "Ruta 2": 2,
        "Centro": 3,
        "Zona 2": 4,
    }
