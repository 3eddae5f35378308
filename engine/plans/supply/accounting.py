"""The supply plan in the terms that all plans share."""

from collections.abc import Iterable, Iterator
from datetime import timedelta

from engine.plans.account import WEEKS_A_MONTH, Account, Duty, sound_rows
from engine.plans.chart import colours_for
from engine.plans.picture import Flows, Picture, Ribbon
from engine.plans.report import Figure, Style
from engine.plans.supply.evaluation import COST_PARTS, Ledger
from engine.plans.supply.inputs import Shipment, Shipments, SupplyInputs
from engine.project.project import Project
from engine.text.messages import Message

MOST_WEEKS = 1000


def account(inputs: SupplyInputs, shipments: Shipments) -> Account:
    ledger = Ledger(inputs, shipments)
    closing = [ledger.stock[name, inputs.weeks[-1]] for name in inputs.sites]
    met = sum(sum(site.demand) for site in inputs.sites.values()) + sum(min(stock, 0.0) for stock in closing)
    hauls = [(lane := inputs.lanes[s[1:3]], lane.trucks(s.quantity)) for s in ledger.shipments]
    measured = bool(hauls) and all(lane.km is not None and trucks is not None for lane, trucks in hauls)
    return Account(
        total=ledger.total,
        costs={part: sum(week[part] for week in ledger.costs.values()) for part in COST_PARTS},
        km=sum((lane.km or 0.0) * (trucks or 0) for lane, trucks in hauls) if measured else None,
        work=Figure(Message("figure.demand_met"), met, Style.NUMBER),
        figures=[Figure(Message("figure.closing_stock"), sum(max(stock, 0.0) for stock in closing), Style.NUMBER)],
        assignments={shipment[:3]: shipment.quantity for shipment in ledger.shipments},
        sequences=None,
        shares={"week": {week: sum(costs.values()) for week, costs in ledger.costs.items()}},
        in_a_month=WEEKS_A_MONTH / len(inputs.weeks),
    )


def pictures(inputs: SupplyInputs, shipments: Shipments) -> list[Picture]:
    return [flows(inputs, Ledger(inputs, shipments).shipments)]


def flows(inputs: SupplyInputs, shipments: Iterable[Shipment]) -> Flows:
    colours, amounts = colours_for([*inputs.suppliers, *inputs.sites]), dict.fromkeys(inputs.lanes, 0.0)
    for shipment in shipments:
        amounts[shipment[1:3]] += shipment.quantity
    return Flows([Ribbon(*pair, amount, colours[pair[0]]) for pair, amount in amounts.items() if amount])


def duties(project: Project) -> Iterator[Duty]:
    first = project.setting("first_week")
    for row in sound_rows(project, "saved_shipments"):
        if row["quantity"] > 0 and 0 < row["week"] < MOST_WEEKS:
            monday = first and first + timedelta(weeks=row["week"] - 1)
            yield Duty({"from": row["from"], "to": row["to"]}, {}, monday, days=7, repeats=True)
