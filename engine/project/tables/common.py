"""Keywords and fields that several tables share."""

from functools import partial

from engine.project.fields import DISPATCH, LARGEST_NUMBER, NETWORK, ROUTES, SUPPLY, Field, Type
from engine.text.messages import Words

MOST_TRIPS = 100_000

BODIES = {"dry": Words("dry", "carga seca"), "tanker": Words("tanker", "cisterna")}
WEEKDAYS = {
    "mon": Words("Mon", "lun"),
    "tue": Words("Tue", "mar"),
    "wed": Words("Wed", "mié"),
    "thu": Words("Thu", "jue"),
    "fri": Words("Fri", "vie"),
    "sat": Words("Sat", "sáb"),
    "sun": Words("Sun", "dom"),
}
PLAN_KINDS = {
    "trips": Words("trips", "viajes"),
    "dispatch": Words("dispatch", "despacho"),
    "routes": Words("routes", "rutas"),
    "network": Words("network", "red"),
    "supply": Words("supply", "abastecimiento"),
}

PLANS_FIELD = Field(
    "plans",
    Type.LIST,
    Words("Plans", "Planes"),
    Words(
        "The plans this row takes part in, split by semicolons. Blank: all.",
        "Los planes en que participa esta fila, separados por punto y coma. Vacío: todos.",
    ),
    choices=PLAN_KINDS,
)
COORDINATES = (
    Field(
        "lat",
        Type.NUMBER,
        Words("Latitude", "Latitud"),
        Words("In degrees; south is negative.", "En grados; el sur es negativo."),
        plans=DISPATCH | ROUTES | NETWORK | SUPPLY,
        low=-90,
        high=90,
    ),
    Field(
        "lon",
        Type.NUMBER,
        Words("Longitude", "Longitud"),
        Words("In degrees; west is negative.", "En grados; el oeste es negativo."),
        plans=DISPATCH | ROUTES | NETWORK | SUPPLY,
        low=-180,
        high=180,
        synonyms=("lng", "long"),
    ),
    Field(
        "x_km",
        Type.NUMBER,
        Words("X km", "X km"),
        Words("Position on a flat map, instead of longitude.", "Posición en un plano, en lugar de la longitud."),
        plans=DISPATCH | ROUTES | NETWORK | SUPPLY,
        low=-LARGEST_NUMBER,
    ),
    Field(
        "y_km",
        Type.NUMBER,
        Words("Y km", "Y km"),
        Words("Position on a flat map, instead of latitude.", "Posición en un plano, en lugar de la latitud."),
        plans=DISPATCH | ROUTES | NETWORK | SUPPLY,
        low=-LARGEST_NUMBER,
    ),
)
PLANNED_AT = Field(
    "planned_at",
    Type.TIME,
    Words("Planned at", "Planificado a las"),
    Words(
        "The time now when its day was last planned, if that was under way.",
        "La hora actual cuando se planificó su día por última vez, si ya estaba en marcha.",
    ),
)


# A record may name a truck or an order that the project no longer has.
truck_field = partial(
    Field,
    "truck",
    Type.TEXT,
    Words("Truck", "Camión"),
    refers_to=("fleet",),
    open_ended=True,
    synonyms=("unidad", "vehículo", "placa", "patente", "vehicle"),
)
order_field = partial(
    Field,
    "order",
    Type.TEXT,
    Words("Order", "Pedido"),
    refers_to=("orders",),
    open_ended=True,
    synonyms=("id", "n pedido", "guía", "order id"),
)
sender_field = partial(
    Field,
    "from",
    Type.TEXT,
    Words("From", "Desde"),
    Words("The supplier or depot that sent it.", "El proveedor o depósito que lo envió."),
    refers_to=("suppliers", "depots"),
    open_ended=True,
    synonyms=("origen", "origin"),
)
