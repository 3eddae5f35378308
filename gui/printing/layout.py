"""Lays text and tables out on pages. Lengths are in 96ths of an inch, like pixels."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from PySide6.QtCore import QLineF, QRectF, QSizeF, Qt
from PySide6.QtGui import QFont, QFontMetricsF, QGuiApplication, QPainter, QPen

from engine.plans.report import Figure, ResultTable
from engine.plans.shape import Breach
from engine.text.messages import Message
from engine.text.voice import Voice
from gui.widgets.drawing import LEFT, RIGHT, Ink, write_fitting

Draw = Callable[[QPainter, QRectF], None]
HEADING_HEIGHT = 46
FOOT_HEIGHT = 20
CELL_PADDING = 6
GUTTER = 28
SHRINKS = (1.0, 0.93, 0.86, 0.8, 0.72, 0.64, 0.55)
WRAPPED = Qt.TextFlag.TextWordWrap.value


def paper_font(size: int, *, bold: bool = False) -> QFont:
    font = QFont(QGuiApplication.font().family())
    font.setPixelSize(size)
    font.setBold(bold)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)  # hinted widths do not scale
    return font


@dataclass
class Page:
    title: str
    subtitle: str
    blocks: list[tuple[QRectF, Draw]] = field(default_factory=list)


class Pages:
    """Blocks go down the page. One that does not fit starts a new page under the same heading."""

    def __init__(self, size: QSizeF) -> None:
        self.width, self._bottom = size.width(), size.height() - FOOT_HEIGHT
        self.pages: list[Page] = []
        self.ink = Ink.of_paper()
        self._y = 0.0

    @property
    def room(self) -> float:
        return self._bottom - self._y

    @property
    def page_room(self) -> float:
        return self._bottom - HEADING_HEIGHT

    def begin(self, title: str, subtitle: str = "") -> None:
        self.pages.append(Page(title, subtitle))
        self._y = HEADING_HEIGHT

    def need(self, height: float) -> bool:
        """Turns the page unless `height` is left, and says whether it did."""
        turning = height > self.room and self._y > HEADING_HEIGHT
        if turning:
            self.begin(self.pages[-1].title, self.pages[-1].subtitle)
        return turning

    def add(self, height: float, draw: Draw) -> None:
        self.need(height)
        self.pages[-1].blocks.append((QRectF(0, self._y, self.width, height), draw))
        self._y += height

    def skip(self, height: float) -> None:
        self._y += height

    def columns(self, *fillers: Callable[["Pages"], None]) -> None:
        """Side by side, and made smaller if that is what keeps them on this page."""
        width = (self.width + GUTTER) / max(len(fillers), 2) - GUTTER
        for scale in SHRINKS:
            parts = [Pages(QSizeF(width / scale, 1e6)) for _ in fillers]
            for part, fill in zip(parts, fillers, strict=True):
                part.begin("")
                fill(part)
            if (height := scale * max((part._y - HEADING_HEIGHT for part in parts), default=0)) <= self.room:
                break

        def draw(painter: QPainter, box: QRectF) -> None:
            for index, part in enumerate(parts):
                for place, block in part.pages[0].blocks:
                    painter.save()
                    painter.translate(index * (width + GUTTER), box.top() - scale * HEADING_HEIGHT)
                    painter.scale(scale, scale)
                    block(painter, place)
                    painter.restore()

        self.add(height, draw)

    def text_height(self, text: str, font: QFont, width: float | None = None) -> float:
        box = QRectF(0, 0, width or self.width, 1e4)
        return QFontMetricsF(font).boundingRect(box, _wrapping(text, font, box.width()), text).height()

    def paragraph(self, text: str, font: QFont) -> None:
        def draw(painter: QPainter, box: QRectF) -> None:
            painter.setFont(font)
            painter.setPen(self.ink.text)
            painter.drawText(box, _wrapping(text, font, box.width()) | Qt.TextFlag.TextDontClip.value, text)

        self.add(self.text_height(text, font) + 2, draw)

    def figures(self, figures: Sequence[Figure], voice: Voice) -> None:
        texts = (f"{voice.say(figure.label)}: {figure.text(voice)}" for figure in figures)
        self.paragraph("   ·   ".join(texts), paper_font(14, bold=True))
        self.skip(10)

    def titled_table(self, table: ResultTable, voice: Voice, size: int = 13) -> None:
        """The title is never left alone at the foot of a page."""
        self.skip(10)
        self.need(9 * size)
        self.paragraph(voice.say(table.title), paper_font(size + 2, bold=True))
        self.table(table, voice, size)

    def breaches(self, breaches: Sequence[Breach], voice: Voice, title: Message | None = None) -> None:
        if breaches:
            self.skip(6)
            self.need(40)
            self.paragraph(voice.say(title or Message("page.breaches")), paper_font(11, bold=True))
        for breach in breaches:
            self.paragraph(f"! {voice.say(breach.message)}", paper_font(11))

    def table(self, table: ResultTable, voice: Voice, size: int = 13, air: float = 0.6) -> None:
        """Headings repeat on each page, long text wraps, and no row is split."""
        plain, bold = paper_font(size), paper_font(size, bold=True)
        columns = [column for column in table.columns if not table.rows or table.has_values(column)]
        totals = table.totals()
        rows: list[Mapping[str, Any]] = [*table.rows, *([totals] if totals else [])]
        lines = [[column.text(row.get(column.key), voice) for column in columns] for row in rows]
        headings = [voice.say(column.label) for column in columns]
        measure = QFontMetricsF(bold).horizontalAdvance

        def widest(texts: Iterable[str], pieces: Callable[[str], list[str]]) -> float:
            return max((measure(p) for text in set(texts) for p in pieces(text)), default=0) + 2 * CELL_PADDING + 2

        down = list(zip(headings, *lines, strict=True))
        wanted = [widest(cells, str.splitlines) for cells in down]
        # A word does not wrap, so it would be cut. A rule to sign on may be.
        least = [widest((text for text in cells if text.strip("_")), str.split) for cells in down]
        least = _shared(least, self.width)
        spare = _shared([want - low for want, low in zip(wanted, least, strict=True)], self.width - sum(least))
        widths = [low + more for low, more in zip(least, spare, strict=True)]
        # Spare room goes between the columns, so that a number never runs into the text after it.
        gutter = (self.width - sum(widths)) / max(len(widths) - 1, 1)

        def line(cells: Sequence[str], font: QFont, rule: float) -> tuple[float, Draw]:
            def draw(painter: QPainter, box: QRectF) -> None:
                x = box.left()
                painter.setFont(font)
                painter.setPen(self.ink.text)
                for column, text, width in zip(columns, cells, widths, strict=True):
                    side = Qt.AlignmentFlag.AlignRight if column.style.numeric else Qt.AlignmentFlag.AlignLeft
                    flags = (side | Qt.AlignmentFlag.AlignVCenter).value | _wrapping(
                        text, font, width - 2 * CELL_PADDING
                    )
                    painter.drawText(
                        QRectF(x + CELL_PADDING, box.top(), width - 2 * CELL_PADDING, box.height()), flags, text
                    )
                    x += width + gutter
                painter.setPen(QPen(self.ink.text if rule > 1 else self.ink.line, rule))
                painter.drawLine(QLineF(box.bottomLeft(), box.bottomRight()))

            heights = (
                self.text_height(t or " ", font, w - 2 * CELL_PADDING) for t, w in zip(cells, widths, strict=True)
            )
            return max(heights) + size * air, draw

        header = line(headings, bold, 1.3)
        self.need(header[0] * 2)
        self.add(*header)
        for row, cells in zip(rows, lines, strict=True):
            block = line(cells, bold if row is totals or row.get("strong") else plain, 0.7)
            if self.need(block[0]):
                self.add(*header)
            self.add(*block)


@dataclass(frozen=True)
class Section:
    """One kind of page that the user can choose to print."""

    label: Message
    lay_out: Callable[[Pages], None]


@dataclass(frozen=True)
class Printout:
    title: str
    office: str
    standing: str
    sections: Sequence[Section]
    voice: Voice
    # The standing is a warning, which every page has at its top.
    doubtful: bool = False

    def paint(self, painter: QPainter, size: QSizeF, page: Page, number: int, count: int) -> None:
        ink, width = Ink.of_paper(), size.width()
        used = write_fitting(
            painter, QRectF(width * 0.7, 0, width * 0.3, 22), [self.office], paper_font(13, bold=True), ink.text, RIGHT
        )
        write_fitting(
            painter, QRectF(0, 0, width - used - 12, 22), [page.title], paper_font(18, bold=True), ink.text, LEFT
        )
        line = QRectF(0, 22, width, 18)
        used = write_fitting(
            painter, line, [f"! {self.standing}" * self.doubtful], paper_font(13, bold=True), ink.text, RIGHT
        )
        write_fitting(painter, line.adjusted(0, 0, -used - 12, 0), [page.subtitle], paper_font(12), ink.text, LEFT)
        for box, draw in page.blocks:
            painter.save()
            draw(painter, box)
            painter.restore()
        foot, small = QRectF(0, size.height() - 14, width, 14), paper_font(10)
        money = self.voice.currency and self.voice("print.currency", currency=self.voice.currency)
        write_fitting(
            painter, foot, [" · ".join(filter(None, ("Rumbo", self.standing, money)))], small, ink.quiet, LEFT
        )
        write_fitting(painter, foot, [self.voice("print.page", number=number, count=count)], small, ink.quiet, RIGHT)


def _wrapping(text: str, font: QFont, width: float) -> int:
    """Between words, unless one would lose its end."""
    measure = QFontMetricsF(font).horizontalAdvance
    too_long = any(measure(word) > width + 1 for word in text.split() if word.strip("_"))
    return Qt.TextFlag.TextWrapAnywhere.value if too_long else WRAPPED


def _shared(wanted: list[float], room: float) -> list[float]:
    """Widths that fit `room`. When it is short, only the widest columns give way."""
    if sum(wanted) <= room:
        return wanted
    cap, left = room, room
    for done, width in enumerate(sorted(wanted)):
        cap = left / (len(wanted) - done)
        if width > cap:
            break
        left -= width
    return [min(width, cap) for width in wanted]
