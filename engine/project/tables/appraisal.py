"""What the office says about whether a saving is real, and whether it pays."""

from engine.project.fields import DISPATCH, LARGEST_NUMBER, Field, Table, Type
from engine.text.messages import Words


def _yearly_rate(key: str, label: Words, help: Words) -> Field:
    return Field(key, Type.NUMBER, label, help, unit="%", low=-50, high=10_000)


LAST_MONTH = 360

PAIRED_COSTS = Table(
    "paired_costs",
    Words("Costs before and after", "Costos antes y después"),
    Words(
        "Your own pairs of costs: each customer or day, before and after the change.",
        "Sus propios pares de costos: cada cliente o día, antes y después del cambio.",
    ),
    (
        Field(
            "name",
            Type.TEXT,
            Words("Customer or day", "Cliente o día"),
            Words("What the pair is about.", "A qué corresponde el par."),
            synonyms=("cliente", "día", "fecha", "nombre", "customer", "day", "date"),
        ),
        Field(
            "before",
            Type.MONEY,
            Words("Before", "Antes"),
            Words("Its cost before.", "Su costo antes."),
            unit="$",
            required=True,
            synonyms=("costo antes", "actual", "pretest", "pre test", "cost before"),
        ),
        Field(
            "after",
            Type.MONEY,
            Words("After", "Después"),
            Words("Its cost after.", "Su costo después."),
            unit="$",
            required=True,
            synonyms=("costo después", "propuesto", "postest", "post test", "cost after"),
        ),
    ),
    record=True,
    synonyms=("antes y después", "before and after"),
)

CASH_FLOWS = Table(
    "cash_flows",
    Words("Cash flows", "Flujo de caja"),
    Words(
        "Money in is positive and money out is negative. The rows of one month are added up.",
        "Lo que entra va en positivo y lo que sale en negativo. Las filas de un mismo mes se suman.",
    ),
    (
        Field(
            "month",
            Type.INTEGER,
            Words("Month", "Mes"),
            Words("Month 0 is today.", "El mes 0 es hoy."),
            required=True,
            high=LAST_MONTH,
            synonyms=("período", "period"),
        ),
        Field(
            "to_month",
            Type.INTEGER,
            Words("Until month", "Hasta el mes"),
            Words("Repeats the amounts every month up to this one.", "Repite los importes cada mes hasta este."),
            high=LAST_MONTH,
        ),
        Field(
            "item",
            Type.TEXT,
            Words("Item", "Concepto"),
            Words("What the money is for.", "A qué corresponde el dinero."),
            descriptive=True,
            synonyms=("descripción", "detalle"),
        ),
        Field(
            "base",
            Type.MONEY,
            Words("Base", "Base"),
            Words("The amount that you expect.", "El importe que espera."),
            unit="$",
            required=True,
            low=-LARGEST_NUMBER,
            synonyms=("flujo", "flujo neto", "importe", "monto", "amount", "esperado", "moderado"),
        ),
        Field(
            "pessimistic",
            Type.MONEY,
            Words("Pessimistic", "Pesimista"),
            Words(
                "The amount if things go badly. Blank: as the base.",
                "El importe si las cosas van mal. Vacío: igual al base.",
            ),
            unit="$",
            low=-LARGEST_NUMBER,
        ),
        Field(
            "optimistic",
            Type.MONEY,
            Words("Optimistic", "Optimista"),
            Words(
                "The amount if things go well. Blank: as the base.",
                "El importe si las cosas van bien. Vacío: igual al base.",
            ),
            unit="$",
            low=-LARGEST_NUMBER,
        ),
    ),
    record=True,
    synonyms=("flujo de fondos",),
)

APPRAISAL = Table(
    "appraisal",
    Words("Discount rate", "Tasa de descuento"),
    Words(
        "Type the discount rate, or leave it blank and fill in its four parts.",
        "Escriba la tasa de descuento, o déjela vacía y complete sus cuatro partes.",
    ),
    (
        _yearly_rate(
            "discount_rate",
            Words("Discount rate", "Tasa de descuento"),
            Words(
                "Percent a year. Blank: built from the four below.",
                "Porcentaje anual. Vacío: se arma con las cuatro de abajo.",
            ),
        ),
        _yearly_rate(
            "risk_free",
            Words("Risk-free rate", "Tasa libre de riesgo"),
            Words("Percent a year on safe government bonds.", "Porcentaje anual de los bonos de un Estado seguro."),
        ),
        Field(
            "beta",
            Type.NUMBER,
            Words("Beta", "Beta"),
            Words(
                "The sector's risk against the market's, which is 1.",
                "El riesgo del sector frente al del mercado, que es 1.",
            ),
            high=10,
        ),
        _yearly_rate(
            "market_return",
            Words("Market return", "Rendimiento del mercado"),
            Words("Percent a year on shares.", "Porcentaje anual de las acciones."),
        ),
        _yearly_rate(
            "country_risk",
            Words("Country risk", "Riesgo país"),
            Words("Percent a year: 154 basis points are 1.54.", "Porcentaje anual: 154 puntos básicos son 1,54."),
        ),
        Field(
            "benefit_value",
            Type.MONEY,
            Words("Worth of a benefit point", "Valor de un punto de beneficio"),
            Words("Turns the dispatch plan's gain into money.", "Convierte en dinero la ganancia del despacho."),
            plans=DISPATCH,
            unit="$",
        ),
    ),
    keyed=True,
    record=True,
)
