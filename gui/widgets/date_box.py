"""A date that is typed as in a grid, or picked from a calendar.

Qt's own date box changes what is typed to fit its sections and its range, without a word.
"""

from datetime import date
from typing import cast

from PySide6.QtCore import QDate, QLocale, Qt, Signal
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QCalendarWidget, QLineEdit, QMenu, QWidget, QWidgetAction

from engine.project.cells import Spelling, parse
from engine.project.fields import Field
from engine.project.schema import TABLES
from engine.project.validation import value_problem
from engine.text.voice import Voice
from gui import theme

ANY_DATE = TABLES["settings"].by_key["day"]


class DateEditor(QLineEdit):
    picked = Signal()

    def __init__(self, parent: QWidget | None, field: Field, voice: Voice, spelling: Spelling) -> None:
        super().__init__(parent)
        self.field, self.voice, self.spelling = field, voice, spelling
        self.addAction(theme.icon("calendar"), QLineEdit.ActionPosition.TrailingPosition).triggered.connect(
            self.showPopup
        )

    def typed(self) -> date | None:
        return day if isinstance(day := parse(self.field, self.text(), self.spelling), date) else None

    def show_day(self, day: date) -> None:
        self.setText(self.voice.date(day))

    def showPopup(self) -> None:
        menu, calendar = QMenu(self), QCalendarWidget()
        calendar.setLocale(QLocale(self.voice.language))
        calendar.setFirstDayOfWeek(Qt.DayOfWeek.Monday)
        calendar.setVerticalHeaderFormat(QCalendarWidget.VerticalHeaderFormat.NoVerticalHeader)
        shown = self.typed() or self.spelling.near or date.today()
        calendar.setSelectedDate(QDate(shown.year, shown.month, shown.day))
        action = QWidgetAction(menu)
        action.setDefaultWidget(calendar)
        menu.addAction(action)

        def pick(day: QDate) -> None:
            menu.close()
            self.show_day(cast(date, day.toPython()))
            self.picked.emit()

        calendar.clicked.connect(pick)
        calendar.activated.connect(pick)
        menu.popup(self.mapToGlobal(self.rect().bottomLeft()))
        calendar.setFocus()


class DateBox(DateEditor):
    """For a form, which stays open while this has a complaint. It may not be earlier than the box that it `follows`."""

    def __init__(
        self, voice: Voice, day: date, within: tuple[date, date] | None = None, follows: "DateBox | None" = None
    ) -> None:
        day = min(max(day, within[0]), within[1]) if within else day
        super().__init__(None, ANY_DATE, voice, Spelling.typed(voice, day))
        self._within, self._follows = within, follows
        self.show_day(day)
        self.editingFinished.connect(self._spell_out)
        QShortcut(QKeySequence("Alt+Down"), self, self.showPopup, context=Qt.ShortcutContext.WidgetShortcut)

    @property
    def day(self) -> date:
        day = self.typed()
        assert day, "the form was accepted with a complaint"
        return day

    def complaint(self) -> str:
        voice, day, first = self.voice, self.typed(), self._follows.typed() if self._follows else None
        if day is None:
            value = parse(self.field, self.text(), self.spelling)
            return voice.say(value_problem(self.field, value)) if value else voice("page.fill_this")
        if self._within and not self._within[0] <= day <= self._within[1]:
            return voice("page.outside_period", day=day, first=self._within[0], last=self._within[1])
        return voice("problem.ends_before_start", first=first) if first and day < first else ""

    def _spell_out(self) -> None:
        if day := self.typed():
            self.show_day(day)
