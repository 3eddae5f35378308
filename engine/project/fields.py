"""What a declaration says about a field or a table."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import Enum, auto
from functools import cached_property
from typing import Any

from engine.text.messages import Words
from engine.text.names import fold_heading

TRIPS = frozenset({"trips"})
DISPATCH = frozenset({"dispatch"})
ROUTES = frozenset({"routes"})
NETWORK = frozenset({"network"})
SUPPLY = frozenset({"supply"})
DAILY = DISPATCH | ROUTES
EVERY_PLAN = TRIPS | DISPATCH | ROUTES | NETWORK | SUPPLY

PLACE_TABLES = ("depots", "customers", "suppliers")
LARGEST_NUMBER = 1e12


class Type(Enum):
    TEXT = auto()
    NUMBER = auto()
    MONEY = auto()
    INTEGER = auto()
    DATE = auto()
    TIME = auto()
    YES_NO = auto()
    CHOICE = auto()
    LIST = auto()
    WEEKDAYS = auto()
    PATH = auto()
    COUNTRY = auto()


NUMERIC = (Type.NUMBER, Type.MONEY, Type.INTEGER)


@dataclass(frozen=True, eq=False)
class Field:
    key: str
    type: Type
    label: Words
    help: Words
    plans: frozenset[str] = EVERY_PLAN
    # "$" stands for the project's currency; "unit", "network_unit" and "supply_unit" for those settings.
    unit: str = ""
    default: Any = None
    required: bool = False
    low: float = 0
    high: float = LARGEST_NUMBER
    above_low: bool = False
    choices: Mapping[str, Words] = field(default_factory=dict)
    # The tables whose names this field holds. With `open_ended`, other names are allowed too.
    refers_to: tuple[str, ...] = ()
    open_ended: bool = False
    synonyms: tuple[str, ...] = ()
    # A descriptive field is printed but never changes a plan, so editing it leaves the plan current.
    descriptive: bool = False

    @property
    def headings(self) -> set[str]:
        return {fold_heading(name) for name in (self.key, *self.label, *self.synonyms)}


@dataclass(frozen=True, eq=False)
class Table:
    key: str
    label: Words
    help: Words
    fields: tuple[Field, ...]
    plans: frozenset[str] = EVERY_PLAN
    # The fields that together may not repeat.
    unique: tuple[str, ...] = ()
    # A keyed table has the columns `key` and `value`, and one row for each field.
    keyed: bool = False
    # A plan's own decisions: its evaluation judges them, and they never put that plan out of date.
    decisions: bool = False
    # A record is about the plans, and no plan reads it: its faults stop no planning, and scenarios have no copy of it.
    record: bool = False
    synonyms: tuple[str, ...] = ()

    @cached_property
    def by_key(self) -> dict[str, Field]:
        return {declared.key: declared for declared in self.fields}

    @cached_property
    def _by_heading(self) -> dict[str, Field]:
        return {heading: declared for declared in self.fields for heading in declared.headings}

    def find(self, heading: str) -> Field | None:
        return self._by_heading.get(fold_heading(heading))

    def field(self, key: str) -> Field:
        """The declared field, or plain text for a column that the office added itself."""
        return self.by_key.get(key) or Field(key, Type.TEXT, Words(key, key), OWN_COLUMN, descriptive=True)

    @property
    def name_field(self) -> str | None:
        """The field by which other tables refer to a row."""
        return self.unique[0] if len(self.unique) == 1 else None


OWN_COLUMN = Words(
    "A column of your own. It is kept, but no plan uses it.",
    "Una columna propia. Se conserva, pero ningún plan la usa.",
)
