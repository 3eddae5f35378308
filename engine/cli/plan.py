"""`rumbo plan`."""

import argparse
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from engine.cli import output
from engine.cli.arguments import choices_of
from engine.exchange.files import load
from engine.exchange.sheets import Loaded, UnreadableCells
from engine.plans.registry import PLANNERS
from engine.plans.running import Run, get_ready, in_child, plan_and_analyse, starting_point
from engine.plans.shape import Planner, Progress
from engine.plans.standing import standing
from engine.project.cells import parse
from engine.project.project import Project
from engine.project.scenarios import scenario_named
from engine.project.schema import TABLES
from engine.project.tables.common import PLAN_KINDS
from engine.project.validation import value_problem
from engine.text.messages import CellRef, Message, Problem, Refusal
from engine.text.names import fold
from engine.text.voice import Voice

# Takes the plan's kind, inputs, decisions and standing, then the file and the voice.
PdfWriter = Callable[[str, Any, Any, Message, Path, Voice], None]
EXIT_STATUS = {"optimal": 0, "feasible": 0, "invalid": 2, "infeasible": 3, "no_plan_found": 3}


class PlanCommand:
    def __init__(self, arguments: argparse.Namespace, voice: Voice, write_pdf: PdfWriter) -> None:
        self.arguments, self.voice, self.write_pdf = arguments, voice, write_pdf
        self.loaded = Loaded(Project())
        self.problems: list[Problem] = []
        self.started = time.monotonic()
        self.kind = next((k for k, words in PLAN_KINDS.items() if fold(arguments.kind) in words), arguments.kind)
        self.result: dict[str, Any] = {"plan": self.kind, "status": "invalid", "objective": None, "bound": None}
        self.result |= {"seconds": 0.0, "tables": {}, "problems": []}

    def run(self) -> int:
        failed = False
        try:
            self._plan()
        except Refusal as refusal:
            self.loaded = refusal.loaded if isinstance(refusal, UnreadableCells) else self.loaded
            self.problems += refusal.problems
            failed = True
        output.tell(self.problems, self.loaded, self.voice)
        if self.arguments.json:
            self.result["seconds"] = round(time.monotonic() - self.started, 3)
            ordered = sorted(self.problems, key=lambda problem: not problem.blocking)
            self.result["problems"] = [output.problem_json(p, self.loaded, self.voice) for p in ordered]
            output.print_json(self.result)
        return 2 if failed else EXIT_STATUS[self.result["status"]]

    def _plan(self) -> None:
        if self.kind not in PLANNERS:
            raise Refusal(Message("cli.unknown_kind", kind=self.kind, kinds=list(PLANNERS)))
        planner = PLANNERS[self.kind]
        get_ready([self.kind])  # while the file is read
        wanted = () if self.arguments.scenario is None else ("scenario_changes",)
        self.loaded = load(self.arguments.input, replace(choices_of(self.arguments), records=wanted))
        self._spare_the_input()
        if wanted:
            self.loaded = Loaded(scenario_named(self.loaded.project, self.arguments.scenario), self.loaded.warnings)
        project = _overridden(self.loaded.project, self.arguments.set)
        self.voice = replace(self.voice, currency=project.setting("currency") or "")
        reading = planner.read(project)
        self.problems += [*self.loaded.warnings, *reading.problems]
        if reading.inputs is None:
            return
        run = self._solve(planner, starting_point(project, planner, reading.inputs))
        outcome = run.outcome
        self.result["status"] = outcome.status
        self.problems += run.problems
        if outcome.plan is not None:
            self._deliver(planner, reading.inputs, run)
        elif outcome.conflicts:
            for conflict in outcome.conflicts:
                remedies = [remedy.message for remedy in conflict.remedies[:1]]
                self.problems.append(Problem(Message("word.then", first=conflict.message, second=remedies)))
        else:
            self.problems.append(Problem(Message(f"run.{outcome.status}")))

    def _spare_the_input(self) -> None:
        for target in (self.arguments.xlsx, self.arguments.pdf):
            if target and target.exists() and target.samefile(self.arguments.input):
                raise Refusal(Message("cli.would_overwrite", path=str(target)))

    def _analyses(self, planner: Planner[Any, Any]) -> bool:
        return planner.quick_analysis or bool(
            self.arguments.analyse or (self.arguments.xlsx and planner.exports_analysis)
        )

    def _solve(self, planner: Planner[Any, Any], inputs: Any) -> Run:
        run = Run()
        left = self.arguments.time_limit - (time.monotonic() - self.started)
        job = in_child(
            plan_and_analyse, planner, inputs, self.arguments.seed, self._analyses(planner), seconds=max(left, 1.0)
        )
        try:
            for event in job.events():
                run.take(event)
                if isinstance(event, Progress) and sys.stderr.isatty():
                    print(self.voice.say(event.message), file=sys.stderr)
        except KeyboardInterrupt:
            run.problems.append(Problem(Message("run.stopped"), blocking=False))
        return run

    def _deliver(self, planner: Planner[Any, Any], inputs: Any, run: Run) -> None:
        outcome, voice = run.outcome, self.voice
        evaluation = planner.evaluate(inputs, outcome.plan)
        report = planner.report(inputs, outcome.plan, run.analysed and run.analysed.analysis)
        status = standing(outcome.state(), evaluation, current=True, pinned=bool(planner.pins(inputs, outcome.plan)))
        whole = (run.analysed and run.analysed.complete) or not self._analyses(planner)
        remarks = [] if whole else [Message("run.analysis_partial")]
        self.problems += [Problem(remark, blocking=False) for remark in remarks]
        self.result["objective"] = round(evaluation.objective, 2)
        self.result["bound"] = None if outcome.bound is None else round(outcome.bound, 2)
        if outcome.premium is not None:
            self.result["premium"] = round(outcome.premium, 2)
        self.result["tables"] = output.tables_json(report, voice)
        if self.arguments.xlsx:
            from engine.exchange.report_workbook import write_report  # openpyxl is slow to import

            write_report(report, status, remarks, self.arguments.xlsx, voice)
        if self.arguments.pdf:
            self.write_pdf(self.kind, inputs, outcome.plan, status, self.arguments.pdf, voice)
        if not self.arguments.json:
            output.print_report(report, voice.say(status), voice)


def _overridden(project: Project, assignments: Sequence[str]) -> Project:
    for assignment in assignments:
        name, equals, text = assignment.partition("=")
        table = next((TABLES[key] for key in ("settings", "costs") if TABLES[key].find(name)), None)
        field = table.find(name) if table else None
        if not table or not field or not equals:
            raise Refusal(Message("cli.bad_setting", text=assignment))
        value = parse(field, text)
        if value is not None and (message := value_problem(field, value)):
            raise Refusal(Problem(message, CellRef(table.key, None, field.key)))
        project = project.with_setting(field.key, value, table.key)
    return project
