"""Sheets as offices keep them must read like the clean ones."""

import csv
import textwrap
from datetime import date, datetime, time

import openpyxl
import pytest

from engine.exchange.files import load
from engine.exchange.merging import Mode, merged
from engine.exchange.reading.choices import LEAVE_OUT, Choices, SheetChoice
from engine.exchange.reading.headings import SHEET_TABLES, fields_of, match, table_named
from engine.exchange.reading.tables import read_sheets, understand
from engine.exchange.sheets import Origin, Sheet
from engine.project.cells import Unreadable
from engine.project.project import Project
from engine.text.messages import CellRef, Refusal
from tests.support import ENGLISH, project_of


def sheets(**texts):
    return [
        Sheet(
            name.replace("_", " "),
            list(csv.reader(textwrap.dedent(text).strip("\n").splitlines(), delimiter=";")),
            Origin.TEXT,
        )
        for name, text in texts.items()
    ]


def read(answers=None, **texts):
    return read_sheets(sheets(**texts), Choices(answers=answers or {}))


def refusal(**texts):
    with pytest.raises(Refusal) as raised:
        read(**texts)
    return " ".join(ENGLISH.say(problem.message) for problem in raised.value.problems)


def test_every_word_of_the_vocabulary_means_what_it_was_declared_for():
    for table in SHEET_TABLES.values():
        assert {table_named(name) for name in (table.key, *table.label, *table.synonyms)} == {(table, True)}
        for field in fields_of(table):
            assert {
                name: match(table, name).field.key for name in (field.key, *field.label, *field.synonyms)
            } == dict.fromkeys((field.key, *field.label, *field.synonyms), field.key)


def test_a_fleet_list_with_titles_an_index_units_totals_and_notes():
    loaded = read(
        Ajustes="Unidad;t",
        Instrucciones="Complete la hoja",
        Unidades="""
            ;TRANSPORTES DEL NORTE
            ;Flota al 2 de marzo

            ;N°;Placa;;Capacidad (kg);Capacidad (m3);Chofer;Disponible;Color
            ;1;  007 ;;12.500,5;30;-;SI;rojo

            ;2;AB  12;;8.000;-;Chofer 2;Taller;
            ;;TOTAL;;20.500,5;30

            ;Nota: la segunda está en reparación
            """,
    )
    assert loaded.project.rows("fleet") == (
        {"name": "007", "capacity": 12.5005, "volume": 30, "available": True, "Color": "rojo"},
        {"name": "AB 12", "capacity": 8, "driver": "Chofer 2", "available": False},
    )
    assert loaded.row_numbers["fleet"] == [5, 7]
    assert [w.message.code for w in loaded.warnings] == ["import.row_left_out"] * 2 + ["import.converted"]
    assert [row["name"] for _, row in loaded.project.filled_rows("fleet", "routes")] == ["007"]


