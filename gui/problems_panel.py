"""Lists the problems in the data. Each leads to its cell."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from engine.exchange.sheets import Loaded, describe
from gui import theme
from gui.document import Document
from gui.widgets.basics import button, row, stack

MOST_LISTED = 500
VISIBLE_LINES = 4


class ProblemsPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.list = QListWidget()
        self.list.setIconSize(QSize(16, 16))
        self.list.setAccessibleName(document.voice("window.problems"))
        self.list.itemClicked.connect(self._follow)
        self.list.itemActivated.connect(self._follow)
        self._heading = button("", self._toggle, flat=True)
        self._open = True
        # The record tables of the page in view. Their problems are listed only there.
        self.records: tuple[str, ...] = ()
        self.setLayout(stack(row(self._heading, None), self.list, spacing=0))
        self.setContentsMargins(10, 0, 10, 6)
        document.changed.connect(self.refresh)

    def refresh(self) -> None:
        voice, of_records = self.document.voice, [p for key in self.records for p in self.document.record_problems(key)]
        problems = sorted([*of_records, *self.document.problems()], key=lambda problem: not problem.blocking)
        errors = sum(problem.blocking for problem in problems)
        self.list.clear()
        for problem in problems[:MOST_LISTED]:
            severity = "error" if problem.blocking else "warning"
            item = QListWidgetItem(
                theme.icon(severity, severity), describe(problem, Loaded(self.document.project), voice)
            )
            item.setData(Qt.ItemDataRole.UserRole, problem)
            self.list.addItem(item)
        counts = (
            ("window.record_errors" if self.records else "window.errors", errors),
            ("window.warnings", len(problems) - errors),
        )
        self._heading.setText(
            ("▾ " if self._open else "▸ ") + ", ".join(voice(code, count=n) for code, n in counts if n)
        )
        self.list.setFixedHeight(min(len(problems), VISIBLE_LINES) * max(self.list.sizeHintForRow(0), 0) + 6)
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setVisible(self._open)
        self.setVisible(bool(problems))

    def take_focus(self) -> None:
        self._open = True
        self.refresh()
        self.list.setCurrentRow(0)
        self.list.setFocus()

    def _toggle(self) -> None:
        self._open = not self._open
        self.refresh()

    def _follow(self, item: QListWidgetItem) -> None:
        if cell := item.data(Qt.ItemDataRole.UserRole).cell:
            self.document.cell_wanted.emit(cell)
