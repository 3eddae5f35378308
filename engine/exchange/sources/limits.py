"""How large a file may be. Each limit is checked before the memory is spent."""

from pathlib import Path

from engine.text.messages import Message, Refusal

MOST_UNPACKED_BYTES = 300_000_000
MOST_ROWS = 250_000
# Rows times columns, counting the blank cells among them. A grid of 2,500 places fits.
MOST_CELLS = 7_000_000


def check_size(path: Path, rows: int, cells: int) -> None:
    if rows > MOST_ROWS or cells > MOST_CELLS:
        raise Refusal(Message("file.too_many_cells", path=str(path), rows=MOST_ROWS, cells=MOST_CELLS))
