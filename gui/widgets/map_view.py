"""An offline map that pyqtgraph zooms and pans. Markers can be picked, dragged and reached with the arrows."""

from collections.abc import Hashable
from itertools import pairwise
from typing import Any

import pyqtgraph as pg
from PySide6.QtCore import QEvent, QLineF, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QDragMoveEvent, QDropEvent, QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPen
from PySide6.QtWidgets import QApplication, QToolTip

from engine.plans.map import MapPicture, Marker
from engine.text.voice import Voice
from gui import theme
from gui.widgets.arrows import is_arrow, next_subject
from gui.widgets.basics import tooltip
from gui.widgets.commands import ZOOM_STEP
from gui.widgets.dragging import SUBJECT_TYPE, dragged_subject
from gui.widgets.drawing import Ink, resized
from gui.widgets.map_painter import RADIUS, MapPainter, bounds

# How near, in pixels, a drop must come to a line.
REACH = 30


class MapView(pg.GraphicsView):  # type: ignore[misc]
    picked = Signal(object)
    activated = Signal()
    # A subject, and the subject of the marker that it was dropped on.
    dropped_on_marker = Signal(object, object)
    # A subject, the subject of the path that it was dropped on, and which of its legs.
    dropped_on_path = Signal(object, object, int)

    def __init__(self, voice: Voice) -> None:
        super().__init__(background=theme.colour("base"))
        self.voice = voice
        self.picture = MapPicture([], [])
        self.selected: Hashable | None = None
        self.editable = self.takes_drops_on_paths = True
        self.box = pg.ViewBox(lockAspect=True, enableMenu=False)
        self.setCentralItem(self.box)
        self.box.sigRangeChanged.connect(lambda *_: self.viewport().update())
        self.setViewportUpdateMode(self.ViewportUpdateMode.FullViewportUpdate)
        self.setAcceptDrops(True)
        self.setAccessibleName(voice("map.tab"))
        self._grip: tuple[QPointF, Marker] | None = None
        self._dragged_to: QPointF | None = None

    def show_picture(self, picture: MapPicture, voice: Voice) -> None:
        moved = bounds(picture) != bounds(self.picture)
        self.picture, self.voice = picture, voice
        if moved:
            self.fit()
        self.viewport().update()

    def fit(self) -> None:
        self.box.setRange(bounds(self.picture), padding=0)

    def zoom(self, steps: float) -> None:
        self.box.scaleBy((ZOOM_STEP**steps, ZOOM_STEP**steps))

    def select(self, subject: Hashable | None) -> None:
        self.selected = subject
        self.viewport().update()

    def layout_now(self) -> MapPainter:
        whole = QRectF(self.viewport().rect())
        return MapPainter(
            self.picture, self.box.viewRect(), whole, resized(self.font(), 1), Ink.of_screen(), self.voice
        )

    def drawForeground(self, painter: QPainter, rect: QRectF) -> None:
        painter.save()
        painter.resetTransform()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, len(self.picture.markers) < 400)
        layout, accent = self.layout_now(), theme.colour("accent")
        if not self.picture.markers:
            painter.setPen(theme.colour("quiet"))
            painter.drawText(
                layout.box,
                Qt.AlignmentFlag.AlignCenter.value | Qt.TextFlag.TextWordWrap.value,
                self.voice("map.no_points"),
            )
        else:
            layout.paint(painter, self.selected, accent)
        if self._dragged_to:
            painter.setPen(QPen(accent, 2, Qt.PenStyle.DashLine))
            painter.drawEllipse(self._dragged_to, RADIUS, RADIUS)
            if leg := self._leg_at(self._dragged_to):
                painter.setPen(QPen(accent, 4))
                painter.drawLine(leg[2])
        painter.restore()

    def viewportEvent(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent):
            marker = self._marker_at(QPointF(event.pos()))
            QToolTip.showText(event.globalPos(), tooltip(*map(self.voice.say, marker.details if marker else ())), self)
            return True
        return bool(super().viewportEvent(event))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not is_arrow(event):
            event.ignore()
            return
        placed = [(marker, centre) for marker, centre in self.layout_now().placed() if marker.subject is not None]
        points = {marker.subject: marker.point for marker, _ in placed}
        subject = next_subject({marker.subject: centre for marker, centre in placed}, self.selected, event)
        if subject is not None:
            if not (seen := self.box.viewRect()).contains(there := QPointF(*points[subject])):
                self.box.setRange(seen.translated(there - seen.center()), padding=0)
            self.picked.emit(subject)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        marker = self._marker_at(event.position())
        if marker and marker.subject is not None:
            self.picked.emit(marker.subject)
            self._grip = (event.position(), marker) if event.button() == Qt.MouseButton.LeftButton else None
        elif event.button() != Qt.MouseButton.RightButton:
            super().mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grip is None:
            super().mouseMoveEvent(event)
        elif self.editable and (event.position() - self._grip[0]).manhattanLength() >= QApplication.startDragDistance():
            self._dragged_to = event.position()
            self.viewport().update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        grip, dragged, self._grip = self._grip, self._dragged_to, None
        if grip is None:
            super().mouseReleaseEvent(event)
        elif dragged:
            self._drop(grip[1].subject, event.position())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self._marker_at(event.position()):
            self.activated.emit()
        else:
            self.fit()

    def dragEnterEvent(self, event: QDragMoveEvent) -> None:
        self.dragMoveEvent(event)

    def dragMoveEvent(self, event: QDragMoveEvent) -> None:
        event.setAccepted(event.mimeData().hasFormat(SUBJECT_TYPE) and self.editable)
        self._dragged_to = event.position()
        self.viewport().update()

    def dragLeaveEvent(self, event: Any) -> None:
        self._dragged_to = None
        self.viewport().update()

    def dropEvent(self, event: QDropEvent) -> None:
        self._drop(dragged_subject(event), event.position())

    def _drop(self, subject: Hashable, point: QPointF) -> None:
        self._dragged_to, marker = None, self._marker_at(point)
        self.viewport().update()
        if marker and marker.subject is not None:
            if marker.subject != subject:
                self.dropped_on_marker.emit(subject, marker.subject)
        elif leg := self._leg_at(point):
            self.dropped_on_path.emit(subject, leg[0], leg[1])

    def _marker_at(self, point: QPointF) -> Marker | None:
        gaps = [(QLineF(centre, point).length(), index) for index, (_, centre) in enumerate(self.layout_now().placed())]
        return self.picture.markers[min(gaps)[1]] if gaps and min(gaps)[0] <= RADIUS + 2 else None

    def _leg_at(self, point: QPointF) -> tuple[Hashable, int, QLineF] | None:
        layout = self.layout_now()
        legs = [
            (path.subject, number, QLineF(*ends))
            for path in (self.picture.paths if self.takes_drops_on_paths else ())
            for number, ends in enumerate(pairwise(map(layout.at, path.points)))
        ]
        nearest = min(legs, key=lambda leg: _distance(point, leg[2]), default=None)
        return nearest if nearest and _distance(point, nearest[2]) <= REACH else None


def _distance(point: QPointF, line: QLineF) -> float:
    along = QPointF.dotProduct(point - line.p1(), line.p2() - line.p1()) / (line.length() ** 2 or 1)
    return QLineF(point, line.pointAt(min(max(along, 0), 1))).length()
