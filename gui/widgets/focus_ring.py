"""A ring around whatever the keyboard has reached. Qt's own mark is faint on buttons, and absent on pictures."""

from PySide6.QtCore import QEvent, QObject, Qt
from PySide6.QtGui import QRegion
from PySide6.QtWidgets import QAbstractButton, QAbstractScrollArea, QApplication, QComboBox, QTabBar, QWidget
from shiboken6 import isValid

from gui import theme

THICKNESS = 2


class FocusRing(QObject):
    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.ring: QWidget | None = None
        application = QApplication.instance()
        assert isinstance(application, QApplication)
        application.focusChanged.connect(self._move)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._fit()
        return False

    def _move(self, _: QWidget | None, focused: QWidget | None) -> None:
        if self.ring is not None and isValid(self.ring):
            if holder := self.ring.parent():
                holder.removeEventFilter(self)
            self.ring.hide()
            self.ring.deleteLater()
        self.ring = None
        by_mouse = QApplication.mouseButtons() != Qt.MouseButton.NoButton
        if by_mouse or not isinstance(focused, QAbstractButton | QAbstractScrollArea | QComboBox | QTabBar):
            return
        # The main button draws a ring of its own, and a pop-up list needs none.
        if focused.styleSheet() != theme.MAIN_BUTTON_STYLE and focused.window().windowType() != Qt.WindowType.Popup:
            self.ring = QWidget(focused)
            self.ring.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
            self.ring.setStyleSheet(f"background: {theme.colour('accent').name()}")
            focused.installEventFilter(self)
            self._fit()
            self.ring.show()

    def _fit(self) -> None:
        if self.ring is not None and isValid(self.ring) and (holder := self.ring.parentWidget()):
            self.ring.setGeometry(box := holder.rect())
            self.ring.setMask(QRegion(box) - QRegion(box.adjusted(THICKNESS, THICKNESS, -THICKNESS, -THICKNESS)))
