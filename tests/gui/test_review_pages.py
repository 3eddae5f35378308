import openpyxl
import pytest
from pypdf import PdfReader
from PySide6.QtWidgets import QFileDialog, QLineEdit

from engine.exchange.files import load
from engine.plans.report import Column, ResultTable
from engine.project.scenarios import plain_copy
from engine.project.starting import EXAMPLES
from gui.widgets.chooser import Chooser
from gui.widgets.result_view import ResultView
from tests.engine.review.test_follow_up import PLANT
from tests.engine.review.test_savings import LINE
from tests.support import SPANISH, example, planned


def settle(clerk):
    clerk.wait(lambda: clerk.page.runs.current is None)


def printed(clerk, path, pictures=False):
    def save(dialog):
        dialog.choices[-1].setChecked(pictures or len(dialog.choices) == 1)
        clerk.click("Guardar como PDF…", dialog)

    with clerk.answering(save):
        clerk.press("Ctrl+P")
    return [" ".join(page.extract_text().split()) for page in PdfReader(path).pages]


def test_a_scenario_is_made_planned_saved_and_made_real(clerk, saving_to):
    page = clerk.open(plain_copy(example("tankers")), "scenarios")
    assert "copia de sus datos" in clerk.words(page)
    with clerk.answering("Crear"):
        clerk.press("F5")
    settle(clerk)
    assert page.chosen == "Precio del combustible +15%"
    assert "11,8%" in clerk.words(page)
    path = saving_to("p.rumbo")
    clerk.press("Ctrl+S")
    assert load(path).project.scenarios[page.chosen].is_current("trips")
    with clerk.answering("Hacerlo el plan real"):
        clerk.click("Hacerlo el plan real…")
    assert clerk.project.setting("fuel_price", "costs") == 69.48806 and "Más barato en" in clerk.words(page)
    clerk.press("Ctrl+Z")
    assert clerk.project.setting("fuel_price", "costs") == 60.4244


def test_an_open_scenario_takes_the_edits_and_the_whole_project_is_saved(clerk, saving_to):
    clerk.open(example("tankers"), "scenarios")
    clerk.click("Abrirlo y cambiarlo")
    workspace, document = clerk.window.workspace, clerk.window.document
    assert workspace.current == "trips" and "Fuel +15%" in clerk.words(workspace.banner)
    clerk.grid("depots", 0, "max_trips")
    clerk.type("12\n")
    path = saving_to("p.rumbo")
    clerk.press("Ctrl+S")
    saved = load(path).project
    assert [version.rows("depots")[0]["max_trips"] for version in (saved, *saved.scenarios.values())] == [10, 12]
    clerk.plan()
    assert "no es el plan real" in printed(clerk, saving_to("p.pdf"))[0]
    clerk.click("Salir y comparar")
    assert (document.scenario, workspace.banner.isVisible(), len(clerk.page.changed_data.model.rows)) == ("", False, 2)
    clerk.press("Ctrl+Z")
    assert (document.scenario, workspace.current) == ("Fuel +15%", "trips")


def test_a_scenario_with_no_plan_says_why_and_names_must_differ(clerk):
    page = clerk.open(planned(example("tankers")), "scenarios")

    def close_a_mill(dialog):
        how, which = dialog.findChildren(Chooser)
        how.setCurrentText("Parar una planta o cerrar un depósito")
        which.setCurrentText("Ledesma")
        name = next(box for box in dialog.findChildren(QLineEdit) if box.text() == "Sin Ledesma")
        name.setText("fuel +15%")
        clerk.click("Crear", dialog)
        assert "Ya hay un escenario" in clerk.words(dialog)
        name.setText("Sin Ledesma")
        clerk.click("Crear", dialog)

    with clerk.answering(close_a_mill):
        clerk.click("Nuevo escenario…")
    settle(clerk)
    assert "Sin Ledesma: " in clerk.words(page) and not page.print_button.isEnabled()


@pytest.mark.parametrize("name", ["tankers", "plant-18", "fertilizer", "timber"])
def test_each_plan_is_compared_drawn_printed_and_exported(clerk, saving_to, name):
    page = clerk.open(planned(example(name), EXAMPLES[name]), "scenarios")
    clerk.press("F5")
    settle(clerk)
    page.tabs.setCurrentIndex(1)
    assert len(page.pair.views) == 2 and not page.grab().isNull()
    pages = printed(clerk, saving_to("s.pdf"), pictures=True)
    assert "Qué se cambió" in pages[0] and "Plan real" in pages[-1] + pages[-2]
    path = saving_to("s.xlsx")
    clerk.press("Ctrl+E")
    assert "Qué se cambió" in openpyxl.load_workbook(path).sheetnames


