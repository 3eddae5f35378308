"""The routes on paper: a sheet for each truck, the map with the timeline, and the costs."""

import math
from collections.abc import Mapping
from functools import partial
from itertools import groupby
from typing import Any

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter

from engine.plans.map import MapPicture
from engine.plans.report import Column, ResultTable, Style, column
from engine.plans.routes.evaluation import evaluate
from engine.plans.routes.inputs import RouteInputs, Routes
from engine.plans.routes.pictures import Pictures
from engine.plans.routes.reporting import report
from engine.text.messages import Message
from engine.text.voice import Voice
from gui.printing.charts import print_chart
from gui.printing.layout import Pages, Printout, Section, paper_font
from gui.widgets.drawing import LEFT, Ink, write_fitting
from gui.widgets.map_painter import MapPainter, bounds, draw_shape

SHEET_SIZE = 17
SIGNATURE = Column("signature", Message("column.signature"), blank="_" * 26)


def routes_printout(inputs: RouteInputs, routes: Routes, standing: Message, voice: Voice) -> Printout:
    made, evaluation = report(inputs, routes), evaluate(inputs, routes)
    pictures, title, stops = Pictures(inputs, routes, evaluation), voice.say(made.title), made.tables["stops"]
    keys = ("customer", "address", "order", "product", "quantity", "window")
    columns = [
        column("number", Style.WHOLE),
        column("start", Style.TIME, label="arrival"),
        *stops.only(keys).columns,
        SIGNATURE,
    ]

    def sheets(pages: Pages) -> None:
        for name, day in pictures.days.items():
            truck = day.vehicle.truck
            pages.begin(
                " · ".join(filter(None, (voice("print.sheet", truck=name), truck.trailer, truck.driver))), title
            )
            if day.trips[0].departure < inputs.lunch.start < day.trips[-1].back:
                pages.paragraph(voice("print.lunch", first=inputs.lunch.start, last=sum(inputs.lunch)), paper_font(14))
            for away in day.vehicle.away:
                hours = {"first": max(away.start, 0.0), "last": away.end}
                pages.paragraph(
                    "! " + voice("print.away" if away.end < math.inf else "print.away_from", why=away.why, **hours),
                    paper_font(14, bold=True),
                )
            if not inputs.is_timed(day.vehicle):
                pages.paragraph(f"! {voice('routes.untimed')}", paper_font(14, bold=True))
            for number, trip in enumerate(day.trips, 1):
                values = {
                    "depot": day.vehicle.depot,
                    "departure": trip.departure,
                    "back": trip.back,
                    "km": round(trip.km, 1),
                }
                heading = voice("print.trip", trip=number, quantity=trip.quantity, unit=inputs.unit, **values)
                heading += f" {voice('print.estimated')}" * trip.estimated
                heading += f" · {voice('map.has_left')}" * pictures.tours[name][number - 1].has_left
                pages.skip(8)
                pages.need(8 * SHEET_SIZE)
                pages.paragraph(heading, paper_font(16, bold=True))
                rows = [row for row in stops.rows if (row["truck"], row["trip"]) == (name, number)]
                pages.table(ResultTable(stops.title, columns, _one_row_each(rows, voice)), voice, SHEET_SIZE, air=1.1)
            pages.breaches(
                [
                    b
                    for b in evaluation.breaches
                    if any(b.subjects[0] in t.stops for t in pictures.tours[name] if b.subjects)
                ],
                voice,
            )

    def overview(pages: Pages) -> None:
        if (picture := pictures.map()).markers:
            pages.begin(voice("map.tab"), title)
            pages.add(pages.room - 1, partial(_draw_map, picture, pictures, voice))
        print_chart(pages, pictures.chart(), ["road", "service", "home"], title, voice)

    def costs(pages: Pages) -> None:
        for table in (made.tables[key] for key in ("trucks", "trips", "unserved")):
            if table.rows:
                pages.begin(voice.say(table.title), title)
                pages.table(table, voice, 12)

    parts = {"print.sheets": sheets, "print.overview": overview, "print.costs": costs}
    return Printout(
        title, inputs.office, voice.say(standing), [Section(Message(k), v) for k, v in parts.items()], voice
    )


def _one_row_each(rows: list[Mapping[str, Any]], voice: Voice) -> list[dict[str, Any]]:
    """The lines of a note share their stop's row, so that no page break can part them."""
    merged = []
    for _, group in groupby(rows, lambda row: row["number"]):
        lines = [{**line, "order": line["label"]} for line in group]
        cells = {key: "\n".join(voice.say(line[key]) for line in lines) for key in ("order", "product", "quantity")}
        cells["order"] += f"\n{lines[0]['note']}"  # the paper that the customer signs for
        merged.append({**lines[0], **{key: text.strip() for key, text in cells.items()}})
    return merged


def _draw_map(picture: MapPicture, pictures: Pictures, voice: Voice, painter: QPainter, box: QRectF) -> None:
    ink, font = Ink.of_paper(), paper_font(12)
    for line, truck in enumerate(list(pictures.days)[: int(box.height() // 24)]):
        painter.setPen(ink.text)
        painter.setBrush(QColor(pictures.colours[truck]))
        draw_shape(painter, QPointF(12, box.top() + 24 * line + 12), pictures.shapes[truck], 7)
        write_fitting(painter, QRectF(26, box.top() + 24 * line, 110, 24), [truck], font, ink.text, LEFT)
    MapPainter(picture, bounds(picture), box.adjusted(140, 0, 0, 0), font, ink, voice).paint(painter)
