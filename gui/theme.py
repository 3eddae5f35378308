"""Colours and icons that stay legible under a light or a dark system theme."""

from functools import cache

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QGuiApplication, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer

import resources

# For each role, its colour on a light and on a dark background.
_COLOURS = {
    "accent": ("#1A5FA8", "#7DB7F5"),
    "error": ("#B3261E", "#FF8A80"),
    "warning": ("#8A5A00", "#FFCC66"),
    "good": ("#1B6E37", "#7FD69A"),
    "quiet": ("#5C6570", "#A9B1BB"),
    "line": ("#CDD2D8", "#4A5058"),
    "edge": ("#9AA1A9", "#B8BEC6"),
    "shade": ("#EBEDF0", "#363B42"),
    "error_fill": ("#FDE3E1", "#5A2623"),
    "warning_fill": ("#FFF3D1", "#51431A"),
    "accent_fill": ("#E1EDFA", "#21405F"),
}
MAIN_BUTTON_STYLE = """
    QAbstractButton { background: #1A5FA8; color: white; font-weight: bold; padding: 6px 16px;
                      border: 2px solid #1A5FA8; border-radius: 4px; }
    QAbstractButton:hover { background: #2672C2; }
    QAbstractButton:focus { border-color: #FFC857; }
    QAbstractButton:disabled { background: #7F8B98; border-color: #7F8B98; }
"""


def is_dark() -> bool:
    return QGuiApplication.palette().color(QPalette.ColorRole.Window).lightness() < 128


def colour(role: str) -> QColor:
    palette = QGuiApplication.palette()
    if role in ("text", "base"):
        return palette.color(QPalette.ColorRole.Text if role == "text" else QPalette.ColorRole.Base)
    return QColor(_COLOURS[role][is_dark()])


def status_icon(role: str) -> QIcon:
    """For a list, where its own colour would be lost on the selected row."""
    made, white = QIcon(icon(role, role)), _tinted(role, "#FFFFFF")
    for size in white.availableSizes():
        made.addPixmap(white.pixmap(size), QIcon.Mode.Selected)
    return made


def icon(name: str, role: str = "text") -> QIcon:
    return _tinted(name, colour(role).name())


def page_icon(key: str, role: str = "text") -> QIcon:
    name = "calendar" if key == "trips" else key
    return icon(name if (resources.FOLDER / "icons" / f"{name}.svg").exists() else "table", role)


@cache
def _tinted(name: str, tint: str) -> QIcon:
    drawing = (resources.FOLDER / "icons" / f"{name}.svg").read_text(encoding="utf-8").replace("currentColor", tint)
    renderer, made = QSvgRenderer(drawing.encode()), QIcon()
    for size in (16, 24, 32, 64, 128) if name == "rumbo" else (16, 24, 48):
        pixmap = QPixmap(size, size)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            renderer.render(painter)
        made.addPixmap(pixmap)
    return made
