"""Draws a map, for the screen and for paper."""

import math
from collections import Counter
from collections.abc import Hashable
from dataclasses import dataclass

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen, QPolygonF

from engine.plans.map import MapPicture, Marker, Point
from engine.text.voice import Voice
from gui.widgets.drawing import CENTRE, LEFT, Ink, draw_pin, resized, write_fitting

# Corners, and the angle of the first from straight up.
POLYGONS = {
    "square": (4, 45),
    "diamond": (4, 0),
    "hexagon": (6, 30),
    "pentagon": (5, 0),
    "triangle": (3, 0),
    "funnel": (3, 180),
}
DASHES = (Qt.PenStyle.SolidLine, Qt.PenStyle.DashLine, Qt.PenStyle.DotLine, Qt.PenStyle.DashDotLine)
# With more markers than this in view they are small and bare.
MOST_NUMBERED = 160
STOPS_ABREAST = 3
RADIUS, MIDDLE_RADIUS, SMALL_RADIUS = 9.0, 5.0, 3.5


def bounds(picture: MapPicture) -> QRectF:
    """In km, with some margin. Never empty."""
    xs, ys = zip(*([marker.point for marker in picture.markers] or [(0.0, 0.0)]), strict=True)
    margin = max(max(xs) - min(xs), max(ys) - min(ys), 0.5) * 0.06
    return QRectF(min(xs), min(ys), max(xs) - min(xs), max(ys) - min(ys)).adjusted(-margin, -margin, margin, margin)


def draw_shape(painter: QPainter, centre: QPointF, shape: str, radius: float) -> None:
    if shape == "x":
        reach = radius * 0.55
        painter.drawLines([QLineF(centre + QPointF(-reach, y), centre + QPointF(reach, -y)) for y in (reach, -reach)])
    elif shape in ("depot", "closed_depot"):
        corners = ((-1, 0.9), (-1, -0.2), (0, -1.1), (1, -0.2), (1, 0.9))
        painter.drawPolygon([centre + QPointF(*corner) * RADIUS for corner in corners])
    elif shape in POLYGONS:
        count, turn = POLYGONS[shape]
        angles = (math.radians(turn + 360 * corner / count) for corner in range(count))
        reach = radius * (1.4 if count == 3 else 1.25 if count == 4 else 1.12)
        painter.drawPolygon([centre + QPointF(math.sin(angle), -math.cos(angle)) * reach for angle in angles])
    else:
        painter.drawEllipse(centre, radius, radius)


