"""What happens once the day has begun, in Dispatch and Routes alike: time passes, or a truck breaks down."""

import math
from collections.abc import Callable, Mapping
from datetime import date, datetime
from typing import Any, NamedTuple

from PySide6.QtWidgets import QWidget

from engine.plans.under_way import with_absence, with_time_now
from engine.project.project import Project
from engine.project.schema import TABLES
from engine.text.messages import Message
from gui.editors.row_form import RowForm
from gui.planning.day_choice import choose_day
from gui.planning.late_order import complaint_about
from gui.planning.session import PlanSession
from gui.widgets.basics import ask
from gui.widgets.chooser import Chooser
from gui.widgets.choosing import fill_in

SETTINGS, ABSENCES = TABLES["settings"].by_key, TABLES["absences"].by_key
FREEDOMS = ("move_when_it_pays", "move_nothing", "move_freely")
# A form's values, and the project and the name of the step that they make.
Event = Callable[[Mapping[str, Any]], tuple[Project, Message]]


class Habit(NamedTuple):
    """The setting for how freely a plan may change, its value for each of FREEDOMS, and the section of its words."""

    moving: str
    freedoms: tuple[Any, Any, Any]
    words: str


HABITS = {
    "dispatch": Habit("move_cost", (None, 1e6, 0.0), "gantt"),
    "routes": Habit("move_stops", (None, "never", "freely"), "map"),
}


def time_passes(parent: QWidget, session: PlanSession) -> None:
    step = Message("step.time_now")
    plan_after(parent, session, "gantt.from_now", RowForm(session.document), lambda _: (session.document.project, step))


def plan_whole_day(session: PlanSession) -> None:
    project = with_time_now(session.document.project, session.planner.kind, session.inputs.day, None)
    session.solve_after(project, Message("step.time_now"))


def take_truck_out(
    parent: QWidget, session: PlanSession, truck: str | None, unloaded: Callable[[str, float], Any] | None = None
) -> None:
    """`unloaded` gives the plan without what a truck has on board at a time, for a plan that cannot tell by itself."""
    document, voice = session.document, session.document.voice
    if session.inputs.day is None and ask(parent, voice("gantt.needs_day"), [voice("gantt.choose_day")]) == 0:
        choose_day(parent, session)
    if session.inputs is None or (day := session.inputs.day) is None:
        return
    form = RowForm(document)
    form.add(ABSENCES["truck"], truck, options=list(session.inputs.trucks))
    form.add(ABSENCES["reason"], voice("gantt.breakdown_reason"), required=False)
    add_time_now(session, form)
    form.add(ABSENCES["to_time"], name=voice("gantt.back_at"), required=False)

    def absent(values: Mapping[str, Any]) -> tuple[Project, Message]:
        row = {key: values[key] for key in ABSENCES if key in values} | {
            "from": day,
            "to": day,
            "from_time": values["now"],
        }
        project, planner = document.project, session.planner
        if unloaded:
            project = planner.store(project, session.inputs, unloaded(row["truck"], values["now"]))
        project = with_absence(project, planner.kind, row)
        return project, Message("step.breakdown", truck=row["truck"])

    plan_after(parent, session, "calendar.breakdown", form, absent, "breakdown_about")


def add_time_now(session: PlanSession, form: RowForm) -> None:
    inputs, wall = session.inputs, datetime.now()
    known = inputs.day_start if inputs.now is None else inputs.now
    today = max(wall.hour * 60.0 + wall.minute, inputs.now or 0.0)
    form.add(SETTINGS["now"], today if inputs.day == date.today() else known)


def at_that_time(session: PlanSession, form: RowForm, project: Project) -> Project:
    return with_time_now(project, session.planner.kind, session.inputs.day, form.values()["now"])


def complaint_about_times(session: PlanSession, form: RowForm) -> str:
    """A 1 typed for 13:00 would otherwise undo the whole morning."""
    voice, values, known = session.document.voice, form.values(), session.inputs.now
    if known is not None and values["now"] < known:
        return voice("gantt.clock_back", now=known)
    return voice("gantt.back_too_soon", now=values["now"]) if values.get("to_time", math.inf) <= values["now"] else ""


def plan_after(
    parent: QWidget, session: PlanSession, title: str, form: RowForm, event: Event, note: str = "from_now_about"
) -> None:
    """Asks for the time now and how freely the plan may change, records the event, and plans again."""
    voice, habit = session.document.voice, HABITS[session.planner.kind]
    if "now" not in form.widgets:
        add_time_now(session, form)
    freedom, freedoms = Chooser.of(voice(f"gantt.{code}") for code in FREEDOMS), list(habit.freedoms)
    if (chosen := session.document.project.entry("settings", habit.moving)) in freedoms:
        freedom.setCurrentIndex(freedoms.index(chosen))
    else:  # the office's own figure stands for "when it pays"
        freedoms[0] = chosen

    def changed() -> tuple[Project, Message]:
        project, step = event(form.values())
        return at_that_time(session, form, project).with_setting(habit.moving, freedoms[freedom.currentIndex()]), step

    def complaint() -> str:
        return form.complaint() or complaint_about_times(session, form) or complaint_about(session, form, changed()[0])

    fields = [*form.fields, (voice(f"{habit.words}.moving"), freedom)]
    if fill_in(
        parent, voice(title).rstrip("…"), fields, voice("page.solve_again"), voice(f"{habit.words}.{note}"), complaint
    ):
        session.solve_after(*changed())
