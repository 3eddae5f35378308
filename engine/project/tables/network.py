"""The lanes that the network and supply plans share, and the network's decisions."""

from engine.project.fields import NETWORK, PLACE_TABLES, SUPPLY, Field, Table, Type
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
            "km",
            Type.NUMBER,
            Words("Km", "Km"),
            Words("Blank: from the distances.", "Vacío: según las distancias."),
            synonyms=("distancia", "kilómetros", "distance"),
        ),
        Field(
            "cost_per_unit",
            Type.MONEY,
            Words("Cost per unit", "Costo por unidad"),
            Words("Freight for each unit.", "El flete por cada unidad."),
            unit="$",
            synonyms=("tarifa", "flete", "costo unitario", "rate"),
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
            synonyms=("capacidad del camión",),
        ),
        Field(
            "cost_per_trip",
            Type.MONEY,
            Words("Cost per trip", "Costo por viaje"),
            Words("The freight of one truck.", "El flete de un camión."),
            unit="$",
            synonyms=("flete por viaje", "tarifa por viaje"),
        ),
    ),
    plans=NETWORK | SUPPLY,
    unique=("from", "to"),
    synonyms=("fletes", "tarifas", "rates", "freight"),
)

SAVED_FLOWS = Table(
    "saved_flows",
    Words("Saved flows", "Flujos guardados"),
    Words(
        "What each warehouse sends and buys in the network plan. A row with only a warehouse keeps it open.",
        "Lo que despacha y compra cada almacén en el plan de red. Una fila con solo un almacén lo mantiene abierto.",
    ),
    (
        Field(
            "depot",
            Type.TEXT,
            Words("Warehouse", "Almacén"),
            Words("The warehouse.", "El almacén del flujo."),
            required=True,
            refers_to=("depots",),
            open_ended=True,
        ),
        Field(
            "customer",
            Type.TEXT,
            Words("Customer", "Cliente"),
            Words("The customer that it serves.", "El cliente al que atiende."),
            refers_to=("customers",),
            open_ended=True,
        ),
        Field(
            "supplier",
            Type.TEXT,
            Words("Supplier", "Proveedor"),
            Words("Or the supplier that it buys from.", "O el proveedor al que le compra."),
            refers_to=("suppliers",),
            open_ended=True,
        ),
        Field(
            "quantity", Type.NUMBER, Words("Quantity", "Cantidad"), Words("How much.", "Cuánto."), unit="network_unit"
        ),
    ),
    plans=NETWORK,
    decisions=True,
)
