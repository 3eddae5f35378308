"""The .rumbo file: JSON with a format version. docs/files.md describes it."""

import json
import math
import os
from collections.abc import Callable
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from engine.project.cells import Unreadable, parse, spell
from engine.project.disk import read_whole, write_atomically
from engine.project.distance_grid import grid_of
from engine.project.fields import Field, Table
from engine.project.project import PlanState, Project, Row
from engine.project.scenarios import plain_copy
from engine.project.schema import TABLES
from engine.text.messages import Message, Refusal

SUFFIX, BACKUP_SUFFIX = ".rumbo", ".bak"
FORMAT_VERSION = 3
# UPGRADES[n] turns the content of a version n file into version n + 1.
UPGRADES: dict[int, Callable[[dict[str, Any]], dict[str, Any]]] = {
    1: lambda content: {**content, "scenarios": []},
    2: lambda content: content,  # version 3 only adds fields
}


def is_project_file(path: Path) -> bool:
    return path.name.lower().endswith((SUFFIX, SUFFIX + BACKUP_SUFFIX)) and not path.is_dir()


def backup_of(path: Path) -> Path:
    return path.with_name(path.name + BACKUP_SUFFIX)


def save_project(project: Project, path: Path) -> None:
    """What the file held before is kept as its backup."""
    content = packed(project)
    if path.is_file() and os.access(path, os.W_OK) and (previous := read_whole(path)) != content:
        write_atomically(backup_of(path), previous)
    write_atomically(path, content)


def packed(project: Project) -> bytes:
    content = {"format": "rumbo", "version": FORMAT_VERSION, **_saved_over(Project(), project)}
    base = plain_copy(project)
    content["scenarios"] = [{"name": name, **_saved_over(base, copy)} for name, copy in project.scenarios.items()]
    text = json.dumps(content, ensure_ascii=False, indent=1) + "\n"
    return text.encode("utf-8", "backslashreplace")


def open_project(path: Path) -> Project:
    raw = read_whole(path)
    try:
        content = json.loads(raw)
        if content["format"] != "rumbo":
            raise ValueError("another program's file")
        if content["version"] > FORMAT_VERSION:
            raise Refusal(Message("file.newer", path=str(path)))
        for version in range(content["version"], FORMAT_VERSION):
            content = UPGRADES[version](content)
        project = _opened_over(Project(), content)
        base = plain_copy(project)
        for scenario in content["scenarios"]:
            project = project.with_scenario(str(scenario["name"]), _opened_over(base, scenario))
    except (ValueError, KeyError, TypeError, AttributeError, OverflowError, RecursionError) as error:
        raise Refusal(Message("file.damaged", path=str(path))) from error
    return project


def _saved_over(base: Project, project: Project) -> dict[str, Any]:
    """The plans, and the tables that differ from those of `base`."""
    keys = (key for key in {**project.tables, **base.tables} if project.rows(key) != base.rows(key))
    content: dict[str, Any] = {
        "tables": {key: [_saved_row(TABLES[key], row) for row in project.rows(key)] for key in keys},
        "plans": {kind: asdict(state) for kind, state in project.plans.items()},
    }
    if (grid := project.grid) != base.grid:
        content["distance_grid"] = grid and {
            "from": grid.origins,
            "to": grid.destinations,
            "km": [" ".join(cell or "_" for cell in line) for line in grid.spelled_lines()],
        }
    return content


def _opened_over(base: Project, content: dict[str, Any]) -> Project:
    project = replace(base, plans={kind: _opened_state(state) for kind, state in content["plans"].items()})
    if grid := content.get("distance_grid"):
        lines = (line.replace("_", "").split(" ") for line in grid["km"])
        project = replace(project, grid=grid_of(map(str, grid["from"]), list(map(str, grid["to"])), lines))
    elif "distance_grid" in content:
        project = replace(project, grid=None)
    for key, rows in content["tables"].items():
        project = project.with_rows(key, [_opened_row(TABLES[key], row) for row in rows])
    return project


def _field(table: Table, row: Row, column: str) -> Field:
    return table.field(row.get("key", "") if table.keyed and column == "value" else column)


def _saved_row(table: Table, row: Row) -> dict[str, Any]:
    # Unreadable text is marked, or `1.2.2021` typed in one region could come back as a value in another.
    return {
        column: {"typed": value.text} if isinstance(value, Unreadable) else spell(_field(table, row, column), value)
        for column, value in row.items()
    }


def _opened_row(table: Table, row: dict[str, Any]) -> Row:
    cells = {
        column: Unreadable(cell["typed"].strip()) if isinstance(cell, dict) else parse(_field(table, row, column), cell)
        for column, cell in row.items()
    }
    return {column: value for column, value in cells.items() if value is not None}


def _opened_state(state: dict[str, Any]) -> PlanState:
    bound, premium = state["bound"], state["premium"]
    if state["status"] not in ("optimal", "feasible", "infeasible") or not math.isfinite((bound or 0) + (premium or 0)):
        raise ValueError("not a plan's state")
    return PlanState(
        state["status"], bound, str(state["fingerprint"]), bool(state["edited"]), bool(state["rough"]), premium
    )
