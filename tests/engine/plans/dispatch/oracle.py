"""The dispatch rules written again from the tables, and every schedule of a small day."""

import math
import random
from collections import Counter
from datetime import date

from engine.project.project import Project

DAY = date(2027, 3, 2)
OPENS, SLOT = 480, 30


def tiny_day(seed):
    rng = random.Random(seed)

    def row(**cells):
        return {key: value for key, value in cells.items() if value is not None}

    def maybe(value, chance):
        return value if rng.random() < chance else None

    def minutes(low, high):
        return float(rng.randrange(low, high + 1, 10))

    tables = {
        "bays": [row(name="A", capacity=rng.choice((1, 1, 2))), row(name="B", capacity=1)],
        "bay_breaks": [row(bay=maybe("A", 0.5), **{"from": 550.0, "to": 580.0})] if maybe(1, 0.3) else [],
        "products": [
            row(name="salt", bay="A"),
            row(name="chlorine", bay=rng.choice("AB"), permit="p"),
            row(name="acid", bay="B", body="tanker"),
            row(name="soda", bay=rng.choice("AB"), body="tanker"),
        ],
        "customers": [row(name="X")],
        "fleet": [
            row(
                name=f"V{i}",
                body=maybe("tanker", (0, 0.7, 0.3)[i]),
                capacity=rng.choice((15.0, 30.0, 30.0)),
                permits=maybe(("p",), 0.6),
                available_from=maybe(minutes(490, 560), 0.2),
                available_until=maybe(minutes(620, 760), 0.2),
            )
            for i in range(rng.randint(2, 3))
        ],
        "permit_expiry": [row(truck="V0", permit="p", expires=date(2027, 3, rng.randint(1, 2)))]
        if maybe(1, 0.2)
        else [],
        "orders": [
            row(
                id=f"P{i}",
                customer="X",
                product=rng.choice(("salt", "salt", "chlorine", "acid", "soda")),
                quantity=rng.choice((10.0, 10.0, 20.0)),
                load_minutes=minutes(20, 50),
                travel_minutes=minutes(0, 40),
                benefit=float(rng.randint(1, 9)),
                deadline=maybe(minutes(510, 700), 0.2),
                pickup_time=maybe(minutes(470, 600), 0.2),
            )
            for i in range(6)
        ],
    }
    project = Project().with_setting("day", DAY).with_setting("arrive_by", 660.0).with_setting("slot_minutes", SLOT)
    for key, rows in tables.items():
        project = project.with_rows(key, rows)
    return project


class Oracle:
    def __init__(self, project):
        self.project = project
        self.orders = {o["id"]: o for o in project.rows("orders")}
        self.products = {p["name"]: p for p in project.rows("products")}
        self.places = {b["name"]: b["capacity"] for b in project.rows("bays")}
        self.ours = [key for key, order in self.orders.items() if "pickup_time" not in order]
        self.options = {
            key: [
                (key, t["name"], s)
                for t in project.rows("fleet")
                for s in range(OPENS, 900, SLOT)
                if self.allows(t, key, s)
            ]
            for key in self.ours
        }

    def trip(self, key):
        return self.orders[key]["load_minutes"] + self.orders[key]["travel_minutes"]

    def slack(self, loads):
        limit = self.project.setting("arrive_by")
        return sum(self.orders[key].get("deadline", limit) - start - self.trip(key) for key, _, start, *_ in loads)

    def benefit(self, loads):
        return sum(self.orders[load[0]]["benefit"] for load in loads)

    def allows(self, truck, key, start):
        project, order = self.project, self.orders[key]
        product = self.products[order["product"]]
        expired = any(e["truck"] == truck["name"] and e["expires"] < DAY for e in project.rows("permit_expiry"))
        breaks = [b for b in project.rows("bay_breaks") if b.get("bay") in (None, product["bay"])]
        return (
            truck.get("body") == product.get("body")
            and ("permit" not in product or ("permits" in truck and not expired))
            and order["quantity"] <= truck["capacity"]
            and self.slack([(key, None, start)]) >= 0
            and truck.get("available_from", 0) <= start <= truck.get("available_until", 1e9) - 2 * self.trip(key)
            and not any(b["from"] < start + order["load_minutes"] and start < b["to"] for b in breaks)
            and not any(a["truck"] == truck["name"] and start >= a["from_time"] for a in project.rows("absences"))
        )

    def slots(self, key, start):
        order = self.orders[key]
        first, last = (start - OPENS) // SLOT, math.ceil((start - OPENS + order["load_minutes"]) / SLOT)
        return [(self.products[order["product"]]["bay"], slot) for slot in range(int(first), last)]

    def fits(self, loads, new):
        key, truck, start = new[:3]
        pickups = [(k, None, o["pickup_time"]) for k, o in self.orders.items() if "pickup_time" in o]
        held = Counter(place for load in (*loads, *pickups) for place in self.slots(load[0], load[2]))
        product = self.orders[key]["product"]
        return all(held[place] < self.places[place[0]] for place in self.slots(key, start)) and all(
            (begins >= start + 2 * self.trip(key) or start >= begins + 2 * self.trip(other))
            and ("body" not in self.products[product] or self.orders[other]["product"] == product)
            for other, on, begins, *_ in loads
            if on == truck
        )

    def holds(self, loads):
        return all(load[:3] in self.options[load[0]] and self.fits(loads[:i], load) for i, load in enumerate(loads))

    def schedules(self, fixed=(), now=0):
        found = [tuple(fixed)]
        for key in (key for key in self.ours if key not in {load[0] for load in fixed}):
            found += [
                (*loads, new) for loads in found for new in self.options[key] if new[2] >= now and self.fits(loads, new)
            ]
        return found

    def best(self):
        return max(map(self.benefit, self.schedules()))
