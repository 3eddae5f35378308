"""The planner against every calendar of small random projects."""

import random
from collections import Counter

import pytest

from engine.plans.trips.evaluation import evaluate
from engine.plans.trips.inputs import Trip
from engine.project.editing import set_cells
from tests.engine.plans.trips.oracle import HOLIDAYS, WEEKDAYS, Oracle, tiny_project, week
from tests.support import ENGLISH, SPANISH, inputs_of, solve


def with_saved(project, trips, pinned=()):
    rows = [{"truck": t[0], "circuit": t[1], "start": t[2]} | ({"pinned": True} if t in pinned else {}) for t in trips]
    return project.with_rows("saved_trips", rows)


def unevenness(oracle, trips):
    project = oracle.project
    closed = [a for a in project.rows("absences") if "truck" not in a]
    days = Counter(
        week(d)
        for d in oracle.days
        if WEEKDAYS[d.weekday()] in project.setting("working_days")
        and not (project.setting("country") and d in HOLIDAYS)
        and not any(a["from"] <= d <= a["to"] for a in closed)
    )
    counts = Counter(week(trip[2]) for trip in trips)
    return sum((counts[w] - len(trips) * n / days.total()) ** 2 / n for w, n in days.items())


@pytest.mark.parametrize("seed", range(60))
def test_cheapest_then_most_level_or_else_closest(seed):
    project = tiny_project(seed, days=(5, 7))
    oracle, outcome = Oracle(project), solve(project)
    valid = oracle.valid_calendars()
    if valid:
        least = min(map(oracle.cost, valid))
        assert (outcome.status, oracle.cost(outcome.plan), outcome.bound) == ("optimal", least, least)
        assert oracle.holds(outcome.plan)
        rivals = [t for t in valid if oracle.cost(t) == least and len(t) == len(outcome.plan)]
        assert unevenness(oracle, outcome.plan) == pytest.approx(min(unevenness(oracle, t) for t in rivals))
        return
    assert outcome.status == "infeasible"
    assert oracle.drivable(outcome.closest)
    shortfalls = [(gap, oracle.cost(t)) for t in oracle.calendars() if (gap := oracle.shortfall(t)) is not None]
    assert (oracle.shortfall(outcome.closest), oracle.cost(outcome.closest)) == min(shortfalls)
    assert outcome.conflicts
    for conflict in outcome.conflicts:
        assert ENGLISH.say(conflict.message) != SPANISH.say(conflict.message)
    firsts = [conflict.remedies[0] for conflict in outcome.conflicts]
    if all(remedy.changes for remedy in firsts):
        mended = set_cells(project, [change for remedy in firsts for change in remedy.changes])
        assert Oracle(mended).valid_calendars()


@pytest.mark.parametrize("seed", range(100, 130))
def test_planning_again_keeps_pins_and_as_many_other_trips_as_the_cheapest_cost_allows(seed):
    project, rng = tiny_project(seed, days=(4, 5)), random.Random(seed)
    oracle = Oracle(project)
    old = rng.choice(list(oracle.calendars()))
    pinned = old[: rng.randrange(2)]
    valid = [trips for trips in oracle.valid_calendars(keeping=old) if set(pinned) <= set(trips)]
    outcome = solve(with_saved(project, old, pinned))

    def merit(trips):
        return oracle.cost(trips), -len({trip[:3] for trip in trips} & set(old))

    if not valid:
        assert outcome.status == "infeasible"
        return
    assert oracle.holds(outcome.plan)
    assert {trip[:3] for trip in outcome.plan if trip.pinned} == set(pinned)
    assert merit(outcome.plan) == min(map(merit, valid))


@pytest.mark.parametrize("seed", range(200, 230))
def test_a_repair_leaves_earlier_days_alone_and_moves_the_fewest_trips(seed):
    project, rng = tiny_project(seed, days=(4, 5)), random.Random(seed)
    rosters = [trips for trips in Oracle(project).calendars() if trips]
    old = rng.choice(rosters) if rosters else pytest.skip("no truck can drive")
    truck, _, day = rng.choice(old)
    project = project.with_rows("absences", [*project.rows("absences"), {"truck": truck, "from": day, "to": day}])
    oracle, past = Oracle(project), {trip for trip in old if trip[2] < day}
    keeping = {*old, *(option for option in oracle.options if option[2] < day)}
    valid = [trips for trips in oracle.valid_calendars(keeping) if {t for t in trips if t[2] < day} == past]
    outcome = solve(with_saved(project, old))

    def merit(trips):
        return -len({trip[:3] for trip in trips} & set(old)), oracle.cost(trips)

    if not valid:
        assert outcome.status == "infeasible"
        return
    assert oracle.holds(outcome.plan)
    assert {trip[:3] for trip in outcome.plan if trip.start < day} == past
    assert merit(outcome.plan) == min(map(merit, valid))


@pytest.mark.parametrize("seed", range(20))
def test_evaluation_judges_any_calendar_as_the_rules_do(seed):
    project, rng = tiny_project(seed, days=(5, 6)), random.Random(seed)
    oracle, inputs = Oracle(project), inputs_of(project)
    valid = oracle.valid_calendars()
    for _ in range(40):
        trips = list(rng.choice(valid)) if valid else []
        if rng.random() < 0.7:
            trips[:1] = [(rng.choice(["T0", "T1"]), rng.choice(list(oracle.circuits)), rng.choice(oracle.days))]
        evaluation = evaluate(inputs, tuple(Trip(*trip) for trip in trips))
        assert (not evaluation.breaches, evaluation.objective) == (oracle.holds(trips), oracle.cost(trips))
        assert all(ENGLISH.say(breach.message) != SPANISH.say(breach.message) for breach in evaluation.breaches)
