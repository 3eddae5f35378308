"""A plan as figures and tables, ready for screen, Excel, paper or JSON."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date
from enum import Enum, auto
from typing import Any, NamedTuple

from engine.project.cells import spell_time
from engine.text.messages import Message, Words
from engine.text.voice import Voice


class Style(Enum):
    TEXT = auto()
    WHOLE = auto()
    NUMBER = auto()
    MONEY = auto()
    # A price for one unit, which needs more decimals than an amount.
    RATE = auto()
    PERCENT = auto()
    # Percentages with one and two decimals.
    SHARE = auto()
    YIELD = auto()
    DATE = auto()
    TIME = auto()

    @property
    def numeric(self) -> bool:
        return self not in (Style.TEXT, Style.DATE, Style.TIME)


PERCENT_DECIMALS = {Style.PERCENT: 0, Style.SHARE: 1, Style.YIELD: 2}


@dataclass(frozen=True)
class Column:
    """`label` and `blank`, which stands for a missing value, are anything that a `Voice` can say."""

    key: str
    label: Any
    style: Style = Style.TEXT
    blank: Any = None
    help: Message | None = None
    summed: bool = False

    def text(self, value: Any, voice: Voice) -> str:
        return voice.say(self.blank) if value is None else styled(value, self.style, voice)


def column(
    key: str, style: Style = Style.TEXT, *, label: str = "", blank: str = "", help: str = "", summed: bool = False
) -> Column:
    """A column whose words are under [column] in the translations."""
    return Column(
        key,
        Message(f"column.{label or key}"),
        style,
        Message(blank) if blank else None,
        Message(help) if help else None,
        summed,
    )


def quantity_column(unit: str, *, summed: bool = False) -> Column:
    return Column(
        "quantity", Message("column.quantity_in" if unit else "column.quantity", unit=unit), Style.NUMBER, summed=summed
    )


class Keyword(NamedTuple):
    """A value that scripts read as `key` and people as `message`."""

    key: str | None
    message: Message


class Styled(NamedTuple):
    """A value with a style of its own, for a table whose rows are different measures."""

    value: Any
    style: Style


@dataclass(frozen=True)
class ResultTable:
    """A row whose `strong` is true is shown in bold, and the columns in its `faulty` are marked."""

    title: Message | Words
    columns: Sequence[Column]
    rows: Sequence[Mapping[str, Any]]
    notes: Sequence[Message] = ()

    def only(self, keys: Sequence[str], *more: Column) -> "ResultTable":
        known = {column.key: column for column in self.columns}
        return replace(self, columns=[*(known[key] for key in keys), *more])

    def has_values(self, column: Column) -> bool:
        return column.blank is not None or any(row.get(column.key) not in (None, "") for row in self.rows)

    def totals(self) -> dict[str, Any] | None:
        """The row of sums, if any column has one."""
        sums: dict[str, Any] = {
            c.key: sum(row.get(c.key) or 0 for row in self.rows)
            for c in self.columns
            if c.summed and self.has_values(c)
        }
        blanks = {column.key: "" for column in self.columns}  # or a column would show its word for a missing value
        return {**blanks, self.columns[0].key: Message("column.total"), **sums} if sums and self.rows else None


class Figure(NamedTuple):
    label: Message
    value: Any
    style: Style

    def text(self, voice: Voice) -> str:
        return voice.money(self.value) if self.style is Style.MONEY else styled(self.value, self.style, voice)


@dataclass(frozen=True)
class Report:
    title: Message
    figures: Sequence[Figure]
    # Keyed as in `--json`.
    tables: Mapping[str, ResultTable]
    # The workbook's sheets after the summary: tables, or functions that fill a sheet of their own.
    sheets: Sequence[ResultTable | Callable[[Any, Voice], None]] = ()
    advice: Sequence[Message] = field(default_factory=tuple)
    office: str = ""
    # Which of the project's rows the plan used.
    scope: Message | None = None


def styled(value: Any, style: Style, voice: Voice) -> str:
    if isinstance(value, Styled):
        return styled(*value, voice)
    if isinstance(value, Keyword):
        return voice.say(value.message)
    if isinstance(value, bool) or not isinstance(value, int | float):
        return voice.say(value)
    if style is Style.TIME:
        return voice.time(value)
    if style is Style.RATE:
        return voice.number(value, least=2, most=4)
    if (decimals := PERCENT_DECIMALS.get(style)) is not None:
        return voice.number(100 * value, least=decimals, most=decimals) + "%"
    return voice.amount(value) if style is Style.MONEY else voice.number(value, most=0 if style is Style.WHOLE else 2)


def plain(value: Any, style: Style, voice: Voice) -> Any:
    """A value as `--json` spells it."""
    if isinstance(value, Keyword):
        return value.key
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, Message):
        return voice.say(value)
    if style is Style.TIME and value is not None:
        return spell_time(value)
    return round(value, 2 if style is Style.MONEY else 9) + 0.0 if isinstance(value, float) else value
