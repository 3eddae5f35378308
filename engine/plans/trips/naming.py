"""Turns a point of the model into trips on named trucks."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from datetime import date

from engine.plans.bits import runs, span
from engine.plans.pools import Pool
from engine.plans.trips.fairness import Placement, share_fairly
from engine.plans.trips.inputs import Calendar, Kind, Trip
from engine.plans.trips.model import CalendarModel
from engine.plans.trips.period import monday_of
from engine.solving.clock import Deadline


def name_trucks(model: CalendarModel, values: Sequence[float], fair_until: Deadline | None = None) -> Calendar:
    """With `fair_until`, the new trips are then traded among trucks to even out the km."""
    timetable, inputs = model.timetable, model.inputs
    staying = [*model.groundwork.fixed, *(trip for trip, kept in model.kept.items() if values[kept])]
    placements = _placements(model, values, staying)
    if fair_until:
        share_fairly(timetable, staying, placements, fair_until)
    trips = staying + [Trip(p.truck, p.circuit, inputs.period.days[p.start]) for p in placements]
    return tuple(sorted(trips, key=lambda trip: (trip.start, inputs.trucks[trip.truck].row)))


def _placements(model: CalendarModel, values: Sequence[float], staying: Sequence[Trip]) -> list[Placement]:
    timetable, circuits = model.timetable, model.inputs.circuits
    free = timetable.free_besides(staying)
    trucks_of: dict[Pool, list[str]] = defaultdict(list)
    for truck, days in free.items():
        for _, last in runs(days):
            trucks_of[Pool(timetable.ability[truck], last)].append(truck)

    unnamed = Counter({key: round(values[variable]) for key, variable in model.weekly.items()})
    unnamed.subtract((trip.circuit, monday_of(trip.start)) for trip in staying)
    takeovers: dict[tuple[Kind, int], list[str]] = defaultdict(list)
    for (code, day), variable in model.same_day.items():
        takeovers[circuits[code].kind, day] += [code] * round(values[variable])
        unnamed[code, timetable.week_of[day]] -= round(values[variable])
    others: dict[tuple[Kind, date], list[str]] = defaultdict(list)
    for (code, monday), count in unnamed.items():
        others[circuits[code].kind, monday] += [code] * count

    placements = []
    driven: Counter[str] = Counter(trip.truck for trip in staying)
    for (pool, kind, day), variable in sorted(model.departures.items(), key=lambda item: item[0][2]):
        for _ in range(round(values[variable])):
            # Taken in order of departure, any run that is free from here to the pool's end will do.
            rest = span(day, pool.last - day + 1)
            truck = min((t for t in trucks_of[pool] if free[t] & rest == rest), key=driven.__getitem__)
            free[truck] &= ~span(day, kind.days)
            driven[truck] += 1
            if takeovers[kind, day]:
                placements.append(Placement(truck, takeovers[kind, day].pop(), day, 1 << day, settled=True))
            else:
                monday = timetable.week_of[day]
                window = timetable.week_days[monday] & (-1 << model.groundwork.opening)
                placements.append(Placement(truck, others[kind, monday].pop(), day, window))
    return placements
