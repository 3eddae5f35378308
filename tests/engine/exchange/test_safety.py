"""Nothing is lost to a crash, a full disk or a locked file, and no file can exhaust the memory."""

import errno
import os
import subprocess
import sys
import zipfile

import openpyxl
import pytest

from engine.exchange.files import load, store
from engine.exchange.sources import limits, survey
from engine.project.project import Project
from engine.project.saved_format import backup_of
from engine.project.schema import TABLES
from engine.text.messages import Refusal
from tests.support import ENGLISH, FIXTURES, ROOT, SPANISH, example, problems_of, project_of

OLD, NEW = project_of(fleet="name\nviejo"), project_of(fleet="name\nnuevo")


def code_of(work):
    with pytest.raises(Refusal) as raised:
        work()
    return raised.value.problems[0].message.code


def test_the_previous_save_is_kept(tmp_path):
    for project in (OLD, NEW, NEW):
        store(project, path := tmp_path / "año nuevo.rumbo", ENGLISH)
    assert (load(path).project, load(backup_of(path)).project) == (NEW, OLD)


@pytest.mark.parametrize(("function", "call"), [("fsync", 1), ("fsync", 2), ("replace", 1), ("replace", 2)])
def test_a_process_that_dies_while_saving_leaves_the_old_project(tmp_path, function, call):
    store(OLD, path := tmp_path / "p.rumbo", ENGLISH)
    script = f"""
import itertools, os, pathlib, sys
from tests.support import ENGLISH, example
from engine.exchange.files import store
real, calls = os.{function}, itertools.count(1)
os.{function} = lambda *arguments: os._exit(9) if next(calls) == {call} else real(*arguments)
store(example("tankers"), pathlib.Path(sys.argv[1]), ENGLISH)
"""
    assert subprocess.run([sys.executable, "-c", script, path], cwd=ROOT).returncode == 9
    assert load(path).project == OLD
    for draft in tmp_path.glob(".*.tmp"):
        os.utime(draft, (0, 0))
    store(NEW, path, ENGLISH)
    assert sorted(file.name for file in tmp_path.iterdir()) == ["p.rumbo", "p.rumbo.bak"]


def test_a_read_only_folder_is_told_and_left_as_it_was(tmp_path, monkeypatch):
    store(OLD, path := tmp_path / "p.rumbo", ENGLISH)
    real = type(path).open

    def refuse_new_files(self, mode="r", *rest, **named):
        if "x" in mode:  # permissions would not stop an administrator
            raise PermissionError(errno.EACCES, "denied")
        return real(self, mode, *rest, **named)

    monkeypatch.setattr(type(path), "open", refuse_new_files)
    assert (code_of(lambda: store(NEW, path, ENGLISH)), load(path).project) == ("disk.denied", OLD)


@pytest.mark.skipif(os.name == "nt", reason="Windows itself refuses to replace an open file")
def test_a_workbook_open_in_a_spreadsheet_is_not_written_over(tmp_path):
    store(OLD, path := tmp_path / "b.xlsx", ENGLISH)
    (tmp_path / "~$b.xlsx").touch()
    assert (code_of(lambda: store(NEW, path, ENGLISH)), load(path).project) == ("disk.in_spreadsheet", OLD)


