"""An open project: the list of pages, the current page and the problems below it."""

from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import (
    QSizePolicy,
    QStackedWidget,
    QWidget,
)

from engine.project.schema import TABLES
from engine.text.messages import CellRef, Message
from gui.document import Document
from gui.editors.grid import Grid
from gui.editors.page import DataPage
from gui.pages import PLAN_PAGES, REVIEW_PAGES, data_pages, page_of
from gui.plan_choice import ask_plans
from gui.planning.frame import PageFrame
from gui.planning.session import PlanSession
from gui.problems_panel import ProblemsPanel
from gui.review.banner import ScenarioBanner
from gui.review.page import ReviewPage
from gui.review.scenarios_page import ScenariosPage
from gui.sidebar import Sidebar
from gui.widgets.basics import button, row, stack

NARROW = 1050


class Workspace(QWidget):
    def __init__(self, document: Document, sessions: dict[str, PlanSession]) -> None:
        super().__init__()
        self.document, self.sessions = document, sessions
        self.pages: dict[str, QWidget] = {}
        self.current, self.plans = "", document.plans
        self._tables = data_pages(document)
        self._stack = QStackedWidget()
        self.sidebar = Sidebar(document, self._tables)
        self.problems = ProblemsPanel(document)
        self.banner, self._last_plan = ScenarioBanner(document), self.plans[0]
        body = stack(self.banner, self._stack, self.problems, spacing=0)
        body.setStretch(1, 1)
        self._choose = button("", self.choose_plans, "add", tip=document.voice("window.choose_plans"), flat=True)
        self._choose.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setLayout(row(stack(self.sidebar, self._choose, spacing=0), body, spacing=0))
        self.problems.refresh()
        self.banner.refresh()
        self.sidebar.picked.connect(lambda key: key == self.current or self.open_page(key))
        for chosen in (self.sidebar.itemClicked, self.sidebar.itemActivated):
            chosen.connect(lambda: self.pages[self.current].setFocus())
        document.changed.connect(self._follow_scenario)
        document.cell_wanted.connect(self.go_to)
        document.page_wanted.connect(self._show_page)

    @property
    def page_keys(self) -> list[str]:
        return self.sidebar.page_keys

    def grids(self) -> list[Grid]:
        return self.findChildren(Grid)

    def open_page(self, key: str) -> QWidget:
        """Pages are built when first opened, so that a project opens quickly."""
        key = key if key in self.page_keys else self.page_keys[0]
        left = self.document.scenario
        if key in REVIEW_PAGES:
            self.document.visit("")
            if left and key != "scenarios":
                self.document.remarked.emit(Message("scenario.left", name=left))
        if key not in self.pages:
            self.pages[key] = self._make_page(key)
            self._stack.addWidget(self.pages[key])
        page, self.current = self.pages[key], key
        if isinstance(page, ReviewPage) and self._last_plan:
            page.choose_plan(self._last_plan)
        if isinstance(page, ScenariosPage) and left:
            page.choose(left)
        self._last_plan = key if key in PLAN_PAGES else "" if key in REVIEW_PAGES else self._last_plan
        self._stack.setCurrentWidget(page)
        self.problems.follow_page(key, page.tables if isinstance(page, ReviewPage) else ())
        self.sidebar.show_current(key)
        return self.pages[key]

    def choose_plans(self) -> None:
        document = self.document
        if kinds := ask_plans(self, document.voice, document.plans):
            document.apply(document.project.with_setting("plans", kinds), Message("step.choose_plans"))

    def acting_page(self) -> PageFrame:
        """The page of results in view, or else the plan last seen, which is opened."""
        page = self.pages[self.current]
        page = page if isinstance(page, PageFrame) else self.open_page(self._last_plan or self.plans[0])
        assert isinstance(page, PageFrame)
        return page

    def plan_commands(self) -> list[QAction]:
        page = self.pages[self.current]
        tab = page.tabs.currentWidget() if isinstance(page, PageFrame) and page.tabs.isVisible() else None
        return [*(page.own_commands() if isinstance(page, PageFrame) else ()), *getattr(tab, "commands", {}).values()]

    def manual_place(self) -> tuple[str, str]:
        """The manual's page for what is in view, and a heading in it."""
        page = self.pages[self.current]
        return (
            ("fields", self.document.voice.say(TABLES[page.table].label))
            if isinstance(page, DataPage)
            else (self.current, "")
        )

    def go_to(self, cell: CellRef) -> None:
        key = page_of(cell.table)
        troubled = any(problem.cell and problem.cell.table == cell.table for problem in self.document.problems())
        if key not in self.page_keys and TABLES[cell.table].decisions and not troubled:
            self.open_page(next(iter(TABLES[cell.table].plans)))
            return
        if key not in self.page_keys:  # a hidden table that has a problem
            self._tables[key] = [key]
            self.sidebar.add_page(key)
        page = self.open_page(key)
        if isinstance(page, DataPage | ReviewPage):
            page.go_to(cell)

    def resizeEvent(self, event: QResizeEvent) -> None:
        narrow = self.width() < NARROW
        self.sidebar.fit(icons_only=narrow)
        self._choose.setText("" if narrow else self.document.voice("window.choose_plans"))

    def _make_page(self, key: str) -> QWidget:
        if key in PLAN_PAGES:
            return PLAN_PAGES[key](self.sessions[key])
        if key in REVIEW_PAGES:
            return REVIEW_PAGES[key](self.document, self.sessions)
        return DataPage(self.document, self._tables[key])

    def _show_page(self, key: str) -> None:
        self.open_page(key).setFocus()

    def _follow_scenario(self) -> None:
        """The review pages are about the real project, so opening a scenario leaves them for its plan."""
        if self.document.scenario and isinstance(page := self.pages.get(self.current), ReviewPage):
            self._show_page(page.planner.kind)
