"""The frame of the scenarios, savings and follow-up pages. They always show the real project."""

from collections.abc import Callable
from typing import Any, ClassVar

from PySide6.QtWidgets import QTabWidget, QWidget

from engine.plans.registry import PLANNERS
from engine.plans.shape import Planner
from engine.review.briefs import Brief
from engine.review.savings import invented_note
from engine.text.messages import CellRef, Message
from gui.document import Document
from gui.editors.page import TableEditor
from gui.planning.frame import PageFrame
from gui.planning.session import PlanSession
from gui.widgets.basics import button, holding, label, row
from gui.widgets.chooser import Chooser
from gui.widgets.choosing import file_to_save
from gui.widgets.lazy import LazyView


class ReviewPage(PageFrame):
    # The record tables that the page edits, and whether it shows one plan at a time.
    tables: ClassVar[tuple[str, ...]] = ()
    by_plan: ClassVar[bool] = True

    def __init__(self, document: Document, sessions: dict[str, PlanSession]) -> None:
        super().__init__(document)
        self.sessions, self.editors = sessions, dict[str, TableEditor]()
        self._parts: list[LazyView] = []
        self._kinds, voice = document.plans, document.voice
        self.plan_choice = Chooser(self.forget)
        self.plan_choice.setAccessibleName(voice("window.plans"))
        self.plan_choice.offer([voice(f"plan.{kind}") for kind in self._kinds])
        self.tools.addWidget(self.plan_choice)
        self._notes = label(role="warning", wrap=True)
        self._own = button(voice("review.not_invented"), self._drop_label, flat=True, icon="close")
        line = row(self._notes, self._own)
        line.setStretch(0, 1)
        self._note_line = holding(line)
        document.changed.connect(self.forget)

    def arrange(self, body: QWidget) -> None:
        self.lay_out(self._note_line, body)
        self.more.hide()
        self.plan_choice.setVisible(self.by_plan and len(self._kinds) > 1)

    @property
    def planner(self) -> Planner[Any, Any]:
        return PLANNERS[self._kinds[self.plan_choice.currentIndex()]]

    def choose_plan(self, kind: str) -> None:
        if kind in self._kinds:
            self.plan_choice.setCurrentIndex(self._kinds.index(kind))

    def brief(self) -> Brief | None:
        """What is printed and exported. None, with a remark, when there is nothing yet."""
        raise NotImplementedError

    def forget(self) -> None:
        """Drops what was worked out from the project."""
        self.invalidate()
        self.refresh_parts()

    def refresh_parts(self) -> None:
        for part in self._parts:
            part.invalidate()

    def add_tab(self, tab: QWidget, title: str) -> None:
        tab.setContentsMargins(0, 6, 0, 0)
        self.tabs.addTab(tab, self.document.voice(title))
        if isinstance(tab, LazyView):
            self._parts.append(tab)

    def editor(self, key: str, *actions: tuple[str, Callable[[], object], str], compact: bool = False) -> TableEditor:
        """A record table's grid, with buttons of the page's own and one that imports into it."""
        document = self.document
        importing = ("review.import", lambda: document.file_wanted.emit(key), "open")
        buttons = [button(document.voice(code), run, icon) for code, run, icon in (*actions, importing)]
        self.editors[key] = TableEditor(document, key, buttons, compact=compact)
        return self.editors[key]

    def go_to(self, cell: CellRef) -> None:
        if editor := self.editors.get(cell.table):
            for tabs in self.findChildren(QTabWidget):
                for index in range(tabs.count()):
                    if (tab := tabs.widget(index)) and (tab is editor or tab.isAncestorOf(editor)):
                        tabs.setCurrentIndex(index)
            editor.grid.go_to(cell)

    def show_notes(self, notes: list[Message], *, of_records: bool = True) -> None:
        invented = invented_note(self.document.whole) if of_records else []
        self._notes.setText(" ".join(map(self.document.voice.say, [*notes, *invented])))
        self._own.setVisible(bool(invented))
        self._note_line.setVisible(bool(notes or invented))

    def print_plan(self) -> None:
        from gui.printing.brief import brief_printout

        if brief := self.brief():
            self.preview(brief_printout(brief, self.document.voice, self.compared()))

    def compared(self) -> Any:
        """The two sides whose pictures can be printed after the brief."""
        return None

    def export_workbook(self) -> None:
        from engine.exchange.brief_workbook import write_brief  # openpyxl is slow to import

        voice, brief = self.document.voice, self.brief()
        if brief and (
            path := file_to_save(self, voice, f"{voice.say(brief.title)} - {voice.say(brief.subtitle)}", ".xlsx")
        ):
            self.write_file(lambda: write_brief(brief, path, voice), path)

    def _drop_label(self) -> None:
        project = self.document.whole.with_setting("invented", None, "follow_up_rules")
        self.document.apply_whole(project, Message("review.not_invented"))


class Part(LazyView):
    """A tab that is filled by a method of its page, and only while it can be seen."""

    def __init__(self, layout: Any, fill: Callable[[], None]) -> None:
        super().__init__()
        self._fill = fill
        self.setLayout(layout)

    def refresh(self) -> None:
        self._fill()
