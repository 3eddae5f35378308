"""Improves a point by solving a small part of its program again, with all the rest held still."""

from collections.abc import Collection, Sequence

from engine.solving.cbc import Cbc, Point
from engine.solving.clock import Deadline
from engine.solving.program import Program, value_of


def reworked(program: Program, point: Point, free: Collection[int], deadline: Deadline, nodes: int) -> Point:
    """The point with its variables `free` chosen anew if that is better, and else the very same object."""
    if not free or deadline.passed:
        return point
    part, variables = program.around(point.values, free)
    start = [point.values[variable] for variable in variables]
    before, solver = value_of(part.objective, start), Cbc(part, integer=True)
    solver.strip_down()
    found, _ = solver.branch(deadline.left, 0, 1e-7, Point(start, before), lean=True, most_nodes=nodes)
    if found is None or found.objective > before - 1e-7 * abs(before) - 1e-6:
        return point
    values = put_back(point.values, part, variables, found)
    return Point(values, value_of(program.objective, values))


def put_back(values: Sequence[float], part: Program, variables: Sequence[int], found: Point) -> list[float]:
    """`values`, with those of a part that `Program.around` made replaced by what was found for it."""
    whole, integers = list(values), set(part.integers)
    for index, variable in enumerate(variables):
        whole[variable] = round(found.values[index]) if index in integers else found.values[index]
    return whole
