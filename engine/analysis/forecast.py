"""Monthly demand by a straight line through the past."""

import statistics
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

# With fewer months than this a line says nothing, and the plain average is used.
FEWEST_MONTHS = 3


def month_number(day: date) -> int:
    return 12 * day.year + day.month - 1


def first_day(month: int) -> date:
    return date(month // 12, month % 12 + 1, 1)


@dataclass(frozen=True)
class Forecast:
    # Quantities by month number. Months may be missing.
    past: Mapping[int, float]

    @property
    def is_trend(self) -> bool:
        return len(self.past) >= FEWEST_MONTHS

    def at(self, month: int) -> float:
        if not self.is_trend:
            return statistics.fmean(self.past.values())
        return max(
            0.0, statistics.linear_regression([m - month for m in self.past], list(self.past.values())).intercept
        )

    def errors(self) -> tuple[float, float] | None:
        """The mean absolute errors of the line and of the plain average, each month foretold from those before it."""
        months, misses = sorted(self.past), []
        for known in range(FEWEST_MONTHS, len(months)):
            before, actual = {month: self.past[month] for month in months[:known]}, self.past[months[known]]
            misses.append(
                (abs(Forecast(before).at(months[known]) - actual), abs(statistics.fmean(before.values()) - actual))
            )
        return (statistics.fmean(m[0] for m in misses), statistics.fmean(m[1] for m in misses)) if misses else None
