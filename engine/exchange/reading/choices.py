"""What the user has decided about a file, and what is still to be asked."""

from dataclasses import dataclass, field
from typing import NamedTuple

from engine.text.messages import CellRef, Message

# For a sheet's table or a column's field.
LEAVE_OUT = "-"
# For a column: kept under its own heading, and used by no plan.
KEEP_AS_OWN = "+"
NO_HEADER = -1


@dataclass
class SheetChoice:
    """What is None or missing is guessed."""

    table: str | None = None
    # The position of the row of headings.
    header: int | None = None
    # Field keys by the column's position.
    columns: dict[int, str] = field(default_factory=dict)


@dataclass
class Choices:
    sheets: dict[str, SheetChoice] = field(default_factory=dict)
    # By the question's key. An answer counts only where the file itself leaves the matter open.
    answers: dict[str, str] = field(default_factory=dict)
    # The records to read; None for all. A fault in one that is not wanted then stops nothing.
    records: tuple[str, ...] | None = None


class Question(NamedTuple):
    key: str
    message: Message
    options: dict[str, Message]
    cell: CellRef
    # How to settle it without a window.
    advice: Message
