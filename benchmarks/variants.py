"""The rows of the targets for rich instances, and for the fewest vehicles."""

import csv
import math
import random
import statistics
from collections.abc import Callable
from pathlib import Path

from runner import Run

SETS = ["HFVRP", "MDVRPTW", "PCVRPTW", "SDVRPTW", "VRPB"]
RESAMPLES = 10_000

# The instances on which the search's constants were chosen.
TUNED_ON = {
    "HFVRP": "X115-HVRP X219-HD X228-FSMFD X233-FSMD X384-FSMF X401-FSMFD X627-HVRP",
    "MDVRPTW": "PR18A PR20B",
    "PCVRPTW": "C1_10_8 R2_10_4 RC1_10_2",
    "SDVRPTW": "PR10 PR17B PR19A PR23",
    "VRPB": "X-n524-50-k125 X-n685-80-k62",
}

Pair = tuple[float, float]


def with_interval(pairs: list[Pair], statistic: Callable[[list[Pair]], float]) -> str:
    """Returns a statistic with its 95% bootstrap interval over the instances."""
    generator = random.Random(1)
    draws = sorted(statistic(generator.choices(pairs, k=len(pairs))) for _ in range(RESAMPLES))
    low, high = draws[RESAMPLES // 40], draws[-RESAMPLES // 40]
    return f"{statistic(pairs):.2f} ({low:.2f} to {high:.2f})"


def mean_gap(runs: list[Run], solver: str, instance: str) -> float:
    return statistics.fmean(r.gap for r in runs if (r.solver, r.instance) == (solver, instance))


def ratio_of_sums(pairs: list[Pair]) -> float:
    return sum(ours for ours, _ in pairs) / max(1e-9, sum(theirs for _, theirs in pairs))


def describe(title: str, runs: list[Run], instances: list[str]) -> str:
    """PyVRP's mean and the ratio leave out the instances on which it found nothing feasible."""
    pairs = [(mean_gap(runs, "Tourlab", name), mean_gap(runs, "PyVRP", name)) for name in instances]
    both = [pair for pair in pairs if not math.isnan(pair[1])]
    ours = with_interval(pairs, lambda some: statistics.fmean(gap for gap, _ in some))
    text = f"{title}, {len(pairs)} instances: Tourlab's mean gap in per cent is {ours}."
    if both:
        theirs = statistics.fmean(gap for _, gap in both)
        text += f" PyVRP is feasible on {len(both)}, where its gap is {theirs:.2f}"
        text += f" and the ratio is {with_interval(both, ratio_of_sums)}."
    return text + "\n\n"


def summary(name: str, runs: list[Run]) -> str:
    instances = list(dict.fromkeys(run.instance for run in runs))
    held_out = [instance for instance in instances if instance not in TUNED_ON[name].split()]
    text = describe("All", runs, instances)
    return text + (describe("Not tuned on", runs, held_out) if held_out else "")


def fewest_summary(runs: list[Run], records_file: Path) -> str:
    """Compares with the records, and sets each run's gap to that of its distance."""
    with records_file.open(encoding="utf-8") as lines:
        records = {row["name"]: row for row in csv.DictReader(lines, delimiter="\t")}
    fleets = [(float(run.routes), float(records[run.instance]["vehicles"])) for run in runs]
    lengths = [(run.cost, float(records[run.instance]["distance"])) for run in runs]
    for run, (ours, record) in zip(runs, lengths, strict=True):
        run.gap = round(100 * (ours / record - 1), 4)
    text = ""
    for title, pairs in ("Vehicles", fleets), ("Distance", lengths):
        ours, record = (sum(column) for column in zip(*pairs, strict=True))
        excess = with_interval(pairs, lambda some: 100 * (ratio_of_sums(some) - 1))
        text += f"{title}: {ours:.0f} against {record:.0f}, which is {excess} per cent more.\n\n"
    return text + "The table has the gaps of the distance.\n\n"
