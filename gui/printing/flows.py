"""A flow diagram on paper."""

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from engine.plans.picture import Flows
from engine.text.voice import Voice
from gui.printing.layout import Pages, paper_font
from gui.widgets.flow_painter import FlowPainter, least_height

SIZES = (13, 11, 9, 7)


def print_flows(pages: Pages, flows: Flows, title: str, subtitle: str, voice: Voice) -> None:
    """Left out when its names would be too small to read on one page: the tables say the same."""
    font = next((f for f in map(paper_font, SIZES) if least_height(flows, f) <= pages.page_room), None)
    if font and any(ribbon.amount > 0 for ribbon in flows.ribbons):

        def draw(painter: QPainter, box: QRectF) -> None:
            FlowPainter(flows, box, font, pages.ink, voice).paint(painter)

        pages.begin(title, subtitle)
        pages.add(pages.room - 1, draw)
