"""Priorities as pairwise questions, with the weights and benefits that follow from the answers."""

from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QFrame, QGridLayout, QLabel, QScrollArea, QSlider, QTabWidget, QWidget

from engine.analysis.hierarchy import ACCEPTABLE_RATIO, Weighing
from engine.plans.dispatch.priorities import with_answer
from engine.plans.dispatch.reporting import joint_table
from engine.project.editing import set_cells
from engine.project.tables.dispatch import CRITERIA
from engine.text.messages import CellRef, Message
from gui import theme
from gui.document import Document
from gui.planning.session import PlanSession, Shown
from gui.planning.tabs import PlanTab
from gui.widgets.basics import button, empty, holding, label, row, split, stack, tint
from gui.widgets.result_view import ResultView

STRONGEST = 8


def _times(position: int) -> float:
    """The slider's left end is 9 for the first item, its middle 1, and its right end 9 for the second."""
    return float(1 - position) if position <= 0 else 1 / (1 + position)


def _position(times: float) -> int:
    return 1 - round(times) if times >= 1 else round(1 / times) - 1


class _Slider(QSlider):
    def wheelEvent(self, event: Any) -> None:
        event.ignore()  # scrolling down the questions must not answer them


class Questions(QWidget):
    def __init__(self, document: Document, among: str, name: Callable[[str], Any]) -> None:
        super().__init__()
        self._document, self._among, self._name = document, among, name
        self.sliders: dict[tuple[str, str], QSlider] = {}
        self._answers: dict[tuple[str, str], QLabel] = {}
        self._grid = QGridLayout()
        self._grid.setColumnStretch(1, 1)
        self.weights, self.verdict = label(bold=True, wrap=True), label(wrap=True)
        self.setLayout(
            stack(
                label(document.voice(f"weighing.{among}"), scale=1.1, bold=True), self._grid, self.weights, self.verdict
            )
        )

    def show_weighing(self, weighing: Weighing) -> None:
        voice = self._document.voice
        if list(self.sliders) != weighing.pairs:
            self._build(weighing)
        ratio, doubt = weighing.consistency_ratio, weighing.doubt
        doubt = doubt if ratio > ACCEPTABLE_RATIO else None
        for pair, slider in self.sliders.items():
            slider.blockSignals(True)
            slider.setValue(_position(weighing.times(*pair)))
            slider.blockSignals(False)
            doubted = doubt is not None and doubt[:2] == pair
            self._answers[pair].setText(self._pointing(weighing.times(*pair)) + "  !" * doubted)
            tint(self._answers[pair], "error" if doubted else "accent")
        shares = [
            f"{voice.say(self._name(item))} {voice.number(100 * weight, most=1)}%"
            for item, weight in weighing.weights.items()
        ]
        self.weights.setText(
            voice("weighing.weights", weights=" · ".join(shares)) if weighing.pairs else voice("weighing.no_tiers")
        )
        lines = [
            voice(
                "weighing.inconsistent" if doubt else "weighing.consistent", ratio=voice.number(ratio, least=3, most=3)
            )
        ]
        if doubt:
            implied = self._worded(doubt[:2], _times(_position(doubt.implied)))
            lines.append(
                voice("weighing.doubt", first=self._name(doubt.first), second=self._name(doubt.second), implied=implied)
            )
        self.verdict.setText(" ".join(lines) if len(weighing.items) > 2 else "")
        tint(self.verdict, "error" if doubt else "good")

    def _build(self, weighing: Weighing) -> None:
        voice = self._document.voice
        empty(self._grid)
        self.sliders, self._answers = {}, {}
        for line, pair in enumerate(weighing.pairs):
            first, second = (voice.say(self._name(item)) for item in pair)
            slider = self.sliders[pair] = _Slider(Qt.Orientation.Horizontal)
            slider.setRange(-STRONGEST, STRONGEST)
            slider.setPageStep(2)
            slider.setTickPosition(QSlider.TickPosition.TicksBelow)
            slider.setTracking(False)
            palette = slider.palette()  # a filled track would look like an amount
            palette.setColor(QPalette.ColorRole.Highlight, theme.colour("line"))
            slider.setPalette(palette)
            slider.setAccessibleName(f"{first} – {second}")
            slider.valueChanged.connect(partial(self._answer, pair))
            slider.sliderMoved.connect(
                lambda position, pair=pair: self._answers[pair].setText(self._pointing(_times(position)))
            )
            self._answers[pair] = label(bold=True)
            self._answers[pair].setMinimumWidth(64)
            self._grid.addWidget(label(first), line, 0, Qt.AlignmentFlag.AlignRight)
            for column, widget in enumerate((slider, label(second), self._answers[pair]), 1):
                self._grid.addWidget(widget, line, column)

    def _pointing(self, times: float) -> str:
        strength = self._document.voice.say(max(times, 1 / times))
        return "=" if strength == "1" else f"← {strength}×" if times > 1 else f"{strength}× →"

    def _worded(self, pair: tuple[str, str], times: float) -> str:
        if abs(times - 1) < 1e-6:
            return self._document.voice("weighing.equal")
        return self._document.voice("weighing.times", item=self._name(pair[times < 1]), times=max(times, 1 / times))

    def _answer(self, pair: tuple[str, str], position: int) -> None:
        self._document.apply(
            with_answer(self._document.project, self._among, *pair, _times(position)), Message("step.answer")
        )


class PrioritiesTab(PlanTab):
    def __init__(self, session: PlanSession) -> None:
        super().__init__(session)
        voice = self.document.voice
        self.criteria = Questions(self.document, "criteria", CRITERIA.__getitem__)
        self.tiers = Questions(self.document, "tiers", str)
        questions = QScrollArea(widgetResizable=True)
        questions.setFrameShape(QFrame.Shape.NoFrame)
        how = label(voice("weighing.how"), role="quiet", wrap=True)
        questions.setWidget(holding(stack(how, self.criteria, self.tiers, None, margin=4, spacing=12)))
        self.benefits, self.joint = ResultView(voice), ResultView(voice)
        self._typed = label(role="warning", wrap=True)
        line = row(self._typed, button(voice("weighing.use"), self.clear_typed_benefits))
        line.setStretch(0, 1)
        self._typed_line = holding(line)
        tables = QTabWidget()
        tables.addTab(holding(stack(self._typed_line, self.benefits, margin=4)), voice("weighing.benefits"))
        tables.addTab(holding(stack(self.joint, margin=4)), voice("table.joint"))
        self.setLayout(stack(split({questions: 560, tables: 640})))

    def show_plan(self, shown: Shown) -> None:
        voice, table = self.document.voice, shown.report.tables["priorities"]
        self.criteria.show_weighing(shown.inputs.priorities.criteria)
        self.tiers.show_weighing(shown.inputs.priorities.tiers)
        first = ["order", "benefit"]
        self.benefits.show_table(table.only([*first, *(c.key for c in table.columns if c.key not in first)]), voice)
        self.joint.show_table(joint_table(shown.inputs), voice)
        typed = sum(line["typed"] for line in table.rows)
        self._typed.setText(voice("weighing.typed", count=typed))
        self._typed_line.setVisible(bool(typed))

    def clear_typed_benefits(self) -> None:
        cells = [
            CellRef("orders", order.row, "benefit") for job in self.session.inputs.jobs.values() for order in job.orders
        ]
        self.document.apply(
            set_cells(self.document.project, [(cell, None) for cell in cells]), Message("step.clear_benefits")
        )
