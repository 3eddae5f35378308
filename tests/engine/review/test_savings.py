from datetime import date

import pytest

from engine.plans.account import share_changed
from engine.plans.registry import PLANNERS
from engine.project.starting import EXAMPLES
from engine.review.appraisal import Appraisal
from engine.review.briefs import managers_summary
from engine.review.practice import copied_from_plan
from engine.review.savings import Savings
from engine.review.significance import OWN, bases, significance
from engine.text.messages import CellRef
from tests.engine.analysis.test_investment import BASE, OPTIMISTIC, PESSIMISTIC
from tests.engine.analysis.test_paired import normal_sample
from tests.engine.plans.network.test_network import TOWN
from tests.support import (
    ENGLISH,
    SPANISH,
    example,
    lines_of,
    planned,
    problems_of,
    project_of,
    with_cell,
    with_settings,
    with_tables,
)

# Three customers on a line, 10, 20 and 30 km from the depot. The best route is 60 km, at 2 a km.
LINE = project_of(
    settings="key,value\nday,2027-03-02",
    depots="name,x_km,y_km\nD,0,0",
    customers="name,x_km,y_km\nA,10,0\nB,20,0\nC,30,0",
    fleet="name,capacity,cost_per_km,speed_kmh\nT1,3,2,60\nT2,1,2,60",
    orders="id,customer,quantity\na,A,1\nb,B,1\nc,C,1",
    saved_stops="date,truck,trip,sequence,order\n2027-03-02,T1,1,1,a\n2027-03-02,T1,1,2,b\n2027-03-02,T1,1,3,c",
)


def savings_of(project, kind="routes", **tables):
    return Savings(with_tables(project, **tables), PLANNERS[kind])


def figures(savings):
    return {ENGLISH.say(figure.label): figure.text(ENGLISH) for figure in savings.figures()}


def test_a_hand_made_day_is_priced_and_its_broken_rule_listed():
    savings = savings_of(LINE, practice_stops="truck,order\nT1,a\nT2,c\nT2,b")
    assert figures(savings) == {
        "Saving": "40.00",
        "In percent": "25.0%",
        "Km saved": "20",
        "Assignments changed": "67%",
        "Sequences changed": "67%",
    }
    assert len(savings.broken_rules().rows) == 1 and not savings.warnings()
    # Alone, the three would cost 40, 80 and 120.
    assert [pair[1:] for pair in significance(savings, "customer").pairs] == [(40, 20), (48, 40), (72, 60)]


def test_a_day_changed_under_way_is_not_like_for_like():
    savings = savings_of(with_settings(LINE, routes_now="09:00"), practice_stops="truck,order\nT1,a\nT1,b\nT1,c")
    assert [note.code for note in savings.warnings()] == ["practice.under_way"]


def test_a_blank_trip_is_that_of_the_row_above():
    savings = savings_of(LINE, practice_stops="truck,order,trip\nT1,a,\nT1,b,2\nT1,c,")
    assert [tour.stops for tour in savings.practice.plan] == [("a",), ("b", "c")]


def test_doing_less_is_not_passed_off_as_cheaper():
    savings = savings_of(LINE, practice_stops="truck,order\nT1,a")
    assert [note.code for note in savings.warnings()] == ["review.unlike_work", "review.unit_costs"]
    assert significance(savings, "customer").sentence().code == "test.unlike"


def test_orders_closed_since_still_count():
    project = with_cell(with_cell(LINE, "orders", "a", "closed", True), "orders", "c", "closed", True)
    assert figures(savings_of(project, practice_stops="truck,order\nT1,a\nT2,c\nT2,b"))["Saving"] == "40.00"


@pytest.mark.parametrize(
    ("rows", "code", "cell"),
    [
        ("T1,a\nT9,b", "problem.unknown_name", (1, "truck")),
        ("T1,zzz", "problem.unknown_name", (0, "order")),
        ("T1,a\nT2,a", "problem.repeated", (1, "order")),
        ("T1,a\nT2,", "problem.required", (1, "order")),
    ],
)
def test_a_fault_in_the_practice_names_its_cell_and_stops_no_planning(rows, code, cell):
    savings = savings_of(LINE, practice_stops=f"truck,order\n{rows}")
    assert [(p.message.code, p.cell) for p in savings.problems] == [(code, CellRef("practice_stops", *cell))]
    assert savings.practice is None and problems_of(savings.project, "routes") == problems_of(LINE, "routes")
    assert savings.project.fingerprint("routes") == LINE.fingerprint("routes")


def test_a_row_that_is_not_counted_is_told():
    project = with_cell(LINE, "orders", "c", "released", False)
    savings = savings_of(project, practice_stops="truck,order\nT1,a\nT1,b\nT1,c")
    assert [(p.message.code, p.cell.row) for p in savings.problems] == [("practice.unused_order", 2)]
    assert "practice.left_out" in [note.code for note in savings.warnings()]


def test_several_days_pair_by_day():
    days = [f"2027-03-0{n}" for n in (2, 3, 4)]
    savings = savings_of(
        LINE,
        orders="id,customer,date,closed\n" + "\n".join(f"{c}{n},{c},{d},yes" for n, d in enumerate(days) for c in "AB"),
        saved_stops="date,truck,trip,sequence,order\n"
        + "\n".join(f"{d},T1,1,{s},{c}{n}" for n, d in enumerate(days) for s, c in ((1, "A"), (2, "B"))),
        practice_stops="date,truck,order\n"
        + "\n".join(
            f"{d},{t},{c}{n}" for n, d in enumerate(days) for t, c in (("T1", "A"), ("T2" if n else "T1", "B"))
        ),
    )
    assert bases(savings) == ["customer", "day", OWN]
    assert significance(savings, "day").pairs == [
        (date(2027, 3, 2), 80, 80),
        (date(2027, 3, 3), 120, 80),
        (date(2027, 3, 4), 120, 80),
    ]


