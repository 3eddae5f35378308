"""The command line is the public surface: these tests hold its flags, JSON and exit statuses."""

import json
import shutil
import subprocess
import sys
from datetime import datetime

import openpyxl
import pytest
from pypdf import PdfReader

import data
from engine.cli import self_test
from engine.exchange.files import load
from tests.support import ENGLISH, ROOT, example

TANKERS = data.FOLDER / "tankers"


def rumbo(*arguments):
    command = [sys.executable, str(ROOT / "main.py"), "--lang", "en", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, errors="replace", check=False)


def test_json_workbook_and_pdf(tmp_path):
    done = rumbo("plan", "trips", TANKERS, "--json", "--xlsx", tmp_path / "a.xlsx", "--pdf", tmp_path / "a.pdf")
    result = json.loads(done.stdout)
    assert (done.returncode, result["status"], result["problems"]) == (0, "optimal", [])
    assert list(result) == ["plan", "status", "objective", "bound", "seconds", "tables", "problems"]
    assert result["objective"] == result["bound"] == 3290708.42
    tables = result["tables"]
    assert tables["mix"][0].items() >= {"circuit": "C11", "trips": 5, "cost_per_trip": 69027.99}.items()
    assert tables["trips"][0].keys() >= {"truck", "circuit", "start", "end"}
    assert tables["trips"][0]["start"] == "2021-05-03"
    leales = {"rule": "depot_max", "subject": "Leales", "limit": 10, "used": 10, "shadow_price": -15964.98}
    leales |= {"range_from": 10, "range_to": 15, "one_more": -15964.98, "one_less": None}
    assert tables["limits"][0].items() >= leales.items()

    book = openpyxl.load_workbook(tmp_path / "a.xlsx")
    assert {"Summary", "Calendar", "Trips", "Mix", "Costs", "Sensitivity of limits"} <= set(book.sheetnames)
    assert book["Summary"]["B4"].value == pytest.approx(3290708.42, abs=0.005)
    trips = book["Trips"]
    assert (trips["A2"].value, trips.freeze_panes, trips.print_title_rows) == (datetime(2021, 5, 3), "A2", "$1:$1")
    assert sum(str(c.value).startswith("C") for row in book["Calendar"]["B4:AC16"] for c in row) == 40
    assert len(PdfReader(tmp_path / "a.pdf").pages) == 1 + 4 + 13


def test_text_in_spanish():
    done = rumbo("plan", "viajes", TANKERS, "--lang=es", "--set", "precio del combustible=60.4244")
    assert "El mejor plan posible" in done.stdout


def test_no_plan_exits_with_3_and_explains():
    done = rumbo("plan", "trips", TANKERS, "--json", "--set", "country=AR")
    result = json.loads(done.stdout)
    assert (done.returncode, result["status"], result["objective"]) == (3, "infeasible", None)
    assert result["problems"][0]["message"].endswith("Add 1 truck.")


def test_a_bad_cell_is_named_by_its_row_in_the_file(tmp_path):
    folder = shutil.copytree(TANKERS, tmp_path / "case")
    (folder / "depots.csv").write_text("name,max_trips\nLeales,10\n\nLedesma,many\nTabacal,15\n")
    done = rumbo("plan", "trips", folder, "--json")
    (problem,) = json.loads(done.stdout)["problems"]
    assert (done.returncode, problem["table"], problem["row"], problem["column"]) == (2, "depots", 4, "max_trips")
    assert done.stderr.startswith("Depots, row 4, Max. trips:")


