"""Scenarios: named copies of a project's data and plans."""

from dataclasses import replace

from engine.project.project import Project
from engine.project.schema import TABLES
from engine.text.messages import Message, Refusal
from engine.text.names import fold


def plain_copy(project: Project) -> Project:
    """The data and the plans, without the records and the scenarios."""
    tables = {key: rows for key, rows in project.tables.items() if not TABLES[key].record}
    return replace(project, tables=tables, scenarios={})


def scenario_named(project: Project, name: str) -> Project:
    found = next((copy for other, copy in project.scenarios.items() if fold(other) == fold(name)), None)
    if found is None:
        code = "scenario.unknown" if project.scenarios else "scenario.none"
        raise Refusal(Message(code, name=name, names=list(project.scenarios)))
    return found


def free_name(project: Project, wanted: str) -> str:
    taken, name, number = set(map(fold, project.scenarios)), wanted, 1
    while fold(name) in taken:
        name = f"{wanted} ({(number := number + 1)})"
    return name


def renamed_scenario(project: Project, old: str, new: str) -> Project:
    return replace(project, scenarios={new if name == old else name: copy for name, copy in project.scenarios.items()})


def made_real(project: Project, name: str, former: str) -> Project:
    """The scenario and the real plan change places. The real one becomes the scenario `former`, so nothing is lost."""
    records = {key: rows for key, rows in project.tables.items() if TABLES[key].record}
    swapped = renamed_scenario(project.with_scenario(name, plain_copy(project)), name, former)
    scenario = project.scenarios[name]
    return replace(scenario, tables={**scenario.tables, **records}, scenarios=swapped.scenarios)
