"""Loads and stores a project in whichever form its path names."""

from collections.abc import Sequence
from pathlib import Path

from engine.exchange.csv_folder import csv_files, write_folder
from engine.exchange.reading.choices import Choices
from engine.exchange.reading.tables import read_sheets
from engine.exchange.scenario_sheet import folded, unfolded
from engine.exchange.sheets import Loaded, Sheet, UnreadableCells
from engine.exchange.sources.limits import check_size
from engine.exchange.sources.text_files import read_text_file
from engine.project.disk import read_whole
from engine.project.project import Project
from engine.project.saved_format import SUFFIX, is_project_file, open_project, save_project
from engine.text.messages import Message, Refusal
from engine.text.voice import Voice

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".xlsb", ".ods")
TEXT_SUFFIXES = (".csv", ".tsv", ".txt")


def load(path: Path, choices: Choices | None = None) -> Loaded:
    if is_project_file(path):
        return Loaded(open_project(path))
    loaded = read_sheets(sheets_in(path), choices)
    if not loaded.row_numbers and not loaded.project.grid:
        raise Refusal(Message("file.no_tables", path=str(path)), *loaded.warnings)
    loaded.project, problems = unfolded(loaded.project)
    if errors := [problem for problem in problems if problem.blocking]:
        raise UnreadableCells(loaded, errors)
    loaded.warnings += problems
    return loaded


def sheets_in(path: Path) -> list[Sheet]:
    if not path.exists():
        raise Refusal(Message("disk.missing", path=str(path)))
    if path.is_dir():
        sheets, cells = [], 0
        for file in csv_files(path):
            sheets.append(read_text_file(file, read_whole(file)))
            check_size(path, 0, cells := cells + sum(map(len, sheets[-1].rows)))
        return sheets
    if path.suffix.lower() not in (*WORKBOOK_SUFFIXES, *TEXT_SUFFIXES):
        raise Refusal(Message("file.unknown_kind", path=str(path)))
    # By its content, since many programs write text and call it .xls.
    raw = read_whole(path)
    if raw.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        from engine.exchange.sources.workbooks import read_workbook

        return read_workbook(path, raw)
    if path.suffix.lower() not in TEXT_SUFFIXES and (path.suffix.lower() != ".xls" or b"<" in raw[:20]):
        raise Refusal(Message("file.not_workbook", path=str(path)))
    return [read_text_file(path, raw)]


def store(project: Project, path: Path, voice: Voice, plans: Sequence[str] = ()) -> None:
    """`plans` matter only to a workbook."""
    if path.is_dir() or not path.suffix:
        write_folder(folded(project), path)
    elif path.suffix.lower() == SUFFIX:
        save_project(project, path)
    elif path.suffix.lower() == ".xlsx":
        from engine.exchange.workbook import write_workbook  # openpyxl is slow to import

        write_workbook(folded(project), path, voice, plans)
    else:
        raise Refusal(Message("file.unknown_target", path=str(path)))
