"""What a clerk learns on one plan's page holds on the other four. All of it is done by keyboard."""

import pytest
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMenu, QTableView

from tests.gui.test_walks import JOBS
from tests.support import SPANISH, planned, project_of, with_settings

pytestmark = pytest.mark.parametrize("kind", JOBS)

# For each plan: the tab to change it in, the view there, the keys that choose a part, and those that move it.
WAYS = {
    "trips": ("calendar", lambda tab: tab.view, [], ["Shift+Right"]),
    "dispatch": ("gantt", lambda tab: tab.trucks.canvas, ["Right"], ["Shift+Right"]),
    "routes": ("map", lambda tab: tab.map, ["Right"], ["N"]),
    "network": ("sites", lambda tab: tab.diagram, ["Down", "Right"], ["Return"]),
    "supply": ("shipments", lambda tab: tab.diagram, ["Down"], ["Return"]),
}
# What to do in the form that Enter opens.
ANSWERS = {
    "network": lambda field: field.setCurrentIndex(1),
    "supply": lambda field: QTest.keyClicks(field, "15"),
}


def with_a_part_chosen(clerk, kind):
    project = project_of(**{table: "\n".join(lines) for table, lines in JOBS[kind].tables.items() if table != "costs"})
    project = with_settings(project, plans=kind, start_date="2027-03-01", end_date="2027-03-31")
    page = clerk.open(planned(with_settings(project, "costs", fuel_price=2, km_per_fuel_unit=10), kind), kind)
    name, view, choosing, _ = WAYS[kind]
    page.tabs.setCurrentWidget(tab := getattr(page, name))
    QApplication.processEvents()
    view(tab).setFocus()
    if kind == "trips":  # its arrows go from day to day, and most days are empty
        tab.view.select(page.session.shown.plan[0])
    clerk.press(*choosing)
    return page


def move_it(clerk, kind):
    if kind in ANSWERS:
        with clerk.answering(lambda dialog: (ANSWERS[kind](dialog.focusWidget()), dialog.accept())):
            clerk.press(*WAYS[kind][3])
    else:
        clerk.press(*WAYS[kind][3])


def pins(page):
    shown = page.session.shown
    return len(shown.planner.pins(shown.inputs, shown.plan))


def other_way(page, text):
    page.fill_variants()
    return next(action for action in page.variants.actions() if action.text() == text)


def test_p_pins_and_unpins_and_changes_nothing_else(clerk, kind):
    page = with_a_part_chosen(clerk, kind)
    standing = "Cumple todas las reglas" if kind == "routes" else "El mejor plan que respeta lo fijado"
    clerk.press("P")
    assert (pins(page), page.session.solving, page.standing.text()) == (1, False, standing)
    clerk.press("P")
    assert (pins(page), page.session.solving) == (0, False)
    assert page.standing.text() == "Cumple todas las reglas"
    assert page.session.shown.evaluation.objective == pytest.approx(JOBS[kind].objective)


def test_a_change_by_hand_is_pinned_waits_for_f5_and_is_undone_in_one_step(clerk, kind):
    page = with_a_part_chosen(clerk, kind)
    before = clerk.project
    move_it(clerk, kind)
    assert (pins(page), page.session.solving, page.session.shown.state.edited) == (1, False, True)
    difference = page.session.shown.evaluation.objective - JOBS[kind].objective
    assert (f"Su cambio agrega {SPANISH.money(difference)}" in page.standing.text()) == (difference > 0.005)
    clerk.press("Ctrl+Z")
    assert clerk.project == before


def test_a_tick_makes_every_change_by_hand_plan_again(clerk, kind):
    page = with_a_part_chosen(clerk, kind)
    before = clerk.project
    other_way(page, SPANISH("page.plan_after_edits")).trigger()
    move_it(clerk, kind)
    assert page.session.solving
    clerk.wait()
    shown = page.session.shown
    assert (pins(page), shown.state.edited, shown.evaluation.breaches) == (1, False, ())
    difference = shown.evaluation.objective - JOBS[kind].objective
    assert (f"El costo sube {SPANISH.money(difference)}" in clerk.words(page.notices)) == (difference > 0.005)
    clerk.press("Ctrl+Z")
    assert clerk.project == before


def test_p_pins_from_the_list_of_decisions_too(clerk, kind):
    page = with_a_part_chosen(clerk, kind)
    page.tabs.setCurrentIndex(0 if kind == "supply" else 1)
    QApplication.processEvents()
    rows = page.tabs.currentWidget().findChild(QTableView)
    rows.setFocus()
    rows.selectRow(0)
    clerk.press("P")
    assert (pins(page), page.tabs.currentIndex()) == (1, 0)


def test_the_plan_menu_lists_what_can_be_done_in_the_picture(clerk, kind):
    page = with_a_part_chosen(clerk, kind)
    (menu,) = [
        menu
        for menu in clerk.window.menus.findChildren(QMenu)
        if clerk.window.menus.commands["solve"] in menu.actions()
    ]
    menu.aboutToShow.emit()
    next(action for action in menu.actions() if action.text().startswith("Fijar")).trigger()
    assert pins(page) == 1


def test_there_is_advice(clerk, kind):
    page = with_a_part_chosen(clerk, kind)
    titles = [page.tabs.tabText(index) for index in range(page.tabs.count())]
    page.tabs.setCurrentIndex(titles.index(SPANISH("page.sensitivity")))
    clerk.wait()
    assert page.tabs.currentWidget().advice.count()