@pytest.mark.parametrize(
    ("office", "clean"),
    [
        ({"circuits": "Código;Km;Peajes\nC1;2.688;$ 69.027,99"}, {"circuits": "code,km,tolls\nC1,2688,69027.99"}),
        (
            {"circuits": "Código;Km\nC1;2.688", "Costos": "Precio del combustible;60,4244"},
            {"circuits": "code,km\nC1,2688", "costs": "key,value\nfuel_price,60.4244"},
        ),
        ({"circuits": "Código;Km;Peajes\nC1;2.688;1,234.56"}, {"circuits": "code,km,tolls\nC1,2.688,1234.56"}),
        (
            {"circuits": "Código;Peajes\nC1;S/. 4,800"},
            {"circuits": "code,tolls\nC1,4800", "settings": "key,value\ncurrency,PEN"},
        ),
        (
            {"Flota": "Patente;Capacidad\nA;30 t\nB;500 kg"},
            {"fleet": "name,capacity\nA,30\nB,0.5", "settings": "key,value\nunit,t"},
        ),
        ({"Flota": "Patente;Capacidad\n;kg\nA;30"}, {"fleet": "name,capacity\nA,30", "settings": "key,value\nunit,kg"}),
        ({"Bodegas": "Nombre;Capacidad\nPlanta\nSede;"}, {"depots": "name\nPlanta\nSede"}),
        (
            {"Clientes": "Cliente;Ventana;\n;Desde;Hasta\nA;8:00;9:00"},
            {"customers": "name,opens,closes\nA,08:00,09:00"},
        ),
        ({"Bodegas": "Nombre;Viajes máx.\nA;2\nB;3\n;5"}, {"depots": "name,max_trips\nA,2\nB,3"}),
        ({"Clientes": "Nombre;Zona\nA;Sur\nNombre;Zona\nTotal;Norte"}, {"customers": "name,zone\nA,Sur\nTotal,Norte"}),
        (
            {"Clientes": "Nombre;Tiempo de servicio (h)\nA;0,5\nB;0:45"},
            {"customers": "name,service_minutes\nA,30\nB,45"},
        ),
        (
            {"Hoja1": "Pedido;Cliente;Fecha\n1;A;03/05/2021\n2;A;13/05/2021"},
            {"orders": "id,customer,date\n1,A,2021-05-03\n2,A,2021-05-13"},
        ),
        (
            {"Pedidos_marzo": "N°;Cliente;Fecha (mm/dd/aaaa)\n1;A;03/05/2021"},
            {"orders": "id,customer,date\n1,A,2021-03-05"},
        ),
        ({"Costos": "Rendimiento;Salario por km\n2,5;3"}, {"costs": "key,value\nkm_per_fuel_unit,2.5\nwage_per_km,3"}),
        (
            {
                "Clientes": "Cliente;Horario\nA;24 HORAS\nB;7 A 16 PM\nC;22 a 6 AM\nD;8 a 5\n"
                "E;de 8:30 a.m. a 1 p.m.\nF;14:00-06:00"
            },
            {
                "customers": "name,opens,closes\nA,,\nB,07:00,16:00\nC,22:00,06:00\nD,08:00,17:00\n"
                "E,08:30,13:00\nF,14:00,06:00"
            },
        ),
        ({"Clientes": "Cliente;Abre;Cierra\nA;480;1020"}, {"customers": "name,opens,closes\nA,08:00,17:00"}),
        ({"Clientes": "Cliente;Abre;Cierra\nA;0,25;1"}, {"customers": "name,opens,closes\nA,06:00,24:00"}),
        ({"Clientes": "Cliente;Abre;Cierra\nA;8;17"}, {"customers": "name,opens,closes\nA,08:00,17:00"}),
        (
            {"Clientes": "Cliente;Coordenadas\nA;-8.125, -79.5\nB;-8,125 -79,5\nC;8°7'30\"S 79°30'O"},
            {"customers": "name,lat,lon\nA,-8.125,-79.5\nB,-8.125,-79.5\nC,-8.125,-79.5"},
        ),
        (
            {
                "Clientes": "Código;Razón social\n01;Café Perú",
                "Coordenadas": "Código;Lat;Lng\n01;-8.125;-79.5",
                "Pedidos": "Pedido;Cliente\nP;01",
            },
            {"customers": "name,Código,lat,lon\nCafé Perú,01,-8.125,-79.5", "orders": "id,customer\nP,Café Perú"},
        ),
        (
            {
                "Distancias": "Matriz\n\nDistancias (m);A;B;Total\nA;;1500;1500\nB;2500;-;2500\n"
                "Promedio;2500;1500\nFuente: mapa"
            },
            {"distances": "from,to,km\nA,B,1.5\nB,A,2.5"},
        ),
        ({"Distancias": "Origen;A;B\nA;0;5\nB;7;0"}, {"distances": "from,to,km\nA,B,5\nB,A,7"}),
        (
            {"Almacenes": "Nombre\nN", "Clientes": "Nombre\na\nb", "Tarifas": "Destino;N;S\na;1,5;-\nb;2;3"},
            {"depots": "name\nN", "customers": "name\na\nb", "lanes": "from,to,cost_per_unit\nN,a,1.5\nN,b,2\nS,b,3"},
        ),
        (
            {"Ajustes": "Unidad;t", "Pedidos": "Lunes, pesos en kg\nPedido;Cantidad\n1;500"},
            {"settings": "key,value\nunit,t", "orders": "id,quantity\n1,0.5"},
        ),
        (
            {"Pedidos": "Pedido;Cantidad;UM\n1;2;t\n2;500;kg"},
            {"settings": "key,value\nunit,t", "orders": "id,quantity\n1,2\n2,0.5"},
        ),
        ({"Pedidos": "Pedido;Estado\n1;Anulada\n2;Pendiente"}, {"orders": "id,closed\n1,yes\n2,no"}),
        ({"Flota": "Placa;Estado\nA;Vendido\nB;Operativa"}, {"fleet": "name,available\nA,no\nB,yes"}),
        ({"Flota": "Placa;Disponible\nA;X\nB;"}, {"fleet": "name,available\nA,yes\nB,no"}),
        (
            {"Flota": "Placa;Capacidad\nA;1\nB;1\n\nFLETEROS\nC;4\nCantidad de camiones;3"},
            {"fleet": "name,capacity\nA,1\nB,1\nC,4"},
        ),
        (
            {"Costos": "Concepto;Valor;Unidad\nRendimiento;40;l/100 km\nPrecio del combustible;7,570823568;$/gal"},
            {"costs": "key,value\nkm_per_fuel_unit,2.5\nfuel_price,2"},
        ),
        ({"Clientes": "Cliente;Latitud Sur;Longitud Oeste\nA;12,05;77"}, {"customers": "name,lat,lon\nA,-12.05,-77"}),
        (
            {"Clientes": "Cliente;Horario;Tiempo de viaje\nA;hasta las 11;3h20\nB;7 a 12 m;1 h 15"},
            {"customers": "name,opens,closes,travel_minutes\nA,,11:00,200\nB,07:00,12:00,75"},
        ),
        ({"Productos": "Producto;Margen\nSal;12%"}, {"products": "name,margin\nSal,12"}),
        ({"Tiempos": ";A;B\nA;;30\nB;40;"}, {"distances": "from,to,minutes\nA,B,30\nB,A,40"}),
        (
            {"Ventas": ";2025;;2026\nSede;Nov;Dic;Ene\nA;1;2;3"},
            {"history": "depot,month,quantity\nA,2025-11-01,1\nA,2025-12-01,2\nA,2026-01-01,3"},
        ),
        ({"Demanda": "Sede;Semana 1;Semana 2\nA;5;6"}, {"demand": "depot,week,quantity\nA,1,5\nA,2,6"}),
        ({"Demanda": "Semana;A;B\n1;5;6"}, {"demand": "depot,week,quantity\nA,1,5\nB,1,6"}),
        (
            {"Ventas": ";ene-23;Febrero 2023\nA;5;6"},
            {"history": "depot,month,quantity\nA,2023-01-01,5\nA,2023-02-01,6"},
        ),
    ],
)
def test_an_ordinary_sheet_reads_like_the_clean_one(office, clean):
    assert read(**office).project == project_of(**clean)