@pytest.mark.parametrize(
    "arguments",
    [
        ["plan", "trips", "nowhere"],
        ["plan", "cakes", TANKERS],
        ["plan", "trips", TANKERS, "--set", "colour=red"],
        ["plan", "trips", TANKERS, "--set", "start_date=soon"],
        ["plan", "trips", TANKERS, "--time-limit", "nan"],
        ["plan", "trips", TANKERS, "--xlsx", TANKERS / "no" / "such.xlsx"],
        ["convert", TANKERS, "out.doc"],
    ],
)
def test_bad_input_exits_with_2_and_a_message(arguments):
    done = rumbo(*arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr and "Traceback" not in done.stderr


def test_convert_goes_round_unchanged(tmp_path):
    steps = [TANKERS, tmp_path / "a.rumbo", tmp_path / "a.xlsx", tmp_path / "folder"]
    assert [rumbo("convert", steps[i], steps[i + 1]).returncode for i in range(3)] == [0, 0, 0]
    assert load(steps[-1]).project == example("tankers")


def test_dispatch_json():
    done = rumbo("plan", "dispatch", data.FOLDER / "plant-18", "--json", "--analyse")
    result = json.loads(done.stdout)
    assert (done.returncode, result["status"], result["objective"]) == (0, "optimal", 237.91)
    loads = {row["order"]: row for row in result["tables"]["loads"]}
    assert loads["P0014"].items() >= {"truck": None, "bay": "Puente químico", "start": "08:40"}.items()
    assert result["tables"]["unserved"][0].items() >= {"order": "P0005", "cause": "too_large"}.items()
    assert result["tables"]["gains"][0].items() >= {"change": "truck", "gain": 47.43, "proved": True}.items()


def test_routes_json():
    result = json.loads(rumbo("plan", "routes", data.FOLDER / "deliveries", "--json", "--time-limit", 20).stdout)
    assert (result["status"], result["bound"], result["tables"]["unserved"]) == ("feasible", None, [])
    assert result["tables"]["stops"][0].items() >= {"trip": 1, "sequence": 1}.items()
    assert result["tables"]["stops"][0].keys() >= {"truck", "order", "quantity", "arrival"}


def test_a_file_that_leaves_its_numbers_and_dates_open_names_the_flags(tmp_path):
    (source := tmp_path / "pedidos del día.csv").write_text("Pedido;Cliente;Fecha;Peso\n1;A;03/05/2021;2.688", "cp1252")
    refused = rumbo("convert", source, tmp_path / "out")
    assert refused.returncode == 2 and all(text in refused.stderr for text in ("row 2", "--decimal", "--dates"))
    assert rumbo("convert", source, tmp_path / "out", "--decimal", "comma", "--dates", "dmy").returncode == 0
    assert (tmp_path / "out" / "orders.csv").read_text().split()[1] == "1,2021-05-03,A,2688"


@pytest.mark.parametrize(
    ("kind", "name", "table", "columns"),
    [
        ("network", "fertilizer", "assignments", {"customer", "depot", "quantity"}),
        ("supply", "timber", "shipments", {"week", "from", "to", "quantity", "trucks"}),
        ("supply", "timber", "stock", {"week", "depot", "quantity"}),
    ],
)
def test_the_tables_of_network_and_supply(kind, name, table, columns):
    result = json.loads(rumbo("plan", kind, data.FOLDER / name, "--json").stdout)
    assert (result["status"], result["problems"]) == ("optimal", [])
    assert all(columns <= row.keys() for row in result["tables"][table]) and result["tables"][table]


def test_a_scenario_is_planned_by_name_and_a_bad_record_stops_no_plan(tmp_path):
    folder = shutil.copytree(TANKERS, tmp_path / "case")
    (folder / "actuals.csv").write_text("date,gate_in\n01/02/2021,08:00\n")
    real, dearer = (rumbo("plan", "trips", folder, "--json", *more) for more in ((), ("--scenario", "fuel +15%")))
    assert [json.loads(done.stdout)["objective"] for done in (real, dearer)] == [3_290_708.42, 3_679_146.68]
    unknown = rumbo("plan", "trips", folder, "--scenario", "x")
    assert (unknown.returncode, "Fuel +15%" in unknown.stderr) == (2, True)


def test_the_self_test_plans_prints_and_exports_all_five(tmp_path):
    done = rumbo("self-test", tmp_path)
    assert (done.returncode, done.stdout.count("ok "), done.stderr) == (0, 6, "")
    assert sorted(path.suffix for path in tmp_path.iterdir()) == [".pdf"] * 5 + [".rumbo"] * 5 + [".xlsx"] * 5


def test_the_self_test_fails_on_a_wrong_result_or_a_broken_part(monkeypatch, capsys):
    def broken(*_):
        raise ImportError("no Qt")

    monkeypatch.setattr(self_test, "KNOWN", {"tankers": (1.0, 1e-6), "timber": self_test.KNOWN["timber"]})
    assert self_test.SelfTest(ENGLISH, broken, broken).run(None) == 1
    printed = capsys.readouterr().out
    assert all(
        text in printed for text in ("3,290,708.42, and should be 1", "no Qt", "failed in: Trip calendar and Supply")
    )
