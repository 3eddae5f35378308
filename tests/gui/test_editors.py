import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QComboBox

from engine.project.cells import Unreadable
from engine.project.project import Project
from engine.text.messages import Message
from gui.widgets.result_view import ResultView
from tests.support import example, project_of, with_cell

TANKERS = example("tankers")


@pytest.fixture(autouse=True)
def tankers(clerk):
    clerk.open(TANKERS)


def test_typing_rows_with_tab_and_enter(clerk):
    clerk.open(Project())
    clerk.grid("fleet")
    clerk.type("AB 1\t\t=1+1\tcisterna\t30.000\nAB 2\n")
    first = {"name": "AB 1", "driver": "=1+1", "body": "tanker", "capacity": 30000}
    assert clerk.project.rows("fleet") == (first, {"name": "AB 2"})


def test_a_bad_cell_is_kept_marked_and_listed_and_the_list_leads_to_it(clerk):
    clerk.grid("circuits", 2, "km")
    clerk.type("lejos\n")
    assert clerk.column("circuits", "km")[2] == Unreadable("lejos")
    clerk.grid("fleet")
    problems = clerk.window.workspace.problems.list
    assert problems.item(0).text() == "Circuitos, fila 3, Km: «lejos» no es un número."
    QTest.mouseClick(
        problems.viewport(), Qt.MouseButton.LeftButton, pos=problems.visualItemRect(problems.item(0)).center()
    )
    current = clerk.page.editors["circuits"].grid.currentIndex()
    assert (current.data(), current.model().severity(current)) == ("lejos", "error")
    clerk.type("3330\n")
    assert not problems.isVisible()


def test_references_have_a_drop_down_that_completes_only_a_lone_suggestion(clerk):
    grid = clerk.grid("circuits", 0, "depot")
    clerk.type("Le")
    editor = grid.delegate.editor
    assert isinstance(editor, QComboBox)
    assert [editor.itemText(i) for i in range(editor.count())] == ["Leales", "Ledesma", "Tabacal"]
    clerk.type("\t")
    assert clerk.column("circuits", "depot")[0] == "Le"
    assert grid.currentIndex().data() == "Campana"
    clerk.type("do\t")
    assert clerk.column("circuits", "customer")[0] == "Dock Sud"


def test_a_paste_is_one_step_and_grows_the_table(clerk):
    clerk.grid("depots", 2, "name")
    clerk.paste("Tabacal\t1.500\r\nNorte\t7\r\nSur\t\r\n")
    assert clerk.column("depots", "max_trips") == [10, 15, 1500, 7, None]
    assert clerk.window.isWindowModified()
    clerk.press("Ctrl+Z")
    assert clerk.project == TANKERS
    assert not clerk.window.isWindowModified()
    clerk.press("Ctrl+Y")
    assert len(clerk.project.rows("depots")) == 5


def test_a_block_with_headings_goes_into_their_columns(clerk):
    clerk.open(Project())
    clerk.grid("fleet")
    clerk.paste("Conductor\tNombre\tColor\nChofer 1\tT1\trojo\n")
    assert clerk.project.rows("fleet") == ({"name": "T1", "driver": "Chofer 1", "Color": "rojo"},)


def test_a_block_that_does_not_fit_is_refused_whole(clerk):
    clerk.grid("depots", 0, "max_trips")
    with clerk.answering(lambda dialog: dialog.accept()) as seen:
        clerk.paste("1\t2\n")
    assert "«2»" in seen[0]
    assert clerk.project == TANKERS


def test_pasting_over_names_renames_nothing_else(clerk):
    clerk.grid("depots", 0, "name")
    clerk.paste("Tabacal\nLeales\nLedesma\n")
    assert clerk.project.rows("circuits") == TANKERS.rows("circuits")


def test_copy_fill_down_and_clear(clerk):
    clerk.grid("circuits", 0, "km")
    clerk.press("Shift+Down", "Shift+Right", "Ctrl+C")
    assert QApplication.clipboard().text().splitlines() == ["2688\t4475", "2584\t4116"]
    clerk.press("Shift+Down", "Ctrl+D")
    assert clerk.column("circuits", "tolls")[:4] == [4475, 4475, 4475, 5175]
    clerk.press("Del")
    assert clerk.column("circuits", "km")[:4] == [None, None, None, 3284]


