"""The trips rules written again, straight from the tables and truck by truck, to check the planner against."""

import itertools
import random
from collections import Counter
from datetime import date, timedelta

import numpy as np
from scipy.optimize import linprog

from engine.project.project import Project

WEEKDAYS = ("mon", "tue", "wed", "thu", "fri", "sat", "sun")
# Argentina's holidays in the days that `tiny_project` uses.
HOLIDAYS = {date(2021, 5, 24), date(2021, 5, 25)}


def tiny_project(seed, trucks=2, days=(6, 8)):
    rng = random.Random(seed)
    first = date(2021, 5, 18) + timedelta(rng.randrange(4))
    last = first + timedelta(rng.randint(*days))

    def row(**cells):
        return {key: value for key, value in cells.items() if value is not None}

    def maybe(value, chance=0.5):
        return value if rng.random() < chance else None

    def day():
        return first + timedelta(rng.randrange((last - first).days + 1))

    names = [f"T{i}" for i in range(trucks)]
    tables = {
        "fleet": [row(name=n, permits=maybe(("p",), 0.6), body=maybe("tanker", 0.4)) for n in names],
        "permit_expiry": [row(truck="T0", permit="p", expires=day())] if maybe(1, 0.3) else [],
        "absences": [
            row(truck=maybe(rng.choice(names), 0.8), **{"from": d, "to": d + timedelta(rng.randrange(2))})
            for d in (day() for _ in range(rng.randrange(3)))
        ],
        "depots": [row(name=n, max_trips=maybe(rng.randint(1, trucks + 2))) for n in "AB"],
        "customers": [row(name=n, min_trips=rng.randint(0, trucks + 1)) for n in "XY"],
        "circuits": [
            row(
                code=f"C{i}",
                depot=rng.choice("AB"),
                customer="XYXY"[i],
                km=float(rng.randrange(100, 900, 50)),
                cost=float(rng.randrange(10, 60)),
                days=rng.choice((1, 2, 2, 3)),
                permit=maybe("p", 0.2),
                body=maybe("tanker", 0.1),
                min_trips=maybe(1, 0.2),
                max_trips=maybe(rng.randint(1, 3), 0.3),
                min_per_week=maybe(1, 0.15),
            )
            for i in range(rng.randint(3, 4))
        ],
    }
    project = Project().with_setting("start_date", first).with_setting("end_date", last)
    project = project.with_setting("working_days", WEEKDAYS[: rng.choice((5, 5, 6, 7))])
    project = project.with_setting("country", maybe("AR", 0.3))
    for key, rows in tables.items():
        project = project.with_rows(key, rows)
    return project


def week(day):
    return day.isocalendar()[:2]


class Oracle:
    def __init__(self, project):
        self.project = project
        self.circuits = {c["code"]: c for c in project.rows("circuits")}
        first, last = project.setting("start_date"), project.setting("end_date")
        self.days = [first + timedelta(i) for i in range((last - first).days + 1)]
        self.options = [
            (truck["name"], code, day)
            for truck in project.rows("fleet")
            for code in self.circuits
            for day in self.days
            if self.allows(truck, self.circuits[code], day)
        ]

    def allows(self, truck, circuit, start):
        project, used = self.project, self.used((truck["name"], circuit["code"], start))
        away = [a for a in project.rows("absences") if a.get("truck") in (None, truck["name"])]
        expiries = [e["expires"] for e in project.rows("permit_expiry") if e["truck"] == truck["name"]]
        return (
            all(d in self.days and WEEKDAYS[d.weekday()] in project.setting("working_days") for d in used)
            and not any(a["from"] <= d <= a["to"] for a in away for d in used)
            and not (project.setting("country") and start in HOLIDAYS)
            and circuit.get("body") in (None, truck.get("body", "dry"))
            and (
                "permit" not in circuit
                or (circuit["permit"] in truck.get("permits", ()) and all(max(used) <= e for e in expiries))
            )
        )

    def used(self, trip):
        return {trip[2] + timedelta(i) for i in range(self.circuits[trip[1]]["days"])}

    def limits(self):
        """(rule, subject, value, the test of which trips count), with a weekly minimum once for each week."""
        for rule, table, column, side in (
            ("depot_max", "depots", "max_trips", "depot"),
            ("customer_min", "customers", "min_trips", "customer"),
            ("circuit_min", "circuits", "min_trips", "code"),
            ("circuit_max", "circuits", "max_trips", "code"),
        ):
            for row in self.project.rows(table):
                name = row.get("name") or row["code"]
                if column in row:
                    yield rule, name, row[column], lambda t, side=side, name=name: self.circuits[t[1]][side] == name
        for code, circuit in self.circuits.items():
            for due in {week(day) for _, other, day in self.options if other == code and "min_per_week" in circuit}:
                yield "weekly_min", code, circuit["min_per_week"], lambda t, c=code, w=due: (t[1], week(t[2])) == (c, w)

    def shortfall(self, trips):
        """By how much the minimums are missed; None when a maximum is passed."""
        gaps = [(rule, value - sum(map(counts, trips))) for rule, _, value, counts in self._limits]
        if any(gap < 0 for rule, gap in gaps if rule.endswith("max")):
            return None
        return sum(max(0, gap) for rule, gap in gaps if rule.endswith("min"))

    def drivable(self, trips):
        busy = Counter((trip[0], day) for trip in trips for day in self.used(trip))
        return all(trip[:3] in self.options for trip in trips) and max(busy.values(), default=1) == 1

    def holds(self, trips):
        return self.drivable(trips) and self.shortfall(trips) == 0

    def cost(self, trips):
        return sum(self.circuits[trip[1]]["cost"] for trip in trips)

    def calendars(self, keeping=()):
        """Every drivable calendar, but for those that differ only in the days of trips not in `keeping`."""

        def rosters(options):
            if not options:
                yield ()
                return
            yield from rosters(options[1:])
            for rest in rosters([o for o in options if o[2] > max(self.used(options[0]))]):
                yield (options[0], *rest)

        each = []
        for truck in self.project.rows("fleet"):
            options = sorted((o for o in self.options if o[0] == truck["name"]), key=lambda o: o[2])
            key = lambda roster: frozenset(Counter(t if t in keeping else (t[1], week(t[2])) for t in roster).items())  # noqa: E731
            each.append({key(roster): roster for roster in rosters(options)}.values())
        return (sum(rosters, ()) for rosters in itertools.product(*each))

    def valid_calendars(self, keeping=()):
        return [trips for trips in self.calendars(keeping) if self.shortfall(trips) == 0]

    def relaxed_cost(self, moved=None, forced=None):
        """The textbook linear program's least cost. `moved` is (rule, subject, value); `forced` (circuit, trips)."""
        rows, limits = [], []
        for truck, day in itertools.product(self.project.rows("fleet"), self.days):
            rows.append([o[0] == truck["name"] and day in self.used(o) for o in self.options])
            limits.append(1)
        extra = [("circuit_min", None, forced[1], lambda t: t[1] == forced[0])] if forced else []
        for rule, subject, value, counts in [*self._limits, *extra]:
            sign = 1 if rule.endswith("max") else -1
            rows.append([sign * counts(o) for o in self.options])
            limits.append(sign * (moved[2] if moved and moved[:2] == (rule, subject) else value))
        result = linprog([self.cost([o]) for o in self.options], np.array(rows, float), limits)
        return result.fun if result.status == 0 else None

    @property
    def _limits(self):
        if "_listed" not in vars(self):
            self._listed = list(self.limits())
        return self._listed
