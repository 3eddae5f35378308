"""A late order, the best places for a stop, and changes to trips that have left."""

from typing import Any

from PySide6.QtWidgets import QListWidget, QWidget

from engine.plans.routes.driving import drive, load_faults
from engine.plans.routes.editing import Openings, placed, spot_of, without
from engine.plans.routes.inputs import Routes, by_truck
from engine.project.project import Project
from engine.text.messages import Message
from gui.planning import under_way
from gui.planning.late_order import complaint_about, order_form, with_order
from gui.planning.session import PlanSession
from gui.planning.undelivered import Gone, may_move, may_remove
from gui.widgets.basics import ask, tell
from gui.widgets.choosing import fill_in

MOST_OFFERS = 8


def offer_places(parent: QWidget, session: PlanSession, stop: str, *, catching_up: bool = False) -> None:
    """No other stop changes its truck or its turn."""
    inputs, voice = session.inputs, session.document.voice
    drop, others = inputs.drops[stop], without(inputs.saved, [stop])
    offers = sorted(Openings(inputs, others).offers(drop), key=lambda offer: offer.rank)[:MOST_OFFERS]
    if not offers:
        _offer_planning(parent, session, voice("map.nowhere", order=drop.label))
        return
    choices = QListWidget()
    choices.setMinimumWidth(600)
    for cost, km, delay, start, spot in offers:
        values: dict[str, Any] = {"cost": max(cost, 0), "km": round(max(km, 0), 1), "truck": spot.truck, "start": start}
        code = "map.offer_trip" if spot.position is None else "map.offer"
        earlier = sum(len(tour.stops) for tour in by_truck(others).get(spot.truck, [])[: spot.trip])
        text = voice(code, trip=spot.trip + 1, position=earlier + (spot.position or 0) + 1, **values)
        choices.addItem(f"{text} {voice('map.delays', minutes=round(delay))}" if round(delay) else text)
    choices.setCurrentRow(0)
    title, note = voice("map.best_places").rstrip("…"), voice("map.best_places_about", order=drop.label)
    if fill_in(parent, title, [("", choices)], voice("map.put_there"), note):
        routes = placed(others, stop, offers[choices.currentRow()].spot, held=False)
        if confirmed(parent, session, stop, routes):
            session.edit(routes, Message("step.place_load", order=drop.label), catching_up=catching_up)


def late_order(parent: QWidget, session: PlanSession) -> str | None:
    """Returns the key of the new order's first stop."""
    document, voice, form = session.document, session.document.voice, order_form(session)
    under_way.add_time_now(session, form)

    def changed() -> tuple[Project, Message]:
        project, step = with_order(session, form.values())
        return under_way.at_that_time(session, form, project), step

    def complaint() -> str:
        wrong = form.complaint() or under_way.complaint_about_times(session, form)
        return wrong or complaint_about(session, form, changed()[0])

    if not fill_in(
        parent,
        voice("gantt.late_order").rstrip("…"),
        form.fields,
        voice("map.see_places"),
        voice("map.from_now_about"),
        complaint,
    ):
        return None
    order, was_current = form.values()["id"], document.project.is_current("routes")
    document.apply(*changed())
    stops: list[str] = [key for key, drop in session.inputs.drops.items() if drop.lines[0].order == order]
    if len(stops) > 1:  # placed one by one, only some of its loads might fit
        _offer_planning(parent, session, voice("map.several_loads", order=order, count=len(stops)))
    elif stops:
        offer_places(parent, session, stops[0], catching_up=was_current)
    return stops[0] if stops else None


def confirmed(parent: QWidget, session: PlanSession, stop: str, routes: Routes) -> bool:
    """A trip that has left counts as fact and is held to no rule, so a stop joins or leaves one only on purpose."""
    inputs, voice = session.inputs, session.document.voice
    old, new = (next((t for t in plan if stop in t.stops and t.has_left), None) for plan in (inputs.saved, routes))
    order = (drop := inputs.drops[stop]).label
    if new is None:
        sizes = {
            line.row: {"quantity": line.quantity, "volume": line.volume} if drop.part else {} for line in drop.lines
        }
        asking = may_move if spot_of(routes, stop) else may_remove
        return old is None or asking(parent, session, Gone(order, old.truck, old.left_at or 0.0, sizes))
    if old and (old.truck, old.left_at) == (new.truck, new.left_at):
        return True
    if faults := load_faults(inputs, drive(inputs, inputs.trucks[new.truck], [new.stops])):
        tell(parent, voice("map.past_impossible", truck=new.truck, start=new.left_at, why=faults[0].message))
        return False
    return (
        ask(parent, voice("map.past", truck=new.truck, start=new.left_at, order=order), [voice("gantt.past_yes")]) == 0
    )


def _offer_planning(parent: QWidget, session: PlanSession, why: str) -> None:
    if ask(parent, why, [session.document.voice("page.solve_again")]) == 0:
        session.solve()
