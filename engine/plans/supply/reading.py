"""Reads the supply plan's inputs from a project, and checks what only this plan cares about."""

import math
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Mapping
from dataclasses import replace
from datetime import timedelta

from engine.analysis.forecast import FEWEST_MONTHS, Forecast, first_day, month_number
from engine.plans.lanes import read_lanes
from engine.plans.omissions import backward_lanes, blanks, no_rows
from engine.plans.shape import Reading
from engine.plans.supply.inputs import Outlook, Shipment, Site, Supplier, SupplyInputs
from engine.project.project import Project, Row
from engine.project.validation import validate
from engine.text.messages import CellRef, Message, Problem
from engine.text.names import fold

MOST_SHIPMENTS = 200_000


def read_inputs(project: Project) -> Reading[SupplyInputs]:
    problems = validate(project, ["supply"])
    for table in ("depots", "suppliers", "lanes"):
        problems += no_rows(project, table, "supply", f"supply.no_{table}")
    if any(problem.blocking for problem in problems):
        return Reading(None, problems)
    reader = _Reader(project, problems)
    suppliers = {row["name"]: reader.supplier(position, row) for position, row in project.filled_rows("suppliers")}
    sites = {row["name"]: reader.site(position, row) for position, row in project.filled_rows("depots", "supply")}
    depots = {fold(name): name for name in sites}
    for name in (name for name in suppliers if fold(name) in depots):
        problems.append(Problem(Message("supply.both", name=name), CellRef("suppliers", suppliers[name].row, "name")))
    lanes = {
        pair: lane._replace(truck_load=max(1.0, reader.down(lane.truck_load)))
        if lane.truck_load and reader.pieces
        else lane
        for pair, lane in read_lanes(project, project.names("suppliers") | depots, depots, problems).items()
        if pair[0] != pair[1]
    }
    if len(lanes) * len(reader.weeks) > MOST_SHIPMENTS:
        problems.append(Problem(Message("supply.too_large", most=MOST_SHIPMENTS), project.locate("settings", "weeks")))
    if project.setting("whole_trucks") and lanes and not any(lane.by_truck for lane in lanes.values()):
        problems.append(Problem(Message("supply.no_trucks"), CellRef("lanes", None, "truck_load"), blocking=False))
    if not any(any(site.demand) for site in sites.values()):
        problems.append(Problem(Message("supply.no_demand"), CellRef("demand"), blocking=False))
    problems += blanks(project, "suppliers", (supplier.row for supplier in suppliers.values()), "unit_price", "free")
    problems += backward_lanes(project, "depots", "suppliers")
    problems += [*_demand_elsewhere(project, depots), *_forecast_out_of_step(project, reader.outlooks, depots)]
    rows = (pair for pair in project.filled_rows("demand") if fold(pair[1]["depot"]) in depots)
    if later := [position for position, row in rows if row.get("week", 1) not in reader.weeks]:
        problems.append(
            Problem(
                Message("supply.later_demand", weeks=len(reader.weeks)),
                CellRef("demand", later[0], "week"),
                blocking=False,
            )
        )
    inputs = SupplyInputs(
        weeks=reader.weeks,
        first_week=project.setting("first_week"),
        suppliers=suppliers,
        sites=sites,
        lanes=lanes,
        outlooks={name: reader.outlooks[key] for key, name in depots.items() if key in reader.outlooks},
        whole_trucks=project.setting("whole_trucks"),
        unit=project.setting("supply_unit") or project.setting("unit") or "",
        office=project.setting("title") or "",
    )
    if any(problem.blocking for problem in problems):
        return Reading(None, problems)
    names = project.names("suppliers", "depots")

    def named(name: str) -> str:
        return names.get(fold(name), name)

    saved = {
        position: Shipment(row["week"], named(row["from"]), named(row["to"]), row["quantity"], row.get("firm", False))
        for position, row in project.filled_rows("saved_shipments")
        if row["week"] in inputs.weeks
    }
    return Reading(replace(inputs, saved=tuple(saved.values()), saved_rows=tuple(saved)), problems)


def _demand_elsewhere(project: Project, depots: Collection[str]) -> Iterator[Problem]:
    asking = {fold(row["depot"]) for table in ("demand", "history") for _, row in project.filled_rows(table)}
    if left := {i: row["name"] for key, (i, row) in project.by_name("depots").items() if key in asking - set(depots)}:
        message = Message("supply.demand_elsewhere", names=list(left.values()))
        yield Problem(message, CellRef("depots", min(left), "plans"), blocking=False)


def _forecast_out_of_step(
    project: Project, outlooks: Mapping[str, Outlook], depots: Collection[str]
) -> Iterator[Problem]:
    """The first week's date only labels the weeks, so it can name another month than the one forecast."""
    first = project.setting("first_week")
    start = next((outlook.months[0] for key, outlook in outlooks.items() if outlook.used and key in depots), None)
    if first and start and start not in (month_number(first), month_number(first + timedelta(6))):
        message = Message("supply.out_of_step", day=first, month=first_day(start))
        yield Problem(message, project.locate("settings", "first_week"), blocking=False)