@pytest.mark.parametrize(
    ("office", "words", "answers", "clean"),
    [
        ({"circuits": "Código;Km\nC1;2.688"}, "--decimal", {"decimal": ","}, "code,km\nC1,2688"),
        (
            {"circuits": "Código;Km\nA;1,5\nB;2.5\nC;2.688"},
            "“2.688”",
            {"decimal": "."},
            "code,km\nA,1.5\nB,2.5\nC,2.688",
        ),
        ({"orders": "id;Fecha\n1;03/05/2021"}, "--dates", {"dates": "dmy"}, "id,date\n1,2021-05-03"),
        ({"customers": "Cliente;Abre\nA;830"}, "--times", {"times": "clock"}, "name,opens\nA,08:30"),
        ({"customers": "Cliente;Abre\nA;600"}, "“600”", {"times": "count"}, "name,opens\nA,10:00"),
        ({"fleet": "T1;30\nT2;20"}, "No headings", {"columns fleet": "yes"}, "name,capacity\nT1,30\nT2,20"),
        (
            {"circuits": "Código;Peajes (miles)\nC1;2"},
            "“miles”",
            {"unit circuits tolls miles ": "1000"},
            "code,tolls\nC1,2000",
        ),
        (
            {"circuits": "Code;Distance (miles)\nC1;100"},
            "“miles”",
            {"unit circuits km miles ": "1.609344"},
            "code,km\nC1,160.9344",
        ),
    ],
)
def test_what_the_file_leaves_open_is_asked(office, words, answers, clean):
    assert words in refusal(**office)
    assert read(answers, **office).project == project_of(**dict.fromkeys(office, clean))


