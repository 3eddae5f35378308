import openpyxl
from pypdf import PdfReader
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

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


def test_closing_a_warehouse_in_the_diagram_tells_the_difference(clerk):
    page = clerk.open(planned(TOWN, "network"))
    diagram = page.sites.diagram
    diagram.grab()
    QTest.mouseClick(diagram, Qt.MouseButton.LeftButton, pos=QPoint(20, diagram.height() // 2))
    clerk.click("Cerrarlo")
    assert cost(clerk) == 280
    assert all(text in clerk.words(page.notices) for text in ("80,00", "abre North; cierra South"))
    clerk.click("Que decida el plan")
    assert (cost(clerk), clerk.column("depots", "status")) == (200, [None, None])


def test_dragging_a_customer_onto_a_warehouse_pins_it(clerk):
    view = clerk.open(planned(MAPPED, "network")).sites.map
    points = clerk.page.session.inputs.points
    clerk.drag(view.viewport(), *(view.layout_now().at(points[name]).toPoint() for name in ("a", "North")))
    assert (cost(clerk), clerk.column("customers", "warehouse")) == (210, ["North", None, None])


def test_one_undo_takes_back_a_decision_and_its_plan(clerk):
    page = clerk.open(project := planned(TOWN, "network"))
    page.sites.select(("depots", "South"))
    clerk.click("Cerrarlo")
    assert cost(clerk) == 280
    clerk.press("Ctrl+Z")
    assert clerk.project == project
