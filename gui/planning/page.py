"""The frame of every plan's page: one main button, the headline figures, the picture and the details."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import (
    QFrame,
    QListWidget,
    QListWidgetItem,
    QMenu,
    QProgressBar,
    QScrollArea,
    QSizePolicy,
    QStackedWidget,
    QTabWidget,
)

from engine.plans.shape import Breach
from engine.text.messages import CellRef, Message, Refusal
from gui import theme
from gui.planning.notice_board import NoticeBoard
from gui.planning.session import PlanSession, Shown
from gui.widgets.basics import button, empty, holding, label, row, shrinkable, stack, tell, tint
from gui.widgets.choosing import file_to_save
from gui.widgets.lazy import LazyView

BREACH_LINES = 3
LOWEST_BODY = 300


class PlanPage(LazyView):
    """A plan adds its tabs to `tabs` and its own buttons to `tools`, and fills the menu beside the main button."""

    def __init__(self, session: PlanSession) -> None:
        super().__init__()
        self.session, self.document = session, session.document
        voice = self.document.voice
        self.main_button = button("", self.solve, tip="F5")
        self.main_button.setStyleSheet(theme.MAIN_BUTTON_STYLE)
        self.variants = QMenu(self)
        self.variants.aboutToShow.connect(self._list_variants)
        self._more = button(voice("page.more"), lambda: None)
        self._more.setMenu(self.variants)
        self.print_button = button(voice("page.print"), self.print_plan, "print", tip="Ctrl+P")
        self.excel_button = button(voice("page.excel"), self.export_workbook, "table", tip="Ctrl+E")
        self._title, self._scope = shrinkable(scale=1.25, bold=True), shrinkable(role="quiet")
        self.tools = row()
        top = row(
            self.main_button,
            self._more,
            stack(self._title, self._scope, spacing=0),
            self.tools,
            self.print_button,
            self.excel_button,
            spacing=8,
        )
        top.setStretch(2, 1)

        self._figures = row(spacing=26)
        self.standing = label(bold=True, wrap=True)
        self.standing.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._bar = QProgressBar(minimum=0, maximum=0, textVisible=False)
        self._bar.setFixedSize(90, 14)
        self.stop_button = button(voice("page.stop"), session.stop, "stop")
        headline = row(self._figures, self.standing, self._bar, self.stop_button, spacing=10)
        headline.setStretch(1, 1)

        self.notices = NoticeBoard(session)
        self.tabs = QTabWidget(documentMode=True)
        self._blocked = label(wrap=True, scale=1.15)
        self._blocked.setAlignment(Qt.AlignmentFlag.AlignCenter)
        first_problem = button(voice("page.first_problem"), self._show_first_problem, "next")
        self._body = QStackedWidget()
        self._body.addWidget(self.tabs)
        self._body.addWidget(holding(stack(None, self._blocked, row(None, first_problem, None), None, spacing=12)))
        self._body.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.breaches = QListWidget()
        self.breaches.setIconSize(QSize(16, 16))
        self.breaches.setAccessibleName(voice("page.breaches"))
        self.breaches.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.breaches.itemClicked.connect(lambda item: self.point_at(item.data(Qt.ItemDataRole.UserRole)))
        self.breaches.itemActivated.connect(self._follow_breach)
        layout = stack(top, headline, self.notices, self._body, self.breaches, margin=10)
        layout.setStretch(3, 1)
        # On a very small screen the page scrolls, rather than squeeze the plan to nothing.
        self._body.setMinimumHeight(LOWEST_BODY)
        scroll = QScrollArea(widgetResizable=True)
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scroll.setWidget(holding(layout))
        self.setLayout(stack(scroll))
        self.setFocusProxy(self.main_button)
        session.changed.connect(self.invalidate)
        session.progressed.connect(self._show_progress)

    def main_label(self, shown: Shown | None) -> str:
        return self.document.voice("page.solve_again" if shown and shown.exists else "page.solve")

    def list_variants(self, menu: QMenu) -> None:
        """Other ways to plan."""

    def offer_unpinning(self, menu: QMenu, code: str, **also: object) -> None:
        saved = self.session.planner.saved(self.session.inputs)
        unpinned = tuple(part._replace(pinned=False, **also) for part in saved)
        menu.addSeparator()
        action = menu.addAction(self.document.voice(code), lambda: self.session.edit(unpinned, Message(code)))
        action.setEnabled(unpinned != saved)

    def offer_setting(self, menu: QMenu, code: str, key: str, *, on: bool, inverted: bool = False) -> None:
        """A tick that turns a yes-or-no setting over and plans again. `inverted`: ticked means no."""
        change = CellRef("settings", None, key), on if inverted else not on
        action = menu.addAction(self.document.voice(code), lambda: self.session.solve_with([change], Message(code)))
        action.setCheckable(True)
        action.setChecked(on)

    def point_at(self, breach: Breach) -> None:
        """Shows the part of the plan that breaks a rule."""

    def solve(self) -> None:
        if self.session.inputs is None:
            self._show_first_problem()
        self.session.solve()

    def print_plan(self) -> None:
        from gui.printing.preview import PreviewDialog
        from gui.printing.registry import PRINTOUTS

        if shown := self._finished_plan():
            printout = PRINTOUTS[shown.planner.kind](shown.inputs, shown.plan, shown.standing, self.document.voice)
            dialog = PreviewDialog(self, printout, self.document)
            dialog.exec()
            dialog.deleteLater()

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
        self._title.setText(voice.say(shown.report.title) if shown else voice(f"plan.{self.session.planner.kind}"))
        self._scope.setText(voice.say(shown.report.scope) if shown else "")
        self._more.setVisible(shown is not None)
        for control in (self.main_button, self._more):
            control.setEnabled(not self.session.solving)
        for control in (self.print_button, self.excel_button):
            control.setEnabled(exists and not self.session.solving)
        self._body.setCurrentIndex(0 if shown else 1)
        errors = sum(problem.blocking for problem in self.document.reading(self.session.planner.kind).problems)
        self._blocked.setText(voice("page.blocked", count=errors))
        empty(self._figures)
        for figure in shown.report.figures if shown and exists else ():
            name, text = figure.label, figure.text(voice)
            self._figures.addLayout(
                stack(label(voice.say(name), role="quiet"), label(text, scale=1.45, bold=True), spacing=0)
            )
        self._list_breaches(shown.evaluation.breaches if shown and exists else ())
        self.notices.refresh()
        self._show_progress()

    def _show_progress(self) -> None:
        session, shown, voice = self.session, self.session.shown, self.document.voice
        self._bar.setVisible(session.busy)
        self.stop_button.setVisible(session.busy)
        if session.solving or not shown or not shown.exists:
            role, text = (
                "quiet",
                voice.say(session.progress) or (voice("page.not_planned") if shown and not session.failure else ""),
            )
        else:
            role = "error" if shown.evaluation.breaches else "warning" if shown.state and not shown.current else "good"
            text = "\n".join(filter(None, (voice.say(shown.standing), voice.say(session.progress))))
        self.standing.setText(text)
        tint(self.standing, role)

    def _list_breaches(self, breaches: tuple[Breach, ...]) -> None:
        self.breaches.clear()
        for breach in breaches:
            item = QListWidgetItem(theme.icon("error", "error"), self.document.voice.say(breach.message), self.breaches)
            item.setData(Qt.ItemDataRole.UserRole, breach)
        self.breaches.setFixedHeight(min(len(breaches), BREACH_LINES) * max(self.breaches.sizeHintForRow(0), 0) + 6)
        self.breaches.setVisible(bool(breaches))

    def _follow_breach(self, item: QListWidgetItem) -> None:
        breach = item.data(Qt.ItemDataRole.UserRole)
        self.point_at(breach)
        if breach.cell:
            self.document.cell_wanted.emit(breach.cell)

    def _list_variants(self) -> None:
        self.variants.clear()
        self.list_variants(self.variants)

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
            remarks.append(Message("run.analysis_partial" if analysed else "page.no_analysis"))
        report = shown.planner.report(shown.inputs, shown.plan, analysed and analysed.analysis)
        try:
            write_report(report, shown.standing, remarks, path, self.document.voice)
        except Refusal as refusal:
            tell(self, self.document.voice.say(refusal.problems[0].message))
        else:
            self.document.remarked.emit(Message("files.saved", path=str(path)))
