"""Sends a printout to a printer or a PDF file."""

from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QSizeF
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPageSize, QPainter, QPdfWriter

from engine.project.disk import write_atomically
from engine.text.messages import Message, Refusal
from engine.text.voice import Voice
from gui.printing.layout import Pages, Printout

PAPERS = {"a4": QPageSize.PageSizeId.A4, "letter": QPageSize.PageSizeId.Letter}
MARGIN_MM = 10.0


def default_paper(voice: Voice) -> str:
    return "letter" if voice.region.uses_letter_paper else "a4"


def page_layout(paper: str) -> QPageLayout:
    margins = QMarginsF(*[MARGIN_MM] * 4)
    return QPageLayout(
        QPageSize(PAPERS[paper]), QPageLayout.Orientation.Landscape, margins, QPageLayout.Unit.Millimeter
    )


def paint_pages(printout: Printout, device: QPagedPaintDevice, numbers: Sequence[int] = ()) -> None:
    """`numbers` picks pages, counted from 1; none means all."""
    inches = device.pageLayout().paintRect(QPageLayout.Unit.Inch)
    size = QSizeF(inches.width() * 96, inches.height() * 96)
    pages = Pages(size)
    for section in printout.sections:
        section.lay_out(pages)
    painter = QPainter()
    if not painter.begin(device):
        raise Refusal(Message("print.failed"))
    try:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.scale(device.logicalDpiX() / 96, device.logicalDpiY() / 96)
        chosen = [(n, page) for n, page in enumerate(pages.pages, 1) if not numbers or n in numbers]
        for number, page in chosen:
            if number != chosen[0][0]:
                device.newPage()
            printout.paint(painter, size, page, number, len(pages.pages))
    finally:
        painter.end()


def save_pdf(printout: Printout, paper: str, path: Path) -> None:
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = QPdfWriter(buffer)
    writer.setPageLayout(page_layout(paper))
    writer.setTitle(printout.title)
    writer.setCreator("Rumbo")
    paint_pages(printout, writer)
    write_atomically(path, bytes(buffer.data().data()))
