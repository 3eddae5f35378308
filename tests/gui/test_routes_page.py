import openpyxl
import pytest
from pypdf import PdfReader
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QDropEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QCheckBox, QComboBox, QLabel, QLineEdit, QListWidget

from engine.plans.routes.editing import Spot
from engine.plans.routes.inputs import Tour
from gui.widgets.dragging import subject_data
from tests.engine.plans.routes.test_known_answers import LINE, ring
from tests.engine.review import test_savings
from tests.support import planned, project_of, with_tables

ROWS = "2027-03-02,V1,1,1,a\n2027-03-02,V1,1,2,b\n2027-03-02,V1,1,3,c\n2027-03-02,V2,1,1,w"
SAVED = with_tables(LINE, saved_stops=f"date,truck,trip,sequence,order\n{ROWS}")


def trips(clerk):
    return [(tour.truck, "".join(tour.stops)) for tour in clerk.page.session.shown.plan]


def test_from_the_button_to_route_sheets_and_excel(clerk, saving_to):
    clerk.open(LINE)
    clerk.click("Planificar las rutas")
    clerk.wait()
    assert clerk.page.session.shown.evaluation.objective == 80
    pdf = saving_to("rutas.pdf")
    with clerk.answering("Guardar como PDF…"):
        clerk.click("Imprimir…")
    (page,) = (" ".join(page.extract_text().split()) for page in PdfReader(pdf).pages)
    assert all(text in page for text in ("Hoja de ruta: V1", "Viaje 2: sale de Base", "Recibido", "08:10"))
    book = saving_to("rutas.xlsx")
    clerk.click("Excel…")
    assert openpyxl.load_workbook(book)["Costo por camión"]["N2"].value == 80


def test_a_long_sheet_repeats_its_headings_and_parts_no_stop(clerk, saving_to):
    clerk.open(planned(with_tables(ring(30), fleet="name,speed_kmh,cost_per_km\nV1,60,1"), "routes"))
    pdf = saving_to("rutas.pdf")
    with clerk.answering("Guardar como PDF…"):
        clerk.click("Imprimir…")
    pages = [page.extract_text().split() for page in PdfReader(pdf).pages]
    assert len(pages) > 1 and all("Recibido" in page for page in pages)
    assert all(sum(f"c{i}" in page and f"o{i}" in page for page in pages) == 1 for i in range(30))


def test_dragging_on_the_map_moves_a_stop_and_shows_the_overload(clerk):
    view = clerk.open(SAVED).map.map
    clerk.drag(view.viewport(), view.layout_now().at((-10, 0)).toPoint(), view.layout_now().at((20, 0)).toPoint())
    assert clerk.page.session.shown.plan == (Tour("V1", ("a", "b", "w", "c"), held=frozenset("w")),)
    assert clerk.page.breaches.item(0).text() == "Viaje 1 de V1: el camión admite 10 y la carga es de 12."
    assert clerk.page.map.timeline.selected == "w"
    clerk.press("Ctrl+Z")
    assert clerk.project == SAVED


def test_dropping_in_the_list_and_dragging_on_the_timeline(clerk):
    tab = clerk.open(SAVED).map
    point, data = QPointF(tab.list.visualItemRect(tab.list.stops["w"]).topLeft()) + QPointF(30, 2), subject_data("c")
    tab.list.dropEvent(
        QDropEvent(point, Qt.DropAction.CopyAction, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier)
    )
    assert trips(clerk) == [("V1", "ab"), ("V2", "cw")]
    clerk.drag(
        tab.timeline.canvas.viewport(), tab.timeline.point_of(1, 515).toPoint(), tab.timeline.point_of(0, 590).toPoint()
    )
    assert trips(clerk) == [("V1", "ab"), ("V1", "c"), ("V2", "w")]


def test_the_keyboard_reorders_pins_and_removes_and_pins_survive_planning(clerk):
    tab = clerk.open(SAVED).map
    tab.list.setFocus()
    tab.select("a")
    clerk.press("Shift+Down")
    tab.select("w")
    clerk.press("Del")
    assert (trips(clerk), tab.waiting.list.count()) == ([("V1", "bac")], 1)
    clerk.plan()
    assert sorted(trips(clerk)) == [("V1", "bac"), ("V1", "w")]


def test_a_late_order_is_offered_its_best_places_and_nothing_else_moves(clerk):
    clerk.open(SAVED)
    offers = []

    def choose(dialog):
        choices = dialog.findChild(QListWidget)
        offers.append(choices.item(0).text())
        clerk.click("Colocarlo allí", dialog)

    def fill(dialog):
        for box, text in zip(dialog.findChildren(QLineEdit), ("n", "1", "8:00"), strict=True):
            box.setText(text)
        dialog.findChild(QComboBox).setCurrentText("B")
        clerk.click("Ver sus mejores lugares", dialog)

    with clerk.answering(lambda dialog: choose(dialog) if dialog.findChild(QListWidget) else fill(dialog), times=2):
        clerk.click("Pedido tardío…")
    assert offers == ["+0,00, +0 km: V1, viaje 1, parada 4, a las 09:10"]
    assert trips(clerk) == [("V1", "abcn"), ("V2", "w")]


