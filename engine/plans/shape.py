"""The one shape of every plan: read inputs, solve, evaluate, report."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, ClassVar, Generic, TypeVar

from engine.plans.account import Account, Duty
from engine.plans.picture import Picture
from engine.plans.report import Report
from engine.project.editing import Change
from engine.project.project import PlanState, Project
from engine.solving.clock import Deadline
from engine.text.messages import CellRef, Message, Problem

Inputs = TypeVar("Inputs")
Plan = TypeVar("Plan")


@dataclass(frozen=True)
class Breach:
    """A rule that a plan breaks. `subjects` are the parts of the plan to mark."""

    message: Message
    cell: CellRef | None = None
    subjects: tuple[Hashable, ...] = ()


@dataclass(frozen=True)
class Evaluation:
    objective: float
    breaches: tuple[Breach, ...]

    def by_subject(self) -> defaultdict[Hashable, list[Message]]:
        faults = defaultdict(list)
        for breach in self.breaches:
            for subject in breach.subjects:
                faults[subject].append(breach.message)
        return faults


@dataclass(frozen=True)
class Remedy:
    """A way out of a conflict. With `changes` it can be applied as it stands; else `cell` is where to look."""

    message: Message
    changes: tuple[Change, ...] = ()
    cell: CellRef | None = None


@dataclass(frozen=True)
class Conflict:
    """A few rules that cannot hold together. The first remedy is the smallest."""

    message: Message
    remedies: tuple[Remedy, ...] = ()


@dataclass(frozen=True)
class Progress:
    message: Message


@dataclass(frozen=True)
class Outcome(Generic[Plan]):
    """The best answer so far. When no plan exists, `closest` breaks the fewest rules."""

    status: str
    plan: Plan | None = None
    bound: float | None = None
    conflicts: tuple[Conflict, ...] = ()
    closest: Plan | None = None
    # Made from nothing and not yet through its tie-breaks, so not worth keeping when planning again.
    rough: bool = False
    # What an optional aim, such as balanced hours, added to the cost.
    premium: float | None = None

    def state(self, fingerprint: str = "") -> PlanState:
        return PlanState(self.status, self.bound, fingerprint, rough=self.rough, premium=self.premium)


@dataclass(frozen=True)
class Analysed:
    """What is known so far about why the plan is as it is."""

    analysis: Any
    complete: bool


@dataclass
class Reading(Generic[Inputs]):
    """`inputs` is None when one of the problems is blocking."""

    inputs: Inputs | None
    problems: list[Problem] = field(default_factory=list)


class Planner(ABC, Generic[Inputs, Plan]):
    kind: ClassVar[str]
    # A quick analysis follows every solve. A slow one waits until it is asked for.
    quick_analysis: ClassVar[bool] = True
    # Whether a workbook waits for the analysis.
    exports_analysis: ClassVar[bool] = True
    # Whether the objective is a benefit to raise, and not a cost to lower.
    maximises: ClassVar[bool] = False

    @abstractmethod
    def has_data(self, project: Project) -> bool:
        """Whether the project looks meant for this plan."""

    @abstractmethod
    def read(self, project: Project) -> Reading[Inputs]:
        """The plan's typed inputs, with the decisions saved in the project, and every problem in them."""

    @abstractmethod
    def solve(self, inputs: Inputs, deadline: Deadline, seed: int) -> Iterator[Progress | Outcome[Plan]]:
        """Ever better outcomes. Runs in the child process."""

    @abstractmethod
    def evaluate(self, inputs: Inputs, plan: Plan) -> Evaluation:
        """Prices any plan and lists the rules it breaks, without the solver."""

    @abstractmethod
    def analyse(self, inputs: Inputs, plan: Plan, deadline: Deadline) -> Iterator[Analysed]:
        """Sensitivity and advice. Runs in the child process."""

    @abstractmethod
    def report(self, inputs: Inputs, plan: Plan, analysis: Any) -> Report:
        """The figures and tables for screen, Excel, paper and JSON. `analysis` may be None."""

    @abstractmethod
    def saved(self, inputs: Inputs) -> Plan:
        """The decisions that the project holds."""

    @abstractmethod
    def store(self, project: Project, inputs: Inputs, plan: Plan) -> Project:
        """The project with `plan` in place of its saved decisions."""

    @abstractmethod
    def afresh(self, inputs: Inputs) -> Inputs:
        """The same inputs, forgetting the saved decisions that need not stay."""

    @abstractmethod
    def changes(self, before: Inputs, inputs: Inputs, plan: Plan) -> Sequence[Message]:
        """What differs between the saved decisions and `plan`. Those were made for the data `before`."""

    @abstractmethod
    def account(self, inputs: Inputs, plan: Plan) -> Account:
        """The plan in the terms in which any two plans are compared."""

    @abstractmethod
    def pictures(self, inputs: Inputs, plan: Plan) -> Sequence[Picture]:
        """The ways to draw the plan, the most telling first."""

    @abstractmethod
    def duties(self, project: Project) -> Iterator[Duty]:
        """What the saved plans of every day ask for. The project may have faults."""

    @abstractmethod
    def pins(self, inputs: Inputs, plan: Plan) -> set[Hashable]:
        """What has been fixed by hand."""

    def former_objective(self, before: Inputs) -> float:
        """Of the saved decisions, which were made for the data `before`."""
        return self.evaluate(before, self.saved(before)).objective

    def unused_rows(self, project: Project, inputs: Inputs) -> set[int]:
        """The positions of the saved decisions that `saved` leaves out, such as another month's."""
        return set()
