"""Which pages there are, and which page shows each table."""

from engine.project.schema import TABLES
from gui.dispatch.page import DispatchPage
from gui.document import Document
from gui.network.page import NetworkPage
from gui.planning.page import PlanPage
from gui.review.follow_up_page import FollowUpPage
from gui.review.page import ReviewPage
from gui.review.savings_page import SavingsPage
from gui.review.scenarios_page import ScenariosPage
from gui.routes.page import RoutesPage
from gui.supply.page import SupplyPage
from gui.trips.page import TripsPage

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


def page_of(table: str) -> str:
    return SHARED_PAGE.get(table) or RECORD_PAGE.get(table, table)


def data_pages(document: Document) -> dict[str, list[str]]:
    """The tables that the project's plans use, by page."""
    pages: dict[str, list[str]] = {}
    for key, table in TABLES.items():
        hidden = table.decisions or key in ASKED_ELSEWHERE or table.plans.isdisjoint(document.plans)
        if not table.record and (document.shows_everything or not hidden):
            pages.setdefault(page_of(key), []).append(key)
    return pages
