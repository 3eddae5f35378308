"""Turns a project's scenarios into the table `scenario_changes` and back, for workbooks and CSV folders."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from engine.project.cells import parse, spell
from engine.project.differences import differences, named_rows
from engine.project.fields import Table
from engine.project.project import Project, Row
from engine.project.scenarios import plain_copy
from engine.project.schema import TABLES
from engine.project.validation import value_problem
from engine.text.messages import CellRef, Message, Problem, Refusal
from engine.text.names import fold

SHEET = "scenario_changes"
Lines = Sequence[tuple[int, Row]]


def folded(project: Project) -> Project:
    lines = list(project.rows(SHEET))
    for name, scenario in project.scenarios.items():
        if scenario.grid != project.grid:
            raise Refusal(Message("scenario.own_grid", name=name))
        lines += [{"scenario": name, **line} for line in _changes(project, name) or [{}]]
    return replace(project, scenarios={}).with_rows(SHEET, lines)


def unfolded(project: Project, before: Project | None = None) -> tuple[Project, list[Problem]]:
    """`before` is the project before an import. A scenario of its own whose rows come back unchanged stays as it is."""
    problems: list[Problem] = []
    by_scenario: dict[str, dict[str, list[tuple[int, Row]]]] = {}
    names = {fold(name): name for name in project.scenarios}
    for position, line in project.filled_rows(SHEET):
        name = names.setdefault(fold(line.get("scenario", "")), line.get("scenario", ""))
        tables = by_scenario.setdefault(name, {})
        if not name or ("table" not in line and line.keys() & {"row", "column", "value"}):
            problems.append(
                Problem(Message("problem.required"), CellRef(SHEET, position, "table" if name else "scenario"))
            )
        elif "table" in line and (line["table"] not in TABLES or TABLES[line["table"]].record):
            problems.append(
                Problem(Message("scenario.no_table", name=line["table"]), CellRef(SHEET, position, "table"))
            )
        elif "table" in line:
            tables.setdefault(line["table"], []).append((position, line))
    project = project.with_rows(SHEET, [])
    base = replace(plain_copy(project), plans={})
    for name, tables in by_scenario.items():
        scenario = base
        for key, lines in tables.items():
            scenario = _changed(scenario, TABLES[key], lines, problems)
        given = [{k: v for k, v in line.items() if k != "scenario"} for lines in tables.values() for _, line in lines]
        if not (before and name in before.scenarios and given == _changes(before, name)):
            project = project.with_scenario(name, scenario)
    return project, problems


def _changes(project: Project, name: str) -> list[dict[str, str]]:
    base = plain_copy(project)
    lines = (line for table in TABLES.values() for line in _lines(table, base, project.scenarios[name]))
    return [{key: text for key, text in line.items() if text} for line in lines]


def _lines(table: Table, base: Project, scenario: Project) -> list[dict[str, str]]:
    """Only the cells that differ, if that gives the same table back; otherwise the table is emptied and refilled."""
    wanted = tuple(row for row in scenario.rows(table.key) if row)
    if wanted == tuple(row for row in base.rows(table.key) if row):
        return []
    lines: list[dict[str, str]] = []
    for name, column, _, after in differences(table, base, scenario):
        if column:
            lines += _cell_lines(table, name, {column: after})
        else:
            lines += _cell_lines(table, name, after) if after else [{"table": table.key, "row": name}]
    filled = [(0, {key: text for key, text in line.items() if text}) for line in lines]
    if _changed(base, table, filled, []).rows(table.key) == wanted and (table.unique or table.keyed):
        return lines
    if table.keyed:
        return [
            {"table": table.key},
            *_cell_lines(table, "", {key: cell for _, key, cell in scenario.cells(table.key)}),
        ]
    return [
        {"table": table.key},
        *(line for n, row in enumerate(wanted, 1) for line in _cell_lines(table, str(n), row)),
    ]


def _cell_lines(table: Table, name: str, row: Row) -> Iterator[dict[str, str]]:
    for key, value in row.items():
        yield {"table": table.key, "row": name, "column": key, "value": spell(table.field(key), value)}


def _changed(project: Project, table: Table, lines: Lines, problems: list[Problem]) -> Project:
    old = [row for row in project.rows(table.key) if row]
    named = named_rows(table, old)
    rows = dict(named) if named is not None else {f"\n{number}": row for number, row in enumerate(old)}
    # A row that the data lacks is new only if the lines name it too. Otherwise it is more likely misspelt.
    naming = {fold(line.get("row", "")) for _, line in lines if (line.get("column"),) == table.unique[:1]}
    emptied, own = False, {field.key for field in (*table.fields, *project.columns(table.key))}
    for position, line in lines:
        name, column = fold(line.get("row", "")), line.get("column")
        if column is None and "value" in line:
            problems.append(Problem(Message("problem.required"), CellRef(SHEET, position, "column")))
        elif column is None and not name:
            project, emptied, rows = project.with_rows(table.key, []), True, {}
        elif (
            not table.keyed
            and name not in rows
            and not (column and name and (emptied or name in naming or not table.unique))
        ):
            message = Message("problem.unknown_name", name=line.get("row", ""), tables=[table.label])
            problems.append(Problem(message, CellRef(SHEET, position, "row")))
        elif column is None:
            rows.pop(name, None)
        else:
            field = table.field(column) if column in own else table.find(column) or table.field(column)
            value = parse(field, line.get("value", ""))
            if field.key not in own:
                message = Message("problem.own_column", name=column)
                problems.append(Problem(message, CellRef(SHEET, position, "column"), blocking=False))
            elif value is not None and (fault := value_problem(field, value)):
                problems.append(Problem(fault, CellRef(SHEET, position, "value"), blocking=False))
            if table.keyed:
                project = project.with_setting(field.key, value, table.key)
            else:
                rows[name] = {k: v for k, v in {**rows.get(name, {}), field.key: value}.items() if v is not None}
    return project if table.keyed else project.with_rows(table.key, rows.values())
