"""A widget that redraws its contents only while it can be seen."""

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QWidget


class LazyView(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._stale = True

    def invalidate(self) -> None:
        self._stale = True
        if self.isVisible():
            self._catch_up()

    def refresh(self) -> None:
        raise NotImplementedError

    def showEvent(self, event: QShowEvent) -> None:
        if self._stale:
            self._catch_up()
        super().showEvent(event)

    def _catch_up(self) -> None:
        self._stale = False
        self.refresh()
