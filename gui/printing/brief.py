"""A brief on paper: its figures and two columns on one page, then its lists, and the two plans' pictures."""

from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter, QPen

from engine.plans.chart import Chart, Lane
from engine.plans.map import MapPicture
from engine.plans.picture import Flows
from engine.plans.report import Figure, ResultTable
from engine.review.briefs import Brief
from engine.review.comparison import Side, moves
from engine.review.pictures import paired_pictures
from engine.text.messages import Message
from engine.text.voice import Voice
from gui.printing.charts import print_chart
from gui.printing.layout import Pages, Printout, Section, paper_font
from gui.printing.trips import TripSheets
from gui.widgets.drawing import CENTRE, LEFT, Ink, write_fitting
from gui.widgets.map_painter import MapPainter, bounds

TILE_HEIGHT, WIDEST_TILE, SIZE = 58, 200, 12
# More than these do not fit one page together.
MOST_LANES = 30


def brief_printout(brief: Brief, voice: Voice, compared: tuple[Side, Side] | None = None) -> Printout:
    title, subtitle = voice.say(brief.title), voice.say(brief.subtitle)

    def blocks(tables: Sequence[ResultTable], pages: Pages) -> None:
        for table in tables:
            pages.skip(10)
            pages.need(6 * SIZE)
            pages.paragraph(voice.say(table.title), paper_font(SIZE + 2, bold=True))
            if table.rows:
                pages.table(table, voice, SIZE, air=0.4)
                pages.skip(3)
            for note in table.notes:
                pages.paragraph(voice.say(note), paper_font(SIZE))

    def front(pages: Pages) -> None:
        pages.begin(title, subtitle)
        if brief.figures:
            pages.add(TILE_HEIGHT + 6, partial(_tiles, brief.figures, voice))
        for warning in brief.warnings:
            pages.paragraph(f"! {voice.say(warning)}", paper_font(SIZE, bold=True))
        pages.columns(*(partial(blocks, tables) for tables in (brief.left, brief.right) if tables))
        blocks(brief.lists, pages)

    sections = [Section(brief.title, front)]
    if compared:
        sections.append(Section(Message("print.both_plans"), partial(_pictures, compared, subtitle, voice)))
    return Printout(f"{title} - {subtitle}", brief.office, voice.say(brief.footnote), sections, voice)


def _tiles(figures: Sequence[Figure], voice: Voice, painter: QPainter, box: QRectF) -> None:
    ink, width = Ink.of_paper(), min((box.width() + 8) / len(figures), WIDEST_TILE)
    for index, figure in enumerate(figures):
        tile = QRectF(box.left() + index * width, box.top(), width - 8, TILE_HEIGHT)
        painter.setPen(QPen(ink.line, 1))
        painter.setBrush(QColor("#F4F4F4"))
        painter.drawRoundedRect(tile, 4, 4)
        write_fitting(
            painter, tile.adjusted(4, 4, -4, -34), [voice.say(figure.label)], paper_font(12), ink.quiet, CENTRE
        )
        write_fitting(
            painter, tile.adjusted(4, 22, -4, -4), [figure.text(voice)], paper_font(21, bold=True), ink.text, CENTRE
        )


def _pictures(sides: tuple[Side, Side], subtitle: str, voice: Voice, pages: Pages) -> None:
    names = [voice.say(side.caption) for side in sides]
    for first, second in paired_pictures(*sides):
        if isinstance(first, Chart) and isinstance(second, Chart):
            if len(first.lanes) + len(second.lanes) > MOST_LANES:
                for chart, name in zip((first, second), names, strict=True):
                    print_chart(pages, chart, [], name, voice)
                continue
            headings = [Lane(None, voice.say(side.name).upper(), counts=()) for side in sides]
            both = replace(first, lanes=[headings[0], *first.lanes, headings[1], *second.lanes])
            print_chart(pages, both, [], "   ·   ".join(names), voice)
        elif isinstance(first, MapPicture) and isinstance(second, MapPicture):
            pages.begin(voice("map.tab"), subtitle)
            pages.add(pages.room - 1, partial(_maps, (first, second), names, voice))
        elif isinstance(first, Flows):
            pages.begin(voice("table.moves"), "   ·   ".join(names))
            pages.table(moves(*sides), voice, SIZE)
        else:
            for board, name in zip((first, second), names, strict=True):
                assert not isinstance(board, Chart | MapPicture | Flows)
                TripSheets(board, voice).calendars(pages, name, subtitle)
    for side in (side for side in sides if side.evaluation.breaches):
        pages.breaches(side.evaluation.breaches, voice, Message("print.broken_by", name=side.name))


def _maps(pictures: Sequence[MapPicture], names: Sequence[str], voice: Voice, painter: QPainter, box: QRectF) -> None:
    area, ink, width = bounds(pictures[0]).united(bounds(pictures[1])), Ink.of_paper(), box.width() / 2
    for index, (picture, name) in enumerate(zip(pictures, names, strict=True)):
        half = QRectF(index * width, box.top(), width - 10, box.height())
        painter.save()
        write_fitting(
            painter,
            QRectF(half.left(), half.top(), half.width(), 20),
            [name],
            paper_font(14, bold=True),
            ink.text,
            LEFT,
        )
        MapPainter(picture, area, half.adjusted(0, 24, 0, 0), paper_font(11), ink, voice).paint(painter)
        painter.restore()
