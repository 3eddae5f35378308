"""Whether the plan was followed, by day and by week."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from datetime import date, timedelta
from typing import Any

from engine.plans.account import Duty
from engine.plans.report import Column, Figure, ResultTable, Style, column
from engine.plans.trips.period import days_between, monday_of
from engine.project.project import Project
from engine.project.schema import TABLES
from engine.review.records import NAMES, TIMES, Record, Records
from engine.text.messages import Message
from engine.text.names import fold, natural_order

# Each gives the first day of the period that a day falls in.
PERIODS: dict[str, Callable[[date], date]] = {"day": lambda day: day, "week": monday_of}
HEADLINES = ("dispatches", "on_time", "long_stays", "as_planned", "unplanned", "set_aside")


class FollowUp:
    def __init__(self, project: Project, plans: Collection[str]) -> None:
        self.records = Records(project, plans)
        self._long_stay: float = project.setting("long_stay_minutes", "follow_up_rules")
        self._grace: float = project.setting("grace_minutes", "follow_up_rules")
        self._carriers = {fold(row.get("name", "")): row.get("carrier", "") for row in project.rows("fleet")}
        self._on: dict[date, list[Record]] = defaultdict(list)
        self._answers: dict[int, list[Record]] = defaultdict(list)
        for record in self.records.all:
            self._answers[id(record.duty)].append(record)
            if record.day and (record.fault or record.status != "pending"):
                self._on[record.day].append(record)
        # A day that nobody has recorded says nothing about the plan, so only days with a record count.
        self.days = sorted(self._on)
        self._due = defaultdict(list)
        for duty in self.records.duties:
            answered = [r.day for r in self._answers[id(duty)] if r.day and (r.fault or r.status != "pending")]
            span = days_between(duty.day, duty.day + timedelta(duty.days - 1)) if duty.day else []
            covered = [day for day in span if day in self._on]
            if duty.day and (counted_on := covered or answered):
                self._due[min(set(answered) & set(covered) or counted_on)].append(duty)

    @property
    def title(self) -> Message:
        if len(self.days) > 1:
            return Message("follow.between", first=self.days[0], last=self.days[-1])
        return Message("follow.on", day=self.days[0]) if self.days else Message("follow.about")

    @property
    def columns(self) -> list[Column]:
        hours = Message("column.long_stays", hours=self._long_stay / 60)
        return [
            column("dispatches", Style.WHOLE, help="help.dispatches"),
            column("deliveries", Style.WHOLE),
            column("on_time", Style.PERCENT, help="help.on_time"),
            column("punctual", Style.PERCENT, help="help.punctual"),
            Column("long_stays", hours, Style.PERCENT),
            column("mean_stay", Style.WHOLE),
            column("planned", Style.WHOLE, help="help.planned"),
            column("as_planned", Style.PERCENT, help="help.as_planned"),
            column("cancelled", Style.WHOLE),
            column("failed", Style.WHOLE),
            column("unplanned", Style.WHOLE, help="help.unplanned"),
            column("set_aside", Style.WHOLE),
        ]

    def indicators(self, days: Sequence[date]) -> dict[str, Any]:
        records = [record for day in days for record in self._on.get(day, ())]
        sound = [record for record in records if not record.fault]
        done = [record for record in sound if record.status == "done"]
        visits = list({_visit(record): record for record in sound if record.status != "cancelled"}.values())
        stays = [stay for record in visits if (stay := record.stay) is not None]
        kept = [record.as_planned for record in sound if record.duty and record.duty.day is None]
        for duty in (duty for day in days for duty in self._due.get(day, ())):
            answers = self._answers[id(duty)]
            if not answers or not all(record.fault for record in answers):
                kept.append(any(record.as_planned and not record.fault for record in answers))
        return {
            "dispatches": len(visits),
            "deliveries": len(done),
            "on_time": _mean(map(_on_time, done)),
            "punctual": _mean(map(self._punctual, visits)),
            "long_stays": _mean(stay > self._long_stay for stay in stays),
            "mean_stay": _mean(stays),
            "planned": len(kept),
            "as_planned": _mean(kept),
            "cancelled": sum(record.status == "cancelled" for record in sound),
            "failed": sum(record.status == "failed" for record in sound) or None,
            "unplanned": len({_visit(r) for r in sound if r.status != "cancelled" and r.duty is None}),
            "set_aside": len(records) - len(sound),
        }

    def figures(self, days: Sequence[date]) -> list[Figure]:
        found = self.indicators(days)
        if days is self.days:  # with those whose date cannot be read
            found["set_aside"] = sum(bool(record.fault) for record in self.records.all)
        columns = (c for c in self.columns if c.key in HEADLINES and found[c.key] is not None)
        return [Figure(c.label, found[c.key], c.style) for c in columns] if self.days else []

    def warnings(self, days: Sequence[date]) -> list[Message]:
        project, notes = self.records.project, []
        if days and not any(record.duty for record in self.records.all):
            notes.append(Message("follow.no_plan"))
        if count := len(self._unrecorded(days)):
            notes.append(Message("follow.incomplete", count=count))
        if project.rows("saved_shipments") and project.setting("first_week") is None:
            notes.append(Message("follow.needs_first_week"))
        return notes

    def by_period(self, period: str) -> ResultTable:
        rows = [{"period": first, **self.indicators(days)} for first, days in self._periods(period).items()]
        columns = [column("period", Style.DATE, label=period), *self.columns]
        return ResultTable(Message(f"table.by_{period}"), columns, rows)

    def carriers(self, period: str, only: date | None = None) -> ResultTable:
        rows = []
        for first, days in self._periods(period).items():
            by_carrier: dict[str, list[Record]] = defaultdict(list)
            for record in (r for day in days for r in self._on[day] if not r.fault and r.status == "done"):
                if "truck" in record.row and only in (None, first):
                    by_carrier[fold(self._carrier(record))].append(record)
            for _, records in sorted(by_carrier.items(), key=lambda pair: natural_order(pair[0])):
                trucks = len({fold(record.row["truck"]) for record in records})
                row: dict[str, Any] = {
                    "period": first,
                    "carrier": self._carrier(records[0]) or Message("follow.no_carrier"),
                }
                row |= {"trucks": trucks, "deliveries": len(records), "per_truck": len(records) / trucks}
                rows.append(row | {"on_time": _mean(map(_on_time, records))})
        columns = [column("carrier"), column("trucks", Style.WHOLE), column("deliveries", Style.WHOLE)]
        columns += [column("per_truck", Style.NUMBER), column("on_time", Style.PERCENT)]
        dated = [] if only else [column("period", Style.DATE, label=period)]
        return ResultTable(Message(f"table.carriers_by_{period}"), [*dated, *columns], rows)

    def departures(self, days: Sequence[date]) -> ResultTable:
        """All that did not go as it should, and the records set aside."""
        rows: list[dict[str, Any]] = []
        undated = [record for record in self.records.all if record.day is None and days is self.days]
        for record in (*(record for day in days for record in self._on.get(day, ())), *undated):
            if remarks := list(self._remarks(record)):
                times = {key: cell for key in TIMES if isinstance(cell := record.row.get(key), float)}
                line = {"day": record.day, **{key: record.row.get(key) for key in NAMES}, **times}
                rows.append({**line, "remark": Message("word.sentences", items=remarks), "position": record.position})
        for duty in self._unrecorded(days):
            rows.append({"day": duty.day, **duty.what, **duty.how, "remark": Message("follow.no_record")})
        labels = TABLES["actuals"].by_key
        columns = [column("day", Style.DATE), *(Column(key, labels[key].label) for key in NAMES)]
        columns += [*(Column(key, labels[key].label, Style.TIME) for key in TIMES), column("remark")]
        rows.sort(key=lambda row: row["day"] or date.max)
        notes = [] if rows else [Message("follow.all_well" if days else "follow.record_first")]
        return ResultTable(Message("table.departures"), columns if rows else [], rows, notes)

    def _unrecorded(self, days: Sequence[date]) -> list[Duty]:
        due = (duty for day in days for duty in self._due.get(day, ()))
        return [duty for duty in due if all(r.status == "pending" and not r.fault for r in self._answers[id(duty)])]

    def _remarks(self, record: Record) -> Iterator[Message]:
        row, duty = record.row, record.duty
        if record.fault or record.status == "cancelled":
            yield Message("follow.aside", why=record.fault.message) if record.fault else Message("follow.cancelled")
            return
        if record.status == "failed":
            yield Message("follow.failed")
        elif duty is None:
            yield Message("follow.unplanned")
        elif not record.as_planned:
            yield Message("follow.otherwise", planned=[*duty.how.values(), *filter(None, [duty.day])])
        if duty and not _days_late(record) and self._punctual(record) is False:
            yield Message("follow.late_at_gate", start=duty.start)
        if _on_time(record) is False:
            due = row.get("due", duty and duty.due)
            yield (
                Message("follow.late", due=due)
                if due is not None and not _days_late(record)
                else Message("follow.days_late")
            )
        if record.stay is not None and record.stay > self._long_stay:
            yield Message("follow.long_stay", minutes=record.stay)

    def _periods(self, period: str) -> dict[date, list[date]]:
        periods = defaultdict(list)
        for day in self.days:
            periods[PERIODS[period](day)].append(day)
        return periods

    def _carrier(self, record: Record) -> str:
        carrier: str = record.row.get("carrier") or self._carriers.get(fold(record.row["truck"]), "")
        return carrier

    def _punctual(self, record: Record) -> bool | None:
        if "gate_in" not in record.row or record.duty is None or record.duty.start is None:
            return None
        return not _days_late(record) and bool(record.row["gate_in"] <= record.duty.start + self._grace)


def _visit(record: Record) -> object:
    """The orders that pass the gate together on one truck are one dispatch."""
    row = record.row
    gate = row.get("gate_in"), row.get("gate_out")
    return (record.day, fold(row["truck"]), gate) if "truck" in row and gate != (None, None) else record.position


def _days_late(record: Record) -> bool:
    duty = record.duty
    return bool(duty and duty.day and record.day and (record.day - duty.day).days >= duty.days)


def _on_time(record: Record) -> bool | None:
    """By the hour where one is promised, and otherwise by the day. None where nothing tells."""
    row, duty = record.row, record.duty
    if "due" in row and "delivered" in row:
        return bool(row["delivered"] <= row["due"])
    if duty is None or (duty.due is None and (duty.day is None or duty.start is not None)):
        return None
    if _days_late(record) or duty.due is None:
        return not _days_late(record)
    if "delivered" not in row:
        return None
    early = bool(duty.day and record.day and record.day < duty.day)
    return bool(early or row["delivered"] <= duty.due or duty.due < duty.opens <= row["delivered"])


def _mean(values: Iterable[float | None]) -> float | None:
    known = [value for value in values if value is not None]
    return sum(known) / len(known) if known else None