@pytest.mark.parametrize("name", ["tankers", "plant-18", "fertilizer", "timber"])
def test_the_plan_copied_as_the_practice_saves_nothing(name):
    planner, project = PLANNERS[EXAMPLES[name]], planned(example(name), EXAMPLES[name])
    savings = Savings(copied_from_plan(project, Savings(project, planner).plan), planner)
    assert [figure.value for figure in savings.figures()] == pytest.approx([0] * len(savings.figures()), abs=1e-6)
    assert savings.pair and not savings.problems and not savings.broken_rules().rows
    assert "nothing to test" in ENGLISH.say(managers_summary(savings).right[0].notes[0])


def test_the_hand_style_dispatch_overfills_a_bay():
    project = planned(example("plant-18"), "dispatch")
    savings = Savings(with_settings(project, "appraisal", benefit_value=100), PLANNERS["dispatch"])
    benefits = {row["id"]: row["benefit"] for row in project.rows("orders")}
    by_hand = sum(benefits[row["order"]] for row in project.rows("practice_loads"))
    assert savings.money == pytest.approx(100 * (savings.plan.evaluation.objective - by_hand))
    assert [breach.message.code for breach in savings.practice.evaluation.breaches] == ["breach.bay"]
    assert "review.invented" in [note.code for note in managers_summary(savings).warnings]


def test_todays_network_is_judged_without_the_choices_made_for_the_new_one():
    project = project_of(
        depots="name,fixed_cost,status\nOld,100,closed\nNew,10,open",
        customers="name,demand\nA,5",
        lanes="from,to,cost_per_unit\nOld,A,3\nNew,A,1",
        practice_flows="depot,customer\nOld,A",
    )
    savings = Savings(planned(project, "network"), PLANNERS["network"])
    assert (savings.money, savings.broken_rules().rows) == (115 - 15, [])


def test_share_changed():
    assert share_changed({"a": 3, "b": 1}, {"a": 1, "c": 3}) == 0.75
    assert share_changed({}, {}) == 0


def test_the_offices_own_pairs_give_the_known_figures():
    before, gains = 9241.28 / 45, normal_sample(45, 52.283, 141.330)
    rows = "\n".join(f"C{i},{1000 + before},{1000 + before - gain}" for i, gain in enumerate(gains))
    test = significance(savings_of(LINE, paired_costs=f"name,before,after\n{rows}\nX,5,"), OWN)
    assert "52.28 for each pair (between 9.82 and 94.74 with 95% confidence; p = 0.017)" in ENGLISH.say(test.sentence())
    assert SPANISH.say(test.sentence()).startswith("Sí") and test.notes[0].values == {"count": 1}
    one = significance(savings_of(LINE, paired_costs="before,after\n9241.28,5203.79"), OWN)
    assert ["Improvement", "43.7%"] in lines_of(one.working())


def test_a_steady_loss_is_called_one():
    rows = "\n".join(f"100,{100 + loss}" for loss in normal_sample(12, 9, 2))
    assert significance(savings_of(LINE, paired_costs=f"before,after\n{rows}"), OWN).sentence().code == "test.worse"


def test_the_three_cases_with_a_built_rate():
    rows = "\n".join(
        ",".join(map(str, (m, *row))) for m, row in enumerate(zip(BASE, PESSIMISTIC, OPTIMISTIC, strict=True))
    )
    project = project_of(
        cash_flows=f"month,base,pessimistic,optimistic\n{rows}",
        appraisal="key,value\nrisk_free,4.40%\nbeta,0.96\nmarket_return,13.75\ncountry_risk,1.54",
    )
    table = Appraisal(project).table()
    assert [line[1:] for line in lines_of(table)[:3]] == [
        ["-2,657.59", "12,585.94", "35,568.01"],
        ["-2.49%", "14.11%", "30.52%"],
        ["not within 12", "month 7", "month 4"],
    ]
    assert ENGLISH.say(table.notes[0]) == "Discounted at 14.916% a year, which is 1.1653% a month."


def test_rows_repeat_and_add_up_and_a_missing_irr_is_said():
    appraisal = Appraisal(project_of(cash_flows="month,to_month,base,optimistic\n1,3,10,20\n2,,5,"))
    assert appraisal.flows == {"base": [0, 10, 15, 10], "optimistic": [0, 20, 25, 20]}
    assert lines_of(appraisal.table())[0] == ["IRR, a month", "none", "none"]
    assert appraisal.sentence().code == "pays.no_rate"


def test_a_bad_cash_flow_gives_no_result():
    appraisal = Appraisal(project_of(cash_flows="month,to_month,base\n0,,-5\n4,2,10"))
    assert (appraisal.flows, appraisal.problems[0].cell) == ({}, CellRef("cash_flows", 1, "to_month"))


def test_a_truck_taken_out_since_is_still_priced_in_the_practice():
    savings = savings_of(
        with_cell(LINE, "fleet", "T2", "available", False), practice_stops="truck,order\nT1,a\nT2,c\nT2,b"
    )
    assert figures(savings)["Saving"] == "40.00"


def test_a_supplier_on_a_customers_row_is_not_passed_over_in_silence():
    project = with_tables(TOWN, suppliers="name\nS", practice_flows="depot,customer,supplier\nSouth,a,S")
    (problem,) = savings_of(planned(project, "network"), "network").problems
    assert problem.cell == CellRef("practice_flows", 0, "supplier")
