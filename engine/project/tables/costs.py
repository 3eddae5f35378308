"""The prices that a trip's cost is worked out from."""

from engine.project.fields import NETWORK, ROUTES, TRIPS, Field, Table, Type
from engine.text.messages import Words

COSTS = Table(
    "costs",
    Words("Costs", "Costos"),
    Words(
        "The prices from which the cost of each trip is built.",
        "Los precios con los que se calcula el costo de cada viaje.",
    ),
    (
        Field(
            "fuel_price",
            Type.MONEY,
            Words("Fuel price", "Precio del combustible"),
            Words("The price of one litre or gallon.", "El precio de un litro o galón."),
            plans=TRIPS | ROUTES,
            unit="$",
            synonyms=("precio combustible",),
        ),
        Field(
            "km_per_fuel_unit",
            Type.NUMBER,
            Words("Km per fuel unit", "Km por unidad de combustible"),
            Words("How far a truck goes on that litre or gallon.", "Cuánto recorre un camión con ese litro o galón."),
            plans=TRIPS | ROUTES,
            above_low=True,
            synonyms=("rendimiento", "km por litro"),
        ),
        Field(
            "wage_per_km",
            Type.MONEY,
            Words("Wage per km", "Salario por km"),
            Words(
                "What the driver is paid for each km of a circuit. Routes pay the crew by the hour.",
                "Lo que cobra el conductor por km de un circuito. Las rutas pagan al personal por hora.",
            ),
            plans=TRIPS,
            unit="$",
        ),
        Field(
            "handling_fee",
            Type.MONEY,
            Words("Handling fee", "Tarifa de carga y descarga"),
            Words("The fee for one loading or one unloading.", "Lo que cuesta una carga o una descarga."),
            plans=TRIPS,
            unit="$",
        ),
        Field(
            "handlings_per_trip",
            Type.NUMBER,
            Words("Handlings per trip", "Cargas y descargas por viaje"),
            Words("How many times a trip pays that fee.", "Cuántas veces paga esa tarifa un viaje."),
            plans=TRIPS,
            default=2.0,
        ),
        Field(
            "crew_per_hour",
            Type.MONEY,
            Words("Crew per hour", "Personal por hora"),
            Words("The hourly cost of driver and loaders.", "El costo por hora del conductor y los ayudantes."),
            plans=ROUTES,
            unit="$",
        ),
        Field(
            "maintenance_per_hour",
            Type.MONEY,
            Words("Maintenance per hour", "Mantenimiento por hora"),
            Words("The hourly cost of keeping a truck running.", "El costo por hora de mantener un camión."),
            plans=ROUTES,
            unit="$",
        ),
        Field(
            "cost_per_unit_km",
            Type.MONEY,
            Words("Cost per unit km", "Costo por unidad y km"),
            Words("Freight where there are no lanes.", "El flete cuando no hay tramos cargados."),
            plans=NETWORK,
            unit="$",
        ),
    ),
    keyed=True,
    plans=TRIPS | ROUTES | NETWORK,
    synonyms=("costes",),
)
