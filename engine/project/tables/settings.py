"""The settings: one value for each key."""

from engine.project.fields import DISPATCH, NETWORK, ROUTES, SUPPLY, TRIPS, Field, Table, Type
from engine.project.tables.common import PLAN_KINDS, WEEKDAYS
from engine.text.messages import Words

SETTINGS = Table(
    "settings",
    Words("Settings", "Ajustes"),
    Words(
        "What holds for the whole project: dates, currency, units and each plan's options.",
        "Lo que vale para todo el proyecto: fechas, moneda, unidades y las opciones de cada plan.",
    ),
    (
        Field(
            "title",
            Type.TEXT,
            Words("Office name", "Nombre de la oficina"),
            Words("Printed at the top of every page.", "Se imprime en el encabezado de cada página."),
            descriptive=True,
        ),
        Field(
            "plans",
            Type.LIST,
            Words("Plans", "Planes"),
            Words(
                "The plans this project uses, split by semicolons. Blank: those that have data.",
                "Los planes que usa este proyecto, separados por punto y coma. Vacío: los que tienen datos.",
            ),
            choices=PLAN_KINDS,
            descriptive=True,
        ),
        Field(
            "start_date",
            Type.DATE,
            Words("Start date", "Fecha de inicio"),
            Words("The first day of the calendar.", "El primer día del calendario."),
            plans=TRIPS,
            synonyms=("fecha inicio",),
        ),
        Field(
            "end_date",
            Type.DATE,
            Words("End date", "Fecha de fin"),
            Words(
                "The last day of the calendar. Every trip is home by then.",
                "El último día del calendario. Todo viaje termina a más tardar ese día.",
            ),
            plans=TRIPS,
            synonyms=("fecha fin",),
        ),
        Field(
            "working_days",
            Type.WEEKDAYS,
            Words("Working days", "Días laborables"),
            Words(
                "The weekdays on which trucks may be on the road, such as Mon-Fri.",
                "Los días de la semana en que los camiones pueden viajar, por ejemplo lun-vie.",
            ),
            plans=TRIPS,
            choices=WEEKDAYS,
            default=("mon", "tue", "wed", "thu", "fri"),
            synonyms=("días hábiles",),
        ),
        Field(
            "country",
            Type.COUNTRY,
            Words("Country", "País"),
            Words(
                "No trip starts on this country's public holidays. Blank: no holidays.",
                "Ningún viaje sale en los feriados de este país. Vacío: sin feriados.",
            ),
            plans=TRIPS,
        ),
        Field(
            "keep_before",
            Type.DATE,
            Words("Keep days before", "Conservar días anteriores al"),
            Words(
                "Planning again leaves the days before this one as they are. Blank: before the first absence that"
                " hits a planned trip.",
                "Al volver a planificar, los días anteriores a este no cambian. Vacío: los anteriores a la "
                "primera ausencia que afecte a un viaje planificado.",
            ),
            plans=TRIPS,
            descriptive=True,
        ),
        Field(
            "currency",
            Type.TEXT,
            Words("Currency", "Moneda"),
            Words("A code such as ARS, PEN or USD, or a symbol.", "Un código como ARS, PEN o USD, o un símbolo."),
            descriptive=True,
        ),
        Field(
            "unit",
            Type.TEXT,
            Words("Unit", "Unidad"),
            Words(
                "The unit of truck capacities and orders, such as t or l.",
                "La unidad de las capacidades y los pedidos, como t o l.",
            ),
            descriptive=True,
        ),
        Field(
            "day",
            Type.DATE,
            Words("Day", "Día"),
            Words(
                "The day to plan. Blank: the earliest date among open orders.",
                "El día a planificar. Vacío: la primera fecha de los pedidos abiertos.",
            ),
            plans=DISPATCH | ROUTES,
        ),
        Field(
            "day_start",
            Type.TIME,
            Words("Day start", "Inicio del día"),
            Words("When loading may begin.", "La hora en que puede empezar la carga."),
            plans=DISPATCH,
            default=480.0,
        ),
        Field(
            "arrive_by",
            Type.TIME,
            Words("Arrive by", "Llegar antes de"),
            Words("The latest arrival at a customer.", "La hora límite de llegada al cliente."),
            plans=DISPATCH,
            default=960.0,
        ),
        Field(
            "slot_minutes",
            Type.INTEGER,
            Words("Slot minutes", "Minutos por turno"),
            Words("Loading starts on a multiple of this.", "La carga empieza en un múltiplo de este valor."),
            plans=DISPATCH,
            default=20,
            low=1,
            high=1440,
        ),
        Field(
            "speed_kmh",
            Type.NUMBER,
            Words("Average speed km/h", "Velocidad media km/h"),
            Words(
                "Turns distance into travel time, where nothing else gives it.",
                "Convierte distancias en tiempo de viaje, cuando nada más lo indica.",
            ),
            plans=DISPATCH | ROUTES,
            above_low=True,
        ),
        Field(
            "combine_below",
            Type.NUMBER,
            Words("Combine orders below", "Combinar pedidos menores de"),
            Words(
                "Smaller orders are suggested for combining. Blank: 5 t.",
                "Se sugiere combinar los pedidos más chicos que esto. Vacío: 5 t.",
            ),
            plans=DISPATCH,
            unit="unit",
            descriptive=True,
        ),
        Field(
            "extra_stop_minutes",
            Type.NUMBER,
            Words("Extra stop minutes", "Minutos por parada extra"),
            Words(
                "Added to a combined load's travel for each customer after the first.",
                "Se suman al viaje de una carga combinada por cada cliente después del primero.",
            ),
            plans=DISPATCH,
            default=15.0,
            high=1440,
        ),
        Field(
            "now",
            Type.TIME,
            Words("Time now", "Hora actual"),
            Words(
                "Once the day is under way: loads that started before this time stay as they are.",
                "Con el día ya en marcha: las cargas que empezaron antes de esta hora no cambian.",
            ),
            plans=DISPATCH,
        ),
        Field(
            "now_day",
            Type.DATE,
            Words("Time now applies to", "La hora actual vale para el"),
            Words(
                "The day that time belongs to. Blank: any day.",
                "El día al que corresponde esa hora. Vacío: cualquier día.",
            ),
            plans=DISPATCH,
        ),
        Field(
            "move_cost",
            Type.NUMBER,
            Words("Cost of moving a load", "Costo de mover una carga"),
            Words(
                "Once the day is under way, a load is changed only to gain more points than this. Blank: a tenth "
                "of the average benefit.",
                "Con el día en marcha, una carga solo se cambia para ganar más puntos que estos. Vacío: un décimo"
                " del beneficio promedio.",
            ),
            plans=DISPATCH,
            descriptive=True,
        ),
        Field(
            "lunch_start",
            Type.TIME,
            Words("Lunch at", "Almuerzo a las"),
            Words(
                "Crews on the road stop at this time, wherever they are. Blank: no lunch break.",
                "Las cuadrillas en ruta paran a esta hora, estén donde estén. Vacío: sin pausa de almuerzo.",
            ),
            plans=ROUTES,
        ),
        Field(
            "lunch_minutes",
            Type.NUMBER,
            Words("Lunch minutes", "Minutos de almuerzo"),
            Words("How long they stop.", "Cuánto tiempo paran."),
            plans=ROUTES,
            default=60.0,
            high=600,
        ),
        Field(
            "keep_zones",
            Type.YES_NO,
            Words("One zone for each trip", "Una zona por viaje"),
            Words(
                "Whether a trip must stay within one zone. Customers with no zone count as one.",
                "Si cada viaje debe quedarse dentro de una zona. Los clientes sin zona cuentan como una.",
            ),
            plans=ROUTES,
            default=False,
        ),
        Field(
            "balance_hours",
            Type.YES_NO,
            Words("Balance hours", "Equilibrar horas"),
            Words(
                "Whether to even out the trucks' hours, even at a higher cost.",
                "Si se igualan las horas de los camiones, aunque cueste más.",
            ),
            plans=ROUTES,
            default=False,
        ),
        Field(
            "routes_now",
            Type.TIME,
            Words("Time now on the routes", "Hora actual en las rutas"),
            Words(
                "Once the day is under way: trips that left before this time stay as they are, and no other "
                "leaves earlier.",
                "Con el día ya en marcha: los viajes que salieron antes de esta hora no cambian, y ningún otro "
                "sale antes.",
            ),
            plans=ROUTES,
        ),
        Field(
            "routes_now_day",
            Type.DATE,
            Words("Time now on the routes applies to", "La hora actual en las rutas vale para el"),
            Words(
                "The day that time belongs to. Blank: any day.",
                "El día al que corresponde esa hora. Vacío: cualquier día.",
            ),
            plans=ROUTES,
        ),
        Field(
            "move_stops",
            Type.CHOICE,
            Words("Change planned stops", "Cambiar paradas planificadas"),
            Words(
                "Once the day is under way: whether stops that have not left may change. Blank: when it pays.",
                "Con el día en marcha: si pueden cambiar las paradas que aún no salieron. Vacío: si conviene.",
            ),
            plans=ROUTES,
            choices={
                "when_it_pays": Words("when it pays", "si conviene"),
                "never": Words("never", "nunca"),
                "freely": Words("freely", "libremente"),
            },
            default="when_it_pays",
            descriptive=True,
        ),
        Field(
            "detour_factor",
            Type.NUMBER,
            Words("Detour factor", "Factor de desvío"),
            Words(
                "Road km for each straight-line km between latitudes and longitudes. X and Y km are taken as they are.",
                "Km de ruta por cada km en línea recta entre latitudes y longitudes. Los km X e Y se toman tal cual.",
            ),
            default=1.383,
            low=1,
            high=10,
        ),
        Field(
            "single_source",
            Type.YES_NO,
            Words("Single source", "Fuente única"),
            Words(
                "Whether each customer is served by one warehouse only.",
                "Si cada cliente es atendido por un solo almacén.",
            ),
            plans=NETWORK,
            default=True,
        ),
        Field(
            "max_distance",
            Type.NUMBER,
            Words("Max. distance", "Distancia máx."),
            Words(
                "No warehouse serves a customer further than this. Blank: no limit.",
                "Ningún almacén atiende a un cliente más lejano que esto. Vacío: sin límite.",
            ),
            plans=NETWORK,
            unit="km",
        ),
        Field(
            "min_open",
            Type.INTEGER,
            Words("Min. warehouses open", "Mín. de almacenes abiertos"),
            Words("Blank: no limit.", "Vacío: sin límite."),
            plans=NETWORK,
        ),
        Field(
            "max_open",
            Type.INTEGER,
            Words("Max. warehouses open", "Máx. de almacenes abiertos"),
            Words("Blank: no limit.", "Vacío: sin límite."),
            plans=NETWORK,
        ),
        Field(
            "with_suppliers",
            Type.YES_NO,
            Words("Include suppliers", "Incluir proveedores"),
            Words(
                "Whether warehouses buy what they send, at the suppliers' prices and inbound freight.",
                "Si los almacenes compran lo que despachan, con los precios y fletes de los proveedores.",
            ),
            plans=NETWORK,
            default=False,
        ),
        Field(
            "network_unit",
            Type.TEXT,
            Words("Network unit", "Unidad de la red"),
            Words(
                "The unit of warehouse capacities and demand, if it differs.",
                "La unidad de las capacidades y la demanda de la red, si es otra.",
            ),
            plans=NETWORK,
            descriptive=True,
        ),
        Field(
            "supply_unit",
            Type.TEXT,
            Words("Supply unit", "Unidad de abastecimiento"),
            Words(
                "The unit of purchases and stock, if it differs.",
                "La unidad de las compras y las existencias, si es otra.",
            ),
            plans=SUPPLY,
            descriptive=True,
        ),
        Field(
            "weeks",
            Type.INTEGER,
            Words("Weeks", "Semanas"),
            Words("How many weeks of supply to plan.", "Cuántas semanas de abastecimiento planificar."),
            plans=SUPPLY,
            default=4,
            low=1,
            high=520,
        ),
        Field(
            "weeks_per_month",
            Type.NUMBER,
            Words("Weeks per month", "Semanas por mes"),
            Words(
                "A month's forecast is shared among this many weeks.",
                "El pronóstico de un mes se reparte entre estas semanas.",
            ),
            plans=SUPPLY,
            default=4.0,
            low=1,
            high=6,
        ),
        Field(
            "first_week",
            Type.DATE,
            Words("First week", "Primera semana"),
            Words("The date of week 1, for labels.", "La fecha de la semana 1, para los rótulos."),
            plans=SUPPLY,
            descriptive=True,
        ),
        Field(
            "whole_trucks",
            Type.YES_NO,
            Words("Whole trucks", "Camiones completos"),
            Words("Whether freight is paid for every truck started.", "Si el flete se paga por cada camión iniciado."),
            plans=SUPPLY,
            default=False,
        ),
        Field(
            "pieces",
            Type.YES_NO,
            Words("Counted in pieces", "Se cuenta en piezas"),
            Words(
                "Whether quantities must be whole. Demand and safety stock are then rounded up, and capacities down.",
                "Si las cantidades deben ser enteras. La demanda y el stock de seguridad se redondean hacia "
                "arriba y las capacidades hacia abajo.",
            ),
            plans=SUPPLY,
            default=False,
        ),
    ),
    keyed=True,
    synonyms=("configuración", "parámetros", "datos generales"),
)
