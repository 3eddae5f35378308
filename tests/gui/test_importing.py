from datetime import date

import openpyxl
import pytest
from PySide6.QtCore import QMimeData, QPointF, Qt, QUrl
from PySide6.QtGui import QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from engine.project.project import Project
from tests.support import example, planned, project_of, with_cell

OFFICE = project_of(
    settings="key,value\nplans,routes\nunit,t", customers="name\nCafé Perú", orders="id,customer\nold,Café Perú"
)


def choose(box, data):
    box.setCurrentIndex(box.findData(data))
    box.activated.emit(box.currentIndex())


def drop(clerk, path, respond):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(str(path))])
    with clerk.answering(respond) as seen:
        clerk.window.dropEvent(
            QDropEvent(
                QPointF(), Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
            )
        )
        clerk.wait(lambda: bool(seen) and not QApplication.activeModalWidget())
    return seen


def test_a_dropped_file_is_asked_about_corrected_imported_in_one_step_and_remembered(clerk, tmp_path):
    clerk.open(OFFICE)
    (path := tmp_path / "envío 1.csv").write_text(
        "Informe\nPedido;Comprador;Peso (kg)\nA;cafe peru;2.500\nB;Otro;x", "cp1252"
    )

    def correct(dialog):
        choose(dialog.table, "orders")
        choose(dialog.preview.choosers[1], "customer")
        choose(dialog.mode, "append")
        assert not dialog.accept_button.isEnabled()
        choose(dialog.answers["decimal"], ",")
        listed = [dialog.problems.item(row).text().split(":")[0] for row in range(dialog.problems.count())]
        assert listed == ["Pedidos, fila 4, Cantidad", "Pedidos, fila 4, Cliente", "Pedidos, Cantidad"]
        assert dialog.preview.model().index(2, 2).data() == "2,5"
        clerk.click("Importar", dialog)

    drop(clerk, path, correct)
    assert (clerk.column("orders", "id"), clerk.column("orders", "quantity")[1]) == (["old", "A", "B"], 2.5)
    clerk.press("Ctrl+Z")
    assert clerk.project == OFFICE
    (path := tmp_path / "envío 2.csv").write_text("Pedido;Comprador;Peso (kg)\nC;Café Perú;1.000", "utf-16")
    drop(clerk, path, "Importar")
    assert clerk.project.rows("orders")[1] == {"id": "C", "customer": "Café Perú", "quantity": 1}


def test_with_no_project_open_an_import_starts_one(clerk, tmp_path):
    clerk.window.show_document(None)
    (path := tmp_path / "flota.csv").write_text("Placa\n<b>x</b>")
    drop(clerk, path, "Importar")
    assert clerk.project == project_of(fleet="name\n<b>x</b>") and clerk.window.isWindowModified()


@pytest.mark.parametrize(("name", "kind"), [("tankers", "trips"), ("plant-18", "dispatch"), ("timber", "supply")])
def test_export_edit_in_excel_and_import_changes_only_the_edit(clerk, saving_to, name, kind):
    clerk.open(project := planned(example(name), kind))
    path = saving_to("datos.xlsx")
    clerk.window.filing.export_data()
    drop(clerk, path, "Importar")
    assert clerk.project == project
    book = openpyxl.load_workbook(path)
    sheet = book["Depósitos"]
    sheet.cell(1, sheet.max_column + 1, "Color")
    sheet.cell(2, sheet.max_column, "rojo")
    book.save(path)
    drop(clerk, path, "Importar")
    assert clerk.project == with_cell(project, "depots", sheet["A2"].value, "Color", "rojo")


def test_pasted_cells_are_read_like_a_file(clerk):
    clerk.open(OFFICE)
    clerk.grid("orders", 0, "quantity")
    clerk.paste("500 kg\n2.688\n60.4244\n")
    assert clerk.column("orders", "quantity") == [0.5, 2.688, 60.4244]
    clerk.grid("customers")
    clerk.paste("Clientes nuevos\t\nRazón social\tHorario\nSur\t7 A 16 PM\n")
    assert clerk.project.rows("customers")[1] == {"name": "Sur", "opens": 420, "closes": 960}


def test_a_pasted_cross_table_goes_through_the_dialog(clerk):
    clerk.open(Project().with_setting("plans", ("routes",)))
    clerk.grid("distances")
    with clerk.answering("Importar") as seen:
        clerk.paste("\tA\tB\nA\t\t5\nB\t7\t\n")
        clerk.wait(lambda: bool(seen))
    assert clerk.column("distances", "km") == [5, 7]


def pasted_through_the_dialog(clerk, text):
    with clerk.answering(lambda dialog: QTest.keyClick(dialog, Qt.Key.Key_Return)) as seen:
        clerk.paste(text)
        clerk.wait(lambda: bool(seen))


def test_a_rate_table_keeps_the_lane_to_a_customer_named_as_its_warehouse_and_the_other_lanes(clerk):
    clerk.open(project_of(settings="key,value\nplans,network", lanes="from,to,cost_per_unit\nMina,Puebla,9"))
    clerk.grid("lanes")
    pasted_through_the_dialog(clerk, "Origen\tLeón\tPuebla\nPuebla\t350\t20\nToluca\t200\t130\nLeón\tx\t-\n")
    assert clerk.column("lanes", "cost_per_unit") == [9, 350, 20, 200, 130]


@pytest.mark.parametrize("cell", [(0, "name"), ()], ids=["over them", "below them"])
def test_a_list_with_names_is_matched_by_name_and_not_by_position(clerk, cell):
    clerk.open(project_of(settings="key,value\nplans,network", customers="name,x_km\nA,1\nB,2"))
    clerk.grid("customers", *cell)
    pasted_through_the_dialog(clerk, "Cliente\tDemanda\nB\t20\nC\t30\nA\t10\n")
    assert clerk.project.rows("customers") == (
        {"name": "A", "x_km": 1, "demand": 10},
        {"name": "B", "x_km": 2, "demand": 20},
        {"name": "C", "demand": 30},
    )


