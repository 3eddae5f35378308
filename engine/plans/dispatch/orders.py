"""Reads one order, working out what its row leaves blank."""

from engine.plans.dispatch.inputs import Order
from engine.plans.dispatch.priorities import Priorities
from engine.project.distances import Distances
from engine.project.project import Project, Row
from engine.text.messages import CellRef, Message, Problem, Refusal
from engine.text.names import fold


class OrderReader:
    def __init__(self, project: Project, priorities: Priorities) -> None:
        self._priorities = priorities
        self._products = project.by_name("products")
        self._customers = project.by_name("customers")
        self._rings = project.by_name("rings")
        self._bays, self._depots = project.names("bays"), project.names("depots")
        self._plants = [row["name"] for _, row in project.filled_rows("depots", "dispatch")]
        self._distances = Distances(project)
        self._speed: float | None = project.setting("speed_kmh")

    def read(self, position: int, row: Row) -> Order:
        """Raises `Refusal`, naming the cells to fill in."""
        if "product" not in row:
            raise Refusal(Problem(Message("problem.required"), CellRef("orders", position, "product")))
        product_row, product = self._products[fold(row["product"])]
        customer_row, customer = self._customers[fold(row["customer"])]
        needs = [Problem(Message("dispatch.needs_bay"), CellRef("products", product_row, "bay"))] * (
            "bay" not in product
        )
        quantity, depot = row.get("quantity", 0.0), self._depots.get(fold(row.get("depot", "")), "")
        plant = depot or (self._plants[0] if len(self._plants) == 1 else "")
        set_up = 0.0 if "load_minutes" in row else product.get("load_minutes", 0.0)
        loading = row.get("load_minutes", set_up + quantity * product.get("load_minutes_per_unit", 0.0))
        if not loading and ("load_minutes" in row or "load_minutes_per_unit" in product):
            needs.append(Problem(Message("problem.not_above", low=0), CellRef("orders", position, "load_minutes")))
        elif not loading:
            needs.append(Problem(Message("dispatch.needs_load_time"), CellRef("products", product_row, "load_minutes")))
        travel = 0.0 if "pickup_time" in row else row.get("travel_minutes")
        if travel is None and (travel := self._travel(customer, plant)) is None:
            needs.append(self._lacking_travel(customer_row, customer, plant))
        if needs or travel is None:
            raise Refusal(*needs)
        points = None if "benefit" in row else self._priorities.points(product["name"], customer.get("tier", ""))
        return Order(
            id=row["id"],
            customer=customer["name"],
            zone=customer.get("zone", ""),
            product=product["name"],
            quantity=quantity,
            body=product.get("body", "dry"),
            permit=product.get("permit", ""),
            bay=self._bays[fold(product["bay"])],
            depot=depot,
            load_minutes=loading,
            set_up_minutes=set_up,
            travel_minutes=travel,
            deadline=row.get("deadline"),
            pickup_time=row.get("pickup_time"),
            benefit=round(sum(points), 2) if points else row["benefit"],
            points=points,
            combinable=row.get("combinable", True),
            combined=row.get("combined", ""),
            row=position,
            km=distance.km if plant and (distance := self._distances.between(plant, customer["name"])) else None,
        )

    def _lacking_travel(self, position: int, customer: Row, plant: str) -> Problem:
        if not plant and any(self._travel(customer, other) is not None for other in self._plants):
            return Problem(Message("dispatch.which_plant", names=self._plants), CellRef("depots", None, "plans"))
        return Problem(Message("dispatch.needs_travel_time"), CellRef("customers", position, "travel_minutes"))

    def _travel(self, customer: Row, plant: str) -> float | None:
        """Typed, then a named ring, then the distance table's minutes, then a ring or the speed by km."""
        if "travel_minutes" in customer:
            return float(customer["travel_minutes"])
        if "ring" in customer:
            return float(self._rings[fold(customer["ring"])][1]["minutes"])
        if not plant:
            return None
        if (minutes := self._distances.minutes(plant, customer["name"])) is not None:
            return minutes
        if (distance := self._distances.between(plant, customer["name"])) is None:
            return None
        rings = [(ring["up_to_km"], ring["minutes"]) for _, ring in self._rings.values() if "up_to_km" in ring]
        if inside := [ring for ring in rings if distance.km <= ring[0]]:
            return float(min(inside)[1])
        return round(60 * distance.km / self._speed, 0) if self._speed else None