def test_an_answer_never_overrules_the_file():
    assert read({"dates": "mdy"}, orders="id;Fecha\n1;03/05/2021\n2;13/05/2021").project.rows("orders")[0][
        "date"
    ] == date(2021, 5, 3)


def test_units_and_currencies_that_do_not_convert_are_asked_about():
    assert "in pallets and the project's in t" in refusal(Ajustes="Unidad;t", Flota="Nombre;Capacidad (pallets)\nA;20")
    assert "in USD and the project's in PEN" in refusal(Ajustes="Moneda;PEN", Circuitos="Código;Peajes (USD)\nA;20")
    assert (
        read(Ajustes="Unidad;t", Proveedores="Nombre;Precio ($/kg)\nA;2").project.rows("suppliers")[0]["unit_price"]
        == 2000
    )


@pytest.mark.parametrize("text", ["NaN", "inf", "1e999", "12 aprox", "1.2.3", "25%", "n/a", "3 x 4"])
def test_what_is_no_figure_is_kept_and_never_read_as_one(text):
    assert read(fleet=f"name;capacity\nA;{text}").project.rows("fleet")[0]["capacity"] == Unreadable(text)


def test_a_workbook_with_merged_cells_native_values_and_a_hidden_sheet(tmp_path):
    book = openpyxl.Workbook()
    sheet = book.active
    for row in (
        ["Pedido", "Cliente", "Fecha", "Hora límite"],
        [7, "Café\nPerú", datetime(2021, 5, 3, 9), time(8, 20)],
        ["007", None, 44319, 0.5],
    ):
        sheet.append(row)
    sheet.merge_cells("B2:B3")
    hidden = book.create_sheet("Flota")
    hidden.append(["Nombre"])
    hidden.sheet_state = "hidden"
    book.save(tmp_path / "b.xlsm")
    loaded = load(tmp_path / "b.xlsm")
    assert loaded.project == project_of(
        orders="id,customer,date,deadline\n7,Café Perú,2021-05-03,08:20\n007,Café Perú,2021-05-03,12:00"
    )
    assert [w.message.code for w in loaded.warnings] == ["import.hidden_sheet"]


