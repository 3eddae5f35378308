"""Reads the follow-up records, sets aside those that cannot be right, and matches the rest to the saved plans."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass
from datetime import date

from engine.plans.account import Duty
from engine.plans.registry import PLANNERS
from engine.project.project import Project, Row
from engine.project.schema import TABLES
from engine.project.validation import table_problems
from engine.text.messages import CellRef, Message, Problem
from engine.text.names import fold

TIMES = ("gate_in", "gate_out", "delivered")
NAMES = ("order", "circuit", "from", "to", "truck")
# A job done this many days early or late is still that job, though not done as planned.
MOST_DAYS_OFF = 3


@dataclass(eq=False)
class Record:
    position: int
    row: Row
    # Why it is set aside.
    fault: Problem | None = None
    duty: Duty | None = None

    @property
    def day(self) -> date | None:
        return day if isinstance(day := self.row.get("date"), date) else None

    @property
    def status(self) -> str:
        status: str = self.row.get("status", "done")
        return "done" if status == "pending" and any(key in self.row for key in TIMES) else status

    @property
    def stay(self) -> float | None:
        return self.row["gate_out"] - self.row["gate_in"] if {"gate_in", "gate_out"} <= self.row.keys() else None

    @property
    def as_planned(self) -> bool:
        return self.status == "done" and self.duty is not None and _distance(self, self.duty) == (0, False)


class Records:
    def __init__(self, project: Project, plans: Collection[str]) -> None:
        self.project = project
        self.duties: list[Duty] = []
        for kind in plans:
            # An order that two plans carry still goes only once.
            known = {(duty.day, *duty.what.items()) for duty in self.duties}
            self.duties += [d for d in PLANNERS[kind].duties(project) if (d.day, *d.what.items()) not in known]
        self.all = [Record(position, row) for position, row in _with_own_trucks(project)]
        faults: dict[int | None, Problem] = {}
        for problem in table_problems(project, TABLES["actuals"]):
            if problem.blocking and problem.cell:
                faults.setdefault(problem.cell.row, problem)
        seen: dict[tuple[object, ...], int] = {}
        for record in self.all:
            record.fault = faults.get(record.position) or self._impossibility(record, seen)
        self._match()

    @property
    def problems(self) -> list[Problem]:
        faults = (record.fault for record in self.all if record.fault)
        return [Problem(Message("follow.aside", why=f.message), f.cell, blocking=False) for f in faults]

    @property
    def unanswered(self) -> list[Duty]:
        answered = {id(record.duty) for record in self.all}
        return [duty for duty in self.duties if id(duty) not in answered]

    def blank_rows(self, first: date, last: date) -> Iterator[Row]:
        """A pending record for each duty of these days that has none yet."""
        due = [duty for duty in self.unanswered if first <= (duty.day or first) <= last]
        # A standing arrangement gets one row, however many weeks it stands in.
        due = list({id(duty) if duty.day else repr(duty[:2]): duty for duty in due}.values())
        for duty in sorted(due, key=lambda duty: (duty.day or first, duty.start or 0.0)):
            yield {"date": duty.day or first, **duty.what, **duty.how, "status": "pending"}

    def _impossibility(self, record: Record, seen: dict[tuple[object, ...], int]) -> Problem | None:
        row, stay, shortest = record.row, record.stay, self.project.setting("shortest_stay_minutes", "follow_up_rules")
        identity = (*(fold(row.get(key, "")) for key in NAMES), *(row.get(key) for key in ("date", *TIMES)))
        # Two trips of one circuit on a day are told apart only by a truck or a time.
        telling = record.status == "done" and any(key in row for key in TIMES) and any(key in row for key in NAMES)
        if stay is not None and stay < 0:
            why, column = Message("follow.out_before_in"), "gate_out"
        elif stay is not None and stay < shortest and record.status != "cancelled":
            why, column = Message("follow.too_short", minutes=stay, least=shortest), "gate_out"
        elif "delivered" in row and row["delivered"] < row.get("gate_out", row.get("gate_in", 0.0)):
            why, column = Message("follow.delivered_early"), "delivered"
        elif record.status == "cancelled" and "delivered" in row:
            why, column = Message("follow.cancelled_delivered"), "status"
        elif telling and seen.setdefault(identity, record.position) != record.position:
            why, column = Message("follow.repeated", row=str(seen[identity] + 1)), "date"
        else:
            return None
        return Problem(why, CellRef("actuals", record.position, column))

    def _match(self) -> None:
        """The closest pairs first, so that a record out of place never takes the duty of one that is exact."""
        by_subject: dict[tuple[str, ...], dict[tuple[str, ...], list[Duty]]] = defaultdict(lambda: defaultdict(list))
        for duty in self.duties:
            by_subject[tuple(duty.what)][tuple(map(fold, duty.what.values()))].append(duty)
        pairs = [
            (distance, record, duty)
            for record in self.all
            if record.day
            for columns, duties in by_subject.items()
            for duty in duties.get(tuple(fold(record.row.get(key, "")) for key in columns), ())
            if (distance := _distance(record, duty))[0] <= MOST_DAYS_OFF
        ]
        taken: set[int] = set()
        for _, record, duty in sorted(pairs, key=lambda p: (p[1].status == "pending", p[0], bool(p[1].fault))):
            if record.duty is None and (duty.repeats or id(duty) not in taken):
                record.duty = duty
                taken.add(id(duty))


def _with_own_trucks(project: Project) -> Iterator[tuple[int, Row]]:
    """A gate writes AB123CD for the fleet's AB 123 CD. Only a plate that fits one truck alone is taken for it."""

    def bare(name: str) -> str:
        return "".join(filter(str.isalnum, fold(name)))

    fleet = defaultdict(list)
    for name in project.names("fleet").values():
        fleet[bare(name)].append(name)
    for position, row in project.filled_rows("actuals"):
        names = fleet.get(bare(row["truck"]), ()) if "truck" in row else ()
        yield position, {**row, "truck": names[0]} if len(names) == 1 else row


def _distance(record: Record, duty: Duty) -> tuple[int, bool]:
    """By how many days it misses the duty, and whether it went by other means. A blank truck is taken on trust."""
    after = (record.day - duty.day).days if record.day and duty.day else 0
    other = any(fold(record.row.get(key, name)) != fold(name) for key, name in duty.how.items())
    return max(-after, after - duty.days + 1, 0), other
