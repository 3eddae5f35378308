from functools import cache

import openpyxl
import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtGui import QDropEvent
from PySide6.QtWidgets import QCheckBox, QLineEdit, QPushButton

from engine.plans.dispatch.inputs import Load
from engine.text.messages import Message
from tests.engine.plans.dispatch.test_known_answers import SMALL
from tests.support import SPANISH, example, planned, with_cell, with_settings, with_tables

TWO_LOADS = with_tables(SMALL, saved_loads="date,order,truck,start\n2027-03-02,P1,V1,08:00\n2027-03-02,P2,V2,09:00")


@cache
def planned_plant():
    return planned(example("plant-18"), "dispatch")


def loads(clerk):
    return clerk.page.session.shown.plan


def fill(*texts, button="Volver a planificar"):
    def respond(dialog):
        for box, text in zip(dialog.findChildren(QLineEdit), texts, strict=False):
            box.setText(text)
        next(b for b in dialog.findChildren(QPushButton) if b.text() == button).click()
        assert not dialog.isVisible()

    return respond


def test_from_the_start_page_to_paper_and_excel(clerk, saving_to):
    clerk.click("Planta chica")
    clerk.click("Planificar el día")
    clerk.wait()
    assert "237,91" in clerk.words(clerk.page)
    assert clerk.page.gantt.waiting.list.count() == 4
    pdf = saving_to("dia.pdf")

    def everything(dialog):
        for box in dialog.findChildren(QCheckBox):
            box.setChecked(True)
        clerk.click("Guardar como PDF…", dialog)

    with clerk.answering(everything):
        clerk.click("Imprimir…")
    titles = [" ".join(page.extract_text().splitlines()[0].split()) for page in PdfReader(pdf).pages]
    assert titles[:4] == ["Por andén", "Por camión", "Lista de garita", "Sin atender"]
    assert (len(titles), titles[-1]) == (4 + 6 + 2, "Citación: Transportista 2")
    book = saving_to("dia.xlsx")
    clerk.click("Excel…")
    assert {"Por camión", "Lista de garita", "Andén Refinería", "Citación Transportista 1"} <= set(
        openpyxl.load_workbook(book).sheetnames
    )


def test_dragging_a_load_to_another_truck_and_time_shows_what_it_breaks(clerk):
    page = clerk.open(TWO_LOADS)
    chart = page.gantt.trucks
    clerk.drag(chart.canvas.viewport(), chart.point_of(0, 488).toPoint(), chart.point_of(1, 548).toPoint())
    assert Load("P1", "V2", 540, pinned=True) in loads(clerk)
    assert page.breaches.item(1).text() == "Norte tiene 2 camiones y 1 puesto de 09:00 a 09:20."
    assert page.gantt.bays.selected == "P1"
    clerk.press("Ctrl+Z")
    assert clerk.project == TWO_LOADS


def test_an_unserved_order_dropped_on_a_bay_gets_a_free_truck(clerk):
    gantt = clerk.open(TWO_LOADS).gantt
    gantt.waiting.list.setCurrentRow(0)
    assert "cabe en" in gantt.waiting.why.text()
    data = gantt.waiting.list.mimeData(gantt.waiting.list.selectedItems())
    buttons, keys = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
    gantt.bays.canvas.dropEvent(QDropEvent(gantt.bays.point_of(3, 605), Qt.DropAction.CopyAction, data, buttons, keys))
    assert (loads(clerk)[-1], clerk.page.breaches.count()) == (Load("P3", "V1", 600, pinned=True), 0)


def test_the_keyboard_picks_moves_unpins_and_removes(clerk):
    clerk.open(TWO_LOADS).gantt.trucks.setFocus()
    clerk.press("Down", "Down", "Shift+Right", "P")
    assert loads(clerk)[-1] == Load("P2", "V2", 560, pinned=False)
    clerk.press("Del")
    assert len(loads(clerk)) == 1


def test_the_charts_zoom_together(clerk):
    gantt = clerk.open(TWO_LOADS).gantt
    whole = gantt.trucks.canvas.minutes()
    gantt.trucks.setFocus()
    clerk.press("+")
    start, end = gantt.trucks.canvas.minutes()
    assert (start, end) == pytest.approx(gantt.bays.canvas.minutes())
    assert end - start < 0.7 * (whole[1] - whole[0])


