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
    return corrected([describe(np.round(sample, 9)) for sample in samples])


def corrected(rows):
    return [
        row | {"holm": p} for row, p in zip(rows, holm([row["p"] for row in rows]), strict=True)
    ]


def friedman(scores):
    """From scores[block, variant]."""
    n, k = scores.shape
    test = stats.friedmanchisquare(*scores.T)
    ranks = stats.rankdata(scores, axis=1)
    # The residue of a two-way analysis of variance on the ranks.
    freedom = (n - 1) * (k - 1)
    residue = ((ranks - ranks.mean(axis=0)) ** 2).sum() / freedom
    return {
        "statistic": test.statistic,
        "p": test.pvalue,
        "critical": stats.studentized_range.ppf(0.95, k, np.inf) * np.sqrt(k * (k + 1) / 12 / n),
        "least": stats.t.isf(0.025, freedom) * np.sqrt(2 * residue / n),
    }


def many(scores):
    ranks = stats.rankdata(scores, axis=1).mean(axis=0)
    ratios = scores / scores.min(axis=1, keepdims=True)
    shares = [stats.ecdf(column).cdf.evaluate([1, 1.0061]) for column in ratios.T]
    rows = zip(ranks, shares, strict=True)
    return friedman(scores) | {
        "variants": [{"rank": rank, "best": share[0], "near": share[1]} for rank, share in rows]
    }


def equivalence(samples, margin):
    rows = []
    for d in samples:
        above = stats.ttest_1samp(d, -margin, alternative="greater").pvalue
        below = stats.ttest_1samp(d, margin, alternative="less").pvalue
        low, high = stats.ttest_1samp(d, 0).confidence_interval(0.9)
        rows.append({"low": low, "high": high, "p": max(above, below)})
    return corrected(rows)


def units(size, tests):
    """The fewest for a power of 0.8 in a t test, by the noncentral t distribution."""
    n = np.arange(3, 5000)
    power = stats.nct.sf(stats.t.isf(0.025 / tests, n - 1), n - 1, size * np.sqrt(n))
    return int(n[np.argmax(power >= 0.8)])


blocks = [rng.integers(0, 2 * k, (n, k)) for n, k in [(5, 3), (12, 5), (7, 10), (4, 40)]]
expected = {
    "scipy": scipy.__version__,
    "tables": [
        {"name": name, "differences": np.asarray(d).tolist()} | describe(d)
        for name, d in tables.items()
    ],
    "byInstance": comparison(percent[:, v].mean(axis=1) for v in (1, 2, 3)),
    "bySeedOnI4": comparison(percent[4, v] for v in (1, 2, 3)),
    "manyByInstance": many(costs.mean(axis=2)),
    "manyBySeedOnI4": many(costs[4].T),
    "friedman": [{"scores": scores.tolist()} | friedman(scores) for scores in blocks],
    "within0.3": equivalence((percent[:, v].mean(axis=1) for v in (1, 2, 3)), 0.3),
    "power": [
        {"size": size, "tests": tests, "units": units(size, tests)}
        for size in (0.1, 0.3, 0.8)
        for tests in (1, 8)
    ],
}
(here / "scipy-expected.json").write_text(json.dumps(expected).replace("{", "\n{").lstrip() + "\n")
