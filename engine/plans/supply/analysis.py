"""What more capacity at each supplier and each depot is worth, with freight paid by the unit."""

from collections.abc import Iterator
from typing import NamedTuple

from engine.plans.shape import Analysed
from engine.plans.supply.explanation import firm_conflicts
from engine.plans.supply.inputs import SupplyInputs
from engine.plans.supply.model import SupplyModel
from engine.solving.clock import Deadline
from engine.solving.search import Search
from engine.solving.sensitivity import rate


class Worth(NamedTuple):
    name: str
    is_supplier: bool
    # The change in total cost for each unit more in every week, and up to how many more it holds. None: no end.
    price: float
    up_to: float | None


def analyse(inputs: SupplyInputs, deadline: Deadline) -> Iterator[Analysed]:
    if any(firm_conflicts(inputs)):
        return
    model = SupplyModel(inputs, whole_trucks=False)
    search, found = Search(model.program), list[Worth]()
    if search.relaxation.relax() is None:
        return
    for name, extra in model.extra.items():
        if deadline.passed:
            return
        price, _, up_to = rate(search, extra, 1, 0)
        found.append(Worth(name, name in inputs.suppliers, price, up_to))
        yield Analysed(tuple(found), complete=False)
    yield Analysed(tuple(found), complete=True)
