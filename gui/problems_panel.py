"""Lists the problems in the data. Each leads to its cell."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QListWidget, QListWidgetItem, QWidget

from engine.exchange.sheets import Loaded, describe
from engine.project.references import missing_names, with_names
from engine.project.schema import TABLES
from engine.text.messages import Message, Problem
from gui import theme
from gui.document import Document
from gui.pages import PLAN_PAGES, page_of
from gui.widgets.basics import button, literal, row, stack

MOST_LISTED = 500
VISIBLE_LINES = 4


class ProblemsPanel(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document = document
        self.list = QListWidget()
        self.list.setIconSize(QSize(16, 16))
        self.list.setAccessibleName(document.voice("window.problems"))
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.itemClicked.connect(self._follow)
        self.list.itemActivated.connect(self._follow)
        self._heading, self._add = button("", self._toggle, flat=True), button("", self._add_names, "add", flat=True)
        self._open, self._missing = True, dict[str, list[str]]()
        self._page, self._records = "", tuple[str, ...]()
        self.setLayout(stack(row(self._heading, None, self._add), self.list, spacing=0))
        self.setContentsMargins(10, 0, 10, 6)
        document.changed.connect(self.refresh)

    def follow_page(self, page: str, records: tuple[str, ...]) -> None:
        """A plan's page lists only that plan's problems. Those of record tables are listed only on their page."""
        if (page, records) != (self._page, self._records):
            self._page, self._records = page, records
            self.refresh()

    def refresh(self) -> None:
        voice, lines = self.document.voice, self._lines()
        errors = sum(problem.blocking for problem in lines.values())
        self.list.clear()
        for text, problem in list(lines.items())[:MOST_LISTED]:
            severity = "error" if problem.blocking else "warning"
            QListWidgetItem(theme.status_icon(severity), text, self.list).setData(Qt.ItemDataRole.UserRole, problem)
        counts = (
            ("window.record_errors" if self._records else "window.errors", errors),
            ("window.warnings", len(lines) - errors),
        )
        self._heading.setText(
            ("▾ " if self._open else "▸ ") + ", ".join(voice(code, count=n) for code, n in counts if n)
        )
        self._missing = missing_names(lines.values(), self.document.plans)
        tables = [TABLES[key].label for key in self._missing]
        self._add.setText(
            literal(voice("window.add_names", count=sum(map(len, self._missing.values())), tables=tables))
        )
        self._add.setVisible(bool(self._missing))
        self.list.setFixedHeight(min(len(lines), VISIBLE_LINES) * max(self.list.sizeHintForRow(0), 0) + 6)
        self.list.setVisible(self._open)
        self.setVisible(bool(lines))

    def take_focus(self) -> None:
        self._open = True
        self.refresh()
        self.list.setCurrentRow(0)
        self.list.setFocus()

    def _lines(self) -> dict[str, Problem]:
        """By their words, errors first. Among several plans, one that only some have says which."""
        document, voice, loaded = self.document, self.document.voice, Loaded(self.document.project)
        plans = [self._page] if self._page in PLAN_PAGES else document.plans
        found: dict[str, tuple[Problem, dict[str, None]]] = {}
        for kind in plans:
            name = voice(f"plan.{kind}")
            for number, problem in enumerate(filter(self._belongs_here, document.problems(kind))):
                # Past the lines that are listed only the count matters, and wording thousands would slow each edit.
                text = describe(problem, loaded, voice) if number < MOST_LISTED else repr(problem)
                found.setdefault(text, (problem, {}))[1][name] = None
        lines = [(describe(p, loaded, voice), p) for key in self._records for p in document.record_problems(key)]
        lines += [
            (text if len(kinds) == len(plans) else f"{text}  ({', '.join(kinds)})", p)
            for text, (p, kinds) in found.items()
        ]
        return dict(sorted(lines, key=lambda line: not line[1].blocking))

    def _belongs_here(self, problem: Problem) -> bool:
        """An office keeps its own columns for good, so they are told only beside their table."""
        own_column = problem.message.code == "problem.own_column"
        return not (own_column and problem.cell and page_of(problem.cell.table) != self._page)

    def _add_names(self) -> None:
        names = [name for each in self._missing.values() for name in each]
        self.document.apply(with_names(self.document.project, self._missing), Message("step.add_names", names=names))
        self.document.remarked.emit(Message("window.added_names", names=names))

    def _toggle(self) -> None:
        self._open = not self._open
        self.refresh()

    def _follow(self, item: QListWidgetItem) -> None:
        if cell := item.data(Qt.ItemDataRole.UserRole).cell:
            self.document.cell_wanted.emit(cell)
