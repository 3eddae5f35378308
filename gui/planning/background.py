"""Brings a child job's events to the window without ever blocking it."""

import queue
import threading
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from engine.solving.child import ChildJob

POLL_MILLISECONDS = 25
RELAY = "relay of a child job"


class Background(QObject):
    """Runs one job at a time. Starting another, or cancelling, drops whatever the last one still had to say."""

    # The events that arrived since the last signal, so that a fast job cannot flood the screen.
    reported = Signal(list)
    finished = Signal()

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._job: ChildJob | None = None
        self._events: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._timer = QTimer(self, interval=POLL_MILLISECONDS)
        self._timer.timeout.connect(self._drain)

    @property
    def busy(self) -> bool:
        return self._job is not None

    @staticmethod
    def any_busy() -> bool:
        return any(thread.name == RELAY for thread in threading.enumerate())

    def start(self, job: ChildJob) -> None:
        self.cancel()
        self._job, self._events = job, queue.SimpleQueue()
        threading.Thread(target=_relay, args=(job, self._events), name=RELAY, daemon=True).start()
        self._timer.start()

    def stop(self) -> None:
        """Ends the job early. What it has found is still reported."""
        if self._job:
            self._job.stop()

    def cancel(self) -> None:
        self.stop()
        self._job = None
        self._timer.stop()

    def _drain(self) -> None:
        job, events = self._job, []
        while not self._events.empty():
            events.append(self._events.get())
        if news := [event for event in events if event is not None]:
            self.reported.emit(news)
        if len(news) < len(events) and self._job is job:
            self.cancel()
            self.finished.emit()


def _relay(job: ChildJob, events: "queue.SimpleQueue[Any]") -> None:
    try:
        for event in job.events():
            events.put(event)
    finally:
        events.put(None)
