"""Public benchmark files as projects. A file's folder names its format."""

import csv
import math
from pathlib import Path

import numpy as np
import vrplib

from engine.project.distance_grid import grid_of
from engine.project.project import Project

KINDS = {"cvrp": "routes", "solomon": "routes", "mixed-fleet": "routes", "orlib": "network", "single-source": "network"}


def best_known(folder):
    with open(Path(folder, "best_known.csv"), encoding="utf-8") as listing:
        return {Path(folder, row["file"]): float(row["value"]) for row in csv.DictReader(listing)}


def project_of(path):
    return _routes(path) if KINDS[path.parent.name] == "routes" else _network(path)


def _routes(path):
    form = path.parent.name
    file = vrplib.read_instance(path, "solomon" if form == "solomon" else "vrplib", compute_edge_weights=False)
    points, demands = np.array(file["node_coord"], float), list(map(float, file["demand"]))
    km = np.hypot(*(points[:, None] - points).transpose(2, 0, 1))
    km = np.round(km) if form == "cvrp" else np.floor(10 * km) / 10 if form == "solomon" else km
    names = [f"N{index}" for index in range(len(points))]
    places = [{"name": name, "x_km": x, "y_km": y} for name, (x, y) in zip(names, points.tolist(), strict=True)]
    truck = {"speed_kmh": 60.0, "max_trips_per_day": 1, "cost_per_km": 1.0}
    if form == "solomon":
        for place, (opens, closes), minutes in zip(places, file["time_window"], file["service_time"], strict=True):
            place |= {"opens": float(opens), "closes": float(closes), "service_minutes": float(minutes)}
        truck["shift_end"] = places[0]["closes"]
    if form == "mixed-fleet":  # its costs are in hundredths
        rates = file["vehicles_unit_distance_cost"]
        terms = zip(file["capacity"], file.get("vehicles_fixed_cost", 0 * rates), rates, strict=True)
        fleet = [
            {"capacity": float(a), "fixed_cost": float(b) / 100, "cost_per_km": float(c) / 100} for a, b, c in terms
        ]
    else:
        enough = file.get("vehicles") or 2 * math.ceil(sum(demands) / file["capacity"])
        fleet = [{"capacity": float(file["capacity"])}] * enough
    tables = {
        "depots": ({key: places[0][key] for key in ("name", "x_km", "y_km")},),
        "customers": tuple(places[1:]),
        "orders": tuple({"id": n, "customer": n, "quantity": q} for n, q in zip(names[1:], demands[1:], strict=True)),
        "fleet": tuple({"name": f"T{index}", **truck, **own} for index, own in enumerate(fleet)),
    }
    return Project(tables, grid=grid_of(names, names, (list(map(repr, line)) for line in km.tolist())))


def _network(path):
    split, numbers = path.parent.name == "orlib", np.array(path.read_text().replace("\0", " ").split(), float)
    sites, customers = map(int, numbers[:2])
    warehouses, rest = numbers[2 : 2 + 2 * sites].reshape(sites, 2), numbers[2 + 2 * sites :]
    if split:
        demands, costs = (block := rest.reshape(customers, sites + 1))[:, 0], block[:, 1:].T
    else:
        demands, costs = rest[:customers], rest[customers : customers * (sites + 1)].reshape(sites, customers)
    tables = {
        "settings": ({"key": "single_source", "value": not split},),
        "depots": tuple(
            {"name": f"W{i}", "capacity": a, "fixed_cost": b} for i, (a, b) in enumerate(warehouses.tolist())
        ),
        "customers": tuple({"name": f"C{j}", "demand": demand} for j, demand in enumerate(demands.tolist())),
        "lanes": tuple(
            {"from": f"W{i}", "to": f"C{j}", "cost_per_unit": float(costs[i, j] / demands[j])}
            for i in range(sites)
            for j in range(customers)
        ),
    }
    return Project(tables)
