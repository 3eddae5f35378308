"""Brings figures to the project's units, or asks when no fixed factor does."""

import re
from collections.abc import Callable

from engine.exchange.reading.choices import Question
from engine.exchange.reading.columns import Column, Layout
from engine.exchange.reading.units import SOME_MONEY, factor, is_money, is_scaled, known_unit, split_rate
from engine.project.fields import Field, Type
from engine.project.project import Project
from engine.text.messages import Message
from engine.text.names import fold

QUANTITY_SETTINGS = ("unit", "network_unit", "supply_unit")
# The units of the fields that have theirs in their name.
FIXED_UNITS = {
    "days": "d",
    "speed_kmh": "km/h",
    "km": "km",
    "max_km": "km",
    "up_to_km": "km",
    "x_km": "km",
    "y_km": "km",
}
# What a price is for, where that is not the unit of quantity.
PRICED_PER = {"cost_per_km": "km", "wage_per_km": "km", "crew_per_hour": "h", "maintenance_per_hour": "h"}
PRICED_PER_QUANTITY = (
    "cost_per_unit",
    "loading_cost",
    "unloading_cost",
    "unit_price",
    "price",
    "production_cost",
    "holding_cost",
)
_PER_100_KM = re.compile(r"(\w+)\.? ?(?:/|por|cada|per) ?100 ?km")
FACTORS = {"1": "import.as_they_are", "1000": "import.times_thousand", "1000000": "import.times_million"}


class Converter:
    def __init__(self, context: Project, ask: Callable[[Question], str | None]) -> None:
        self.context, self._ask = context, ask
        # Settings that were blank, and that the file's own units fill.
        self.adopted: dict[str, str] = {}
        self._fuel = ""
        self._scales: dict[tuple[Column, str], float | None] = {}

    def knows(self, field: Field, unit: str) -> bool:
        if unit == "%" or _PER_100_KM.fullmatch(fold(unit)):
            return field.unit == "%" if unit == "%" else field.key == "km_per_fuel_unit"
        own = (self.context.setting(key) for key in QUANTITY_SETTINGS)
        return bool(known_unit(split_rate(unit)[0]) or any(name and factor(unit, name) for name in own))

    def converted(self, layout: Layout, column: Column, value: float, unit: str, row: int) -> float | None:
        """None while a question about the unit is open."""
        if column.field.key == "km_per_fuel_unit" and (consumption := _PER_100_KM.fullmatch(fold(unit))):
            if not value:
                return None
            value, unit = float(f"{100 / value:.13g}"), f"km/{consumption[1]}"
        scale = self.scale(layout, column, unit, row) if unit else 1.0
        return None if scale is None else value if scale == 1 else float(f"{value * scale:.13g}")

    def scale(self, layout: Layout, column: Column, unit: str, row: int | None) -> float | None:
        if (column, unit) not in self._scales:
            scale, wanted = self._scale(layout, column.field, unit)
            if scale is None:
                options = {key: Message(code) for key, code in FACTORS.items() if key == "1" or is_scaled(unit)}
                if fold(unit) == "miles" and FIXED_UNITS.get(column.field.key) == "km":
                    options[str(factor("mile", "km"))] = Message("import.from_miles")
                message = Message("import.which_unit" if wanted else "import.odd_unit", given=unit, wanted=wanted)
                question = Question(
                    f"unit {layout.table.key} {column.field.key} {unit} {wanted}",
                    message,
                    options,
                    layout.cell(row, column.field.key),
                    Message("import.unit_advice"),
                )
                scale = float(answer) if (answer := self._ask(question)) else None
            elif scale != 1:
                layout.warn(Message("import.converted", given=unit, wanted=wanted), column.field.key)
            self._scales[column, unit] = scale
        return self._scales[column, unit]

    def _scale(self, layout: Layout, field: Field, unit: str) -> tuple[float | None, str]:
        top, per = split_rate(unit)
        if is_scaled(unit):
            return 1.0 if unit == field.unit == "%" else None, ""
        if field.key == "km_per_fuel_unit":
            fuel = self._fuel_unit(layout, per)
            return (
                (to_km * per_fuel, f"km/{fuel}")
                if (to_km := factor(top, "km")) and (per_fuel := factor(fuel, per))
                else (None, "")
            )
        if field.type is Type.MONEY:
            return self._price_scale(layout, field, top, per)
        if field.unit in QUANTITY_SETTINGS:
            # `t/semana` is in tonnes. A capacity by the day or the month is another figure altogether.
            wanted = self._quantity_unit(layout, field.unit, top)
            weekly = (
                field.unit != "supply_unit" or layout.table.key == "history" or per.lower()[:3] in ("", "sem", "wee")
            )
            return factor(top, wanted) if weekly else None, wanted
        wanted = "min" if field.key.endswith("minutes") else FIXED_UNITS.get(field.key, field.unit)
        if not wanted:
            return 1.0, ""
        return factor(unit, wanted) or factor(top, wanted), wanted if known_unit(top) else ""

    def _price_scale(self, layout: Layout, field: Field, top: str, per: str) -> tuple[float | None, str]:
        if not is_money(top):
            top, per = "$", per or top
        named = known_unit(top) != SOME_MONEY and (known_unit(top) or SOME_MONEY).measure.removeprefix("money ")
        currency = self.context.setting("currency") or (self._adopt(layout, "currency", named) if named else "$")
        if named and factor(top, currency) is None:
            return None, currency
        basis = known_unit(per)
        if basis and field.key == "fuel_price":
            return factor(fuel := self._fuel_unit(layout, per), per), f"{currency}/{fuel}"
        if field.key in PRICED_PER_QUANTITY and fold(per) in ("viaje", "trip", "camion", "truck", "flete"):
            return None, ""
        if basis and field.key in PRICED_PER:
            return factor(PRICED_PER[field.key], per), f"{currency}/{PRICED_PER[field.key]}"
        if basis and field.key in PRICED_PER_QUANTITY and basis.measure not in ("pieces", "time"):
            own = {self.context.setting(key) for key in QUANTITY_SETTINGS[1:]} - {None}
            wanted = own.pop() if len(own) == 1 else "" if own else self._quantity_unit(layout, "unit", per)
            return factor(wanted, per), wanted and f"{currency}/{wanted}"
        return 1.0, ""

    def _fuel_unit(self, layout: Layout, offered: str) -> str:
        """The project names none: its price and its km only have to agree. So the first that the file names is used."""
        if not self._fuel and offered:
            self._fuel = offered
            layout.warn(Message("import.fuel_unit", name=offered))
        return self._fuel

    def _quantity_unit(self, layout: Layout, key: str, offered: str) -> str:
        own: str | None = self.context.setting(key) or self.context.setting("unit")
        return own or self._adopt(layout, "unit", offered)

    def _adopt(self, layout: Layout, key: str, value: str) -> str:
        if key not in self.adopted:
            self.adopted[key] = value
            layout.warn(Message(f"import.adopted_{key}", name=value))
        return self.adopted[key]
