"""The day by bay and by truck, beside the orders not served, and the edits made by hand."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from engine.plans.bits import lowest
from engine.plans.dispatch.charts import Charts
from engine.plans.dispatch.evaluation import evaluate, load_fault
from engine.plans.dispatch.inputs import DispatchInputs, Load, Schedule
from engine.plans.dispatch.yard import Yard
from engine.project.schema import TABLES
from engine.text.messages import Message
from gui.editors.row_form import RowForm
from gui.planning import under_way
from gui.planning.late_order import order_form, with_order
from gui.planning.session import PlanSession, Shown
from gui.planning.tabs import PlanTab
from gui.planning.undelivered import Gone, may_move, may_remove
from gui.planning.waiting_list import WaitingList
from gui.widgets.basics import ask, row, shrinkable, split, stack, tell
from gui.widgets.chooser import Chooser
from gui.widgets.choosing import fill_in
from gui.widgets.commands import ADD, CHANGE, PIN, REMOVE, Commands, zoom_buttons
from gui.widgets.legend import Legend


class GanttTab(PlanTab):
    def __init__(self, session: PlanSession) -> None:
        from gui.widgets.timeline import Timeline  # pyqtgraph is slow to import

        super().__init__(session)
        voice = self.document.voice
        self.selected: Hashable | None = None
        self.bays, self.trucks = Timeline(voice), Timeline(voice)
        self.trucks.link(self.bays)
        self.waiting = WaitingList(voice, voice("gantt.waiting_hint"))
        charts = split({self.bays: 500, self.trucks: 500}, Qt.Orientation.Vertical)
        whole = split({charts: 1000, self.waiting: 190})
        for chart in (self.bays, self.trucks):
            chart.moved.connect(self._move)
            chart.dropped.connect(self._drop)
        for view in (self.bays, self.trucks, self.waiting):
            view.picked.connect(self.select)
            view.activated.connect(self.place)
        whole.setStretchFactor(0, 1)
        self.which = Chooser.of(map(voice, ("gantt.both", "chart.by_bay", "chart.by_truck")))
        self.which.currentIndexChanged.connect(self._show_charts)
        self.commands = Commands(charts, voice, "gantt")
        tools = [
            self.commands.tool("place", self.place, CHANGE, "clock"),
            self.commands.tool("calendar.pin", self.toggle_pin, PIN, "pin"),
            self.commands.tool("remove", self.remove, REMOVE, "delete"),
            self.commands.tool("late_order", self._add_late_order, ADD, "add"),
            self.commands.tool("calendar.breakdown", self._break_down, [], "fleet"),
        ]
        legend = Legend(["work", "road", "second", "home", "pickup"], voice)
        top = row(self.which, *zoom_buttons(self.commands, self.bays.zoom, self.bays.fit), None, *tools, spacing=2)
        self.setLayout(stack(top, whole, row(legend, shrinkable(voice("gantt.hint"), role="quiet")), spacing=4))

    @property
    def inputs(self) -> DispatchInputs:
        return self._shown.inputs  # type: ignore[no-any-return]

    @property
    def load(self) -> Load | None:
        return next((load for load in self._shown.plan if load.job == self.selected), None)

    def show_plan(self, shown: Shown) -> None:
        self._shown, charts = shown, Charts(shown.inputs, shown.plan, shown.evaluation)
        for view, chart in ((self.bays, charts.by_bay()), (self.trucks, charts.by_truck())):
            view.editable = not self.session.solving
            view.show_chart(chart, self.document.voice)
        self.bays.name_width = self.trucks.name_width = max(self.bays.name_width, self.trucks.name_width)
        self.waiting.show_rows(shown.report.tables["unserved"].rows)
        self._enable_commands()

    def select(self, subject: Hashable | None) -> None:
        self.selected = subject
        for view in (self.bays, self.trucks, self.waiting):
            view.select(subject)
        self._enable_commands()

    def place(self) -> None:
        if self.selected not in self.inputs.jobs or self.session.solving:
            return
        key, voice, fields = str(self.selected), self.document.voice, TABLES["saved_loads"].by_key
        form, offer = RowForm(self.document), self.load or self._suggest(key, None)
        form.add(fields["truck"], offer.truck, options=list(self.inputs.trucks))
        form.add(fields["start"], offer.start)
        title = f"{voice('gantt.place').rstrip('…')} {self.inputs.jobs[key].label}"
        if fill_in(self, title, form.fields, voice("calendar.accept"), complaint=form.complaint):
            self._put(key, form.values()["truck"], form.values()["start"])

    def toggle_pin(self) -> None:
        if load := self.load:
            step = Message("step.unpin" if load.pinned else "step.pin", circuit=load.job)
            self.session.edit((*self._others(load.job), load._replace(pinned=not load.pinned)), step)

    def remove(self) -> None:
        if (load := self.load) and self._may_undo(load.job, may_remove):
            self.session.edit(self._others(load.job), Message("step.delete", name=load.job))
            self.select(load.job)

    def _add_late_order(self) -> None:
        session = self.session
        under_way.plan_after(self, session, "gantt.late_order", order_form(session), partial(with_order, session))

    def _break_down(self) -> None:
        under_way.take_truck_out(self, self.session, self.load.truck if self.load else None, self._unloaded)

    def _move(self, key: str, truck: str | None, minutes: float) -> None:
        load = next(load for load in self._shown.plan if load.job == key)
        self._put(key, truck or load.truck, max(load.start + minutes, self.inputs.day_start))

    def _drop(self, key: str, truck: str | None, minute: float) -> None:
        if key in self.inputs.jobs:
            minute = max(minute, self.inputs.day_start)
            self._put(key, truck or self._suggest(key, minute).truck, minute)

    def _put(self, key: str, truck: str, start: float) -> None:
        """A load placed by hand is pinned, or planning again would undo the move."""
        load = Load(key, truck, start, pinned=True)
        if self._has_happened(load) if self.inputs.has_started(load) else self._may_undo(key, may_move):
            self.session.edit((*self._others(key), load), Message("step.place_load", order=key))
        self.select(key)

    def _may_undo(self, key: str, asking: Callable[[QWidget, PlanSession, Gone], bool]) -> bool:
        load = next((load for load in self._shown.plan if load.job == key and self.inputs.has_started(load)), None)
        job = self.inputs.jobs[key]
        return not load or asking(
            self, self.session, Gone(job.label, load.truck, load.start, {o.row: {} for o in job.orders})
        )

    def _unloaded(self, truck: str, minute: float) -> Schedule:
        jobs = self.inputs.jobs
        on_board = (load for load in self._shown.plan if load.start < minute < load.start + jobs[load.job].to_arrive)
        return self._others(next((load.job for load in on_board if load.truck == truck), ""))

    def _has_happened(self, load: Load) -> bool:
        """A load in the past counts as fact and is held to no rule, so a slip of the mouse must not make one."""
        voice, strictly = self.document.voice, evaluate(replace(self.inputs, now=None), (*self._others(load.job), load))
        if broken := next((breach for breach in strictly.breaches if load in breach.subjects), None):
            tell(self, voice("gantt.past_impossible", start=load.start, why=broken.message))
            return False
        question = voice("gantt.past", start=load.start, order=self.inputs.jobs[load.job].label, truck=load.truck)
        return ask(self, question, [voice("gantt.past_yes")]) == 0

    def _suggest(self, key: str, minute: float | None) -> Load:
        """A free place if there is one; else a truck that suits, so that as few rules as possible are broken."""
        inputs, yard = self.inputs, Yard(self.inputs, self._others(key))
        within = -1 if minute is None else 1 << inputs.slot(minute)
        if free := yard.best_place(key, within):
            return free
        start = inputs.minute(max(lowest(yard.bay_starts(key)), 0)) if minute is None else minute
        loads = [Load(key, truck, start) for truck in inputs.trucks]
        return min(
            loads, key=lambda load: (bool(load_fault(inputs, load)), not yard.truck_starts(load.truck, key) & within)
        )

    def _others(self, key: str) -> Schedule:
        return tuple(load for load in self._shown.plan if load.job != key)

    def _show_charts(self, index: int) -> None:
        self.bays.setVisible(index != 2)
        self.trucks.setVisible(index != 1)

    def _enable_commands(self) -> None:
        load, idle = self.load, not self.session.solving
        needs = {"place": self.selected in self.inputs.jobs, "pin": bool(load), "remove": bool(load)}
        for name in (*needs, "late_order", "breakdown"):
            self.commands[name].setEnabled(idle and needs.get(name, True))
        self.commands.rename("pin", self.document.voice("calendar.unpin" if load and load.pinned else "calendar.pin"))
