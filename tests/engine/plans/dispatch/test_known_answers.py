import pytest

from engine.plans.dispatch import combining
from engine.plans.dispatch.evaluation import evaluate
from engine.plans.dispatch.priorities import with_answer
from engine.plans.registry import PLANNERS, plans_in_use
from engine.project.editing import set_cells
from engine.text.messages import CellRef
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

SMALL = project_of(
    settings="key,value\nday,2027-03-02\nunit,t",
    depots="name,x_km,y_km\nPlanta,0,0",
    fleet="name,capacity\nV1,30\nV2,30",
    bays="name,capacity\nNorte,1\nSur,1",
    products="name,bay,load_minutes,load_minutes_per_unit,margin,rotation\nSal,Norte,10,2,20,10\nCal,Sur,20,,-5,0",
    customers="name,zone,tier,travel_minutes\nX,Centro,A,30\nY,Centro,B,50\nZ,Costa,B,50",
    orders="id,customer,product,quantity\nP1,X,Sal,4\nP2,Y,Sal,3\nP3,Z,Cal,2",
)


def inputs(project):
    return inputs_of(project, "dispatch")


def table(project, key):
    return PLANNERS["dispatch"].report(inputs(project), solve(project, "dispatch").plan, None).tables[key].rows


@pytest.mark.parametrize(("name", "benefit", "slack"), [("plant-18", 237.91, 3720), ("plant-79", 1112.83, 11_940)])
def test_plants(name, benefit, slack):
    project = example(name)
    outcome = solve(project, "dispatch", seconds=300)
    evaluation = evaluate(inputs(project), outcome.plan)
    assert (outcome.status, evaluation.objective, evaluation.breaches) == ("optimal", pytest.approx(benefit), ())
    assert sum(map(inputs(project).slack, outcome.plan)) == slack
    assert plans_in_use(project) == ["dispatch"]


def test_load_time_follows_product_and_quantity_unless_typed():
    assert [job.loading for job in inputs(with_cell(SMALL, "orders", "P2", "load_minutes", 45.0)).jobs.values()] == [
        18,
        45,
        20,
    ]


def test_travel_time_by_ring_by_the_distance_table_and_by_speed():
    project = with_tables(
        with_settings(SMALL, speed_kmh=30),
        customers="name,ring,x_km,y_km\nX,Lejos,1,1\nY,,3,4\nZ,,30,40",
        rings="name,up_to_km,minutes\nCerca,10,25\nLejos,,90",
    )
    assert [job.travel for job in inputs(project).jobs.values()] == [90, 25, 100]
    assert inputs(with_tables(project, distances="from,to,minutes\nZ,Planta,70")).jobs["P3"].travel == 70
    assert problems_of(with_settings(project, speed_kmh=""), "dispatch") == [
        ("dispatch.needs_travel_time", CellRef("customers", 2, "travel_minutes"))
    ]


def test_what_is_left_out_is_listed_with_why():
    project = with_tables(
        SMALL,
        orders="id,customer,product,date,released,closed\nP1,X,Sal,,no,\nP2,X,Sal,,,yes\nP3,X,Sal,2027-03-03,,\nP4,X,Sal,,,",
        fleet="name\nV1\nV2\nV3",
        absences="truck,from,to,reason\nV1,2027-03-01,2027-03-02,Taller",
        circuits="code,days\nC1,2",
        saved_trips="truck,circuit,start\nV2,C1,2027-03-01",
    )
    listed = {row["name"]: ENGLISH.say(row["reason"]) for row in table(project, "left_out")}
    assert listed == {"P1": "Not released", "P2": "Closed", "V1": "Absent: Taller", "V2": "Away on trip C1"}
    assert [(row["order"], row["truck"]) for row in table(project, "loads")] == [("P4", "V3")]


def test_pickups_that_overfill_a_bay_are_warned_of_and_planned_around():
    project = with_tables(SMALL, orders="id,customer,product,pickup_time\nP1,X,Sal,08:00\nP2,X,Sal,08:05\nP3,X,Sal,")
    assert problems_of(project, "dispatch") == [("dispatch.pickups_overfill", CellRef("orders", 1, "pickup_time"))]
    assert [(row["start"], row["truck"]) for row in table(project, "loads")] == [(480, None), (485, None), (500, "V1")]


