"""What the engine has to say, kept as data until a `Voice` words it."""

from dataclasses import dataclass
from typing import Any, NamedTuple


class Words(NamedTuple):
    """One text in both languages."""

    en: str
    es: str


@dataclass(frozen=True, init=False)
class Message:
    """A key of resources/translations with its values, which may be messages themselves."""

    code: str
    values: dict[str, Any]

    def __init__(self, code: str, /, **values: Any) -> None:
        object.__setattr__(self, "code", code)
        object.__setattr__(self, "values", values)


class CellRef(NamedTuple):
    """A place in the project. `row` counts data rows from 0; in settings and costs `column` is the key."""

    table: str
    row: int | None = None
    column: str | None = None


@dataclass(frozen=True)
class Problem:
    message: Message
    cell: CellRef | None = None
    blocking: bool = True


class Refusal(Exception):
    """Something a user asked for cannot be done, for the reasons in `problems`."""

    def __init__(self, *reasons: Problem | Message) -> None:
        super().__init__(*reasons)
        self.problems = [r if isinstance(r, Problem) else Problem(r) for r in reasons]
