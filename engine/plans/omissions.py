"""Tells of what is missing, or is allowed but more likely forgotten than meant."""

from collections.abc import Iterable

from engine.project.project import Project
from engine.project.schema import TABLES
from engine.project.tables.common import PLAN_KINDS
from engine.text.messages import CellRef, Message, Problem
from engine.text.names import fold

MOST_TOLD = 20


def no_rows(project: Project, table: str, plan: str, code: str) -> list[Problem]:
    """`code` asks for the first row. Rows that are there, but all set aside, need another answer."""
    if any(project.filled_rows(table, plan)):
        return []
    for position, row in project.filled_rows(table):
        column = "available" if row.get("available") is False else "plans"
        message = Message(f"blank.none_{column}", plan=Message(f"plan.{plan}"), word=PLAN_KINDS[plan])
        return [Problem(message, CellRef(table, position, column))]
    return [Problem(Message(code), CellRef(table))]


def blanks(
    project: Project, table: str, positions: Iterable[int], column: str, meaning: str, *, even_if_all: bool = False
) -> list[Problem]:
    """One warning for those of the rows that lack what the others have. `meaning` words what a blank counts as."""
    rows = {position: project.rows(table)[position] for position in positions}
    blank = [position for position, row in rows.items() if column not in row]
    if not blank or (len(blank) == len(rows) and not even_if_all):
        return []
    names = [rows[position][TABLES[table].name_field or ""] for position in blank]
    return [Problem(Message(f"blank.{meaning}", names=names), CellRef(table, blank[0], column), blocking=False)]


def backward_lanes(project: Project, later: str, earlier: str) -> list[Problem]:
    """Lanes from a place in the table `later` back to one in `earlier`, which no goods can use."""
    first, second = project.names(earlier).keys(), project.names(later).keys()
    return [
        Problem(
            Message("lanes.backward", origin=row["from"], destination=row["to"]),
            CellRef("lanes", position, "from"),
            blocking=False,
        )
        for position, row in project.filled_rows("lanes")
        if (origin := fold(row["from"])) in second
        and origin not in first
        and (end := fold(row["to"])) in first
        and end not in second
    ][:MOST_TOLD]