def test_zones_are_made_changed_and_kept(clerk):
    page = clerk.open(LINE)
    page.tabs.setCurrentWidget(page.zones)
    page.zones.count.setValue(2)
    clerk.click("Agrupar por cercanía")
    assert clerk.column("customers", "zone") == ["Zona 1", "Zona 1", "Zona 1", "Zona 2"]
    view = page.zones.map
    clerk.drag(view.viewport(), view.layout_now().at((10, 0)).toPoint(), view.layout_now().at((-10, 0)).toPoint())
    page.zones.keep.click()
    clerk.plan()
    assert sorted("".join(sorted(stops)) for _, stops in trips(clerk) if "b" in stops) == ["bc"]


def test_balancing_shows_its_price(clerk):
    page = clerk.open(LINE)
    page.list_variants(page.variants)
    next(action for action in page.variants.actions() if action.text().startswith("Equilibrar")).trigger()
    clerk.wait()
    assert page.standing.text().startswith("Horas equilibradas, por ")


def test_the_calculator_sets_the_hourly_rates(clerk):
    clerk.open(LINE)
    clerk.grid("costs")

    def fill(dialog):
        for box, text in zip(
            dialog.findChildren(QLineEdit), ("2.046,70", "1.542,50", "4", "0", "192", "2621"), strict=True
        ):
            box.setText(text)
        QApplication.processEvents()
        assert "42,80" in clerk.words(dialog)
        clerk.click("Usar estas tarifas", dialog)

    with clerk.answering(fill):
        clerk.click("Calcular las tarifas por hora…")
    assert [clerk.project.setting(key, "costs") for key in ("crew_per_hour", "maintenance_per_hour")] == [42.8, 1.14]


def test_a_truck_out_of_service_gives_its_stops_to_the_other(clerk):
    clerk.open(
        with_tables(test_savings.LINE, fleet="name,capacity,cost_per_km,speed_kmh\nT1,3,2,60\nT2,3,3,60"), "routes"
    )
    with clerk.answering("Volver a planificar"):
        clerk.click("Camión fuera de servicio…")
    clerk.wait()
    assert (clerk.column("absences", "truck"), set(clerk.column("saved_stops", "truck"))) == (["T1"], {"T2"})


def at_time(clerk, text):
    def respond(dialog):
        (caption,) = [label for label in dialog.findChildren(QLabel) if label.text() == "Hora actual"]
        caption.buddy().setText(text)
        clerk.click("Volver a planificar", dialog)

    return clerk.answering(respond)


def test_a_breakdown_on_the_road_sends_again_only_what_was_not_reached(clerk):
    page = clerk.open(SAVED)
    with at_time(clerk, "8:25"):
        clerk.click("Camión fuera de servicio…")
    clerk.wait()
    assert [(truck, set(stops)) for truck, stops in trips(clerk)] == [("V1", {"a"}), ("V2", {"w"}), ("V2", {"b", "c"})]
    assert page.main_button.text() == "Replanificar desde las 08:25"
    assert "b pasa de V1 a V2" in clerk.words(page.notices)
    clerk.press("Ctrl+Z")
    assert clerk.project == SAVED


def test_a_stop_leaves_or_joins_a_trip_that_has_left_only_on_purpose(clerk):
    tab = clerk.open(SAVED.with_setting("routes_now", 490.0)).map
    tab.select("c")
    with clerk.answering("Cancelar"):
        clerk.click("Quitar")
    with clerk.answering(lambda box: box.accept()) as told:
        tab.put("w", Spot("V1", 0, 0))
    assert "el camión admite 10 y la carga es de 12" in told[0]
    assert trips(clerk) == [("V1", "abc"), ("V2", "w")]
    with clerk.answering("Sí, registrarlo"):
        tab.put("c", Spot("V2", 0, 1))
    with clerk.answering("Nunca salió"):
        tab.put("a", Spot("V1", 0, None))
    assert [(tour.stops, tour.left_at) for tour in clerk.page.session.shown.plan] == [
        (("b",), 480),
        (("a",), None),
        (("w", "c"), 480),
    ]


def test_a_breakdown_in_a_plan_with_no_date_asks_for_the_day_and_keeps_the_plan(clerk):
    clerk.open(planned(LINE.with_setting("day", None), "routes"))
    before = trips(clerk)
    answers = iter(["Elegir el día…", "Aceptar", "Cancelar"])
    with clerk.answering(lambda dialog: clerk.click(next(answers), dialog), times=3):
        clerk.click("Camión fuera de servicio…")
    assert clerk.page.session.inputs.day and trips(clerk) == before and clerk.project.is_current("routes")


