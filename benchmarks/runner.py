"""Runs a solver on dedicated cores, checks its solution, and tabulates the results."""

import csv
import math
import queue
import re
import statistics
import subprocess
import sys
import time
from dataclasses import astuple, dataclass, fields
from pathlib import Path
from typing import Any

import numpy
import vrplib
from peer import PEERS

ROOT = Path(__file__).resolve().parents[1]
CLASSICS = ["hgs", "ils", "annealing", "tabu"]
SOLVERS = ["Tourlab", *CLASSICS, *PEERS]
CALIBRATION_SECONDS = 3


@dataclass
class Run:
    solver: str
    instance: str
    limit: float
    seed: int
    threads: int = 1
    wall: float = 0
    cost: float = math.nan
    gap: float = math.nan


def cost_in_tenths(instance: dict[str, Any], routes: list[list[int]]) -> int:
    """Returns the cost in tenths, truncating each leg. Checks the windows and the fleet size."""
    points, windows = instance["node_coord"], instance["time_window"]
    service = numpy.broadcast_to(instance.get("service_time", 0), len(points))
    if len(routes) > instance.get("vehicles", len(routes)):
        raise ValueError("there are more routes than vehicles")
    cost = 0
    for route in routes:
        now = 10 * windows[0][0]
        for a, b in zip([0, *route], [*route, 0], strict=True):
            leg = math.floor(10 * math.dist(points[a], points[b]))
            cost += leg
            now = max(now + leg, 10 * windows[b][0])
            if now > 10 * windows[b][1]:
                raise ValueError("a route is late")
            now += 10 * service[b]
    return cost


def verified_cost(path: Path, output: str) -> float:
    """Returns the printed routes' cost, independently of any solver. Raises if they are invalid."""
    instance = vrplib.read_instance(path, compute_edge_weights=False)
    points, demands = instance["node_coord"], instance["demand"]
    routes = [list(map(int, line.split())) for line in re.findall(r"^Route.*:(.*)$", output, re.M)]
    if sorted(c for route in routes for c in route) != list(range(1, len(demands))):
        raise ValueError("the routes do not visit every customer once")
    if any(sum(demands[c] for c in route) > instance["capacity"] for route in routes):
        raise ValueError("a route is over capacity")
    if "time_window" in instance:
        return cost_in_tenths(instance, routes) / 10
    legs = (leg for route in routes for leg in zip([0, *route], [*route, 0], strict=True))
    return sum(math.floor(math.dist(points[a], points[b]) + 0.5) for a, b in legs)


class Runner:
    """Gives each run its own cores and the same wall time, counted from the process's start."""

    def __init__(self, files: dict[str, Path], cores: list[int]) -> None:
        self.files = files
        self.overrun: dict[str, float] = {}
        self.free_cores: queue.Queue[int] = queue.Queue()
        for core in cores:
            self.free_cores.put(core)
        with (ROOT / "instances/catalog.tsv").open(encoding="utf-8") as catalog:
            rows = csv.DictReader(catalog, delimiter="\t")
            self.best_known = {row["name"]: float(row["best_known"]) for row in rows}
        for name, path in files.items():
            if name not in self.best_known:
                self.best_known[name] = float(path.with_suffix(".sol").read_text().split()[-1])

    def calibrate(self, solver: str) -> None:
        """Measures how long a solver runs past its limit, and shortens later limits to match."""
        smallest = min(self.files, key=lambda name: self.files[name].stat().st_size)
        trial = self.perform(Run(solver, smallest, CALIBRATION_SECONDS, 1))
        self.overrun[solver] = max(0, trial.wall - trial.limit)

    def command(self, run: Run) -> list[object]:
        seconds = run.limit - self.overrun.get(run.solver, 0)
        file = self.files[run.instance]
        if run.solver not in PEERS:
            options = ["--seed", run.seed, "--seconds", seconds, "--threads", run.threads]
            preset = ["--preset", run.solver] if run.solver in CLASSICS else []
            return [ROOT / "tourlab", "solve", file, *options, *preset]
        peer = ROOT / "benchmarks/peer.py"
        return [sys.executable, peer, run.solver, file, run.seed, time.time() + seconds]

    def perform(self, run: Run) -> Run:
        """Performs a run. Runs with several threads must be performed one at a time."""
        cores = [self.free_cores.get() for _ in range(run.threads)]
        pinned = ["taskset", "--cpu-list", ",".join(map(str, cores))]
        began = time.monotonic()
        command = [str(word) for word in [*pinned, *self.command(run)]]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        run.wall = round(time.monotonic() - began, 2)
        for core in cores:
            self.free_cores.put(core)
        try:
            run.cost = verified_cost(self.files[run.instance], done.stdout)
            run.gap = round(100 * (run.cost / self.best_known[run.instance] - 1), 4)
        except ValueError as fault:
            print(f"{run.solver} on {run.instance}: {fault}\n{done.stderr[-500:]}", file=sys.stderr)
        print(*astuple(run), file=sys.stderr)
        return run


def table(runs: list[Run]) -> str:
    """Returns the mean gaps as Markdown. A mean that includes an invalid solution is nan."""
    columns = list(dict.fromkeys((run.limit, run.solver) for run in runs))
    columns.sort(key=lambda column: (column[0], SOLVERS.index(column[1])))

    def row(title: str, subset: list[Run], field: str, form: str) -> list[str]:
        groups = ([getattr(r, field) for r in subset if (r.limit, r.solver) == c] for c in columns)
        return [title, *(form.format(statistics.fmean(g)) if g else "" for g in groups)]

    rows = [["", *(f"{solver}, {limit:g} s" for limit, solver in columns)]]
    rows.append(["---", *["--:"] * len(columns)])
    for name in dict.fromkeys(run.instance for run in runs):
        rows.append(row(name, [run for run in runs if run.instance == name], "gap", "{:.2f}"))
    rows.append(row("**Mean gap, %**", runs, "gap", "**{:.3f}**"))
    rows.append(row("Mean wall time, s", runs, "wall", "{:.1f}"))
    return "".join(f"| {' | '.join(cells)} |\n" for cells in rows)


def write(runs: list[Run], stem: Path, summary: str = "") -> None:
    lines = [[field.name for field in fields(Run)], *map(astuple, runs)]
    as_csv = "".join(",".join(map(str, line)) + "\n" for line in lines)
    stem.parent.mkdir(parents=True, exist_ok=True)
    for suffix, text in ((".csv", as_csv), (".md", summary + table(runs))):
        partial = stem.with_suffix(".part")
        partial.write_text(text, encoding="utf-8")
        partial.replace(stem.with_suffix(suffix))
