"""What really happened, and what the customers think of it."""

from engine.project.fields import DISPATCH, NETWORK, ROUTES, SUPPLY, TRIPS, Field, Table, Type
from engine.project.tables.common import order_field, sender_field, truck_field
from engine.text.messages import Words

ACTUALS = Table(
    "actuals",
    Words("Follow-up records", "Registros de seguimiento"),
    Words(
        "One row for each order or trip, with the times that you have. Past midnight, write 25:30 for 01:30.",
        "Una fila por pedido o viaje, con las horas que tenga. Pasada la medianoche, escriba 25:30 por 01:30.",
    ),
    (
        Field(
            "date",
            Type.DATE,
            Words("Date", "Fecha"),
            Words("The day it left.", "El día en que salió."),
            required=True,
            synonyms=("día", "day"),
        ),
        order_field(Words("The order, if it has one.", "El pedido, si lo tiene."), plans=DISPATCH | ROUTES),
        Field(
            "circuit",
            Type.TEXT,
            Words("Circuit", "Circuito"),
            Words("The circuit of a trip.", "El circuito de un viaje."),
            plans=TRIPS,
            refers_to=("circuits",),
            open_ended=True,
        ),
        sender_field(plans=NETWORK | SUPPLY),
        Field(
            "to",
            Type.TEXT,
            Words("To", "Hasta"),
            Words("The depot or customer that it went to.", "El depósito o cliente al que fue."),
            plans=NETWORK | SUPPLY,
            refers_to=("depots", "customers"),
            open_ended=True,
            synonyms=("destino", "destination"),
        ),
        truck_field(Words("The truck that went, yours or not.", "El camión que fue, sea suyo o no.")),
        Field(
            "gate_in",
            Type.TIME,
            Words("Gate in", "Ingreso"),
            Words("When the truck came in to load.", "La hora en que el camión entró a cargar."),
            synonyms=("entrada", "hora de ingreso", "hora de entrada", "in", "time in", "entró"),
        ),
        Field(
            "gate_out",
            Type.TIME,
            Words("Gate out", "Salida"),
            Words("When it left the gate.", "La hora en que salió por la garita."),
            synonyms=("hora de salida", "egreso", "out", "time out", "salió"),
        ),
        Field(
            "delivered",
            Type.TIME,
            Words("Delivered at", "Hora de entrega"),
            Words("When it reached the customer.", "La hora en que llegó al cliente."),
            synonyms=("entrega", "delivery time", "llegada al cliente"),
        ),
        Field(
            "status",
            Type.CHOICE,
            Words("Status", "Estado"),
            Words(
                "Blank: done. A pending row counts as done once it has a time.",
                "Vacío: realizado. Una fila pendiente cuenta como realizada cuando tiene una hora.",
            ),
            choices={
                "done": Words("done", "realizado"),
                "cancelled": Words("cancelled", "cancelado"),
                "failed": Words("not delivered", "no entregado"),
                "pending": Words("pending", "pendiente"),
            },
            synonyms=("estatus", "situación"),
        ),
        Field(
            "due",
            Type.TIME,
            Words("Promised for", "Hora prometida"),
            Words(
                "Blank: the order's deadline, or the customer's closing time.",
                "Vacío: la hora límite del pedido o el cierre del cliente.",
            ),
            synonyms=("hora límite", "deadline"),
        ),
        Field(
            "carrier",
            Type.TEXT,
            Words("Carrier", "Transportista"),
            Words("Blank: the truck's carrier in the fleet.", "Vacío: el transportista del camión en la flota."),
            synonyms=("empresa de transporte",),
        ),
    ),
    record=True,
    synonyms=("seguimiento", "follow-up", "garita", "gate log"),
)

RATINGS = Table(
    "ratings",
    Words("Ratings", "Calificaciones"),
    Words(
        "What customers think of the service. A customer's rows are averaged.",
        "Lo que los clientes opinan del servicio. Las filas de un cliente se promedian.",
    ),
    (
        Field(
            "customer",
            Type.TEXT,
            Words("Customer", "Cliente"),
            Words("Who gave it.", "Quién la dio."),
            required=True,
            refers_to=("customers",),
            synonyms=("nombre", "name", "tienda"),
        ),
        Field(
            "rating",
            Type.NUMBER,
            Words("Rating", "Calificación"),
            Words("Higher is better, on any scale.", "Más alto es mejor, en cualquier escala."),
            required=True,
            synonyms=("puntaje", "puntuación", "nota", "satisfacción", "score"),
        ),
        Field("date", Type.DATE, Words("Date", "Fecha"), Words("When it was given.", "Cuándo se dio.")),
        Field(
            "comment",
            Type.TEXT,
            Words("Comment", "Comentario"),
            Words("What they said.", "Lo que dijo."),
            descriptive=True,
            synonyms=("observaciones", "remarks"),
        ),
    ),
    plans=TRIPS | DISPATCH | ROUTES | NETWORK,
    record=True,
    synonyms=("encuesta", "satisfacción", "survey"),
)

FOLLOW_UP_RULES = Table(
    "follow_up_rules",
    Words("Follow-up rules", "Criterios de seguimiento"),
    Words("How the records and the ratings are judged.", "Cómo se juzgan los registros y las calificaciones."),
    (
        Field(
            "long_stay_minutes",
            Type.NUMBER,
            Words("Long stay", "Estadía larga"),
            Words(
                "A stay inside the gate is long above this.", "Una estadía dentro de la planta es larga si supera esto."
            ),
            unit="min",
            default=120.0,
        ),
        Field(
            "shortest_stay_minutes",
            Type.NUMBER,
            Words("Shortest stay", "Estadía mínima"),
            Words(
                "A record with a shorter stay cannot be right, and is set aside.",
                "Un registro con una estadía menor no puede ser cierto y se aparta.",
            ),
            unit="min",
            default=15.0,
        ),
        Field(
            "grace_minutes",
            Type.NUMBER,
            Words("Grace at the gate", "Tolerancia en la garita"),
            Words(
                "A truck is on time up to this long after its loading time.",
                "Un camión es puntual hasta este tiempo después de su hora de carga.",
            ),
            unit="min",
            default=15.0,
        ),
        Field(
            "dissatisfied_below",
            Type.NUMBER,
            Words("Dissatisfied below", "Insatisfecho por debajo de"),
            Words(
                "Blank: 3 on a scale of 5, 6 on one of 10, and 60 on one of 100.",
                "Vacío: 3 en una escala de 5, 6 en una de 10 y 60 en una de 100.",
            ),
        ),
        Field(
            "invented",
            Type.YES_NO,
            Words("Invented records", "Registros inventados"),
            Words(
                "Labels today's practice and the other records as made up for an example.",
                "Señala que la práctica actual y los demás registros se inventaron para un ejemplo.",
            ),
            default=False,
        ),
    ),
    keyed=True,
    record=True,
)
