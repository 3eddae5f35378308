"""What a list hands over when one of its lines is dragged onto a plan, and taking it in."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QMimeData, QObject, QPointF
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QAbstractScrollArea

SUBJECT_TYPE = "application/x-rumbo-subject"


def subject_data(subject: str) -> QMimeData:
    data = QMimeData()
    data.setData(SUBJECT_TYPE, subject.encode())
    return data


def dragged_subject(event: QDropEvent) -> str:
    return bytes(event.mimeData().data(SUBJECT_TYPE).data()).decode()


class DropTarget(QObject):
    """Lets a view take dragged subjects. `target_at` names what lies at a point, or is None where nothing may drop."""

    def __init__(
        self,
        view: QAbstractScrollArea,
        target_at: Callable[[QPointF], str | None],
        dropped: Callable[[str, str], object],
    ) -> None:
        super().__init__(view)
        self._target_at, self._dropped = target_at, dropped
        view.viewport().setAcceptDrops(True)
        view.viewport().installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QDropEvent) or not event.mimeData().hasFormat(SUBJECT_TYPE):
            return False
        target = self._target_at(event.position())
        # A drag that is refused as it enters is never heard of again.
        event.setAccepted(target is not None or event.type() == QEvent.Type.DragEnter)
        if target is not None and event.type() == QEvent.Type.Drop:
            self._dropped(dragged_subject(event), target)
        return True
