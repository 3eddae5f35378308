"""The tie-breaks that the program itself can see: level weeks, then each circuit spread over them."""

import math
from collections.abc import Sequence
from datetime import date

from engine.plans.trips.model import CalendarModel
from engine.solving.program import Terms, ones, value_of

# Distances from a week's fair share at which the square is matched exactly; between them it is nearly so.
OFFSETS = [sign * step for sign in (1, -1) for step in (*range(1, 13), 16, 24, 36, 54, 80, 120, 200, 400)] + [0]


def uneven_weeks(model: CalendarModel, values: list[float]) -> Terms:
    """The sum over weeks of (trips - fair share)^2 / working days, whose least is the proportional split.

    Adds variables to the model, and their values at the current point to `values`.
    """
    program = model.program
    count = value_of(ones(model.total.values()), values)
    objective = {}
    for monday, share in _shares(model).items():
        trips = [model.weekly[code, monday] for code in model.total]
        fair = count * share
        week, square = program.variable(), program.variable(integer=False)
        program.equal("the week's trips", {**ones(trips), week: -1}, 0)
        values += [value_of(ones(trips), values), 0.0]
        for at in (math.floor(fair) + offset for offset in OFFSETS):
            rise = 2 * (at - fair) + 1
            floor = (at - fair) ** 2 - rise * at
            program.at_least("above the square's chord", {square: 1, week: -rise}, floor)
            values[square] = max(values[square], floor + rise * values[week])
        objective[square] = 1 / model.inputs.period.working_days(monday)
    return objective


def bunched_circuits(model: CalendarModel, values: list[float]) -> Terms:
    """The trips by which circuits and customers stray from their share of each week, rounded either way."""
    customers: dict[str, list[str]] = {}
    for code, circuit in model.inputs.circuits.items():
        if values[model.total[code]]:
            customers.setdefault(circuit.customer, []).append(code)
    groups: list[Sequence[str]] = [[code] for codes in customers.values() for code in codes]
    groups += [codes for codes in customers.values() if len(codes) > 1]
    strays = []
    for monday, share in _shares(model).items():
        for codes in groups:
            fair = share * sum(values[model.total[code]] for code in codes)
            fewest, most = math.floor(fair + 1e-9), math.ceil(fair - 1e-9)
            trips, stray = ones(model.weekly[code, monday] for code in codes), model.program.variable()
            model.program.at_most("no more than its share", {**trips, stray: -1}, most)
            model.program.at_least("no less than its share", {**trips, stray: 1}, fewest)
            planned = value_of(trips, values)
            values.append(max(0, planned - most, fewest - planned))
            strays.append(stray)
    return ones(strays)


def _shares(model: CalendarModel) -> dict[date, float]:
    period = model.inputs.period
    days = {monday: period.working_days(monday) for monday in period.weeks}
    return {monday: count / sum(days.values()) for monday, count in days.items() if count}
