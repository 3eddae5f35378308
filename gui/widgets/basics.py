"""Labels, buttons, layouts and questions that never take a user's text for markup."""

import html
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any, TypeVar

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import (
    QAbstractScrollArea,
    QApplication,
    QBoxLayout,
    QCheckBox,
    QLabel,
    QLayout,
    QMenu,
    QMessageBox,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QSplitter,
    QTableView,
    QWidget,
)

from gui import theme

Ticked = TypeVar("Ticked", QCheckBox, QMenu)


class _Shrinkable(QLabel):
    def paintEvent(self, event: QPaintEvent) -> None:
        text = self.fontMetrics().elidedText(self.text(), Qt.TextElideMode.ElideRight, self.width())
        self.setToolTip(tooltip(self.text()) if text != self.text() else "")
        with QPainter(self) as painter:
            painter.drawText(self.rect(), Qt.AlignmentFlag.AlignVCenter, text)


def label(text: str = "", *, scale: float = 1.0, bold: bool = False, role: str = "", wrap: bool = False) -> QLabel:
    made = _dressed(QLabel(text), scale, bold, role)
    made.setWordWrap(wrap)
    return made


def shrinkable(text: str = "", *, scale: float = 1.0, bold: bool = False, role: str = "") -> QLabel:
    """One line that is cut short when there is no room, and then shown whole as a tooltip."""
    made = _dressed(_Shrinkable(text), scale, bold, role)
    policy = QSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
    policy.setHorizontalStretch(1)
    made.setSizePolicy(policy)
    return made


def _dressed(made: QLabel, scale: float, bold: bool, role: str) -> QLabel:
    made.setTextFormat(Qt.TextFormat.PlainText)
    font = made.font()
    font.setPointSizeF(font.pointSizeF() * scale)
    font.setBold(bold)
    made.setFont(font)
    if role:
        tint(made, role)
    return made


def tint(widget: QWidget, role: str) -> None:
    palette = widget.palette()
    palette.setColor(QPalette.ColorRole.WindowText, theme.colour(role))
    widget.setPalette(palette)


def tooltip(*lines: str) -> str:
    opening = "<qt>" if max(map(len, ["", *lines])) > 100 else "<qt style='white-space:pre'>"
    return opening + "<br>".join(html.escape(line) for line in lines if line) + "</qt>" if any(lines) else ""


def literal(text: str) -> str:
    """For buttons and menus, where & would mark a shortcut."""
    return text.replace("&", "&&")


def button(text: str, action: Callable[[], Any], icon: str = "", *, tip: str = "", flat: bool = False) -> QPushButton:
    made = QPushButton(literal(text))
    made.clicked.connect(lambda: action())
    made.setToolTip(tooltip(tip))
    made.setAccessibleName(text or tip)
    made.setFlat(flat)
    made.setAutoDefault(True)  # so that Enter presses it, as Space does
    if icon:
        made.setIcon(theme.icon(icon))
    return made


def tick_box(text: str) -> QCheckBox:
    return _with_clear_boxes(QCheckBox(text))


def new_menu(title: str, parent: QWidget) -> QMenu:
    return _with_clear_boxes(QMenu(title, parent))


def _with_clear_boxes(widget: Ticked) -> Ticked:
    """Fusion works out a box's edge from the window's colour, and in a dark theme it then hardly shows."""
    palette = QPalette()
    palette.setColor(QPalette.ColorRole.Window, theme.colour("edge"))
    if isinstance(widget, QCheckBox):
        palette.setColor(QPalette.ColorRole.Highlight, theme.colour("accent"))
    widget.setPalette(palette)
    return widget


def with_clear_lines(table: QTableView) -> None:
    """As with a box's edge. The headings and scroll bars keep the usual colour."""
    if theme.is_dark():
        usual = QApplication.palette().color(QPalette.ColorRole.Window)
        parts = table.horizontalHeader(), table.verticalHeader(), table.horizontalScrollBar(), table.verticalScrollBar()
        for widget in (table, *parts):
            palette = QPalette()
            palette.setColor(QPalette.ColorRole.Window, theme.colour("line").lighter(120) if widget is table else usual)
            widget.setPalette(palette)


def row(*items: QWidget | QLayout | None, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    """None is a stretch."""
    return _box(QBoxLayout.Direction.LeftToRight, items, margin, spacing)


def stack(*items: QWidget | QLayout | None, margin: int = 0, spacing: int = 6) -> QBoxLayout:
    return _box(QBoxLayout.Direction.TopToBottom, items, margin, spacing)


def split(sizes: Mapping[QWidget, int], orientation: Qt.Orientation = Qt.Orientation.Horizontal) -> QSplitter:
    splitter = QSplitter(orientation)
    for part in sizes:
        splitter.addWidget(part)
    splitter.setChildrenCollapsible(False)
    splitter.setSizes(list(sizes.values()))
    return splitter


def holding(layout: QLayout) -> QWidget:
    widget = QWidget()
    widget.setLayout(layout)
    return widget


def empty(layout: QLayout) -> None:
    while item := layout.takeAt(0):
        if widget := item.widget():
            widget.hide()
            widget.deleteLater()
        elif inner := item.layout():
            empty(inner)


def tell(parent: QWidget, text: str) -> None:
    _message_box(parent, text, QMessageBox.Icon.Warning).exec()


def inform(parent: QWidget, text: str) -> None:
    _message_box(parent, text, QMessageBox.Icon.Information).exec()


def ask(parent: QWidget, text: str, answers: Sequence[str]) -> int | None:
    """The index of the answer chosen; None for Cancel."""
    box = _message_box(parent, text, QMessageBox.Icon.Question)
    buttons = [box.addButton(literal(answer), QMessageBox.ButtonRole.AcceptRole) for answer in answers]
    box.addButton(QMessageBox.StandardButton.Cancel)
    box.setDefaultButton(buttons[0])
    box.exec()
    return next((index for index, choice in enumerate(buttons) if choice is box.clickedButton()), None)


def _message_box(parent: QWidget, text: str, icon: QMessageBox.Icon) -> QMessageBox:
    box = QMessageBox(icon, "Rumbo", text, parent=parent)
    box.setTextFormat(Qt.TextFormat.PlainText)
    return box


def _box(
    direction: QBoxLayout.Direction, items: Sequence[QWidget | QLayout | None], margin: int, spacing: int
) -> QBoxLayout:
    box = QBoxLayout(direction)
    box.setContentsMargins(margin, margin, margin, margin)
    box.setSpacing(spacing)
    for item in items:
        if item is None:
            box.addStretch()
        elif isinstance(item, QLayout):
            box.addLayout(item)
        else:
            box.addWidget(item)
    return box


@contextmanager
def waiting() -> Iterator[None]:
    QApplication.setOverrideCursor(Qt.CursorShape.WaitCursor)
    try:
        yield
    finally:
        QApplication.restoreOverrideCursor()


def focus_content(page: QWidget) -> None:
    """Gives the keyboard to the page's grid, list or picture, past the buttons before it."""
    views = (
        view
        for view in page.findChildren(QAbstractScrollArea)
        if view.isVisible() and view.focusPolicy() & Qt.FocusPolicy.TabFocus
    )
    (page.focusProxy() or next((view for view in views if not isinstance(view, QScrollArea)), page)).setFocus()
