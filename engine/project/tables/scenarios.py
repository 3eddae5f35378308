"""How a workbook or a CSV folder carries the scenarios. An open project holds each as a whole copy."""

from engine.project.fields import Field, Table, Type
from engine.text.messages import Words

SCENARIO_CHANGES = Table(
    "scenario_changes",
    Words("Scenario changes", "Cambios de escenarios"),
    Words(
        "What each scenario changes in the data, one cell in each row. It is written with keys and in the"
        " clean spelling.",
        "Lo que cada escenario cambia en los datos, una celda por fila. Se escribe con las claves y en la"
        " escritura limpia.",
    ),
    (
        Field(
            "scenario",
            Type.TEXT,
            Words("Scenario", "Escenario"),
            Words("The scenario's name.", "El nombre del escenario."),
            required=True,
        ),
        Field(
            "table",
            Type.TEXT,
            Words("Table", "Tabla"),
            Words(
                "The table's key. With no row and no column, the table is emptied.",
                "La clave de la tabla. Sin fila ni columna, la tabla se vacía.",
            ),
        ),
        Field(
            "row",
            Type.TEXT,
            Words("Row", "Fila"),
            Words(
                "The row's name. With no column, the row is removed.",
                "El nombre de la fila. Sin columna, la fila se quita.",
            ),
            descriptive=True,
        ),
        Field(
            "column",
            Type.TEXT,
            Words("Column", "Columna"),
            Words("The key of the column, setting or cost.", "La clave de la columna, el ajuste o el costo."),
        ),
        Field(
            "value",
            Type.TEXT,
            Words("Value", "Valor"),
            Words("What the cell holds in the scenario.", "Lo que tiene la celda en el escenario."),
            descriptive=True,
        ),
    ),
    record=True,
)
