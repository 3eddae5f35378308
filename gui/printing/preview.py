"""The print preview: choose the pages and the paper, then print or save a PDF."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtGui import QKeySequence, QShortcut
from PySide6.QtPrintSupport import QPrintDialog, QPrinter, QPrintPreviewWidget
from PySide6.QtWidgets import QComboBox, QDialog, QWidget

from engine.text.messages import Message, Refusal
from gui import preferences, theme
from gui.document import Document
from gui.printing.layout import Printout
from gui.printing.output import PAPERS, default_paper, page_layout, paint_pages, save_pdf
from gui.widgets.basics import button, label, row, stack, tell, tick_box
from gui.widgets.choosing import file_to_save


class PreviewDialog(QDialog):
    def __init__(self, parent: QWidget, printout: Printout, document: Document) -> None:
        super().__init__(parent)
        self._printout, self._document = printout, document
        voice = printout.voice
        self.setWindowTitle(voice("print.title"))
        self.resize(parent.window().size() * 0.94)
        self.choices = [tick_box(voice.say(section.label)) for section in printout.sections]
        self.choices[0].setChecked(True)
        self.paper = QComboBox()
        for key in PAPERS:
            self.paper.addItem(voice(f"print.{key}"), key)
        self.paper.setCurrentIndex(max(0, self.paper.findData(preferences.recall("paper") or default_paper(voice))))
        self.paper.setAccessibleName(voice("print.paper"))
        # Previewed as a PDF, so that it works on a computer with no printer.
        self._proof = QPrinter()
        self._proof.setOutputFormat(QPrinter.OutputFormat.PdfFormat)
        self._proof.setPageLayout(page_layout(self.paper.currentData()))
        self.preview = QPrintPreviewWidget(self._proof)
        self.preview.paintRequested.connect(lambda printer: paint_pages(self.chosen(), printer))
        self.preview.previewChanged.connect(self._show_count)
        self.preview.setZoomMode(QPrintPreviewWidget.ZoomMode.FitInView)
        self._count = label(role="quiet")
        self.print_button = button(voice("page.print"), self.send_to_printer)
        self.print_button.setStyleSheet(theme.MAIN_BUTTON_STYLE)
        self.print_button.setDefault(True)
        self.pdf_button = button(voice("print.pdf"), self.save_as_pdf, "save")
        turns = [
            button("", partial(self._turn, -1), "previous", tip=voice("menu.previous_page").replace("&", "")),
            button("", partial(self._turn, 1), "next", tip=voice("menu.next_page").replace("&", "")),
            button("", self.preview.zoomOut, "zoom_out", tip=voice("print.zoom_out")),
            button("", self.preview.zoomIn, "zoom_in", tip=voice("print.zoom_in")),
        ]
        for keys, step in (("PgUp", -1), ("PgDown", 1)):
            QShortcut(QKeySequence(keys), self, partial(self._turn, step))
        side = stack(
            label(voice("print.what"), bold=True),
            *self.choices,
            label(voice("print.paper"), bold=True),
            self.paper,
            self.print_button,
            self.pdf_button,
            None,
            self._count,
            row(*turns),
            button(voice("page.dismiss"), self.reject),
            spacing=10,
        )
        layout = row(side, self.preview, margin=10, spacing=12)
        layout.setStretch(1, 1)
        self.setLayout(layout)
        self.print_button.setFocus()
        for choice in self.choices:
            choice.toggled.connect(self._update)
        self.paper.currentIndexChanged.connect(self._update)

    def chosen(self) -> Printout:
        sections = [s for s, box in zip(self._printout.sections, self.choices, strict=True) if box.isChecked()]
        return replace(self._printout, sections=sections)

    def send_to_printer(self) -> None:
        printer = QPrinter(QPrinter.PrinterMode.HighResolution)
        printer.setPageLayout(page_layout(self.paper.currentData()))
        printer.setDocName(self._printout.title)
        if QPrintDialog(printer, self).exec() == QDialog.DialogCode.Accepted:
            ranges = printer.pageRanges()
            numbers = [n for n in range(1, ranges.lastPage() + 1) if ranges.contains(n)]
            self._attempt(lambda: paint_pages(self.chosen(), printer, numbers), Message("print.sent"))

    def save_as_pdf(self) -> None:
        if path := file_to_save(self, self._printout.voice, self._printout.title, ".pdf"):
            self._attempt(
                lambda: save_pdf(self.chosen(), self.paper.currentData(), path), Message("files.saved", path=str(path))
            )

    def _attempt(self, output: Callable[[], None], done: Message) -> None:
        try:
            output()
        except Refusal as refusal:
            tell(self, self._printout.voice.say(refusal.problems[0].message))
        else:
            self._document.remarked.emit(done)
            self.accept()

    def _update(self) -> None:
        preferences.remember("paper", self.paper.currentData())
        self._proof.setPageLayout(page_layout(self.paper.currentData()))
        for control in (self.print_button, self.pdf_button):
            control.setEnabled(bool(self.chosen().sections))
        self.preview.updatePreview()

    def _turn(self, step: int) -> None:
        self.preview.setCurrentPage(self.preview.currentPage() + step)
        self._show_count()

    def _show_count(self) -> None:
        self._count.setText(
            self._printout.voice("print.page", number=self.preview.currentPage(), count=self.preview.pageCount())
        )
