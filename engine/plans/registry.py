"""The planners by kind."""

from typing import Any

from engine.plans.dispatch.planner import DispatchPlanner
from engine.plans.network.planner import NetworkPlanner
from engine.plans.routes.planner import RoutesPlanner
from engine.plans.shape import Planner
from engine.plans.supply.planner import SupplyPlanner
from engine.plans.trips.planner import TripsPlanner
from engine.project.project import Project

PLANNERS: dict[str, Planner[Any, Any]] = {
    planner.kind: planner
    for planner in (TripsPlanner(), DispatchPlanner(), RoutesPlanner(), NetworkPlanner(), SupplyPlanner())
}


def plans_in_use(project: Project) -> list[str]:
    """The kinds named in the settings, or else those that have data."""
    named = [kind for kind in PLANNERS if kind in (project.setting("plans") or ())]
    return named or [kind for kind, planner in PLANNERS.items() if planner.has_data(project)] or ["trips"]
