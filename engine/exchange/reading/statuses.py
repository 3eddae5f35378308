"""The words of a status column, as the yes or no of the field that they answer."""

from engine.text.names import fold

# For each field, the words for yes and for no. A final o or a is the same word.
_WORDS = {
    "available": (
        "disponible, operativo, activo, en servicio, libre, ok, available, active",
        "no disponible, no operativo, inoperativo, inactivo, taller, en taller, mantenimiento, en mantenimiento, "
        "en reparacion, fuera de servicio, baja, de baja, vendido, unavailable, inactive, sold",
    ),
    "closed": (
        "anulado, cancelado, entregado, cerrado, despachado, cancelled, delivered, closed",
        "pendiente, abierto, programado, confirmado, nuevo, por entregar, pending, open, confirmed, new",
    ),
}
_MEANINGS = {
    (key, word.rstrip("oa")): meaning
    for key, lists in _WORDS.items()
    for meaning, words in zip((True, False), lists, strict=True)
    for word in words.split(", ")
}
HEADINGS = frozenset(["estado", "estatus", "status", "situacion"])
FIELD_OF = {"fleet": "available", "orders": "closed"}


def meaning(key: str, text: str) -> bool | None:
    return _MEANINGS.get((key, fold(text).rstrip("oa")))
