"""Circuits, and the calendar planned from them."""

from engine.project.fields import PLACE_TABLES, TRIPS, Field, Table, Type
from engine.project.tables.common import BODIES, MOST_TRIPS
from engine.text.messages import Words

CIRCUITS = Table(
    "circuits",
    Words("Circuits", "Circuitos"),
    Words(
        "Each round trip a truck can make: load at a depot, deliver to a customer and come home.",
        "Cada viaje de ida y vuelta que puede hacer un camión: cargar en un depósito, entregar a un cliente y volver.",
    ),
    (
        Field(
            "code",
            Type.TEXT,
            Words("Code", "Código"),
            Words("A short name for the calendar, such as C11.", "Un nombre corto para el calendario, como C11."),
            required=True,
            synonyms=("circuit", "circuito", "ruta", "route"),
        ),
        Field(
            "depot",
            Type.TEXT,
            Words("Depot", "Depósito"),
            Words("Where it loads.", "Dónde carga."),
            required=True,
            refers_to=("depots",),
            synonyms=(
                "origen",
                "almacén",
                "bodega",
                "sede",
                "planta",
                "sucursal",
                "centro de distribución",
                "warehouse",
                "origin",
            ),
        ),
        Field(
            "customer",
            Type.TEXT,
            Words("Customer", "Cliente"),
            Words("Where it delivers.", "Dónde entrega."),
            required=True,
            refers_to=("customers",),
            synonyms=("destino", "destination"),
        ),
        Field(
            "km",
            Type.NUMBER,
            Words("Km", "Km"),
            Words(
                "The whole round, there and back. Blank: summed along the path.",
                "Toda la vuelta, ida y regreso. Vacío: se suma según el recorrido.",
            ),
            synonyms=("distancia", "kilómetros", "distance"),
        ),
        Field(
            "tolls",
            Type.MONEY,
            Words("Tolls", "Peajes"),
            Words("The tolls of the whole round.", "Los peajes de toda la vuelta."),
            unit="$",
            synonyms=("casetas",),
        ),
        Field(
            "days",
            Type.INTEGER,
            Words("Days", "Días"),
            Words(
                "How many working days in a row it takes the truck.",
                "Cuántos días laborables seguidos ocupa al camión.",
            ),
            required=True,
            low=1,
            high=366,
            synonyms=("duración", "días de viaje"),
        ),
        Field(
            "min_trips",
            Type.INTEGER,
            Words("Min. trips", "Viajes mín."),
            Words("The fewest trips in the period.", "El mínimo de viajes en el período."),
            high=MOST_TRIPS,
            synonyms=("viajes mínimos", "mín. viajes"),
        ),
        Field(
            "max_trips",
            Type.INTEGER,
            Words("Max. trips", "Viajes máx."),
            Words(
                "The most trips in the period. Blank: no limit.",
                "El máximo de viajes en el período. Vacío: sin límite.",
            ),
            high=MOST_TRIPS,
            synonyms=("viajes máximos", "máx. viajes"),
        ),
        Field(
            "min_per_week",
            Type.INTEGER,
            Words("Min. per week", "Mín. por semana"),
            Words(
                "The fewest departures in each week in which some truck could start it.",
                "El mínimo de salidas en cada semana en que algún camión pueda iniciarlo.",
            ),
            high=MOST_TRIPS,
            synonyms=("mínimo por semana",),
        ),
        Field(
            "permit",
            Type.TEXT,
            Words("Permit", "Permiso"),
            Words(
                "The permit a truck needs for it. Blank: none.", "El permiso que necesita el camión. Vacío: ninguno."
            ),
        ),
        Field(
            "body",
            Type.CHOICE,
            Words("Body", "Carrocería"),
            Words(
                "The body a truck needs for it. Blank: any.", "La carrocería que necesita el camión. Vacío: cualquiera."
            ),
            choices=BODIES,
        ),
        Field(
            "cost",
            Type.MONEY,
            Words("Cost", "Costo"),
            Words(
                "An agreed cost for one trip, tolls included. Blank: worked out from Costs.",
                "Un costo acordado por viaje, con peajes incluidos. Vacío: se calcula a partir de Costos.",
            ),
            unit="$",
        ),
        Field(
            "path",
            Type.PATH,
            Words("Path", "Recorrido"),
            Words(
                "The places along the way, such as Base > Mill > Port > Base.",
                "Los lugares por los que pasa, como Base > Ingenio > Puerto > Base.",
            ),
            refers_to=PLACE_TABLES,
            open_ended=True,
        ),
    ),
    plans=TRIPS,
    unique=("code",),
)

SAVED_TRIPS = Table(
    "saved_trips",
    Words("Saved trips", "Viajes guardados"),
    Words(
        "The trips of the calendar, planned or placed by hand, for this and earlier periods.",
        "Los viajes del calendario, planificados o puestos a mano, de este período y de los anteriores.",
    ),
    (
        Field(
            "truck",
            Type.TEXT,
            Words("Truck", "Camión"),
            Words("The truck that drives it.", "El camión que lo hace."),
            required=True,
            refers_to=("fleet",),
            open_ended=True,
        ),
        Field(
            "circuit",
            Type.TEXT,
            Words("Circuit", "Circuito"),
            Words("The circuit driven.", "El circuito que recorre."),
            required=True,
            refers_to=("circuits",),
            open_ended=True,
        ),
        Field(
            "start",
            Type.DATE,
            Words("Start", "Salida"),
            Words("The day it leaves.", "El día en que sale."),
            required=True,
        ),
        Field(
            "pinned",
            Type.YES_NO,
            Words("Pinned", "Fijado"),
            Words("A pinned trip stays when you plan again.", "Un viaje fijado no cambia al volver a planificar."),
            default=False,
        ),
        Field(
            "period_start",
            Type.DATE,
            Words("Period start", "Inicio del período"),
            Words(
                "The first day of the calendar that it belongs to.", "El primer día del calendario al que pertenece."
            ),
        ),
        Field(
            "period_end",
            Type.DATE,
            Words("Period end", "Fin del período"),
            Words("The last day of that calendar.", "El último día de ese calendario."),
        ),
    ),
    plans=TRIPS,
    decisions=True,
)