def test_a_date_without_its_year_may_be_pasted_under_a_heading(clerk):
    clerk.open(OFFICE.with_setting("day", date(2027, 1, 4)))
    clerk.grid("orders")
    clerk.paste("Pedido\tCliente\tFecha\nP1\tCafé Perú\t21/12\n")
    assert clerk.column("orders", "date") == [None, date(2026, 12, 21)]


MONDAY = project_of(
    settings="key,value\nplans,routes\nday,2026-12-21",
    customers="name,zone\nA,Norte\nB,Sur",
    orders="id,customer,date\n1,A,2026-12-21\n2,B,2026-12-21\n3,A,2026-12-21",
    saved_stops="date,truck,trip,sequence,order\n2026-12-21,T1,1,1,1",
)


def imported(clerk, path, text):
    """With every choice left as it is offered. Returns what the dialog warned of."""
    path.write_text(text, encoding="utf-8")
    warned = []

    def accept(dialog):
        warned.extend(dialog.problems.item(i).text() for i in range(dialog.problems.count()))
        dialog.accept_button.click()

    drop(clerk, path, accept)
    return " ".join(warned)


def test_another_days_orders_take_nothing_from_this_one(clerk, tmp_path):
    clerk.open(MONDAY, "settings")
    lines = "".join(f"{number},2026-12-22,A,5\n" for number in (2, 1, 3, 9))
    for _ in range(2):  # the second time changes nothing
        warned = imported(clerk, tmp_path / "martes.csv", f"Nro.,Fecha,Cliente,Cantidad\n{lines}")
        days = {row["id"]: row["date"].day for row in clerk.project.rows("orders")}
        # 1 has gone out and 2 was another customer's, but 3 is only moved.
        assert days == {"1": 21, "2": 21, "3": 22, "2-1222": 22, "1-1222": 22, "9": 22}
        assert "2-1222 y 1-1222" in warned


def test_a_list_of_some_columns_updates_and_a_whole_one_says_what_it_removes(clerk, tmp_path):
    clerk.open(MONDAY)
    imported(clerk, tmp_path / "clientes.csv", "Cliente,Dirección\nB,Calle 2\n")
    assert (clerk.column("customers", "zone"), clerk.column("customers", "address")) == (
        ["Norte", "Sur"],
        [None, "Calle 2"],
    )
    warned = imported(clerk, tmp_path / "clientes.csv", "Cliente,Zona\nA,Este\n")
    assert "se elimina 1 fila que el archivo no trae: B" in warned and clerk.column("customers", "zone") == ["Este"]


def test_a_date_without_its_year_is_also_read_in_the_dialog(clerk):
    clerk.open(MONDAY)
    clerk.grid("orders")
    pasted_through_the_dialog(clerk, "Pedido\tCliente\tFecha\n3\tA\t23/12\n")
    assert clerk.column("orders", "date")[2] == date(2026, 12, 23)


DEPOTS = project_of(settings="key,value\nplans,supply", depots="name\nAtlanta\nReno")


@pytest.mark.parametrize(
    "block",
    ["Depósito\t1\t2\nAtlanta\t5\t6\nReno\t7\t8\n", "Semana\tAtlanta\tReno\n1\t5\t7\n2\t6\t8\n"],
    ids=["weeks across", "weeks down"],
)
def test_demand_by_week_is_read_either_way_round_and_a_dash_clears(clerk, block):
    def demand():
        return {(row["depot"], row["week"]): row["quantity"] for row in clerk.project.rows("demand")}

    clerk.open(DEPOTS)
    clerk.grid("demand")
    pasted_through_the_dialog(clerk, block)
    assert demand() == {("Atlanta", 1): 5, ("Atlanta", 2): 6, ("Reno", 1): 7, ("Reno", 2): 8}
    clerk.grid("demand")
    pasted_through_the_dialog(clerk, block.replace("6", "-"))
    assert demand() == {("Atlanta", 1): 5, ("Reno", 1): 7, ("Reno", 2): 8}


def test_a_table_of_truck_rates_leaves_the_rates_per_unit_and_its_places_can_be_added(clerk):
    clerk.open(DEPOTS.with_rows("lanes", [{"from": "Ohio", "to": "Reno", "cost_per_unit": 6.0}]))
    clerk.grid("lanes")
    pasted_through_the_dialog(clerk, "Cost per truck\tReno\tGary\nOhio\t$1.000\t300\n")
    assert (clerk.column("lanes", "cost_per_unit"), clerk.column("lanes", "cost_per_trip")) == ([6, None], [1000, 300])
    clerk.click("Agregar 2 nombres que faltan a Proveedores y Depósitos")
    assert (clerk.column("suppliers", "name"), clerk.column("depots", "name")[-1]) == (["Ohio"], "Gary")


@pytest.mark.parametrize(
    ("block", "words"),
    [("Supplier\tCapacity\nOhio\t300\n", "solo para Red"), ("Quién\tCuánto\nOhio\t300\n", "")],
    ids=["another plan's column", "unknown headings"],
)
def test_a_paste_that_would_land_out_of_place_is_shown_first(clerk, block, words):
    clerk.open(DEPOTS)
    clerk.grid("suppliers")
    warned = []

    def look(dialog):
        warned.extend(dialog.problems.item(i).text() for i in range(dialog.problems.count()))
        dialog.reject()

    with clerk.answering(look) as seen:
        clerk.paste(block)
        clerk.wait(lambda: bool(seen))
    assert words in " ".join(warned) and clerk.project == DEPOTS
