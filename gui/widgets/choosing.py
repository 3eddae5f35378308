"""Choosing a file, and small forms."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path

from PySide6.QtCore import QStandardPaths, Qt
from PySide6.QtWidgets import (
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QFormLayout,
    QLabel,
    QLineEdit,
    QPlainTextEdit,
    QWidget,
)

from engine.text.voice import Voice
from gui import preferences
from gui.widgets.basics import ask, label, stack
from gui.widgets.date_box import DateBox


def file_to_open(parent: QWidget, title: str, pattern: str) -> Path | None:
    return _noted(QFileDialog.getOpenFileName(parent, title, _last_folder(), pattern)[0])


def files_to_open(parent: QWidget, title: str, pattern: str) -> list[Path]:
    names = QFileDialog.getOpenFileNames(parent, title, _last_folder(), pattern)[0]
    return [path for name in names if (path := _noted(name))]


def folder_to_use(parent: QWidget, title: str) -> Path | None:
    return _noted(QFileDialog.getExistingDirectory(parent, title, _last_folder()))


def file_to_save(parent: QWidget, voice: Voice, name: str, suffix: str) -> Path | None:
    suggested = Path(_last_folder(), re.sub(r'[\\/:*?"<>|\s]+', " ", name).strip(" .") + suffix)
    pattern = f"{voice('files.' + suffix[1:])} (*{suffix})"
    path = _noted(QFileDialog.getSaveFileName(parent, voice("files.save"), str(suggested), pattern)[0])
    if path is None or path.suffix.lower() == suffix:
        return path
    # The dialog asked about the name as typed, not about the one with its suffix.
    path = path.with_name(path.name + suffix)
    if path.exists() and ask(parent, voice("files.exists", name=path.name), [voice("files.replace")]) is None:
        return None
    return path


def fill_in(
    parent: QWidget,
    title: str,
    fields: Sequence[tuple[str, QWidget]],
    accept: str,
    note: str = "",
    complaint: Callable[[], str] | None = None,
) -> bool:
    """Shows a form. It stays open while `complaint` has something to say. The caller then reads its widgets."""
    dialog = QDialog(parent)
    dialog.setWindowTitle(title)
    dialog.setMinimumWidth(420)
    form = QFormLayout()
    for name, widget in fields:
        caption = label(name)
        caption.setBuddy(widget)
        form.addRow(caption, widget)
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
    accepting = buttons.addButton(accept, QDialogButtonBox.ButtonRole.AcceptRole)
    wrong = label(role="error", wrap=True)
    form.addRow(wrong)
    wrong.hide()

    def try_accepting() -> None:
        dates = (f"{name}: {why}" for name, box in fields if isinstance(box, DateBox) and (why := box.complaint()))
        wrong.setText(next(dates, "") or (complaint() if complaint else ""))
        wrong.setVisible(bool(wrong.text()))
        wrong.setMinimumHeight(max(0, wrong.heightForWidth(dialog.width() - 30)))
        if not wrong.text():
            dialog.accept()

    buttons.accepted.connect(try_accepting)
    buttons.rejected.connect(dialog.reject)
    dialog.setLayout(stack(*([label(note, wrap=True)] if note else []), form, buttons, margin=14, spacing=12))
    accepting.setDefault(True)
    if first := next((widget for _, widget in fields if widget.isEnabled() and not isinstance(widget, QLabel)), None):
        first.setFocus(Qt.FocusReason.TabFocusReason)
        if box := first if isinstance(first, QLineEdit) else first.findChild(QLineEdit):
            box.selectAll()  # so that typing replaces what it holds
    accepted = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    return accepted


def show_text(parent: QWidget, title: str, text: str) -> None:
    dialog = QDialog(parent.window())
    dialog.setWindowTitle(title)
    dialog.resize(640, 380)
    buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
    buttons.rejected.connect(dialog.reject)
    dialog.setLayout(stack(QPlainTextEdit(plainText=text, readOnly=True), buttons, margin=10))
    dialog.exec()
    dialog.deleteLater()


def _last_folder() -> str:
    documents = QStandardPaths.writableLocation(QStandardPaths.StandardLocation.DocumentsLocation)
    return next((f for f in (preferences.recall("folder"), documents) if f and Path(f).is_dir()), str(Path.home()))


def _noted(name: str) -> Path | None:
    if name:
        preferences.remember("folder", str(Path(name).parent))
    return Path(name) if name else None
