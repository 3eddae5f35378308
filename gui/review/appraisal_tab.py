"""Does it pay?"""

from typing import TYPE_CHECKING, Any

from PySide6.QtWidgets import QTabWidget

from engine.project.fields import Field, Type
from engine.project.schema import TABLES
from engine.review.appraisal import Appraisal
from engine.text.messages import Message, Words
from gui.editors.row_form import RowForm
from gui.widgets.basics import holding, label, split, stack
from gui.widgets.choosing import fill_in
from gui.widgets.lazy import LazyView
from gui.widgets.result_view import ResultView

if TYPE_CHECKING:
    from gui.review.savings_page import SavingsPage

LINES = {"pessimistic": ("error", "t"), "base": ("accent", "o"), "optimistic": ("good", "t1")}
USUAL_MONTHS, USUAL_SPREAD = 12, 30.0
_UNSAID = Words("", "")


class AppraisalTab(LazyView):
    def __init__(self, page: "SavingsPage") -> None:
        super().__init__()
        self._page, voice = page, page.document.voice
        self.sentence, self.results, self.months = (
            label(scale=1.1, bold=True, wrap=True),
            ResultView(voice),
            ResultView(voice),
        )
        self.plot: Any = None
        self.inputs = QTabWidget()
        for widget, title in (
            (
                page.editor("cash_flows", ("pays.add_saving", self.add_saving, "add"), compact=True),
                TABLES["cash_flows"].label,
            ),
            (page.editor("appraisal"), TABLES["appraisal"].label),
            (self.months, Message("table.by_month")),
        ):
            widget.setContentsMargins(4, 4, 4, 4)
            self.inputs.addTab(widget, voice.say(title))
        self._outputs = stack(self.sentence, self.results)
        self.setLayout(stack(split({self.inputs: 660, holding(self._outputs): 500})))

    def refresh(self) -> None:
        from gui.widgets.series_plot import Series, SeriesPlot  # pyqtgraph is slow to import

        appraisal, voice = Appraisal(self._page.document.whole), self._page.document.voice
        if self.plot is None:
            self.plot = SeriesPlot(voice)
            self._outputs.addWidget(self.plot, 1)
        self.sentence.setText(voice.say(appraisal.sentence()))
        self.results.show_table(appraisal.table(), voice)
        self.results.fit_height()
        self.months.show_table(appraisal.by_month(), voice)
        for widget in (self.results, self.plot):
            widget.setVisible(bool(appraisal.flows))
        if appraisal.flows:
            months = {month: str(month) for month in range(len(appraisal.flows["base"]))}
            series = [Series("", dict.fromkeys(months, 0.0), "text", steps=True)]
            for case in appraisal.flows:
                totals = dict(enumerate(appraisal.running_totals(case)))
                series.append(Series(voice(f"column.{case}"), totals, LINES[case][0], dots=True, symbol=LINES[case][1]))
            self.plot.show_series(series, months, voice("column.month"), voice("pays.running"))

    def add_saving(self) -> None:
        """Asks for the saving in a month, suggested from the comparison, and adds it as a row of the cash flows."""
        document, savings = self._page.document, self._page.savings
        voice, form, fields = document.voice, RowForm(document), TABLES["cash_flows"].by_key
        monthly = savings.monthly_money
        form.add(fields["base"], monthly and round(monthly[0], 2), name=voice("pays.monthly_saving"))
        form.add(fields["month"], 1, name=voice("pays.first_month"))
        form.add(fields["to_month"], USUAL_MONTHS)
        form.add(
            Field("spread", Type.NUMBER, _UNSAID, _UNSAID, unit="%", high=100), USUAL_SPREAD, name=voice("pays.spread")
        )
        note = voice.say(monthly[1]) if monthly else voice("pays.type_saving")
        if any(
            "to_month" in row and isinstance(row.get("base"), float) and row["base"] > 0
            for row in document.whole.rows("cash_flows")
        ):
            note += "\n\n" + voice("pays.already")
        if fill_in(
            self, voice("pays.add_saving").rstrip("…"), form.fields, voice("calendar.accept"), note, form.complaint
        ):
            row = form.values()
            spread = abs(row["base"]) * row.pop("spread") / 100
            row |= {"pessimistic": round(row["base"] - spread, 2), "optimistic": round(row["base"] + spread, 2)}
            rows = [*document.whole.rows("cash_flows"), {**row, "item": voice("figure.saving")}]
            document.apply_whole(document.whole.with_rows("cash_flows", rows), Message("step.add_saving"))
