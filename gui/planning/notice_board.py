"""What a plan's page has to say above the plan: conflicts and their remedies, changes and warnings."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QFrame, QGridLayout, QScrollArea

from engine.plans.shape import Conflict, Outcome
from gui import theme
from gui.planning.session import PlanSession
from gui.widgets.basics import button, empty, holding, label, row, stack
from gui.widgets.choosing import show_text

TALLEST = 250
CHANGES_IN_LINE = 2


class NoticeBoard(QScrollArea):
    def __init__(self, session: PlanSession) -> None:
        super().__init__()
        self.session = session
        self._notices = stack()
        self._content = holding(self._notices)
        self.setWidget(self._content)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)

    def refresh(self) -> None:
        session, voice = self.session, self.session.document.voice
        empty(self._notices)
        if session.failure:
            self._add("error", self._failure(session.failure))
        for notice in session.notices:
            self._add("warning", stack(label(voice.say(notice), wrap=True)))
        if session.changes is not None:
            self._add("accent", self._changes([voice.say(change) for change in session.changes]))
        self.setVisible(bool(self._notices.count()))
        self._fit()

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        self._fit()

    def _fit(self) -> None:
        self.setFixedHeight(max(0, min(self._notices.totalHeightForWidth(self.width() - 20), TALLEST)))

    def _add(self, role: str, body: QBoxLayout) -> None:
        frame = QFrame()
        frame.setObjectName("notice")
        fill, edge = theme.colour(f"{role}_fill").name(), theme.colour(role).name()
        frame.setStyleSheet(f"#notice {{ background: {fill}; border-left: 4px solid {edge}; }}")
        close = button("", self.session.dismiss, "close", tip=self.session.document.voice("page.dismiss"), flat=True)
        layout = row(body, stack(close, None), margin=6)
        layout.setContentsMargins(12, 6, 4, 6)
        layout.setStretch(0, 1)
        frame.setLayout(layout)
        self._notices.addWidget(frame)
        frame.show()

    def _failure(self, failure: Outcome[object]) -> QBoxLayout:
        voice = self.session.document.voice
        heading = row(label(voice(f"run.{failure.status}"), bold=True), None)
        if failure.closest is not None:
            heading.addWidget(
                button(voice("page.closest"), self.session.accept_closest, tip=voice("page.closest_about"))
            )
        body = stack(heading)
        for conflict in failure.conflicts:
            body.addLayout(self._conflict(conflict))
        return body

    def _conflict(self, conflict: Conflict) -> QBoxLayout:
        voice = self.session.document.voice
        remedies = QGridLayout()
        for index, remedy in enumerate(conflict.remedies):
            tip = voice("page.remedy_applies" if remedy.changes else "page.remedy_leads")
            made = button(voice.say(remedy.message).rstrip("."), partial(self.session.apply_remedy, remedy), tip=tip)
            remedies.addWidget(made, *divmod(index, 3))
        return stack(label(voice.say(conflict.message), wrap=True), row(remedies, None))

    def _changes(self, changes: list[str]) -> QBoxLayout:
        voice = self.session.document.voice
        summary = voice("page.changes", count=len(changes)) if changes else voice("page.no_changes")
        summary = " ".join(filter(None, (voice.say(self.session.difference), summary)))
        body = row(label(" ".join([summary, *changes[:CHANGES_IN_LINE]]), wrap=True))
        body.setStretch(0, 1)
        if len(changes) > CHANGES_IN_LINE:
            body.addWidget(button(voice("page.all_changes"), partial(show_text, self, summary, "\n".join(changes))))
        return body