def test_insert_sort_and_filter(clerk):
    grid = clerk.grid("circuits", 1, "km")
    clerk.click("Insertar fila")
    assert clerk.column("circuits", "code")[:3] == ["C11", None, "C12"]
    grid.column_menu(3).actions()[1].trigger()
    assert clerk.column("circuits", "code") == ["C31", "C32", "C21", "C22", "C11", "C12"]
    next(a for a in grid.column_menu(2).actions() if a.text().startswith("Campana")).trigger()
    grid.put_cursor(0, 5)
    clerk.paste("1\n2\n3\n")
    assert clerk.column("circuits", "days") == [1, 5, 2, 4, 3, 4]
    clerk.press("Ctrl+F")
    clerk.type("leales")
    assert [grid.model().index(row, 0).data() for row in range(grid.model().rowCount())] == ["C11", ""]


def test_renaming_a_depot_is_one_step(clerk):
    clerk.grid("depots", 0, "name")
    clerk.type("La Florida\n")
    assert clerk.column("circuits", "depot")[:2] == ["La Florida"] * 2
    clerk.press("Ctrl+Z")
    assert clerk.project == TANKERS


def test_deleting_a_depot_in_use_says_where(clerk):
    clerk.grid("depots", 0, "name")
    with clerk.answering("Ver dónde") as seen:
        clerk.click("Eliminar fila")
    assert seen[0].startswith("«Leales» se usa en Circuitos (filas 1 y 2).")
    assert (clerk.project, clerk.window.workspace.current) == (TANKERS, "circuits")
    clerk.grid("depots", 0, "name")
    with clerk.answering("Eliminar igual"):
        clerk.click("Eliminar fila")
    assert clerk.window.workspace.problems.list.count() == 2


def test_costs_show_their_breakdown(clerk):
    clerk.grid("costs", None, "fuel_price")
    clerk.type("30\n")
    model = clerk.page.findChild(ResultView).model
    assert [model.index(0, column).data() for column in (0, 2, 4)] == ["C11", "26.880,00", "1.753,52"]


def test_only_the_columns_of_the_plans_in_use_are_shown_and_each_has_help(clerk):
    model = clerk.grid("depots").model()
    assert [field.key for field in model.fields] == ["name", "max_trips"]
    assert "sin límite" in model.headerData(1, Qt.Orientation.Horizontal, Qt.ItemDataRole.ToolTipRole)
    clerk.window.toggle_everything()
    assert "holding_cost" in [field.key for field in clerk.grid("depots").model().fields]


@pytest.mark.parametrize(
    ("pasted", "names"), [("Planta\nTienda", ["Planta", "Tienda"]), ("Nombre\nTienda", ["Tienda"])]
)
def test_a_first_name_that_could_be_a_heading_is_not_lost(clerk, pasted, names):
    clerk.open(Project())
    clerk.grid("depots")
    clerk.paste(pasted)
    assert clerk.column("depots", "name") == names


def test_a_position_from_a_map_site_fills_both_columns(clerk):
    clerk.open(example("deliveries"))
    clerk.grid("customers", 0, "lat")
    clerk.paste("-8.125, -79.031\n-8.2, -79.1")
    assert [(row["lat"], row["lon"]) for row in clerk.project.rows("customers")[:2]] == [
        (-8.125, -79.031),
        (-8.2, -79.1),
    ]


def test_missing_names_are_added_at_once_but_not_a_misspelling(clerk):
    project = project_of(
        customers="name\nCliente 1\nMercado", orders="id,customer\na,Cliente 2\nb,Mercadp\nc,Sur\nd,sur"
    )
    clerk.open(project, "orders")
    clerk.click("Agregar 2 nombres que faltan a Clientes")
    assert clerk.column("customers", "name") == ["Cliente 1", "Mercado", "Cliente 2", "Sur"]


def test_names_stay_in_sight_in_a_wide_table_and_f6_leaves_the_grid(clerk):
    clerk.open(example("deliveries"))
    grid = clerk.grid("fleet", 1, "available")
    clerk.wait(lambda: grid.viewport().rect().contains(grid.visualRect(grid.currentIndex()).center()))
    assert "Camión 2" in grid.cells.headerData(1, Qt.Orientation.Vertical)
    clerk.press("F6")
    assert (
        clerk.window.workspace.sidebar.hasFocus()
        and clerk.window.focus_ring.ring.parent() is clerk.window.workspace.sidebar
    )


