"""Every table, in the order in which it is shown and written."""

from collections.abc import Collection

from engine.project.fields import Field, Table
from engine.project.tables import costs, dispatch, fleet, network, orders, places, routes, settings, supply, trips

TABLES: dict[str, Table] = {
    table.key: table
    for table in (
        settings.SETTINGS,
        fleet.FLEET,
        fleet.ABSENCES,
        fleet.PERMIT_EXPIRY,
        places.DEPOTS,
        places.CUSTOMERS,
        trips.CIRCUITS,
        costs.COSTS,
        orders.ORDERS,
        orders.PRODUCTS,
        dispatch.JOINT_COSTS,
        orders.BAYS,
        dispatch.BAY_BREAKS,
        dispatch.COMPARISONS,
        places.DISTANCES,
        dispatch.RINGS,
        network.LANES,
        supply.SUPPLIERS,
        supply.WEEK_CHANGES,
        supply.DEMAND,
        supply.HISTORY,
        supply.FORECAST_OVERRIDES,
        trips.SAVED_TRIPS,
        dispatch.SAVED_LOADS,
        routes.SAVED_STOPS,
        network.SAVED_FLOWS,
        supply.SAVED_SHIPMENTS,
    )
}


def serves(table: Table, field: Field, plans: Collection[str]) -> bool:
    """Whether one of `plans` reads this field."""
    return not (table.plans & field.plans).isdisjoint(plans)
