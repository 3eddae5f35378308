"""Text and marks drawn by hand, on screen or on paper."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontInfo, QFontMetricsF, QPainter, QPen

from gui import theme

LEFT, CENTRE, RIGHT = 0.0, 0.5, 1.0
SMALLEST_SHRINK = 0.72


@dataclass(frozen=True)
class Ink:
    paper: QColor
    text: QColor
    quiet: QColor
    line: QColor
    outline: QColor
    shade: QColor
    holiday: QColor
    error: QColor
    # Fills are this much lighter, in percent: a black and white printer turns colour into heavy grey.
    paling: int = field(default=100, kw_only=True)

    @staticmethod
    def of_screen() -> "Ink":
        roles = ("base", "text", "quiet", "line", "quiet", "shade", "warning_fill", "error")
        return Ink(*map(theme.colour, roles))

    @staticmethod
    def of_paper() -> "Ink":
        colours = ("white", "black", "#404040", "#A0A0A0", "black", "#E0E0E0", "#C4C4C4", "black")
        return Ink(*map(QColor, colours), paling=122)


def resized(font: QFont, scale: float, *, bold: bool = False) -> QFont:
    """Sized in pixels, so that it measures the same on every device."""
    copy = QFont(font)
    copy.setPixelSize(
        max(6, round((font.pixelSize() if font.pixelSize() > 0 else QFontInfo(font).pixelSize()) * scale))
    )
    copy.setBold(bold)
    return copy


def write_fitting(
    painter: QPainter,
    box: QRectF,
    texts: Sequence[str],
    font: QFont,
    colour: QColor,
    align: float,
    backing: QColor | None = None,
    *,
    keep_end: bool = False,
) -> float:
    """Writes the first of `texts` that fits; failing that the last, smaller and then cut short. Returns its width."""
    room, metrics = box.width() - 2, QFontMetricsF(font)
    texts = [" ".join(text.split("\n")) for text in texts]
    text = next((text for text in texts if metrics.horizontalAdvance(text) <= room), texts[-1])
    if not text or room < 3:
        return 0.0
    if (needed := metrics.horizontalAdvance(text)) > room:
        font = resized(font, max(SMALLEST_SHRINK, room / needed - 0.04), bold=font.bold())
        metrics = QFontMetricsF(font)
        text = metrics.elidedText(
            text, Qt.TextElideMode.ElideLeft if keep_end else Qt.TextElideMode.ElideRight, room + 1
        )
    width = metrics.horizontalAdvance(text)
    x, middle = box.left() + 1 + (room - width) * align, box.center().y()
    if backing:
        painter.fillRect(QRectF(x - 1, middle - metrics.height() / 2, width + 2, metrics.height()), backing)
    painter.setFont(font)
    painter.setPen(colour)
    painter.drawText(QPointF(x, middle + metrics.capHeight() / 2), text)
    return width


def hatch(painter: QPainter, box: QRectF, ink: Ink) -> None:
    """Drawn line by line: a brush pattern would be too fine to see at a printer's resolution."""
    painter.save()
    painter.fillRect(box, ink.paper)
    painter.setPen(QPen(ink.quiet, 0.7))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRect(box)
    painter.setClipRect(box, Qt.ClipOperation.IntersectClip)
    offsets = range(-int(box.height()), int(box.width()), 6)
    painter.drawLines([QLineF(box.left() + x, box.bottom(), box.left() + x + box.height(), box.top()) for x in offsets])
    painter.restore()


def draw_pin(painter: QPainter, top: QPointF, colour: QColor) -> None:
    painter.setPen(QPen(colour, 1.2))
    painter.setBrush(colour)
    painter.drawEllipse(top + QPointF(0, 3), 2.2, 2.2)
    painter.drawLine(top + QPointF(0, 5), top + QPointF(0, 11))
