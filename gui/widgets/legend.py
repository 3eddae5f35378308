"""Says what the shapes on a timeline mean."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from engine.text.voice import Voice
from gui.widgets.chart_painter import LEGEND, draw_legend
from gui.widgets.drawing import Ink, resized


class Legend(QWidget):
    def __init__(self, styles: list[str], voice: Voice) -> None:
        super().__init__()
        self._styles, self._voice = styles, voice
        metrics = self.fontMetrics()
        self.setFixedSize(sum(metrics.horizontalAdvance(voice(LEGEND[s])) + 40 for s in styles), metrics.height() + 2)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            draw_legend(
                painter, QRectF(self.rect()), self._styles, resized(self.font(), 1.05), Ink.of_screen(), self._voice
            )
