"""The import dialog: what each sheet holds, how it is read, what must be asked, and what is wrong."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QListWidget, QListWidgetItem, QSpinBox, QWidget

from engine.exchange.losses import hidden_columns, losses, suggested_mode
from engine.exchange.merging import Mode, merged, modes_for, new_problems
from engine.exchange.reading.choices import KEEP_AS_OWN, LEAVE_OUT, SheetChoice
from engine.exchange.reading.columns import Layout
from engine.exchange.reading.headings import SHEET_TABLES, table_named
from engine.exchange.reading.lists import top_rows
from engine.exchange.reading.tables import understand
from engine.exchange.reading.typed import usual_answers, with_typed_reading
from engine.exchange.scenario_sheet import unfolded
from engine.exchange.sheets import Loaded, Sheet, describe
from engine.project.cells import Spelling
from engine.project.project import Project
from engine.project.schema import TABLES
from engine.text.messages import Problem
from engine.text.voice import Voice
from gui import theme
from gui.importing import memory
from gui.importing.preview import Preview
from gui.manual import Manual
from gui.widgets.basics import empty, holding, label, row, split, stack, tint
from gui.widgets.chooser import Chooser

MOST_LISTED = 1000
PLACE_ROLE = Qt.ItemDataRole.UserRole


class ImportDialog(QDialog):
    """Once accepted, `result_project` is the project with the import in it."""

    def __init__(
        self,
        parent: QWidget,
        voice: Voice,
        name: str,
        sheets: Sequence[Sheet],
        project: Project,
        *,
        table: str | None = None,
        remarks: Sequence[Problem] = (),
        pasted: Spelling | None = None,
    ) -> None:
        """`pasted` is the user's own spelling, if the cells come from the clipboard."""
        super().__init__(parent)
        self._pasted = pasted
        self._voice, self._project, self._remarks = voice, project, remarks
        self._sheets = [sheet for sheet in sheets if top_rows(sheet)]
        self.choices, self.modes = memory.recall(self._sheets)
        self._remembered = set(self.choices.sheets)
        if pasted:
            self.choices.answers = usual_answers(pasted) | self.choices.answers
        if table and pasted and Mode.UPDATE in modes_for(TABLES[table]):  # as in the grid, other rows stay
            self.modes[table] = Mode.UPDATE
        if table:
            named = (sheet for sheet in self._sheets if (found := table_named(sheet.name)) and found[0].key == table)
            target = next(named, self._sheets[0])
            for each in self._sheets:
                if self.choices.sheets.get(each.name, SheetChoice()).table != table or each is not target:
                    self.choices.sheets[each.name] = SheetChoice(table if each is target else LEAVE_OUT)
        self.setWindowTitle(voice("importing.title", name=name))
        self.resize(QSize(1180, 680).boundedTo(self.screen().availableSize() - QSize(30, 50)))

        self.sheet_list, self.problems, self.preview = QListWidget(), QListWidget(), Preview(voice)
        for view, code in ((self.sheet_list, "sheets"), (self.problems, "problems")):
            view.setAccessibleName(voice(f"importing.{code}"))
            view.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.problems.setWordWrap(True)
        self.problems.setIconSize(QSize(16, 16))
        self.problems.currentItemChanged.connect(self._show_problem)
        self.sheet_list.addItems([sheet.name for sheet in self._sheets])
        self.sheet_list.setSpacing(2)
        self.preview.matched.connect(self._match_column)
        self._hint, self.verdict, self._questions = label(role="quiet", wrap=True), label(wrap=True), stack()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.accept_button = buttons.addButton(voice("importing.accept"), QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        sheet = holding(stack(self._sheet_controls(), self.preview, self._hint))
        body = split({split({self.sheet_list: 200, sheet: 960}): 440, self.problems: 130}, Qt.Orientation.Vertical)
        foot = row(self.verdict, buttons)
        foot.setStretch(0, 1)
        layout = stack(body, self._questions, foot, margin=12, spacing=8)
        layout.setStretch(0, 1)
        self.setLayout(layout)
        self.accept_button.setDefault(True)  # which counts only once the button is in the dialog
        QShortcut(QKeySequence.StandardKey.HelpContents, self, self._show_manual)
        self._read()
        self.sheet_list.currentRowChanged.connect(self._show_sheet)
        first = self.understood.layouts[0].sheet if self.understood.layouts else self._sheets[0]
        self.sheet_list.setCurrentRow([sheet.name for sheet in self._sheets].index(first.name))

    def accept(self) -> None:
        memory.remember(self._sheets, self.choices, self.modes, self.understood)
        super().accept()

    def _show_manual(self) -> None:
        manual = Manual(self, self._voice)
        manual.show()
        manual.show_page("importing")

    def _sheet_controls(self) -> QWidget:
        voice = self._voice
        self.table, self.mode = Chooser(), Chooser()
        self.table.addItem(voice("importing.leave_out"), LEAVE_OUT)
        for table in sorted(
            SHEET_TABLES.values(), key=lambda table: (table.decisions, table.record, voice.say(table.label))
        ):
            self.table.addItem(voice.say(table.label), table.key)
        self.table.activated.connect(self._choose_table)
        self.mode.activated.connect(self._choose_mode)
        self.header = QSpinBox()
        self.header.setSpecialValueText(voice("importing.no_header"))
        self.header.setKeyboardTracking(False)
        self.header.valueChanged.connect(self._choose_header)
        captions = [label(voice("importing.table")), label(voice("importing.header"))]
        for caption, control in zip(captions, (self.table, self.header), strict=True):
            caption.setBuddy(control)
        return holding(row(captions[0], self.table, captions[1], self.header, None, self.mode, spacing=8))

    @property
    def _sheet(self) -> Sheet:
        return self._sheets[max(0, self.sheet_list.currentRow())]

    def _layout_of(self, sheet: Sheet) -> Layout | None:
        return next((layout for layout in self.understood.layouts if layout.sheet is sheet), None)

    def _choose_table(self) -> None:
        self.choices.sheets[self._sheet.name] = SheetChoice(self.table.currentData())
        self._read()

    def _choose_header(self, number: int) -> None:
        self.choices.sheets[self._sheet.name] = SheetChoice(self.table.currentData(), number - 1)
        self._read()

    def _choose_mode(self) -> None:
        self.modes[self.table.currentData()] = Mode(self.mode.currentData())
        self._read()

    def _match_column(self, index: int, key: str) -> None:
        """The other columns stay as they are shown, except one that had that field."""
        shown = {place: chooser.currentData() for place, chooser in enumerate(self.preview.choosers)}
        freed = {place: KEEP_AS_OWN for place, other in shown.items() if other == key != LEAVE_OUT}
        # An empty column is left to be guessed again, since tomorrow's file may fill it.
        choice = self.choices.sheets.setdefault(self._sheet.name, SheetChoice())
        choice.columns |= {place: other for place, other in shown.items() if other != LEAVE_OUT} | freed | {index: key}
        choice.table = self.table.currentData()
        self._read()

    def _answer(self, key: str, chooser: QComboBox) -> None:
        self.choices.answers[key] = chooser.currentData()
        self._read()

    def _read(self) -> None:
        voice = self._voice
        self.understood = understood = understand(self._sheets, self.choices, self._project)
        if self._pasted:
            understood.loaded.project = with_typed_reading(understood.loaded.project, self._pasted)
        tables = [layout.table for layout in understood.layouts if layout.table.key in TABLES]
        self._in_force = {t.key: suggested_mode(self._project, understood, t) for t in tables} | self.modes
        result = merged(self._project, understood, self._in_force)
        replaced = (table for table in dict.fromkeys(tables) if self._in_force[table.key] is Mode.REPLACE)
        cautions = [*result.warnings, *(loss for t in replaced for loss in losses(self._project, understood, t))]
        self.result_project, of_scenarios = unfolded(result.project, self._project)
        cautions += hidden_columns(self._project, understood)
        unanswered, refused = understood.unanswered(self.choices), any(problem.blocking for problem in of_scenarios)
        later = new_problems(self._project, result, understood)
        self.problems.clear()
        self._list(understood.errors, understood.loaded)
        self._list([*cautions, *of_scenarios, *later], result)
        self._list([*self._remarks, *understood.loaded.warnings], understood.loaded)
        self.problems.setVisible(self.problems.count() > 0)
        self._ask()
        bad = sum(problem.blocking for problem in later)
        code = (
            "nothing"
            if not understood.layouts
            else "mend_first"
            if understood.errors or refused
            else "answer_first"
            if unanswered
            else "mend_later"
            if bad
            else "ready_but"
            if cautions
            else "ready"
        )
        self.verdict.setText(voice(f"importing.{code}", count=bad))
        tint(self.verdict, {"ready": "good", "mend_first": "error"}.get(code, "warning"))
        self.accept_button.setEnabled(code in ("mend_later", "ready_but", "ready"))
        for index, sheet in enumerate(self._sheets):
            layout, item = self._layout_of(sheet), self.sheet_list.item(index)
            about = (
                voice("importing.summary", table=layout.table.label, count=len(layout.lines))
                if layout
                else voice("importing.left_out")
            )
            item.setText(f"{sheet.name}\n{about}")
            item.setIcon(theme.page_icon(layout.table.key) if layout else theme.icon("close", "quiet"))
        self._show_sheet()

    def _list(self, problems: Sequence[Problem], loaded: Loaded) -> None:
        for problem in problems[:MOST_LISTED]:
            role = "error" if problem.blocking else "warning"
            item = QListWidgetItem(theme.icon(role, role), describe(problem, loaded, self._voice), self.problems)
            item.setData(
                PLACE_ROLE, problem.cell and (problem.cell.table, problem.cell.column, loaded.row_number(problem.cell))
            )
        if len(problems) > MOST_LISTED:
            self.problems.addItem(self._voice("word.more", count=len(problems) - MOST_LISTED))

    def _ask(self) -> None:
        empty(self._questions)
        self.answers: dict[str, QComboBox] = {}
        for question in self.understood.questions:
            chooser = self.answers[question.key] = QComboBox(placeholderText=self._voice("importing.pick"))
            for value, words in question.options.items():
                chooser.addItem(self._voice.say(words), value)
            chooser.setCurrentIndex(chooser.findData(self.choices.answers.get(question.key)))
            chooser.activated.connect(partial(lambda key, box, _: self._answer(key, box), question.key, chooser))
            text = describe(Problem(question.message, question.cell), self.understood.loaded, self._voice)
            caption = label(text, bold=chooser.currentIndex() < 0, wrap=True)
            caption.setBuddy(chooser)
            self._questions.addLayout(line := row(caption, chooser))
            line.setStretch(0, 1)

    def _show_sheet(self) -> None:
        voice, sheet, layout = self._voice, self._sheet, self._layout_of(self._sheet)
        self.table.setCurrentIndex(self.table.findData(layout.table.key if layout else LEAVE_OUT))
        self.header.blockSignals(True)
        self.header.setRange(0, len(sheet.rows))
        self.header.setValue(layout.header + 1 if layout else 0)
        self.header.setEnabled(layout is not None and not layout.table.keyed)
        self.header.blockSignals(False)
        self.mode.clear()
        count = len(self._project.rows(layout.table.key)) if layout else 0
        for mode in modes_for(layout.table) if layout and count else ():
            self.mode.addItem(voice(f"importing.{mode}", count=count), mode.value)
        self.mode.setCurrentIndex(max(0, self.mode.findData(str(self._in_force.get(self.table.currentData())))))
        self.mode.setVisible(bool(count))
        hint = (
            "nothing" if not layout else "preview" if layout.is_list else "pairs" if layout.table.keyed else "crossed"
        )
        codes = ("remembered", hint)[sheet.name not in self._remembered :]
        figures = layout.columns[-1].field.label if layout and layout.columns else ""
        self._hint.setText(" ".join(voice(f"importing.{code}", field=figures) for code in codes))
        self.preview.show_sheet(sheet, layout)

    def _show_problem(self, item: QListWidgetItem | None) -> None:
        table, key, number = (item and item.data(PLACE_ROLE)) or (None, None, None)
        if layout := next((layout for layout in self.understood.layouts if layout.table.key == table), None):
            self.sheet_list.setCurrentRow([sheet.name for sheet in self._sheets].index(layout.sheet.name))
            column = next((c.index for c in layout.columns if key in (c.field.key, *c.field.key.split())), None)
            self.preview.setCurrentIndex(self.preview.model().index((number or layout.header + 1) - 1, column or 0))
