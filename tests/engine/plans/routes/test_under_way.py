"""A day that has begun: what has left stays, and the rest is the best that can follow it."""

import math
import random
from collections import defaultdict
from datetime import date

import pytest

from engine.exchange.files import load, store
from engine.plans.day import with_day
from engine.plans.registry import PLANNERS
from engine.plans.routes.editing import Openings, placed, without
from engine.plans.routes.evaluation import driven_days, evaluate
from engine.plans.routes.reasons import explain_unserved
from engine.plans.under_way import with_absence
from engine.review.practice import compare_with_practice
from engine.text.messages import CellRef
from tests.engine.plans.routes.oracle import Oracle, tiny_day
from tests.engine.plans.routes.test_brute_force import sound_routes
from tests.engine.plans.routes.test_known_answers import LINE
from tests.support import (
    ENGLISH,
    FIXTURES,
    inputs_of,
    planned,
    problems_of,
    solve,
    with_cell,
    with_settings,
    with_tables,
)

ROUTES = PLANNERS["routes"]


def saving(project, *trips):
    """Each trip is a truck and its orders, one letter each. V1 reaches a at 08:10, b at 08:30 and c at 08:50."""
    rows = [
        f"2027-03-02,{truck},{number},{turn},{order}"
        for number, (truck, orders) in enumerate(trips, 1)
        for turn, order in enumerate(orders, 1)
    ]
    project = with_tables(project, saved_stops="\n".join(["date,truck,trip,sequence,order", *rows]))
    inputs = inputs_of(project, "routes")
    return ROUTES.store(project, inputs, inputs.saved)


def day_of(project):
    inputs = inputs_of(project, "routes")
    days = driven_days(inputs, inputs.saved)
    return [
        (truck, trip.departure, "".join(sorted(call.drop.label for call in trip.calls)))
        for truck, day in days.items()
        for trip in day.trips
    ]


def broken(project, truck, since, back=""):
    absence = f"truck,from,to,from_time,to_time\n{truck},2027-03-02,2027-03-02,{since},{back}"
    return with_tables(project, absences=absence)


class LaterOracle(Oracle):
    """Knows only the orders that have not left, and prices a day with the trips that have."""

    def __init__(self, project, now):
        super().__init__(project)
        self.earlier, self.gone = Oracle(project), defaultdict(dict)
        for row in project.rows("saved_stops"):
            if row["departure"] < now:
                self.gone[row["truck"]].setdefault(row["departure"], []).append(row["order"])
                del self.orders[row["order"]]
        self.spent = {}
        for name, truck in self.trucks.items():
            km, back = 0, -math.inf
            for leaves, trip in self.gone[name].items():
                length, minutes, *_ = self.earlier._drive(truck, [trip], leaves)
                km, back = km + length, leaves + minutes
            self.spent[name] = km, back
            self.trucks[name] = truck | {
                "shift_start": max(truck["shift_start"], now, back + truck["reload_minutes"]),
                "max_km": truck.get("max_km", math.inf) - km,
                "max_trips_per_day": truck.get("max_trips_per_day", math.inf) - len(self.gone[name]),
            }

    def _day_cost(self, name, trips):
        cost, truck, (km, back) = super()._day_cost(name, trips), self.trucks[name], self.spent[name]
        if cost is None or not self.gone[name]:
            return cost
        if trips:
            more, minutes, *_ = self._drive(truck, trips, truck["shift_start"])
            km, back = km + more, truck["shift_start"] + minutes
        hourly = self.project.setting("crew_per_hour", "costs") or 0
        return truck.get("fixed_cost", 0) + km * truck["cost_per_km"] + (back - min(self.gone[name])) / 60 * hourly


def begun(seed):
    project, rng = tiny_day(seed), random.Random(seed)
    routes = sound_routes(Oracle(project), rng)
    now = float(rng.randrange(481, 540))
    project = ROUTES.store(project, inputs_of(project, "routes"), routes)
    project = project.with_setting("routes_now", now).with_setting("move_stops", "freely")
    return project, LaterOracle(project, now)


@pytest.mark.parametrize("seed", range(40))
def test_what_has_left_stays_and_the_rest_is_best(seed):
    project, oracle = begun(seed)
    plan = solve(project, "routes").plan
    left = {(tour.truck, tour.left_at): list(tour.stops) for tour in plan if tour.has_left}
    assert left == {(truck, at): trip for truck, trips in oracle.gone.items() for at, trip in trips.items()}
    merit, evaluation = oracle.merit([t for t in plan if not t.has_left]), evaluate(inputs_of(project, "routes"), plan)
    assert merit == pytest.approx(oracle.best())
    assert (evaluation.objective, evaluation.breaches) == (pytest.approx(merit[1]), ())


@pytest.mark.parametrize("seed", range(30))
def test_a_place_offered_is_on_a_trip_to_come_and_costs_what_it_says(seed):
    project, oracle = begun(seed)
    inputs = inputs_of(project, "routes")
    for key in oracle.orders:
        others = without(inputs.saved, [key])
        before = oracle.merit([tour for tour in others if not tour.has_left])
        for offer in Openings(inputs, others).offers(inputs.drops[key]) if before else ():
            after = oracle.merit([t for t in placed(others, key, offer.spot, held=False) if not t.has_left])
            assert after == pytest.approx((before[0] - 1, before[1] + offer.extra_cost))


