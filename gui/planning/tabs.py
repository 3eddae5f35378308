"""Tabs that any plan's page can use: a table of the report, and the sensitivity panel."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QListWidget, QTabWidget

from engine.plans.report import ResultTable
from gui.planning.session import PlanSession, Shown
from gui.widgets.basics import label, stack
from gui.widgets.commands import CHANGE, PIN, Commands
from gui.widgets.lazy import LazyView
from gui.widgets.result_view import ResultView


class PlanTab(LazyView):
    def __init__(self, session: PlanSession) -> None:
        super().__init__()
        self.session, self.document = session, session.document
        self.setContentsMargins(0, 6, 0, 0)
        session.changed.connect(self.invalidate)

    def refresh(self) -> None:
        if shown := self.session.shown:
            self.show_plan(shown)

    def show_plan(self, shown: Shown) -> None:
        raise NotImplementedError


class TableTab(PlanTab):
    """One or more of the report's tables, one above the other."""

    def __init__(self, session: PlanSession, *keys: str, always: Sequence[str] = ("left_out",)) -> None:
        """`always` are the tables that say something before there is a plan."""
        super().__init__(session)
        self._always = always
        self.views = {key: ResultView(session.document.voice, titled=len(keys) > 1) for key in keys}
        layout = stack(*self.views.values())
        for index in range(len(keys)):
            layout.setStretch(index, 1 if index else 2)
        self.setLayout(layout)

    def leading_to(
        self, reveal: Callable[[Mapping[str, Any]], object], pin: Callable[[], object] | None = None
    ) -> "TableTab":
        """Enter shows a row of the first table in the plan's picture, and P pins it there."""
        view, voice = next(iter(self.views.values())), self.document.voice

        def show(then: Callable[[], object] | None = None) -> None:
            if line := view.model.row(view.view.currentIndex()):
                reveal(line)
                if then and not self.isVisible():  # a row of totals leads nowhere
                    then()

        self.commands = Commands(view.view, voice, "page")
        self.commands.add("reveal", show, CHANGE)
        if pin:
            self.commands.add("pin_row", lambda: show(pin), PIN)
        view.view.doubleClicked.connect(lambda: show())
        return self

    def show_plan(self, shown: Shown) -> None:
        for key, view in self.views.items():
            table = shown.report.tables[key]
            if not shown.exists and key not in self._always:
                table = replace(table, rows=[])
            none = f"page.no_{key}" if key in ("unserved", "left_out") else "print.nothing"
            view.show_table(
                table, self.document.voice, none if shown.exists or key in self._always else "page.not_planned"
            )


class SensitivityTab(PlanTab):
    """Advice, then one page for each table that `tables` makes of the inputs and the analysis."""

    def __init__(
        self,
        session: PlanSession,
        titles: Sequence[str],
        tables: Callable[[Any, Any], Sequence[ResultTable]],
        *,
        of_the_best: bool = False,
    ) -> None:
        """With `of_the_best`, the analysis is of the best plan for the data, whatever is on screen."""
        super().__init__(session)
        voice = self.document.voice
        self._tables, self._of_the_best = tables, of_the_best
        self.state = label(role="quiet", wrap=True)
        self.advice = QListWidget()
        self.advice.setWordWrap(True)
        self.advice.setSpacing(4)
        self.advice.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.advice.setAccessibleName(voice("table.advice"))
        self.views = [ResultView(voice) for _ in titles]
        self.parts = QTabWidget()
        self.parts.addTab(self.advice, voice("table.advice"))
        for title, view in zip(titles, self.views, strict=True):
            view.setContentsMargins(4, 4, 4, 4)
            self.parts.addTab(view, voice(title))
        self.setLayout(stack(self.state, self.parts))
        session.progressed.connect(self.invalidate)

    def show_plan(self, shown: Shown) -> None:
        session, voice = self.session, self.document.voice
        session.analyse()
        analysis = session.analysed and session.analysed.analysis
        state = _what_is_missing(session, shown) or (
            "page.not_about_edits" if self._of_the_best and shown.is_altered else ""
        )
        self.state.setText(state and voice(state))
        self.state.setVisible(bool(state))
        advice = shown.planner.report(shown.inputs, shown.plan, analysis).advice if analysis else ()
        self.advice.clear()
        self.advice.addItems([f"{number}.  {voice.say(sentence)}" for number, sentence in enumerate(advice, 1)])
        if analysis and not advice and not session.busy:
            self.advice.addItem(voice("page.no_advice"))
        for view, table in zip(self.views, self._tables(shown.inputs, analysis), strict=True):
            view.show_table(table, voice, state or "print.nothing")


def _what_is_missing(session: PlanSession, shown: Shown) -> str:
    if session.busy or not shown.exists:
        return "run.analysing" if session.busy else "page.plan_first"
    if not session.analysed:
        return "page.advice_needs_rules" if shown.evaluation.breaches else "page.no_analysis"
    return "" if session.analysed.complete else "run.analysis_partial"
