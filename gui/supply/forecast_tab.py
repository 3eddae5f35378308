"""Each depot's history, its trend and how far that can be trusted, and the figures set by hand."""

from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QStackedWidget

from engine.analysis.forecast import first_day
from engine.plans.supply.editing import with_override, without_demand
from engine.plans.supply.inputs import Outlook
from engine.project.project import Project
from engine.project.schema import TABLES
from engine.text.messages import Message
from gui.editors.row_form import RowForm
from gui.planning.session import PlanSession, Shown
from gui.planning.tabs import PlanTab
from gui.widgets.basics import button, holding, label, row, split, stack
from gui.widgets.chooser import Chooser
from gui.widgets.choosing import fill_in
from gui.widgets.result_view import ResultView


class ForecastTab(PlanTab):
    def __init__(self, session: PlanSession) -> None:
        from gui.widgets.series_plot import SeriesPlot  # pyqtgraph is slow to import

        super().__init__(session)
        voice = self.document.voice
        self.depot, self.plot = Chooser(self.refresh), SeriesPlot(voice)
        self.months, self.errors = ResultView(voice, titled=True), ResultView(voice, titled=True)
        self.months.view.activated.connect(self.override)
        self.override_button = button(voice("supply.override"), self.override)
        self.use_button = button(
            voice("supply.use_forecast"), self.use_forecast, tip=voice("supply.use_forecast_about")
        )
        self.remark = label(role="warning", wrap=True)
        top = row(
            self.depot.captioned(voice("column.depot")), self.override_button, self.remark, self.use_button, spacing=10
        )
        top.setStretch(2, 1)
        tables = split({self.months: 150, self.errors: 260}, Qt.Orientation.Vertical)
        nothing = label(voice("supply.no_history"), role="quiet", wrap=True)
        nothing.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._body = QStackedWidget()
        self._body.addWidget(nothing)
        layout = stack(top, split({self.plot: 560, tables: 500}))
        layout.setStretch(1, 1)
        self._body.addWidget(holding(layout))
        self.setLayout(stack(self._body))

    @property
    def _outlook(self) -> Outlook:
        outlook: Outlook = self.session.inputs.outlooks[self.depot.currentText()]
        return outlook

    def show_plan(self, shown: Shown) -> None:
        from gui.widgets.series_plot import Series

        voice, tables = self.document.voice, shown.report.tables
        self._body.setCurrentIndex(bool(shown.inputs.outlooks))
        if not shown.inputs.outlooks:
            return
        self.depot.offer(list(shown.inputs.outlooks))
        name, (forecast, coming, overrides, used) = self.depot.currentText(), self._outlook
        self.remark.setText("" if used else voice("supply.not_used", name=name))
        self.use_button.setVisible(not used)
        months = range(min(*forecast.past, coming[0]), max(*forecast.past, coming[-1]) + 1)
        series = [
            Series(voice("supply.history"), dict(sorted(forecast.past.items())), "accent", dots=True),
            Series(
                voice("supply.trend" if forecast.is_trend else "supply.average"),
                {m: forecast.at(m) for m in months},
                "quiet",
            ),
            Series(voice("column.forecast"), {m: forecast.at(m) for m in coming}, "good", dots=True, symbol="s"),
            Series(
                voice("column.override"),
                {m: overrides[m] for m in coming if m in overrides},
                "warning",
                dots=True,
                symbol="d",
            ),
        ]
        names = {month: voice.date_as(first_day(month), "month") for month in months}
        self.plot.show_series(series, names, voice("column.month"), shown.inputs.unit)
        own = [
            {**line, "month": Message("supply.month", month=line["month"])}
            for line in tables["forecast"].rows
            if line["depot"] == name
        ]
        self.months.show_table(replace(tables["forecast"].only(("month", "forecast", "override")), rows=own), voice)
        self.errors.show_table(tables["forecast_errors"], voice)

    def override(self) -> None:
        voice, outlook, form = self.document.voice, self._outlook, RowForm(self.document)
        names = (voice("supply.month", month=first_day(month)) for month in outlook.months)
        months = Chooser.of(names, self.months.view.currentIndex().row())
        today = outlook.overrides.get(outlook.months[months.currentIndex()])
        form.add(TABLES["forecast_overrides"].by_key["quantity"], today, required=False)
        fields, name = [*form.fields, (voice("column.month"), months)], self.depot.currentText()
        if fill_in(
            self, name, fields, voice("supply.override").rstrip("…"), voice("supply.override_about"), form.complaint
        ):
            month, quantity = outlook.months[months.currentIndex()], form.values().get("quantity")
            self._apply(with_override(self.document.project, name, month, quantity), Message("step.override"))

    def use_forecast(self) -> None:
        self._apply(without_demand(self.document.project, self.depot.currentText()), Message("supply.use_forecast"))

    def _apply(self, project: Project, step: Message) -> None:
        shown = self.session.shown
        (self.session.solve_after if shown and shown.exists else self.document.apply)(project, step)
