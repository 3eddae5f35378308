"""Choosing a file or a date, and small forms."""

import re
from collections.abc import Callable, Sequence
from datetime import date
from pathlib import Path
from typing import cast

from PySide6.QtCore import QDate, QLocale, QStandardPaths, Qt
from PySide6.QtWidgets import (
    QCalendarWidget,
    QDateEdit,
    QDialog,
    QDialogButtonBox,
    QFileDialog,
    QFormLayout,
    QLineEdit,
    QPlainTextEdit,
    QWidget,
)

from engine.text.voice import Voice
from gui import preferences
from gui.widgets.basics import ask, label, stack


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


def to_qdate(day: date) -> QDate:
    return QDate(day.year, day.month, day.day)


def to_date(day: QDate) -> date:
    return cast(date, day.toPython())


def month_calendar(voice: Voice) -> QCalendarWidget:
    calendar = QCalendarWidget()
    calendar.setLocale(QLocale(voice.language))
    calendar.setFirstDayOfWeek(Qt.DayOfWeek.Monday)
    calendar.setVerticalHeaderFormat(QCalendarWidget.VerticalHeaderFormat.NoVerticalHeader)
    return calendar


def date_box(voice: Voice, day: date, within: tuple[date, date] | None = None) -> QDateEdit:
    box = QDateEdit(to_qdate(day))
    box.setDisplayFormat({"dmy": "dd/MM/yyyy", "mdy": "MM/dd/yyyy"}.get(voice.region.date_order, "yyyy-MM-dd"))
    box.setCalendarPopup(True)
    box.setCalendarWidget(month_calendar(voice))
    box.setDateRange(*map(to_qdate, within or (date(1900, 1, 1), date(2199, 12, 31))))
    return box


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
        wrong.setText(complaint() if complaint else "")
        wrong.setVisible(bool(wrong.text()))
        wrong.setMinimumHeight(max(0, wrong.heightForWidth(dialog.width() - 30)))
        if not wrong.text():
            dialog.accept()

    buttons.accepted.connect(try_accepting)
    buttons.rejected.connect(dialog.reject)
    dialog.setLayout(stack(*([label(note, wrap=True)] if note else []), form, buttons, margin=14, spacing=12))
    accepting.setDefault(True)
    if first := next((widget for _, widget in fields if widget.isEnabled()), None):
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
