"""Says, above every page, that a scenario is open and not the real data."""

from PySide6.QtWidgets import QFrame

from gui import theme
from gui.document import Document
from gui.widgets.basics import button, row, shrinkable


class ScenarioBanner(QFrame):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._text = document, shrinkable(bold=True)
        self.setObjectName("banner")
        fill, edge = theme.colour("warning_fill").name(), theme.colour("warning").name()
        self.setStyleSheet(f"#banner {{ background: {fill}; border-bottom: 2px solid {edge}; }}")
        back = button(document.voice("scenario.leave"), lambda: document.page_wanted.emit("scenarios"), "scenarios")
        self.setLayout(layout := row(self._text, back))
        layout.setContentsMargins(10, 3, 10, 5)
        document.changed.connect(self.refresh)

    def refresh(self) -> None:
        self._text.setText(self._document.voice("scenario.banner", name=self._document.scenario))
        self.setVisible(bool(self._document.scenario))
