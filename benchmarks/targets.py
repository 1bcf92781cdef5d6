"""Measures the solver's targets, row by row, and writes each row's runs and summary."""

import argparse
import math
import os
import re
import statistics
import subprocess
import sys
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import variants
from peer import PEERS
from runner import CLASSICS, ROOT, Run, Runner, write

CORES = sorted(os.sched_getaffinity(0))
SHORT_ROUTE = 8
STARTS = 15

Row = tuple[list[Run], str]


def find(folder: Path, pattern: str) -> list[Path]:
    paths = sorted(folder.rglob(pattern))
    if not paths:
        sys.exit(f"There is no {pattern} in {folder}.")
    return paths


def perform(
    paths: list[Path], plan: list[Run], calibrated: bool = True, fewest: bool = False
) -> list[Run]:
    runner = Runner({path.stem: path for path in paths}, CORES, fewest)
    with ThreadPoolExecutor(len(CORES)) as pool:
        if calibrated:
            list(pool.map(runner.calibrate, {run.solver for run in plan}))
        list(pool.map(runner.perform, [run for run in plan if run.threads == 1]))
    for run in plan:
        if run.threads > 1:
            runner.perform(run)
    return plan


def ratio(title: str, ours: list[Run], theirs: list[Run]) -> str:
    one, other = (statistics.fmean(run.gap for run in runs) for runs in (ours, theirs))
    times = f"{one / other:.2f}" if other else "undefined"
    return f"{title}: {one:.3f}% against {other:.3f}%, a ratio of {times}.\n\n"


def against(peer: str, paths: list[Path], limit: float, seeds: int, *extra: str) -> Row:
    """Compares Tourlab with a peer. The extra solvers run with the first seed only."""
    plan = [
        Run(solver, path.stem, limit, seed)
        for seed in range(1, seeds + 1)
        for path in paths
        for solver in ("Tourlab", peer, *(extra if seed == 1 else ()))
    ]
    runs = perform(paths, plan)
    groups: dict[str, list[Run]] = {"All": runs}
    for run in runs:
        if size := re.fullmatch(r"X-n(\d+)-k(\d+)", run.instance):
            nodes, routes = map(int, size.groups())
            length = "Short routes" if nodes / routes < SHORT_ROUTE else "Long routes"
            for title in length, "Up to 330 customers" if nodes <= 331 else "Over 330 customers":
                groups.setdefault(title, []).append(run)
    return runs, "".join(
        ratio(title, *([run for run in subset if run.solver == s] for s in ("Tourlab", peer)))
        for title, subset in groups.items()
    )


def classics(folders: list[Path], seeds: int) -> Row:
    """Compares hgs with HGS-CVRP. The other classics run with the first seed only."""
    by_size = {
        int(path.stem.split("-")[1][1:]): path for one in folders for path in find(one, "X-*.vrp")
    }
    paths = [by_size[nodes] for nodes in sorted(by_size) if nodes <= 251]
    plan = [
        Run(solver, path.stem, 10, seed)
        for seed in range(1, seeds + 1)
        for path in paths
        for solver in ("HGS-CVRP", *(CLASSICS if seed == 1 else CLASSICS[:1]))
    ]
    runs = perform(paths, plan)
    ours, theirs = ([run for run in runs if run.solver == s] for s in ("hgs", "HGS-CVRP"))
    return runs, ratio("hgs and HGS-CVRP", ours, theirs)


def rich(name: str, folder: Path, seeds: int) -> Row:
    runs, _ = against("PyVRP", find(folder / name, "*.vrp"), 10, seeds)
    return runs, variants.summary(name, runs)


def fewest_vehicles(paths: list[Path], records: Path, seeds: int) -> Row:
    plan = [Run("Tourlab", path.stem, 60, seed) for seed in range(1, seeds + 1) for path in paths]
    runs = perform(paths, plan, fewest=True)
    return runs, variants.fewest_summary(runs, records)


def short_limits(instances: Path) -> Row:
    paths = find(instances, "X-n1001-k43.vrp")
    plan = [Run("Tourlab", paths[0].stem, s, seed) for s in (0.01, 0.5, 1, 2) for seed in (1, 2, 3)]
    runs = perform(paths, plan, calibrated=False)
    return runs, f"The worst gap is {max(run.gap for run in runs):.2f}%.\n\n"


def start_up(instance: Path, earlier: Path | None) -> Row:
    """Times a whole solve with no generations, on one core. The launchers take turns."""
    launchers = {"./tourlab": [ROOT / "tourlab"]}
    launchers["java -jar"] = ["java", "-jar", ROOT / "notebook-support/target/tourlab.jar"]
    if earlier:
        launchers["the earlier jar"] = ["java", "-jar", earlier]
    seconds: dict[str, list[float]] = {name: [] for name in launchers}
    for _ in range(STARTS):
        for name, start in launchers.items():
            solve = ["solve", instance, "--generations", 0, "--seconds", 2]
            command = [str(word) for word in ["taskset", "--cpu-list", CORES[0], *start, *solve]]
            began = time.monotonic()
            subprocess.run(command, capture_output=True, check=True)
            seconds[name].append(time.monotonic() - began)
    return [], "".join(f"{name}: {statistics.median(s):.3f} s\n\n" for name, s in seconds.items())


