"""What happens once the day has begun, in Dispatch and Routes alike: time passes, or a truck breaks down."""

from collections.abc import Callable, Mapping
from datetime import date, datetime
from typing import Any, NamedTuple

from PySide6.QtWidgets import QWidget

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


class Clock(NamedTuple):
    """The keys of a plan's settings for a day under way, and the section that has its words."""

    now: str
    day: str
    moving: str
    # The value of `moving` for each of FREEDOMS.
    freedoms: tuple[Any, Any, Any]
    words: str


CLOCKS = {
    "dispatch": Clock("now", "now_day", "move_cost", (None, 1e6, 0.0), "gantt"),
    "routes": Clock("routes_now", "routes_now_day", "move_stops", (None, "never", "freely"), "map"),
}


def time_passes(parent: QWidget, session: PlanSession) -> None:
    step = Message("step.time_now")
    plan_after(parent, session, "gantt.from_now", RowForm(session.document), lambda _: (session.document.project, step))


def plan_whole_day(session: PlanSession) -> None:
    clock = CLOCKS[session.planner.kind]
    project = session.document.project.with_setting(clock.now, None).with_setting(clock.day, None)
    session.solve_after(project, Message("step.time_now"))


def take_truck_out(parent: QWidget, session: PlanSession, truck: str | None) -> None:
    document, voice, clock = session.document, session.document.voice, CLOCKS[session.planner.kind]
    if session.inputs.day is None and ask(parent, voice("gantt.needs_day"), [voice("gantt.choose_day")]) == 0:
        choose_day(parent, session)
    if session.inputs is None or (day := session.inputs.day) is None:
        return
    form = RowForm(document)
    form.add(ABSENCES["truck"], truck, options=list(session.inputs.trucks))
    form.add(ABSENCES["reason"], voice("gantt.breakdown_reason"), required=False)
    ask_time(session, form)
    form.add(ABSENCES["to_time"], name=voice("gantt.back_at"), required=False)

    def absent(values: Mapping[str, Any]) -> tuple[Project, Message]:
        row = {key: values[key] for key in ABSENCES.keys() & values}
        row |= {"from": day, "to": day, "from_time": values[clock.now]}
        project = document.project.with_rows("absences", [*document.project.rows("absences"), row])
        return project, Message("step.breakdown", truck=row["truck"])

    plan_after(parent, session, "calendar.breakdown", form, absent, f"{clock.words}.breakdown_about")


def ask_time(session: PlanSession, form: RowForm) -> Callable[[Project], Project]:
    """Adds the time now to the form, unless it has it. The result writes the answer into a project."""
    inputs, clock, wall = session.inputs, CLOCKS[session.planner.kind], datetime.now()
    now = wall.hour * 60.0 + wall.minute if inputs.day == date.today() else inputs.now or inputs.day_start
    if clock.now not in form.widgets:
        form.add(SETTINGS[clock.now], now, name=session.document.voice("gantt.now"))
    return lambda project: project.with_setting(clock.now, form.values()[clock.now]).with_setting(clock.day, inputs.day)


def plan_after(parent: QWidget, session: PlanSession, title: str, form: RowForm, event: Event, note: str = "") -> None:
    """Asks for the time now and how freely the plan may change, records the event, and plans again."""
    voice, clock = session.document.voice, CLOCKS[session.planner.kind]
    timed, freedoms = ask_time(session, form), list(clock.freedoms)
    freedom = Chooser.of(voice(f"gantt.{code}") for code in FREEDOMS)
    if (chosen := session.document.project.entry("settings", clock.moving)) in freedoms:
        freedom.setCurrentIndex(freedoms.index(chosen))
    else:  # the office's own figure stands for "when it pays"
        freedoms[0] = chosen

    def changed() -> tuple[Project, Message]:
        project, step = event(form.values())
        return timed(project).with_setting(clock.moving, freedoms[freedom.currentIndex()]), step

    def complaint() -> str:
        return form.complaint() or complaint_about(session, form, changed()[0])

    fields = [*form.fields, (voice(f"{clock.words}.moving"), freedom)]
    about = voice(note or f"{clock.words}.from_now_about")
    if fill_in(parent, voice(title).rstrip("…"), fields, voice("page.solve_again"), about, complaint):
        session.solve_after(*changed())


def goes_again(parent: QWidget, session: PlanSession, order: str, truck: str, minute: float) -> bool:
    """What has left counts as done, so a slip of the mouse must not send it twice."""
    voice = session.document.voice
    question = voice("gantt.gone", order=order, truck=truck, start=minute)
    return ask(parent, question, [voice("gantt.gone_yes")]) == 0
