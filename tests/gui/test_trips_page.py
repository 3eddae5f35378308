from collections import Counter
from datetime import date, timedelta
from functools import cache

import openpyxl
import pytest
from pypdf import PdfReader
from PySide6.QtTest import QTest

from engine.exchange.files import load
from engine.plans.trips.inputs import Trip
from engine.plans.trips.planner import TripsPlanner
from gui.trips.calendar_view import Spot
from gui.widgets.date_box import DateBox
from tests.engine.solving import jobs
from tests.support import example, planned, with_cell, with_tables

TANKERS = example("tankers")
MONDAY = date(2021, 5, 3)
ONE_TRIP = with_tables(TANKERS, saved_trips="truck,circuit,start\nT01,C11,2021-05-03\nT03,C31,2021-05-10")


@cache
def planned_tankers():
    return planned(TANKERS)


def trips(clerk):
    return clerk.page.session.shown.plan


def centre(view, row, day):
    return view.box_of(Spot(row, day)).center().toPoint()


def test_from_the_start_page_to_the_printed_month(clerk, saving_to):
    clerk.click("Cisternas de etanol")
    clerk.click("Planificar el mes")
    clerk.wait()
    assert "$\u00a03.290.708,42" in clerk.words(clerk.page)
    assert clerk.page.standing.text() == "El mejor plan posible"
    path = saving_to("mayo.pdf")
    with clerk.answering("Guardar como PDF…"):
        clerk.click("Imprimir…")
    (page,) = PdfReader(path).pages
    assert page.mediabox.width > page.mediabox.height
    assert page.extract_text().count("C32") == 10 + 1


def test_from_an_empty_project_to_a_plan(clerk):
    with clerk.answering("Aceptar"):
        clerk.click("Proyecto nuevo")
    clerk.press("F5")
    assert clerk.window.workspace.current == "fleet"
    for table, text in (
        ("fleet", "T1\n"),
        ("depots", "A\n"),
        ("customers", "B\t3\n"),
        ("circuits", "C\tA\tB\t100\t50\t2\n"),
    ):
        clerk.grid(table)
        clerk.type(text)
    assert clerk.plan().session.shown.evaluation.objective == 150


def test_dragging_pins_the_trip_and_shows_what_it_breaks(clerk):
    page = clerk.open(ONE_TRIP)
    view, before = page.calendar.view, page.breaches.count()
    clerk.drag(view.viewport(), centre(view, 0, MONDAY + timedelta(1)), centre(view, 1, MONDAY + timedelta(3)))
    assert Trip("T02", "C11", MONDAY + timedelta(2), pinned=True) in trips(clerk)
    assert page.breaches.count() == before + 1
    assert "sábado 8 de mayo no es laborable" in page.breaches.item(0).text()
    clerk.press("Ctrl+Z")
    assert clerk.project == ONE_TRIP


def test_dropping_a_trip_on_another_swaps_them(clerk):
    view = clerk.open(ONE_TRIP).calendar.view
    clerk.drag(view.viewport(), centre(view, 0, MONDAY), centre(view, 2, date(2021, 5, 12)))
    assert {trip[:3] for trip in trips(clerk)} == {("T03", "C11", date(2021, 5, 10)), ("T01", "C31", MONDAY)}


def test_the_keyboard_moves_pins_deletes_and_adds(clerk):
    clerk.open(ONE_TRIP).calendar.view.setFocus()
    clerk.press("Shift+Down", "Shift+Right", "P")
    assert trips(clerk)[-1] == Trip("T02", "C11", MONDAY + timedelta(1), pinned=False)
    clerk.press("Del")
    assert "90.702,55" in clerk.words(clerk.page)
    with clerk.answering("Aceptar"):
        clerk.press("Down", "Ins")
    assert trips(clerk)[-1] == Trip("T03", "C11", MONDAY + timedelta(1), pinned=True)


def test_the_week_view_follows_the_cursor(clerk):
    view = clerk.open(ONE_TRIP).calendar.view
    clerk.click("Semana")
    view.setFocus()
    clerk.press(*["Right"] * 4)
    assert (view.days[0], len(view.days)) == (date(2021, 5, 10), 7)


def test_a_breakdown_is_repaired_and_the_changes_are_listed(clerk):
    page = clerk.open(planned_tankers())
    before = trips(clerk)
    page.calendar.view.put_cursor(Spot(0, date(2021, 5, 12)))
    with clerk.answering("Reparar el plan"):
        clerk.click("Camión fuera de servicio…")
    clerk.wait()
    assert {trip.truck for trip in set(before) - set(trips(clerk))} == {"T01"}
    assert (page.breaches.count(), len(trips(clerk))) == (0, 40)
    assert "respecto del plan anterior" in clerk.words(page.notices)


def test_changed_data_puts_the_plan_out_of_date(clerk):
    page = clerk.open(planned_tankers())
    clerk.grid("costs", None, "fuel_price")
    clerk.type("70\n")
    clerk.window.workspace.open_page("trips")
    assert page.standing.text().startswith("Desactualizado")


