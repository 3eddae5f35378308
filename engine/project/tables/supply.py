"""Lanes, suppliers and demand."""

from engine.project.fields import NETWORK, PLACE_TABLES, SUPPLY, Field, Table, Type
from engine.project.tables.common import COORDINATES
from engine.text.messages import Words

LANES = Table(
    "lanes",
    Words("Lanes", "Tramos"),
    Words("What it costs to move goods between two places.", "Lo que cuesta mover mercadería entre dos lugares."),
    (
        Field(
            "from",
            Type.TEXT,
            Words("From", "Desde"),
            Words("A supplier or a depot.", "Un proveedor o un depósito."),
            required=True,
            refers_to=PLACE_TABLES,
            synonyms=("origen",),
        ),
        Field(
            "to",
            Type.TEXT,
            Words("To", "Hasta"),
            Words("A depot or a customer.", "Un depósito o un cliente."),
            required=True,
            refers_to=PLACE_TABLES,
            synonyms=("destino",),
        ),
        Field(
            "km", Type.NUMBER, Words("Km", "Km"), Words("Blank: from the distances.", "Vacío: según las distancias.")
        ),
        Field(
            "cost_per_unit",
            Type.MONEY,
            Words("Cost per unit", "Costo por unidad"),
            Words("Freight for each unit.", "El flete por cada unidad."),
            unit="$",
        ),
        Field(
            "cost_per_unit_km",
            Type.MONEY,
            Words("Cost per unit km", "Costo por unidad y km"),
            Words("Freight for each unit and km.", "El flete por cada unidad y km."),
            unit="$",
        ),
        Field(
            "loading_cost",
            Type.MONEY,
            Words("Loading cost", "Costo de carga"),
            Words("For each unit, on top of freight.", "Por cada unidad, además del flete."),
            unit="$",
        ),
        Field(
            "unloading_cost",
            Type.MONEY,
            Words("Unloading cost", "Costo de descarga"),
            Words("For each unit, on top of freight.", "Por cada unidad, además del flete."),
            unit="$",
        ),
        Field(
            "truck_load",
            Type.NUMBER,
            Words("Truck load", "Carga por camión"),
            Words("The units in a full truck.", "Las unidades de un camión lleno."),
            above_low=True,
        ),
        Field(
            "cost_per_trip",
            Type.MONEY,
            Words("Cost per trip", "Costo por viaje"),
            Words("The freight of one truck.", "El flete de un camión."),
            unit="$",
        ),
    ),
    plans=NETWORK | SUPPLY,
    unique=("from", "to"),
    synonyms=("fletes",),
)

SUPPLIERS = Table(
    "suppliers",
    Words("Suppliers", "Proveedores"),
    Words("Who sells the raw material.", "Quiénes venden la materia prima."),
    (
        Field(
            "name",
            Type.TEXT,
            Words("Name", "Nombre"),
            Words("The supplier's name.", "El nombre del proveedor."),
            required=True,
            synonyms=("supplier", "proveedor"),
        ),
        Field(
            "weekly_capacity",
            Type.NUMBER,
            Words("Weekly capacity", "Capacidad semanal"),
            Words("The most it sells in a week.", "Lo máximo que vende por semana."),
            unit="supply_unit",
        ),
        Field(
            "unit_price",
            Type.MONEY,
            Words("Unit price", "Precio unitario"),
            Words("The price of one unit.", "El precio de una unidad."),
            unit="$",
        ),
        *COORDINATES,
    ),
    plans=SUPPLY,
    unique=("name",),
)

DEMAND = Table(
    "demand",
    Words("Demand", "Demanda"),
    Words("What each depot needs, week by week.", "Lo que necesita cada depósito, semana a semana."),
    (
        Field(
            "depot",
            Type.TEXT,
            Words("Depot", "Depósito"),
            Words("The depot that needs it.", "El depósito que lo necesita."),
            required=True,
            refers_to=("depots",),
        ),
        Field(
            "week",
            Type.INTEGER,
            Words("Week", "Semana"),
            Words(
                "From 1. Blank: every week without a row of its own.",
                "Desde 1. Vacío: todas las semanas sin fila propia.",
            ),
            low=1,
        ),
        Field(
            "quantity",
            Type.NUMBER,
            Words("Quantity", "Cantidad"),
            Words("How much.", "Cuánto."),
            required=True,
            unit="supply_unit",
        ),
    ),
    plans=SUPPLY,
    unique=("depot", "week"),
)

HISTORY = Table(
    "history",
    Words("History", "Historial"),
    Words("Past monthly demand, from which to forecast.", "La demanda mensual pasada, para el pronóstico."),
    (
        Field(
            "depot",
            Type.TEXT,
            Words("Depot", "Depósito"),
            Words("The depot that sold it.", "El depósito que lo vendió."),
            required=True,
            refers_to=("depots",),
        ),
        Field(
            "month",
            Type.DATE,
            Words("Month", "Mes"),
            Words("Any date in the month.", "Cualquier fecha del mes."),
            required=True,
        ),
        Field(
            "quantity",
            Type.NUMBER,
            Words("Quantity", "Cantidad"),
            Words("How much.", "Cuánto."),
            required=True,
            unit="supply_unit",
        ),
    ),
    plans=SUPPLY,
    unique=("depot", "month"),
    synonyms=("histórico",),
)
