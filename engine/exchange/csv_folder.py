"""A folder with one CSV file for each table."""

from pathlib import Path

from engine.exchange.delimited import join_rows
from engine.exchange.reading.headings import table_named
from engine.exchange.sheets import GRID_SHEET, written_tables
from engine.project.cells import spell
from engine.project.disk import explained, write_atomically
from engine.project.project import Project
from engine.project.schema import TABLES
from engine.text.messages import Message, Refusal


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
    if strangers := [path.name for path in csv_files(folder) if _is_table(path.stem) and path not in files]:
        raise Refusal(Message("file.folder_in_use", path=str(folder), names=strangers))
    for path, rows in files.items():
        text = join_rows(rows, ",")
        # Without the byte-order mark Excel garbles accents.
        write_atomically(path, text.encode("utf-8" if text.isascii() else "utf-8-sig", "replace"))


def csv_files(folder: Path) -> list[Path]:
    with explained(folder):
        return sorted(
            path for path in folder.iterdir() if path.suffix.lower() in (".csv", ".tsv") and path.name[0] not in ".~"
        )


def _is_table(name: str) -> bool:
    return name in TABLES or table_named(name, records=False) is not None
