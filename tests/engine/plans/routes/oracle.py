"""The routes rules written again from the tables, minute by minute, and every plan of a tiny day."""

import itertools
import math
import random
from functools import cache

from engine.project.project import Project


def tiny_day(seed):
    rng = random.Random(seed)

    def row(**cells):
        return {
            key: float(value) if isinstance(value, int) and key != "max_trips_per_day" else value
            for key, value in cells.items()
            if value is not None
        }

    def maybe(value, chance):
        return value if rng.random() < chance else None

    def hours():
        opens, closes = rng.randrange(490, 600, 5), rng.randrange(490, 640, 5)
        return {"opens": opens, "closes": closes} if maybe(1, 0.4) else {}

    places = ["D", "E", *"PQRST"]
    points = {place: (rng.randrange(12), rng.randrange(12)) for place in places}
    tables = {
        "depots": [row(name="D"), row(name="E")],
        "products": [row(name="salt"), row(name="gas", permit="p")],
        "customers": [
            row(
                name=c,
                zone=rng.choice("NS"),
                service_minutes=5,
                unload_minutes_per_unit=maybe(1, 0.5),
                max_truck_capacity=maybe(8, 0.15),
                **hours(),
            )
            for c in "PQRST"
        ],
        "orders": [
            row(
                id=c.lower(),
                customer=c,
                product=maybe(rng.choice(("salt", "salt", "gas")), 0.7),
                quantity=rng.randint(1, 8),
                volume=maybe(3, 0.3),
                depot=maybe("D", 0.1),
            )
            for c in "PQRST"
        ],
        "fleet": [
            row(
                name=f"V{i}",
                depot=rng.choice("DDE"),
                capacity=(8, 14)[i],
                volume=maybe(5, 0.3),
                permits=maybe(("p",), 0.6),
                speed_kmh=(60, 30)[i],
                cost_per_km=rng.randint(1, 3),
                fixed_cost=maybe(20, 0.5),
                shift_start=480,
                shift_end=rng.randrange(570, 700, 10),
                max_km=maybe(50, 0.2),
                max_trips_per_day=maybe(rng.randint(1, 2), 0.5),
                reload_minutes=10,
            )
            for i in range(2)
        ],
        # Blocks of a city, with a toll of one km for going against the alphabet.
        "distances": [
            row(
                **{"from": a, "to": b},
                km=abs(points[a][0] - points[b][0]) + abs(points[a][1] - points[b][1]) + 1 + (a > b),
            )
            for a, b in itertools.permutations(places, 2)
        ],
    }
    project = (
        Project().with_setting("crew_per_hour", maybe(30.0, 0.6), "costs").with_setting("keep_zones", maybe(True, 0.2))
    )
    for key, rows in tables.items():
        project = project.with_rows(key, rows)
    return project


class Oracle:
    def __init__(self, project):
        self.project = project
        self.orders, self.customers, self.trucks = (
            {row.get("id") or row["name"]: row for row in project.rows(table)}
            for table in ("orders", "customers", "fleet")
        )
        self.km = {(row["from"], row["to"]): row["km"] for row in project.rows("distances")}
        self.day_cost = cache(self._day_cost)

    def _day_cost(self, name, trips):
        """None when the day breaks a rule. It tries leaving at every minute until that makes a stop late."""
        truck = self.trucks[name]
        if not trips:
            return 0.0
        for orders in ([self.orders[key] for key in trip] for trip in trips):
            customers = [self.customers[order["customer"]] for order in orders]
            if (
                any(
                    sum(o.get(what, 0) for o in orders) > truck.get(room, math.inf)
                    for what, room in (("quantity", "capacity"), ("volume", "volume"))
                )
                or any(o.get("product") == "gas" and "permits" not in truck for o in orders)
                or any(o.get("depot", truck["depot"]) != truck["depot"] for o in orders)
                or any(c.get("max_truck_capacity", math.inf) < truck["capacity"] for c in customers)
                or (self.project.setting("keep_zones") and len({c["zone"] for c in customers}) > 1)
            ):
                return None
        first = self._drive(truck, trips, truck["shift_start"])
        if (
            first is None
            or len(trips) > truck.get("max_trips_per_day", math.inf)
            or first[0] > truck.get("max_km", math.inf)
        ):
            return None
        km, minutes, waited, windows = first
        for leaves in itertools.count(truck["shift_start"] + 1):
            later = self._drive(truck, trips, leaves) if waited else None
            if later is None or later[3] != windows:
                break
            minutes, waited = later[1:3]
        return (
            truck.get("fixed_cost", 0)
            + km * truck["cost_per_km"]
            + minutes / 60 * (self.project.setting("crew_per_hour", "costs") or 0)
        )

    def _drive(self, truck, trips, leaves):
        now, km, waited, windows = leaves - truck["reload_minutes"], 0, 0, []
        for trip in trips:
            now, here = now + truck["reload_minutes"], truck["depot"]
            for order in [*map(self.orders.get, trip), None]:
                there = order["customer"] if order else truck["depot"]
                km, now, here = km + self.km[here, there], now + self.km[here, there] * 60 / truck["speed_kmh"], there
                if order:
                    customer = self.customers[there]
                    opens, closes = customer.get("opens", 0), customer.get("closes", math.inf)
                    if closes < opens:
                        opens, closes = (0, closes) if now <= closes else (opens, math.inf)
                    if now > closes:
                        return None
                    windows.append(opens)
                    waited, now = (
                        waited + max(0, opens - now),
                        max(now, opens) + 5 + customer.get("unload_minutes_per_unit", 0) * order["quantity"],
                    )
        return (km, now - leaves, waited, windows) if now <= truck["shift_end"] else None

    def days(self, keys):
        """Every way to put these orders in a row and cut the row into trips."""
        for order in itertools.permutations(keys):
            for cuts in itertools.product((False, True), repeat=max(len(order) - 1, 0)):
                edges = [0, *(i + 1 for i, cut in enumerate(cuts) if cut), len(order)]
                yield tuple(order[a:b] for a, b in itertools.pairwise(edges) if order)

    def best(self, keeps=lambda truck, trips: True):
        """Fewest orders left, then the least cost."""

        @cache
        def cheapest(truck, keys):
            costs = (self.day_cost(truck, trips) for trips in self.days(keys) if keeps(truck, trips))
            return min((cost for cost in costs if cost is not None), default=math.inf)

        merits = [
            (
                owners.count(None),
                sum(
                    cheapest(t, tuple(k for k, owner in zip(self.orders, owners, strict=True) if owner == t))
                    for t in self.trucks
                ),
            )
            for owners in itertools.product([None, *self.trucks], repeat=len(self.orders))
        ]
        return min(merit for merit in merits if merit[1] < math.inf)

    def merit(self, routes):
        costs = [
            self.day_cost(truck, tuple(tour.stops for tour in routes if tour.truck == truck)) for truck in self.trucks
        ]
        return None if None in costs else (len(self.orders) - sum(len(tour.stops) for tour in routes), sum(costs))