def test_a_trip_keeps_its_departure_through_later_times_and_files(tmp_path):
    project = planned(with_settings(saving(LINE, ("V1", "abc")), routes_now="08:20"), "routes")
    # V1 is back at 09:30, and reloads for a quarter of an hour.
    assert day_of(project) == [("V1", 480, "abc"), ("V1", 585, "w")]
    for name in ("p.rumbo", "p.xlsx"):
        store(with_settings(project, routes_now="11:00"), tmp_path / name, ENGLISH)
        assert day_of(planned(load(tmp_path / name).project, "routes")) == [("V1", 480, "abc"), ("V1", 585, "w")]


def test_the_time_now_is_of_one_day():
    project = with_settings(saving(LINE, ("V1", "abc")), routes_now="08:20", routes_now_day="2027-03-01")
    assert not any(tour.has_left for tour in inputs_of(project, "routes").saved)


def test_orders_closed_as_delivered_still_take_their_trucks_time():
    project = with_cell(
        with_cell(saving(LINE, ("V1", "abc")), "orders", "b", "closed", True), "orders", "c", "closed", True
    )
    assert day_of(planned(with_settings(project, routes_now="09:00"), "routes")) == [
        ("V1", 480, "abc"),
        ("V1", 585, "w"),
    ]


def test_an_order_cancelled_and_planned_out_does_not_come_back():
    project = planned(with_cell(saving(LINE, ("V1", "abc")), "orders", "c", "closed", True), "routes")
    assert day_of(with_settings(project, routes_now="09:00")) == [("V1", 480, "abw")]


@pytest.mark.parametrize(
    ("back", "expected"),
    [("", [("V1", 480, "a"), ("V2", 505, "bc")]), ("10:00", [("V1", 480, "a"), ("V1", 600, "bc")])],
)
def test_stops_that_a_broken_truck_had_not_reached_go_again(back, expected):
    project = saving(with_tables(LINE, orders="id,customer,quantity\na,A,3\nb,B,3\nc,C,3"), ("V1", "abc"))
    assert (
        day_of(planned(with_settings(broken(project, "V1", "08:25", back), routes_now="08:25"), "routes")) == expected
    )


def test_a_truck_absent_for_some_hours_works_the_longer_side_of_them():
    assert {trip[:2] for trip in day_of(planned(broken(LINE, "V1", "08:30", "09:00"), "routes"))[:1]} == {("V1", 540)}


def test_what_is_left_of_a_split_order_is_split_again_for_the_trucks_still_running():
    fleet = "name,capacity,speed_kmh,cost_per_km,shift_start\nV1,10,60,1,08:00\nV2,4,60,2,08:00"
    project = planned(with_tables(LINE, fleet=fleet, orders="id,customer,quantity\na,A,20"), "routes")
    project = planned(with_settings(broken(project, "V1", "08:15"), routes_now="08:15"), "routes")
    inputs = inputs_of(project, "routes")
    loads = sorted((t.truck, inputs.drops[stop].quantity) for t in inputs.saved for stop in t.stops)
    assert (loads, evaluate(inputs, inputs.saved).breaches) == ([("V1", 10), ("V2", 2), ("V2", 4), ("V2", 4)], ())


def test_when_every_shift_has_ended_the_reason_says_so():
    fleet = "name,capacity,speed_kmh,cost_per_km,shift_start,shift_end\nV1,10,60,1,08:00,12:00"
    project = planned(
        with_settings(saving(with_tables(LINE, fleet=fleet), ("V1", "abc")), routes_now="13:00"), "routes"
    )
    inputs = inputs_of(project, "routes")
    assert [(u.drop.key, u.cause) for u in explain_unserved(inputs, inputs.saved)] == [("w", "day_over")]


@pytest.mark.parametrize(
    ("moving", "dearer", "trucks"),
    [("never", 2, {"V2"}), ("when_it_pays", 2, {"V1"}), ("when_it_pays", 1.05, {"V2"}), ("freely", 1.05, {"V1"})],
)
def test_stops_change_truck_only_as_freely_as_asked(moving, dearer, trucks):
    project = saving(with_cell(LINE, "fleet", "V2", "cost_per_km", float(dearer)), ("V2", "abc"), ("V2", "w"))
    plan = solve(with_settings(project, routes_now="07:00", move_stops=moving), "routes").plan
    assert {tour.truck for tour in plan} == trucks


def test_trucks_that_are_alike_keep_their_own_stops():
    fleet = "name,capacity,speed_kmh,cost_per_km,max_trips_per_day\nV1,10,60,1,1\nV2,10,60,1,1"
    for first, second in (("V1", "V2"), ("V2", "V1")):
        plan = solve(saving(with_tables(LINE, fleet=fleet), (first, "bac"), (second, "w")), "routes").plan
        assert {tour.truck: "w" in tour.stops for tour in plan} == {first: False, second: True}


