"""Reads the network plan's inputs from a project, and checks what only this plan cares about."""

import math
from collections.abc import Mapping

from engine.plans.lanes import Lane, read_lanes
from engine.plans.network.inputs import Client, Flow, Network, NetworkInputs, Source, Warehouse
from engine.plans.omissions import backward_lanes, blanks, no_rows
from engine.plans.shape import Reading
from engine.project.distances import Distances
from engine.project.project import Project
from engine.project.validation import validate
from engine.text.messages import CellRef, Message, Problem
from engine.text.names import fold

MOST_PAIRS = 200_000
MOST_TOLD = 20


def read_inputs(project: Project) -> Reading[NetworkInputs]:
    problems = validate(project, ["network"])
    problems += no_rows(project, "depots", "network", "network.no_depots")
    if not any(row.get("demand") for row in project.rows("customers")):
        problems.append(Problem(Message("network.no_demand"), CellRef("customers", None, "demand")))
    if any(problem.blocking for problem in problems):
        return Reading(None, problems)
    rows = {row["name"]: (position, row) for position, row in project.filled_rows("depots", "network")}
    depots, all_depots = {fold(name): name for name in rows}, project.names("depots")
    customers = {
        row["name"]: Client(
            row["demand"], all_depots.get(fold(row.get("warehouse", "")), ""), row.get("price"), position
        )
        for position, row in project.filled_rows("customers")
        if row.get("demand")
    }
    if len(rows) * len(customers) > MOST_PAIRS:
        return Reading(None, [Problem(Message("network.too_large", most=MOST_PAIRS), CellRef("customers"))])
    distances = Distances(project)
    outbound = read_lanes(project, depots, project.names("customers"), problems)
    if not outbound and not any(problem.blocking for problem in problems):
        sized = [name for name, (_, row) in rows.items() if "capacity" in row or "fixed_cost" in row]
        outbound = _lanes_by_distance(project, distances, sized, customers, problems)
    elif (
        outbound and project.setting("cost_per_unit_km", "costs") and customers.keys() - {name for _, name in outbound}
    ):
        problems.append(Problem(Message("conflict.only_lanes"), CellRef("lanes"), blocking=False))
    senders = {name for name, _ in outbound}
    warehouses = {
        name: Warehouse(row.get("capacity", math.inf), row.get("fixed_cost", 0.0), row.get("status", ""), position)
        for name, (position, row) in rows.items()
        if name in senders or "fixed_cost" in row or "capacity" in row
    }
    ignored = {position: name for name, (position, _) in rows.items() if name not in warehouses}
    if ignored and warehouses:
        message = Message("blank.no_candidate", names=list(ignored.values()))
        problems.append(Problem(message, CellRef("depots", min(ignored), "plans"), blocking=False))
    suppliers, inbound = {}, {}
    if project.setting("with_suppliers"):
        suppliers = {
            r["name"]: Source(r.get("capacity", math.inf), r.get("unit_price", 0.0), i)
            for i, r in project.filled_rows("suppliers")
        }
        inbound = read_lanes(project, project.names("suppliers"), {fold(name): name for name in warehouses}, problems)
        if not inbound:
            problems.append(Problem(Message("network.no_inbound"), project.locate("settings", "with_suppliers")))
    farthest, most = (math.inf if (v := project.setting(key)) is None else v for key in ("max_distance", "max_open"))
    unmeasured = [lane.row for lane in outbound.values() if lane.km is None and farthest < math.inf]
    problems += [Problem(Message("lanes.needs_km"), CellRef("lanes", row, "km")) for row in unmeasured[:MOST_TOLD]]
    if (least := project.setting("min_open") or 0) > most:
        problems.append(Problem(Message("problem.too_low", low=least), project.locate("settings", "max_open")))
    # Where other plans share the customers, one with no lane and no demand is theirs.
    reached, alone = {name for _, name in outbound}, not project.rows("orders") and not project.rows("circuits")
    problems += [
        *blanks(
            project,
            "customers",
            (i for i, row in project.filled_rows("customers") if row["name"] in reached or alone),
            "demand",
            "left_out",
        ),
        *blanks(project, "depots", (w.row for w in warehouses.values()), "fixed_cost", "free"),
        *blanks(project, "depots", (w.row for w in warehouses.values()), "capacity", "unlimited"),
        *blanks(project, "suppliers", (source.row for source in suppliers.values()), "unit_price", "free"),
        *backward_lanes(project, "customers", "depots"),
        *backward_lanes(project, "depots", "suppliers"),
    ]
    unpriced = [client.row for client in customers.values() if client.price is None]
    if 0 < len(unpriced) < len(customers):
        problems.append(
            Problem(
                Message("network.unpriced", count=len(unpriced)),
                CellRef("customers", unpriced[0], "price"),
                blocking=False,
            )
        )
    if any(problem.blocking for problem in problems):
        return Reading(None, problems)
    names = [*warehouses, *customers, *suppliers]
    inputs = NetworkInputs(
        warehouses=warehouses,
        customers=customers,
        suppliers=suppliers,
        outbound=outbound,
        inbound=inbound,
        points=dict(zip(names, distances.map_points(names), strict=True)),
        single_source=project.setting("single_source"),
        max_distance=farthest,
        min_open=least,
        max_open=most,
        unit=project.setting("network_unit") or project.setting("unit") or "",
        office=project.setting("title") or "",
        saved=_saved(project),
        without_demand=len(project.names("customers")) - len(customers),
    )
    return Reading(inputs, problems)


def _lanes_by_distance(
    project: Project, distances: Distances, depots: list[str], customers: Mapping[str, Client], problems: list[Problem]
) -> dict[tuple[str, str], Lane]:
    rate, lanes = project.setting("cost_per_unit_km", "costs"), dict[tuple[str, str], Lane]()
    gaps = []
    for name, client in customers.items():
        found = {depot: distances.between(depot, name) for depot in depots}
        lanes |= {(depot, name): Lane((rate or 0.0) * way.km, km=way.km) for depot, way in found.items() if way}
        if unknown := [depot for depot, way in found.items() if not way]:
            gaps.append(
                Problem(
                    Message("routes.no_distance", name=name, other=unknown[0]), CellRef("customers", client.row, "lat")
                )
            )
    if not depots:
        problems.append(Problem(Message("network.no_candidates"), CellRef("depots", None, "capacity")))
    elif rate is None and not lanes:  # neither way of pricing has been begun, and lanes are the usual one
        problems.append(Problem(Message("network.needs_freight"), CellRef("lanes")))
    else:
        problems += [Problem(Message("network.no_freight"), project.locate("costs", "cost_per_unit_km"))] * (
            rate is None
        )
        problems += gaps[:MOST_TOLD]
    return lanes


def _saved(project: Project) -> Network:
    names = {table: project.names(table) for table in ("depots", "customers", "suppliers")}

    def named(table: str, name: str) -> str:
        return names[table].get(fold(name), name)

    deliveries, purchases, idle = [], [], []
    for _, row in project.filled_rows("saved_flows"):
        depot, quantity = named("depots", row["depot"]), row.get("quantity", 0.0)
        if "customer" in row:
            deliveries.append(Flow(depot, named("customers", row["customer"]), quantity))
        elif "supplier" in row:
            purchases.append(Flow(named("suppliers", row["supplier"]), depot, quantity))
        else:
            idle.append(depot)
    return Network(tuple(deliveries), tuple(purchases), tuple(idle))
