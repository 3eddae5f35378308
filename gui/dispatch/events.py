"""What happens during the day: a late order, a broken truck, or just the time passing."""

from collections.abc import Callable
from datetime import date, datetime
from typing import Any

from PySide6.QtWidgets import QWidget

from engine.project.project import Project
from engine.project.schema import TABLES
from engine.text.messages import Message
from gui.editors.row_form import RowForm
from gui.planning.late_order import complaint_about, order_form, with_order
from gui.planning.session import PlanSession
from gui.widgets.basics import tell
from gui.widgets.chooser import Chooser
from gui.widgets.choosing import fill_in

# The setting `move_cost` for each answer to how freely loads may change.
MOVE_COSTS = {"move_when_it_pays": None, "move_nothing": 1e6, "move_freely": 0.0}


def time_passes(parent: QWidget, session: PlanSession) -> None:
    _replan(
        parent,
        session,
        "gantt.from_now",
        RowForm(session.document),
        lambda project, _: (project, Message("step.time_now")),
    )


def late_order(parent: QWidget, session: PlanSession) -> None:
    _replan(parent, session, "gantt.late_order", order_form(session), lambda _, values: with_order(session, values))


def broken_truck(parent: QWidget, session: PlanSession, truck: str | None) -> None:
    form, fields, voice = RowForm(session.document), TABLES["absences"].by_key, session.document.voice
    if (day := session.inputs.day) is None:
        tell(parent, voice("gantt.needs_day"))
        return
    form.add(fields["truck"], truck, options=list(session.inputs.trucks))
    form.add(fields["reason"], voice("gantt.breakdown_reason"), required=False)
    form.add(fields["to_time"], name=voice("gantt.back_at"), required=False)

    def add(project: Project, values: dict[str, Any]) -> tuple[Project, Message]:
        row = {key: value for key, value in values.items() if key in fields} | {
            "from": day,
            "to": day,
            "from_time": values["now"],
        }
        return project.with_rows("absences", [*project.rows("absences"), row]), Message(
            "step.breakdown", truck=row["truck"]
        )

    _replan(parent, session, "calendar.breakdown", form, add)


def _replan(
    parent: QWidget,
    session: PlanSession,
    title: str,
    form: RowForm,
    change: Callable[[Project, dict[str, Any]], tuple[Project, Message]],
) -> None:
    document, inputs, voice = session.document, session.inputs, session.document.voice
    clock = datetime.now()
    now = clock.hour * 60.0 + clock.minute if inputs.day == date.today() else inputs.now or inputs.day_start
    form.add(TABLES["settings"].by_key["now"], now)
    freedom, costs = Chooser.of(voice(f"gantt.{code}") for code in MOVE_COSTS), list(MOVE_COSTS.values())
    if inputs.move_cost in costs:
        freedom.setCurrentIndex(costs.index(inputs.move_cost))
    else:  # the office's own figure stands for "when it pays"
        costs[0] = inputs.move_cost

    def changed() -> tuple[Project, Message]:
        project, step = change(document.project, form.values())
        project = project.with_setting("now", form.values()["now"]).with_setting("now_day", inputs.day)
        return project.with_setting("move_cost", costs[freedom.currentIndex()]), step

    def complaint() -> str:
        return form.complaint() or complaint_about(session, form, changed()[0])

    fields = [*form.fields, (voice("gantt.moving"), freedom)]
    if fill_in(
        parent, voice(title).rstrip("…"), fields, voice("page.solve_again"), voice("gantt.from_now_about"), complaint
    ):
        session.solve_after(*changed())
