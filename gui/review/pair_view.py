"""Two plans drawn to one scale: calendars and timelines one above the other, maps and flows side by side."""

from collections.abc import Sequence
from typing import Any

from PySide6.QtWidgets import QStackedWidget, QWidget

from engine.plans.chart import Chart
from engine.plans.map import MapPicture
from engine.plans.picture import Flows, Picture
from engine.plans.shape import Breach
from engine.review.comparison import Side
from engine.review.pictures import paired_pictures, picture_name
from engine.text.voice import Voice
from gui.widgets.basics import holding, label, row, stack
from gui.widgets.chooser import Chooser


class PairView(QWidget):
    def __init__(self, voice: Voice) -> None:
        super().__init__()
        self.voice = voice
        self.views: list[Any] = []
        self._sides: Sequence[Side] = ()
        self._pairs: list[tuple[Picture, Picture]] = []
        self._made: dict[type, tuple[QWidget, list[Any], list[Any]]] = {}
        self.choice, self._stack = Chooser(self._draw), QStackedWidget()
        self.choice.setAccessibleName(voice("supply.show"))
        self.choice.setParent(self)
        self.setLayout(stack(self._stack))

    def show_sides(self, first: Side, second: Side, voice: Voice) -> None:
        self._sides, self._pairs, self.voice = (first, second), paired_pictures(first, second), voice
        self.choice.offer([voice.say(picture_name(picture)) for picture, _ in self._pairs])
        self._draw()

    def point_at(self, breach: Breach) -> None:
        """Selects, in both plans, the first part that breaks the rule."""
        for subject in breach.subjects[:1]:
            for view in self.views:
                if hasattr(view, "select"):
                    view.select(getattr(subject, "job", subject))

    def _draw(self) -> None:
        if not self._pairs:
            return
        pair, voice = self._pairs[max(self.choice.currentIndex(), 0)], self.voice
        if (kind := type(pair[0])) not in self._made:
            self._made[kind] = self._make(pair[0])
        widget, self.views, captions = self._made[kind]
        self._stack.setCurrentWidget(widget)
        captions[0].parentWidget().layout().itemAt(0).layout().addWidget(self.choice)
        self.choice.setVisible(len(self._pairs) > 1)
        for side, picture, view, caption in zip(self._sides, pair, self.views, captions, strict=True):
            caption.setText(voice.say(side.caption))
            if isinstance(picture, Chart):
                view.show_chart(picture, voice)
            elif isinstance(picture, MapPicture):
                view.show_picture(picture, voice)
            elif isinstance(picture, Flows):
                view.show_flows(picture)
            else:
                view.show_board(picture, picture.period.days, voice)
        if kind is Chart:
            self.views[0].name_width = self.views[1].name_width = max(view.name_width for view in self.views)

    def _make(self, sample: Picture) -> tuple[QWidget, list[Any], list[Any]]:
        # Imported here because pyqtgraph is slow to import.
        from gui.trips.calendar_view import CalendarView
        from gui.widgets.flow_diagram import FlowDiagram
        from gui.widgets.map_view import MapView
        from gui.widgets.timeline import Timeline

        maker = {Chart: Timeline, MapPicture: MapView, Flows: FlowDiagram}.get(type(sample), CalendarView)
        views: list[Any] = [maker(self.voice), maker(self.voice)]
        captions, halves = [label(bold=True), label(bold=True)], []
        for view, caption in zip(views, captions, strict=True):
            view.editable = False
            if maker in (Timeline, MapView):
                view.picked.connect(lambda subject: [each.select(subject) for each in views])
            caption.setMinimumHeight(self.choice.sizeHint().height())
            halves.append(holding(half := stack(row(caption, None), view, spacing=2)))
            half.setStretch(1, 1)
        if maker is Timeline:
            views[1].link(views[0])
        layout = (row if maker in (MapView, FlowDiagram) else stack)(*halves)
        for index in (0, 1):
            layout.setStretch(index, 1)
        self._stack.addWidget(widget := holding(layout))
        return widget, views, captions
