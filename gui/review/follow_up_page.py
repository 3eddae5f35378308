"""Whether the plan was followed, and what the customers think."""

from datetime import date
from typing import Any

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtWidgets import QStackedWidget, QTabWidget

from engine.project.schema import TABLES
from engine.review.briefs import Brief, daily_report
from engine.review.follow_up import PERIODS, FollowUp
from engine.review.ratings import Ratings
from engine.text.messages import CellRef, Message
from gui.document import Document
from gui.planning.session import PlanSession
from gui.review.page import Part, ReviewPage
from gui.widgets.basics import holding, label, split, stack
from gui.widgets.chooser import Chooser
from gui.widgets.choosing import fill_in
from gui.widgets.date_box import DateBox
from gui.widgets.guidance import Guidance
from gui.widgets.result_view import ResultView


class FollowUpPage(ReviewPage):
    tables = ("actuals", "ratings", "follow_up_rules")
    by_plan = False

    def __init__(self, document: Document, sessions: dict[str, PlanSession]) -> None:
        self._follow_up: FollowUp | None = None
        super().__init__(document, sessions)
        voice = document.voice
        self.arrange(self.tabs)
        self.main_button.setText(voice("follow.record"))
        self.title.setText(voice("review.follow_up"))
        self.print_button.setText(voice("review.print_daily"))
        self.period = Chooser(self._show_indicators)
        self.period.offer([voice(f"table.by_{key}") for key in PERIODS])
        self.indicators, self.carriers, self.departures = (
            ResultView(voice),
            ResultView(voice, titled=True),
            ResultView(voice),
        )
        self.departures.view.activated.connect(self._open_record)
        guide, self._bodies = Guidance(), QStackedWidget()
        importing = voice("review.import"), lambda: document.file_wanted.emit("actuals")
        guide.say(voice("follow.none_yet"), (voice("follow.record"), self.solve), importing)
        self._bodies.addWidget(guide)
        tables = split({self.indicators: 220, self.carriers: 260}, Qt.Orientation.Vertical)
        self._bodies.addWidget(holding(body := stack(self.period.captioned(voice("supply.show")), tables)))
        body.setStretch(1, 1)
        self.verdict, self.rated = label(scale=1.1, bold=True, wrap=True), ResultView(voice)
        self.map: Any = None
        lists = QTabWidget()
        lists.addTab(self.rated, voice("test.by_customer"))
        lists.addTab(self.editor("ratings", compact=True), voice("rating.all"))
        for index in range(2):
            lists.widget(index).setContentsMargins(4, 4, 4, 4)  # type: ignore[union-attr]
        self._beside = split({lists: 600})
        ratings = stack(self.verdict, self._beside)
        ratings.setStretch(1, 1)
        self.add_tab(Part(stack(self._bodies), self._show_indicators), "follow.indicators")
        self.add_tab(Part(stack(self.departures), self._show_departures), "table.departures")
        self.add_tab(self.editor("actuals"), "follow.records")
        self.add_tab(Part(ratings, self._show_ratings), "rating.tab")
        self.add_tab(self.editor("follow_up_rules"), "follow.rules")

    @property
    def follow_up(self) -> FollowUp:
        self._follow_up = self._follow_up or FollowUp(self.document.whole, self.document.plans)
        return self._follow_up

    def forget(self) -> None:
        self._follow_up = None
        super().forget()

    def refresh(self) -> None:
        follow_up, voice, days = self.follow_up, self.document.voice, self.follow_up.days
        self.scope.setText(voice.say(follow_up.title))
        self.show_figures(follow_up.figures(days))
        self.show_notes(follow_up.warnings(days))
        self.show_progress("", "quiet", busy=False)
        for control in (self.print_button, self.excel_button):
            control.setEnabled(bool(days))

    def solve(self) -> None:
        """Adds a pending record for all that the plans ask for on the chosen days."""
        document, voice, records = self.document, self.document.voice, self.follow_up.records
        open_days = [duty.day for duty in records.unanswered if duty.day]
        first = DateBox(voice, min(open_days, default=date.today()))
        last = DateBox(voice, first.day, follows=first)
        first.textChanged.connect(last.setText)
        lines = [(voice("calendar.from"), first), (voice("calendar.to"), last)]
        if fill_in(
            self, voice("follow.record").rstrip("…"), lines, voice("calendar.accept"), voice("follow.record_about")
        ):
            old, day = document.whole.rows("actuals"), first.day
            if not (new := list(records.blank_rows(day, last.day))):
                document.remarked.emit(Message("follow.nothing_due"))
            rows = [*old, *(new or [{"date": day, "status": "pending"}])]
            document.apply_whole(document.whole.with_rows("actuals", rows), Message("step.record"))
            self.go_to(CellRef("actuals", len(old), "gate_in" if new else "truck"))

    def brief(self) -> Brief | None:
        days, voice, choice = self.follow_up.days[::-1], self.document.voice, Chooser()
        if not days:
            self.document.remarked.emit(Message("follow.record_first"))
            return None
        choice.offer([voice("follow.day", day=day) for day in days])
        if len(days) > 1 and not fill_in(
            self, voice("review.daily"), [(voice("column.day"), choice)], voice("calendar.accept")
        ):
            return None
        return daily_report(self.follow_up, days[choice.currentIndex()])

    def _show_indicators(self) -> None:
        follow_up, voice, period = self.follow_up, self.document.voice, list(PERIODS)[self.period.currentIndex()]
        self._bodies.setCurrentIndex(bool(follow_up.days))
        self.indicators.show_table(follow_up.by_period(period), voice)
        self.carriers.show_table(carriers := follow_up.carriers(period), voice)
        self.carriers.setVisible(bool(carriers.rows))

    def _show_departures(self) -> None:
        self.departures.show_table(self.follow_up.departures(self.follow_up.days), self.document.voice)

    def _open_record(self, index: QModelIndex) -> None:
        if (position := self.departures.model.rows[index.row()].get("position")) is not None:
            self.go_to(CellRef("actuals", position, TABLES["actuals"].fields[0].key))

    def _show_ratings(self) -> None:
        from gui.widgets.map_view import MapView  # pyqtgraph is slow to import

        ratings, voice = Ratings(self.document.whole), self.document.voice
        if self.map is None:
            self.map = MapView(voice)
            self.map.editable = False
            self.map.picked.connect(self.map.select)
            self.map.picked.connect(lambda name: self.rated.select_rows("customer", [name]))
            selection = self.rated.view.selectionModel()
            selection.currentRowChanged.connect(
                lambda at: at.isValid() and self.map.select(self.rated.model.rows[at.row()]["customer"])
            )
            self._beside.addWidget(self.map)
            self._beside.setSizes([600, 560])
            if not ratings.means:
                self.go_to(CellRef("ratings"))
        self.verdict.setText(voice.say(ratings.sentence()))
        self.rated.show_table(ratings.table(), voice)
        self.map.show_picture(ratings.map(), voice)
