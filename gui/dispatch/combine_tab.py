"""Small orders that could share a truck, for the dispatcher to accept or decline."""

from collections.abc import Callable, Sequence
from functools import partial

from engine.plans.dispatch import combining
from engine.plans.dispatch.inputs import Job, make_job
from engine.plans.report import ResultTable, Style, column
from engine.project.project import Project
from engine.text.messages import Message
from gui.planning.session import PlanSession, Shown
from gui.planning.tabs import PlanTab
from gui.widgets.basics import button, row, shrinkable, stack
from gui.widgets.result_view import ResultView

COLUMNS = [column("orders"), column("zone"), column("customer"), column("product"), column("quantity", Style.NUMBER)]
COLUMNS.append(column("minutes_saved", Style.WHOLE))


class CombineTab(PlanTab):
    def __init__(self, session: PlanSession) -> None:
        super().__init__(session)
        voice = self.document.voice
        self.suggested, self.combined = ResultView(voice, titled=True), ResultView(voice, titled=True)
        self._about = shrinkable(role="quiet")
        self._buttons = {
            code: (view, button(voice(f"gantt.{code}"), partial(self._decide, view, decide, step)))
            for code, view, decide, step in (
                ("accept", self.suggested, combining.accepted, "step.combine"),
                ("decline", self.suggested, combining.declined, "step.decline"),
                ("separate", self.combined, combining.separated, "step.separate"),
            )
        }
        accept, decline, separate = (made for _, made in self._buttons.values())
        for view in (self.suggested, self.combined):
            view.view.setSelectionBehavior(view.view.SelectionBehavior.SelectRows)
        self.setLayout(stack(self.suggested, row(accept, decline, self._about), self.combined, row(separate, None)))

    def show_plan(self, shown: Shown) -> None:
        inputs, voice = shown.inputs, self.document.voice
        combined = [job for job in inputs.jobs.values() if any(order.combined for order in job.orders)]
        self._show(self.suggested, "gantt.suggestions", combining.suggestions(inputs), shown)
        self._show(self.combined, "gantt.combined", combined, shown)
        self._about.setText(voice("gantt.suggestions_about", size=inputs.combine_below, unit=inputs.unit))
        for view, made in self._buttons.values():
            made.setEnabled(bool(view.model.rows))

    def _show(self, view: ResultView, title: str, jobs: Sequence[Job], shown: Shown) -> None:
        def joined(job: Job, key: str) -> str:
            return ", ".join(dict.fromkeys(getattr(order, key) for order in job.orders))

        rows = [
            {key: joined(job, key) for key in ("zone", "customer", "product")}
            | {"job": job, "orders": job.label, "quantity": job.quantity}
            | {
                "minutes_saved": sum(make_job([o], shown.inputs.slot_minutes, 0).round_trip for o in job.orders)
                - job.round_trip
            }
            for job in jobs
        ]
        view.show_table(ResultTable(Message(title), COLUMNS, rows), self.document.voice, "print.nothing")
        view.select_rows("job", jobs[:1])

    def _decide(self, view: ResultView, decide: Callable[[Project, Job], Project], step: str) -> None:
        jobs = [view.model.rows[index.row()]["job"] for index in view.view.selectionModel().selectedRows()]
        project = self.document.project
        for job in jobs:
            project = decide(project, job)
        self.document.apply(project, Message(step, orders=[job.label for job in jobs]))
