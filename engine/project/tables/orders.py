"""Orders, and the products and bays they name."""

from engine.project.fields import DISPATCH, ROUTES, Field, Table, Type
from engine.project.tables.common import BODIES, PLANS_FIELD
from engine.text.messages import Words

PRODUCTS = Table(
    "products",
    Words("Products", "Productos"),
    Words("What is shipped, and what each product needs.", "Lo que se despacha y lo que necesita cada producto."),
    (
        Field(
            "name",
            Type.TEXT,
            Words("Name", "Nombre"),
            Words("The product's name.", "El nombre del producto."),
            required=True,
            synonyms=("product", "producto", "material", "artículo", "descripción", "código", "code", "sku"),
        ),
        Field(
            "body",
            Type.CHOICE,
            Words("Body", "Carrocería"),
            Words("The body it travels in. Blank: dry.", "La carrocería en que viaja. Vacío: carga seca."),
            choices=BODIES,
            default="dry",
        ),
        Field(
            "permit",
            Type.TEXT,
            Words("Permit", "Permiso"),
            Words("The permit a truck needs for it.", "El permiso que necesita el camión."),
        ),
        Field(
            "bay",
            Type.TEXT,
            Words("Bay", "Andén"),
            Words("Where it is loaded.", "Dónde se carga."),
            plans=DISPATCH,
            refers_to=("bays",),
            synonyms=("bahía",),
        ),
        Field(
            "load_minutes",
            Type.NUMBER,
            Words("Fixed load minutes", "Minutos fijos de carga"),
            Words(
                "The part of loading that does not depend on the quantity.",
                "La parte de la carga que no depende de la cantidad.",
            ),
            plans=DISPATCH,
            high=10_000,
        ),
        Field(
            "load_minutes_per_unit",
            Type.NUMBER,
            Words("Load minutes per unit", "Minutos de carga por unidad"),
            Words("Added for each unit loaded.", "Se suman por cada unidad cargada."),
            plans=DISPATCH,
            high=10_000,
        ),
        Field(
            "margin",
            Type.NUMBER,
            Words("Margin", "Margen"),
            Words(
                "Its margin in percent of the price. It may be negative.",
                "Su margen en porcentaje del precio. Puede ser negativo.",
            ),
            plans=DISPATCH,
            low=-1e12,
        ),
        Field(
            "rotation",
            Type.NUMBER,
            Words("Rotation", "Rotación"),
            Words("How fast its stock turns over.", "Con qué rapidez rota su stock."),
            plans=DISPATCH,
        ),
        Field(
            "joint_cost",
            Type.TEXT,
            Words("Joint cost", "Costo conjunto"),
            Words(
                "The process it shares with other products. Its margin is then worked out from the next three columns.",
                "El proceso que comparte con otros productos. Su margen se calcula entonces con las tres columnas"
                " siguientes.",
            ),
            plans=DISPATCH,
            refers_to=("joint_costs",),
        ),
        Field(
            "price",
            Type.MONEY,
            Words("Price", "Precio"),
            Words(
                "The sale price of one unit of a joint product.", "El precio de venta de una unidad de un coproducto."
            ),
            plans=DISPATCH,
            unit="$",
            above_low=True,
        ),
        Field(
            "output",
            Type.NUMBER,
            Words("Output", "Producción"),
            Words("How much of it the joint process makes.", "Cuánto de él produce el proceso conjunto."),
            plans=DISPATCH,
            unit="unit",
            above_low=True,
        ),
        Field(
            "own_cost",
            Type.MONEY,
            Words("Own cost", "Costo propio"),
            Words(
                "Its cost for each unit after the joint process.", "Su costo por unidad después del proceso conjunto."
            ),
            plans=DISPATCH,
            unit="$",
        ),
    ),
    plans=DISPATCH | ROUTES,
    unique=("name",),
    synonyms=("artículos", "materiales"),
)

BAYS = Table(
    "bays",
    Words("Bays", "Andenes"),
    Words("The places where trucks are loaded.", "Los lugares donde se cargan los camiones."),
    (
        Field(
            "name",
            Type.TEXT,
            Words("Name", "Nombre"),
            Words("The bay's name.", "El nombre del andén."),
            required=True,
            synonyms=("bay", "andén"),
        ),
        Field(
            "capacity",
            Type.INTEGER,
            Words("Capacity", "Capacidad"),
            Words(
                "How many trucks it loads at once. Blank: no limit.",
                "Cuántos camiones carga a la vez. Vacío: sin límite.",
            ),
        ),
    ),
    plans=DISPATCH,
    unique=("name",),
    synonyms=("bahías",),
)

