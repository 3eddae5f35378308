"""Every word exists in both languages, and every code in the source has its words."""

import ast
import re
from datetime import date

import pytest

from engine.project.schema import TABLES
from engine.text.catalog import catalog
from engine.text.messages import Message
from engine.text.region import Region, system_language
from engine.text.voice import PLACEHOLDER, Voice
from tests.support import ENGLISH, ROOT, SPANISH

SOURCES = [path for folder in ("engine", "gui") for path in (ROOT / folder).rglob("*.py")]
TREES = [ast.parse(path.read_text(encoding="utf-8")) for path in SOURCES]
NODES = [node for tree in TREES for node in ast.walk(tree)]


def placeholders(sentence):
    return {name for name, _ in PLACEHOLDER.findall(sentence)}


def test_both_languages_take_the_same_values():
    assert [code for code, (en, es) in catalog().items() if not en or placeholders(en) != placeholders(es)] == []


def test_every_code_in_the_source_is_translated():
    sections = {code.split(".")[0] for code in catalog()}
    strings = {node.value for node in NODES if isinstance(node, ast.Constant) and isinstance(node.value, str)}
    codes = {
        text
        for text in strings
        if re.fullmatch(r"[a-z_]+\.[a-z_0-9]*[a-z0-9]", text) and text.split(".")[0] in sections
    }
    assert len(codes) > 100
    assert codes - catalog().keys() == set()


def test_every_call_gives_the_values_that_its_sentence_needs():
    for call in (node for node in NODES if isinstance(node, ast.Call) and node.args):
        code, given = getattr(call.args[0], "value", None), {keyword.arg for keyword in call.keywords}
        if isinstance(code, str) and code in catalog() and None not in given:
            assert placeholders(catalog()[code].en) <= given, code


def test_every_field_has_both_languages_and_no_heading_names_two_fields():
    for table in TABLES.values():
        headings = [heading for field in table.fields for heading in field.headings]
        assert len(headings) == len(set(headings)), table.key
        for field in table.fields:
            assert all(field.label) and field.help.en != field.help.es, field.key


def test_the_engine_never_imports_qt():
    for path in (path for path in SOURCES if "engine" in path.relative_to(ROOT).parts):
        assert not re.search(r"^\s*(from|import) (PySide6|pyqtgraph|gui)", path.read_text(encoding="utf-8"), re.M), path


@pytest.mark.parametrize(
    ("region", "currency", "expected"),
    [
        ("es_AR", "ARS", "$ 15.964,98"),
        ("es_PE", "PEN", "S/ 15,964.98"),
        ("es_MX", "MXN", "$15,964.98"),
        ("es_ES", "EUR", "15.964,98 €"),
        ("en_US", "ARS", "ARS 15,964.98"),
        ("en_US", "", "15,964.98"),
    ],
)
def test_money_follows_the_region(region, currency, expected):
    assert Voice("es", Region.named(region), currency).money(15964.978).replace("\u00a0", " ") == expected


def test_dates_plurals_and_small_negatives():
    assert (ENGLISH.date(date(2021, 5, 3)), SPANISH.date(date(2021, 5, 3))) == ("05/03/2021", "03/05/2021")
    assert [SPANISH("board.trip_count", trips=n) for n in (1, 2)] == ["1 viaje", "2 viajes"]
    assert ENGLISH.amount(-0.001) == "0.00"


def test_braces_in_a_users_text_are_not_placeholders():
    assert "“{tables}”" in ENGLISH.say(Message("problem.unknown_name", name="{tables}", tables="Fleet"))


@pytest.mark.skipif("sys.platform == 'win32'")
@pytest.mark.parametrize(("setting", "language"), [("es_PE.UTF-8", "es"), ("pt_BR.UTF-8", "en"), ("C", "en")])
def test_the_language_follows_the_system(monkeypatch, setting, language):
    monkeypatch.setenv("LANG", setting)
    assert system_language() == Voice.of_system().language == language
