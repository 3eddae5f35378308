"""Improves a point by solving a small part of its program again, with all the rest held still."""

from collections.abc import Collection

from engine.solving.cbc import Cbc, Point
from engine.solving.clock import Deadline
from engine.solving.program import Program, value_of


def reworked(
    program: Program, point: Point, free: Collection[int], deadline: Deadline, nodes: int, *, cuts: bool
) -> tuple[Point, bool]:
    """The point with its variables `free` chosen anew if that is better, and whether no better choice exists."""
    part, variables = program.around(point.values, free)
    if not variables or deadline.passed:
        return point, False
    start = [point.values[variable] for variable in variables]
    before, solver = value_of(part.objective, start), Cbc(part, integer=True)
    if not cuts:
        solver.strip_down()
    found, complete = solver.branch(deadline.left, 0, 1e-7, Point(start, before), lean=not cuts, most_nodes=nodes)
    if found is None or found.objective > before - 1e-7 * abs(before) - 1e-6:
        return point, complete
    values, integers = list(point.values), set(part.integers)
    for index, variable in enumerate(variables):
        values[variable] = round(found.values[index]) if index in integers else found.values[index]
    return Point(values, value_of(program.objective, values)), complete
