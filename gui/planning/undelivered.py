"""Taking back an order that has left. It counts as delivered, so a slip of the mouse must not send it twice."""

from collections.abc import Mapping
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from engine.plans.under_way import recorded_as_failed, with_second_tries
from engine.project.project import Row
from engine.text.messages import Message
from gui.planning.session import PlanSession
from gui.widgets.basics import ask


class Gone(NamedTuple):
    label: str
    truck: str
    since: float
    # The rows of its orders, each with the cells in which this load differs from the whole order.
    orders: Mapping[int, Row]


def may_move(parent: QWidget, session: PlanSession, gone: Gone) -> bool:
    return _ask(parent, session, gone, "gone_moving", ["never_went"]) is not None


def may_remove(parent: QWidget, session: PlanSession, gone: Gone) -> bool:
    """Only if it never went. Otherwise its journey stays, and the failure is recorded here."""
    document, day = session.document, session.inputs.day
    recording = day is not None and not document.scenario
    answer = _ask(parent, session, gone, "gone_removing", ["send_again", *["not_again"] * recording, "never_went"])
    if answer in ("send_again", "not_again"):
        project, step = document.project, Message("step.not_delivered", order=gone.label)
        if recording:
            project = recorded_as_failed(
                project, day, gone.truck, [project.rows("orders")[i]["id"] for i in gone.orders]
            )
            document.remarked.emit(Message("gantt.recorded", order=gone.label))
        if answer == "send_again":
            session.solve_after(with_second_tries(project, gone.orders), step)
        else:
            document.apply(project, step)
    return answer == "never_went"


def _ask(parent: QWidget, session: PlanSession, gone: Gone, question: str, answers: list[str]) -> str | None:
    voice = session.document.voice
    text = f"{voice('gantt.gone', order=gone.label, truck=gone.truck, start=gone.since)} {voice(f'gantt.{question}')}"
    chosen = ask(parent, text, [voice(f"gantt.{answer}") for answer in answers])
    return None if chosen is None else answers[chosen]
