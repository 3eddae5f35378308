"""What every page of results has: one main button, a title, print and Excel, the headline figures, and tabs."""

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtWidgets import (
    QAbstractButton,
    QFrame,
    QMenu,
    QProgressBar,
    QScrollArea,
    QSizePolicy,
    QTabWidget,
    QWidget,
)

from engine.plans.report import Figure
from engine.text.messages import Message, Refusal
from gui import theme
from gui.document import Document
from gui.widgets.basics import button, empty, holding, label, new_menu, row, shrinkable, stack, tell, tint
from gui.widgets.lazy import LazyView

if TYPE_CHECKING:
    from gui.printing.layout import Printout

LOWEST_BODY = 300


class _Body(QWidget):
    """Takes the room that is left. On a very small screen the page scrolls, rather than squeeze it to nothing."""

    def __init__(self, content: QWidget) -> None:
        super().__init__()
        self.setLayout(stack(content))
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setMinimumHeight(LOWEST_BODY)

    def hasHeightForWidth(self) -> bool:
        """One wrapped label inside would make the scroll area give everything its preferred height."""
        return False


class PageFrame(LazyView):
    """A page calls `lay_out`, and adds its tabs and its own buttons."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.document, voice = document, document.voice
        self.main_button = button("", self.solve, tip="F5")
        self.main_button.setStyleSheet(theme.MAIN_BUTTON_STYLE)
        self.variants = new_menu(voice("page.more"), self)
        self.variants.aboutToShow.connect(self.fill_variants)
        self.more = button(voice("page.more"), lambda: None)
        self.more.setMenu(self.variants)
        self.print_button = button(voice("page.print"), self.print_plan, "print", tip="Ctrl+P")
        self.excel_button = button(voice("page.excel"), self.export_workbook, "table", tip="Ctrl+E")
        self.title, self.scope = shrinkable(scale=1.25, bold=True), shrinkable(role="quiet")
        self.tools, self._figures = row(), row(spacing=26)
        self.standing = label(bold=True, wrap=True)
        self.standing.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._bar = QProgressBar(minimum=0, maximum=0, textVisible=False)
        self._bar.setFixedSize(90, 14)
        self.stop_button = button(voice("page.stop"), self.stop, "stop")
        self._tool_actions: dict[QAbstractButton, QAction] = {}
        self.tabs = QTabWidget(documentMode=True)
        self.setFocusProxy(self.main_button)

    def lay_out(self, above: QWidget, body: QWidget, *below: QWidget) -> None:
        names = stack(self.title, self.scope, spacing=0)
        top = row(self.main_button, self.more, names, self.tools, self.print_button, self.excel_button, spacing=8)
        top.setStretch(2, 1)
        headline = row(self._figures, self.standing, self._bar, self.stop_button, spacing=10)
        headline.setStretch(1, 1)
        layout = stack(top, headline, above, _Body(body), *below, margin=10)
        layout.setStretch(3, 1)
        scroll = QScrollArea(widgetResizable=True)
        scroll.setFrameShape(QFrame.Shape.NoFrame)
        scroll.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        scroll.setWidget(holding(layout))
        self.setLayout(stack(scroll))

    def solve(self) -> None:
        raise NotImplementedError

    def stop(self) -> None:
        """Ends whatever `show_progress` said is under way."""

    def print_plan(self) -> None:
        raise NotImplementedError

    def export_workbook(self) -> None:
        raise NotImplementedError

    def list_variants(self, menu: QMenu) -> None:
        """Other ways to plan."""

    def show_figures(self, figures: Iterable[Figure]) -> None:
        voice = self.document.voice
        empty(self._figures)
        for figure in figures:
            name, value = label(voice.say(figure.label), role="quiet"), label(figure.text(voice), scale=1.45, bold=True)
            self._figures.addLayout(stack(name, value, spacing=0))

    def show_progress(self, text: str, role: str, *, busy: bool) -> None:
        if not busy and self.window().focusWidget() is self.stop_button:
            self.main_button.setFocus()
        self._bar.setVisible(busy)
        self.stop_button.setVisible(busy)
        self.standing.setText(text)
        tint(self.standing, role)

    def allow_planning(self, allowed: bool) -> None:
        """The keyboard stays near: on Stop while the main button is off."""
        if not allowed and self.window().focusWidget() in (self.main_button, self.more):
            self.stop_button.show()
            self.stop_button.setFocus()
        for control in (self.main_button, self.more):
            control.setEnabled(allowed)
        if allowed and self.window().focusWidget() is self.stop_button:
            self.main_button.setFocus()

    def add_tool(self, tool: QWidget) -> None:
        last = self.tools.itemAt(self.tools.count() - 1)
        self.tools.addWidget(tool)
        if isinstance(tool, QAbstractButton):
            action = self._tool_actions[tool] = QAction(tool.icon(), tool.text(), self)
            action.triggered.connect(tool.click)
        if tool.window() is self.more.window():
            self.setTabOrder((last and last.widget()) or self.more, tool)

    def own_commands(self) -> list[QAction]:
        """Its buttons, for the menu bar."""
        offered = {self.more: self.variants.menuAction(), **self._tool_actions}
        return [action for tool, action in offered.items() if tool.isVisible() and tool.isEnabled()]

    def preview(self, printout: "Printout") -> None:
        from gui.printing.preview import PreviewDialog

        dialog = PreviewDialog(self, printout, self.document)
        dialog.exec()
        dialog.deleteLater()

    def write_file(self, write: Callable[[], None], path: object) -> None:
        try:
            write()
        except Refusal as refusal:
            tell(self, self.document.voice.say(refusal.problems[0].message))
        else:
            self.document.remarked.emit(Message("files.saved", path=str(path)))

    def fill_variants(self) -> None:
        self.variants.clear()
        self.list_variants(self.variants)
