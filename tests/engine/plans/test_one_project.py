"""One project may hold all five plans, and each then gives the answer that it gives alone."""

from functools import cache

import pytest

from engine.exchange.files import load
from engine.plans.clashes import clashes
from engine.plans.registry import PLANNERS
from engine.project.project import Project
from engine.project.schema import TABLES
from engine.text.names import fold
from tests.engine.plans.dispatch.test_known_answers import SMALL
from tests.engine.plans.network.test_network import TOWN
from tests.engine.plans.routes.test_known_answers import LINE
from tests.engine.plans.supply.test_supply import MILL
from tests.support import FIXTURES, cost_of, example, inputs_of, project_of

ALONE = {"trips": example("tankers"), "dispatch": SMALL, "routes": LINE, "network": TOWN, "supply": MILL}
KNOWN = {"trips": 3_290_708.42, "routes": 80, "network": 200, "supply": 112}


@cache
def together():
    project = Project()
    for kind, alone in ALONE.items():
        for key, rows in alone.tables.items():
            table = TABLES[key]
            identity = "key" if table.keyed else table.name_field
            joined = {fold(row[identity]) if identity else n: row for n, row in enumerate(project.rows(key))}
            for row in rows:
                row = {**row, "name": f"{row['name']} {kind}"} if key == "fleet" else row
                place = fold(row[identity]) if identity else len(joined)
                joined[place] = {**row, **joined.get(place, {})} | (
                    {"plans": (kind,)} if "plans" in table.by_key and not table.keyed else {}
                )
            project = project.with_rows(key, joined.values())
    return project.with_setting("plans", tuple(ALONE))


@pytest.mark.parametrize("kind", ALONE)
def test_each_plan_ignores_the_others_data(kind):
    assert cost_of(together(), kind) == pytest.approx(cost_of(ALONE[kind], kind))


@pytest.mark.parametrize("kind", ALONE)
def test_the_version_1_file_of_all_five_plans_opens_whole(kind):
    project = load(FIXTURES / "version-1-five-plans.rumbo").project
    inputs, planner = inputs_of(project, kind), PLANNERS[kind]
    evaluation = planner.evaluate(inputs, planner.saved(inputs))
    assert project.is_current(kind) and not evaluation.breaches
    assert evaluation.objective == pytest.approx(KNOWN.get(kind) or cost_of(SMALL, kind))


def test_two_plans_that_share_an_order_or_a_truck_are_told():
    project = project_of(
        settings="key,value\nday,2027-03-02\nspeed_kmh,60",
        depots="name,x_km,y_km\nD,0,0",
        customers="name,x_km,y_km\nA,30,0",
        fleet="name,shift_start\nT1,09:59\nT2,10:00",
        bays="name,capacity\nB,2",
        products="name,bay,load_minutes\nP,B,30",
        orders="id,customer,product\n" + "\n".join(f"{order},A,P" for order in "abc"),
        saved_loads="date,order,truck,start\n2027-03-02,a,T1,08:00\n2027-03-02,b,T2,08:00",
        saved_stops="date,truck,trip,sequence,order\n2027-03-02,T1,1,1,c\n2027-03-02,T2,1,1,a",
    )
    # Each load keeps its truck from 08:00 until 10:00.
    found = clashes(inputs_of(project, "dispatch"), inputs_of(project, "routes"))
    assert [(p.message.code, p.message.values["names"]) for p in found] == [
        ("clash.orders", ["a"]),
        ("clash.trucks", ["T1"]),
    ]