def test_a_stray_cell_far_away_is_refused_before_the_sheet_is_loaded(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = "x"
    book.save(tmp_path / "b.xlsx")
    assert code_of(lambda: load(tmp_path / "b.xlsx")) == "file.too_many_cells"


def test_a_workbook_that_unpacks_to_too_much_is_refused(tmp_path, monkeypatch):
    store(example("tankers"), tmp_path / "b.xlsx", ENGLISH)
    monkeypatch.setattr(survey, "MOST_UNPACKED_BYTES", 10_000)
    assert code_of(lambda: load(tmp_path / "b.xlsx")) == "file.too_large"


@pytest.mark.parametrize("text", ["a\n" * (limits.MOST_ROWS + 1), "a," * 5000 + "\na" * 5000], ids=["long", "ragged"])
def test_a_text_file_past_the_limits_is_refused(tmp_path, text):
    (tmp_path / "fleet.csv").write_text(text)
    assert code_of(lambda: load(tmp_path)) == "file.too_many_cells"


def open_document(path, cells, manifest=""):
    spaces = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("office", "table", "text", "calcext")
    )
    heading = '<table:table-cell office:value-type="string"><text:p>Placa</text:p></table:table-cell>'
    rows = "".join(f"<table:table-row>{row}</table:table-row>" for row in (heading, cells))
    with zipfile.ZipFile(path, "w") as package:
        package.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        package.writestr("META-INF/manifest.xml", f"<manifest>{manifest}</manifest>")
        body = f'<office:spreadsheet><table:table table:name="Flota">{rows}</table:table></office:spreadsheet>'
        package.writestr(
            "content.xml",
            f"<office:document-content {spaces}><office:body>{body}</office:body></office:document-content>",
        )
    return path


def test_an_open_document_with_a_value_an_error_a_password_or_endless_cells(tmp_path):
    path, cell = tmp_path / "b.ods", '<table:table-cell office:value-type="float" office:value="7" {}/>'
    assert load(open_document(path, cell.format(""))).project == project_of(fleet="name\n7")
    for attribute, manifest, code in (
        ('calcext:value-type="error"', "", "file.error_cell"),
        ("", "<manifest:encryption-data/>", "file.password"),
        ('table:number-columns-repeated="900000000"', "", "file.too_many_cells"),
    ):
        open_document(path, cell.format(attribute), manifest)
        assert code_of(lambda: load(path)) == code


@pytest.mark.parametrize("content", [b"", b"PK\x03\x04broken", b"\xd0\xcf\x11\xe0broken", b"<html>"])
def test_a_damaged_workbook_says_so(tmp_path, content):
    (tmp_path / "b.xlsx").write_bytes(content)
    assert code_of(lambda: load(tmp_path / "b.xlsx")) == "file.not_workbook"


@pytest.mark.parametrize("voice", [ENGLISH, SPANISH])
@pytest.mark.parametrize("kind", ["trips", "dispatch", "routes", "network", "supply"])
def test_a_template_has_help_and_lists_and_reads_back_empty(tmp_path, kind, voice):
    blank = Project().with_setting("plans", (kind,))
    store(blank, tmp_path / "t.xlsx", voice, [kind])
    loaded, book = load(tmp_path / "t.xlsx"), openpyxl.load_workbook(tmp_path / "t.xlsx")
    assert (loaded.project, loaded.warnings) == (blank, [])
    rules = [rule for sheet in book for rule in sheet.data_validations.dataValidation]
    assert all(rule.prompt for rule in rules) and any(rule.type == "list" for rule in rules)


@pytest.mark.parametrize(
    ("name", "kind", "table", "count", "code"),
    [
        ("tankers", "trips", "circuits", 8000, "trips.too_large"),
        ("plant-18", "dispatch", "orders", 5001, "routes.too_many"),
        ("deliveries", "routes", "orders", 2501, "routes.too_many"),
        ("fertilizer", "network", "customers", 30_000, "network.too_large"),
    ],
)
def test_a_model_past_its_limit_is_refused(name, kind, table, count, code):
    project = example(name)
    rows = [{**project.rows(table)[0], TABLES[table].name_field: f"n{number}"} for number in range(count)]
    assert code in dict(problems_of(project.with_rows(table, [*project.rows(table), *rows]), kind))


def test_an_error_cell_in_an_old_excel_file_is_told():
    with pytest.raises(Refusal) as raised:
        load(FIXTURES / "error-cell.xls")
    assert [(p.message.values, p.cell) for p in raised.value.problems] == [
        ({"text": "#DIV/0!"}, ("fleet", 1, "capacity"))
    ]
