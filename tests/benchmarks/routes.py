"""Rumbo beside plain PyVRP on public routing files. Run by hand:

    python -m tests.benchmarks.routes CASES PUBLIC [SEEDS] [PREFIX]...

PUBLIC holds the files and best_known.csv (columns file, value). CASES holds each of them as a folder of Rumbo's
tables, named after the file. Plain PyVRP runs on the X files only, on one core.
"""

import csv
import json
import statistics
import subprocess
import sys
import time
from pathlib import Path

from tests.support import ROOT

SECONDS = 10


def rumbo(case, seed):
    command = [
        sys.executable,
        ROOT / "main.py",
        "plan",
        "routes",
        case,
        "--json",
        "--time-limit",
        SECONDS,
        "--seed",
        seed,
    ]
    started = time.monotonic()
    result = json.loads(subprocess.run(list(map(str, command)), capture_output=True, check=True).stdout)
    assert not result["tables"]["unserved"], case
    return result["objective"], time.monotonic() - started


def plain(file, seed):
    import pyvrp
    from pyvrp.stop import MaxRuntime

    return pyvrp.solve(pyvrp.read(file, "round"), MaxRuntime(SECONDS), seed, collect_stats=False).cost()


def main(cases, public, seeds="3", *prefixes):
    ours, theirs = [], []
    with open(Path(public, "best_known.csv")) as listing:
        known = {Path(public, row["file"]): float(row["value"]) for row in csv.DictReader(listing)}
    for file, best in known.items():
        if not Path(cases, file.stem, "orders.csv").exists() or not file.stem.startswith(prefixes or ""):
            continue
        runs = [rumbo(Path(cases, file.stem), seed) for seed in range(int(seeds))]
        gaps = [100 * (cost / best - 1) for cost, _ in runs]
        line = f"{file.stem:12} gaps {' '.join(f'{gap:.2f}' for gap in gaps)}  longest {max(s for _, s in runs):.1f} s"
        if file.stem.startswith("X-"):
            ours += gaps
            theirs += [100 * (plain(file, seed) / best - 1) for seed in range(int(seeds))]
            line += f"  mean {statistics.mean(gaps):.2f}  plain PyVRP {statistics.mean(theirs[-int(seeds) :]):.2f}"
        print(line, flush=True)
    if ours:
        print(f"X files: mean gap {statistics.mean(ours):.2f}%, plain PyVRP {statistics.mean(theirs):.2f}%")


if __name__ == "__main__":
    main(*sys.argv[1:])