def threads(paths: list[Path], seeds: int) -> Row:
    plan = [
        Run("Tourlab", path.stem, limit, seed, count)
        for seed in range(1, seeds + 1)
        for path in paths
        for limit, count in ((10, 2), (16, 1))
    ]
    runs = perform(paths, plan, calibrated=False)
    return runs, ratio("Two threads for 10 s, and one for 16 s", runs[0::2], runs[1::2])


def large(instances: Path, seeds: int) -> Row:
    paths = find(instances, "Flanders1.vrp")
    plan = [Run("Tourlab", paths[0].stem, 60, seed, 2) for seed in range(1, seeds + 1)]
    os.environ["JAVA_TOOL_OPTIONS"] = "-Xmx1g"
    try:
        return perform(paths, plan, calibrated=False), "Two threads, and a heap of 1 GB.\n\n"
    finally:
        del os.environ["JAVA_TOOL_OPTIONS"]


def main() -> int:
    def x() -> list[Path]:
        return find(options.instances, "X-*.vrp")

    def xml() -> list[Path]:
        """Returns every second instance by name. The others were used for tuning."""
        if not options.xml:
            parser.error("this row needs --xml")
        return find(options.xml, "XML100_*.vrp")[1::2]

    def vrptw(pattern: str) -> list[Path]:
        return find(options.windows or options.instances.resolve().with_name("vrptw"), pattern)

    def rich_row(name: str) -> Callable[[], Row]:
        return lambda: rich(
            name,
            options.variants or options.instances.resolve().with_name("variants"),
            options.seeds,
        )

    rows: dict[str, Callable[[], Row]] = {
        "x-10": lambda: against("AILS-II", x(), 10, options.seeds, "HGS-CVRP", "PyVRP"),
        "x-60": lambda: against("AILS-II", x(), 60, options.seeds),
        "xml-2": lambda: against("HGS-CVRP", xml(), 2, options.seeds),
        "classics": lambda: classics([options.instances, *options.more_x], options.seeds),
        "short-limits": lambda: short_limits(options.instances),
        "start-up": lambda: start_up(xml()[0], options.earlier_jar),
        "threads": lambda: threads(x(), options.seeds),
        "large": lambda: large(options.instances, options.seeds),
        "solomon-10": lambda: against("PyVRP", vrptw("[CR]*[12][01][0-9].vrp"), 10, options.seeds),
        "gh-10": lambda: against("PyVRP", vrptw("*_*_*.vrp"), 10, options.seeds),
        "gh-60": lambda: against("PyVRP", vrptw("*_*_*.vrp"), 60, options.seeds),
        **{name.lower(): rich_row(name) for name in variants.SETS},
        "gh-fewest": lambda: fewest_vehicles(
            vrptw("*_*_*.vrp"), vrptw("fewest-vehicles.tsv")[0], options.seeds
        ),
    }
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("rows", nargs="*", help=f"of {', '.join(rows)}; by default, all")
    parser.add_argument("--instances", type=Path, default=os.environ.get("TOURLAB_INSTANCES"))
    parser.add_argument("--xml", type=Path, help="a folder of XML100 instances and their solutions")
    parser.add_argument(
        "--more-x", nargs="*", type=Path, default=[], help="more folders for the row classics"
    )
    parser.add_argument("--windows", type=Path, help="by default, vrptw beside the instances")
    parser.add_argument("--variants", type=Path, help="by default, variants beside the instances")
    parser.add_argument("--seeds", type=int, default=3)
    parser.add_argument("--earlier-jar", type=Path, help="a jar to compare the start-up with")
    parser.add_argument("--output", type=Path, default=ROOT / "benchmarks/results")
    options = parser.parse_args()
    if unknown := set(options.rows) - set(rows):
        parser.error(f"there is no row {min(unknown)}")
    if not options.instances:
        parser.error("give --instances, or set TOURLAB_INSTANCES")
    if len(CORES) < 2 and {"threads", "large"} & set(options.rows or rows):
        parser.error("the rows threads and large need two cores")
    valid = True
    for name in options.rows or rows:
        runs, summary = rows[name]()
        if runs:
            write(runs, options.output / name, summary)
        print(f"## {name}\n\n{summary}", flush=True)
        valid &= not any(math.isnan(run.gap) for run in runs if run.solver not in PEERS)
    return 0 if valid else 1


if __name__ == "__main__":
    sys.exit(main())
