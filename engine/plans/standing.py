"""How far a plan can be trusted, in the words shown beside it on screen, on paper and in Excel."""

from engine.plans.shape import Evaluation
from engine.project.project import PlanState
from engine.text.messages import Message


def standing(state: PlanState | None, evaluation: Evaluation, *, current: bool, pinned: bool) -> Message:
    if evaluation.breaches:
        return Message("standing.broken", count=len(evaluation.breaches))
    if state is None:
        return Message("standing.saved")
    if not current:
        return Message("standing.out_of_date")
    if state.edited:
        return Message("standing.edited")
    if state.premium is not None:
        return Message("standing.balanced", premium=state.premium)
    if state.rough:
        return Message("standing.rough")
    if state.status == "optimal":
        return Message("standing.optimal_pinned" if pinned else "standing.optimal")
    if state.bound is None:
        return Message("standing.feasible")
    return Message(
        "standing.near", gap=100 * abs(evaluation.objective - state.bound) / max(abs(state.bound), 1e-9) + 0.005
    )