def test_routes_saved_without_times_are_timed_as_they_were_shown():
    project = load(FIXTURES / "version-1-five-plans.rumbo").project
    shown = day_of(project)
    later = project.with_setting("routes_now", max(departure for _, departure, _ in shown) + 1)
    assert all(tour.has_left for tour in inputs_of(later, "routes").saved)
    assert day_of(later) == [(truck, pytest.approx(at, abs=1 / 60), orders) for truck, at, orders in shown]


def test_savings_price_a_day_with_a_breakdown_as_its_page_does_and_blame_it_for_nothing_later():
    project = with_settings(broken(saving(LINE, ("V1", "abc")), "V1", "08:25"), routes_now="08:25")
    project = planned(with_settings(project, "costs", crew_per_hour=60), "routes")
    inputs = inputs_of(project, "routes")
    assert compare_with_practice(project, ROUTES).plan.evaluation == evaluate(inputs, inputs.saved)
    later = with_settings(project, day="2027-03-03", routes_now_day="2027-03-03")
    assert compare_with_practice(later, ROUTES, inputs.day).plan.evaluation.breaches == ()


def test_a_truck_marked_unavailable_keeps_what_it_delivered():
    project = with_settings(
        with_cell(saving(LINE, ("V1", "abc"), ("V1", "w")), "fleet", "V1", "available", False), routes_now="09:00"
    )
    assert day_of(planned(project, "routes")) == [("V1", 480, "abc"), ("V2", 540, "w")]


def test_a_day_stays_as_it_ended_when_the_clock_moves_to_the_next():
    project = with_cell(saving(LINE, ("V1", "abc")), "orders", "a", "closed", True)
    project = planned(with_settings(project, routes_now="11:00", routes_now_day="2027-03-02"), "routes")
    later = with_settings(project, routes_now="08:05", routes_now_day="2027-03-03")
    assert day_of(later) == [("V1", 480, "abc"), ("V1", 660, "w")]


def test_a_stop_that_keeps_its_truck_but_not_its_time_is_told_as_a_change():
    project = saving(LINE, ("V1", "abc"), ("V1", "w"))
    inputs = inputs_of(with_settings(broken(project, "V1", "09:35", "11:00"), routes_now="09:35"), "routes")
    changes = ROUTES.changes(inputs_of(project, "routes"), inputs, inputs.saved)
    assert list(map(ENGLISH.say, changes)) == ["w, on V1, moves from 09:55 to 11:10."]


def test_a_return_before_the_absence_began_is_marked():
    assert ("problem.not_later", CellRef("absences", 0, "to_time")) in problems_of(
        broken(LINE, "V1", "11:00", "02:00"), "routes"
    )


def test_a_time_now_with_no_day_does_not_follow_to_the_next():
    project = with_day(with_settings(saving(LINE, ("V1", "abc")), routes_now="09:00"), date(2027, 3, 3))
    assert inputs_of(project, "routes").now is None


@pytest.mark.parametrize("seed", range(12))
def test_whatever_happens_what_was_delivered_stays_and_the_rest_keeps_the_rules(seed):
    """With lunch, notes, split orders and breakdowns, which the oracle does not know."""
    rng, now, delivered = random.Random(seed), 480.0, set()
    project = with_settings(
        tiny_day(seed), day="2027-03-02", lunch_start=f"09:{rng.randrange(60):02}", lunch_minutes=20
    )
    orders = [row | {"quantity": row["quantity"] * rng.choice((1, 1, 4))} for row in project.rows("orders")]
    noted = [{"id": name, "customer": "P", "quantity": 1.0, "delivery_note": "N"} for name in ("m", "n")]
    fleet = (row | {"shift_end": 900.0, "speed_kmh": rng.uniform(20, 50)} for row in project.rows("fleet"))
    project = planned(project.with_rows("orders", [*orders, *noted]).with_rows("fleet", fleet), "routes")

    def calls():
        inputs = inputs_of(project, "routes")
        assert evaluate(inputs, inputs.saved).breaches == ()
        days = driven_days(inputs, inputs.saved).items()
        made = ((truck, call) for truck, day in days for trip in day.trips for call in trip.calls)
        return {(truck, c.drop.key, round(c.drop.quantity, 6)): c.arrival for truck, c in made}

    for _ in range(4):
        now += rng.randrange(5, 60)
        delivered |= {call for call, arrival in calls().items() if arrival < now - 0.1}
        project = with_settings(project.with_setting("routes_now", now), move_stops=rng.choice(("never", "freely")))
        if rng.random() < 0.4:
            absence = {
                "truck": f"V{rng.randrange(2)}",
                "from": date(2027, 3, 2),
                "to": date(2027, 3, 2),
                "from_time": now,
            }
            project = with_absence(project, "routes", absence | rng.choice(({}, {"to_time": now + 45})))
        project = planned(project, "routes")
        assert delivered <= calls().keys()
        for order in orders:
            sent = sum(quantity for _, key, quantity in calls() if key.split("\n")[0] == order["id"])
            assert sent <= order["quantity"] + 1e-6
