"""An open project: the list of pages, the current page and the problems below it."""

from PySide6.QtCore import QPoint, QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import (
    QAbstractScrollArea,
    QFrame,
    QHeaderView,
    QListWidget,
    QListWidgetItem,
    QScrollArea,
    QSizePolicy,
    QStackedWidget,
    QTabBar,
    QTabWidget,
    QWidget,
)

from engine.project.schema import TABLES
from engine.text.messages import CellRef, Message
from gui import theme
from gui.dispatch.page import DispatchPage
from gui.document import Document
from gui.editors.grid import Grid
from gui.editors.page import DataPage, TableEditor
from gui.network.page import NetworkPage
from gui.plan_choice import ask_plans
from gui.planning.frame import PageFrame
from gui.planning.page import PlanPage
from gui.planning.session import PlanSession
from gui.problems_panel import ProblemsPanel
from gui.review.banner import ScenarioBanner
from gui.review.follow_up_page import FollowUpPage
from gui.review.page import ReviewPage
from gui.review.savings_page import SavingsPage
from gui.review.scenarios_page import ScenariosPage
from gui.routes.page import RoutesPage
from gui.supply.page import SupplyPage
from gui.trips.page import TripsPage
from gui.widgets.basics import button, focus_content, row, stack

PLAN_PAGES: dict[str, type[PlanPage]] = {
    "trips": TripsPage,
    "dispatch": DispatchPage,
    "routes": RoutesPage,
    "network": NetworkPage,
    "supply": SupplyPage,
}
REVIEW_PAGES: dict[str, type[ReviewPage]] = {
    "scenarios": ScenariosPage,
    "savings": SavingsPage,
    "follow_up": FollowUpPage,
}
RECORD_PAGE = {table: key for key, page in REVIEW_PAGES.items() for table in page.tables} | {
    "scenario_changes": "scenarios"
}
# Tables that share another table's page.
SHARED_PAGE = {
    "absences": "fleet",
    "permit_expiry": "fleet",
    "joint_costs": "products",
    "bay_breaks": "bays",
    "rings": "distances",
    "week_changes": "suppliers",
    "history": "demand",
    "forecast_overrides": "demand",
}
# Tables that a plan's page fills in by asking questions.
ASKED_ELSEWHERE = ("comparisons",)
NARROW = 1050
KEY_ROLE = Qt.ItemDataRole.UserRole


