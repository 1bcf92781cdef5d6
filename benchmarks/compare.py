"""Runs Tourlab and its peers side by side, on any instances and time limits."""

import argparse
import math
import os
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from peer import PEERS
from runner import ROOT, SOLVERS, Run, Runner, table, write


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "instances", nargs="*", type=Path, help="X files; by default, all there are"
    )
    parser.add_argument("--seconds", nargs="+", type=float, default=[10, 60])
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--solvers", nargs="+", choices=SOLVERS, default=["Tourlab", *PEERS])
    parser.add_argument(
        "--best-peer-only",
        action="store_true",
        help="after the first time limit, go on with Tourlab and the peer that did best in it",
    )
    parser.add_argument("--output", type=Path, default=ROOT / "benchmarks/results/peers")
    options = parser.parse_args()
    folder = os.environ.get("TOURLAB_INSTANCES")
    paths = options.instances or (list(Path(folder).rglob("X-*.vrp")) if folder else [])
    if not paths:
        parser.error("name the instance files, or set TOURLAB_INSTANCES to a folder of X instances")
    if missing := [path for path in paths if not path.is_file()]:
        parser.error(f"there is no file {missing[0]}")
    files = {path.stem: path for path in sorted(paths, key=lambda path: path.stat().st_size)}
    cores = sorted(os.sched_getaffinity(0))
    runner = Runner(files, cores)
    solvers = options.solvers
    runs: list[Run] = []
    with ThreadPoolExecutor(len(cores)) as pool:
        list(pool.map(runner.calibrate, solvers))
        for limit in options.seconds:
            seeds = range(1, options.seeds + 1)
            plan = [Run(s, name, limit, seed) for seed in seeds for name in files for s in solvers]
            for run in pool.map(runner.perform, plan):
                runs.append(run)
                write(runs, options.output)
            if options.best_peer_only:
                totals = {
                    s: sum(r.gap for r in runs if r.solver == s) for s in solvers if s in PEERS
                }
                solvers = ["Tourlab", min(totals, key=totals.__getitem__)]
    print(table(runs))
    return 1 if any(math.isnan(run.gap) for run in runs) else 0


if __name__ == "__main__":
    sys.exit(main())
