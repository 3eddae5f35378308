"""The list of pages, which marks those that have errors or are out of date."""

from collections.abc import Iterable

from PySide6.QtCore import QSize, Qt, Signal
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem

from engine.project.schema import TABLES
from gui import theme
from gui.document import Document
from gui.pages import PLAN_PAGES, REVIEW_PAGES, SHARED_PAGE

KEY_ROLE = Qt.ItemDataRole.UserRole


class Sidebar(QListWidget):
    picked = Signal(str)

    def __init__(self, document: Document, data_pages: Iterable[str]) -> None:
        super().__init__()
        self._document = document
        self._items: dict[str, QListWidgetItem] = {}
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setIconSize(QSize(18, 18))
        self.setAccessibleName(document.voice("window.pages"))
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        for heading, keys in (("plans", document.plans), ("review", REVIEW_PAGES), ("data", data_pages)):
            item = self._add_line(" " + document.voice(f"window.{heading}").upper())
            item.setFlags(Qt.ItemFlag.NoItemFlags)
            item.setForeground(theme.colour("quiet"))
            item.setTextAlignment(Qt.AlignmentFlag.AlignBottom)
            for key in keys:
                self.add_page(key)
        self._mark_pages()
        self.currentItemChanged.connect(self._tell_pick)
        document.changed.connect(self._mark_pages)

    @property
    def page_keys(self) -> list[str]:
        return list(self._items)

    def add_page(self, key: str) -> None:
        voice, section = self._document.voice, "plan" if key in PLAN_PAGES else "review"
        item = self._items[key] = self._add_line(
            voice.say(TABLES[key].label) if key in TABLES else voice(f"{section}.{key}")
        )
        item.setIcon(theme.page_icon(key))
        item.setData(KEY_ROLE, key)

    def show_current(self, key: str) -> None:
        self.setCurrentItem(self._items[key])

    def fit(self, *, icons_only: bool) -> None:
        for index in range(self.count()):
            item = self.item(index)
            item.setText("" if icons_only else item.toolTip())
        widest = max(self.fontMetrics().horizontalAdvance(item.toolTip()) for item in self._items.values())
        self.setFixedWidth(34 if icons_only else max(widest, 80) + 44)

    def _add_line(self, title: str) -> QListWidgetItem:
        item = QListWidgetItem(title, self)
        item.setToolTip(title)
        item.setSizeHint(QSize(0, self.fontMetrics().height() + 11))
        return item

    def _tell_pick(self, item: QListWidgetItem | None) -> None:
        if item is not None and (key := item.data(KEY_ROLE)):
            self.picked.emit(key)

    def _mark_pages(self) -> None:
        cells = [problem.cell for problem in self._document.problems() if problem.blocking and problem.cell]
        troubled = {SHARED_PAGE.get(cell.table, cell.table) for cell in cells}
        project = self._document.project
        for key, item in self._items.items():
            if key in troubled:
                item.setIcon(theme.status_icon("error"))
            elif key in project.plans and not project.is_current(key):
                item.setIcon(theme.status_icon("warning"))
            else:
                item.setIcon(theme.page_icon(key))
