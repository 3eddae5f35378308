import openpyxl
import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from tests.engine.plans.network.test_network import TOWN
from tests.support import planned, with_tables

MAPPED = with_tables(
    TOWN,
    depots="name,capacity,fixed_cost,lat,lon\nNorth,60,100,-2,-79\nSouth,60,50,-3,-79",
    customers="name,demand,lat,lon\na,10,-2,-79.3\nb,20,-2,-78.7\nc,30,-3,-78.7",
)


def cost(clerk):
    clerk.wait()
    return clerk.page.session.shown.evaluation.objective


def test_from_the_button_to_paper_and_excel(clerk, saving_to):
    clerk.open(MAPPED)
    clerk.click("Planificar la red")
    assert cost(clerk) == 200
    pdf = saving_to("red.pdf")
    with clerk.answering("Guardar como PDF…"):
        clerk.click("Imprimir…")
    assert "South 3 60 60 100% 150,00" in " ".join(PdfReader(pdf).pages[0].extract_text().split())
    book = saving_to("red.xlsx")
    clerk.click("Excel…")
    clerk.wait(book.exists)
    assert [cell.value for cell in openpyxl.load_workbook(book)["Invertir cada decisión"][2]][:3] == [
        "South",
        "Cerrarlo",
        80,
    ]


def middle_of(diagram, side, name):
    return diagram.layout_now().boxes[side, name].center().toPoint()


def test_closing_a_warehouse_in_the_diagram_tells_the_difference(clerk):
    page = clerk.open(planned(TOWN, "network"))
    diagram = page.sites.diagram
    QTest.mouseClick(diagram.viewport(), Qt.MouseButton.LeftButton, pos=middle_of(diagram, 0, "South"))
    clerk.click("Cerrarlo")
    assert cost(clerk) == 280
    assert all(text in clerk.words(page.notices) for text in ("80,00", "abre North; cierra South"))
    clerk.click("Desfijar")
    assert (cost(clerk), page.standing.text()) == (280, "Cumple todas las reglas")
    clerk.plan()
    assert (cost(clerk), clerk.column("depots", "status")) == (200, [None, None])


@pytest.mark.parametrize("project", [MAPPED, TOWN], ids=["map", "diagram"])
def test_dragging_a_customer_onto_a_warehouse_moves_and_pins_only_that_one(clerk, project):
    sites = clerk.open(planned(project, "network")).sites
    if project is MAPPED:
        points = clerk.page.session.inputs.points
        clerk.drag(
            sites.map.viewport(), *(sites.map.layout_now().at(points[name]).toPoint() for name in ("a", "North"))
        )
    else:
        clerk.drag(sites.diagram.viewport(), middle_of(sites.diagram, 1, "a"), middle_of(sites.diagram, 0, "North"))
    served = {flow.destination: flow.origin for flow in clerk.page.session.shown.plan.deliveries}
    assert (served, clerk.column("customers", "warehouse")) == (
        {"a": "North", "b": "South", "c": "South"},
        ["North", None, None],
    )
    assert clerk.project.is_current("network")
    clerk.plan()
    assert cost(clerk) == 210


def test_the_arrows_go_round_the_map_and_the_diagram(clerk):
    sites = clerk.open(planned(MAPPED, "network")).sites
    sites.map.setFocus()
    sites.select(("customers", "a"))
    clerk.press("Right", "Right", "Down")
    assert sites.selected == ("customers", "c")
    sites = clerk.open(planned(TOWN, "network")).sites
    sites.diagram.setFocus()
    sites.select(("customers", "a"))
    clerk.press("Down", "Left")
    assert sites.selected == ("depots", "South")


def test_without_coordinates_the_flow_diagram_is_printed(clerk, saving_to):
    clerk.open(planned(TOWN, "network"))
    pdf = saving_to("red.pdf")
    with clerk.answering("Guardar como PDF…"):
        clerk.click("Imprimir…")
    text = " ".join(PdfReader(pdf).pages[1].extract_text().split())
    assert all(words in text for words in ("Diagrama de", "South (60)", "North (0)", "c (30)"))


def test_one_undo_takes_back_a_decision_and_its_plan(clerk):
    page = clerk.open(project := planned(TOWN, "network"))
    page.sites.select(("depots", "South"))
    clerk.click("Cerrarlo")
    assert cost(clerk) == 280
    clerk.press("Ctrl+Z")
    assert clerk.project == project


def test_a_switch_that_the_data_cannot_bear_is_refused_and_the_plan_stays(clerk):
    page = clerk.open(project := planned(TOWN, "network"))
    page.fill_variants()
    with clerk.answering(lambda box: box.accept()) as told:
        next(action for action in page.variants.actions() if action.text() == "Incluir a los proveedores").trigger()
    assert told[0].startswith("Para eso faltan datos. No hay tramos de un proveedor") and clerk.project == project


def test_advice_names_the_pin_or_the_broken_rule_that_stands_in_its_way(clerk):
    page = clerk.open(
        planned(with_tables(TOWN, depots="name,capacity,fixed_cost\nNorth,20,100\nSouth,60,50"), "network")
    )
    page.sites.put("c", "North")
    page.tabs.setCurrentWidget(page.sensitivity)
    clerk.wait()
    assert page.sensitivity.state.text().startswith("El plan incumple una regla")
    clerk.press("Ctrl+Z")
    page.tabs.setCurrentWidget(page.sites)
    page.sites.put("a", "North")
    page.tabs.setCurrentWidget(page.sensitivity)
    clerk.wait()
    assert "Cerrar North no es posible mientras tenga fijado a a." in page.sensitivity.advice.item(0).text()


@pytest.mark.filterwarnings("ignore:.*QDragEnterEvent")  # older Qt has only this constructor
@pytest.mark.parametrize("onto", ["map", "diagram", "list"])
def test_a_customer_is_dragged_from_its_list(clerk, onto):
    sites = clerk.open(planned(MAPPED if onto == "map" else TOWN, "network")).sites
    customers, depots = sites.lists["customers"].model, sites.lists["depots"]
    first = customers.index(0, 0)
    assert customers.flags(first) & Qt.ItemFlag.ItemIsDragEnabled
    view, point = {
        "map": lambda: (sites.map, sites.map.layout_now().at(clerk.page.session.inputs.points["North"]).toPoint()),
        "diagram": lambda: (sites.diagram, middle_of(sites.diagram, 0, "North")),
        "list": lambda: (depots.view, depots.view.visualRect(depots.model.index(1, 0)).center()),
    }[onto]()
    data = customers.mimeData([first])
    how = Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    totals = depots.view.visualRect(depots.model.index(2, 0)).center()
    for widget, at in ((depots.view, totals), (view, point)):
        QApplication.sendEvent(widget.viewport(), QDragEnterEvent(at, *how))
        QApplication.sendEvent(widget.viewport(), QDropEvent(at, *how))
    assert clerk.column("customers", "warehouse") == ["North", None, None]


def test_a_click_on_the_totals_chooses_nothing(clerk):
    sites = clerk.open(planned(TOWN, "network")).sites
    sites.select(("depots", "South"))
    view = sites.lists["depots"].view
    QTest.mouseClick(view.viewport(), Qt.MouseButton.LeftButton, pos=view.visualRect(view.model().index(2, 0)).center())
    assert sites.selected == ("", "") and not sites.commands["reverse"].isEnabled()
