from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QLineEdit

from tests.engine.plans.supply.test_supply import FORECAST, MILL
from tests.support import example, planned


def cost(clerk):
    clerk.wait()
    return clerk.page.session.shown.evaluation.objective


def typing(clerk, text, accept):
    def respond(dialog):
        dialog.findChild(QLineEdit).setText(text)
        clerk.click(accept, dialog)

    return clerk.answering(respond)


def test_from_the_button_to_a_purchase_list_for_each_supplier(clerk, saving_to):
    page = clerk.open(MILL)
    clerk.click("Planificar el abastecimiento")
    assert cost(clerk) == 112
    page.tabs.setCurrentWidget(page.weeks)
    assert [series.values for series in page.weeks.plot.series] == [{0: 0, 1: 0, 2: 0}, {1: 0, 2: 0}, {1: 20, 2: 20}]
    pdf = saving_to("compras.pdf")
    with clerk.answering("Guardar como PDF…"):
        clerk.click("Imprimir…")
    near, far = (" ".join(page.extract_text().split()) for page in PdfReader(pdf).pages)
    assert "Compras a Near" in near and "Mill 10 1 2,00 20,00" in near and "Semana 2" in near
    assert "Mill 2 1 3,00 6,00" in far
    assert "Todas las semanas: 20" in near and "40,00" in near


def test_a_changed_shipment_is_firm_and_the_rest_is_planned_around_it(clerk):
    page = clerk.open(planned(MILL, "supply"))
    page.tabs.setCurrentWidget(page.shipments)
    page.shipments.list.view.selectRow(0)
    with typing(clerk, "7", "Aceptar"):
        clerk.click("Cambiar cantidad…")
    assert page.standing.text().startswith("Incumple")
    clerk.plan()
    assert cost(clerk) == 118
    assert [flow[:3] for flow in page.shipments.diagram.flows.ribbons] == [
        ("Near", "Mill", 7),
        ("Far", "Mill", 5),
        ("Mill", "Shop", 4),
    ]
    page.shipments.list.view.selectRow(0)
    clerk.click("Desfijar")
    clerk.plan()
    assert cost(clerk) == 112


def test_an_override_replaces_the_forecast(clerk):
    page = clerk.open(FORECAST)
    page.tabs.setCurrentWidget(page.forecast)
    with typing(clerk, "32", "Ajustar"):
        clerk.click("Ajustar…")
    clerk.plan()
    assert cost(clerk) == 112


def test_typing_in_a_form_replaces_the_old_figure(clerk):
    page = clerk.open(planned(example("timber"), "supply"))
    page.tabs.setCurrentWidget(page.shipments)
    page.shipments.list.view.selectRow(0)
    page.shipments.list.view.setFocus()

    def type_five(dialog):
        QTest.keyClicks(dialog.focusWidget(), "5")
        dialog.accept()

    with clerk.answering(type_five):
        clerk.press("F2")
    clerk.wait()
    assert [row["quantity"] for row in clerk.project.rows("saved_shipments") if row.get("firm")] == [5]


def test_the_diagram_picks_a_shipment_and_a_drag_sets_one(clerk):
    page = clerk.open(planned(MILL, "supply"))
    page.tabs.setCurrentWidget(tab := page.shipments)
    clerk.words(page)
    places = {node: box.center().toPoint() for node, box in tab.diagram.layout_now().boxes.items()}
    QTest.mouseClick(tab.diagram.viewport(), Qt.MouseButton.LeftButton, pos=places[0, "Far"])
    assert [shipment[:4] for shipment in tab.selected] == [(1, "Far", "Mill", 2)]
    with typing(clerk, "5", "Aceptar"):
        clerk.drag(tab.diagram.viewport(), places[0, "Far"], places[1, "Mill"])
    assert tab.selected == [(1, "Far", "Mill", 5, True)]
    with clerk.answering(lambda box: box.accept()) as told:
        clerk.drag(
            tab.diagram.viewport(),
            *(tab.diagram.layout_now().boxes[node].center().toPoint() for node in ((0, "Far"), (1, "Shop"))),
        )
    assert told[0].startswith("No hay un tramo de Far a Shop")
