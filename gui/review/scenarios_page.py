"""The scenarios: making them, planning them, and comparing each with the real plan."""

from datetime import date
from typing import Any

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QStackedWidget

from engine.project.scenarios import free_name, made_real, renamed_scenario
from engine.review.briefs import Brief, scenario_report
from engine.review.comparison import Side, moves, unlike_work
from engine.review.scenarios import REAL, Scenarios
from engine.text.messages import Message
from gui import theme
from gui.document import Document
from gui.planning.session import PlanSession
from gui.review.page import Part, ReviewPage
from gui.review.pair_view import PairView
from gui.review.scenario_form import ask_name, ask_scenario
from gui.review.scenario_runs import ScenarioRuns
from gui.widgets.basics import ask, button, holding, row, split, stack, tooltip
from gui.widgets.commands import Commands
from gui.widgets.guidance import Guidance
from gui.widgets.result_view import ResultView

NAME_ROLE = Qt.ItemDataRole.UserRole


class ScenariosPage(ReviewPage):
    def __init__(self, document: Document, sessions: dict[str, PlanSession]) -> None:
        self._scenarios: Scenarios | None = None
        super().__init__(document, sessions)
        voice = document.voice
        self.runs = ScenarioRuns(document, self)
        self.runs.changed.connect(self.invalidate)
        self.main_button.setText(voice("review.plan_and_compare"))
        self.title.setText(voice("review.scenarios"))
        self.scope.setText(voice("scenario.about"))
        self.add_tool(button(voice("scenario.new"), self.add, "add"))
        self.list = QListWidget()
        self.list.setAccessibleName(voice("review.scenarios"))
        self.list.setIconSize(QSize(16, 16))
        self.list.setSpacing(3)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.currentRowChanged.connect(self._show_choice)
        self.commands = commands = Commands(self.list, voice, "scenario")
        self.list.itemDoubleClicked.connect(lambda: self.visit())
        tools = [
            commands.tool("open", self.visit, ["Return", "Enter"], "open"),
            commands.tool("make_real", self.make_real, [], "pin"),
            commands.tool("rename", self.rename, ["F2"], "orders"),
            commands.tool("delete", self.delete, ["Del"], "delete"),
        ]
        self.costs, self.changed_data, self.moves, self.all = (ResultView(voice, titled=True) for _ in range(4))
        self.pair, self._unplanned = PairView(voice), Guidance()
        self._pictures = QStackedWidget()
        for widget in (self._unplanned, self.pair):
            self._pictures.addWidget(widget)
        changes = split({self.changed_data: 150, self.moves: 330}, Qt.Orientation.Vertical)
        chooser = holding(stack(self.list, *(row(tool, None) for tool in tools), spacing=2))
        self._guide = Guidance()
        self._guide.say(voice("scenario.none_yet"), (voice("scenario.new"), self.add))
        self._bodies = QStackedWidget()
        self._bodies.addWidget(self._guide)
        self._bodies.addWidget(split({chooser: 200, self.tabs: 1000}))
        self.arrange(self._bodies)
        self.add_tab(Part(stack(split({self.costs: 600, changes: 400})), self._show_tables), "table.side_by_side")
        self.add_tab(Part(stack(self._pictures), self._show_pictures), "review.pictures")
        self.add_tab(
            Part(stack(self.all), lambda: self.all.show_table(self.scenarios.table(), document.voice)), "scenario.all"
        )

    @property
    def scenarios(self) -> Scenarios:
        self._scenarios = self._scenarios or Scenarios(self.document.whole, self.planner)
        return self._scenarios

    @property
    def chosen(self) -> str:
        """REAL when there is no scenario."""
        item, names = self.list.currentItem(), list(self.document.whole.scenarios)
        return str(item.data(NAME_ROLE)) if item and item.data(NAME_ROLE) in names else next(iter(names), REAL)

    def choose(self, name: str) -> None:
        self.refresh()
        self.list.setCurrentRow(list(self.document.whole.scenarios).index(name))

    def forget(self) -> None:
        self._scenarios = None
        super().forget()

    def refresh(self) -> None:
        scenarios, voice, chosen = self.scenarios, self.document.voice, self.chosen
        self.list.blockSignals(True)
        self.list.clear()
        for name in scenarios.project.scenarios:
            planned, failed = name in scenarios.sides, self._failure(name) or scenarios.errors(name)
            icon = (
                theme.icon("scenarios")
                if planned
                else theme.icon("error", "error")
                if failed
                else theme.icon("warning", "warning")
            )
            item = QListWidgetItem(icon, name, self.list)
            item.setData(NAME_ROLE, name)
            item.setToolTip(tooltip(name, voice.say(scenarios.state(name))))
            if name == chosen:
                self.list.setCurrentItem(item)
        self.list.blockSignals(False)
        self._bodies.setCurrentIndex(bool(chosen))
        self._show_choice()

    def solve(self) -> None:
        if not self.chosen:
            self.add()
        elif self.runs.current is None and (names := self.scenarios.unplanned()):
            self.runs.start(self.planner, names)
        elif self.runs.current is None:
            troubled = self.scenarios.errors(REAL) or self.scenarios.errors(self.chosen)
            self.document.remarked.emit(Message("scenario.mend_first" if troubled else "scenario.all_planned"))

    def stop(self) -> None:
        self.runs.stop()

    def add(self) -> None:
        if new := ask_scenario(self, self.document, self.planner.kind):
            whole = self.document.whole.with_scenario(new.name, new.project)
            self.document.apply_whole(whole, Message("step.new_scenario", name=new.name))
            self.choose(new.name)
            if new.changed:
                self.solve()
            else:
                self.visit()

    def visit(self) -> None:
        self.document.visit(self.chosen)

    def rename(self) -> None:
        if name := ask_name(self, self.document, old := self.chosen):
            whole = renamed_scenario(self.document.whole, old, name)
            self.document.apply_whole(whole, Message("step.rename", old=old, new=name))
            self.choose(name)

    def delete(self) -> None:
        name = self.chosen
        self.document.apply_whole(self.document.whole.with_scenario(name, None), Message("step.delete", name=name))
        self.document.remarked.emit(Message("scenario.deleted", name=name))

    def make_real(self) -> None:
        whole, voice, name = self.document.whole, self.document.voice, self.chosen
        former = free_name(whole, voice("scenario.former", day=date.today()))
        count = len(self.scenarios.changed_data(name).rows)
        if (
            ask(
                self,
                voice("scenario.make_real_question", name=name, former=former, count=count),
                [voice("scenario.make_real").rstrip("…")],
            )
            == 0
        ):
            self.document.apply_whole(made_real(whole, name, former), Message("step.make_real", name=name))
            self.choose(former)

    def brief(self) -> Brief | None:
        if self.compared():
            return scenario_report(self.scenarios, self.chosen)
        self.document.remarked.emit(Message("page.plan_first"))
        return None

    def compared(self) -> tuple[Side, Side] | None:
        return self.scenarios.pair(self.chosen)

    def _failure(self, name: str) -> Message | None:
        unplanned = name not in self.scenarios.sides
        return self.runs.failure(self.planner.kind, name, self.scenarios.versions[name]) if unplanned else None

    def _show_choice(self) -> None:
        scenarios, voice, name, busy = self.scenarios, self.document.voice, self.chosen, self.runs.current is not None
        pair, notes = self.compared(), list[Any]()
        self.show_figures(scenarios.figures(name) if name else ())
        for version in dict.fromkeys((REAL, name)) if name else ():
            errors = scenarios.errors(version)
            if why := self._failure(version) or (scenarios.state(version) if errors else None):
                notes.append(Message("scenario.trouble", name=version or Message("scenario.real"), why=why))
        self.show_notes(notes + (unlike_work(*pair) if pair else []), of_records=False)
        if busy:
            self.show_progress(
                voice("scenario.planning", name=self.runs.current or voice("scenario.real")), "quiet", busy=True
            )
        elif pair:
            self.show_progress(
                voice.say(scenarios.state(name)), "error" if pair[1].evaluation.breaches else "good", busy=False
            )
        else:
            self.show_progress(voice("page.not_planned") if name and not notes else "", "quiet", busy=False)
        self.allow_planning(not busy)
        for control in (self.print_button, self.excel_button):
            control.setEnabled(pair is not None and not busy)
        self.refresh_parts()

    def _show_tables(self) -> None:
        scenarios, voice, pair = self.scenarios, self.document.voice, self.compared()
        self.costs.show_table(scenarios.table(self.chosen), voice)
        self.changed_data.show_table(scenarios.changed_data(self.chosen), voice)
        self.moves.setVisible(pair is not None)
        if pair:
            self.moves.show_table(moves(*pair), voice)

    def _show_pictures(self) -> None:
        self._pictures.setCurrentIndex(bool(pair := self.compared()))
        if pair:
            self.pair.show_sides(*pair, self.document.voice)
        else:
            self._unplanned.say(self.document.voice("page.not_planned"))