def test_lines_of_a_note_share_a_truck_and_visit_their_bays_in_turn():
    project = with_tables(SMALL, orders="id,customer,product,quantity,delivery_note\nP1,X,Sal,10,G1\nP2,X,Cal,2,g1")
    rows = [(row["truck"], row["bay"], row["start"], row["arrival"]) for row in table(project, "loads")]
    assert rows == [("V1", "Norte", 480, 570), ("V1", "Sur", 520, 570)]


def test_small_orders_of_one_zone_are_suggested_then_accepted_or_declined():
    (job,) = combining.suggestions(inputs(SMALL))
    # One set-up of 10 minutes and 7 t at 2 minutes; the further customer and one extra stop.
    assert (job.label, job.loading, job.travel) == ("P1 + P2", 24, 65)
    together = combining.accepted(SMALL, job)
    assert len({(row["truck"], row["start"]) for row in table(together, "loads") if row["order"] != "P3"}) == 1
    assert combining.separated(together, job) == SMALL
    assert (
        combining.suggestions(inputs(together)) == combining.suggestions(inputs(combining.declined(SMALL, job))) == []
    )
    assert combining.suggestions(inputs(with_settings(SMALL, combine_below=3.5))) == []


def test_benefit_is_made_of_weighted_parts_and_a_negative_margin_drops_nothing():
    project = with_answer(with_answer(SMALL, "tiers", "B", "A", 1 / 4), "criteria", "margin", "rotation", 2.0)
    project = with_answer(project, "criteria", "tier", "margin", 1 / 2)
    points = [tuple(job.orders[0].points) for job in inputs(project).jobs.values()]
    assert points == [(1, 50, 25, 25), (1, 50, 25, 6.25), (1, 0, 0, 6.25)]
    assert len(solve(project, "dispatch").plan) == 3


def test_joint_products_take_their_restated_margins():
    project = with_tables(
        SMALL,
        products="name,bay,load_minutes,joint_cost,price,output\nSal,Norte,10,Celda,30,100\nCal,Sur,10,Celda,10,300",
        joint_costs="name,cost,shared_by\nCelda,4800,weight",
    )
    assert inputs(project).priorities.margins == pytest.approx({"Sal": 60, "Cal": -20})
    assert inputs(with_cell(project, "joint_costs", "Celda", "shared_by", None)).priorities.margins == pytest.approx(
        {"Sal": 20, "Cal": 20}
    )


def test_a_pin_that_cannot_stay_is_a_conflict_with_a_remedy():
    project = with_tables(
        SMALL, saved_loads="date,order,truck,start,pinned\n2027-03-02,P1,V1,08:00,yes\n2027-03-02,P2,V2,08:00,yes"
    )
    (conflict,) = solve(project, "dispatch").conflicts
    assert "Norte has 2 trucks and 1 place from 08:00 to 08:20." in ENGLISH.say(conflict.message)
    assert len(solve(set_cells(project, conflict.remedies[0].changes), "dispatch").plan) == 3


def test_an_order_closed_after_loading_still_has_its_truck():
    project = planned(with_tables(SMALL, fleet="name\nV1"), "dispatch")
    first = inputs(project).saved[0]
    later = with_settings(with_cell(project, "orders", first.job, "closed", True), now="08:10")
    assert solve(later, "dispatch").plan == inputs(project).saved


def test_other_days_loads_stay_in_the_project():
    both = planned(with_settings(planned(SMALL, "dispatch"), day="2027-03-03"), "dispatch")
    assert len(both.rows("saved_loads")) == 6


def test_the_gate_lists_total_is_no_pickup():
    inputs = inputs_of(planned(example("plant-18"), "dispatch"), "dispatch")
    loads = PLANNERS["dispatch"].report(inputs, inputs.saved, None).tables["loads"]
    assert next(c for c in loads.columns if c.key == "truck").text(loads.totals().get("truck"), ENGLISH) == ""
