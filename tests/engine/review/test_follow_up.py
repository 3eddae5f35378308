from datetime import date, datetime

import pytest

from engine.exchange.merging import merged
from engine.exchange.reading.choices import Choices
from engine.exchange.reading.tables import read_sheets, understand
from engine.exchange.sheets import Sheet
from engine.project.cells import Unreadable
from engine.review.briefs import daily_report
from engine.review.follow_up import FollowUp
from engine.review.ratings import Ratings
from tests.support import lines_of, project_of, with_settings, with_tables

MONDAY, TUESDAY = date(2027, 3, 1), date(2027, 3, 2)
PLANT = project_of(
    fleet="name,carrier\nV1,Norte\nV2,Norte\nV3,Sur",
    orders="id,customer,deadline\nP1,A,\nP2,A,\nP3,A,11:00\nP4,A,\nP5,A,\nP6,A,\nP7,A,\nP8,A,",
    saved_loads="""
        date,order,truck,start
        2027-03-01,P1,V1,08:00
        2027-03-01,P2,V1,08:00
        2027-03-01,P3,V2,08:00
        2027-03-01,P4,V3,09:00
        2027-03-01,P5,V3,13:00
        2027-03-01,P6,V2,13:00
        2027-03-01,P7,V1,13:00
        2027-03-02,P8,V1,08:00
        2027-03-09,P9,V1,08:00
        """,
    actuals="""
        date,order,truck,gate_in,gate_out,delivered,status
        2027-03-01,P1,V1,08:00,09:00,10:00,
        2027-03-01,P2,v1,08:00,09:00,10:30,pending
        2027-03-01,P3,V2,08:16,10:17,11:01,
        2027-03-01,P4,V1,09:15,11:15,16:00,
        2027-03-01,P5,,,,,cancelled
        2027-03-01,P6,V2,13:00,12:00,,
        2027-03-01,X1,V3,14:00,14:15,,
        2027-03-01,X2,V3,15:00,15:14,,
        2027-03-01,P7,V1,,,,pending
        2027-03-02,P8,V1,08:00,09:00,09:30,
        2027-03-02,P8,V1,08:00,09:00,09:30,
        """,
)


def test_a_day_counted_by_hand():
    assert FollowUp(PLANT, ["dispatch"]).indicators([MONDAY]) == {
        "dispatches": 4,  # P1 and P2 went together
        "deliveries": 5,
        "on_time": 3 / 4,
        "punctual": 2 / 3,
        "long_stays": 1 / 4,  # exactly two hours is not over
        "mean_stay": (60 + 121 + 120 + 15) / 4,
        "planned": 6,  # P6 is set aside with its record
        "as_planned": 3 / 6,
        "cancelled": 1,
        "failed": None,
        "unplanned": 1,
        "set_aside": 2,
    }


def test_a_week_pools_its_days_and_skips_those_not_recorded():
    follow_up = FollowUp(PLANT, ["dispatch"])
    (week,) = follow_up.by_period("week").rows
    assert (week["period"], week["dispatches"], week["as_planned"], week["set_aside"]) == (MONDAY, 5, 4 / 7, 3)
    assert [line[:4] for line in lines_of(follow_up.carriers("day", MONDAY))] == [
        ["Norte", "2", "4", "2"],
        ["Sur", "1", "1", "1"],
    ]


def test_the_daily_report_tells_each_incident():
    told = {
        row.get("order"): line[-1]
        for table in daily_report(FollowUp(PLANT, ["dispatch"]), MONDAY).lists
        for row, line in zip(table.rows, lines_of(table), strict=True)
    }
    assert told == {
        "P3": "Late at the gate: it was to load at 08:00. Late: due by 11:00. Stayed 121 minutes.",
        "P4": "Planned otherwise: V3 and 03/01/2027.",
        "P5": "Cancelled.",
        "P6": "Set aside: it went out before it came in.",
        "X1": "Not in the plan.",
        "X2": "Set aside: a stay of 14 minutes, under the 15 that loading takes.",
        "P7": "Planned, but has no record.",
    }


def test_an_unreadable_record_is_set_aside():
    follow_up = FollowUp(
        with_tables(PLANT, actuals="date,order,gate_in\n2027-03-01,P1,pronto\n,P2,08:00"), ["dispatch"]
    )
    assert [(p.cell.row, p.cell.column) for p in follow_up.records.problems] == [(0, "gate_in"), (1, "date")]
    assert follow_up.figures(follow_up.days)[-1].value == len(follow_up.departures(follow_up.days).rows) - 6 == 2


def test_blank_rows_are_offered_once():
    records = FollowUp(PLANT, ["dispatch"]).records
    assert list(records.blank_rows(MONDAY, date(2027, 3, 31))) == [
        {"date": date(2027, 3, 9), "order": "P9", "truck": "V1", "status": "pending"}
    ]


