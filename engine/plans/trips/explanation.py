"""When no calendar exists: which few rules collide, and the smallest change that mends it."""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from engine.plans.shape import Conflict, Remedy
from engine.plans.trips.evaluation import named
from engine.plans.trips.groundwork import Groundwork
from engine.plans.trips.inputs import Limit, Trip, TripInputs
from engine.plans.trips.model import CalendarModel
from engine.plans.trips.reading import why_undrivable
from engine.plans.trips.timetable import Timetable
from engine.solving.clock import Deadline, OutOfTime
from engine.solving.conflicts import colliding
from engine.solving.program import ones
from engine.solving.search import Search
from engine.text.messages import CellRef, Message

FLEET = Limit("fleet_max", "", 0, (), CellRef("fleet"))
MOST_CONFLICTS = 6
MOST_REMEDIES = 4
MOST_TRIED = 12
# A wider conflict that no one change mends is a general shortage, and is told as one.
MOST_PIECEMEAL = 8
MOST_TOLD_APART = 4
# Which rules collide depends on which are tried first, so several orders are tried and the shortest is told.
ORDERS = (
    ("depot_max", "circuit_max", "circuit_min", "weekly_min", "customer_min", "fleet_max"),
    ("depot_max", "circuit_max", "customer_min", "fleet_max", "circuit_min", "weekly_min"),
    ("fleet_max", "customer_min", "circuit_min", "weekly_min", "depot_max", "circuit_max"),
)


class _Mend(NamedTuple):
    limit: Limit
    step: int
    bounds: dict[int, tuple[float, float]]


def pin_conflicts(inputs: TripInputs, groundwork: Groundwork) -> Iterator[Conflict]:
    for trip, fault in groundwork.impossible_pins:
        yield Conflict(Message("conflict.pin", trip=named(trip), fault=fault), (_unpin(inputs, [trip]),))


def explain(timetable: Timetable, groundwork: Groundwork, deadline: Deadline) -> Iterator[Conflict]:
    """Each conflict is found with the ones before it mended, so their first remedies together give a plan."""
    groundwork = replace(groundwork, movable=())
    trial = _Trial(timetable, groundwork, deadline)
    rules = [*(limit for limit in timetable.inputs.limits if limit.is_maximum or limit.value), FLEET]
    mended: set[Limit] = set()
    with suppress(OutOfTime):
        for turn in range(1, MOST_CONFLICTS + 1):
            if trial.possible(rules):
                return
            orders = [sorted(rules, key=lambda limit: order.index(limit.rule)) for order in ORDERS]
            few = min((colliding(ordered, trial.possible) for ordered in orders), key=len)
            tried = sorted(few, key=lambda limit: not limit.is_maximum)[:MOST_TRIED]
            mends = trial.mends(tried, rules)
            if not mends and (len(few) > MOST_PIECEMEAL or not mended.isdisjoint(few) or turn == MOST_CONFLICTS):
                yield _general_shortage(trial, rules)
                return
            mends = mends or trial.mends(tried, few)
            mended.add(mends[0].limit)
            remedies = [trial.remedy(mend) for mend in mends[:MOST_REMEDIES]]
            remedies += _circuits_to_change(timetable.inputs, few)
            yield _with_kept_trips(trial, few, Conflict(_describe(trial, few), tuple(remedies)))
            for variable, bounds in mends[0].bounds.items():
                trial.model.program.bounds[variable] = bounds


