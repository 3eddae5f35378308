"""A new user's way through each job, from an empty project to paper, at 1366 × 768."""

from typing import NamedTuple

import openpyxl
import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QFont, QPalette
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton, QApplication, QCheckBox

from engine.exchange.files import load
from engine.plans.registry import PLANNERS
from engine.project.schema import TABLES
from gui.pages import REVIEW_PAGES, SHARED_PAGE
from tests.gui.looks import faults
from tests.support import ENGLISH, SPANISH


class Job(NamedTuple):
    # What is typed: for each table its columns, and then its rows.
    tables: dict
    # Worked out by hand.
    objective: float


JOBS = {
    # Three trips of 300 km, at 10 km a litre and 2 a litre, with 5 of tolls.
    "trips": Job(
        {
            "fleet": ["name", "T1", "T2"],
            "depots": ["name", "Molino"],
            "customers": ["name,min_trips", "Puerto,3"],
            "circuits": ["code,depot,customer,km,tolls,days", "C1,Molino,Puerto,300,5,2"],
            "costs": ["fuel_price,km_per_fuel_unit", "2,10"],
        },
        3 * (60 + 5),
    ),
    # The one truck is away for six hours with either order, so only the better one goes.
    "dispatch": Job(
        {
            "fleet": ["name,capacity", "T1,30"],
            "bays": ["name,capacity", "Norte,1"],
            "products": ["name,bay,load_minutes", "Sal,Norte,60"],
            "customers": ["name,travel_minutes", "Mina,120"],
            "orders": ["id,customer,product,quantity,benefit", "P1,Mina,Sal,20,7", "P2,Mina,Sal,20,9"],
        },
        9,
    ),
    # Around a 3-4-5 triangle at 2 a km.
    "routes": Job(
        {
            "fleet": ["name,capacity,speed_kmh,cost_per_km", "T1,10,30,2"],
            "depots": ["name,x_km,y_km", "Molino,0,0"],
            "customers": ["name,x_km,y_km", "Mina,3,0", "Puerto,3,4"],
            "orders": ["id,customer,quantity", "P1,Mina,4", "P2,Puerto,5"],
        },
        2 * 12,
    ),
    # Sur alone costs 50 + 10 × 3 + 10 × 1, Norte alone 140, and both 170.
    "network": Job(
        {
            "depots": ["name,capacity,fixed_cost", "Norte,30,100", "Sur,30,50"],
            "customers": ["name,demand", "Mina,10", "Puerto,10"],
            "lanes": ["from,to,cost_per_unit", "Norte,Mina,1", "Norte,Puerto,3", "Sur,Mina,3", "Sur,Puerto,1"],
        },
        90,
    ),
    # Four weeks of 10 units, at 2 each and 1 to bring.
    "supply": Job(
        {
            "suppliers": ["name,weekly_capacity,unit_price", "Bosque,15,2"],
            "depots": ["name,holding_cost", "Molino,1"],
            "lanes": ["from,to,cost_per_unit", "Bosque,Molino,1"],
            "demand": ["depot,quantity", "Molino,10"],
        },
        4 * 10 * 3,
    ),
}


class Walker:
    def __init__(self, clerk, by_mouse):
        self.clerk, self.window, self.by_mouse, self.voice = clerk, clerk.window, by_mouse, clerk.window.voice
        self.faults = set()

    def look(self, where):
        QApplication.processEvents()
        QApplication.processEvents()  # the layouts that the first round asked for
        self.faults |= {f"{where}: {fault}" for fault in faults(self.window)}

    def push(self, text, within=None):
        """By keyboard, Tab has to reach the button."""
        if self.by_mouse:
            self.clerk.click(text, within)
            return
        (within or self.window).activateWindow()
        QApplication.processEvents()
        for _ in range(60):
            if isinstance(focused := QApplication.focusWidget(), QAbstractButton) and focused.text() == text:
                QTest.keyClick(focused, Qt.Key.Key_Space)
                QApplication.processEvents()
                return
            QTest.keyClick(focused or within or self.window, Qt.Key.Key_Tab)
        pytest.fail(f"Tab never reaches {text}")

    def go(self, key):
        space = self.window.workspace
        if self.by_mouse:
            item = space.sidebar.findItems(self._title(key), Qt.MatchFlag.MatchExactly)[0]
            QTest.mouseClick(
                space.sidebar.viewport(), Qt.MouseButton.LeftButton, pos=space.sidebar.visualItemRect(item).center()
            )
        for _ in range(
            (space.page_keys.index(key) - space.page_keys.index(space.current))
            % len(space.page_keys)
            * (not self.by_mouse)
        ):
            self.clerk.press("Ctrl+PgDown")
        assert space.current == key
        self.look(key)

    def fill(self, table, headings, *rows):
        self.go(SHARED_PAGE.get(table, table))
        grid, keyed = self.clerk.page.editors[table].grid, TABLES[table].keyed
        for number, row in enumerate(rows):
            for key, text in zip(headings.split(","), row.split(","), strict=True):
                place = [field.key for field in grid.cells.fields].index(key)
                self._to_cell(grid, *((place, 0) if keyed else (number, place)))
                self.clerk.type(text + "\n")
        self.look(table)

    def tour_tabs(self, where):
        tabs = self.clerk.page.tabs
        for index in [index for index in range(tabs.count()) if tabs.isVisible() and tabs.isTabVisible(index)][1:] + [
            0
        ] * tabs.isVisible():
            if self.by_mouse:
                QTest.mouseClick(tabs.tabBar(), Qt.MouseButton.LeftButton, pos=tabs.tabBar().tabRect(index).center())
            else:
                self.clerk.press("Ctrl+Tab")
            assert tabs.currentIndex() == index
            self.clerk.wait()
            self.look(f"{where}, {tabs.tabText(index)}")

    def run(self, name, keys):
        self.clerk.click(self.voice(name)) if self.by_mouse else self.clerk.press(keys)

    def _to_cell(self, grid, row, column):
        if self.by_mouse:
            grid.scrollTo(index := grid.cells.index(row, column))
            box = grid.visualRect(index)
            QTest.mouseClick(
                grid.viewport(), Qt.MouseButton.LeftButton, pos=box.topLeft() + (box.center() - box.topLeft()) / 2
            )
        else:
            down, across = row - grid.currentIndex().row(), column - grid.currentIndex().column()
            self.clerk.press(*["Down"] * down, *["Up"] * -down, *["Right"] * across, *["Left"] * -across)

    def _title(self, key):
        section = "plan" if key in PLANNERS else "review" if key in REVIEW_PAGES else ""
        return self.voice(f"{section}.{key}") if section else self.voice.say(TABLES[key].label)


