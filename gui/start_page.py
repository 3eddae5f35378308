"""What the window shows before a project is open."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QCommandLinkButton, QFrame, QLabel, QScrollArea

from engine.project.starting import EXAMPLES
from engine.text.voice import Voice
from gui import preferences, theme
from gui.widgets.basics import button, holding, label, literal, row, stack

if TYPE_CHECKING:
    from gui.filing import Filing

MOST_RECENT_SHOWN = 4


class StartPage(QScrollArea):
    def __init__(self, filing: "Filing", voice: Voice, switch_language: Callable[[str], None]) -> None:
        super().__init__()
        logo = QLabel()
        logo.setPixmap(theme.icon("rumbo").pixmap(56, 56))
        name = stack(label("Rumbo", scale=2.2, bold=True), label(voice("start.tagline"), role="quiet"), spacing=0)
        other, other_name = ("en", "English") if voice.language == "es" else ("es", "Español")
        heading = row(logo, name, None, button(other_name, partial(switch_language, other)), spacing=14)

        def card(code: str, icon: str, action: Callable[[], object]) -> QCommandLinkButton:
            return _card(voice(code), voice(f"{code}_about"), theme.page_icon(icon, "accent"), action)

        new = card("start.new", "new", filing.new)
        own = stack(
            label(voice("start.yours"), scale=1.2, bold=True),
            new,
            card("start.open", "open", filing.open),
            card("start.import", "table", filing.import_files),
        )
        recent = preferences.recent_projects()[:MOST_RECENT_SHOWN]
        if recent:
            own.addSpacing(10)
            own.addWidget(label(voice("window.recent"), scale=1.2, bold=True))
        for path in recent:
            folder = self.fontMetrics().elidedText(str(path.parent), Qt.TextElideMode.ElideMiddle, 300)
            own.addWidget(_card(path.stem, folder, theme.icon("rumbo"), partial(filing.open, path)))
        own.addStretch()
        self.examples = {
            key: card(f"example.{key}", EXAMPLES[key], partial(filing.open_example, key)) for key in EXAMPLES
        }
        examples = stack(label(voice("start.examples"), scale=1.2, bold=True), *self.examples.values(), None)
        columns = row(own, examples, spacing=30)
        columns.setStretch(0, 2)
        columns.setStretch(1, 3)
        content = holding(stack(heading, columns, margin=16, spacing=18))
        content.setMaximumWidth(1000)
        self.setWidget(content)
        self.setWidgetResizable(True)
        self.setAlignment(Qt.AlignmentFlag.AlignHCenter)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusProxy(new)


def _card(title: str, about: str, icon: QIcon, action: Callable[[], object]) -> QCommandLinkButton:
    card = QCommandLinkButton(literal(title), literal(about))
    card.setIcon(icon)
    card.setIconSize(QSize(24, 24))
    card.setCursor(Qt.CursorShape.PointingHandCursor)
    # Queued, because the action replaces the page that holds this button.
    card.clicked.connect(lambda: action(), Qt.ConnectionType.QueuedConnection)
    return card
