"""Every truck's trips and stops, with their times and loads. Stops can be dragged within and between trips."""

import math
from collections.abc import Hashable, Sequence

from PySide6.QtCore import QMimeData, QPointF, Qt, Signal
from PySide6.QtGui import QColor, QDragMoveEvent, QDropEvent, QIcon, QPainter, QPixmap
from PySide6.QtWidgets import QAbstractItemView, QHeaderView, QTreeWidget, QTreeWidgetItem

from engine.plans.routes.editing import Spot
from engine.plans.routes.pictures import Pictures, hours_of
from engine.text.voice import Voice
from gui import theme
from gui.widgets.basics import tooltip
from gui.widgets.dragging import SUBJECT_TYPE, dragged_subject, subject_data
from gui.widgets.map_painter import draw_shape

KEY_ROLE = Qt.ItemDataRole.UserRole
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter


class StopList(QTreeWidget):
    picked = Signal(object)
    # A stop, and the Spot it was dropped at.
    dropped = Signal(object, object)

    def __init__(self, voice: Voice) -> None:
        super().__init__()
        self.voice = voice
        self.stops: dict[Hashable, QTreeWidgetItem] = {}
        # Where a stop dropped on each row goes.
        self._spots: list[Spot] = []
        self.setHeaderLabels([voice(code) for code in ("map.stop_column", "map.time_column", "map.load_column")])
        self.header().setSectionResizeMode(QHeaderView.ResizeMode.ResizeToContents)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.header().setStretchLastSection(False)
        self.setAccessibleName(voice("table.stops"))
        self.setIndentation(12)
        self.setUniformRowHeights(True)
        self.setDragDropMode(QAbstractItemView.DragDropMode.DragDrop)
        self.itemSelectionChanged.connect(self._pick)

    def show_routes(self, pictures: Pictures, voice: Voice) -> None:
        folded = {
            item.text(0)
            for i in range(self.topLevelItemCount())
            if (item := self.topLevelItem(i)) and not item.isExpanded()
        }
        scrolled, self.voice, self.stops, self._spots = self.verticalScrollBar().value(), voice, {}, []
        self.blockSignals(True)
        self.clear()
        for name in sorted(pictures.inputs.trucks, key=lambda name: name not in pictures.days):
            day = pictures.days.get(name)
            texts = [name, f"{voice.number(day.hours, least=1, most=1)} h", voice.money(day.cost)] if day else [name]
            truck = self._add(
                self.invisibleRootItem(), texts, Spot(name, len(day.trips) if day else 0, None), bold=True
            )
            truck.setIcon(0, _marker_icon(pictures.colours[name], pictures.shapes[name]))
            self._add_trips(truck, pictures, name)
            truck.setExpanded(name not in folded or not truck.childCount())
        self.blockSignals(False)
        self.doItemsLayout()
        self.verticalScrollBar().setValue(scrolled)

    def select(self, subject: Hashable | None) -> None:
        self.blockSignals(True)
        if item := self.stops.get(subject):
            self.setCurrentItem(item)
        elif (current := self.currentItem()) and current.data(0, KEY_ROLE):
            self.clearSelection()
        self.blockSignals(False)

    def mimeTypes(self) -> list[str]:
        return [SUBJECT_TYPE]

    def mimeData(self, items: Sequence[QTreeWidgetItem]) -> QMimeData:
        return subject_data(items[0].data(0, KEY_ROLE))

    def supportedDropActions(self) -> Qt.DropAction:
        return Qt.DropAction.CopyAction  # after a move, Qt would take the row away by itself

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        super().dragMoveEvent(event)
        event.setAccepted(
            event.mimeData().hasFormat(SUBJECT_TYPE) and self.itemAt(event.position().toPoint()) is not None
        )

    def dropEvent(self, event: QDropEvent) -> None:
        """On a stop, before or after it; on a trip, first in it; on a truck, as a new last trip."""
        point = event.position().toPoint()
        self.stopAutoScroll()
        self.setState(QAbstractItemView.State.NoState)
        if item := self.itemAt(point):
            spot = self._spots[item.data(1, KEY_ROLE)]
            if item.data(0, KEY_ROLE) and point.y() > self.visualItemRect(item).center().y():
                spot = spot._replace(position=(spot.position or 0) + 1)
            self.dropped.emit(dragged_subject(event), spot)

    def _add_trips(self, truck: QTreeWidgetItem, pictures: Pictures, name: str) -> None:
        voice, heading, capacity = self.voice, truck, pictures.inputs.trucks[name].capacity
        for number, tour, trip, call in pictures.calls(name):
            if call is trip.calls[0]:
                title = f"{voice('map.trip', trip=truck.childCount() + 1)} · {voice('map.scale', km=round(trip.km, 1))}"
                title = f"{title} · {voice('map.has_left')}" if tour.has_left else title
                load = (
                    voice("map.load", quantity=trip.quantity, capacity=capacity)
                    if capacity < math.inf
                    else voice.say(trip.quantity)
                )
                hours = voice("routes.window", opens=trip.departure, closes=trip.back)
                heading = self._add(truck, [title, hours, load], Spot(name, truck.childCount(), 0), bold=False)
                heading.setExpanded(True)
                for column in range(3):
                    heading.setBackground(column, theme.colour("shade"))
                if tour.pinned:
                    heading.setIcon(0, theme.icon("pin"))
            drop, faults = call.drop, pictures.faults[call.drop.key]
            texts = [f"{number}  {drop.customer.name} · {drop.label}", voice.time(call.start), voice.say(drop.quantity)]
            item = self.stops[drop.key] = self._add(
                heading, texts, Spot(name, truck.childCount() - 1, heading.childCount()), bold=False
            )
            item.setData(0, KEY_ROLE, drop.key)
            item.setFlags(Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsDragEnabled)
            item.setToolTip(0, tooltip(texts[0], voice.say(hours_of(drop.customer)), *map(voice.say, faults)))
            if faults or drop.key in tour.held:
                item.setIcon(0, theme.icon("error", "error") if faults else theme.icon("pin"))

    def _add(self, parent: QTreeWidgetItem, texts: list[str], spot: Spot, *, bold: bool) -> QTreeWidgetItem:
        item = QTreeWidgetItem(parent, texts)
        item.setFlags(Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsDropEnabled)
        item.setData(1, KEY_ROLE, len(self._spots))
        self._spots.append(spot)
        for column in (1, 2):
            item.setTextAlignment(column, RIGHT)
        if bold:
            font = self.font()
            font.setBold(True)
            for column in range(3):
                item.setFont(column, font)
        return item

    def _pick(self) -> None:
        if chosen := self.selectedItems():
            self.picked.emit(chosen[0].data(0, KEY_ROLE))


def _marker_icon(colour: str, shape: str) -> QIcon:
    pixmap = QPixmap(32, 32)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.setBrush(QColor(colour))
        draw_shape(painter, QPointF(16, 16), shape, 11)
    return QIcon(pixmap)
