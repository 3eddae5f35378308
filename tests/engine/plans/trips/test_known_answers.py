from collections import Counter
from datetime import date, timedelta

import pytest

from engine.plans.registry import PLANNERS
from engine.plans.trips.evaluation import evaluate
from engine.plans.trips.rollover import carried_forward, following_period
from engine.project.editing import set_cells
from engine.text.messages import CellRef
from tests.support import (
    ENGLISH,
    SPANISH,
    cost_of,
    example,
    inputs_of,
    planned,
    problems_of,
    solve,
    with_cell,
    with_settings,
    with_tables,
)

TANKERS = example("tankers")
TOTAL = pytest.approx(3_290_708.42, abs=0.005)


def test_tanker_costs_and_mix():
    costs = [69_027.99, 66_239.24, 84_992.97, 83_652.27, 90_702.55, 89_266.85]
    assert list(inputs_of(TANKERS).costs.values()) == pytest.approx(costs, abs=0.005)
    outcome = solve(TANKERS)
    assert (outcome.status, outcome.bound) == ("optimal", TOTAL)
    assert Counter(t.circuit for t in outcome.plan) == {"C11": 5, "C12": 5, "C21": 10, "C22": 5, "C31": 5, "C32": 10}


def test_tanker_weeks_are_level_and_trucks_share_the_work():
    inputs, plan = inputs_of(TANKERS), solve(TANKERS).plan
    assert list(Counter(trip.start.isocalendar().week for trip in plan).values()) == [10] * 4
    assert sorted(Counter(trip.truck for trip in plan).values()) == [3] * 12 + [4]
    km = [sum(inputs.km(trip) for trip in plan if trip.truck == truck) for truck in inputs.trucks]
    # One truck must drive four trips, and the shortest four are 4 x 2,584 km.
    assert max(km) == 10_336
    assert min(km) > 9_600


def test_the_same_input_gives_the_same_calendar():
    assert solve(TANKERS).plan == solve(TANKERS).plan


def test_swapped_minimums():
    project = with_cell(with_cell(TANKERS, "circuits", "C31", "min_trips", 10), "circuits", "C32", "min_trips", 5)
    assert cost_of(project) == pytest.approx(2_872_922.06, abs=0.005)


def test_large_haulier():
    project = example("haulier-130")
    outcome = solve(project)
    evaluation = evaluate(inputs_of(project), outcome.plan)
    assert (outcome.status, evaluation.breaches) == ("optimal", ())
    assert evaluation.objective == pytest.approx(22_690_678.72, abs=0.005)
    assert sorted(Counter(trip.start.isocalendar().week for trip in outcome.plan).values()) == [92, 153, 153, 153, 154]


def test_km_are_summed_along_a_path():
    project = with_tables(
        with_cell(TANKERS, "circuits", "C11", "km", None),
        distances="from,to,km\nTucumán,Leales,50\nTucumán,Campana,1200\nCampana,Dock Sud,88\nDock Sud,Tucumán,1300",
    )
    path = "Tucuman > leales > Tucumán > Campana > Dock Sud > Tucumán"
    assert inputs_of(with_cell(project, "circuits", "C11", "path", path)).circuits["C11"].km == 2688
    broken = with_cell(project, "circuits", "C11", "path", "Leales > Salta")
    assert problems_of(broken) == [("trips.no_distance", CellRef("circuits", 0, "path"))]


def test_a_path_between_coordinates_is_estimated_and_says_so():
    project = with_tables(
        TANKERS,
        depots="name,lat,lon\nA,0,0",
        customers="name,lat,lon,min_trips\nB,0,1,1",
        circuits="code,depot,customer,days,path\nC,A,B,1,A > B > A",
    )
    assert inputs_of(project).circuits["C"].km == pytest.approx(2 * 111.195 * 1.383, abs=0.01)
    assert problems_of(project) == [("trips.km_estimated", CellRef("circuits", 0, "km"))]


def test_colliding_limits_are_named_with_the_smallest_remedy():
    outcome = solve(with_cell(TANKERS, "depots", "Leales", "max_trips", 9))
    (conflict,) = outcome.conflicts
    assert ENGLISH.say(conflict.message) == "Leales allows 9 trips, but C11 and C12 need 5 each."
    assert SPANISH.say(conflict.message) == "Leales permite 9 viajes, pero C11 y C12 necesitan 5 cada uno."
    remedies = [ENGLISH.say(remedy.message) for remedy in conflict.remedies]
    assert remedies == ["Allow 10 from Leales.", "Lower the minimum of C12 to 4."]
    assert len(outcome.closest) == 39


def test_holidays_leave_three_weeks_for_forty_trips():
    outcome = solve(with_settings(TANKERS, country="AR"))
    (conflict,) = outcome.conflicts
    assert ENGLISH.say(conflict.message).startswith("13 trucks cannot drive all these trips")
    assert "week of 24 May" in ENGLISH.say(conflict.message)
    assert ENGLISH.say(conflict.remedies[0].message) == "Add 1 truck."
    assert len(outcome.closest) == 39
    assert max(trip.start for trip in outcome.closest) < date(2021, 5, 24)


@pytest.mark.parametrize(
    ("column", "value", "cause"),
    [("permit", "ADR", "permit “ADR”"), ("body", "dry", "body that C11 needs"), ("days", 6, "6 working days in a row")],
)
def test_a_circuit_that_no_truck_can_drive_says_why(column, value, cause):
    outcome = solve(with_cell(TANKERS, "circuits", "C11", column, value))
    assert cause in ENGLISH.say(outcome.conflicts[0].message)