ORDERS = Table(
    "orders",
    Words("Orders", "Pedidos"),
    Words("One row for each line to deliver.", "Una fila por cada línea a entregar."),
    (
        Field(
            "id",
            Type.TEXT,
            Words("Order", "Pedido"),
            Words("A number or code that no other order has.", "Un número o código que no tiene ningún otro pedido."),
            required=True,
            synonyms=(
                "n pedido",
                "n de orden",
                "orden",
                "order",
                "order n",
                "order id",
                "id pedido",
                "código de pedido",
                "código",
                "code",
            ),
        ),
        Field(
            "date",
            Type.DATE,
            Words("Date", "Fecha"),
            Words(
                "The day it is due. Blank: whichever day is planned.",
                "El día en que se entrega. Vacío: el día que se planifique.",
            ),
            synonyms=("fecha de entrega", "fecha de despacho", "delivery date"),
        ),
        Field(
            "customer",
            Type.TEXT,
            Words("Customer", "Cliente"),
            Words("Who receives it.", "Quién lo recibe."),
            required=True,
            refers_to=("customers",),
            synonyms=(
                "nombre del cliente",
                "razón social",
                "destinatario",
                "código de cliente",
                "id cliente",
                "customer code",
            ),
        ),
        Field(
            "product",
            Type.TEXT,
            Words("Product", "Producto"),
            Words("What is delivered.", "Qué se entrega."),
            refers_to=("products",),
            synonyms=("material", "artículo"),
        ),
        Field(
            "quantity",
            Type.NUMBER,
            Words("Quantity", "Cantidad"),
            Words("How much.", "Cuánto."),
            unit="unit",
            synonyms=("peso", "carga", "demanda", "weight", "qty", "cantidad pedida"),
        ),
        Field(
            "volume",
            Type.NUMBER,
            Words("Volume", "Volumen"),
            Words("The room it takes. Blank: it does not count.", "El espacio que ocupa. Vacío: no cuenta."),
            plans=ROUTES,
            unit="m³",
        ),
        Field(
            "released",
            Type.YES_NO,
            Words("Released", "Liberado"),
            Words(
                "Only released orders are planned. Blank: yes.", "Solo se planifican los pedidos liberados. Vacío: sí."
            ),
            default=True,
        ),
        Field(
            "pickup_time",
            Type.TIME,
            Words("Pickup time", "Hora de retiro"),
            Words(
                "When the customer fetches it. Blank: we deliver.",
                "La hora en que lo retira el cliente. Vacío: lo entregamos nosotros.",
            ),
            synonyms=("hora de recojo",),
        ),
        Field(
            "deadline",
            Type.TIME,
            Words("Deadline", "Hora límite"),
            Words(
                "Its own latest arrival. Blank: as under Settings.",
                "Su propia hora límite de llegada. Vacío: la de Ajustes.",
            ),
            plans=DISPATCH,
        ),
        Field(
            "load_minutes",
            Type.NUMBER,
            Words("Load minutes", "Minutos de carga"),
            Words("Blank: from the product.", "Vacío: según el producto."),
            high=10_000,
            plans=DISPATCH,
            synonyms=("tiempo de carga",),
        ),
        Field(
            "travel_minutes",
            Type.NUMBER,
            Words("Travel minutes", "Minutos de viaje"),
            Words("One way. Blank: from the customer.", "Solo la ida. Vacío: según el cliente."),
            high=10_000,
            plans=DISPATCH,
            synonyms=("tiempo de viaje",),
        ),
        Field(
            "benefit",
            Type.NUMBER,
            Words("Benefit", "Beneficio"),
            Words(
                "Its priority in points. Blank: from the priority weights.",
                "Su prioridad en puntos. Vacío: según los pesos de prioridad.",
            ),
            plans=DISPATCH,
            low=-1e12,
        ),
        Field(
            "delivery_note",
            Type.TEXT,
            Words("Delivery note", "Guía de remisión"),
            Words("Lines of one note travel together.", "Las líneas de una misma guía viajan juntas."),
            synonyms=("guía", "remito", "n guía", "n remito"),
        ),
        Field(
            "combined",
            Type.TEXT,
            Words("Combined load", "Carga combinada"),
            Words(
                "Orders with the same text here share one truck.",
                "Los pedidos con el mismo texto aquí comparten un camión.",
            ),
            plans=DISPATCH,
        ),
        Field(
            "combinable",
            Type.YES_NO,
            Words("May combine", "Combinable"),
            Words("No: never suggest combining it. Blank: yes.", "No: nunca sugerir combinarlo. Vacío: sí."),
            plans=DISPATCH,
            default=True,
            descriptive=True,
        ),
        Field(
            "depot",
            Type.TEXT,
            Words("Depot", "Depósito"),
            Words("Where it leaves from. Blank: any.", "De dónde sale. Vacío: cualquiera."),
            refers_to=("depots",),
            synonyms=("almacén", "bodega", "sede", "planta", "sucursal", "centro de distribución", "warehouse"),
        ),
        Field(
            "closed",
            Type.YES_NO,
            Words("Closed", "Cerrado"),
            Words("Yes once delivered or cancelled.", "Sí cuando ya se entregó o se anuló."),
            default=False,
        ),
        PLANS_FIELD,
    ),
    plans=DISPATCH | ROUTES,
    unique=("id",),
    synonyms=("órdenes", "entregas", "deliveries"),
)
