"""Hourly rates from what an office knows: monthly wages and yearly maintenance."""


def crew_per_hour(
    driver_wage: float, loader_wage: float, loaders: float, benefits_percent: float, monthly_hours: float
) -> float:
    return (driver_wage + loaders * loader_wage) * (1 + benefits_percent / 100) / monthly_hours


def maintenance_per_hour(yearly_cost: float, monthly_hours: float) -> float:
    return yearly_cost / (12 * monthly_hours)