class _Trial:
    """Asks whether a calendar exists when only some of the limits hold."""

    def __init__(self, timetable: Timetable, groundwork: Groundwork, deadline: Deadline) -> None:
        self.model = CalendarModel(timetable, groundwork)
        self.model.program.objective = ones(self.model.total.values())
        self.search = Search(self.model.program)
        self.deadline = deadline

    def value(self, limit: Limit) -> int:
        return round(self.model.program.bounds[self.model.limits[limit]][0])

    def trucks(self) -> int:
        extra = sum(self.model.program.bounds[variable][0] for variable in self.model.extra_trucks.values())
        return len(self.model.inputs.trucks) + round(extra)

    def possible(self, holding: Collection[Limit]) -> bool:
        with self.model.program.trying(self._all_lifted_but(holding)):
            return self.search.possible(self.deadline)

    def mends(self, candidates: Sequence[Limit], holding: Collection[Limit]) -> list[_Mend]:
        """For each candidate, the least it must give for all of `holding` to hold. Smallest first."""
        program = self.model.program
        mends = []
        for limit in candidates:
            lifted = self._lifted(limit)
            with program.trying(self._all_lifted_but(holding) | lifted, ones(lifted, limit.loosening)):
                point = self.search.exact(self.deadline)
            if point:
                step = sum(abs(point.values[variable] - program.bounds[variable][0]) for variable in lifted)
                mends.append(_Mend(limit, round(step), {v: (point.values[v], point.values[v]) for v in lifted}))
        return sorted(mends, key=lambda mend: (mend.step, not mend.limit.is_maximum, mend.limit == FLEET))

    def joint_mend(self, giving: Sequence[Limit]) -> list[_Mend]:
        """The least total change in these limits that lets all hold; empty when they cannot give enough."""
        program = self.model.program
        lifted = {variable: bounds for limit in giving for variable, bounds in self._lifted(limit).items()}
        with program.trying(lifted, {self.model.limits[limit]: limit.loosening for limit in giving}):
            point = self.search.exact(self.deadline)
        values = {limit: point.values[self.model.limits[limit]] for limit in giving} if point else {}
        steps = {limit: round(abs(value - self.value(limit))) for limit, value in values.items()}
        return [_Mend(limit, step, {}) for limit, step in steps.items() if step]

    def remedy(self, mend: _Mend) -> Remedy:
        limit = mend.limit
        if limit == FLEET:
            fleets = self.model.timetable.fleets()
            like = [fleets[a][0] for a, variable in self.model.extra_trucks.items() if mend.bounds[variable][0]]
            code = "remedy.trucks" if len(fleets) == 1 else "remedy.trucks_like"
            return Remedy(Message(code, count=mend.step, like=like), cell=limit.cell)
        value = self.value(limit) + limit.loosening * mend.step
        message = Message(f"remedy.{limit.rule}", subject=limit.subject, value=value)
        return Remedy(message, ((limit.cell, value),), limit.cell)

    def _lifted(self, limit: Limit) -> dict[int, tuple[float, float]]:
        if limit == FLEET:
            return {v: (self.model.program.bounds[v][0], math.inf) for v in self.model.extra_trucks.values()}
        return self.model.lifted(limit)

    def _all_lifted_but(self, holding: Collection[Limit]) -> dict[int, tuple[float, float]]:
        held = set(holding)
        free = [limit for limit in (*self.model.limits, FLEET) if limit not in held]
        return {variable: bounds for limit in free for variable, bounds in self._lifted(limit).items()}


def _circuits_to_change(inputs: TripInputs, few: Sequence[Limit]) -> list[Remedy]:
    codes = [code for limit in few if not limit.is_maximum for code in limit.circuits if not inputs.due_weeks(code)]
    circuits = [inputs.circuits[code] for code in codes[:1]]
    return [
        Remedy(
            Message("remedy.change_circuit", code=c.code), cell=CellRef("circuits", c.row, why_undrivable(inputs, c)[1])
        )
        for c in circuits
    ]


def _general_shortage(trial: _Trial, rules: Sequence[Limit]) -> Conflict:
    limits = [limit for limit in rules if limit != FLEET]
    remedies: list[Remedy] = []
    for code, giving in (
        ("remedy.raise_maximums", [limit for limit in limits if limit.is_maximum]),
        ("remedy.lower_minimums", [limit for limit in limits if not limit.is_maximum]),
        ("remedy.change_limits", limits),
    ):
        if (code != "remedy.change_limits" or not remedies) and (mends := trial.joint_mend(giving)):
            message = Message(code, count=len(mends), total=sum(mend.step for mend in mends))
            remedies.append(Remedy(message, tuple(trial.remedy(mend).changes[0] for mend in mends)))
    clauses = [
        _clauses(trial, [limit for limit in limits if limit.rule == rule]) for rule in ("depot_max", "customer_min")
    ]
    facts = [*clauses[0], *clauses[1], Message("clause.fleet", trucks=trial.trucks())]
    return Conflict(Message("conflict.general", facts=facts), tuple(remedies))


