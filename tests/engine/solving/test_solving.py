import itertools
import multiprocessing
import random

import pytest

from engine.solving.child import STANDBY, ChildJob, Crashed, Overran
from engine.solving.clock import Deadline
from engine.solving.conflicts import colliding
from engine.solving.program import Program
from engine.solving.search import Search
from tests.engine.solving import jobs


def test_stopping_keeps_what_was_sent_and_leaves_no_child():
    job, events = ChildJob(jobs.hanging, deadline=Deadline()), []
    for event in job.events():
        events.append(event)
        job.stop()
    assert (events, multiprocessing.active_children()) == (["best so far"], [])


def test_a_job_that_overruns_is_ended():
    assert list(ChildJob(jobs.hanging, deadline=Deadline.after(0.5)).events())[-1] == Overran()


@pytest.mark.parametrize(("job", "detail"), [(jobs.dying, "#139"), (jobs.raising, "ValueError: no good")])
def test_a_crash_becomes_an_event(job, detail):
    assert list(ChildJob(job, deadline=Deadline()).events()) == ["best so far", Crashed(detail)]


@pytest.mark.parametrize("seed", range(25))
def test_the_search_finds_what_enumeration_finds(seed):
    rng, program = random.Random(seed), Program()
    variables = [program.variable(high=3) for _ in range(5)]
    program.objective = {v: rng.uniform(-9, 9) for v in variables}
    for require in (program.at_most, program.at_least, program.equal):
        require("random", {v: rng.randint(2, 9) for v in variables}, rng.randint(25, 45))
    allowed = [point for point in itertools.product(range(4), repeat=5) if program.admits(point)]
    best = min((sum(program.objective[v] * point[v] for v in variables) for point in allowed), default=None)
    found = Search(program).exact(Deadline())
    assert (found and found.objective) == (best and pytest.approx(best))


def test_rules_that_would_upset_cbc_never_reach_it():
    program = Program()
    program.objective = {program.variable(): 1}
    program.at_least("empty", {}, 1)
    assert Search(program).exact(Deadline()) is None
    with pytest.raises(ValueError, match="not finite"):
        program.at_most("nan", {0: 1}, float("nan"))


def test_colliding_rules_are_minimal():
    assert colliding(range(40), lambda rules: not {3, 17, 31} <= set(rules)) == [3, 17, 31]


def test_a_waiting_child_takes_the_next_job_and_a_dead_one_is_replaced():
    def process_of_job():
        return list(ChildJob(jobs.own_process, deadline=Deadline.after(60)).events())

    before = set(multiprocessing.active_children())
    STANDBY.prepare(["mip.cbc"])
    STANDBY.prepare([])
    (waiting,) = set(multiprocessing.active_children()) - before
    assert process_of_job() == [(waiting.pid, True)]
    STANDBY.prepare([])
    (waiting,) = set(multiprocessing.active_children()) - before
    waiting.kill()
    waiting.join()
    assert process_of_job()[0][0] != waiting.pid
