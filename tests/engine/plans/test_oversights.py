"""Data that is allowed but probably not meant is told, and names the cell that mends it."""

from datetime import date

import pytest

from engine.plans.clashes import trips_over_days, unheeded_hours
from engine.plans.registry import PLANNERS
from engine.text.messages import CellRef
from tests.support import ENGLISH, inputs_of, project_of, with_cell, with_settings, with_tables

# A load takes 30 minutes, and the drive as long: loading at 08:00 arrives at 09:00 and is back at 10:00.
DAY = project_of(
    settings="key,value\nday,2027-03-02\nspeed_kmh,60\nday_start,08:00",
    depots="name,x_km,y_km\nD,0,0",
    customers="name,x_km,y_km\nA,30,0",
    fleet="name,shift_start,cost_per_km\nT1,08:00,1",
    bays="name,capacity\nB,2",
    products="name,bay,load_minutes\nP,B,30",
    orders="id,customer,product\na,A,P",
    saved_loads="date,order,truck,start\n2027-03-02,a,T1,08:00",
)
SUPPLY = project_of(
    depots="name,plans\nMill,\nEast,network",
    suppliers="name,unit_price\nS,1",
    lanes="from,to,cost_per_unit\nS,Mill,1",
    history="depot,month,quantity\n" + "\n".join(f"Mill,2026-{month}-01,100" for month in ("08", "09", "10")),
)


def told(project, kind):
    return [(ENGLISH.say(problem.message), problem.cell) for problem in PLANNERS[kind].read(project).problems]


@pytest.mark.parametrize("kind", ["dispatch", "routes"])
def test_an_ordinary_day_has_nothing_to_tell(kind):
    assert told(DAY, kind) == []


@pytest.mark.parametrize(
    ("kind", "project", "words", "cell"),
    [
        (
            "routes",
            with_tables(DAY, customers="name,x_km,y_km,opens,closes\nA,30,0,09:00,05:00"),
            "mean 17:00?",
            ("customers", 0, "closes"),
        ),
        ("routes", with_settings(DAY, lunch_start="01:00"), "mean 13:00?", ("settings", 3, "lunch_start")),
        ("dispatch", with_tables(DAY, bay_breaks="from,to\n01:00,02:00"), "mean 13:00?", ("bay_breaks", 0, "from")),
        (
            "dispatch",
            with_tables(DAY, depots="name,x_km,y_km\nD,0,0\nE,5,5"),
            "which of D and E",
            ("depots", None, "plans"),
        ),
        ("dispatch", with_tables(DAY, fleet="name,plans\nT1,routes"), "Add “dispatch” here", ("fleet", 0, "plans")),
        (
            "supply",
            with_tables(SUPPLY, demand="depot,week,quantity\nEast,9,5"),
            "demand of East is not",
            ("depots", 1, "plans"),
        ),
        (
            "supply",
            with_settings(SUPPLY, first_week="2027-01-04"),
            "for Nov 2026",
            ("settings", 0, "first_week"),
        ),
        ("supply", with_settings(SUPPLY, whole_trucks="yes"), "no lane has both", ("lanes", None, "truck_load")),
    ],
)
def test_an_oversight_is_told(kind, project, words, cell):
    ((text, place),) = told(project, kind)
    assert words in text and place == CellRef(*cell)


def test_night_hours_and_a_week_that_runs_into_the_forecast_month_are_not_oversights():
    assert told(with_tables(DAY, customers="name,x_km,y_km,opens,closes\nA,30,0,20:00,06:00"), "routes") == []
    assert told(with_settings(SUPPLY, first_week="2026-10-26"), "supply") == []


def test_an_order_left_on_an_earlier_day_is_told_until_it_is_closed():
    orders = "id,customer,product,date\na,A,P,2027-03-02\nb,A,P,2027-03-02\nc,A,P,2027-03-03\nd,A,P,2027-03-01"
    project = with_tables(DAY, orders=orders).with_setting("day", date(2027, 3, 3))
    ((text, cell),) = told(project, "dispatch")
    assert "still open: b." in text and cell == CellRef("orders", 1, "date")
    assert told(with_cell(project, "orders", "b", "closed", True), "dispatch") == []


@pytest.mark.parametrize(
    ("closes", "shift_end", "codes"), [(540.0, 600.0, []), (539.0, 599.0, ["clash.hours", "clash.shifts"])]
)
def test_dispatch_tells_when_it_passes_over_the_hours_of_routes(closes, shift_end, codes):
    project = with_cell(with_cell(DAY, "customers", "A", "closes", closes), "fleet", "T1", "shift_end", shift_end)
    assert [problem.message.code for problem in unheeded_hours(project, inputs_of(project, "dispatch"))] == codes


@pytest.mark.parametrize(("start", "days"), [("2027-03-01", [[date(2027, 3, 2)]]), ("2027-03-03", [])])
def test_the_calendar_tells_when_it_takes_a_truck_that_has_loads(start, days):
    project = with_tables(
        with_settings(DAY, start_date="2027-03-01", end_date="2027-03-31"),
        circuits="code,depot,customer,km,days\nC,D,A,60,2",
        saved_trips=f"truck,circuit,start\nT1,C,{start}",
    )
    assert [p.message.values["days"] for p in trips_over_days(project, inputs_of(project, "trips"))] == days


def test_the_network_says_whom_it_leaves_out():
    project = project_of(
        costs="key,value\ncost_per_unit_km,1",
        depots="name,x_km,y_km,capacity,fixed_cost\nW,0,0,9,1\nPlant,1,1,,",
        customers="name,x_km,y_km,demand\nA,3,0,5\nB,4,0,",
        orders="id,customer\nb,B",
    )
    ((text, cell),) = told(project, "network")
    assert "does not consider Plant" in text and cell == CellRef("depots", 1, "plans")
    inputs = inputs_of(project, "network")
    assert ENGLISH.say(PLANNERS["network"].report(inputs, inputs.saved, None).scope).endswith(
        "1 with no demand left out"
    )


def test_an_order_that_no_longer_goes_is_told_even_when_it_is_split_anew():
    before = with_tables(
        DAY,
        fleet="name,capacity\nBig,20\nSmall,8",
        orders="id,customer,quantity\na,A,20",
        saved_stops="date,truck,trip,sequence,order\n2027-03-02,Big,1,1,a",
    )
    after = with_cell(before, "fleet", "Big", "available", False)
    changes = PLANNERS["routes"].changes(inputs_of(before, "routes"), inputs_of(after, "routes"), ())
    assert [ENGLISH.say(change) for change in changes] == ["a is taken off Big."]
