"""Reads the day's orders as drops. What has left the depot keeps the shape in which it was loaded."""

import math
from collections.abc import Iterator, Mapping, Sequence

from engine.plans.routes.drops import Splitter, as_one, joined, piece
from engine.plans.routes.inputs import TINY, Customer, Drop, Line, RouteInputs
from engine.plans.routes.saved_day import SavedDay
from engine.project.project import Project, Row
from engine.text.messages import CellRef, Message, Problem
from engine.text.names import fold


def read_drops(
    project: Project,
    inputs: RouteInputs,
    saved: SavedDay,
    orders: Sequence[tuple[int, Row]],
    number: Mapping[str, int],
    problems: list[Problem],
) -> Iterator[Drop]:
    products, depots = project.by_name("products"), project.names("depots")
    customers = {
        key: _read_customer(*pair, number[key]) for key, pair in project.by_name("customers").items() if key in number
    }
    notes: dict[tuple[object, tuple[str, int, int] | None], list[Drop]] = {}
    for position, row in orders:
        product = products[fold(row["product"])][1] if "product" in row else {}
        line = Line(
            row["id"],
            product.get("name", ""),
            row.get("quantity", 0.0),
            row.get("volume", 0.0),
            position,
            row.get("delivery_note", ""),
        )
        needs = product.get("body", "dry" if product else ""), tuple(filter(None, [product.get("permit")]))
        drop = Drop((line,), customers[fold(row["customer"])], *needs, depots.get(fold(row.get("depot", "")), ""))
        note, stop = fold(row.get("delivery_note", "")) or position, saved.of_order(row["id"]).get(0)
        loaded_as = (fold(stop["truck"]), stop["trip"], stop["sequence"]) if stop and saved.has_left(stop) else None
        notes.setdefault((note, loaded_as), []).append(drop)
    splitter, closed = Splitter(inputs), {position for position, row in orders if row.get("closed")}
    for (_, loaded_as), lines in notes.items():
        if len(lines) > 1 and (whole := as_one(lines) if loaded_as else joined(inputs, lines)):
            yield whole
            continue
        if len(lines) > 1:
            cell = CellRef("orders", lines[0].lines[0].row, "delivery_note")
            problems.append(Problem(Message("routes.note_apart"), cell, blocking=False))
        for drop in lines:
            yield from _parts(inputs, splitter, saved, drop, closed=drop.lines[0].row in closed)


def _read_customer(position: int, row: Row, place: int) -> Customer:
    return Customer(
        name=row["name"],
        place=place,
        zone=row.get("zone", ""),
        address=row.get("address", ""),
        opens=row.get("opens", 0.0),
        closes=row.get("closes", math.inf),
        service_minutes=row.get("service_minutes", 0.0),
        unload_minutes_per_unit=row.get("unload_minutes_per_unit", 0.0),
        max_truck_capacity=row.get("max_truck_capacity", math.inf),
        row=position,
    )


def _parts(inputs: RouteInputs, splitter: Splitter, saved: SavedDay, drop: Drop, *, closed: bool) -> list[Drop]:
    """Under way, the parts that have left stand, and so do the others while they still can."""
    rows = saved.of_order(drop.lines[0].order) if saved.now is not None else {}
    if 0 in rows and saved.has_left(rows[0]):
        return [drop]
    sized = {
        part: piece(drop, row["part_quantity"], row.get("part_volume", 0.0))
        for part, row in rows.items()
        if part and "part_quantity" in row
    }
    standing = {part: load for part, load in sized.items() if saved.has_left(rows[part])}
    if closed:
        drop = piece(drop, 0.0, 0.0) if standing else drop
    elif sum(load.quantity for load in sized.values()) <= drop.quantity + TINY:
        standing |= {part: load for part, load in sized.items() if inputs.anyone_takes(load)}
    return splitter.split_around(drop, standing) if standing else splitter.split(drop)