def test_a_zone_is_changed_by_keyboard(clerk):
    page = clerk.open(LINE)
    page.tabs.setCurrentWidget(page.zones)
    page.zones.map.setFocus()
    with clerk.answering(lambda dialog: (QTest.keyClicks(dialog.focusWidget(), "Este"), dialog.accept())):
        clerk.press("Right", "Right", "Return")
    assert clerk.column("customers", "zone") == [None, "Este", None, None]


def test_a_stop_that_only_passes_through_a_trip_leaves_it_unpinned(clerk):
    tab = clerk.open(SAVED).map
    tab.timeline.canvas.setFocus()
    tab.select("b")
    clerk.press("Shift+Right")
    assert clerk.page.session.shown.plan[0] == Tour("V1", ("a", "c", "b"), pinned=True)
    clerk.press("Shift+Right")
    assert clerk.page.session.shown.plan == (Tour("V1", ("a", "c")), Tour("V2", ("b", "w"), held=frozenset("b")))


def test_a_refused_order_keeps_its_journey_and_goes_again_as_a_copy(clerk):
    tab = clerk.open(SAVED.with_setting("routes_now", 540.0)).map
    tab.select("c")
    with clerk.answering("No se entregó: reenviarlo"):
        clerk.click("Quitar")
    clerk.wait()
    assert trips(clerk) == [("V1", "abc"), ("V1", "c-2"), ("V2", "w")]
    assert (clerk.column("actuals", "order"), clerk.column("actuals", "status")) == (["c"], ["failed"])
    clerk.press("Ctrl+Z")
    assert clerk.project == SAVED.with_setting("routes_now", 540.0)


@pytest.mark.parametrize(
    ("now", "back", "complaint"), [("1", "", "ya eran las 09:00"), ("10", "2", "después de las 10:00")]
)
def test_an_hour_of_the_afternoon_typed_as_of_the_morning_is_refused(clerk, now, back, complaint):
    clerk.open(project := SAVED.with_setting("routes_now", 540.0))

    def respond(dialog):
        for box, text in zip(dialog.findChildren(QLineEdit)[1:], (now, back), strict=True):
            box.setText(text)
        clerk.click("Volver a planificar", dialog)
        assert complaint in clerk.words(dialog)
        dialog.reject()

    with clerk.answering(respond):
        clerk.click("Camión fuera de servicio…")
    assert clerk.project == project


def test_what_was_not_served_can_be_carried_to_the_next_day(clerk):
    dated = [row | {"date": SAVED.setting("day")} for row in SAVED.rows("orders")]
    clerk.open(SAVED.with_rows("orders", dated).with_rows("saved_stops", SAVED.rows("saved_stops")[:3]))

    def respond(dialog):
        dialog.findChild(QCheckBox).click()
        dialog.accept()

    with clerk.answering(respond):
        clerk.click("Cambiar de día…")
    assert [day.day for day in clerk.column("orders", "date")] == [2, 2, 2, 3]
    assert list(clerk.page.session.inputs.drops) == ["w"]


def test_changing_the_day_takes_along_both_plans_leftovers_and_leaves_what_went(clerk):
    project = project_of(
        settings="key,value\nday,2027-03-02\nspeed_kmh,60\nplans,dispatch;routes",
        depots="name,x_km,y_km\nD,0,0",
        customers="name,x_km,y_km\nA,30,0",
        fleet="name\nT1\nT2",
        bays="name\nB",
        products="name,bay,load_minutes\nP,B,30",
        orders="id,customer,product,date,plans\na,A,P,2027-03-02,dispatch\nb,A,P,2027-03-02,dispatch\nc,A,P,,routes",
        saved_loads="date,order,truck,start\n2027-03-02,a,T1,08:00",
        saved_stops="date,truck,trip,sequence,order\n2027-03-02,T2,1,1,c",
    )
    clerk.open(project, "routes")
    (change_day,) = (a for a in clerk.window.workspace.plan_commands() if a.text() == "Cambiar de día…")

    def carry(dialog):
        dialog.findChildren(QCheckBox)[0].click()
        dialog.accept()

    with clerk.answering(carry):
        change_day.trigger()
    assert [day.day for day in clerk.column("orders", "date")] == [2, 3, 2]


def test_two_stops_at_one_address_can_each_be_picked(clerk):
    project = project_of(
        depots="name,x_km,y_km\nD,0,0",
        customers="name,x_km,y_km\nA,10,0\nB,20,10",
        fleet="name\nT1",
        orders="id,customer\na,A\nb,A\nc,B",
        saved_stops="truck,trip,sequence,order\nT1,1,1,a\nT1,1,2,b\nT1,1,3,c",
    )
    tab = clerk.open(project, "routes").map
    picked = []
    for _, centre in tab.map.layout_now().placed()[:2]:
        QTest.mouseClick(tab.map.viewport(), Qt.MouseButton.LeftButton, pos=centre.toPoint())
        picked.append(tab.selected)
    assert picked == ["a", "b"]
