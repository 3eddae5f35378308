"""Draws a chart of the day, for the screen and for paper."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QPainter, QPen

from engine.plans.chart import PALE_COLOURS, Bar, Chart, Lane, Segment
from engine.project.cells import spell_time
from engine.text.messages import Message
from engine.text.voice import Voice
from gui.widgets.drawing import CENTRE, LEFT, Ink, draw_pin, hatch, resized, write_fitting

TICK_STEPS = (5, 10, 20, 30, 60, 120, 240, 480, 1440)
# The legend's words for each style of segment.
LEGEND = {
    "work": "chart.loading",
    "road": "chart.travel",
    "second": "chart.unloading",
    "home": "chart.return",
    "pickup": "chart.pickup",
    "service": "chart.unloading",
}
BLACK = QColor("black")


@dataclass
class ChartPainter:
    """Shows the minutes from `start` to `end` between `left` and `right`."""

    chart: Chart
    start: float
    end: float
    left: float
    right: float
    font: QFont
    ink: Ink
    voice: Voice

    def __post_init__(self) -> None:
        self.bold, self.small = resized(self.font, 1.0, bold=True), resized(self.font, 0.88)

    def x(self, minute: float) -> float:
        # Far outside the view a coordinate only wastes drawing, and infinity cannot be drawn.
        share = min(max((minute - self.start) / (self.end - self.start), -0.2), 1.2)
        return self.left + share * (self.right - self.left)

    def ticks(self) -> Iterator[float]:
        room = (
            QFontMetricsF(self.font).horizontalAdvance("00:00")
            * 1.5
            * (self.end - self.start)
            / max(self.right - self.left, 1)
        )
        step = next((step for step in TICK_STEPS if step >= room), TICK_STEPS[-1])
        return (tick * step for tick in range(math.ceil(self.start / step), math.floor(self.end / step) + 1))

    def axis(self, painter: QPainter, top: float, height: float) -> None:
        marks = {
            round(self.x(minute)): f"{self.voice.say(name)} {spell_time(minute)}"
            for minute, name in self.chart.marks
            if self.start <= minute <= self.end
        }
        for tick in self.ticks():
            if all(abs(self.x(tick) - x) > 66 for x in marks) and self.x(tick) < self.right - 14:
                write_fitting(
                    painter,
                    QRectF(self.x(tick) - 30, top, 60, height),
                    [spell_time(tick)],
                    self.font,
                    self.ink.text,
                    CENTRE,
                )
        for x, text in marks.items():
            write_fitting(
                painter, QRectF(x - 60, top, 120, height), [text], self.small, self.ink.error, CENTRE, self.ink.paper
            )

    def grid(self, painter: QPainter, top: float, bottom: float) -> None:
        painter.setPen(QPen(self.ink.line, 0.7))
        painter.drawLines([QLineF(self.x(tick), top, self.x(tick), bottom) for tick in self.ticks()])

    def marks(self, painter: QPainter, top: float, bottom: float) -> None:
        painter.setPen(QPen(self.ink.error, 1.3, Qt.PenStyle.DashLine))
        painter.drawLines([QLineF(self.x(minute), top, self.x(minute), bottom) for minute, _ in self.chart.marks])

    def name(self, painter: QPainter, lane: Lane, box: QRectF) -> None:
        if lane.counts is not None:
            painter.fillRect(box, self.ink.shade)
        used = write_fitting(
            painter, box.adjusted(3, 0, 0, 0), [self.voice.say(lane.title)], self.bold, self.ink.text, LEFT
        )
        write_fitting(
            painter, box.adjusted(used + 9, 0, 0, 0), [self.voice.say(lane.subtitle)], self.small, self.ink.quiet, LEFT
        )

    def name_width(self) -> float:
        bold, small = QFontMetricsF(self.bold).horizontalAdvance, QFontMetricsF(self.small).horizontalAdvance
        pairs = {(self.voice.say(lane.title), self.voice.say(lane.subtitle)) for lane in self.chart.lanes}
        return min(max((bold(title) + small(subtitle) for title, subtitle in pairs), default=0) + 18, 210)

    def lane(self, painter: QPainter, lane: Lane, top: float, height: float) -> None:
        whole = QRectF(self.left, top, self.right - self.left, height)
        if lane.counts is not None:
            painter.fillRect(whole, self.ink.shade)
        for count in lane.counts or ():
            full, over = count.used >= count.limit, count.used > count.limit
            box = self._box(count.start, count.end, top, height)
            if full:
                painter.fillRect(box, self.ink.holiday)
            text = f"{count.used}{'!' * over}"
            write_fitting(
                painter,
                box,
                [text],
                self.bold if full else self.small,
                self.ink.error if over else self.ink.text,
                CENTRE,
            )
        for blocked in lane.blocked:
            box = self._box(blocked.start, blocked.end, top + 1, height - 2).intersected(whole)
            if box.width() > 0:
                hatch(painter, box, self.ink)
                write_fitting(
                    painter, box, [self.voice.say(blocked.why)], self.small, self.ink.text, CENTRE, self.ink.paper
                )
        painter.setPen(QPen(self.ink.line, 0.5))
        painter.drawLine(QLineF(whole.bottomLeft(), whole.bottomRight()))
        for bar in lane.bars:
            if bar.end > self.start and bar.start < self.end:
                self.bar(painter, bar, top, height)

    def bar(self, painter: QPainter, bar: Bar, top: float, height: float, shift: float = 0.0) -> None:
        for segment in bar.segments:
            self._segment(
                painter, bar, segment, self._box(segment.start + shift, segment.end + shift, top + 2, height - 4)
            )
        if bar.pinned:
            draw_pin(painter, QPointF(self.x(bar.segments[0].end + shift) - 3, top + 1), BLACK)

    def outline(self, bar: Bar, top: float, height: float) -> QRectF:
        return self._box(bar.start, bar.end, top + 0.5, height - 1).adjusted(-1.5, 0, 1.5, 0)

    def _box(self, start: float, end: float, top: float, height: float) -> QRectF:
        return QRectF(self.x(start), top, self.x(end) - self.x(start), height)

    def _segment(self, painter: QPainter, bar: Bar, segment: Segment, box: QRectF) -> None:
        ink, style = self.ink, segment.style
        if style in ("road", "home"):
            line = Qt.PenStyle.SolidLine if style == "road" else Qt.PenStyle.DotLine
            painter.setPen(QPen(ink.error if bar.faulty else ink.quiet, 1.8, line, Qt.PenCapStyle.FlatCap))
            painter.drawLine(QLineF(box.left(), box.center().y(), box.right(), box.center().y()))
            if style == "home":
                painter.setPen(QPen(ink.quiet, 1.2))
                painter.drawLine(QLineF(box.right() - 1, box.top() + 4, box.right() - 1, box.bottom() - 4))
            return
        fill = QColor(bar.colour) if style == "work" else ink.paper
        if bar.faulty:
            painter.setPen(QPen(ink.error, 2, Qt.PenStyle.DashLine))
        else:
            painter.setPen(
                QPen(
                    ink.text if style == "pickup" else ink.outline,
                    1.2 if style == "pickup" else 1,
                    Qt.PenStyle.DotLine if style == "pickup" else Qt.PenStyle.SolidLine,
                )
            )
        painter.setBrush(fill)
        radius = box.height() / 2 if style == "pickup" else 2
        painter.drawRoundedRect(box.adjusted(0.5, 0, -0.5, 0), radius, radius)
        if segment.labels:
            font = self.bold if style == "work" else self.small
            labels = ["!" * (bar.faulty and style == "work") + label for label in segment.labels]
            if style != "second" or QFontMetricsF(font).horizontalAdvance(labels[-1]) < box.width() * 1.2:
                write_fitting(
                    painter,
                    box,
                    labels,
                    font,
                    BLACK if style == "work" else ink.text,
                    CENTRE,
                    keep_end=style != "second",
                )


def draw_legend(painter: QPainter, box: QRectF, styles: list[str], font: QFont, ink: Ink, voice: Voice) -> None:
    pen = ChartPainter(
        Chart(Message("chart.by_bay"), (), 0, 1, 1), 0, box.width(), box.left(), box.right(), font, ink, voice
    )
    x = 0.0
    for style in styles:
        pen.bar(
            painter,
            Bar("", [Segment(x, x + 24, "work" if style == "service" else style)], PALE_COLOURS[0]),
            box.top(),
            box.height(),
        )
        x += 40 + write_fitting(
            painter, box.adjusted(x + 27, 0, 0, 0), [voice(LEGEND[style])], pen.small, ink.text, LEFT
        )