def test_todays_practice_is_typed_priced_and_summed_up_on_one_page(clerk, saving_to):
    page = clerk.open(LINE, "savings")
    clerk.click("Escribirlo o pegarlo")
    clerk.type("T1\ta\nT2\tc\nT3\tb\n")
    assert "«T3» no figura" in clerk.window.workspace.problems.list.item(0).text()
    clerk.grid("practice_stops", 2, "truck")
    clerk.type("T2\n")
    assert all(text in clerk.words(page) for text in ("40,00", "25,0%", "incumple 1 regla"))
    page.tabs.setCurrentIndex(0)
    above, below = page.pair.views
    assert above.mapToGlobal(above.pos()).y() < below.mapToGlobal(below.pos()).y() and page.breaches.count() == 1
    page.tabs.setCurrentWidget(page.appraisal)
    with clerk.answering("Aceptar"):
        clerk.click("Agregar el ahorro…")
    assert [clerk.project.rows("cash_flows")[0][key] for key in ("base", "pessimistic")] == [22 * 40, 616]
    clerk.grid("appraisal", None, "discount_rate")
    clerk.type("15%\n")
    assert "Conviene" in clerk.words(page.appraisal)
    (text,) = printed(clerk, saving_to("s.pdf"))
    assert all(part in text for part in ("Resumen gerencial", "40,00", "VAN", "¿Es real el ahorro?"))
    path = saving_to("s.xlsx")
    clerk.press("Ctrl+E")
    sheet = openpyxl.load_workbook(path).worksheets[0]
    assert [(row[0].value, row[1].value) for row in sheet["A4:B5"]] == [("Ahorro", 40), ("En porcentaje", 0.25)]


def test_a_day_is_recorded_by_hand(clerk):
    page = clerk.open(LINE, "follow_up")
    with clerk.answering("Aceptar"):
        clerk.press("F5")
    assert clerk.column("actuals", "order") == ["a", "b", "c"]
    clerk.type("8\t1030\n9\t8\n")
    assert (page.follow_up.indicators(page.follow_up.days)["long_stays"], page.print_button.isEnabled()) == (1, True)
    assert "salió antes de entrar" in clerk.window.workspace.problems.list.item(0).text()


def test_a_gate_log_and_ratings_are_imported(clerk, tmp_path, monkeypatch):
    page = clerk.open(LINE, "follow_up")
    log, survey = tmp_path / "garita marzo.csv", tmp_path / "hoja.csv"
    log.write_text("Fecha;Pedido;Placa;Hora de ingreso;Hora de salida;Estado\n22/03/2027;a;T1;8:05;9:10;Entregado\n")
    survey.write_text("Cliente;Puntaje\nA;2\nB;5\n")
    for path in (log, survey):
        monkeypatch.setattr(QFileDialog, "getOpenFileNames", lambda *_, path=path: ([str(path)], ""))
        with clerk.answering("Importar"):
            clerk.press("Ctrl+I")
    assert [clerk.column("actuals", key) for key in ("truck", "gate_in", "status")] == [["T1"], [485], ["done"]]
    assert "1 de 2 clientes calificó el servicio por debajo de 3: A." in clerk.words(page)
    routes = clerk.window.workspace.open_page("routes")
    assert [marker.customer for marker in routes.map.map.picture.markers if marker.flagged] == ["A"]


def test_the_daily_report_in_excel(clerk, saving_to):
    clerk.open(PLANT.with_setting("plans", ("dispatch",)), "follow_up")
    path = saving_to("d.xlsx")

    def choose_monday(dialog):
        dialog.findChild(Chooser).setCurrentIndex(1)
        clerk.click("Aceptar", dialog)

    with clerk.answering(choose_monday):
        clerk.press("Ctrl+E")
    workbook = openpyxl.load_workbook(path)
    assert [row[1].value for row in workbook.worksheets[0]["A4:B9"]] == [4, 0.75, 0.25, 0.5, 1, 2]
    assert workbook["Incidencias"].max_row == 8


def test_columns_give_up_their_padding_before_a_table_scrolls_sideways(qtbot):
    columns = [Column(key, "A long heading") for key in "abcde"]
    qtbot.addWidget(results := ResultView(SPANISH))
    results.resize(2000, 200)
    results.show()
    results.show_table(ResultTable("", columns, [dict.fromkeys("abcde", "x")]), SPANISH)
    results.resize(results.view.horizontalHeader().length() - 15, 200)
    assert results.view.horizontalHeader().length() <= results.view.viewport().width()
    assert results.view.columnWidth(0) > results.fontMetrics().horizontalAdvance("A long heading")
