"""The planners by kind."""

from typing import Any

from engine.plans.shape import Planner
from engine.plans.trips.planner import TripsPlanner

PLANNERS: dict[str, Planner[Any, Any]] = {planner.kind: planner for planner in (TripsPlanner(),)}