def test_a_plans_page_lists_its_own_problems_and_a_table_says_whose_they_are(clerk):
    clerk.open(Project().with_setting("plans", ("routes", "supply")), "supply")
    problems = clerk.window.workspace.problems.list
    assert problems.count() == len(clerk.window.document.reading("supply").problems)
    clerk.grid("fleet")
    assert problems.item(0).text().endswith("(Rutas)")


def test_suggestions_never_take_the_keyboard_and_answer_to_arrows_escape_and_clicks(clerk):
    grid = clerk.grid("circuits", 0, "depot")
    clerk.type("le")
    assert QApplication.activePopupWidget() is None and grid.delegate.suggestions.isVisible()
    clerk.press("Down", "Down", "Return")
    clerk.type("ta")
    clerk.press("Esc", "Return")
    clerk.type("t")
    offered = grid.delegate.suggestions
    QTest.mouseClick(
        offered.viewport(), Qt.MouseButton.LeftButton, pos=offered.visualItemRect(offered.item(0)).center()
    )
    assert clerk.column("circuits", "depot")[:3] == ["Ledesma", "ta", "Tabacal"]


def test_a_typed_number_may_carry_its_unit(clerk):
    clerk.open(project_of(settings="key,value\nplans,routes\nunit,t", fleet="name\nA\nB\nC"))
    clerk.grid("fleet", 0, "capacity")
    clerk.type("8 ton\n3500 kg\n2 llantas\n")
    assert clerk.column("fleet", "capacity") == [8, 3.5, Unreadable("2 llantas")]


def test_an_unknown_column_can_be_given_a_meaning_or_deleted(clerk):
    fleet = ({"name": "A", "Rapidez": "45,5", "Color": "rojo"},)
    clerk.open(project_of(settings="key,value\nplans,routes").with_rows("fleet", fleet))
    grid = clerk.grid("fleet")
    for heading, choice in (("Rapidez", "Velocidad km/h"), ("Color", "Eliminar esta columna")):
        menu = grid.column_menu([field.key for field in grid.rows.fields].index(heading))
        next(action for action in menu.findChildren(QAction) if action.text() == choice).trigger()
    assert clerk.project.rows("fleet") == ({"name": "A", "speed_kmh": 45.5},)


def test_a_heading_that_gains_a_unit_gains_the_room_for_it(clerk):
    grid = clerk.grid("fleet")
    clerk.grid("settings")
    clerk.window.document.apply(clerk.project.with_setting("unit", "toneladas métricas"), Message("step.paste"))
    column = [field.key for field in grid.rows.fields].index("capacity")
    assert grid.columnWidth(column) >= grid.horizontalHeader().sectionSizeHint(column)


def test_a_column_says_which_of_the_plans_heeds_it(clerk):
    clerk.open(project_of(settings="key,value\nplans,dispatch;routes", customers="name\nA"))
    clerk.grid("customers", 0, "closes")
    assert "Solo para Rutas." in clerk.words(clerk.page)


def test_hours_typed_in_one_cell_fill_both(clerk):
    clerk.open(project_of(settings="key,value\nplans,routes", customers="name\nA"))
    clerk.grid("customers", 0, "opens")
    clerk.type("8 a 17\n")
    assert clerk.project.rows("customers") == ({"name": "A", "opens": 480, "closes": 1020},)


def test_an_own_column_is_told_only_beside_its_table(clerk):
    clerk.window.document.apply(with_cell(TANKERS, "fleet", "T01", "Color", "rojo"), Message("step.paste"))
    shown = []
    for page in ("fleet", "customers", "trips"):
        clerk.window.workspace.open_page(page)
        shown.append(clerk.window.workspace.problems.list.count())
    assert shown == [1, 0, 0]


@pytest.mark.parametrize("table", ["settings", "costs"])
def test_help_that_fits_on_a_line_takes_one(clerk, table):
    grid = clerk.grid(table)
    clerk.wait(lambda: grid.rowHeight(1) == grid.rowHeight(0) < 2 * grid.fontMetrics().height())


def test_with_no_unit_set_a_paste_sets_it_and_typing_waits_for_it(clerk):
    clerk.open(project_of(settings="key,value\nplans,routes", fleet="name\nA\nB\nC"))
    clerk.grid("fleet", 0, "capacity")
    clerk.type("8 t\n")
    clerk.paste("500 kg\n")
    clerk.grid("fleet", 2, "capacity")
    clerk.paste("2 t\n")
    assert clerk.column("fleet", "capacity") == [Unreadable("8 t"), 500, 2000]