@pytest.mark.parametrize("separator", [",", ";", "\t", "|"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "cp850", "mac_roman"]
)
def test_any_encoding_and_separator(tmp_path, encoding, separator):
    rows = [
        ["Lista de camiones"],
        ["Camión", "Permisos", "Capacidad"],
        ["Ñandú", "a;b", "1,5"],
        ["Tucumán, sur", "", "2"],
    ]
    with open(tmp_path / "flota.csv", "w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=separator).writerows(rows)
    assert load(tmp_path / "flota.csv").project.rows("fleet") == (
        {"name": "Ñandú", "permits": ("a", "b"), "capacity": 1.5},
        {"name": "Tucumán, sur", "capacity": 2},
    )


def test_a_large_grid_with_decimal_commas_a_title_and_a_footer():
    names = [f"p{i}" for i in range(70)]
    lines = [";".join([a, *("" if a == b else "1.200,5" if a == "p9" else "2,5" for b in names)]) for a in names]
    grid = read(Distancias="\n".join(["Distancias", ";".join(["km", *names]), *lines, "Total;1;2"])).project.grid
    assert (grid.origins, grid.between("p1", "p2"), grid.between("p9", "p1"), grid.between("p1", "p1")) == (
        tuple(names),
        2.5,
        1200.5,
        None,
    )


def test_the_users_matching_overrules_the_guess():
    choices = Choices({"Hoja1": SheetChoice("fleet", columns={0: "driver", 1: "name", 2: LEAVE_OUT})})
    loaded = read_sheets(sheets(Hoja1="Nombre;Móvil;Capacidad\nChofer 1;T1;x"), choices)
    assert loaded.project.rows("fleet") == ({"name": "T1", "driver": "Chofer 1"},)


@pytest.mark.parametrize(
    ("mode", "expected"),
    [
        (Mode.REPLACE, "name,capacity\nte1,\nT3,9"),
        (Mode.APPEND, "name,capacity,driver\nTé1,5,a\nT2,6,b\nte1,,\nT3,9,"),
        (Mode.UPDATE, "name,capacity,driver\nte1,5,\nT2,6,b\nT3,9,"),
    ],
)
def test_replace_append_and_update_by_name(mode, expected):
    project = project_of(fleet="name,capacity,driver\nTé1,5,a\nT2,6,b", costs="key,value\nfuel_price,1\nwage_per_km,2")
    understood = understand(
        sheets(Flota="Placa;Capacidad;Chofer\nte1;;-\nT3;9", Costos="Salario por km;3"), Choices(), project
    )
    assert merged(project, understood, {"fleet": mode}).project == project_of(
        fleet=expected, costs="key,value\nfuel_price,1\nwage_per_km,3"
    )


def test_a_problem_names_the_row_of_the_sheet():
    understood = understand(sheets(Flota="Título\n\nPlaca;Capacidad\nA;1\n\nB;x"), Choices(), Project())
    assert merged(project_of(fleet="name\nZ"), understood, {"fleet": Mode.APPEND}).row_number(CellRef("fleet", 2)) == 6


def test_of_two_columns_for_one_field_the_more_precise_is_used_and_the_other_told():
    loaded = read(Pedidos="Pedido;Fecha;Fecha de entrega;Cantidad;Peso (kg)\n1;2027-03-01;2027-03-02;7;500")
    (row,) = loaded.project.rows("orders")
    assert (row["date"], row["quantity"]) == (date(2027, 3, 2), 500)
    assert [w.message.code for w in loaded.warnings].count("import.two_candidates") == 2


def test_a_second_table_below_a_rate_by_the_trip_and_points_in_an_offices_csv_are_not_misread():
    assert "Row 4 begins another table" in refusal(
        Flota="Patente;Chofer;Empresa\nA;x;y\n\nPatente;Empresa;Chofer\nB;y;x"
    )
    assert "“por viaje”" in refusal(Tarifas="Origen;Destino;Tarifa;Unidad\nA;B;1200;por viaje")
    with pytest.raises(Refusal):
        project_of(orders="Pedido,Peso (kg)\n1,1.500")


@pytest.mark.parametrize("sheet", ["Cliente;Horario\nA;2 a 6", "Cliente;Abre;Cierra\nA;8;5"])
def test_hours_that_may_be_of_the_afternoon_are_marked(sheet):
    assert any(isinstance(value, Unreadable) for value in read(Clientes=sheet).project.rows("customers")[0].values())


@pytest.mark.parametrize(("answer", "unit", "capacity"), [("keep", "t", 9), ("relabel", "kg", 9000)])
def test_a_file_in_another_unit_than_the_project_is_asked_about(answer, unit, capacity):
    project = project_of(settings="key,value\nunit,t", fleet="name,capacity\nA,30")
    files = sheets(Ajustes="Unidad;kg", Flota="Placa;Capacidad\nB;9000")
    (question,) = understand(files, Choices(), project).questions
    result = merged(
        project, understand(files, Choices(answers={question.key: answer}), project), {"fleet": Mode.APPEND}
    )
    assert result.project == project_of(settings=f"key,value\nunit,{unit}", fleet=f"name,capacity\nA,30\nB,{capacity}")


def test_headings_merged_over_two_rows_and_units_in_number_formats(tmp_path):
    book = openpyxl.Workbook()
    fleet, products = book.create_sheet("Flota"), book.create_sheet("Productos")
    for row in (
        ["Placa", "Capacidad", None, "Horario"],
        [None, "Kg", "m3", "Inicio", "Fin"],
        ["A", 30, 9, time(8), time(17)],
    ):
        fleet.append(row)
    for cells in ("A1:A2", "B1:C1", "D1:E1"):
        fleet.merge_cells(cells)
    products.append(["Producto", "Margen"])
    products.append(["Sal", 0.25])
    fleet["B3"].number_format, products["B2"].number_format = '0 "t"', "0%"
    book.save(tmp_path / "b.xlsx")
    assert load(tmp_path / "b.xlsx").project == project_of(
        settings="key,value\nunit,t",
        fleet="name,capacity,volume,shift_start,shift_end\nA,30,9,08:00,17:00",
        products="name,margin\nSal,25",
    )
