"""Rows as delimited text, for CSV files and the clipboard."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

# A spreadsheet would run such text as a formula; an apostrophe in front makes it text.
_FORMULA = re.compile(r"'*[=+\-@]")
_NUMBER = re.compile(r"-[0-9.,\s]+")


def join_rows(rows: Iterable[Sequence[str]], delimiter: str) -> str:
    text = io.StringIO()
    csv.writer(text, delimiter=delimiter).writerows([_guarded(cell) for cell in row] for row in rows)
    return text.getvalue()


def split_rows(text: str, delimiter: str) -> list[list[str]]:
    """Raises `csv.Error` when a quotation mark is left open."""
    rows = csv.reader(io.StringIO(text, newline=""), delimiter=delimiter, strict=True, skipinitialspace=True)
    if "'" not in text:
        return list(rows)
    return [[cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell for cell in row] for row in rows]


def _guarded(cell: str) -> str:
    return "'" + cell if _FORMULA.match(cell) and not _NUMBER.fullmatch(cell) else cell
