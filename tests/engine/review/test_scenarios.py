from dataclasses import replace

import pytest

from engine.exchange.files import load, store
from engine.exchange.scenario_sheet import folded, unfolded
from engine.plans.registry import PLANNERS
from engine.project.editing import delete_rows
from engine.project.scenarios import free_name, made_real, plain_copy
from engine.project.starting import EXAMPLES
from engine.review import what_ifs
from engine.review.comparison import moves
from engine.review.scenarios import REAL, Scenarios
from engine.text.catalog import catalog
from engine.text.messages import CellRef, Refusal
from tests.support import ENGLISH, example, inputs_of, lines_of, planned, with_cell, with_tables


def compared(project, kind):
    project = planned(project, kind)
    for name in project.scenarios:
        project = project.with_scenario(name, planned(Scenarios(project, PLANNERS[kind]).to_plan(name), kind))
    return Scenarios(project, PLANNERS[kind])


@pytest.mark.parametrize(("name", "kind"), EXAMPLES.items())
def test_each_example_has_a_sound_scenario_named_in_both_languages(name, kind):
    project = example(name)
    ((title, scenario),) = project.scenarios.items()
    assert catalog()[f"example.{name}_scenario"].en == title
    assert inputs_of(scenario, kind) and scenario.fingerprint(kind) != project.fingerprint(kind)


def test_dearer_fuel_changes_only_the_fuel():
    scenarios = compared(example("tankers"), "trips")
    real, dearer = (side.account for side in scenarios.sides.values())
    assert real.total == pytest.approx(3_290_708.42, abs=0.005)
    assert real.costs["fuel"] == pytest.approx(real.km / 3 * 60.4244)
    assert dearer.total - real.total == pytest.approx(0.15 * real.costs["fuel"])
    assert lines_of(scenarios.changed_data("Fuel +15%")) == [["Costs › Fuel price", "60.4244", "69.48806"]]
    assert not moves(*scenarios.sides.values()).rows


@pytest.mark.parametrize("name", ["tankers", "fertilizer", "timber"])
def test_the_parts_and_the_shares_add_up_to_the_cost(name):
    for side in compared(example(name), EXAMPLES[name]).sides.values():
        totals = [sum(parts.values()) for parts in (side.account.costs, *side.account.shares.values())]
        assert totals == pytest.approx([side.evaluation.objective] * len(totals))


def test_a_truck_fewer_moves_its_loads():
    scenarios = compared(example("plant-18"), "dispatch")
    real, fewer = scenarios.sides.values()
    carried = [load.job for load in real.plan if load.truck == "V006"]
    told = " ".join(line[0] for line in lines_of(moves(real, fewer)))
    assert carried and all(job in told for job in carried)
    assert all(load.truck != "V006" for load in fewer.plan)


def test_a_plan_that_is_out_of_date_is_not_compared():
    project = with_cell(compared(example("tankers"), "trips").project, "circuits", "C11", "tolls", 1.0)
    scenarios = Scenarios(project, PLANNERS["trips"])
    assert (scenarios.unplanned(), scenarios.figures("Fuel +15%")) == ([REAL], [])
    assert len(scenarios.changed_data("Fuel +15%").rows) == 2


def test_making_a_scenario_real_keeps_the_old_plan_and_the_records():
    project = with_tables(compared(example("tankers"), "trips").project, actuals="date,circuit\n2021-05-03,C11")
    swapped = made_real(project, "Fuel +15%", "Before")
    assert plain_copy(swapped) == project.scenarios["Fuel +15%"]
    assert swapped.scenarios == {"Before": plain_copy(project)}
    assert swapped.rows("actuals") == project.rows("actuals") and swapped.is_current("trips")


def test_the_usual_changes():
    project = example("tankers")
    amounts = {(a.table.key, a.field.key): a for a in what_ifs.amounts(project, ["trips"])}
    assert next(iter(amounts)) == ("costs", "fuel_price")
    assert what_ifs.scaled(project, amounts["costs", "fuel_price"], 15).setting("fuel_price", "costs") == 69.48806
    assert [r["max_trips"] for r in what_ifs.scaled(project, amounts["depots", "max_trips"], -10).rows("depots")] == [
        9,
        14,
        14,
    ]
    assert "T02" not in inputs_of(what_ifs.taken_out(project, "fleet", "T02", ["trips"])).trucks
    assert what_ifs.taken_out(project, "depots", "Leales", ["trips"]).rows("depots")[0]["max_trips"] == 0
    assert free_name(project, "FUEL +15%") == "FUEL +15% (2)"


def test_a_workbook_lists_only_the_cells_that_differ():
    project = example("tankers")
    other = with_cell(delete_rows(plain_copy(project), "fleet", [1]), "depots", "Leales", "max_trips", None)
    lines = folded(project.with_scenario("B", other)).rows("scenario_changes")[1:]
    assert lines == (
        {"scenario": "B", "table": "fleet", "row": "T02"},
        {"scenario": "B", "table": "depots", "row": "Leales", "column": "max_trips"},
    )


@pytest.mark.parametrize(
    ("line", "code", "column", "blocking"),
    [
        ("A,trucks,T01,available,no", "scenario.no_table", "table", True),
        ("A,fleet,T99,available,no", "problem.unknown_name", "row", True),
        ("A,fleet,T01,,no", "problem.required", "column", True),
        ("A,costs,,fuel_prize,70", "problem.own_column", "column", False),
        ("A,costs,,fuel_price,lots", "unreadable.money", "value", False),
    ],
)
def test_a_mistake_in_a_scenario_sheet_names_its_cell(line, code, column, blocking):
    project = with_tables(example("tankers"), scenario_changes=f"scenario,table,row,column,value\n{line}")
    (problem,) = unfolded(project)[1]
    assert (problem.message.code, problem.cell, problem.blocking) == (
        code,
        CellRef("scenario_changes", 0, column),
        blocking,
    )


def test_an_offices_own_sheet_is_not_taken_for_a_record(tmp_path):
    store(plain_copy(example("plant-18")), tmp_path, ENGLISH)
    (tmp_path / "Seguimiento.csv").write_text("tarea,responsable\nllamar,compras\n")
    (tmp_path / "orders.csv").rename(tmp_path / "Pedidos seguimiento.csv")
    assert load(tmp_path).project == plain_copy(example("plant-18"))
    (tmp_path / "scenario_changes.csv").write_text("scenario,table,row\nA,fleet,nobody\n")
    with pytest.raises(Refusal):
        load(tmp_path)


def test_importing_the_projects_own_export_keeps_its_scenarios_planned():
    project = compared(example("tankers"), "trips").project
    assert unfolded(replace(folded(project), scenarios=project.scenarios), project)[0] == project
