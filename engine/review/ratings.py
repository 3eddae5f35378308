"""Customers' ratings of the service: who is dissatisfied, and where they are."""

import math
from collections import defaultdict
from statistics import fmean

from engine.plans.account import sound_rows
from engine.plans.map import MapPicture, Marker
from engine.plans.report import ResultTable, Style, column
from engine.project.distances import Distances
from engine.project.project import Project, Row
from engine.project.schema import TABLES
from engine.project.validation import table_problems
from engine.text.messages import CellRef, Message, Problem
from engine.text.names import fold

# The tops of the usual scales, and the share of the top below which a customer is dissatisfied.
SCALES, PASS_MARK = (5, 10, 100), 0.6
UNRATED, SATISFIED, DISSATISFIED = "#DDDDDD", "#B4E0B0", "#F8CF9A"


class Ratings:
    def __init__(self, project: Project) -> None:
        self.project, self.problems = project, table_problems(project, TABLES["ratings"])
        faulty = {problem.cell.row for problem in self.problems if problem.blocking and problem.cell}
        typed = project.setting("dissatisfied_below", "follow_up_rules")
        scores = {i: row["rating"] for i, row in project.filled_rows("ratings") if i not in faulty}
        top = _scale(list(scores.values())) if typed is None else math.inf
        for position in (position for position, score in scores.items() if score > top):
            self.problems.append(Problem(Message("rating.off_scale", top=top), CellRef("ratings", position, "rating")))
            faulty.add(position)
        self.mark = PASS_MARK * top if typed is None else typed
        self._faulty, names = len(faulty), project.names("customers") if project.rows("ratings") else {}
        self._given: dict[str, list[Row]] = defaultdict(list)
        for position, row in project.filled_rows("ratings"):
            if position not in faulty:
                self._given[names[fold(row["customer"])]].append(row)
        self.means = {name: fmean(row["rating"] for row in rows) for name, rows in self._given.items()}
        self.dissatisfied = sorted(
            (n for n, mean in self.means.items() if mean < self.mark), key=self.means.__getitem__
        )

    def sentence(self) -> Message:
        if not self.means:
            return Message("rating.none")
        values = {
            "count": len(self.dissatisfied),
            "rated": len(self.means),
            "mark": self.mark,
            "names": self.dissatisfied,
        }
        return Message("rating.some" if self.dissatisfied else "rating.all_satisfied", **values)

    def table(self) -> ResultTable:
        rows = [
            {"customer": name, "rating": mean, "answers": len(self._given[name]), "strong": mean < self.mark}
            | {"dissatisfied": True if mean < self.mark else None}
            | {"comment": " / ".join(row["comment"] for row in self._given[name] if "comment" in row)}
            for name, mean in sorted(self.means.items(), key=lambda pair: pair[1])
        ]
        columns = [column("customer"), column("rating", Style.NUMBER), column("answers", Style.WHOLE)]
        notes = [Message("rating.left_out", count=self._faulty)] * bool(self._faulty)
        return ResultTable(TABLES["ratings"].label, [*columns, column("dissatisfied"), column("comment")], rows, notes)

    def map(self) -> MapPicture:
        customers, depots = ([row["name"] for row in sound_rows(self.project, key)] for key in ("customers", "depots"))
        points = dict(
            zip([*customers, *depots], Distances(self.project).map_points([*customers, *depots]), strict=True)
        )
        markers = [
            Marker(None, point, "#444444", "depot", "", [name], name) for name in depots if (point := points[name])
        ]
        for name in customers:
            if point := points[name]:
                low = name in self.dissatisfied
                colour = DISSATISFIED if low else SATISFIED if name in self.means else UNRATED
                about = [
                    name,
                    *([Message("rating.mean", rating=self.means[name])] if name in self.means and not low else []),
                ]
                markers.append(Marker(name, point, colour, "circle", "", about, name * low, small=True, customer=name))
        return self.flagged(MapPicture(markers, []))

    def flagged(self, picture: MapPicture) -> MapPicture:
        """Any plan's map, with a flag on the dissatisfied."""
        low = {name: Message("rating.low", rating=self.means[name]) for name in self.dissatisfied}
        markers = [
            marker._replace(flagged=True, details=[*marker.details, low[marker.customer]])
            if marker.customer in low
            else marker
            for marker in picture.markers
        ]
        return picture._replace(markers=markers)


def _scale(scores: list[float]) -> float:
    """The smallest that holds nearly all of them, so that one slip of the finger does not change it."""
    for top in SCALES:
        beyond = [score for score in scores if score > top]
        # An 8 among fives may be real. A 44 hardly is.
        slips = 0.25 if all(score > 2 * top for score in beyond) else 0.05
        if len(beyond) <= slips * len(scores):
            return top
    return max(scores)
