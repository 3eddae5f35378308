"""A folder with one CSV file for each table."""

import csv
from collections.abc import Iterator
from pathlib import Path

from engine.exchange.delimited import join_rows, split_rows
from engine.exchange.sheets import GRID_SHEET, Sheet, table_of, written_tables
from engine.project.cells import spell
from engine.project.disk import explained, write_atomically
from engine.project.project import Project
from engine.text.messages import Message, Refusal


def read_folder(folder: Path) -> Iterator[Sheet]:
    for path in _csv_files(folder):
        yield Sheet(path.stem, _read_file(path) if table_of(path.stem) else [[path.name]])


def write_folder(project: Project, folder: Path) -> None:
    files = {
        folder / f"{table.key}.csv": [[c.key for c in columns], *([spell(*cell) for cell in row] for row in rows)]
        for table, columns, rows in written_tables(project)
    }
    if grid := project.grid:
        lines = ([origin, *line] for origin, line in zip(grid.origins, grid.spelled_lines(), strict=True))
        files[folder / f"{GRID_SHEET}.csv"] = [["km", *grid.destinations], *lines]
    with explained(folder):
        folder.mkdir(parents=True, exist_ok=True)
    # Another project's table left in the folder would be read back as part of this one.
    if strangers := [path.name for path in _csv_files(folder) if table_of(path.stem) and path not in files]:
        raise Refusal(Message("file.folder_in_use", path=str(folder), names=strangers))
    for path, rows in files.items():
        text = join_rows(rows, ",")
        # Without the byte-order mark Excel garbles accents.
        write_atomically(path, text.encode("utf-8" if text.isascii() else "utf-8-sig", "replace"))


def _csv_files(folder: Path) -> list[Path]:
    with explained(folder):
        return sorted(path for path in folder.iterdir() if path.suffix.lower() == ".csv")


def _read_file(path: Path) -> list[list[str]]:
    with explained(path):
        raw = path.read_bytes()
    try:
        text = raw.decode("utf-8-sig")
        if "\0" in text:
            raise UnicodeError
        rows = split_rows(text, ",")
    except UnicodeError as error:
        raise Refusal(Message("file.not_utf8", path=str(path))) from error
    except csv.Error as error:
        raise Refusal(Message("file.bad_quotes", path=str(path))) from error
    header = next((row for row in rows if row), [])
    if len(header) == 1 and any(mark in header[0] for mark in ";\t|"):
        raise Refusal(Message("file.not_commas", path=str(path)))
    return rows
