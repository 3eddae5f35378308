import errno
import json
import os
import shutil
from datetime import date

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import data
from engine.exchange.files import load, store
from engine.project.cells import Unreadable
from engine.project.fields import Type
from engine.project.project import Project
from engine.project.saved_format import FORMAT_VERSION
from engine.project.scenarios import plain_copy
from engine.project.schema import TABLES
from engine.text.messages import CellRef, Refusal
from tests.support import ENGLISH, FIXTURES, SPANISH, example, inputs_of, planned, project_of, with_cell

AWKWARD = ["=1+1", "'=1", "@x", "+54 11", "-a", "007", "<b>x</b>", 'a "b", c', "Ñandú", "#N/A"]
TEXTS = st.sampled_from(AWKWARD) | st.text("abcñé 09", min_size=1).map(lambda text: " ".join(text.split())).filter(bool)
KEPT_AS_TABLES = [table for table in TABLES.values() if table.key != "scenario_changes"]


def values(field):
    if field.choices:
        one = st.sampled_from(list(field.choices))
        return one if field.type is Type.CHOICE else st.tuples(one)
    return {
        Type.NUMBER: st.floats(-1e12, 1e12),
        Type.MONEY: st.floats(0, 1e9),
        Type.INTEGER: st.integers(0, 10**6),
        Type.DATE: st.dates(date(1901, 1, 1), date(2199, 1, 1)),
        Type.TIME: st.integers(0, 3000).map(float),
        Type.YES_NO: st.booleans(),
        Type.LIST: st.lists(TEXTS, min_size=1, max_size=2).map(tuple),
        Type.COUNTRY: st.sampled_from(["AR", "PE"]),
    }.get(field.type, TEXTS | st.just("two\nlines") if field.descriptive else TEXTS)


@st.composite
def projects(draw):
    project = Project().with_setting("currency", "ARS")
    for table in draw(st.lists(st.sampled_from(KEPT_AS_TABLES), max_size=3, unique=True)):
        for _ in range(draw(st.integers(1, 3))):
            fields = (
                table.fields if table.key == "distances" else draw(st.sets(st.sampled_from(table.fields), min_size=1))
            )
            row = {field.key: draw(values(field)) for field in fields}
            for key in row if table.keyed else ():
                project = project.with_setting(key, row[key], table.key)
            project = project if table.keyed else project.with_rows(table.key, [*project.rows(table.key), row])
    return project


@pytest.mark.parametrize(
    ("name", "voice", "plans"),
    [
        ("p.rumbo", ENGLISH, []),
        ("folder", ENGLISH, []),
        ("p.xlsx", ENGLISH, []),
        ("p.xlsx", ENGLISH, ["trips"]),
        ("p.xlsx", SPANISH, ["routes"]),
    ],
)
@settings(max_examples=25)
@given(project=projects())
def test_any_project_comes_back_the_same(tmp_path_factory, name, voice, plans, project):
    path = tmp_path_factory.mktemp("año nuevo") / name
    store(project, path, voice, plans)
    assert load(path).project == project


@pytest.mark.parametrize("name", ["p.rumbo", "folder", "p.xlsx"])
@settings(max_examples=25)
@given(project=projects(), other=projects())
def test_any_scenario_comes_back_the_same(tmp_path_factory, name, project, other):
    mixed = Project({**project.tables, **other.tables})
    project = project.with_scenario("=A", plain_copy(other)).with_scenario("Ñ", plain_copy(mixed))
    project = project.with_scenario("same", plain_copy(project))
    store(project, path := tmp_path_factory.mktemp("s") / name, SPANISH)
    assert load(path).project == project


def test_the_version_2_file_opens_whole():
    project = load(FIXTURES / "version-2.rumbo").project
    assert project.is_current("trips")
    (name, scenario), *_ = project.scenarios.items()
    assert (name, scenario.setting("fuel_price", "costs"), scenario.is_current("trips")) == (
        "Fuel +15%",
        69.48806,
        True,
    )
    assert (len(scenario.rows("fleet")), len(scenario.rows("saved_trips"))) == (13, len(project.rows("saved_trips")))
    assert project.scenarios["No circuits"].rows("circuits") == ()
    assert [len(project.rows(key)) for key in ("practice_trips", "actuals", "ratings", "cash_flows")] == [2, 1, 1, 2]
    assert not scenario.rows("actuals")


def test_a_project_file_keeps_plans_bad_cells_and_own_columns(tmp_path):
    project = with_cell(planned(example("tankers")), "circuits", "C11", "tolls", Unreadable("1.5"))
    project = with_cell(project, "fleet", "T01", "Color", "rojo")
    store(project, tmp_path / "p.rumbo", ENGLISH)
    assert load(tmp_path / "p.rumbo").project == project


def test_the_version_1_file_opens_whole():
    project = load(FIXTURES / "version-1.rumbo").project
    saved = json.loads((FIXTURES / "version-1.rumbo").read_text(encoding="utf-8"))
    assert {key: len(rows) for key, rows in project.tables.items()} == {k: len(v) for k, v in saved["tables"].items()}
    inputs = inputs_of(project)
    assert sum(inputs.costs[trip.circuit] for trip in inputs.saved) == pytest.approx(3_290_708.42, abs=0.005)
    assert sum(trip.pinned for trip in inputs.saved) == 1
    assert project.is_current("trips")
    assert project.rows("fleet")[0]["Color"] == "=rojo"
    assert project.rows("fleet")[0]["speed_kmh"] == Unreadable("1,5")