@dataclass
class MapPainter:
    """Shows `area`, in km, inside `box` at one scale both ways."""

    picture: MapPicture
    area: QRectF
    box: QRectF
    font: QFont
    ink: Ink
    voice: Voice

    def __post_init__(self) -> None:
        self.scale = min(self.box.width() / self.area.width(), self.box.height() / self.area.height()) or 1.0
        self._x = self.box.center().x() - self.area.center().x() * self.scale
        self._y = self.box.center().y() + self.area.center().y() * self.scale

    def at(self, point: Point) -> QPointF:
        return QPointF(self._x + point[0] * self.scale, self._y - point[1] * self.scale)

    def placed(self) -> list[tuple[Marker, QPointF]]:
        """Stops at one address stand side by side, so that each can be read and picked."""
        placed, count = [], Counter[Point]()
        for marker in self.picture.markers:
            centre = self.at(marker.point)
            if marker.label or marker.shape == "x":
                rank, count[marker.point] = count[marker.point], count[marker.point] + 1
                centre += QPointF(rank % STOPS_ABREAST, rank // STOPS_ABREAST % STOPS_ABREAST) * 1.7 * RADIUS
            placed.append((marker, centre))
        return placed

    def paint(self, painter: QPainter, selected: Hashable | None = None, accent: QColor | None = None) -> None:
        ink, dark = self.ink, self.ink.paper.lightness() < 128
        painter.setClipRect(self.box)
        seen = [(marker, centre) for marker, centre in self.placed() if self.box.contains(centre)]
        crowded = len(seen) > MOST_NUMBERED
        painter.setBrush(Qt.BrushStyle.NoBrush)
        for path in self.picture.paths:
            colour = QColor(path.colour) if dark else _deepened(path.colour)
            painter.setPen(QPen(colour, 1.0 if crowded else 1.8, DASHES[path.dashes % len(DASHES)]))
            painter.drawPolyline(QPolygonF([self.at(point) for point in path.points]))
        for marker, centre in sorted(
            seen, key=lambda pair: (selected is not None and pair[0].subject == selected, pair[0].small)
        ):
            chosen = selected is not None and marker.subject == selected
            self._marker(painter, marker, centre, bare=crowded and not chosen)
            if chosen and accent:
                painter.setPen(QPen(accent, 3))
                painter.setBrush(Qt.BrushStyle.NoBrush)
                painter.drawEllipse(centre, RADIUS + 5, RADIUS + 5)
        named = [(m._replace(caption=m.caption or m.customer) if m.subject == selected else m, at) for m, at in seen]
        self._captions(painter, [pair for pair in named if pair[0].caption])
        if any(marker.flagged for marker in self.picture.markers):
            key = QRectF(self.box.left() + 22, self.box.bottom() - 50, 200, 16)
            self._flag(painter, key.bottomLeft() - QPointF(11, 1))
            write_fitting(painter, key, [self.voice("rating.key")], self.font, ink.text, LEFT, ink.paper)
        km = _round_length(self.box.width() / 5 / self.scale)
        left, y = self.box.left() + 10, self.box.bottom() - 8
        right = left + km * self.scale
        painter.setPen(QPen(ink.text, 1.5))
        painter.drawPolyline([QPointF(left, y - 5), QPointF(left, y), QPointF(right, y), QPointF(right, y - 5)])
        write_fitting(
            painter,
            QRectF(left + 3, y - 18, 90, 14),
            [self.voice("map.scale", km=km)],
            self.font,
            ink.text,
            LEFT,
            ink.paper,
        )

    def _marker(self, painter: QPainter, marker: Marker, centre: QPointF, *, bare: bool) -> None:
        ink, alarming = self.ink, marker.faulty or marker.shape == "x"
        painter.setPen(
            QPen(
                ink.error
                if alarming
                else ink.text
                if marker.shape == "depot"
                else _deepened(marker.colour).darker(130),
                2.2 if alarming else 1,
            )
        )
        if closed := marker.shape == "closed_depot":
            painter.setPen(QPen(ink.quiet, 1, Qt.PenStyle.DashLine))
        painter.setBrush(ink.paper if closed else QColor(marker.colour))
        radius = SMALL_RADIUS * (1 + alarming) if bare else MIDDLE_RADIUS if marker.small else RADIUS
        draw_shape(painter, centre, marker.shape, radius)
        if marker.flagged:
            self._flag(painter, centre + QPointF(0, -radius))
        if marker.pinned and not bare:
            draw_pin(painter, centre + QPointF(radius + 2, -radius - 6), ink.text)
        if marker.label and not bare:
            box = QRectF(centre.x() - 12, centre.y() - 8, 24, 16)
            write_fitting(
                painter,
                box,
                [marker.label + "!" * marker.faulty],
                resized(self.font, 0.85, bold=True),
                QColor("black"),
                CENTRE,
            )

    def _flag(self, painter: QPainter, foot: QPointF) -> None:
        painter.setPen(QPen(self.ink.error, 1.5))
        painter.setBrush(self.ink.error)
        painter.drawPolygon([foot + QPointF(*corner) for corner in ((0, 0), (0, -14), (9, -10.5), (0, -7))])

    def _captions(self, painter: QPainter, named: list[tuple[Marker, QPointF]]) -> None:
        """Each goes below, beside or above its marker, wherever it hides no other. With no such room it is left out."""
        taken = [QRectF(centre.x() - RADIUS, centre.y() - RADIUS, 2 * RADIUS, 2 * RADIUS) for _, centre in named]
        taken.append(QRectF(self.box.left(), self.box.bottom() - 28, self.box.width() / 5 + 14, 28))  # the scale
        for marker, centre in sorted(named, key=lambda pair: (pair[0].small, pair[0].shape == "closed_depot")):
            closed = marker.shape == "closed_depot"
            font = resized(self.font, 0.95, bold=not closed and not marker.customer)
            box = QRectF(0, 0, min(QFontMetricsF(font).horizontalAdvance(marker.caption) + 8, 160), 14)
            across, down = RADIUS + 2 + box.width() / 2, RADIUS + 9
            for offset in ((0, down), (-across, 0), (across, 0), (0, -down)):
                box.moveCenter(centre + QPointF(*offset))
                if self.box.contains(box) and not any(box.intersects(other) for other in taken):
                    taken.append(box)
                    colour = self.ink.quiet if closed else self.ink.text
                    write_fitting(painter, box, [marker.caption], font, colour, CENTRE, self.ink.paper)
                    break


def _deepened(pale: str) -> QColor:
    colour = QColor(pale)
    return QColor.fromHsl(colour.hslHue(), min(colour.hslSaturation(), 170), 105)


def _round_length(km: float) -> float:
    power = 10.0 ** math.floor(math.log10(km))
    return max(0.01, max(step * power for step in (1, 2, 5) if step * power <= km * 1.0001))
