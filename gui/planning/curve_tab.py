"""The tab that draws total cost against an input of the user's choice."""

from collections.abc import Callable, Iterator, Sequence
from typing import TYPE_CHECKING, Any

from engine.plans.curve import Curve
from engine.plans.report import Column, ResultTable, Style, column
from engine.plans.running import in_child
from engine.solving.child import Crashed
from engine.text.messages import Message
from gui.planning.background import Background
from gui.planning.session import PlanSession, Shown
from gui.planning.tabs import PlanTab
from gui.widgets.basics import label, row, stack
from gui.widgets.chooser import Chooser
from gui.widgets.result_view import ResultView

if TYPE_CHECKING:
    from gui.widgets.curve_plot import CurvePlot


class CurveTab(PlanTab):
    """`axes` lists what can be varied, each with a `label`; `trace` yields one's curve in the child process."""

    def __init__(
        self, session: PlanSession, axes: Callable[[Any], Sequence[Any]], trace: Callable[..., Iterator[Curve]]
    ) -> None:
        super().__init__(session)
        voice = self.document.voice
        self._list_axes, self._trace = axes, trace
        self._axes: Sequence[Any] = ()
        self._inputs: Any = None
        self.curve: Curve | None = None
        self.plot: CurvePlot | None = None
        self.chooser = Chooser(self._start)
        caption = label(voice("curve.against"))
        caption.setBuddy(self.chooser)
        self.state = label(role="quiet", wrap=True)
        self.points = ResultView(voice)
        self._body = row(self.points)
        top = row(caption, self.chooser, self.state, spacing=10)
        top.setStretch(2, 1)
        self.setLayout(stack(top, self._body))
        self.job = Background(self)
        self.job.reported.connect(self._take)
        self.job.finished.connect(self._finish)
        self.destroyed.connect(self.job.stop)

    def show_plan(self, shown: Shown) -> None:
        if self.plot is None:
            from gui.widgets.curve_plot import CurvePlot  # pyqtgraph is slow to import

            self.plot = CurvePlot()
            self._body.insertWidget(0, self.plot, 3)
            self._body.setStretch(1, 2)
        if shown.inputs is self._inputs:
            return
        chosen = self._axes[self.chooser.currentIndex()] if self._axes else None
        self._inputs, self._axes = shown.inputs, self._list_axes(shown.inputs)
        labels = (self.document.voice.say(axis.label) for axis in self._axes)
        self.chooser.offer(labels, self._axes.index(chosen) if chosen in self._axes else 0)
        self._start()

    def _start(self) -> None:
        self._show(None)
        if self._axes:
            self.state.setText(self.document.voice("curve.working"))
            self.job.start(in_child(self._trace, self._inputs, self._axes[self.chooser.currentIndex()]))

    def _take(self, events: list[Any]) -> None:
        if curves := [event for event in events if isinstance(event, Curve)]:
            self._show(curves[-1])
        if isinstance(events[-1], Crashed):
            self.document.remarked.emit(Message("run.crashed", detail=events[-1].detail))

    def _finish(self) -> None:
        codes = ["curve.key" if self.curve and self.curve.complete else "curve.partial"]
        codes += ["page.not_about_edits"] * bool(self.session.shown and self.session.shown.is_altered)
        self.state.setText(" ".join(map(self.document.voice, codes)))

    def _show(self, curve: Curve | None) -> None:
        self.curve, voice = curve, self.document.voice
        if self.plot:
            self.plot.show_curve(curve, voice)
        columns = [
            Column("value", Message("grid.value"), Style.NUMBER),
            Column("cost", Message("figure.total_cost"), Style.MONEY, Message("word.no_plan")),
            column("change"),
        ]
        rows = [point._asdict() for point in curve.points] if curve else []
        self.points.show_table(
            ResultTable(Message("page.curve"), columns, rows), voice, "curve.working" if self._axes else "print.nothing"
        )
