"""An open project: the list of pages, the current page and the problems below it."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem, QSizePolicy, QStackedWidget, QWidget

from engine.project.schema import TABLES
from engine.text.messages import CellRef, Message
from gui import theme
from gui.dispatch.page import DispatchPage
from gui.document import Document
from gui.editors.page import DataPage
from gui.network.page import NetworkPage
from gui.plan_choice import ask_plans
from gui.planning.page import PlanPage
from gui.planning.session import PlanSession
from gui.problems_panel import ProblemsPanel
from gui.routes.page import RoutesPage
from gui.supply.page import SupplyPage
from gui.trips.page import TripsPage
from gui.widgets.basics import button, row, stack

PLAN_PAGES: dict[str, type[PlanPage]] = {
    "trips": TripsPage,
    "dispatch": DispatchPage,
    "routes": RoutesPage,
    "network": NetworkPage,
    "supply": SupplyPage,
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
        body = stack(self._stack, self.problems, spacing=0)
        body.setStretch(0, 1)
        self._choose = button("", self.choose_plans, "add", tip=document.voice("window.choose_plans"), flat=True)
        self._choose.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setLayout(row(stack(self.sidebar, self._choose, spacing=0), body, spacing=0))
        self.problems.refresh()
        self._mark_pages()
        document.changed.connect(self._mark_pages)
        document.cell_wanted.connect(self.go_to)

    def open_page(self, key: str) -> QWidget:
        """Pages are built when first opened, so that a project opens quickly."""
        key = key if key in self._items else next(iter(self._items))
        if key not in self.pages:
            plan_page = PLAN_PAGES.get(key)
            self.pages[key] = plan_page(self.sessions[key]) if plan_page else DataPage(self.document, self._tables[key])
            self._stack.addWidget(self.pages[key])
        self.current = key
        self._stack.setCurrentWidget(self.pages[key])
        self.sidebar.setCurrentItem(self._items[key])
        return self.pages[key]

    def choose_plans(self) -> None:
        document = self.document
        if kinds := ask_plans(self, document.voice, document.plans):
            document.apply(document.project.with_setting("plans", kinds), Message("step.choose_plans"))

    def turn_page(self, step: int) -> None:
        keys = list(self._items)
        self.open_page(keys[(keys.index(self.current) + step) % len(keys)]).setFocus()

    def plan_page(self) -> PlanPage:
        """The plan page in view, or else the project's first, which is opened."""
        page = self.open_page(self.current if self.current in PLAN_PAGES else self.document.plans[0])
        assert isinstance(page, PlanPage)
        return page

    def go_to(self, cell: CellRef) -> None:
        key = SHARED_PAGE.get(cell.table, cell.table)
        troubled = any(problem.cell and problem.cell.table == cell.table for problem in self.document.problems())
        if key not in self._items and TABLES[cell.table].decisions and not troubled:
            self.open_page(next(iter(TABLES[cell.table].plans)))
            return
        if key not in self._items:  # a hidden table that has a problem
            self._tables[key] = [key]
            self._add_item(self.sidebar, key)
        page = self.open_page(key)
        if isinstance(page, DataPage):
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

    def _tables_by_page(self) -> dict[str, list[str]]:
        pages: dict[str, list[str]] = {}
        for key, table in TABLES.items():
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
        for heading, keys in (("window.plans", self.document.plans), ("window.data", list(self._tables))):
            item = QListWidgetItem(" " + voice(heading).upper(), sidebar)
            item.setToolTip(item.text())
            item.setFlags(Qt.ItemFlag.NoItemFlags)
            item.setForeground(theme.colour("quiet"))
            item.setTextAlignment(Qt.AlignmentFlag.AlignBottom)
            item.setSizeHint(QSize(0, self.fontMetrics().height() + 14))
            for key in keys:
                self._add_item(sidebar, key)
        sidebar.currentItemChanged.connect(self._picked)
        for chosen in (sidebar.itemClicked, sidebar.itemActivated):
            chosen.connect(lambda: self.pages[self.current].setFocus())
        return sidebar

    def _add_item(self, sidebar: QListWidget, key: str) -> None:
        voice = self.document.voice
        title = voice(f"plan.{key}") if key in PLAN_PAGES else voice.say(TABLES[key].label)
        item = self._items[key] = QListWidgetItem(theme.page_icon(key), title, sidebar)
        item.setData(KEY_ROLE, key)
        item.setToolTip(title)
        item.setSizeHint(QSize(0, self.fontMetrics().height() + 14))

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
