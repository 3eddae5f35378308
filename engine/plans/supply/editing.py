"""Changes to the data that are made from the supply plan's page."""

from engine.analysis.forecast import first_day, month_number
from engine.project.project import Project, Row
from engine.text.names import fold


def with_override(project: Project, depot: str, month: int, quantity: float | None) -> Project:
    """None goes back to the forecast."""
    others = [
        row
        for row in project.rows("forecast_overrides")
        if not (_is_of(row, depot) and month_number(row["month"]) == month)
    ]
    new = [] if quantity is None else [{"depot": depot, "month": first_day(month), "quantity": quantity}]
    return project.with_rows("forecast_overrides", [*others, *new])


def without_demand(project: Project, depot: str) -> Project:
    """A depot with no demand rows is planned from its forecast."""
    return project.with_rows("demand", [row for row in project.rows("demand") if not _is_of(row, depot)])


def _is_of(row: Row, depot: str) -> bool:
    return fold(row.get("depot", "")) == fold(depot)
