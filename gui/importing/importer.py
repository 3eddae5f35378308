"""Takes files or pasted cells through the dialog and into the open project, or into a new one."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from engine.exchange.files import sheets_in
from engine.exchange.reading.lists import top_rows
from engine.exchange.sheets import Sheet
from engine.project.disk import is_open_in_spreadsheet
from engine.project.project import Project
from engine.project.scenarios import plain_copy
from engine.project.schema import TABLES
from engine.text.messages import CellRef, Message, Problem, Refusal
from gui.document import Document
from gui.editors.page import TableEditor
from gui.importing.dialog import ImportDialog
from gui.widgets.basics import tell, waiting

if TYPE_CHECKING:
    from gui.main_window import MainWindow


def import_files(window: "MainWindow", paths: Sequence[Path], table: str | None = None) -> None:
    sheets: dict[str, Sheet] = {}
    try:
        with waiting():
            for path in paths:
                for sheet in sheets_in(path):
                    name = sheet.name if sheet.name not in sheets else f"{sheet.name} ({path.name})"
                    sheets[name] = replace(sheet, name=name)
        if not any(map(top_rows, sheets.values())):
            raise Refusal(Message("import.empty", path=str(paths[0])))
    except Refusal as refusal:
        tell(window, window.voice.say(refusal.problems[0].message))
        return
    remarks = [Problem(Message("import.open_elsewhere"), blocking=False)] * any(map(is_open_in_spreadsheet, paths))
    import_sheets(window, paths[0].stem, list(sheets.values()), table=table, remarks=remarks)


def import_sheets(
    window: "MainWindow",
    name: str,
    sheets: Sequence[Sheet],
    *,
    table: str | None = None,
    remarks: Sequence[Problem] = (),
    pasted: bool = False,
) -> None:
    document = window.document
    before = document.project if document else Project()
    spelling = document.spelling if document and pasted else None
    with waiting():
        dialog = ImportDialog(window, window.voice, name, sheets, before, table=table, remarks=remarks, pasted=spelling)
        in_view = [
            editor.key
            for editor in window.findChildren(TableEditor)
            if editor.isVisible() and not TABLES[editor.key].keyed
        ]
        if in_view and not dialog.understood.layouts:  # what has no other place is meant for the table on screen
            dialog.deleteLater()
            dialog = ImportDialog(window, window.voice, name, sheets, before, table=in_view[0], remarks=remarks)
    accepted = dialog.exec()
    dialog.deleteLater()
    if not accepted:
        return
    if document is None:
        document = Document(dialog.result_project, window.voice, name)
        document.history.resetClean()
        window.show_document(document)
        return
    if document.scenario and plain_copy(dialog.result_project) != dialog.result_project:
        tell(window, window.voice("scenario.no_records"))
        return
    document.apply(dialog.result_project, Message("importing.step", name=name))
    changed = [key for key in TABLES if document.project.rows(key) != before.rows(key)]
    changed += ["scenario_changes"] * (document.project.scenarios != before.scenarios)
    document.remarked.emit(
        Message("importing.done" if changed else "importing.same", tables=[TABLES[key].label for key in changed])
    )
    if len(changed) == 1:
        document.cell_wanted.emit(CellRef(changed[0]))
