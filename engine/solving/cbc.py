"""Hands a `Program` to CBC through python-mip.

Columns, rows and values go through mip's binding of CBC's C interface: its Python objects take three times as long.
"""

from collections.abc import Sequence
from dataclasses import dataclass

from engine.solving.program import Program, Terms, value_of

# Wider than CBC's own tolerances.
LOOSE = 1e-3


class SolverFailure(Exception):
    """CBC gave an answer that makes no sense for a program of ours."""


@dataclass(frozen=True)
class Point:
    values: Sequence[float]
    objective: float


class Cbc:
    """One CBC model that follows its program, so that each relaxation starts from the last one's basis."""

    def __init__(self, program: Program, *, integer: bool = False) -> None:
        import mip.cbc  # here, so that only the process that solves loads CBC

        self._mip, self._library = mip, mip.cbc.cbclib
        self._program = program
        self._integers = set(program.integers) if integer else set()
        self._model = mip.Model(solver_name="CBC")  # unnamed, it would first look for Gurobi
        self._model.verbose = 0
        self._model.threads = 1  # more threads would not repeat exactly
        self._handle = self._model.solver._model
        self._bounds: list[tuple[float, float]] = []
        self._objective: Terms = {}
        self._rule_count = 0
        self._impossible = False

    def relax(self) -> Point | None:
        """The best point with fractions allowed; None when there is none."""
        if not self._follow():
            return None
        status = self._model.optimize(relax=True).name
        if status not in ("OPTIMAL", "INFEASIBLE"):
            raise SolverFailure(status)
        return self._point() if status == "OPTIMAL" else None

    def reduced_cost(self, variable: int) -> float:
        return float(self._library.Cbc_getReducedCost(self._handle)[variable])

    def branch(
        self, seconds: float, seed: int, gap: float, start: Point | None, *, lean: bool, most_nodes: int = 2**30
    ) -> tuple[Point | None, bool]:
        """The best whole-number point found, and whether the search was complete."""
        if not self._follow():
            return None, True
        self._model.seed = seed + 1  # CBC takes 0 to mean the time of day
        self._model.max_mip_gap = gap
        self._model.max_mip_gap_abs = 1e-5
        # Its probing cuts can cut off the best point of a program with general integers, and then "prove" a worse one.
        self._mip.cbc.cbc_set_parameter(self._model.solver, "probingCuts", "off")
        if lean:
            self._model.cuts = self._model.preprocess = 0
        if start:
            integers = sorted(self._integers)
            self._library.Cbc_setMIPStartI(self._handle, len(integers), integers, [start.values[v] for v in integers])
        status = self._model.optimize(max_seconds=min(seconds, 1e6), max_nodes=most_nodes).name
        found = self._point() if status in ("OPTIMAL", "FEASIBLE") else None
        if found and not self._program.admits(found.values, LOOSE):
            # Stopped at a limit, CBC now and then hands back a point that breaks the rules.
            return None, False
        return found, status in ("OPTIMAL", "INFEASIBLE", "INT_INFEASIBLE")

    def strip_down(self) -> None:
        """Plain branching only. On a set partitioning, one of CBC's heuristics alone can take seconds."""
        from mip import cbc

        solver = self._model.solver
        cbc.cbc_set_parameter(solver, "heuristicsOnOff", "off")
        self._model.clique = 0
        for name in ("STRONG_BRANCHING", "NUMBER_BEFORE", "CGRAPH", "CLIQUE_MERGING", "CUT_PASS", "CUT_PASS_IN_TREE"):
            cbc.cbclib.Cbc_setIntParam(solver._model, getattr(cbc, f"INT_PARAM_{name}"), 0)

    def _point(self) -> Point:
        values = self._mip.cbc.ffi.unpack(self._library.Cbc_getColSolution(self._handle), len(self._bounds))
        return Point(values, value_of(self._program.objective, values))

    def _follow(self) -> bool:
        """Brings CBC's model up to date. False when the program is plainly impossible."""
        program, library, handle, known = self._program, self._library, self._handle, len(self._bounds)
        if not program.bounds:
            raise SolverFailure("no variables")
        changed = [
            index for index, (old, new) in enumerate(zip(self._bounds, program.bounds, strict=False)) if old != new
        ]
        if any(
            program.bounds[index][0] > program.bounds[index][1]
            for index in (*changed, *range(known, len(program.bounds)))
        ):
            return False
        for index in changed:
            library.Cbc_setColLower(handle, index, program.bounds[index][0])
            library.Cbc_setColUpper(handle, index, program.bounds[index][1])
        nothing, objective = self._mip.cbc.ffi.NULL, program.objective
        for index, (low, high) in enumerate(program.bounds[known:], known):
            whole, cost = b"\1" if index in self._integers else b"\0", objective.get(index, 0.0)
            library.Cbc_addCol(handle, b"x%d" % index, low, high, cost, whole, 0, nothing, nothing)
        self._bounds = list(program.bounds)
        for index, rule in enumerate(program.rules[self._rule_count :], self._rule_count):
            if terms := rule.terms:
                library.Cbc_addRow(
                    handle,
                    b"r%d" % index,
                    len(terms),
                    list(terms),
                    list(terms.values()),
                    rule.sense.encode(),
                    rule.limit,
                )
            else:  # an empty row can crash CBC
                self._impossible |= not rule.holds([])
        self._rule_count = len(program.rules)
        for variable in self._objective.keys() | objective.keys() if objective != self._objective else ():
            if variable < known and (coefficient := objective.get(variable, 0.0)) != self._objective.get(variable, 0.0):
                library.Cbc_setObjCoeff(handle, variable, coefficient)
        self._objective = dict(program.objective)
        return not self._impossible
