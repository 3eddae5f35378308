"""The routes as a map, a timeline and a list, all linked, and the edits made by hand."""

from collections.abc import Callable, Hashable

from PySide6.QtCore import Qt

from engine.plans.routes.editing import Spot, next_spot, placed, spot_of, without
from engine.plans.routes.inputs import Routes, Tour
from engine.plans.routes.pictures import STEP_MINUTES, Pictures
from engine.review.ratings import Ratings
from engine.text.messages import Message
from gui.planning import under_way
from gui.planning.session import PlanSession, Shown
from gui.planning.tabs import PlanTab
from gui.planning.waiting_list import WaitingList
from gui.routes import placing
from gui.routes.stop_list import StopList
from gui.widgets.basics import row, shrinkable, split, stack
from gui.widgets.chooser import Chooser
from gui.widgets.commands import ADD, CHANGE, PIN, REMOVE, Commands, zoom_buttons


class MapTab(PlanTab):
    def __init__(self, session: PlanSession) -> None:
        from gui.widgets.map_view import MapView  # pyqtgraph is slow to import
        from gui.widgets.timeline import Timeline

        super().__init__(session)
        voice = self.document.voice
        self.selected: Hashable | None = None
        # The stop whose last move pinned its trip.
        self._pinned_for: str | None = None
        self.map, self.timeline, self.list = MapView(voice), Timeline(voice), StopList(voice)
        self.waiting = WaitingList(voice, voice("map.waiting_hint"))
        for view in (self.map, self.timeline, self.list, self.waiting):
            view.picked.connect(self.select)
        for activated in (self.map.activated, self.timeline.activated, self.waiting.activated):
            activated.connect(self.best_places)
        self.list.dropped.connect(self.put)
        self.map.dropped_on_marker.connect(self._put_after)
        self.map.dropped_on_path.connect(lambda stop, trip, leg: self.put(stop, Spot(trip[0], trip[1], leg)))
        self.timeline.moved.connect(self._shift)
        self.timeline.dropped.connect(self._put_at_time)
        vertical = Qt.Orientation.Vertical
        whole = split(
            {
                split({self.map: 340, self.timeline: 130}, vertical): 820,
                split({self.list: 300, self.waiting: 170}, vertical): 380,
            }
        )
        self.which = Chooser(self._show_map)
        self.commands = commands = Commands(whole, voice, "map")
        zooms = zoom_buttons(commands, self._zoom, self._fit)
        tools = [
            commands.tool("best_places", self.best_places, CHANGE, "customers"),
            commands.tool("pin_stop", self.pin_stop, PIN, "pin"),
            commands.tool("pin_trip", self.pin_trip, ["Shift+P", "Shift+F"], "pin"),
            commands.tool("gantt.remove", self.remove, REMOVE, "delete"),
            commands.tool("gantt.late_order", lambda: self.select(placing.late_order(self, session)), ADD, "add"),
            commands.tool("calendar.breakdown", self._break_down, [], "fleet"),
        ]
        commands.add("earlier", lambda: self._step(-1), ["Shift+Up"])
        commands.add("later", lambda: self._step(1), ["Shift+Down"])
        commands.add("own_trip", self._to_own_trip, ["N"])
        self.setLayout(
            stack(
                row(self.which, *zooms, None, *tools, spacing=2),
                whole,
                shrinkable(voice("map.hint"), role="quiet"),
                spacing=4,
            )
        )

    @property
    def routes(self) -> Routes:
        return self._pictures.routes

    def show_plan(self, shown: Shown) -> None:
        voice = self.document.voice
        self._pictures = pictures = Pictures(shown.inputs, shown.plan, shown.evaluation)
        self.map.editable = self.timeline.editable = not self.session.solving
        self.which.offer([voice("map.all_trucks"), *pictures.days])
        self._show_map()
        self.timeline.show_chart(pictures.chart(), voice)
        self.list.show_routes(pictures, voice)
        unserved = shown.report.tables["unserved"].rows if shown.exists else []
        self.waiting.show_rows(unserved)
        self.waiting.setVisible(bool(unserved))
        self._enable_commands()

    def select(self, subject: Hashable | None) -> None:
        self.selected = subject
        for view in (self.map, self.timeline, self.list, self.waiting):
            view.select(subject)
        self._enable_commands()

    def put(self, stop: str, spot: Spot) -> None:
        """A move by hand is pinned, or planning again would undo it: the stop to its truck, or its trip's new order."""
        before = self.routes
        if self._pinned_for == stop:  # only passing through that trip
            before = tuple(tour._replace(pinned=False) if stop in tour.stops else tour for tour in before)
        routes = placed(before, stop, spot, held=True)
        if [tour[:2] for tour in routes] == [tour[:2] for tour in before]:
            return
        old, new = (next((tour for tour in plan if stop in tour.stops), None) for plan in (before, routes))
        reordered = bool(old and new and old.truck == new.truck and set(old.stops) == set(new.stops) and not old.pinned)
        if reordered:
            routes = tuple(tour._replace(pinned=True, held=frozenset()) if tour is new else tour for tour in routes)
        if placing.confirmed(self, self.session, stop, routes):
            self._edit(routes, "step.place_load", stop)
            self._pinned_for = stop if reordered else None

    def best_places(self) -> None:
        if self.selected in self._pictures.inputs.drops and not self.session.solving:
            placing.offer_places(self, self.session, str(self.selected))
            self.select(self.selected)

    def pin_stop(self) -> None:
        self._change_tour(lambda tour, stop: tour._replace(held=tour.held ^ {stop}))

    def pin_trip(self) -> None:
        self._change_tour(lambda tour, _: tour._replace(pinned=not tour.pinned, held=frozenset()))

    def remove(self) -> None:
        stop = str(self.selected)
        if placing.confirmed(self, self.session, stop, routes := without(self.routes, [stop])):
            self._edit(routes, "step.remove_stop", stop)

    def _break_down(self) -> None:
        under_way.take_truck_out(self, self.session, (spot := spot_of(self.routes, self.selected)) and spot.truck)

    def _change_tour(self, change: Callable[[Tour, str], Tour]) -> None:
        stop = str(self.selected)
        self._edit(
            tuple(change(tour, stop) if stop in tour.stops else tour for tour in self.routes), "step.pin_stop", stop
        )

    def _edit(self, routes: Routes, step: str, stop: str) -> None:
        if not self.session.solving and stop in self._pictures.inputs.drops:
            self._pinned_for = None
            self.session.edit(routes, Message(step, order=self._pictures.inputs.drops[stop].label))
            self.select(stop)

    def _put_after(self, stop: str, other: str) -> None:
        if spot := spot_of(self.routes, other):
            self.put(stop, spot._replace(position=(spot.position or 0) + 1))

    def _shift(self, stop: str, truck: str, minutes: float) -> None:
        found, spot = self.timeline.locate(stop), spot_of(self.routes, stop)
        if spot and spot.truck == truck and abs(minutes) == STEP_MINUTES:  # times follow from the order
            self._step(1 if minutes > 0 else -1)
        elif found:
            self._put_at_time(stop, truck, found[1].segments[1].start + minutes)

    def _put_at_time(self, stop: str, truck: str, minute: float) -> None:
        """Among the trip under way at that time, or as a new trip when none is."""
        trips = self._pictures.days[truck].trips if truck in self._pictures.days else []
        number = sum(trip.back < minute for trip in trips)
        during = (
            number < len(trips)
            and trips[number].departure <= minute + self._pictures.inputs.trucks[truck].reload_minutes
        )
        self.put(
            stop, Spot(truck, number, sum(call.start < minute for call in trips[number].calls) if during else None)
        )

    def _step(self, direction: int) -> None:
        stop = str(self.selected)
        if spot := next_spot(self._pictures.inputs, self.routes, stop, direction):
            self.put(stop, spot)

    def _to_own_trip(self) -> None:
        if spot := spot_of(self.routes, self.selected):
            self.put(str(self.selected), Spot(spot.truck, spot.trip + 1, None))

    def _show_map(self) -> None:
        only = self.which.currentText() if self.which.currentIndex() > 0 else None
        self.map.show_picture(Ratings(self.document.whole).flagged(self._pictures.map(only)), self.document.voice)

    def _zoom(self, steps: float) -> None:
        (self.timeline if self.timeline.canvas.hasFocus() else self.map).zoom(steps)

    def _fit(self) -> None:
        self.map.fit()
        self.timeline.fit()

    def _enable_commands(self) -> None:
        voice, idle = self.document.voice, not self.session.solving
        tour = next((tour for tour in self.routes if self.selected in tour.stops), None)
        needs = {
            "best_places": self.selected in self._pictures.inputs.drops,
            "late_order": True,
            "breakdown": bool(self._pictures.inputs.trucks),
            "pin_stop": bool(tour and not tour.pinned and not tour.has_left),
            "pin_trip": bool(tour and not tour.has_left),
        }
        for name, action in self.commands.items():
            action.setEnabled(name.startswith("zoom") or (idle and needs.get(name, tour is not None)))
        self.commands.rename(
            "pin_stop", voice("map.unpin_stop" if tour and self.selected in tour.held else "map.pin_stop")
        )
        self.commands.rename("pin_trip", voice("map.unpin_trip" if tour and tour.pinned else "map.pin_trip"))
