import pytest

from engine.project.cells import Unreadable
from engine.project.editing import sort_rows
from engine.project.references import rename, uses_of_rows
from engine.text.messages import CellRef
from tests.support import example, inputs_of, planned, problems_of, project_of, with_cell, with_settings, with_tables

TANKERS = example("tankers")


def test_renaming_follows_references_paths_and_distances():
    project = with_tables(
        with_cell(TANKERS, "circuits", "C11", "path", "Base > LEALES > Campana"), distances="from,to,km\nBase,leales,50"
    )
    renamed = rename(project, "depots", 0, "La Florida")
    assert [row["depot"] for row in renamed.rows("circuits")][:3] == ["La Florida", "La Florida", "Ledesma"]
    assert renamed.rows("circuits")[0]["path"] == "Base > La Florida > Campana"
    assert renamed.rows("distances")[0]["to"] == "La Florida"


def test_renaming_to_another_rows_name_does_not_merge_them():
    renamed = rename(TANKERS, "depots", 0, "ledesma")
    assert renamed.rows("circuits") == TANKERS.rows("circuits")
    assert ("problem.repeated", CellRef("depots", 1, "name")) in problems_of(renamed)


def test_a_plan_stays_current_through_renaming_sorting_and_labels_but_not_figures():
    project = sort_rows(rename(planned(TANKERS), "fleet", 0, "AB 123"), "circuits", "km", descending=True)
    project = with_cell(project, "fleet", "T02", "driver", "Chofer 2")
    assert project.is_current("trips")
    assert {trip.truck for trip in inputs_of(project).saved} == set(inputs_of(project).trucks)
    assert not with_settings(project, "costs", fuel_price=61).is_current("trips")


def test_uses_of_a_row():
    assert uses_of_rows(TANKERS, "depots", [0]) == {"Leales": [CellRef("circuits", row, "depot") for row in (0, 1)]}
    assert uses_of_rows(TANKERS, "fleet", [0]) == {}


def test_sorting_is_natural_with_blanks_last():
    project = project_of(fleet="name,capacity\nT10,5\nT2,\nt1,x\nT3,7")

    def names(column, descending):
        return [row["name"] for row in sort_rows(project, "fleet", column, descending=descending).rows("fleet")]

    assert names("name", False) == ["t1", "T2", "T3", "T10"]
    assert names("capacity", False) == ["T10", "T3", "t1", "T2"]
    assert names("capacity", True)[-1] == "T2"


@pytest.mark.parametrize(
    ("column", "value", "code"),
    [
        ("km", Unreadable("x"), "unreadable.number"),
        ("km", -1.0, "problem.too_low"),
        ("km", None, "trips.needs_km"),
        ("days", 0, "problem.too_low"),
        ("days", None, "problem.required"),
        ("depot", "Lealez", "problem.unknown_name_near"),
        ("customer", "Rosario", "problem.unknown_name"),
        ("code", "c11", "problem.repeated"),
        ("cost", 1e11, "trips.too_dear"),
    ],
)
def test_a_bad_cell_is_named(column, value, code):
    assert problems_of(with_cell(TANKERS, "circuits", "C12", column, value)) == [(code, CellRef("circuits", 1, column))]


def test_rules_across_cells():
    assert problems_of(with_settings(TANKERS, end_date="2021-05-01"))[0][0] == "problem.ends_before_start"
    assert problems_of(with_settings(TANKERS, end_date="2031-05-01"))[0][0] == "trips.period_too_long"
    assert problems_of(with_settings(TANKERS, "costs", km_per_fuel_unit=""))[0][0] == "trips.needs_consumption"
    assert problems_of(with_settings(TANKERS, "costs", km_per_fuel_unit=0))[0][0] == "problem.not_above"
    backwards = with_tables(TANKERS, absences="truck,from,to\nT01,2021-05-12,2021-05-11")
    assert problems_of(backwards) == [("problem.ends_before_start", CellRef("absences", 0, "to"))]
    twice = with_tables(with_cell(TANKERS, "depots", "Leales", "lat", 1.0), suppliers="name,lat\nleales,2")
    assert problems_of(twice) == [("problem.two_positions", CellRef("suppliers", 0, "lat"))]


def test_another_plans_bad_cell_does_not_block_this_one():
    assert problems_of(with_cell(TANKERS, "fleet", "T01", "speed_kmh", Unreadable("fast"))) == []
