"""Groups customers into zones by nearness."""

import re
from collections import Counter
from collections.abc import Iterable
from typing import Any

from engine.project.distances import Distances
from engine.project.editing import set_cells
from engine.project.project import Project
from engine.text.messages import CellRef
from engine.text.names import natural_order

TRIES, MOST_ROUNDS = 6, 30


def zoned(project: Project, count: int, word: str) -> Project:
    """A zone keeps the name that most of its customers had; the others are `word` 1, 2… from the largest.

    A customer with no known distances keeps the zone it had.
    """
    import numpy as np  # slow to import

    rows = list(project.filled_rows("customers"))
    km = Distances(project).matrices([row["name"] for _, row in rows]).km
    known = np.arange(len(rows))
    while len(known) and (gaps := np.isnan(km[np.ix_(known, known)]).sum(axis=1)).any():
        known = known[gaps < gaps.max()]
    if not len(known):
        return project
    km = km[np.ix_(known, known)]
    groups = _medoid_groups(km + km.T, min(count, len(known)))
    rank = [int(group) for group in np.argsort(-np.bincount(groups), kind="stable")]
    names, unused = dict[int, str](), (f"{word} {number}" for number in range(1, 2 * count + 2))
    for group in rank:
        had = Counter(rows[i][1].get("zone") for i in known[groups == group])
        usual, times = had.most_common(1)[0] if had else (None, 0)
        if usual and 2 * times > had.total() and usual not in names.values():
            names[group] = usual
    for group in rank:
        names[group] = names.get(group) or next(name for name in unused if name not in names.values())
    changes = [(CellRef("customers", rows[i][0], "zone"), names[int(g)]) for i, g in zip(known, groups, strict=True)]
    return set_cells(project, changes)


def zone_numbers(zones: Iterable[str]) -> dict[str, int]:
    """What stands for each on the map, in order. `Zone 2` is 2, whatever other zones there are."""
    names, numbers = sorted(set(zones) - {""}, key=natural_order), dict[str, int]()
    for name in names:
        if (own := re.search(r"\b[1-9][0-9]?$", name)) and int(own[0]) not in numbers.values():
            numbers[name] = int(own[0])
    free = (number for number in range(1, len(names) + 1) if number not in numbers.values())
    numbers |= {name: next(free) for name in names if name not in numbers}
    return dict(sorted(numbers.items(), key=lambda item: item[1]))


def _medoid_groups(km: Any, count: int) -> Any:
    """k-medoids, from several spread-out starts. It needs only distances, so it works without coordinates."""
    import numpy as np

    results = []
    for first in np.linspace(0, len(km) - 1, TRIES).astype(int):
        centres = [first]
        while len(centres) < count and (away := km[centres].min(axis=0)).max() > 0:
            centres.append(away.argmax())
        for _ in range(MOST_ROUNDS):
            groups = km[centres].argmin(axis=0)
            members = [m for group in range(len(centres)) if len(m := np.flatnonzero(groups == group))]
            before, centres = centres, [m[km[np.ix_(m, m)].sum(axis=1).argmin()] for m in members]
            if centres == before:
                break
        results.append((km[centres].min(axis=0).sum(), km[centres].argmin(axis=0)))
    return min(results, key=lambda result: result[0])[1]
