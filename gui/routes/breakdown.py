"""Taking a truck out of the day's routes."""

from PySide6.QtWidgets import QWidget

from engine.project.schema import TABLES
from engine.text.messages import Message
from gui.editors.row_form import RowForm
from gui.planning.session import PlanSession
from gui.widgets.basics import tell
from gui.widgets.choosing import fill_in


def take_truck_out(parent: QWidget, session: PlanSession, truck: str | None) -> None:
    document, day, voice = session.document, session.inputs.day, session.document.voice
    if day is None:
        tell(parent, voice("gantt.needs_day"))
        return
    form, fields = RowForm(document), TABLES["absences"].by_key
    form.add(fields["truck"], truck, options=list(session.inputs.trucks))
    form.add(fields["reason"], voice("gantt.breakdown_reason"), required=False)
    title, note = voice("calendar.breakdown").rstrip("…"), voice("map.breakdown_about")
    if fill_in(parent, title, form.fields, voice("page.solve_again"), note, form.complaint):
        absence = {**form.values(), "from": day, "to": day}
        project = document.project.with_rows("absences", [*document.project.rows("absences"), absence])
        session.solve_after(project, Message("step.breakdown", truck=absence["truck"]))
