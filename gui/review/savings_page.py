"""The plan against today's practice: the saving, whether it is real, and whether it pays."""

from PySide6.QtWidgets import QStackedWidget

from engine.project.tables.practice import PRACTICE
from engine.review.briefs import Brief, managers_summary
from engine.review.comparison import Side, moves
from engine.review.practice import copied_from_plan
from engine.review.savings import Savings
from engine.text.messages import CellRef, Message
from gui.document import Document
from gui.planning.breach_list import BreachList
from gui.planning.session import PlanSession
from gui.review.appraisal_tab import AppraisalTab
from gui.review.page import Part, ReviewPage
from gui.review.pair_view import PairView
from gui.review.significance_tab import SignificanceTab
from gui.widgets.basics import ask, holding, split, stack
from gui.widgets.guidance import Guidance
from gui.widgets.result_view import ResultView


class SavingsPage(ReviewPage):
    tables = (*(table.key for table in PRACTICE.values()), "paired_costs", "cash_flows", "appraisal")

    def __init__(self, document: Document, sessions: dict[str, PlanSession]) -> None:
        self._savings: Savings | None = None
        super().__init__(document, sessions)
        voice = document.voice
        self.arrange(self.tabs)
        self.main_button.setText(voice("review.plan_and_compare"))
        self.title.setText(voice("review.savings"))
        self.print_button.setText(voice("review.print_summary"))
        self.pair, self.breaches, self._guide = PairView(voice), BreachList(voice), Guidance()
        self.breaches.pointed.connect(self.pair.point_at)
        self.breaches.opened.connect(self.pair.point_at)
        self._pictures, self._grids = QStackedWidget(), QStackedWidget()
        self._pictures.addWidget(self._guide)
        self._pictures.addWidget(holding(stack(self.pair, self.breaches)))
        for kind in document.plans:
            self._grids.addWidget(self.editor(PRACTICE[kind].key, ("practice.copy_plan", self.copy_plan, "down")))
        self.costs, self.moves = ResultView(voice, titled=True), ResultView(voice, titled=True)
        self.significance, self.appraisal = SignificanceTab(self), AppraisalTab(self)
        self.add_tab(Part(stack(self._pictures), self._show_pictures), "review.pictures")
        self.add_tab(
            Part(stack(split({self.costs: 620, self.moves: 520})), self._show_tables), "review.costs_and_moves"
        )
        self.add_tab(self._grids, "practice.practice")
        self.add_tab(self.significance, "review.real")
        self.add_tab(self.appraisal, "review.pays")
        self._solving = False
        for session in sessions.values():
            session.changed.connect(self._follow_session)

    @property
    def savings(self) -> Savings:
        self._savings = self._savings or Savings(self.document.whole, self.planner)
        return self._savings

    @property
    def session(self) -> PlanSession:
        return self.sessions[self.planner.kind]

    def forget(self) -> None:
        self._savings = None
        super().forget()

    def refresh(self) -> None:
        savings, voice, solving = self.savings, self.document.voice, self.session.solving
        self._grids.setCurrentIndex(self.plan_choice.currentIndex())
        self.scope.setText(voice.say(savings.plan.title) if savings.plan else voice("practice.about"))
        self.show_figures(savings.figures())
        self.show_notes(savings.warnings())
        broken = len(savings.practice.evaluation.breaches) if savings.practice else 0
        if solving:
            self.show_progress(voice("scenario.planning", name=voice(f"plan.{self.planner.kind}")), "quiet", busy=True)
        else:
            self.show_progress(voice("practice.practice_breaks", count=broken) if broken else "", "error", busy=False)
        self.allow_planning(not solving)

    def solve(self) -> None:
        if self.session.inputs is None:
            self._open_plan()
        else:
            self._solving = True
            self.session.solve()

    def stop(self) -> None:
        self.session.stop()

    def go_to(self, cell: CellRef) -> None:
        for kind in (kind for kind, table in PRACTICE.items() if table.key == cell.table):
            self.choose_plan(kind)
        if cell.table == "paired_costs":
            self.significance.choose_own()
        super().go_to(cell)

    def copy_plan(self) -> None:
        plan, voice, whole = self.savings.plan, self.document.voice, self.document.whole
        if plan is None:
            self.document.remarked.emit(Message("page.plan_first"))
            return
        key, copied = PRACTICE[self.planner.kind].key, copied_from_plan(whole, plan)
        losing = any(row not in copied.rows(key) for _, row in whole.filled_rows(key))
        if not losing or ask(self, voice("practice.replace_question"), [voice("files.replace")]) == 0:
            self.document.apply_whole(copied, Message("step.copy_plan"))
            self.go_to(CellRef(key, 0, "truck"))

    def brief(self) -> Brief | None:
        summary = managers_summary(self.savings, self.significance.basis)
        if summary.left or summary.right:
            return summary
        self.document.remarked.emit(Message("page.plan_first"))
        return None

    def compared(self) -> tuple[Side, Side] | None:
        return self.savings.pair

    def _follow_session(self) -> None:
        if self._solving and not self.session.solving:
            self._solving = False
            if self.session.failure:  # its own page tells why, and offers the remedies
                self._open_plan()
        self.invalidate()

    def _open_plan(self) -> None:
        self.document.page_wanted.emit(self.planner.kind)

    def _show_pictures(self) -> None:
        savings, voice, key = self.savings, self.document.voice, PRACTICE[self.planner.kind].key
        self._pictures.setCurrentIndex(savings.pair is not None)
        errors = [problem.cell for problem in savings.problems if problem.blocking and problem.cell]
        if savings.pair:
            self.pair.show_sides(*savings.pair, voice)
            self.breaches.show_breaches(savings.pair[0].evaluation.breaches, voice)
        elif self.session.inputs is None:
            self._guide.say(voice("scenario.mend_first"), (voice("practice.open_plan"), self._open_plan))
        elif errors:
            self._guide.say(
                voice("practice.mend", count=len(errors)),
                (voice("practice.see_rows"), lambda: self.go_to(CellRef(key, 0, "truck"))),
            )
        elif savings.practice:
            self._guide.say(voice("page.not_planned"))
        else:
            self._guide.say(
                voice("practice.other_day" if self.document.whole.rows(key) else "practice.no_practice_yet"),
                (voice("review.import"), lambda: self.document.file_wanted.emit(key)),
                (voice("practice.type_it"), lambda: self.go_to(CellRef(key))),
                *([(voice("practice.copy_plan"), self.copy_plan)] if savings.plan else []),
            )

    def _show_tables(self) -> None:
        savings, voice = self.savings, self.document.voice
        self.costs.show_table(savings.table(), voice)
        self.moves.setVisible(savings.pair is not None)
        if savings.pair:
            self.moves.show_table(moves(*savings.pair), voice)
