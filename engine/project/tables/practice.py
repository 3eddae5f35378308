"""The plans that the office really ran. Each has the columns of that plan's saved decisions."""

from engine.project.fields import DISPATCH, NETWORK, ROUTES, SUPPLY, TRIPS, Field, Table, Type
from engine.project.tables.common import order_field, sender_field, truck_field
from engine.text.messages import Words

PRACTICE_TRIPS = Table(
    "practice_trips",
    Words("Trips as run", "Viajes realizados"),
    Words(
        "The calendar that the office really ran: one row for each trip.",
        "El calendario que la oficina hizo de verdad: una fila por viaje.",
    ),
    (
        truck_field(Words("The truck that drove it.", "El camión que lo hizo."), required=True),
        Field(
            "circuit",
            Type.TEXT,
            Words("Circuit", "Circuito"),
            Words("The circuit's code.", "El código del circuito."),
            required=True,
            refers_to=("circuits",),
            open_ended=True,
            synonyms=("código", "code"),
        ),
        Field(
            "start",
            Type.DATE,
            Words("Leaves", "Sale"),
            Words("The day it set out.", "El día en que salió."),
            required=True,
            synonyms=("fecha", "salida", "fecha de salida", "date", "departure", "inicio"),
        ),
    ),
    plans=TRIPS,
    record=True,
)

PRACTICE_LOADS = Table(
    "practice_loads",
    Words("Loads as run", "Cargas realizadas"),
    Words(
        "The day as the office really ran it: one row for each order that our trucks delivered.",
        "El día tal como lo hizo la oficina: una fila por pedido entregado con nuestros camiones.",
    ),
    (
        order_field(Words("The order loaded.", "El pedido que se cargó."), required=True),
        truck_field(Words("The truck that took it.", "El camión que lo llevó."), required=True),
        Field(
            "start",
            Type.TIME,
            Words("Start", "Inicio"),
            Words("When loading started.", "La hora en que empezó la carga."),
            required=True,
            synonyms=("hora", "hora de carga", "hora de inicio", "time"),
        ),
        Field(
            "date",
            Type.DATE,
            Words("Date", "Fecha"),
            Words("The day. Blank: the day being planned.", "El día. Vacío: el día que se planifica."),
            synonyms=("día", "day"),
        ),
    ),
    plans=DISPATCH,
    unique=("order", "date"),
    record=True,
)

PRACTICE_STOPS = Table(
    "practice_stops",
    Words("Stops as run", "Paradas realizadas"),
    Words(
        "The routes that the office really ran: one row for each order, in the order driven.",
        "Las rutas que la oficina hizo de verdad: una fila por pedido, en el orden en que se recorrieron.",
    ),
    (
        truck_field(Words("The truck that made the stop.", "El camión que hizo la parada."), required=True),
        order_field(Words("The order delivered.", "El pedido que se entregó."), required=True),
        Field(
            "trip",
            Type.INTEGER,
            Words("Trip", "Viaje"),
            Words(
                "Which of the truck's trips. Blank: the same as its row above.",
                "Cuál de los viajes del camión. Vacío: el mismo de su fila anterior.",
            ),
            low=1,
            synonyms=("vuelta",),
        ),
        Field(
            "sequence",
            Type.INTEGER,
            Words("Sequence", "Orden"),
            Words(
                "Its place in the trip. Blank: after the truck's row above.",
                "Su lugar en el viaje. Vacío: después de la fila anterior del camión.",
            ),
            low=1,
            synonyms=("secuencia", "parada", "stop"),
        ),
        Field(
            "part",
            Type.INTEGER,
            Words("Part", "Parte"),
            Words(
                "Which part of an order too large for any truck. Blank: the whole.",
                "Qué parte de un pedido que no cabe en ningún camión. Vacío: entero.",
            ),
            low=1,
        ),
        Field(
            "date",
            Type.DATE,
            Words("Date", "Fecha"),
            Words("The day. Blank: the day being planned.", "El día. Vacío: el día que se planifica."),
            synonyms=("día", "day"),
        ),
    ),
    plans=ROUTES,
    unique=("order", "date", "part"),
    record=True,
)

PRACTICE_FLOWS = Table(
    "practice_flows",
    Words("Flows as run", "Flujos realizados"),
    Words(
        "The network as it is today: which warehouse serves each customer, and who supplies it.",
        "La red tal como es hoy: qué almacén atiende a cada cliente y quién lo abastece.",
    ),
    (
        Field(
            "depot",
            Type.TEXT,
            Words("Warehouse", "Almacén"),
            Words(
                "The warehouse. Alone in its row, it is open but sends nothing.",
                "El almacén. Solo en su fila, está abierto pero no envía nada.",
            ),
            required=True,
            refers_to=("depots",),
            open_ended=True,
            synonyms=("depósito", "bodega"),
        ),
        Field(
            "customer",
            Type.TEXT,
            Words("Customer", "Cliente"),
            Words("The customer that it serves.", "El cliente al que atiende."),
            refers_to=("customers",),
            open_ended=True,
            synonyms=("tienda", "store"),
        ),
        Field(
            "supplier",
            Type.TEXT,
            Words("Supplier", "Proveedor"),
            Words(
                "The supplier that it buys from, in a row with no customer.",
                "El proveedor al que compra, en una fila sin cliente.",
            ),
            refers_to=("suppliers",),
            open_ended=True,
        ),
        Field(
            "quantity",
            Type.NUMBER,
            Words("Quantity", "Cantidad"),
            Words("How much. Blank: the customer's whole demand.", "Cuánto. Vacío: toda la demanda del cliente."),
            unit="network_unit",
        ),
    ),
    plans=NETWORK,
    unique=("depot", "customer", "supplier"),
    record=True,
)

PRACTICE_SHIPMENTS = Table(
    "practice_shipments",
    Words("Shipments as run", "Envíos realizados"),
    Words(
        "The purchases and transfers that the office really made, week by week.",
        "Las compras y los traslados que la oficina hizo de verdad, semana por semana.",
    ),
    (
        Field(
            "week",
            Type.INTEGER,
            Words("Week", "Semana"),
            Words("The week's number, from 1.", "El número de la semana, desde 1."),
            required=True,
            low=1,
        ),
        sender_field(required=True),
        Field(
            "to",
            Type.TEXT,
            Words("To", "Hasta"),
            Words("The depot that received it.", "El depósito que lo recibió."),
            required=True,
            refers_to=("depots",),
            open_ended=True,
            synonyms=("destino", "destination"),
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
    unique=("week", "from", "to"),
    record=True,
)

PRACTICE = {
    kind: table
    for table in (PRACTICE_TRIPS, PRACTICE_LOADS, PRACTICE_STOPS, PRACTICE_FLOWS, PRACTICE_SHIPMENTS)
    for kind in table.plans
}
