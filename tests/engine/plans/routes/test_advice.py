"""What a change would gain, against values worked out by hand and against every plan of tiny days."""

import pytest

from engine.plans.registry import PLANNERS
from engine.plans.routes.analysis import stop_costs
from engine.solving.clock import Deadline
from tests.engine.plans.routes.oracle import Oracle, tiny_day
from tests.engine.plans.routes.test_known_answers import LINE
from tests.engine.plans.routes.test_under_way import saving
from tests.support import ENGLISH, SPANISH, analysis_of, inputs_of, with_tables

ROUTES = PLANNERS["routes"]


def advice_of(project):
    inputs = inputs_of(project, "routes")
    *_, last = ROUTES.analyse(inputs, inputs.saved, Deadline.after(60))
    report = ROUTES.report(inputs, inputs.saved, last.analysis)
    assert all(SPANISH.say(sentence) != ENGLISH.say(sentence) for sentence in report.advice)
    return list(map(ENGLISH.say, report.advice))


def test_a_stop_adds_its_detour():
    inputs = inputs_of(saving(LINE, ("V1", "abc"), ("V2", "w")), "routes")
    assert {stop.drop.key: stop.cost for stop in stop_costs(inputs, inputs.saved)} == {"a": 0, "b": 0, "c": 20, "w": 40}


def test_a_plan_made_by_hand_is_told_what_planning_again_would_save():
    # 60 km at 1 and 20 km at 2, where V1 could drive all 80.
    assert advice_of(saving(LINE, ("V1", "abc"), ("V2", "w")))[0] == "Planning again would save about 20.00."


def test_a_full_truck_is_told_of_another_truck_and_another_trip():
    project = with_tables(LINE, fleet="name,capacity,speed_kmh,cost_per_km,max_trips_per_day\nV1,10,60,1,1")
    # Three orders fit, and a, b and w are the nearest, at 60 km. All four take 80.
    assert advice_of(saving(project, ("V1", "abw"))) == [
        "One more truck like V1 would serve 1 more order, for about 20.00 more.",
        "Allowing each truck one more trip would serve 1 more order, for about 20.00 more.",
    ]


@pytest.mark.parametrize("seed", range(8))
def test_each_gain_is_that_of_the_day_with_the_change_made(seed):
    project = tiny_day(seed)
    fleet, customers = project.rows("fleet"), project.rows("customers")

    def changed(label):
        name = label.values.get("truck") or label.values.get("customer")
        match label.code.removeprefix("what_if."):
            case "truck":
                return "fleet", [*fleet, *(row | {"name": "new"} for row in fleet if row["name"] == name)]
            case "without":
                return "fleet", [row for row in fleet if row["name"] != name]
            case "shifts":
                return "fleet", [row | {"shift_end": row["shift_end"] + 60} for row in fleet]
            case "any_time":
                hours = ("opens", "closes")
                return "customers", [
                    {k: v for k, v in r.items() if r["name"] != name or k not in hours} for r in customers
                ]

    unserved, cost = Oracle(project).best()
    tried = [(gain, table) for gain in analysis_of(project, "routes").gains if (table := changed(gain.label))]
    assert tried
    for gain, table in tried:
        then = Oracle(project.with_rows(*table)).best()
        assert (gain.orders, gain.saving) == pytest.approx((unserved - then[0], cost - then[1]), abs=1e-4)
