"""Moving about an open project without the mouse."""

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QAbstractScrollArea, QHeaderView, QScrollArea, QTabBar, QTabWidget, QWidget

from gui.editors.page import TableEditor
from gui.planning.frame import PageFrame
from gui.widgets.basics import focus_content
from gui.workspace import Workspace

# Parts whose tops are within this many pixels are read from left to right.
LINE = 20


def turn_page(space: Workspace, step: int) -> None:
    keys = space.page_keys
    space.open_page(keys[(keys.index(space.current) + step) % len(keys)]).setFocus()


def turn_tab(space: Workspace, step: int) -> None:
    """Also takes the keyboard into the new tab."""
    tabs = next((tabs for tabs in space.pages[space.current].findChildren(QTabWidget) if tabs.isVisible()), None)
    if tabs is not None:
        shown = [index for index in range(tabs.count()) if tabs.isTabVisible(index)]
        tabs.setCurrentIndex(shown[(shown.index(tabs.currentIndex()) + step) % len(shown)])
        focus_content(tabs.currentWidget())


def focus_next_part(space: Workspace) -> None:
    """A grid keeps Tab for its cells, so this is the way from one part to another."""
    page, focused = space.pages[space.current], space.focusWidget()
    parts: list[QWidget] = [
        widget
        for widget in page.findChildren(QWidget)
        if isinstance(widget, QAbstractScrollArea | QTabBar) and not isinstance(widget, QScrollArea | QHeaderView)
    ]
    parts += [page.main_button] if isinstance(page, PageFrame) else []
    parts += [editor.first_tool for editor in page.findChildren(TableEditor) if editor.first_tool]
    parts.sort(key=lambda part: (part.mapTo(space, QPoint()).y() // LINE, part.mapTo(space, QPoint()).x()))
    stops = [
        part
        for part in (space.sidebar, *parts, space.problems.list)
        if part.isVisible() and part.isEnabled() and part.focusPolicy() & Qt.FocusPolicy.TabFocus
    ]
    here = next((index for index, stop in enumerate(stops) if stop is focused or stop.isAncestorOf(focused)), 0)
    stops[(here + 1) % len(stops)].setFocus(Qt.FocusReason.TabFocusReason)