def test_a_breakdown_moves_only_that_trucks_later_trips():
    project = planned(TANKERS)
    before = inputs_of(project).saved
    truck = next(trip.truck for trip in before if trip.start == date(2021, 5, 10))
    project = with_tables(project, absences=f"truck,from,to\n{truck},2021-05-12,2021-05-31")
    inputs, after = inputs_of(project), solve(project).plan
    assert inputs.keep_before == date(2021, 5, 12)
    assert set(before) - set(after) == {t for t in before if t.truck == truck and t.start >= date(2021, 5, 10)}
    assert Counter(trip.circuit for trip in after) == Counter(trip.circuit for trip in before)
    assert evaluate(inputs, after).breaches == ()
    assert len(PLANNERS["trips"].changes(inputs, inputs, after)) == len(set(before) - set(after))


def test_pins_that_stand_in_the_way_are_named_and_can_be_released():
    rows = "\n".join(f"T0{n},C11,2021-05-03,yes" for n in range(1, 7))
    project = with_tables(TANKERS, saved_trips=f"truck,circuit,start,pinned\n{rows}")
    conflict = solve(project).conflicts[0]
    assert "Pinned trips stand in the way" in ENGLISH.say(conflict.message)
    assert cost_of(set_cells(project, conflict.remedies[-1].changes)) == TOTAL


def test_a_pin_on_an_absent_truck_is_a_conflict():
    project = with_tables(
        TANKERS,
        saved_trips="truck,circuit,start,pinned\nT01,C11,2021-05-03,yes",
        absences="truck,from,to\nT01,2021-05-03,2021-05-03",
    )
    (conflict,) = solve(project).conflicts
    assert "the truck is absent on 3 May" in ENGLISH.say(conflict.message)
    assert cost_of(set_cells(project, conflict.remedies[0].changes)) == TOTAL


def test_free_trips_are_not_added_for_nothing():
    project = with_tables(TANKERS, costs="key,value\nwage_per_km,0", depots="name\nLeales\nLedesma\nTabacal")
    free = set_cells(project, [(CellRef("circuits", row, "tolls"), None) for row in range(6)])
    assert len(solve(free).plan) == 40


def test_trucks_and_depots_of_other_plans_are_left_out():
    project = with_cell(
        with_cell(TANKERS, "fleet", "T13", "plans", ("routes",)), "depots", "Tabacal", "plans", ("supply",)
    )
    inputs = inputs_of(project)
    assert (len(inputs.trucks), list(inputs.circuits)) == (12, ["C11", "C12", "C21", "C22"])


@pytest.mark.parametrize(
    ("period", "following"),
    [
        ((date(2027, 1, 1), date(2027, 1, 31)), (date(2027, 2, 1), date(2027, 2, 28))),
        ((date(2021, 5, 3), date(2021, 5, 30)), (date(2021, 5, 31), date(2021, 6, 27))),
        ((date(2021, 5, 3), date(2021, 5, 14)), (date(2021, 5, 17), date(2021, 5, 28))),
    ],
)
def test_following_period(period, following):
    assert following_period(*period) == following


def test_next_month_keeps_this_months_calendar():
    may = planned(TANKERS)
    june = planned(carried_forward(may, date(2021, 5, 31), date(2021, 6, 27)))
    assert len(june.rows("saved_trips")) == 80
    assert inputs_of(with_settings(june, start_date="2021-05-03", end_date="2021-05-30")).saved == inputs_of(may).saved


def test_a_general_shortage_is_told_once_with_one_remedy():
    project = set_cells(example("haulier-130"), [(CellRef("depots", row, "max_trips"), 40) for row in range(10)])
    (conflict,) = solve(project).conflicts
    assert "allow 400 trips in all" in ENGLISH.say(conflict.message)
    # The customers need 705 trips, and ten depots of 40 give 400.
    assert ENGLISH.say(conflict.remedies[0].message).endswith("by 305 trips in all.")
    assert cost_of(set_cells(project, conflict.remedies[0].changes))


@pytest.mark.parametrize(("circuit", "handed_over"), [("C21", False), ("C22", True)])
def test_a_trip_cut_short_is_driven_again_later_unless_its_week_needs_it(circuit, handed_over):
    project = planned(TANKERS)
    before = inputs_of(project).saved
    weekly = Counter(trip.start for trip in before if trip.circuit == circuit)
    start = min(day for day, count in weekly.items() if (count == 1) == handed_over)
    truck, day = next(t.truck for t in before if t[1:3] == (circuit, start)), start + timedelta(2)
    repaired = planned(with_tables(project, absences=f"truck,from,to\n{truck},{day},{day}"))
    (new,) = set(inputs_of(repaired).saved) - set(before)
    assert (new.start < day) == handed_over
    # The days before the breakdown stay kept, even when a cheaper plan would change them.
    cheaper = solve(with_cell(repaired, "depots", "Leales", "max_trips", 15)).plan
    assert {t for t in cheaper if t.start < day} == {t for t in inputs_of(repaired).saved if t.start < day}


def test_planning_a_longer_month_leaves_the_next_ones_trips_alone():
    june = planned(carried_forward(planned(TANKERS), date(2021, 5, 31), date(2021, 6, 27)))
    may = planned(with_settings(june, start_date="2021-05-03", end_date="2021-06-04"))
    assert inputs_of(carried_forward(may, date(2021, 5, 31), date(2021, 6, 27))).saved == inputs_of(june).saved


def test_missing_prices_and_a_shared_driver_are_warned_of():
    project = with_cell(with_cell(TANKERS, "fleet", "T01", "driver", "Chofer 1"), "fleet", "T02", "driver", "chofer 1")
    assert [code for code, _ in problems_of(project.with_rows("costs", []))] == [
        "trips.shared_driver",
        "trips.no_costs",
    ]