class Workspace(QWidget):
    def __init__(self, document: Document, sessions: dict[str, PlanSession]) -> None:
        super().__init__()
        self.document, self.sessions = document, sessions
        self.pages: dict[str, QWidget] = {}
        self.current, self.plans = "", document.plans
        self._tables = self._tables_by_page()
        self._items: dict[str, QListWidgetItem] = {}
        self._stack = QStackedWidget()
        self.sidebar = self._make_sidebar()
        self.problems = ProblemsPanel(document)
        self.banner, self._last_plan = ScenarioBanner(document), self.plans[0]
        body = stack(self.banner, self._stack, self.problems, spacing=0)
        body.setStretch(1, 1)
        self._choose = button("", self.choose_plans, "add", tip=document.voice("window.choose_plans"), flat=True)
        self._choose.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setLayout(row(stack(self.sidebar, self._choose, spacing=0), body, spacing=0))
        self.problems.refresh()
        self.banner.refresh()
        self._mark_pages()
        document.changed.connect(self._mark_pages)
        document.changed.connect(self._follow_scenario)
        document.cell_wanted.connect(self.go_to)
        document.page_wanted.connect(self._show_page)

    @property
    def page_keys(self) -> list[str]:
        return list(self._items)

    def grids(self) -> list[Grid]:
        return self.findChildren(Grid)

    def open_page(self, key: str) -> QWidget:
        """Pages are built when first opened, so that a project opens quickly."""
        key = key if key in self._items else next(iter(self._items))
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
        self.problems.follow_page(key * (key in PLAN_PAGES), page.tables if isinstance(page, ReviewPage) else ())
        self.sidebar.setCurrentItem(self._items[key])
        return self.pages[key]

    def choose_plans(self) -> None:
        document = self.document
        if kinds := ask_plans(self, document.voice, document.plans):
            document.apply(document.project.with_setting("plans", kinds), Message("step.choose_plans"))

    def turn_page(self, step: int) -> None:
        keys = self.page_keys
        self.open_page(keys[(keys.index(self.current) + step) % len(keys)]).setFocus()

    def turn_tab(self, step: int) -> None:
        """Also takes the keyboard into the new tab."""
        tabs = next((tabs for tabs in self.pages[self.current].findChildren(QTabWidget) if tabs.isVisible()), None)
        if tabs is not None:
            shown = [index for index in range(tabs.count()) if tabs.isTabVisible(index)]
            tabs.setCurrentIndex(shown[(shown.index(tabs.currentIndex()) + step) % len(shown)])
            focus_content(tabs.currentWidget())

    def focus_next_part(self) -> None:
        """A grid keeps Tab for its cells, so this is the way from one part to another."""
        page, focused = self.pages[self.current], self.focusWidget()
        kinds = QAbstractScrollArea, QTabBar
        parts: list[QWidget] = [
            w
            for w in page.findChildren(QWidget)
            if isinstance(w, kinds) and not isinstance(w, QScrollArea | QHeaderView)
        ]
        parts += [page.main_button] if isinstance(page, PageFrame) else []
        parts += [editor.first_tool for editor in page.findChildren(TableEditor) if editor.first_tool]
        parts.sort(key=lambda part: (part.mapTo(self, QPoint()).y() // 20, part.mapTo(self, QPoint()).x()))
        stops = [
            w
            for w in (self.sidebar, *parts, self.problems.list)
            if w.isVisible() and w.isEnabled() and w.focusPolicy() & Qt.FocusPolicy.TabFocus
        ]
        here = next((index for index, stop in enumerate(stops) if stop is focused or stop.isAncestorOf(focused)), 0)
        stops[(here + 1) % len(stops)].setFocus(Qt.FocusReason.TabFocusReason)

    def acting_page(self) -> PageFrame:
        """The page of results in view, or else the plan last seen, which is opened."""
        page = self.pages[self.current]
        page = page if isinstance(page, PageFrame) else self.open_page(self._last_plan or self.plans[0])
        assert isinstance(page, PageFrame)
        return page

    def manual_place(self) -> tuple[str, str]:
        """The manual's page for what is in view, and a heading in it."""
        page = self.pages[self.current]
        return (
            ("fields", self.document.voice.say(TABLES[page.table].label))
            if isinstance(page, DataPage)
            else (self.current, "")
        )

    def go_to(self, cell: CellRef) -> None:
        key = SHARED_PAGE.get(cell.table) or RECORD_PAGE.get(cell.table, cell.table)
        troubled = any(problem.cell and problem.cell.table == cell.table for problem in self.document.problems())
        if key not in self._items and TABLES[cell.table].decisions and not troubled:
            self.open_page(next(iter(TABLES[cell.table].plans)))
            return
        if key not in self._items:  # a hidden table that has a problem
            self._tables[key] = [key]
            self._add_item(self.sidebar, key)
        page = self.open_page(key)
        if isinstance(page, DataPage | ReviewPage):
            page.go_to(cell)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """In a narrow window the list of pages keeps only its icons."""
        narrow, voice = self.width() < NARROW, self.document.voice
        for index in range(self.sidebar.count()):
            item = self.sidebar.item(index)
            item.setText("" if narrow else item.toolTip())
        widest = max(self.fontMetrics().horizontalAdvance(item.toolTip()) for item in self._items.values())
        self.sidebar.setFixedWidth(34 if narrow else max(widest, 80) + 44)
        self._choose.setText("" if narrow else voice("window.choose_plans"))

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

    def _tables_by_page(self) -> dict[str, list[str]]:
        pages: dict[str, list[str]] = {}
        for key, table in TABLES.items():
            if table.record:
                continue
            if self.document.shows_everything or not (
                table.decisions or key in ASKED_ELSEWHERE or table.plans.isdisjoint(self.plans)
            ):
                pages.setdefault(SHARED_PAGE.get(key, key), []).append(key)
        return pages

    def _make_sidebar(self) -> QListWidget:
        sidebar, voice = QListWidget(), self.document.voice
        sidebar.setFrameShape(QFrame.Shape.NoFrame)
        sidebar.setIconSize(QSize(18, 18))
        sidebar.setAccessibleName(voice("window.pages"))
        sidebar.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for heading, keys in (
            ("window.plans", self.plans),
            ("window.review", list(REVIEW_PAGES)),
            ("window.data", list(self._tables)),
        ):
            item = QListWidgetItem(" " + voice(heading).upper(), sidebar)
            item.setToolTip(item.text())
            item.setFlags(Qt.ItemFlag.NoItemFlags)
            item.setForeground(theme.colour("quiet"))
            item.setTextAlignment(Qt.AlignmentFlag.AlignBottom)
            item.setSizeHint(QSize(0, self.fontMetrics().height() + 11))
            for key in keys:
                self._add_item(sidebar, key)
        sidebar.currentItemChanged.connect(self._picked)
        for chosen in (sidebar.itemClicked, sidebar.itemActivated):
            chosen.connect(lambda: self.pages[self.current].setFocus())
        return sidebar

    def _add_item(self, sidebar: QListWidget, key: str) -> None:
        voice = self.document.voice
        title = (
            voice.say(TABLES[key].label)
            if key in TABLES
            else voice(f"{'plan' if key in PLAN_PAGES else 'review'}.{key}")
        )
        item = self._items[key] = QListWidgetItem(theme.page_icon(key), title, sidebar)
        item.setData(KEY_ROLE, key)
        item.setToolTip(title)
        item.setSizeHint(QSize(0, self.fontMetrics().height() + 11))

    def _picked(self, item: QListWidgetItem | None) -> None:
        if item is not None and item.data(KEY_ROLE) not in (None, self.current):
            self.open_page(item.data(KEY_ROLE))

    def _mark_pages(self) -> None:
        cells = [problem.cell for problem in self.document.problems() if problem.blocking and problem.cell]
        troubled = {SHARED_PAGE.get(cell.table, cell.table) for cell in cells}
        project = self.document.project
        for key, item in self._items.items():
            if key in troubled:
                item.setIcon(theme.icon("error", "error"))
            elif key in project.plans and not project.is_current(key):
                item.setIcon(theme.icon("warning", "warning"))
            else:
                item.setIcon(theme.page_icon(key))
