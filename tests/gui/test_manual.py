import pytest
from PySide6.QtCore import QUrl
from PySide6.QtGui import QTextDocument

from engine.project.tables.common import PLAN_KINDS
from tests.support import example


@pytest.mark.parametrize(("page", "title"), [("trips", "El calendario de viajes"), ("savings", "Ahorro")])
def test_f1_opens_the_page_in_view(clerk, page, title):
    clerk.open(example("tankers"), page)
    clerk.press("F1")
    assert clerk.window.manual.isVisible() and clerk.window.manual.text.toPlainText().startswith(title)


def test_f1_on_a_table_scrolls_to_its_fields_in_the_new_language(clerk):
    clerk.open(example("tankers"))
    clerk.press("F1")
    clerk.window.manual.close()
    clerk.window.prefer("language", "en")
    clerk.grid("absences")
    clerk.press("F1")
    text = clerk.window.manual.text
    assert text.textCursor().block().text() == "Absences" and 0 <= text.cursorRect().top() < 60


def test_links_and_a_search_without_accents(clerk):
    clerk.window.menus.commands["manual"].trigger()
    manual = clerk.window.manual
    assert manual.page == "start"
    manual.text.anchorClicked.emit(QUrl("supply.md"))
    assert manual.contents.currentItem().text() == "Abastecimiento"
    manual.search.setText("penultima luz")
    assert (manual.page, manual.text.textCursor().selectedText()) == ("how", "penúltima")
    manual.search.setText("zzz")
    assert "Ninguna" in manual.text.toPlainText()


@pytest.mark.parametrize("kind", PLAN_KINDS)
def test_each_job_has_its_picture_and_it_fits(clerk, kind):
    clerk.window.menus.commands["manual"].trigger()
    clerk.window.manual.show_page(kind)
    text = clerk.window.manual.text
    picture = text.document().resource(QTextDocument.ResourceType.ImageResource, QUrl(f"{kind}.png"))
    assert f"{kind}.png" in text.toHtml() and picture.height() > 300
    assert text.horizontalScrollBar().maximum() == 0
