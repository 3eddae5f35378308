"""Jobs that misbehave, for the child process to run."""

import os
import sys
import time

from engine.plans.shape import Outcome
from engine.plans.trips.planner import TripsPlanner


def hanging():
    yield "best so far"
    time.sleep(600)


def dying():
    yield "best so far"
    os._exit(139)


def raising():
    yield "best so far"
    raise ValueError("no good")


class SlowPlanner(TripsPlanner):
    def solve(self, inputs, deadline, seed):
        first = next(event for event in super().solve(inputs, deadline, seed) if isinstance(event, Outcome))
        yield Outcome("feasible", first.plan, rough=first.rough)
        time.sleep(600)


class DyingPlanner(TripsPlanner):
    def solve(self, inputs, deadline, seed):
        os._exit(139)


class WrongPlanner(TripsPlanner):
    def solve(self, inputs, deadline, seed):
        yield Outcome("optimal", ())


def own_process():
    yield os.getpid(), "mip.cbc" in sys.modules
