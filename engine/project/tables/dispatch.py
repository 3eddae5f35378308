"""The tables that only the dispatch plan reads, and the loads planned from them."""

from engine.project.fields import DISPATCH, Field, Table, Type
from engine.project.tables.common import PLANNED_AT
from engine.text.messages import Words

CRITERIA = {
    "margin": Words("Margin", "Margen"),
    "rotation": Words("Product rotation", "Rotación del producto"),
    "tier": Words("Customer tier", "Categoría del cliente"),
}
SHARING = {"sales_value": Words("sales value", "valor de venta"), "weight": Words("weight", "peso")}

BAY_BREAKS = Table(
    "bay_breaks",
    Words("Bay breaks", "Pausas de andén"),
    Words("Times of day at which a bay does not load.", "Los horarios en que un andén no carga."),
    (
        Field(
            "bay",
            Type.TEXT,
            Words("Bay", "Andén"),
            Words("Blank: every bay.", "Vacío: todos los andenes."),
            refers_to=("bays",),
        ),
        Field(
            "from",
            Type.TIME,
            Words("From", "Desde"),
            Words("When the break begins.", "La hora en que empieza la pausa."),
            required=True,
        ),
        Field(
            "to",
            Type.TIME,
            Words("To", "Hasta"),
            Words("When loading may go on.", "La hora en que se puede volver a cargar."),
            required=True,
        ),
        Field(
            "reason",
            Type.TEXT,
            Words("Reason", "Motivo"),
            Words("Shown on the chart.", "Se muestra en el diagrama."),
            descriptive=True,
        ),
    ),
    plans=DISPATCH,
)

RINGS = Table(
    "rings",
    Words("Distance rings", "Anillos de distancia"),
    Words(
        "Travel time by bands of distance, for customers with no travel time of their own.",
        "El tiempo de viaje por franjas de distancia, para los clientes sin tiempo de viaje propio.",
    ),
    (
        Field(
            "name",
            Type.TEXT,
            Words("Name", "Nombre"),
            Words("The ring's name.", "El nombre del anillo."),
            required=True,
        ),
        Field(
            "up_to_km",
            Type.NUMBER,
            Words("Up to km", "Hasta km"),
            Words(
                "Its outer edge. Blank: only customers that name this ring are in it.",
                "Su borde exterior. Vacío: solo incluye a los clientes que lo nombran.",
            ),
        ),
        Field(
            "minutes",
            Type.NUMBER,
            Words("Travel minutes", "Minutos de viaje"),
            Words("One way, to any customer in it.", "Solo la ida, a cualquier cliente del anillo."),
            required=True,
            high=10_000,
        ),
    ),
    plans=DISPATCH,
    unique=("name",),
    synonyms=("anillos",),
)

JOINT_COSTS = Table(
    "joint_costs",
    Words("Joint costs", "Costos conjuntos"),
    Words(
        "A process that makes several products at once. Its cost is shared among them to restate their margins.",
        "Un proceso que genera varios productos a la vez. Su costo se reparte entre ellos para recalcular"
        " sus márgenes.",
    ),
    (
        Field(
            "name",
            Type.TEXT,
            Words("Name", "Nombre"),
            Words(
                "The name that its products give under Joint cost.",
                "El nombre que sus productos indican en Costo conjunto.",
            ),
            required=True,
        ),
        Field(
            "cost",
            Type.MONEY,
            Words("Cost", "Costo"),
            Words(
                "The cost of making the outputs listed under Products.",
                "El costo de obtener la producción indicada en Productos.",
            ),
            required=True,
            unit="$",
        ),
        Field(
            "shared_by",
            Type.CHOICE,
            Words("Shared by", "Se reparte por"),
            Words("Sales value or weight. Blank: sales value.", "Valor de venta o peso. Vacío: valor de venta."),
            choices=SHARING,
            default="sales_value",
        ),
    ),
    plans=DISPATCH,
    unique=("name",),
)

COMPARISONS = Table(
    "comparisons",
    Words("Comparisons", "Comparaciones"),
    Words(
        "The answers from which priorities are worked out. The dispatch page asks them as questions.",
        "Las respuestas con las que se calculan las prioridades. La página de despacho las plantea como preguntas.",
    ),
    (
        Field(
            "among",
            Type.CHOICE,
            Words("Among", "Entre"),
            Words(
                "What is compared: the criteria, or the customer tiers.",
                "Qué se compara: los criterios o las categorías de clientes.",
            ),
            required=True,
            choices={"criteria": Words("criteria", "criterios"), "tiers": Words("tiers", "categorías")},
        ),
        Field(
            "first",
            Type.TEXT,
            Words("Matters more", "Importa más"),
            Words("A tier, or margin, rotation or tier.", "Una categoría, o bien margen, rotación o categoría."),
            required=True,
        ),
        Field(
            "second",
            Type.TEXT,
            Words("Matters less", "Importa menos"),
            Words("The one it is compared with.", "Aquello con lo que se compara."),
            required=True,
        ),
        Field(
            "times",
            Type.NUMBER,
            Words("Times", "Veces"),
            Words("From 1 (equally) to 9 (extremely).", "De 1 (igual) a 9 (muchísimo más)."),
            required=True,
            low=0.11,
            high=9,
        ),
    ),
    plans=DISPATCH,
    unique=("among", "first", "second"),
)

SAVED_LOADS = Table(
    "saved_loads",
    Words("Saved loads", "Cargas guardadas"),
    Words(
        "The loads of the dispatch plan, planned or placed by hand, for this and earlier days.",
        "Las cargas del despacho, planificadas o puestas a mano, de este día y de los anteriores.",
    ),
    (
        Field("date", Type.DATE, Words("Date", "Fecha"), Words("The day planned.", "El día planificado.")),
        Field(
            "order",
            Type.TEXT,
            Words("Order", "Pedido"),
            Words("The order loaded.", "El pedido que se carga."),
            required=True,
            refers_to=("orders",),
            open_ended=True,
        ),
        Field(
            "truck",
            Type.TEXT,
            Words("Truck", "Camión"),
            Words("The truck that takes it.", "El camión que lo lleva."),
            required=True,
            refers_to=("fleet",),
            open_ended=True,
        ),
        Field(
            "start",
            Type.TIME,
            Words("Start", "Inicio"),
            Words("When loading starts.", "La hora en que empieza la carga."),
            required=True,
        ),
        Field(
            "pinned",
            Type.YES_NO,
            Words("Pinned", "Fijada"),
            Words("A pinned load stays when you plan again.", "Una carga fijada no cambia al volver a planificar."),
            default=False,
        ),
        PLANNED_AT,
    ),
    plans=DISPATCH,
    decisions=True,
)
