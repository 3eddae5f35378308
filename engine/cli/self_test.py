"""`rumbo self-test`: does this installation work, from the solvers to the printed page?"""

import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path

import data
from engine.analysis.paired import judge
from engine.cli.plan import PdfWriter
from engine.error_log import logged
from engine.exchange.files import load, sheets_in, store
from engine.plans.registry import PLANNERS
from engine.plans.running import Run, in_child, plan_and_analyse, with_outcome
from engine.plans.standing import standing
from engine.plans.trips.period import public_holidays
from engine.project.disk import explained
from engine.project.project import Project
from engine.project.starting import EXAMPLES
from engine.text.messages import Message, Refusal
from engine.text.voice import Voice

# One example of each plan, with its known best value and how far from it a sound installation may end.
KNOWN = {
    "tankers": (3_290_708.42, 1e-6),
    "plant-18": (237.91, 1e-6),
    "deliveries": (1_559.25, 0.05),
    "fertilizer": (1_542_054.23, 0.01),
    "timber": (947_978.83, 1e-6),
}
WindowTour = Callable[[Project, Voice], None]


class SelfTest:
    def __init__(self, voice: Voice, write_pdf: PdfWriter, tour_window: WindowTour) -> None:
        self.voice, self._write_pdf, self._tour_window = voice, write_pdf, tour_window

    def run(self, folder: Path | None) -> int:
        """The files that it writes are kept only in a `folder` that is given."""
        with tempfile.TemporaryDirectory() as scratch:
            with explained(folder := folder or Path(scratch)):
                folder.mkdir(parents=True, exist_ok=True)
            checks: list[tuple[Message, Callable[[], None]]] = [
                (Message(f"plan.{EXAMPLES[name]}"), partial(self._plan, name, folder)) for name in KNOWN
            ]
            checks.append((Message("self_test.libraries"), self._libraries))
            failed = [name for name, check in checks if not self._passes(name, check)]
        print(self.voice("self_test.failures", names=failed) if failed else self.voice("self_test.passed"))
        return int(bool(failed))

    def _passes(self, name: Message, check: Callable[[], None]) -> bool:
        started = time.monotonic()
        try:
            check()
        except Exception as error:
            why = error.problems[0].message if isinstance(error, Refusal) else [repr(error), logged(error)]
            print(self.voice("self_test.failed", name=name, why=why), flush=True)
            return False
        print(self.voice("self_test.ok", name=name, seconds=round(time.monotonic() - started, 1)), flush=True)
        return True

    def _plan(self, name: str, folder: Path) -> None:
        from engine.exchange.report_workbook import write_report  # openpyxl is slow to import

        planner, project, run = PLANNERS[EXAMPLES[name]], load(data.FOLDER / name).project, Run()
        inputs = planner.read(project).inputs
        for event in in_child(plan_and_analyse, planner, inputs, 0, False).events():
            run.take(event)
        if (plan := run.outcome.plan) is None:
            raise Refusal(*run.problems, Message(f"run.{run.outcome.status}"))
        evaluation, (known, tolerance) = planner.evaluate(inputs, plan), KNOWN[name]
        if evaluation.breaches or abs(evaluation.objective / known - 1) > tolerance:
            raise Refusal(Message("self_test.wrong", found=evaluation.objective, known=known))
        project = with_outcome(project, planner, inputs, run.outcome)
        status, path = standing(run.outcome.state(), evaluation, current=True, pinned=False), folder / name
        self._tour_window(project, self.voice)
        store(project, saved := path.with_suffix(".rumbo"), self.voice)
        write_report(planner.report(inputs, plan, None), status, [], workbook := path.with_suffix(".xlsx"), self.voice)
        self._write_pdf(planner.kind, inputs, plan, status, pdf := path.with_suffix(".pdf"), self.voice)
        # A PDF with no font in it has no text.
        sound = {
            saved: load(saved).project == project,
            workbook: len(sheets_in(workbook)) > 1,
            pdf: b"/FontFile" in pdf.read_bytes(),
        }
        if bad := [file.name for file, good in sound.items() if not good]:
            raise Refusal(Message("self_test.unreadable", names=bad))

    def _libraries(self) -> None:
        """Those that load their parts late, which is what a packaged program tends to lack."""
        verdict = judge([1.0, 2.0, 3.0, 4.0, 5.0])
        if verdict is None or round(verdict.statistic, 3) != 4.243:  # 3 × √2
            raise Refusal(Message("self_test.wrong", found=verdict and verdict.statistic, known=4.243))
        if not any(words.es != words.en for words in (public_holidays("PE", 2027, 2027) or {}).values()):
            raise Refusal(Message("self_test.unreadable", names=["holidays"]))