def _describe(trial: _Trial, few: Sequence[Limit]) -> Message:
    inputs = trial.model.inputs
    allows = _clauses(trial, [limit for limit in few if limit.is_maximum and limit != FLEET])
    needs = _clauses(trial, [limit for limit in few if not limit.is_maximum])
    if FLEET in few:
        code = "conflict.fleet_and_limits" if allows else "conflict.fleet"
        message = Message(code, trucks=trial.trucks(), needs=needs, allows=allows)
        codes = {code for limit in few for code in limit.circuits if not limit.is_maximum}
        due = {monday for code in codes for monday in inputs.due_weeks(code)}
        period = inputs.period
        idle = [Message("conflict.week", monday=m) for m in period.weeks if m not in due and period.working_days(m)]
        return _followed(message, Message("conflict.idle_weeks", weeks=idle)) if idle else message
    if needs and not allows:
        message = Message("conflict.needs_only", needs=needs)
    elif needs:
        message = Message("conflict.limits", allows=allows, needs=needs)
    else:
        message = Message("conflict.allows_only", allows=allows)
    for limit in (limit for limit in few if not limit.is_maximum):
        if not limit.circuits:
            message = _followed(message, Message("conflict.no_circuit", customer=limit.subject))
        for code in [code for code in limit.circuits if not inputs.due_weeks(code)][:3]:
            message = _followed(message, why_undrivable(inputs, inputs.circuits[code])[0])
    return message


def _clauses(trial: _Trial, limits: Sequence[Limit]) -> list[Message]:
    """Limits of one rule and value share a clause: "C11 and C12 need 5 trips each"."""
    groups: dict[tuple[str, int, int], list[str]] = defaultdict(list)
    totals = []
    for rule in dict.fromkeys(limit.rule for limit in limits if limit.rule != "weekly_min"):
        alike = [limit for limit in limits if limit.rule == rule]
        if len(alike) > MOST_TOLD_APART:
            names = [limit.subject for limit in alike]
            totals.append(Message(f"clause.{rule[-3:]}_in_all", names=names, value=sum(map(trial.value, alike))))
            limits = [limit for limit in limits if limit.rule != rule]
    for limit in limits:
        weeks = len(trial.model.inputs.due_weeks(limit.subject)) if limit.rule == "weekly_min" else 0
        groups[limit.rule, trial.value(limit), weeks].append(limit.subject)
    return totals + [
        Message(f"clause.{rule}{'_each' if len(names) > 1 else ''}", names=names, value=value, weeks=weeks)
        for (rule, value, weeks), names in groups.items()
    ]


def _with_kept_trips(trial: _Trial, few: Sequence[Limit], conflict: Conflict) -> Conflict:
    """Names the kept days or the pins, when the same rules could hold without them."""
    timetable, groundwork, inputs = trial.model.timetable, trial.model.groundwork, trial.model.inputs

    def possible_with(pins: Sequence[Trip]) -> bool:
        other = _Trial(timetable, Groundwork(fixed=tuple(pins)), trial.deadline)
        for limit, variable in other.model.limits.items():
            other.model.program.bounds[variable] = trial.value(limit), trial.value(limit)
        return other.possible(few)

    pins = [trip for trip in groundwork.fixed if trip.pinned]
    if groundwork.opening and possible_with(pins):
        cause = Message("conflict.kept_days", day=inputs.keep_before)
        remedy = Remedy(
            Message("remedy.whole_period"), ((CellRef("settings", None, "keep_before"), inputs.period.first),)
        )
    elif pins and not possible_with(pins) and possible_with([]):
        pins = colliding(pins, possible_with)
        cause, remedy = Message("conflict.pins", trips=[named(trip) for trip in pins]), _unpin(inputs, pins)
    elif groundwork.opening:  # not the whole cause, but the remedies' figures are for the days that are left
        kept = Message("conflict.kept_days", day=inputs.keep_before)
        return Conflict(_followed(conflict.message, kept), conflict.remedies)
    else:
        return conflict
    return Conflict(_followed(conflict.message, cause), (*conflict.remedies, remedy))


def _unpin(inputs: TripInputs, pins: Collection[Trip]) -> Remedy:
    rows = [row for row, trip in inputs.saved_rows if trip in pins]
    changes = tuple((CellRef("saved_trips", row, "pinned"), None) for row in rows)
    return Remedy(Message("remedy.unpin", count=len(pins)), changes)


def _followed(first: Message, second: Message) -> Message:
    return Message("word.then", first=first, second=second)