def test_trips_are_matched_to_the_nearest_of_their_circuit():
    project = project_of(
        saved_trips="truck,circuit,start\nT1,C1,2027-03-01\nT2,C1,2027-03-01\nT1,C2,2027-03-03",
        actuals="date,circuit,truck\n2027-03-02,C1,T1\n2027-03-01,C1,T2\n2027-03-20,C2,T1",
    )
    follow_up = FollowUp(project, ["trips"])
    found = follow_up.indicators(follow_up.days)
    assert (found["planned"], found["as_planned"], found["on_time"], found["unplanned"]) == (2, 0.5, 0.5, 1)


def test_routes_are_on_time_by_the_customers_hours():
    project = project_of(
        customers="name,opens,closes\nDay,08:00,13:00\nNight,20:00,06:00",
        orders="id,customer\na,Day\nb,Night\nc,Night",
        saved_stops="date,truck,trip,sequence,order\n" + "\n".join(f"2027-03-01,T,1,1,{o}" for o in "abc"),
        actuals="date,order,delivered\n2027-03-01,a,13:00\n2027-03-01,b,21:00\n2027-03-01,c,12:00",
    )
    assert FollowUp(project, ["routes"]).indicators([MONDAY])["on_time"] == pytest.approx(2 / 3)


def test_network_and_supply_take_many_dispatches_for_one_flow():
    records = "date,from,to\n2027-03-01,W1,A\n2027-03-02,W1,A\n2027-03-02,W2,A\n2027-03-02,W1,B"
    network = FollowUp(project_of(saved_flows="depot,customer,quantity\nW1,A,9", actuals=records), ["network"])
    assert [network.indicators(network.days)[key] for key in ("planned", "as_planned", "unplanned")] == [3, 2 / 3, 1]
    project = project_of(saved_shipments="week,from,to,quantity\n1,W1,A,9\n1,W3,A,9\n2,W1,B,9", actuals=records)
    supply = FollowUp(with_settings(project, first_week=MONDAY), ["supply"])
    assert [supply.indicators(supply.days)[key] for key in ("planned", "as_planned", "unplanned")] == [2, 1 / 2, 2]


@pytest.mark.parametrize(("scores", "low"), [((2, 3, 3), ["A"]), ((9, 8, 5), ["B"]), ((60, 60, 95), [])])
def test_the_dissatisfied_are_found_on_any_scale_and_flagged(scores, low):
    project = project_of(
        customers="name,x_km,y_km\nA,1,1\nB,2,2\nC,3,3",
        ratings="customer,rating\nA,{}\na,{}\nB,{}\nNobody,1".format(*scores),
    )
    ratings = Ratings(project)
    assert ratings.dissatisfied == low == [marker.customer for marker in ratings.map().markers if marker.flagged]
    assert ratings.problems[0].cell.row == 3


def test_one_slip_does_not_change_the_scale():
    ratings = Ratings(project_of(customers="name\nA\nB", ratings="customer,rating\nA,4\nA,44\nB,2\nB,3"))
    assert (ratings.dissatisfied, [(p.message.code, p.cell.row) for p in ratings.problems]) == (
        ["B"],
        [("rating.off_scale", 1)],
    )


def test_a_time_with_a_later_date_keeps_its_midnights():
    moments = [datetime(2027, 3, 2, 23, 10), datetime(2027, 3, 3), "03/03/2027 9:00 a.m."]
    rows = [
        ["Pedido", "Ingreso", "Salida", "Hora de entrega"],
        ["P1", *moments],
        ["P2", *moments[:2], "01/03/2027 09:00"],
    ]
    first, second = read_sheets([Sheet("Garita", rows)]).project.rows("actuals")
    assert first == {"order": "P1", "date": TUESDAY, "gate_in": 23 * 60 + 10, "gate_out": 24 * 60, "delivered": 33 * 60}
    assert second["delivered"] == Unreadable("01/03/2027 09:00")
    order = project_of(orders="id,customer,date,deadline\nP,A,2027-03-02,2027-03-03 10:00").rows("orders")[0]
    assert order["deadline"] == 34 * 60


def test_importing_again_adds_only_what_is_new_and_answers_pending_rows():
    rows = [["date", "order", "truck", "gate_in", "gate_out", "delivered", "status"]]
    rows += [
        ["2027-03-01", "P1", "V1", "08:00", "09:00", "10:00", ""],
        ["2027-03-01", "P7", "V2", "13:00", "", "", "Rechazado"],
    ]
    rows += [["2027-03-01", "Z", "V2", "", "", "", "OK"]]
    project = merged(PLANT, understand([Sheet("actuals", rows)], Choices(), PLANT), {}).project
    assert [row["order"] for row in project.rows("actuals")] == [*(row["order"] for row in PLANT.rows("actuals")), "Z"]
    found = FollowUp(project, ["dispatch"]).indicators([MONDAY])
    assert (found["failed"], found["dispatches"], found["deliveries"]) == (1, 6, 6)


def test_a_plate_is_known_however_it_is_spaced():
    follow_up = FollowUp(with_tables(PLANT, actuals="date,order,truck\n2027-03-02,P8,v-1"), ["dispatch"])
    assert follow_up.indicators([TUESDAY])["as_planned"] == 1
    assert lines_of(follow_up.carriers("day", TUESDAY))[0][0] == "Norte"
