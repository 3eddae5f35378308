"""What a user would see to be wrong in a window, found without a picture of it."""

import re

from PySide6.QtCore import QPoint, QRect
from PySide6.QtGui import QPalette
from PySide6.QtWidgets import QAbstractButton, QCheckBox, QLabel, QScrollArea, QTabBar, QTableView, QWidget

from engine.text.catalog import catalog
from gui.planning.frame import PageFrame
from gui.widgets.result_view import ResultView

RAW_KEY = re.compile(r"\b[a-z]+[._][a-z_]{3,}\b|[{}]|\b(None|nan|inf)\b")
LEAST_CONTRAST, LEAST_EDGE_CONTRAST = 4.5, 3.0


def texts(window):
    for widget in (widget for widget in window.findChildren(QWidget) if widget.isVisible()):
        if isinstance(widget, QLabel | QAbstractButton):
            yield widget.text()
        elif isinstance(widget, QTabBar):
            yield from map(widget.tabText, range(widget.count()))
        elif isinstance(widget, QTableView):
            model = widget.model()
            for column in range(model.columnCount()):
                yield model.headerData(column, widget.horizontalHeader().orientation()) or ""
                yield from (model.index(row, column).data() or "" for row in range(min(model.rowCount(), 3)))


def faults(window):
    language = window.voice.language
    own = {getattr(words, language) for words in catalog().values()}
    foreign = {text for words in catalog().values() for text in words} - own
    found = [
        f"raw or untranslated: {text}" for text in texts(window) if RAW_KEY.search(text) or text.strip() in foreign
    ]
    for widget in (widget for widget in window.findChildren(QWidget) if widget.isVisible()):
        if isinstance(widget, QAbstractButton | QTabBar) or (type(widget) is QLabel and not widget.wordWrap()):
            if widget.width() < widget.sizeHint().width() - 2 and (isinstance(widget, QTabBar) or widget.text()):
                found.append(f"clipped: {widget.tabText(0) if isinstance(widget, QTabBar) else widget.text()}")
        elif isinstance(widget, QScrollArea) and widget.horizontalScrollBar().maximum():
            found.append("the page scrolls sideways")
        elif isinstance(widget, QScrollArea) and isinstance(widget.parent(), PageFrame):
            found += ["the whole page scrolls"] * bool(widget.verticalScrollBar().maximum())
        elif isinstance(widget, ResultView) and not widget.model.rows and not widget.says_why_empty:
            found.append(f"empty with no guidance: {widget.view.accessibleName()}")
        if isinstance(widget, QCheckBox) and not widget.isChecked() and _edge_contrast(widget) < LEAST_EDGE_CONTRAST:
            found.append(f"faint box: {widget.text()}")
        if isinstance(widget, QLabel) and widget.text() and widget.isEnabled():
            colours = (
                widget.palette().color(QPalette.ColorRole.WindowText),
                window.palette().color(QPalette.ColorRole.Window),
            )
            if contrast(*colours) < LEAST_CONTRAST:
                found.append(f"faint: {widget.text()}")
    return found


def _edge_contrast(box):
    """Of the most visible pixel along the middle of the box, short of its text."""
    window = box.window()
    picture, behind = (
        window.grab(QRect(box.mapTo(window, QPoint()), box.size())).toImage(),
        window.palette().window().color(),
    )
    return max(
        contrast(picture.pixelColor(x, picture.height() // 2), behind)
        for x in range(round(15 * picture.devicePixelRatio()))
    )


def contrast(*colours):
    """As WCAG defines it."""

    def luminance(colour):
        parts = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in colour.getRgbF()[:3])
        return sum(weight * part for weight, part in zip((0.2126, 0.7152, 0.0722), parts, strict=True))

    darker, lighter = sorted(map(luminance, colours))
    return (lighter + 0.05) / (darker + 0.05)
