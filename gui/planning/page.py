"""A plan's page: solving, the notices, the picture and the details."""

from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import ClassVar

from PySide6.QtWidgets import QMenu, QStackedWidget, QWidget

from engine.plans.shape import Breach
from engine.project.editing import Change, set_cells
from engine.text.messages import CellRef, Message
from gui import preferences
from gui.planning.breach_list import BreachList
from gui.planning.frame import PageFrame
from gui.planning.notice_board import NoticeBoard
from gui.planning.session import PLAN_AFTER_EDITS, PlanSession, Shown
from gui.widgets.basics import focus_content, tell
from gui.widgets.choosing import file_to_save
from gui.widgets.guidance import Guidance


class PlanPage(PageFrame):
    # The section of the translations that has this plan's words, such as "solve".
    words: ClassVar[str]

    def __init__(self, session: PlanSession) -> None:
        super().__init__(session.document)
        self.session = session
        self.notices, self.breaches, self._blocked = NoticeBoard(session), BreachList(self.document.voice), Guidance()
        self.breaches.pointed.connect(self.point_at)
        self.breaches.opened.connect(self._follow_breach)
        self._body = QStackedWidget()
        self._body.addWidget(self.tabs)
        self._body.addWidget(self._blocked)
        self.lay_out(self.notices, self._body, self.breaches)
        session.changed.connect(self.invalidate)
        session.progressed.connect(self._show_standing)

    def add_tabs(self, *tabs: tuple[QWidget, str]) -> None:
        for tab, title in tabs:
            self.tabs.addTab(tab, self.document.voice(title))

    def main_label(self, shown: Shown | None) -> str:
        return self.document.voice("page.solve_again" if shown and shown.exists else f"{self.words}.solve")

    def offer_fresh_start(self, menu: QMenu) -> None:
        fresh = self.session.planner.afresh(self.session.inputs)
        menu.addAction(self.document.voice(f"{self.words}.afresh"), lambda: self.session.solve(fresh))

    def offer_unpinning(self, menu: QMenu, code: str, **also: object) -> None:
        saved = self.session.planner.saved(self.session.inputs)
        unpinned = tuple(part._replace(pinned=False, **also) for part in saved)
        menu.addSeparator()
        action = menu.addAction(self.document.voice(code), lambda: self.session.edit(unpinned, Message(code)))
        action.setEnabled(unpinned != saved)

    def offer_setting(self, menu: QMenu, code: str, key: str, *, on: bool, inverted: bool = False) -> None:
        """A tick that turns a yes-or-no setting over and plans again. `inverted`: ticked means no."""
        change = CellRef("settings", None, key), on if inverted else not on
        action = menu.addAction(self.document.voice(code), partial(self._switch, change, Message(code)))
        action.setCheckable(True)
        action.setChecked(on)

    def fill_variants(self) -> None:
        super().fill_variants()
        self.variants.addSeparator()
        action = self.variants.addAction(self.document.voice("page.plan_after_edits"))
        action.setCheckable(True)
        action.setChecked(bool(preferences.recall(PLAN_AFTER_EDITS)))
        action.toggled.connect(lambda ticked: preferences.remember(PLAN_AFTER_EDITS, "yes" * ticked))

    def point_at(self, breach: Breach) -> None:
        """Shows the part of the plan that breaks a rule."""

    def open_tab(self, tab: QWidget) -> None:
        self.tabs.setCurrentWidget(tab)
        focus_content(tab)

    def solve(self) -> None:
        if self.session.inputs is None:
            self._show_first_problem()
        self.session.solve()

    def stop(self) -> None:
        self.session.stop()

    def print_plan(self) -> None:
        from gui.printing.registry import PRINTOUTS

        if shown := self._finished_plan():
            printout = PRINTOUTS[shown.planner.kind](
                shown.inputs, shown.plan, self._labelled(shown), self.document.voice
            )
            doubtful = self.document.scenario or shown.evaluation.breaches or (shown.state and not shown.current)
            self.preview(replace(printout, doubtful=bool(doubtful)))

    def export_workbook(self) -> None:
        voice, shown = self.document.voice, self._finished_plan()
        if shown and (path := file_to_save(self, voice, voice.say(shown.report.title), ".xlsx")):
            write = partial(self._write_workbook, shown, path)
            if shown.planner.exports_analysis:
                self.session.analyse(then=write)
            else:
                write()

    def refresh(self) -> None:
        shown, voice = self.session.shown, self.document.voice
        exists = shown is not None and shown.exists
        self.main_button.setText(self.main_label(shown))
        self.title.setText(voice.say(shown.report.title) if shown else voice(f"plan.{self.session.planner.kind}"))
        self.scope.setText(voice.say(shown.report.scope) if shown else "")
        self.more.setVisible(shown is not None)
        self.allow_planning(not self.session.solving)
        for control in (self.print_button, self.excel_button):
            control.setEnabled(exists and not self.session.solving)
        self._body.setCurrentIndex(0 if shown else 1)
        errors = sum(problem.blocking for problem in self.document.reading(self.session.planner.kind).problems)
        self._blocked.say(voice("page.blocked", count=errors), (voice("page.first_problem"), self._show_first_problem))
        self.show_figures(shown.report.figures if shown and exists else ())
        self.breaches.show_breaches(shown.evaluation.breaches if shown and exists else (), voice)
        if (focused := self.window().focusWidget()) and self.notices.isAncestorOf(focused):
            (self.stop_button if self.session.solving else self.main_button).setFocus()  # its button is about to go
        self.notices.refresh()
        self._show_standing()

    def _switch(self, change: Change, step: Message) -> None:
        """Not if the data could then not be planned, because the menu that undoes it would go with the plan."""
        voice, switched = self.document.voice, set_cells(self.document.project, [change])
        if wanting := next((p for p in self.session.planner.read(switched).problems if p.blocking), None):
            tell(self, voice("page.cannot_switch", why=wanting.message))
        else:
            self.session.solve_with([change], step)

    def _show_standing(self) -> None:
        session, shown, voice = self.session, self.session.shown, self.document.voice
        if session.solving or not shown or not shown.exists:
            role, text = (
                "quiet",
                voice.say(session.progress) or (voice("page.not_planned") if shown and not session.failure else ""),
            )
        else:
            role = "error" if shown.evaluation.breaches else "warning" if shown.state and not shown.current else "good"
            standing = shown.standing
            if role == "good" and not shown.plan:
                role, standing = "warning", Message("standing.empty")
            elif role == "good" and not shown.state:  # nothing tells whether its data has changed
                role = "quiet"
            text = "\n".join(filter(None, (voice.say(standing), voice.say(session.progress))))
        self.show_progress(text, role, busy=session.busy)

    def _labelled(self, shown: Shown) -> Message:
        """A scenario's pages must never pass for the real plan's."""
        name = self.document.scenario
        return Message("scenario.standing", name=name, standing=shown.standing) if name else shown.standing

    def _follow_breach(self, breach: Breach) -> None:
        self.point_at(breach)
        if breach.cell:
            self.document.cell_wanted.emit(breach.cell)

    def _show_first_problem(self) -> None:
        problems = self.document.reading(self.session.planner.kind).problems
        if cell := next((problem.cell for problem in problems if problem.blocking and problem.cell), None):
            self.document.cell_wanted.emit(cell)

    def _finished_plan(self) -> Shown | None:
        shown = self.session.shown
        if shown and shown.exists and not self.session.solving:
            return shown
        self.document.remarked.emit(Message("page.plan_first"))
        return None

    def _write_workbook(self, shown: Shown, path: Path) -> None:
        from engine.exchange.report_workbook import write_report  # openpyxl is slow to import

        analysed = self.session.analysed
        remarks = [breach.message for breach in shown.evaluation.breaches]
        if (analysed or shown.planner.exports_analysis) and not (analysed and analysed.complete):
            none = "page.advice_needs_rules" if shown.evaluation.breaches else "page.no_analysis"
            remarks.append(Message("run.analysis_partial" if analysed else none))
        report = shown.planner.report(shown.inputs, shown.plan, analysed and analysed.analysis)
        self.write_file(partial(write_report, report, self._labelled(shown), remarks, path, self.document.voice), path)
