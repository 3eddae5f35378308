"""The planners by kind."""

import importlib
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any

from engine.plans.shape import Planner
from engine.project.project import Project
from engine.project.tables.common import PLAN_KINDS


class _Planners(Mapping[str, Planner[Any, Any]]):
    """Each is imported when it is first wanted: the start page needs none, and a command only one."""

    def __getitem__(self, kind: str) -> Planner[Any, Any]:
        if kind not in PLAN_KINDS:
            raise KeyError(kind)
        return _planner(kind)

    def __iter__(self) -> Iterator[str]:
        return iter(PLAN_KINDS)

    def __len__(self) -> int:
        return len(PLAN_KINDS)


@cache
def _planner(kind: str) -> Planner[Any, Any]:
    planner: Planner[Any, Any] = getattr(
        importlib.import_module(f"engine.plans.{kind}.planner"), f"{kind.title()}Planner"
    )()
    return planner


PLANNERS = _Planners()


def plans_in_use(project: Project) -> list[str]:
    """The kinds named in the settings, or else those that have data."""
    named = [kind for kind in PLANNERS if kind in (project.setting("plans") or ())]
    return named or [kind for kind, planner in PLANNERS.items() if planner.has_data(project)] or ["trips"]
