"""What the pages of the two plans for one day share."""

from PySide6.QtWidgets import QMenu

from gui.planning import under_way
from gui.planning.day_choice import choose_day
from gui.planning.page import PlanPage
from gui.planning.session import PlanSession, Shown
from gui.widgets.basics import button


class DayPage(PlanPage):
    def __init__(self, session: PlanSession) -> None:
        super().__init__(session)
        self.add_tool(button(self.document.voice("gantt.day"), lambda: choose_day(self, session), "calendar"))

    def main_label(self, shown: Shown | None) -> str:
        if shown and shown.inputs.now is not None:
            return self.document.voice("gantt.solve_from", now=shown.inputs.now)
        return super().main_label(shown)

    def list_variants(self, menu: QMenu) -> None:
        voice, session = self.document.voice, self.session
        menu.addAction(voice("gantt.from_now"), lambda: under_way.time_passes(self, session))
        whole_day = menu.addAction(voice("gantt.whole_day"), lambda: under_way.plan_whole_day(session))
        whole_day.setEnabled(session.inputs.now is not None)
        self.offer_fresh_start(menu)
