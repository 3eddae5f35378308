"""Rumbo beside the textbook model in HiGHS, and beside plain PyVRP. Run by hand, on Linux.

python build/run.py benchmark PUBLIC [--seeds N] [--only PREFIX]... [--alone]

PUBLIC holds best_known.csv (columns file, value) and the files that it lists, in folders named after their formats.
"""

import argparse
import json
import math
import os
import pickle
import statistics
import subprocess
import sys
import tempfile
import threading
from typing import NamedTuple

from engine.plans.registry import PLANNERS
from engine.project.starting import EXAMPLES
from tests.benchmarks import launch, public_files
from tests.support import ROOT, example, inputs_of

LIMITS = {"routes": 10}
USUAL_LIMIT, SLOW_SECONDS, EQUAL = 30, 2, 1e-6
# With each example, its best known value, and whether freight is paid by whole trucks.
OWN_CASES = (
    ("tankers", 3_290_708.42, False),
    ("haulier-130", 22_690_678.72, False),
    ("plant-79", 1_112.83, False),
    ("plant-790", 11_741.66, False),
    ("deliveries", 1_559.25, False),
    ("fertilizer", 1_542_054.23, False),
    ("timber", 947_978.83, False),
    ("timber", 974_265.41, True),
    ("mills-20x26", 28_324_452.44, False),
    ("mills-20x26", None, True),
)


class Result(NamedTuple):
    # Seconds and value of each plan that was better than the last. A benefit is negated.
    plans: list
    end: float
    proved: bool
    megabytes: float

    @property
    def value(self):
        return self.plans[-1][1] if self.plans else math.inf

    def reaches(self, value):
        return next((seconds for seconds, own in self.plans if own <= value + EQUAL * abs(value)), math.inf)


def cases(public):
    for name, best, trucks in OWN_CASES:
        project = example(name).with_setting("whole_trucks", trucks or None)
        yield name + ", whole trucks" * trucks, EXAMPLES[name], best, None, lambda project=project: project
    for file, best in public_files.best_known(public).items():
        yield (
            file.stem,
            public_files.KINDS[file.parent.name],
            best,
            file.resolve(),
            lambda file=file: public_files.project_of(file),
        )


def contest(name, kind, pickled, seed):
    limit, sign = LIMITS.get(kind, USUAL_LIMIT), -1 if PLANNERS[kind].maximises else 1
    command = [sys.executable, "-m", "tests.benchmarks.contestants", name, pickled, str(limit), str(seed)]
    process = subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE, text=True)
    (watch := threading.Timer(1.5 * limit + 5, process.kill)).start()
    news = [json.loads(line) for line in process.stdout if line.startswith("{")]
    watch.cancel()
    megabytes, plans = os.wait4(process.pid, 0)[2].ru_maxrss / 1024, []
    if news and "megabytes" in news[-1]:  # unless it had to be ended
        megabytes = news.pop()["megabytes"]
    for line in news:
        if "value" in line and line["seconds"] < 1.05 * limit and (not plans or sign * line["value"] < plans[-1][1]):
            plans.append((line["seconds"], sign * line["value"]))
    last = news[-1] if news and "proved" in news[-1] else {"seconds": limit, "proved": False}
    return Result(plans, last["seconds"], last["proved"], megabytes)


def cells(results, best):
    def median(measure):
        return statistics.median(map(measure, results))

    if median(lambda r: r.value) == math.inf:
        return ["no plan", "", f"{median(lambda r: r.megabytes):.0f}"]
    gap = median(lambda r: max(0.0, 100 * (r.value - best) / abs(best)))
    times = median(lambda r: r.reaches(math.inf)), median(lambda r: r.reaches(r.value)), median(lambda r: r.end)
    proved = all(result.proved for result in results)
    return [
        " / ".join(f"{t:.1f}" for t in times),
        "proved" if proved else f"{gap:.2f}%",
        f"{median(lambda r: r.megabytes):.0f}",
    ]


def verdict(ours, theirs):
    """Rumbo's time to the peer's final value, as a share of the peer's own time to it."""
    pairs = [
        (own.reaches(peer.value), peer.reaches(peer.value))
        for own, peer in zip(ours, theirs, strict=True)
        if peer.plans
    ]
    if len(pairs) <= len(theirs) / 2:
        return "met" if all(own.plans for own in ours) else "missed"
    if statistics.median(needed for _, needed in pairs) <= SLOW_SECONDS:
        return ""
    share = statistics.median(own / needed for own, needed in pairs)
    return "missed: never" if share == math.inf else f"{'met' if share <= 0.5 else 'missed'}: {share:.2f}"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("public")
    parser.add_argument("--seeds", type=int, default=3, help="for routes; the other searches are run once")
    parser.add_argument("--only", action="append", help="cases whose names begin so")
    parser.add_argument("--alone", action="store_true", help="without the peers, for tuning")
    arguments = parser.parse_args()
    print("| case | Rumbo: first / best / end, s | gap | MB | peer: first / best / end, s | gap | MB | half its time |")
    print("| --- " * 8 + "|")
    for name, kind, best, file, make in cases(arguments.public):
        if not name.startswith(tuple(arguments.only or [""])):
            continue
        with tempfile.NamedTemporaryFile() as pickled:
            pickle.dump((kind, inputs_of(make(), kind), file), pickled)
            pickled.flush()
            sides = ["rumbo", *(["pyvrp" if kind == "routes" else "highs"] * (not arguments.alone))]
            results = [
                [contest(side, kind, pickled.name, seed) for seed in range(arguments.seeds if kind == "routes" else 1)]
                for side in sides
            ]
        found = min(result.value for side in results for result in side)
        best = found if best is None else -best if PLANNERS[kind].maximises else best
        line = [name, *(cell for side in results for cell in cells(side, best))]
        print(
            "| " + " | ".join(line + ([f"{found:.2f}"] if arguments.alone else [verdict(*results)])) + " |", flush=True
        )
    launch.main()


if __name__ == "__main__":
    main()