def test_a_late_order_leaves_started_loads_and_is_listed(clerk):
    page = clerk.open(planned_plant())
    before = loads(clerk)
    with clerk.answering(fill("NUEVO", "10", "30", "20", "50", "", "10:30")):
        clerk.click("Pedido tardío…")
    clerk.wait()
    assert set(before) < set(loads(clerk))
    assert next(load.start for load in loads(clerk) if load.job == "NUEVO") >= 630
    assert "1 cambio respecto del plan anterior. Se agrega: NUEVO" in clerk.words(page.notices)


def test_a_broken_truck_starts_nothing_more(clerk):
    page = clerk.open(planned_plant())
    last = max(loads(clerk), key=lambda load: load.start)
    started = {load for load in loads(clerk) if load.start < 630}
    page.gantt.select(last.job)
    with clerk.answering(fill("Avería", "10:30", "")):
        clerk.click("Camión fuera de servicio…")
    clerk.wait()
    assert {load for load in loads(clerk) if load.start < 630 or load.truck == last.truck} == started
    assert (page.breaches.count(), page.main_button.text()) == (0, "Replanificar desde las 10:30")


def test_answers_change_weights_and_a_contradiction_is_pointed_out(clerk):
    page = clerk.open(SMALL)
    page.tabs.setCurrentWidget(page.priorities)
    questions = page.priorities.criteria
    for pair, position in ((("margin", "rotation"), 2), (("margin", "tier"), -4), (("rotation", "tier"), -6)):
        questions.sliders[pair].setValue(position)
    assert questions.weights.text() == "Pesos: Margen 28,3% · Rotación del producto 64,3% · Categoría del cliente 7,4%"
    questions.sliders["rotation", "tier"].setValue(8)
    assert "La respuesta que peor encaja" in questions.verdict.text()


def test_accepting_a_suggestion(clerk):
    page = clerk.open(SMALL)
    page.tabs.setCurrentWidget(page.combine)
    clerk.click("Aceptar")
    assert clerk.column("orders", "combined") == ["K1", "K1", None]


def test_what_would_help_is_worked_out_when_opened(clerk):
    page = clerk.open(planned_plant())
    page.tabs.setCurrentWidget(page.gains)
    clerk.wait()
    assert "(30 t) ganaría 47,43 puntos" in page.gains.advice.item(0).text()


def test_adding_a_plan_shows_its_tables(clerk):
    clerk.open(example("tankers"))

    def tick(dialog):
        dialog.findChildren(QCheckBox)[1].setChecked(True)
        clerk.click("Aceptar", dialog)

    with clerk.answering(tick):
        clerk.click("Otros planes…")
    assert "carrier" in [field.key for field in clerk.grid("fleet").model().fields]
    assert clerk.window.workspace.plans == ["trips", "dispatch"]


def test_a_load_goes_into_the_past_only_if_it_could_have_happened_and_the_user_says_so(clerk):
    tab = clerk.open(project := with_settings(TWO_LOADS, now="08:50")).gantt
    with clerk.answering(lambda dialog: dialog.accept()) as seen:
        tab.trucks.moved.emit("P2", "V1", -60)
    assert "no pudo hacerse" in seen[0] and clerk.project == project
    with clerk.answering("Sí, registrarlo"):
        tab.trucks.moved.emit("P2", "V2", -20)
    assert Load("P2", "V2", 520, pinned=True) in loads(clerk)


def test_the_load_on_board_a_broken_truck_goes_again_and_its_pins_go(clerk):
    page = clerk.open(planned_plant())
    inputs = page.session.inputs
    first = min(loads(clerk), key=lambda load: load.start)
    page.session.edit(
        tuple(load._replace(pinned=load.truck == first.truck) for load in loads(clerk)), Message("step.day")
    )
    page.gantt.select(first.job)
    with clerk.answering(fill("Avería", SPANISH.time(first.start + inputs.jobs[first.job].to_arrive - 1), "")):
        clerk.click("Camión fuera de servicio…")
    clerk.wait()
    assert page.session.failure is None and all(load.truck != first.truck for load in loads(clerk))
    assert any(first.job in SPANISH.say(change) for change in page.session.changes)


def test_a_truck_marked_unavailable_at_noon_keeps_its_morning(clerk):
    project = planned_plant().with_setting("now", 720.0)
    truck = min(project.rows("saved_loads"), key=lambda row: row["start"])["truck"]
    page = clerk.open(with_cell(project, "fleet", truck, "available", False))
    morning = {load for load in loads(clerk) if load.truck == truck and load.start < 720}
    clerk.plan()
    assert {load for load in loads(clerk) if load.truck == truck} == morning
    assert truck in page.session.inputs.trucks and not page.breaches.count()