@pytest.fixture
def dressed(qapp):
    """A wide font, so that what fits here fits elsewhere."""
    font, palette = qapp.font(), qapp.palette()

    def dress(dark):
        qapp.setFont(QFont(["DejaVu Sans", font.family()], 9))
        if dark:
            qapp.setPalette(QPalette(QColor("#353535"), QColor("#2B2B2B")))

    yield dress
    qapp.setFont(font)
    qapp.setPalette(palette)


@pytest.mark.parametrize("kind", JOBS)
@pytest.mark.parametrize(
    ("voice", "dark", "by_mouse"),
    [(SPANISH, False, True), (SPANISH, True, False), (ENGLISH, True, True), (ENGLISH, False, False)],
    ids=["es-light-mouse", "es-dark-keys", "en-dark-mouse", "en-light-keys"],
)
def test_from_an_empty_project_to_paper(clerk, dressed, saving_to, kind, voice, dark, by_mouse):
    dressed(dark)
    clerk.window.voice = voice
    clerk.window.show_document(None)
    walker = Walker(clerk, by_mouse)
    walker.look("start")

    def tick_the_plan(dialog):
        for box in dialog.findChildren(QCheckBox):
            if box.isChecked() != (box.text() == voice(f"plan.{kind}_about")):
                walker.push(box.text(), dialog)
        walker.push(voice("calendar.accept"), dialog)

    with clerk.answering(tick_the_plan):
        walker.push(voice("start.new"))
        clerk.wait(lambda: clerk.window.document is not None)
    walker.go(kind)
    assert clerk.window.workspace.problems.list.count() and voice("page.first_problem") in [
        b.text() for b in clerk.page.findChildren(QAbstractButton) if b.isVisible()
    ]
    for table, lines in JOBS[kind].tables.items():
        walker.fill(table, *lines)
    walker.go(kind)
    walker.tour_tabs("before planning")
    walker.run(f"{clerk.page.words}.solve", "F5")
    clerk.wait()
    assert clerk.page.session.shown.evaluation.objective == pytest.approx(JOBS[kind].objective)
    walker.tour_tabs("planned")

    def save_pdf(dialog):
        walker.push(voice("print.pdf"), dialog)

    pdf = saving_to("plan.pdf")
    with clerk.answering(save_pdf):
        walker.run("page.print", "Ctrl+P")
    workbook = saving_to("plan.xlsx")
    walker.run("page.excel", "Ctrl+E")
    clerk.wait(workbook.exists)
    assert "Rumbo" in PdfReader(pdf).pages[0].extract_text()
    assert any(
        row[1].value == pytest.approx(JOBS[kind].objective)
        for row in openpyxl.load_workbook(workbook).worksheets[0]["A4:B9"]
    )
    for key in REVIEW_PAGES:
        walker.go(key)
        walker.tour_tabs(key)
    saved = saving_to("plan.rumbo")
    clerk.press("Ctrl+S")
    assert load(saved).project.is_current(kind)
    assert not walker.faults, "\n".join(sorted(walker.faults))


@pytest.mark.parametrize("name", ["plant-18", "deliveries"])
def test_the_review_pages_fit_when_they_have_records(clerk, dressed, name):
    dressed(False)
    clerk.window.voice = SPANISH
    clerk.window.filing.open_example(name)
    walker = Walker(clerk, by_mouse=True)
    for key in REVIEW_PAGES:
        walker.go(key)
        walker.tour_tabs(key)
    assert not walker.faults, "\n".join(sorted(walker.faults))
