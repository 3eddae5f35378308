"""Suppliers, demand, and the supply plan's decisions."""

from engine.project.fields import NETWORK, PLACE_TABLES, SUPPLY, Field, Table, Type
from engine.project.tables.common import COORDINATES
from engine.text.messages import Words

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
            synonyms=("supplier", "proveedor", "razón social", "código", "code"),
        ),
        Field(
            "weekly_capacity",
            Type.NUMBER,
            Words("Weekly capacity", "Capacidad semanal"),
            Words("The most it sells in a week.", "Lo máximo que vende por semana."),
            plans=SUPPLY,
            unit="supply_unit",
            synonyms=("disponibilidad", "disponibilidad semanal", "oferta semanal"),
        ),
        Field(
            "unit_price",
            Type.MONEY,
            Words("Unit price", "Precio unitario"),
            Words("The price of one unit.", "El precio de una unidad."),
            unit="$",
            synonyms=("precio", "costo unitario", "price"),
        ),
        Field(
            "capacity",
            Type.NUMBER,
            Words("Capacity in the period", "Capacidad en el período"),
            Words(
                "The most it sells to the warehouses. Blank: no limit.",
                "Lo máximo que vende a los almacenes. Vacío: sin límite.",
            ),
            plans=NETWORK,
            unit="network_unit",
        ),
        *COORDINATES,
    ),
    plans=NETWORK | SUPPLY,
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
            synonyms=("almacén", "bodega", "sede", "planta", "sucursal", "centro de distribución", "warehouse"),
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
            synonyms=("demanda", "demand"),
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
            synonyms=("almacén", "bodega", "sede", "planta", "sucursal", "centro de distribución", "warehouse"),
        ),
        Field(
            "month",
            Type.DATE,
            Words("Month", "Mes"),
            Words("Such as 9/2026, or any date in the month.", "Como 9/2026, o cualquier fecha del mes."),
            required=True,
            synonyms=("período", "fecha"),
        ),
        Field(
            "quantity",
            Type.NUMBER,
            Words("Quantity", "Cantidad"),
            Words("How much.", "Cuánto."),
            required=True,
            unit="supply_unit",
            synonyms=("ventas", "demanda", "sales"),
        ),
    ),
    plans=SUPPLY,
    unique=("depot", "month"),
    synonyms=("histórico", "ventas", "sales"),
)

WEEK_CHANGES = Table(
    "week_changes",
    Words("Changes by week", "Cambios por semana"),
    Words(
        "Weeks in which a supplier or a depot differs from its usual figures, such as a shutdown or a "
        "price rise. A blank cell changes nothing, and a later row overrides an earlier one.",
        "Semanas en que un proveedor o un depósito difiere de sus cifras habituales, como una parada o un"
        " aumento. Una celda vacía no cambia nada, y una fila posterior reemplaza a una anterior.",
    ),
    (
        Field(
            "place",
            Type.TEXT,
            Words("Supplier or depot", "Proveedor o depósito"),
            Words("Whose figures change.", "De quién cambian las cifras."),
            required=True,
            refers_to=("suppliers", "depots"),
        ),
        Field(
            "from_week",
            Type.INTEGER,
            Words("From week", "Desde la semana"),
            Words("The first week of the change.", "La primera semana del cambio."),
            required=True,
            low=1,
        ),
        Field(
            "to_week",
            Type.INTEGER,
            Words("To week", "Hasta la semana"),
            Words(
                "The last week of the change. Blank: to the end.", "La última semana del cambio. Vacío: hasta el final."
            ),
            low=1,
        ),
        Field(
            "capacity",
            Type.NUMBER,
            Words("Capacity", "Capacidad"),
            Words(
                "What a supplier can sell, or a depot process, in each of those weeks. 0 is a shutdown.",
                "Lo que un proveedor puede vender, o un depósito procesar, en cada una de esas semanas. 0 es una "
                "parada.",
            ),
            unit="supply_unit",
        ),
        Field(
            "price",
            Type.MONEY,
            Words("Price", "Precio"),
            Words(
                "A supplier's price, or a depot's production cost, for each unit.",
                "El precio de un proveedor, o el costo de producción de un depósito, por unidad.",
            ),
            unit="$",
        ),
        Field(
            "storage_capacity",
            Type.NUMBER,
            Words("Storage capacity", "Capacidad de almacenamiento"),
            Words("A depot's storage in those weeks.", "El almacenamiento de un depósito en esas semanas."),
            unit="supply_unit",
        ),
    ),
    plans=SUPPLY,
)

FORECAST_OVERRIDES = Table(
    "forecast_overrides",
    Words("Forecast overrides", "Ajustes del pronóstico"),
    Words(
        "Months for which your own figure replaces the forecast.",
        "Meses en los que su propia cifra reemplaza al pronóstico.",
    ),
    (
        Field(
            "depot",
            Type.TEXT,
            Words("Depot", "Depósito"),
            Words("The depot forecast.", "El depósito pronosticado."),
            required=True,
            refers_to=("depots",),
        ),
        Field(
            "month",
            Type.DATE,
            Words("Month", "Mes"),
            Words("Such as 9/2026, or any date in the month.", "Como 9/2026, o cualquier fecha del mes."),
            required=True,
        ),
        Field(
            "quantity",
            Type.NUMBER,
            Words("Quantity", "Cantidad"),
            Words("The whole month's demand.", "La demanda de todo el mes."),
            required=True,
            unit="supply_unit",
        ),
    ),
    plans=SUPPLY,
    unique=("depot", "month"),
)

SAVED_SHIPMENTS = Table(
    "saved_shipments",
    Words("Saved shipments", "Envíos guardados"),
    Words("The purchases and transfers of the supply plan.", "Las compras y los traslados del plan de abastecimiento."),
    (
        Field("week", Type.INTEGER, Words("Week", "Semana"), Words("From 1.", "Desde 1."), required=True, low=1),
        Field(
            "from",
            Type.TEXT,
            Words("From", "Desde"),
            Words("A supplier or a depot.", "Un proveedor o un depósito."),
            required=True,
            refers_to=PLACE_TABLES,
            open_ended=True,
        ),
        Field(
            "to",
            Type.TEXT,
            Words("To", "Hasta"),
            Words("A depot.", "Un depósito."),
            required=True,
            refers_to=PLACE_TABLES,
            open_ended=True,
        ),
        Field(
            "quantity",
            Type.NUMBER,
            Words("Quantity", "Cantidad"),
            Words("How much.", "Cuánto."),
            required=True,
            unit="supply_unit",
        ),
        Field(
            "firm",
            Type.YES_NO,
            Words("Firm", "En firme"),
            Words(
                "A firm shipment keeps its quantity when you plan again.",
                "Un envío en firme conserva su cantidad al volver a planificar.",
            ),
            default=False,
        ),
    ),
    plans=SUPPLY,
    unique=("week", "from", "to"),
    decisions=True,
)
