import re

import pytest

from docs.make_field_reference import VOICES, reference, target
from engine.project.schema import TABLES
from engine.text.catalog import catalog
from gui.manual import PAGES, page_text
from tests.support import ROOT

DOCUMENTS = [
    ROOT / "README.md",
    *(path for folder in ("docs", "data", "resources") for path in (ROOT / folder).rglob("*.md")),
]


@pytest.mark.parametrize("voice", VOICES, ids=lambda voice: voice.language)
def test_the_field_reference_is_current(voice):
    assert target(voice).read_text(encoding="utf-8") == reference(voice), "run: python -m docs.make_field_reference"


def test_every_link_leads_somewhere():
    links = [
        (path, link) for path in DOCUMENTS for link in re.findall(r"\]\(([^)#]+)", path.read_text(encoding="utf-8"))
    ]
    assert len(links) > 30
    assert [(path.name, link) for path, link in links if not (path.parent / link).exists()] == []


@pytest.mark.parametrize("page", PAGES)
def test_both_manuals_have_the_same_parts(page):
    english, spanish = (re.findall(r"^(#+|\||\d\.|-) ", page_text(page, language), re.M) for language in ("en", "es"))
    assert english == spanish


@pytest.mark.parametrize("voice", VOICES, ids=lambda voice: voice.language)
def test_what_the_manual_puts_in_bold_is_on_screen(voice):
    words = [*catalog().values(), *(named.label for table in TABLES.values() for named in (table, *table.fields))]
    labels = {voice.say(each).replace("&", "") for each in words}
    text = " ".join(" ".join(page_text(page, voice.language).split()) for page in PAGES)
    bold = {part.rstrip("…") for found in re.findall(r"\*\*(.+?)\*\*", text) for part in found.split(" > ")}
    assert {part for part in bold if not any(label.startswith(part) for label in labels)} == set()
