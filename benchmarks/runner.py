"""Runs a solver on dedicated cores, checks its solution, and tabulates the results."""

import csv
import hashlib
import math
import queue
import statistics
import subprocess
import sys
import time
from dataclasses import astuple, dataclass, fields
from pathlib import Path

from checker import Checker, routes_in
from peer import PEERS

ROOT = Path(__file__).resolve().parents[1]
CLASSICS = ["hgs", "ils", "annealing", "tabu"]
SOLVERS = ["Tourlab", *CLASSICS, *PEERS]
CALIBRATION_SECONDS = 3

# A solver that runs this many seconds past its limit is ended, and its run is invalid.
GRACE_SECONDS = 30

# PyVRP rounds unrounded legs to thousandths, so its routes may be late by this much.
PEER_SLACK = 0.01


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
    routes: int = 0


class Runner:
    """Gives each run its own cores and the same wall time, counted from the process's start."""

    def __init__(self, files: dict[str, Path], cores: list[int], fewest: bool = False) -> None:
        self.fewest = fewest
        self.files = files
        self.overrun: dict[str, float] = {}
        self.free_cores: queue.Queue[int] = queue.Queue()
        for core in cores:
            self.free_cores.put(core)
        with (ROOT / "instances/catalog.tsv").open(encoding="utf-8") as catalog:
            known = {row["sha256"]: row for row in csv.DictReader(catalog, delimiter="\t")}
        self.best_known: dict[str, float] = {}
        self.rounding: dict[str, str] = {}
        for name, path in files.items():
            content = path.read_bytes()
            facts = known.get(hashlib.sha256(content).hexdigest()) or {
                "best_known": path.with_suffix(".sol").read_text().split()[-1],
                "rounding": "dimacs" if b"TIME_WINDOW_SECTION" in content else "round",
            }
            self.best_known[name] = float(facts["best_known"])
            self.rounding[name] = "exact" if fewest else facts["rounding"]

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
            objective = ["--fewest-vehicles", "--rounding", "exact"] if self.fewest else []
            preset = ["--preset", run.solver] if run.solver in CLASSICS else []
            return [ROOT / "tourlab", "solve", file, *options, *preset, *objective]
        peer = ROOT / "benchmarks/peer.py"
        rounding = self.rounding[run.instance]
        return [sys.executable, peer, run.solver, file, rounding, run.seed, time.time() + seconds]

    def perform(self, run: Run) -> Run:
        """Performs a run. Runs with several threads must be performed one at a time."""
        cores = [self.free_cores.get() for _ in range(run.threads)]
        limited = ["timeout", run.limit + GRACE_SECONDS]
        pinned = [*limited, "taskset", "--cpu-list", ",".join(map(str, cores))]
        began = time.monotonic()
        command = [str(word) for word in [*pinned, *self.command(run)]]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        run.wall = round(time.monotonic() - began, 2)
        for core in cores:
            self.free_cores.put(core)
        try:
            rounding = self.rounding[run.instance]
            slack = PEER_SLACK if run.solver in PEERS and rounding == "exact" else 1e-6
            routes = routes_in(done.stdout)
            run.routes = len(routes)
            if done.returncode != 0:
                raise ValueError(f"the solver ended with status {done.returncode}")
            run.cost = Checker(self.files[run.instance], rounding, slack).cost(routes)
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
