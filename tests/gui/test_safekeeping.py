import subprocess
import sys

import pytest

from engine.exchange.files import load, store
from engine.text.messages import Message
from gui.project_file import ProjectFile
from tests.support import ROOT, SPANISH, example, project_of

OLD, NEW = project_of(fleet="name\nviejo"), project_of(fleet="name\nnuevo")
# Edits a project, starts a long plan, and says so once the copy is on disk and the child is at work.
CRASHING = """
import multiprocessing, pathlib, sys, time
from PySide6.QtCore import QSettings
from PySide6.QtWidgets import QApplication
from engine.error_log import own_folder
from gui.main_window import MainWindow
from tests.support import SPANISH
QSettings.setPath(QSettings.Format.IniFormat, QSettings.Scope.UserScope, str(own_folder()))
application, window = QApplication([]), MainWindow(SPANISH)
window.filing.open(pathlib.Path(sys.argv[1]))
window.document.apply(window.document.project.with_setting("whole_trucks", True), "edit")
window.workspace.acting_page().solve()
while not (any(own_folder().glob("recovery/*.rumbo")) and window.sessions["supply"].shown.exists):
    application.processEvents()
    time.sleep(0.02)
print(multiprocessing.active_children()[0].pid, flush=True)
application.exec()
"""


@pytest.fixture
def path(tmp_path):
    store(OLD, file := tmp_path / "año nuevo.rumbo", SPANISH)
    return file


def edited(clerk, path):
    clerk.window.filing.open(path)
    clerk.window.document.apply(NEW, Message("step.paste"))


def test_work_is_recovered_after_the_process_is_killed_in_a_solve(clerk, path, own_folder):
    store(example("mills-20x26"), path, SPANISH)
    with subprocess.Popen([sys.executable, "-c", CRASHING, path], cwd=ROOT, stdout=subprocess.PIPE) as crashing:
        assert int(crashing.stdout.readline()) > 0
        assert not clerk.window.filing.recover(), "a copy in use is offered to nobody"
        crashing.kill()
        # Every process that it started shares this pipe, which ends only when the last of them has gone.
        crashing.communicate(timeout=60)
    with clerk.answering("Recuperarla") as seen:
        assert clerk.window.filing.recover()
    assert "año nuevo" in seen[0] and clerk.project.setting("whole_trucks") and clerk.window.isWindowModified()
    clerk.press("Ctrl+S")
    assert load(path).project == clerk.project
    clerk.wait(lambda: not any(own_folder.glob("recovery/*")))


def test_work_given_up_leaves_no_copy(clerk, path, own_folder):
    edited(clerk, path)
    clerk.window.autosave.keep()
    clerk.wait(lambda: any(own_folder.glob("recovery/*.rumbo")))
    with clerk.answering("No guardar"):
        clerk.window.filing.close()
    assert not any(own_folder.glob("recovery/*")) and not any(path.parent.glob(".*"))


def test_a_project_open_elsewhere_opens_as_a_copy(clerk, path):
    other = ProjectFile(path)
    assert other.claim()
    with clerk.answering("Abrir una copia"):
        clerk.window.filing.open(path)
    assert (clerk.project, clerk.window.document.file) == (OLD, None)
    other.release()


def test_a_project_changed_on_disk_is_not_written_over_unasked(clerk, path, saving_to):
    edited(clerk, path)
    store(theirs := project_of(fleet="name\nsuyo"), path, SPANISH)
    mine = saving_to("mío.rumbo")
    with clerk.answering("Guardar con otro nombre…"):
        clerk.window.filing.save()
    assert (load(path).project, load(mine).project) == (theirs, NEW)


def test_a_damaged_project_offers_its_previous_save(clerk, path):
    store(NEW, path, SPANISH)
    path.write_text('{"format": "rum')
    with clerk.answering("Abrir el guardado anterior"):
        clerk.window.filing.open(path)
    assert (clerk.project, clerk.window.document.file, path.read_text()) == (OLD, None, '{"format": "rum')


def test_an_unexpected_error_is_told_and_logged_and_the_work_is_kept(clerk, path, own_folder):
    edited(clerk, path)
    with clerk.answering(lambda dialog: dialog.accept()) as seen:
        clerk.window.survive(ZeroDivisionError("oops"))
        clerk.wait(lambda: bool(seen))
    assert "errors.log" in seen[0] and "ZeroDivisionError: oops" in (own_folder / "errors.log").read_text()
    clerk.wait(lambda: any(own_folder.glob("recovery/*.rumbo")))
    assert load(next(own_folder.glob("recovery/*.rumbo"))).project == clerk.project == NEW
