"""The stops of the routes plan."""

from engine.project.fields import ROUTES, Field, Table, Type
from engine.project.tables.common import PLANNED_AT
from engine.text.messages import Words

SAVED_STOPS = Table(
    "saved_stops",
    Words("Saved stops", "Paradas guardadas"),
    Words(
        "The stops of the routes, in the order driven, for this and earlier days.",
        "Las paradas de las rutas, en el orden en que se recorren, de este día y de los anteriores.",
    ),
    (
        Field("date", Type.DATE, Words("Date", "Fecha"), Words("The day planned.", "El día planificado.")),
        Field(
            "truck",
            Type.TEXT,
            Words("Truck", "Camión"),
            Words("The truck that makes the stop.", "El camión que hace la parada."),
            required=True,
            refers_to=("fleet",),
            open_ended=True,
        ),
        Field(
            "trip",
            Type.INTEGER,
            Words("Trip", "Viaje"),
            Words("Which of the truck's trips, from 1.", "Cuál de los viajes del camión, desde 1."),
            required=True,
            low=1,
        ),
        Field(
            "sequence",
            Type.INTEGER,
            Words("Sequence", "Orden"),
            Words("Its place in the trip, from 1.", "Su lugar en el viaje, desde 1."),
            required=True,
            low=1,
        ),
        Field(
            "order",
            Type.TEXT,
            Words("Order", "Pedido"),
            Words("The order delivered.", "El pedido que se entrega."),
            required=True,
            refers_to=("orders",),
            open_ended=True,
        ),
        Field(
            "part",
            Type.INTEGER,
            Words("Part", "Parte"),
            Words(
                "Which part of an order that is split. Blank: the whole.",
                "Qué parte de un pedido dividido. Vacío: entero.",
            ),
            low=1,
        ),
        Field(
            "pinned",
            Type.CHOICE,
            Words("Pinned", "Fijado"),
            Words(
                "A pinned stop stays on its truck. A pinned trip stays just as it is.",
                "Una parada fijada se queda en su camión. Un viaje fijado queda tal como está.",
            ),
            choices={"stop": Words("stop", "parada"), "trip": Words("trip", "viaje")},
        ),
        Field(
            "departure",
            Type.TIME,
            Words("Trip leaves", "Sale el viaje"),
            Words(
                "When its trip leaves the depot. It is read only once the day is under way.",
                "La hora en que su viaje sale del depósito. Solo se lee con el día en marcha.",
            ),
        ),
        Field(
            "arrival",
            Type.TIME,
            Words("Arrival", "Llegada"),
            Words("When the truck reaches the stop.", "La hora en que el camión llega a la parada."),
        ),
        Field(
            "part_quantity",
            Type.NUMBER,
            Words("Quantity of the part", "Cantidad de la parte"),
            Words("How much of a split order this part carries.", "Cuánto lleva esta parte de un pedido dividido."),
        ),
        Field(
            "part_volume",
            Type.NUMBER,
            Words("Volume of the part", "Volumen de la parte"),
            Words("The m³ that this part takes up.", "Los m³ que ocupa esta parte."),
        ),
        PLANNED_AT,
    ),
    plans=ROUTES,
    decisions=True,
)