def test_each_format_version_has_a_fixture():
    assert all((FIXTURES / f"version-{n}.rumbo").exists() for n in range(1, FORMAT_VERSION + 1))


def refusal_of(path):
    with pytest.raises(Refusal) as raised:
        load(path)
    return [(problem.message.code, problem.cell) for problem in raised.value.problems]


@pytest.mark.parametrize(
    ("content", "code"),
    [
        ("", "file.damaged"),
        ("[1]", "file.damaged"),
        ('{"format": "rumbo", "version": 1, "plans": {}, "tables": {"fleet": [{"name": 3}]}}', "file.damaged"),
        ('{"format": "rumbo", "version": 999}', "file.newer"),
    ],
)
def test_a_file_that_cannot_be_opened_says_why(tmp_path, content, code):
    (tmp_path / "p.rumbo").write_text(content)
    assert refusal_of(tmp_path / "p.rumbo") == [(code, None)]


def test_a_failed_save_leaves_the_old_file_and_nothing_else(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(errno.ENOSPC, "full")

    path = tmp_path / "p.rumbo"
    store(example("tankers"), path, ENGLISH)
    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(Refusal) as raised:
        store(Project(), path, ENGLISH)
    assert raised.value.problems[0].message.code == "disk.full"
    assert (load(path).project, list(tmp_path.iterdir())) == (example("tankers"), [path])


def test_spanish_names_for_tables_columns_settings_and_keywords():
    spanish = project_of(FLOTA="Nombre,Carroceria\nT1,cisterna", Ajustes="Clave,Valor\nDías laborables,lun mar")
    assert spanish == project_of(fleet="name,body\nT1,tanker", settings="key,value\nworking_days,mon tue")


def test_a_distance_grid_becomes_pairs():
    project = project_of(distances=",A,B\nA,0,5\nB,7,")
    assert project.rows("distances") == ({"from": "A", "to": "B", "km": 5}, {"from": "B", "to": "A", "km": 7})


@pytest.mark.parametrize(
    ("name", "content", "expected"),
    [
        ("costs.csv", b"key,value\nfuel_price,60,42", ("file.stray_value", CellRef("costs", 0, "fuel_price"))),
        ("depots.csv", b"name,max_trips\nLeales,1,5", ("file.stray_value", CellRef("depots", 0, "(3)"))),
        ("depots.csv", b"name,nombre\na,b", ("file.column_twice", CellRef("depots", None, "name"))),
        ("depots.csv", b"name,max_trips,lat\nA,1,\nLeales,1,5,", ("import.long_row", CellRef("depots", 1))),
        ("depots.csv", b'name\n"Leales\nLedesma', ("file.bad_quotes", None)),
        ("flota.csv", b"name\nT1", ("file.table_twice", CellRef("fleet"))),
    ],
)
def test_a_csv_file_that_could_be_misread_is_refused(tmp_path, name, content, expected):
    folder = shutil.copytree(data.FOLDER / "tankers", tmp_path / "case")
    (folder / name).write_bytes(content)
    assert refusal_of(folder) == [expected]


@pytest.mark.parametrize(("cell", "code"), [("#DIV/0!", "file.error_cell"), ("=2*5", "file.formula_without_value")])
def test_a_cell_with_no_value_is_never_read_as_blank(tmp_path, cell, code):
    book = openpyxl.Workbook()
    book.active.title = "Depósitos"
    book.active.append(["Nombre", "Viajes máx."])
    book.active.append(["Leales", cell])
    book.save(tmp_path / "b.xlsx")
    assert refusal_of(tmp_path / "b.xlsx") == [(code, CellRef("depots", 0, "max_trips"))]


def test_formulas_are_written_as_text(tmp_path):
    project = project_of(fleet="name\n=1+1")
    store(project, tmp_path / "b.xlsx", ENGLISH)
    store(project, tmp_path / "csv", ENGLISH)
    assert openpyxl.load_workbook(tmp_path / "b.xlsx")["fleet"]["A2"].data_type == "s"
    assert (tmp_path / "csv" / "fleet.csv").read_text().split() == ["name", "'=1+1"]


def test_tables_are_not_mixed_into_another_projects_folder(tmp_path):
    store(example("haulier-130"), tmp_path, ENGLISH)
    with pytest.raises(Refusal):
        store(example("tankers"), tmp_path, ENGLISH)
    assert load(tmp_path).project == example("haulier-130")


def test_the_version_3_file_opens_whole():
    project = load(FIXTURES / "version-3.rumbo").project
    saved = json.loads((FIXTURES / "version-3.rumbo").read_text(encoding="utf-8"))
    assert {key: len(rows) for key, rows in project.tables.items()} == {k: len(v) for k, v in saved["tables"].items()}
    inputs = inputs_of(project, "routes")
    assert (project.is_current("routes"), inputs.now, inputs.moving) == (True, 495, "never")
    loads = [(tour.truck, tour.left_at, inputs.drops[tour.stops[0]].quantity) for tour in inputs.saved]
    assert loads == [("V1", 480, 10), ("V2", None, 4), ("V2", None, 4), ("V2", None, 2)]
