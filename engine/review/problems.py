"""What is wrong in one record table, as the view that reads it sees it."""

from collections.abc import Sequence

from engine.plans.registry import PLANNERS, plans_in_use
from engine.project.project import Project
from engine.project.schema import TABLES
from engine.project.tables.practice import PRACTICE
from engine.project.validation import table_problems
from engine.review.appraisal import Appraisal
from engine.review.practice import compare_with_practice
from engine.review.ratings import Ratings
from engine.review.records import Records
from engine.text.messages import Problem


def record_problems(project: Project, key: str) -> Sequence[Problem]:
    if not project.rows(key):
        return []
    if kind := next((kind for kind, table in PRACTICE.items() if table.key == key), None):
        return compare_with_practice(project, PLANNERS[kind]).problems
    if key in ("cash_flows", "appraisal"):
        return [problem for problem in Appraisal(project).problems if problem.cell and problem.cell.table == key]
    if key == "ratings":
        return Ratings(project).problems
    return (
        Records(project, plans_in_use(project)).problems if key == "actuals" else table_problems(project, TABLES[key])
    )
