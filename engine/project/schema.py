"""Every table, in the order in which it is shown and written."""

from collections.abc import Collection

from engine.project.fields import Field, Table
from engine.project.tables import (
    appraisal,
    costs,
    dispatch,
    fleet,
    follow_up,
    network,
    orders,
    places,
    practice,
    routes,
    scenarios,
    settings,
    supply,
    trips,
)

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
        *practice.PRACTICE.values(),
        appraisal.PAIRED_COSTS,
        appraisal.CASH_FLOWS,
        appraisal.APPRAISAL,
        follow_up.ACTUALS,
        follow_up.RATINGS,
        follow_up.FOLLOW_UP_RULES,
        scenarios.SCENARIO_CHANGES,
    )
}

# The table that holds each plan's decisions.
DECISIONS = {kind: table.key for table in TABLES.values() if table.decisions for kind in table.plans}


def serves(table: Table, field: Field, plans: Collection[str]) -> bool:
    """Whether one of `plans` reads this field."""
    return not (table.plans & field.plans).isdisjoint(plans)
