"""An order's benefit in points, from its product's margin and rotation and its customer's tier."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from engine.analysis.hierarchy import ACCEPTABLE_RATIO, MOST_ITEMS, Weighing
from engine.analysis.joint_costs import JointProduct, restated_margins
from engine.project.project import Project
from engine.project.tables.dispatch import CRITERIA, SHARING
from engine.text.messages import CellRef, Message, Problem
from engine.text.names import fold, natural_order

# Every order is worth this much at least, so none that fits is ever dropped, whatever its margin.
BASE_POINTS = 1.0
CRITERION_NAMES = {fold(name): key for key, words in CRITERIA.items() for name in (key, *words)}
CRITERION_NAMES |= {"rotacion": "rotation", "categoria": "tier"}


class Points(NamedTuple):
    base: float
    margin: float
    rotation: float
    tier: float


class JointMargin(NamedTuple):
    product: str
    process: str
    typed: float | None
    sales_value: float
    weight: float
    used: float


@dataclass(frozen=True)
class Priorities:
    criteria: Weighing
    tiers: Weighing
    # By product name.
    margins: Mapping[str, float]
    rotations: Mapping[str, float]
    joint: tuple[JointMargin, ...]

    def points(self, product: str, tier: str) -> Points:
        """Each criterion gives up to 100 x its weight: all of that to the best product or tier."""
        keys = {"margin": product, "rotation": product, "tier": fold(tier)}
        return Points(BASE_POINTS, *(round(self._points[c].get(key, 0.0), 2) for c, key in keys.items()))

    @cached_property
    def _points(self) -> dict[str, dict[str, float]]:
        tiers = {fold(tier): weight for tier, weight in self.tiers.weights.items()}
        points = {}
        for criterion, values in (("margin", self.margins), ("rotation", self.rotations), ("tier", tiers)):
            low, high = min([0.0, *values.values()]), max([0.0, *values.values()])
            scale = 100 * self.criteria.weights[criterion] / (high - low) if high > low else 0.0
            points[criterion] = {key: (value - low) * scale for key, value in values.items()}
        return points


def read_priorities(project: Project) -> Priorities:
    """From a project that has passed validation and `priority_problems`."""
    tiers = _tiers(project)
    answers: dict[str, dict[tuple[str, str], float]] = {"criteria": {}, "tiers": {}}
    for _, row in project.filled_rows("comparisons"):
        names = CRITERION_NAMES if row["among"] == "criteria" else tiers
        first, second = names.get(fold(row["first"])), names.get(fold(row["second"]))
        if first and second and first != second:
            answers[row["among"]][first, second] = row["times"]
    products = {row["name"]: row for _, row in project.filled_rows("products")}
    joint = tuple(_joint_margins(project))
    return Priorities(
        criteria=Weighing(tuple(CRITERIA), answers["criteria"]),
        tiers=Weighing(tuple(sorted(tiers.values(), key=natural_order)), answers["tiers"]),
        margins={name: row.get("margin", 0.0) for name, row in products.items()} | {j.product: j.used for j in joint},
        rotations={name: row.get("rotation", 0.0) for name, row in products.items()},
        joint=joint,
    )


def with_answer(project: Project, among: str, first: str, second: str, times: float) -> Project:
    def identity(name: str) -> str:
        return CRITERION_NAMES.get(fold(name), "") if among == "criteria" else fold(name)

    pair = {identity(first), identity(second)}
    rows = [
        row
        for row in project.rows("comparisons")
        if row.get("among") != among or {identity(row["first"]), identity(row["second"])} != pair
    ]
    if times < 1:
        first, second, times = second, first, round(1 / times, 6)
    return project.with_rows("comparisons", [*rows, {"among": among, "first": first, "second": second, "times": times}])


def priority_problems(project: Project) -> Iterator[Problem]:
    for position, row in project.filled_rows("products"):
        for key in ("price", "output") if "joint_cost" in row else ():
            if key not in row:
                yield Problem(Message("dispatch.joint_needs"), CellRef("products", position, key))
    seen = set()
    for position, row in project.filled_rows("comparisons"):
        names = [fold(row[key]) for key in ("first", "second")]
        if row["among"] == "criteria":
            for key, name in zip(("first", "second"), names, strict=True):
                if name not in CRITERION_NAMES:
                    message = Message("unreadable.choice", text=row[key], choices=list(CRITERIA.values()))
                    yield Problem(message, CellRef("comparisons", position, key))
            names = [CRITERION_NAMES.get(name, name) for name in names]
        if (identity := (row["among"], frozenset(names))) in seen:
            message = Message("problem.repeated", name=f"{row['first']} – {row['second']}")
            yield Problem(message, CellRef("comparisons", position, "first"))
        seen.add(identity)
    if len(_tiers(project)) > MOST_ITEMS:
        yield Problem(Message("dispatch.too_many_tiers", most=MOST_ITEMS), CellRef("customers", None, "tier"))


def inconsistencies(priorities: Priorities) -> Iterator[Problem]:
    for weighing in (priorities.criteria, priorities.tiers):
        if weighing.consistency_ratio > ACCEPTABLE_RATIO:
            message = Message("dispatch.inconsistent", ratio=weighing.consistency_ratio)
            yield Problem(message, CellRef("comparisons"), blocking=False)


def _tiers(project: Project) -> dict[str, str]:
    return {fold(row["tier"]): row["tier"] for row in reversed(project.rows("customers")) if "tier" in row}


def _joint_margins(project: Project) -> Iterator[JointMargin]:
    for _, process in project.filled_rows("joint_costs"):
        rows = [row for row in project.rows("products") if fold(row.get("joint_cost", "")) == fold(process["name"])]
        products = {row["name"]: JointProduct(row["price"], row["output"], row.get("own_cost", 0.0)) for row in rows}
        ways = {way: restated_margins(process["cost"], products, way) for way in SHARING}
        for row in rows:
            margins = {way: found[row["name"]] for way, found in ways.items()}
            used = margins[process.get("shared_by", "sales_value")]
            yield JointMargin(row["name"], process["name"], row.get("margin"), used=used, **margins)
