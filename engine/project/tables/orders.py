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
            synonyms=("product", "producto"),
        ),
        Field(
            "body",
            Type.CHOICE,
            Words("Body", "Carrocería"),
            Words("The body it travels in. Blank: dry.", "La carrocería en que viaja. Vacío: seco."),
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
            "margin",
            Type.NUMBER,
            Words("Margin", "Margen"),
            Words("Its margin, which may be negative.", "Su margen, que puede ser negativo."),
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
    ),
    plans=DISPATCH | ROUTES,
    unique=("name",),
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
        ),
        Field(
            "date",
            Type.DATE,
            Words("Date", "Fecha"),
            Words(
                "The day it is due. Blank: whichever day is planned.",
                "El día en que se entrega. Vacío: el día que se planifique.",
            ),
        ),
        Field(
            "customer",
            Type.TEXT,
            Words("Customer", "Cliente"),
            Words("Who receives it.", "Quién lo recibe."),
            required=True,
            refers_to=("customers",),
        ),
        Field(
            "product",
            Type.TEXT,
            Words("Product", "Producto"),
            Words("What is delivered.", "Qué se entrega."),
            refers_to=("products",),
        ),
        Field("quantity", Type.NUMBER, Words("Quantity", "Cantidad"), Words("How much.", "Cuánto."), unit="unit"),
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
            "load_minutes",
            Type.NUMBER,
            Words("Load minutes", "Minutos de carga"),
            Words("Blank: from the product.", "Vacío: según el producto."),
            plans=DISPATCH,
        ),
        Field(
            "travel_minutes",
            Type.NUMBER,
            Words("Travel minutes", "Minutos de viaje"),
            Words("One way. Blank: from the customer.", "Solo la ida. Vacío: según el cliente."),
            plans=DISPATCH,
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
            synonyms=("guía", "remito"),
        ),
        Field(
            "depot",
            Type.TEXT,
            Words("Depot", "Depósito"),
            Words("Where it leaves from. Blank: any.", "De dónde sale. Vacío: cualquiera."),
            refers_to=("depots",),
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
)