def test_a_conflict_offers_its_remedy_and_the_closest_plan(clerk):
    clerk.open(with_cell(TANKERS, "depots", "Leales", "max_trips", 9))
    page = clerk.plan()
    assert "Leales permite 9 viajes, pero C11 y C12 necesitan 5 cada uno." in clerk.words(page.notices)
    clerk.click("Usar el plan más cercano")
    assert [page.breaches.item(0).text()] == ["C12 tiene 4 viajes y necesita 5: falta 1."] * page.breaches.count()
    clerk.plan()
    clerk.click("Permitir 10 desde Leales")
    clerk.wait()
    assert (len(trips(clerk)), page.standing.text()) == (40, "El mejor plan posible")


def test_stop_keeps_the_best_plan_so_far(clerk):
    page = clerk.open(TANKERS)
    page.session.planner = jobs.SlowPlanner()
    clerk.press("F5")
    clerk.wait(lambda: len(trips(clerk)) == 40)
    clerk.click("Detener")
    clerk.wait()
    assert (len(clerk.project.rows("saved_trips")), clerk.project.plans["trips"].status) == (40, "feasible")
    assert page.standing.text().endswith("sin terminar")
    page.session.planner = TripsPlanner()
    clerk.plan()
    assert set(Counter(trip.start.isocalendar().week for trip in trips(clerk)).values()) == {10}


@pytest.mark.parametrize("planner", [jobs.DyingPlanner(), jobs.WrongPlanner()])
def test_a_crash_or_a_wrong_answer_becomes_a_message(clerk, planner):
    clerk.open(ONE_TRIP).session.planner = planner
    assert "falló de forma inesperada" in clerk.words(clerk.plan().notices)
    assert clerk.project == ONE_TRIP


def test_sensitivity_mix_and_curve_of_a_saved_plan(clerk):
    page = clerk.open(planned_tankers())
    page.tabs.setCurrentWidget(page.sensitivity)
    clerk.wait()
    assert "Un viaje más desde Leales ahorraría $\u00a015.964,98" in page.sensitivity.advice.item(4).text()
    page.tabs.setCurrentWidget(page.mix)
    assert [page.mix.grid.model.index(1, column).data() for column in range(4)] == ["Ledesma", "10", "5", "15"]
    assert not page.mix.diagram.grab().isNull()
    page.tabs.setCurrentWidget(page.curve)
    clerk.wait(lambda: not page.curve.job.busy)
    assert min(point.value for point in page.curve.curve.points if point.cost) == 10


def test_excel_waits_for_the_sensitivity(clerk, saving_to):
    clerk.open(planned_tankers())
    path = saving_to("plan.xlsx")
    clerk.click("Excel…")
    clerk.wait(path.exists)
    assert openpyxl.load_workbook(path)["Sensibilidad de límites"]["G2"].value == pytest.approx(-15964.98, abs=0.005)


def test_next_month(clerk):
    clerk.open(planned_tankers())
    with clerk.answering("Aceptar"):
        clerk.click("Mes siguiente…")
    assert (clerk.project.setting("start_date"), trips(clerk)) == (date(2021, 5, 31), ())
    assert clerk.page.main_button.text() == "Planificar el mes"


def test_saving_includes_the_cell_being_typed_and_closing_asks(clerk, saving_to):
    clerk.open(planned_tankers())
    path = saving_to("mayo.rumbo")
    clerk.grid("fleet", 0, "driver")
    clerk.type("Chofer 1")
    clerk.press("Ctrl+S")
    assert load(path).project == clerk.project == with_cell(planned_tankers(), "fleet", "T01", "driver", "Chofer 1")
    clerk.type("otro\n")
    with clerk.answering(lambda dialog: dialog.reject()):
        assert not clerk.window.close()
    with clerk.answering("No guardar"):
        clerk.press("Ctrl+W")
    clerk.click("mayo")
    assert (clerk.column("fleet", "driver")[0], len(trips(clerk))) == ("Chofer 1", 40)


def test_switching_language_keeps_the_project_and_its_history(clerk):
    clerk.open(ONE_TRIP).calendar.view.setFocus()
    clerk.press("Del")
    clerk.window.prefer("language", "en")
    assert (clerk.page.main_button.text(), clerk.window.menus.commands["undo"].text()) == (
        "Plan again",
        "Undo: delete C11",
    )
    clerk.window.menus.commands["undo"].trigger()
    assert clerk.project == ONE_TRIP


def test_dates_in_a_form_are_taken_as_typed_or_refused(clerk):
    clerk.open(planned_tankers())
    complaints = []

    def fill(dialog):
        for texts in (("5/6", "7/6"), ("22/5", "21/5"), ("22/5", "pronto"), ("22/05/2021", "5/6/21")):
            for box, text in zip(dialog.findChildren(DateBox), texts, strict=True):
                box.selectAll()
                QTest.keyClicks(box, text)
            clerk.click("Reparar el plan", dialog)
            complaints.append(clerk.words(dialog))

    with clerk.answering(fill):
        clerk.click("Camión fuera de servicio…")
    for said, expected in zip(complaints, ("fuera del período", "anterior al inicio", "no es una fecha"), strict=False):
        assert expected in said
    absence = clerk.project.rows("absences")[-1]
    assert (absence["from"], absence["to"]) == (date(2021, 5, 22), date(2021, 6, 5))