class _Reader:
    def __init__(self, project: Project, problems: list[Problem]) -> None:
        self._project, self._problems = project, problems
        self.weeks, self.pieces = range(1, project.setting("weeks") + 1), project.setting("pieces")
        self._changes: dict[str, list[Row]] = defaultdict(list)
        for position, row in project.filled_rows("week_changes"):
            self._changes[fold(row["place"])].append(row)
            if row.get("to_week", math.inf) < row["from_week"]:
                problems.append(
                    Problem(
                        Message("problem.too_low", low=row["from_week"]), CellRef("week_changes", position, "to_week")
                    )
                )
        self._demand: dict[str, dict[int | None, float]] = defaultdict(dict)
        for _, row in project.filled_rows("demand"):
            self._demand[fold(row["depot"])][row.get("week")] = row["quantity"]
        history, overrides = self._by_month("history"), self._by_month("forecast_overrides")
        start = max((month for past in history.values() for month in past), default=0) + 1
        months = range(start, start + self._month_of(self.weeks[-1]) + 1)
        self.outlooks = {
            key: Outlook(Forecast(past), months, overrides.get(key, {}), key not in self._demand)
            for key, past in history.items()
        }

    def down(self, quantity: float) -> float:
        return self._whole(quantity, math.floor)

    def supplier(self, position: int, row: Row) -> Supplier:
        capacity = self._weekly(row, "weekly_capacity", "capacity", math.inf)
        return Supplier(
            list(map(self.down, capacity)), self._weekly(row, "unit_price", "price", 0.0), position, self._is_usual(row)
        )

    def site(self, position: int, row: Row) -> Site:
        key, safety = fold(row["name"]), self._whole(row.get("safety_stock", 0.0), math.ceil)
        storage = list(map(self.down, self._weekly(row, "storage_capacity", "storage_capacity", math.inf)))
        if safety > min(storage):
            self._problems.append(
                Problem(
                    Message("supply.safety_above", storage=min(storage)), CellRef("depots", position, "safety_stock")
                )
            )
        outlook = self.outlooks.get(key)
        if outlook and outlook.used:
            demand = [
                outlook.quantity(outlook.months[self._month_of(week)]) / self._project.setting("weeks_per_month")
                for week in self.weeks
            ]
            if not outlook.forecast.is_trend:
                message = Message(
                    "supply.little_history", name=row["name"], count=len(outlook.forecast.past), least=FEWEST_MONTHS
                )
                self._problems.append(Problem(message, CellRef("history"), blocking=False))
            elif not all(demand) and not outlook.overrides:
                self._problems.append(
                    Problem(Message("supply.falls_to_zero", name=row["name"]), CellRef("history"), blocking=False)
                )
        else:
            typed = self._demand.get(key, {})
            if typed and None not in typed and (missing := [week for week in self.weeks if week not in typed]):
                message = Message("supply.missing_weeks", name=row["name"], weeks=missing)
                self._problems.append(Problem(message, CellRef("demand"), blocking=False))
            demand = [typed.get(week, typed.get(None, 0.0)) for week in self.weeks]
        return Site(
            capacity=list(map(self.down, self._weekly(row, "production_capacity", "capacity", math.inf))),
            production_cost=self._weekly(row, "production_cost", "price", 0.0),
            storage=storage,
            demand=[self._whole(quantity, math.ceil) for quantity in demand],
            holding_cost=row.get("holding_cost", 0.0),
            initial_stock=self.down(row.get("initial_stock", 0.0)),
            safety_stock=safety,
            row=position,
            usual=self._is_usual(row),
        )

    def _is_usual(self, row: Row) -> bool:
        return not any("capacity" in change for change in self._changes[fold(row["name"])])

    def _whole(self, quantity: float, rounding: Callable[[float], int]) -> float:
        return float(rounding(round(quantity, 6))) if self.pieces and quantity < math.inf else quantity

    def _month_of(self, week: int) -> int:
        return int((week - 1) // self._project.setting("weeks_per_month"))

    def _weekly(self, row: Row, usual: str, changed: str, blank: float) -> list[float]:
        figures = [row.get(usual, blank)] * len(self.weeks)
        for change in (change for change in self._changes[fold(row["name"])] if changed in change):
            for week in range(change["from_week"], min(change.get("to_week", len(figures)), len(figures)) + 1):
                figures[week - 1] = change[changed]
        return figures

    def _by_month(self, table: str) -> Mapping[str, dict[int, float]]:
        found: dict[str, dict[int, float]] = {}
        for position, row in self._project.filled_rows(table):
            months, month = found.setdefault(fold(row["depot"]), {}), month_number(row["month"])
            if month in months:
                self._problems.append(
                    Problem(Message("supply.month_twice", month=first_day(month)), CellRef(table, position, "month"))
                )
            months[month] = row["quantity"]
        return found
