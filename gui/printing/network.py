"""The network on paper: the warehouses with their picture, and each warehouse's customers."""

from dataclasses import replace
from functools import partial

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from engine.plans.map import MapPicture
from engine.plans.network.accounting import pictures
from engine.plans.network.evaluation import evaluate
from engine.plans.network.inputs import Network, NetworkInputs
from engine.plans.network.reporting import report
from engine.plans.picture import Flows
from engine.text.messages import Message
from engine.text.voice import Voice
from gui.printing.flows import print_flows
from gui.printing.layout import Pages, Printout, Section, paper_font
from gui.widgets.drawing import Ink
from gui.widgets.map_painter import MapPainter, bounds


def network_printout(inputs: NetworkInputs, network: Network, standing: Message, voice: Voice) -> Printout:
    made, drawn = report(inputs, network, None), pictures(inputs, network)[0]
    title, tables = voice.say(made.title), made.tables

    def draw_map(drawn: MapPicture, painter: QPainter, box: QRectF) -> None:
        MapPainter(drawn, bounds(drawn), box, paper_font(12), Ink.of_paper(), voice).paint(painter)

    def overview(pages: Pages) -> None:
        pages.begin(voice("table.warehouses"), title)
        pages.figures(made.figures, voice)
        opened = [row for row in tables["warehouses"].rows if row["open"]]
        columns = [column for column in tables["warehouses"].columns if column.key not in ("open", "decided")]
        pages.table(replace(tables["warehouses"], columns=columns, rows=opened), voice, 11 if inputs.suppliers else 13)
        pages.breaches(evaluate(inputs, network).breaches, voice)
        if tables["purchases"].rows:
            pages.titled_table(tables["purchases"], voice)
        if isinstance(drawn, Flows):
            print_flows(pages, drawn, voice("page.flows"), title, voice)
        elif isinstance(drawn, MapPicture):
            pages.begin(voice("map.tab"), title)
            pages.add(pages.room - 1, partial(draw_map, drawn))

    def served(pages: Pages) -> None:
        table = tables["assignments"].only(("customer", "quantity", "km", "unit_cost", "cost"))
        pages.begin(voice("table.assignments"), title)
        for name in inputs.opened(network):
            if rows := [row for row in table.rows if row["depot"] == name]:
                pages.titled_table(replace(table, title=Message("network.served_from", name=name), rows=rows), voice)

    sections = [Section(Message("print.network"), overview), Section(Message("print.served"), served)]
    return Printout(title, inputs.office, voice.say(standing), sections, voice)
