"""Loads and stores a project in whichever form its path names."""

from pathlib import Path

from engine.exchange.csv_folder import read_folder, write_folder
from engine.exchange.sheets import Loaded, read_sheets
from engine.project.project import Project
from engine.project.saved_format import SUFFIX, open_project, save_project
from engine.text.messages import Message, Refusal
from engine.text.voice import Voice


def load(path: Path) -> Loaded:
    if not path.exists():
        raise Refusal(Message("disk.missing", path=str(path)))
    if path.is_dir():
        loaded = read_sheets(read_folder(path))
    elif path.suffix.lower() == SUFFIX:
        return Loaded(open_project(path))
    elif path.suffix.lower() in (".xlsx", ".xlsm"):
        from engine.exchange.workbook import read_workbook  # openpyxl is slow to import

        loaded = read_sheets(read_workbook(path))
    else:
        raise Refusal(Message("file.unknown_kind", path=str(path)))
    if not loaded.row_numbers and not loaded.project.grid:
        raise Refusal(Message("file.no_tables", path=str(path)), *loaded.warnings)
    return loaded


def store(project: Project, path: Path, voice: Voice) -> None:
    if path.is_dir() or not path.suffix:
        write_folder(project, path)
    elif path.suffix.lower() == SUFFIX:
        save_project(project, path)
    elif path.suffix.lower() == ".xlsx":
        from engine.exchange.workbook import write_workbook

        write_workbook(project, path, voice)
    else:
        raise Refusal(Message("file.unknown_kind", path=str(path)))
