"""Writes scipy-expected.json and scipy-runs.csv, against which the statistics are tested."""

import json
import pathlib

import numpy as np
import scipy
from scipy import stats

here = pathlib.Path(__file__).parent
rng = np.random.default_rng(1)


def describe(differences):
    d = np.asarray(differences, dtype=float)
    interval = stats.ttest_1samp(d, 0).confidence_interval(0.95)
    return {
        "mean": d.mean(),
        "low": interval.low,
        "high": interval.high,
        "p": stats.wilcoxon(d[d != 0]).pvalue,
    }


def holm(p):
    order = np.argsort(p)
    corrected = np.empty(len(p))
    corrected[order] = np.minimum(1, np.maximum.accumulate(np.sort(p) * np.arange(len(p), 0, -1)))
    return corrected


tables = {
    "Darwin's maize": [6, 8, 14, 16, 23, 24, 28, 29, 41, -48, 49, 56, 60, -67, 75],
    "zeros": [0, 0, 1.5, -2, 3, 4, 0, 5.5, 6],
    "four equal wins among zeros": [-1] * 4 + [0] * 16,
    "ties and zeros, small": [1, 1, -2, 3, 3, 0, 0, -1, 4, 4, 4, 2],
    "ties, 13 values": rng.choice([-2, -1, 1, 2, 3], 13),
    "ties, 14 values": rng.choice([-2, -1, 1, 2, 3], 14),
    "ties and zeros, large": rng.integers(-3, 6, 80),
    "50 distinct values": rng.normal(0.3, 1, 50).round(5),
    "51 distinct values": rng.normal(-0.3, 1, 51).round(5),
    "balanced": [1, -1, 2, -2],
}

# costs[instance, variant, seed]; the first variant is the baseline.
costs = rng.integers(0, 6, (9, 4, 8)) + np.array([0, -2, 0, 3])[None, :, None]
costs += 100 * np.arange(1, 10)[:, None, None]
costs[:2, 2] = costs[:2, 0]
with open(here / "scipy-runs.csv", "w") as out:
    out.write("instance,variant,seed,cost,feasible,seconds\n")
    for (i, v, s), cost in np.ndenumerate(costs):
        out.write(f"i{i},v{v},{s + 1},{cost},true,1\n")
percent = 100 * (costs - costs[:, :1]) / costs[:, :1].mean(axis=2, keepdims=True)


def comparison(samples):
    rows = [describe(np.round(sample, 9)) for sample in samples]
    return [
        row | {"holm": p} for row, p in zip(rows, holm([row["p"] for row in rows]), strict=True)
    ]


expected = {
    "scipy": scipy.__version__,
    "tables": [
        {"name": name, "differences": np.asarray(d).tolist()} | describe(d)
        for name, d in tables.items()
    ],
    "byInstance": comparison(percent[:, v].mean(axis=1) for v in (1, 2, 3)),
    "bySeedOnI4": comparison(percent[4, v] for v in (1, 2, 3)),
}
(here / "scipy-expected.json").write_text(json.dumps(expected).replace("{", "\n{").lstrip() + "\n")
