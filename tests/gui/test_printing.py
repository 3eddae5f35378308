from dataclasses import replace

import pytest
from pypdf import PdfReader
from PySide6.QtCore import QSizeF

from engine.text.messages import Message, Refusal
from gui import system_libraries
from gui.printing.layout import Pages, paper_font
from gui.printing.output import save_pdf
from gui.printing.trips import trips_printout
from tests.support import ENGLISH, example, inputs_of, solve, with_settings, with_tables


def printed(project, section, paper, path):
    printout = trips_printout(inputs_of(project), solve(project).plan, Message("standing.optimal"), ENGLISH)
    save_pdf(replace(printout, sections=[printout.sections[section]]), paper, path / "p.pdf")
    return [" ".join(page.extract_text().split()) for page in PdfReader(path / "p.pdf").pages]


def with_trucks(count):
    return with_tables(example("tankers"), fleet="name\n" + "\n".join(f"V{n:03}" for n in range(count)))


@pytest.mark.parametrize("paper", ["a4", "letter"])
def test_twenty_trucks_fit_one_page(qapp, tmp_path, paper):
    assert (
        len(printed(with_settings(with_trucks(20), start_date="2021-05-01", end_date="2021-05-31"), 0, paper, tmp_path))
        == 1
    )


def test_more_trucks_are_paged_under_the_same_headings(qapp, tmp_path):
    pages = printed(with_trucks(60), 0, "a4", tmp_path)
    assert len(pages) == 3
    assert all("Trip calendar" in page and "24 May" in page for page in pages)
    assert [" ".join(pages).count(f"V{n:03}") for n in range(60)] == [1] * 60


def test_a_driver_of_two_trucks_gets_one_page_with_their_text_as_typed(qapp, tmp_path):
    fleet = "name,driver\n" + "\n".join(f"V{n},<b>Chofer {n // 2}</b>" for n in range(12))
    pages = printed(with_tables(example("tankers"), fleet=fleet), 2, "a4", tmp_path)
    assert len(pages) == 6
    assert pages[0].startswith("<b>Chofer 0</b> · V0, V1")


@pytest.mark.skipif("sys.platform != 'linux'")
def test_a_missing_system_library_is_named(monkeypatch):
    monkeypatch.setitem(system_libraries.ALWAYS, "libabsent.so.9", "libabsent9")
    with pytest.raises(Refusal) as raised:
        system_libraries.require_libraries()
    assert "apt-get install libabsent9" in ENGLISH.say(raised.value.problems[0].message)


def test_a_code_too_long_for_its_column_goes_on_to_the_next_line(qapp):
    pages, font = Pages(QSizeF(800, 600)), paper_font(17)
    assert pages.text_height("0001-00004513", font, 60) >= 2 * pages.text_height("1", font, 60)
