"""Small projects written as text, and planning without a child process."""

import csv
import textwrap
from pathlib import Path

import data
from engine.exchange.files import load
from engine.exchange.reading.tables import read_sheets
from engine.exchange.sheets import Sheet
from engine.plans.registry import PLANNERS
from engine.plans.running import Run, with_outcome
from engine.project.cells import parse
from engine.project.editing import set_cells
from engine.project.schema import TABLES
from engine.solving.clock import Deadline
from engine.text.messages import CellRef
from engine.text.region import Region
from engine.text.voice import Voice

ROOT = Path(__file__).parent.parent
FIXTURES = ROOT / "tests" / "fixtures"
ENGLISH = Voice("en", Region.named("en_US"))
SPANISH = Voice("es", Region.named("es_AR"))


def project_of(**tables):
    sheets = [Sheet(key, list(csv.reader(textwrap.dedent(text).strip().splitlines()))) for key, text in tables.items()]
    return read_sheets(sheets).project


def example(name):
    return load(data.FOLDER / name).project


def with_tables(project, **tables):
    for key, rows in project_of(**tables).tables.items():
        project = project.with_rows(key, rows)
    return project


def with_settings(project, table="settings", **texts):
    for key, text in texts.items():
        project = project.with_setting(key, parse(TABLES[table].by_key[key], str(text)), table)
    return project


def with_cell(project, table, name, column, value):
    key = TABLES[table].name_field
    row = next(i for i, row in enumerate(project.rows(table)) if row.get(key) == name)
    return set_cells(project, [(CellRef(table, row, column), value)])


def inputs_of(project, kind="trips"):
    reading = PLANNERS[kind].read(project)
    assert reading.inputs is not None, [ENGLISH.say(problem.message) for problem in reading.problems]
    return reading.inputs


def solve(project, kind="trips", inputs=None, seconds=60):
    run = Run()
    for event in PLANNERS[kind].solve(inputs or inputs_of(project, kind), Deadline.after(seconds), 0):
        run.take(event)
    return run.outcome


def planned(project, kind="trips"):
    """The project with its plan saved in it."""
    return with_outcome(project, PLANNERS[kind], inputs_of(project, kind), solve(project, kind))


def cost_of(project, kind="trips"):
    outcome = solve(project, kind)
    return None if outcome.plan is None else PLANNERS[kind].evaluate(inputs_of(project, kind), outcome.plan).objective


def analysis_of(project, kind="trips"):
    inputs = inputs_of(project, kind)
    last = list(PLANNERS[kind].analyse(inputs, solve(project, kind).plan, Deadline.after(120)))[-1]
    assert last.complete
    return last.analysis


def problems_of(project, kind="trips"):
    return [(problem.message.code, problem.cell) for problem in PLANNERS[kind].read(project).problems]


def lines_of(table, voice=ENGLISH):
    return [[column.text(row.get(column.key), voice) for column in table.columns] for row in table.rows]
