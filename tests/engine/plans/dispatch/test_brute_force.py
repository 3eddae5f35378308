"""The planner, its reasons and its gains against every schedule of small random days."""

import random

import pytest

from engine.plans.dispatch.evaluation import evaluate
from engine.plans.dispatch.inputs import Load
from engine.plans.dispatch.reasons import explain_unserved
from tests.engine.plans.dispatch.oracle import DAY, Oracle, tiny_day
from tests.support import ENGLISH, SPANISH, analysis_of, inputs_of, solve, with_cell


def with_saved(project, loads, pinned=()):
    rows = [
        {"date": DAY, "order": k, "truck": t, "start": float(s), "pinned": (k, t, s) in pinned} for k, t, s in loads
    ]
    return project.with_rows("saved_loads", rows)


def hiring(project, body, permits=("p",), capacity=30.0):
    truck = {"name": "hired", "capacity": capacity} | ({"body": body} if body == "tanker" else {})
    return project.with_rows("fleet", [*project.rows("fleet"), truck | ({"permits": permits} if permits else {})])


def widening(project, bay):
    return with_cell(project, "bays", bay, "capacity", Oracle(project).places[bay] + 1)


@pytest.mark.parametrize("seed", range(60))
def test_most_benefit_then_most_slack(seed):
    project = tiny_day(seed)
    oracle, outcome = Oracle(project), solve(project, "dispatch")
    best = max((oracle.benefit(loads), oracle.slack(loads)) for loads in oracle.schedules())
    assert oracle.holds(outcome.plan)
    assert (outcome.status, oracle.benefit(outcome.plan), oracle.slack(outcome.plan)) == ("optimal", *best)


@pytest.mark.parametrize("move_cost", [0.0, 2.5, 1e6])
@pytest.mark.parametrize("seed", range(100, 120))
def test_after_a_breakdown_started_loads_stay_and_the_rest_moves_only_when_it_pays(seed, move_cost):
    project, rng, now = tiny_day(seed), random.Random(seed), 500.0
    old = max(rng.choices(Oracle(project).schedules(), k=4), key=len)
    absence = {"truck": rng.choice(("V0", "V1")), "from": DAY, "to": DAY, "from_time": now}
    project = project.with_rows("absences", [absence]).with_setting("now", now).with_setting("move_cost", move_cost)
    oracle, started = Oracle(project), [load for load in old if load[2] < now]
    pinned = [load for load in old if load[2] >= now and load[1] != absence["truck"]][: rng.randrange(2)]
    plan = solve(with_saved(project, old, pinned), "dispatch").plan

    def merit(loads):
        kept = len({load[:3] for load in loads} & set(old))
        on_time = len({(load[0], load[2]) for load in loads} & {(load[0], load[2]) for load in old})
        return oracle.benefit(loads) + move_cost * kept, kept, on_time, oracle.slack(loads)

    assert oracle.holds(plan)
    assert {load[:3] for load in plan if load.start < now or load.pinned} == {*started, *pinned}
    assert merit(plan) == max(map(merit, oracle.schedules([*started, *pinned], now)))


@pytest.mark.parametrize("seed", range(20))
def test_evaluation_judges_any_schedule_as_the_rules_do(seed):
    project, rng = tiny_day(seed), random.Random(seed)
    oracle, inputs = Oracle(project), inputs_of(project, "dispatch")
    for loads in rng.choices(oracle.schedules(), k=30):
        key = rng.choice(oracle.ours)
        loads = (
            *(load for load in loads if load[0] != key),
            (key, rng.choice(["V0", "V1"]), rng.randrange(450, 660, 15)),
        )
        evaluation = evaluate(inputs, tuple(Load(*load) for load in loads))
        assert (not evaluation.breaches, evaluation.objective) == (oracle.holds(loads), oracle.benefit(loads))
        assert all(ENGLISH.say(breach.message) != SPANISH.say(breach.message) for breach in evaluation.breaches)


@pytest.mark.parametrize("seed", range(80))
def test_each_reason_is_true_and_its_remedy_serves_the_order(seed):
    project = tiny_day(seed)
    oracle = Oracle(project)
    plan = tuple(Load(*load) for load in random.Random(seed).choice(oracle.schedules()[-20:]))
    for job, cause, reason, remedy in explain_unserved(inputs_of(project, "dispatch"), plan):
        assert ENGLISH.say(reason) != SPANISH.say(reason) and ENGLISH.say(remedy) != SPANISH.say(remedy)

        def fits(changed, key=job.key):
            other = Oracle(changed)
            return any(other.fits(plan, option) for option in other.options[key])

        hired, wider = hiring(project, job.body), widening(project, job.steps[0].bay)
        assert fits(project) == (cause == "fits")
        if cause in ("no_body", "no_permit", "expired", "too_large", "hours", "too_late"):
            assert not oracle.options[job.key]
        if cause == "too_late":
            assert not Oracle(hired).options[job.key]
            assert Oracle(with_cell(hired, "orders", job.key, "deadline", reason.values["arrival"])).options[job.key]
        if cause in ("outranked", "could_replace", "never_both"):
            assert fits(hired)
        if cause in ("bay_full", "bay_and_trucks"):
            assert not fits(hired)
        if cause == "bay_and_trucks":
            assert not fits(wider)
        if cause in ("outranked", "could_replace"):
            rest = [load for load in plan if load.job not in reason.values["rivals"]]
            assert any(oracle.fits(rest, option) for option in oracle.options[job.key])
            assert (oracle.benefit(plan) - oracle.benefit(rest) >= job.benefit) == (cause == "outranked")


@pytest.mark.parametrize("seed", range(12))
def test_gains_are_what_the_change_really_gives(seed):
    project = tiny_day(seed)
    best = Oracle(project).best()
    for gain in analysis_of(project, "dispatch").gains:
        values = gain.label.values
        if gain.change == "truck":
            kind = values["kind"].values
            changed = hiring(project, kind["body"].code.split(".")[1], tuple(kind["permits"]), values["capacity"])
        elif gain.change == "bay":
            changed = widening(project, values["bay"])
        else:
            changed = project.with_setting("arrive_by", values["time"])
        assert (gain.points, gain.proved) == (Oracle(changed).best() - best, True)
