"""`molenaar.exact.cdf` on unrelated events, beside SciPy and R."""

import shutil
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import numpy as np
from scipy import special, stats
from timing import Row, best_of

from molenaar import exact

CELLS = 1_000_000
SAMPLE = 50_000  # SciPy gets the first so many: it can take ten microseconds for each.
SAME = 1e-6  # A rival must agree this closely, or it is not doing the same work.
R_SCRIPT = """
path <- commandArgs(TRUE)[1]
x <- matrix(readBin(path, "double", file.size(path) / 8), ncol = 4)
k <- x[, 1]; n <- x[, 2]; r <- x[, 3]; s <- x[, 4] - r
cat(min(replicate(3, system.time(phyper(k, r, s, n))[["elapsed"]])), mean(phyper(k, r, s, n)))
"""


def _times(rivals: list[Callable[..., Any]], k: Any, **parameters: Any) -> tuple[float, float]:
    """Nanoseconds an event: ours, and those of the quickest rival."""
    sample = [x[:SAMPLE] for x in (k, *parameters.values())]
    found = exact.cdf(k, **parameters)  # Also compiles, or loads the compiled code.
    for rival in rivals:
        np.testing.assert_allclose(rival(*sample), found[:SAMPLE], rtol=0, atol=SAME)
    ours = best_of(3, lambda: exact.cdf(k, **parameters)) / CELLS
    theirs = min(best_of(2, lambda rival=rival: rival(*sample)) for rival in rivals) / SAMPLE
    return 1e9 * ours, 1e9 * theirs


def _detail(ours: float, theirs: float) -> str:
    return f"{ours:,.0f} ns an event; {theirs:,.0f} ns"


def _hypergeometric(random: np.random.Generator) -> Iterator[Row]:
    N = random.integers(900, 1101, CELLS)
    n, r = random.integers(1, N), random.integers(1, N)
    k = random.hypergeometric(r, N - r, n)
    ours, theirs = _times([lambda k, n, r, N: stats.hypergeom.cdf(k, N, r, n)], k, n=n, r=r, N=N)
    work = "`exact.cdf`, 1e6 unrelated hypergeometric events, N near 1000, against"
    yield Row(f"{work} SciPy", _detail(ours, theirs), theirs / ours, 25)
    if not shutil.which("Rscript"):
        yield Row(f"{work} R", "skipped: Rscript not found (Debian: r-base-core)")
        return
    with tempfile.TemporaryDirectory() as scratch:
        script, events = Path(scratch, "time.R"), Path(scratch, "events")
        script.write_text(R_SCRIPT)
        np.array([k, n, r, N], dtype=float).tofile(events)
        seconds, mean = map(float, subprocess.check_output(["Rscript", script, events]).split())
    np.testing.assert_allclose(mean, exact.cdf(k, n=n, r=r, N=N).mean(), rtol=0, atol=SAME)
    theirs = 1e9 * seconds / CELLS
    yield Row(f"{work} R", _detail(ours, theirs), theirs / ours, 2)


def _beside_scipy(what: str, ours: float, theirs: float) -> Row:
    work = f"`exact.cdf`, {what}, as a multiple of SciPy's time"
    return Row(work, _detail(ours, theirs), ours / theirs, 1.5, at_most=True)


def rows() -> Iterator[Row]:
    random = np.random.default_rng(0)
    yield from _hypergeometric(random)
    for top in ("10", "1000", "1e6", "1e9"):
        lam = float(top) * random.uniform(0.1, 1, CELLS)
        times = _times([stats.poisson.cdf, special.pdtr], random.poisson(lam), lam=lam)
        yield _beside_scipy(f"Poisson, λ up to {top}", *times)
    rivals = [stats.binom.cdf, lambda k, n, p: special.betainc(n - k, k + 1, 1 - p)]
    for top in ("10", "1000", "1e6"):
        n = np.ceil(float(top) * random.uniform(0.1, 1, CELLS)).astype(int)
        p = random.random(CELLS)
        times = _times(rivals, random.binomial(n, p), n=n, p=p)
        yield _beside_scipy(f"binomial, n up to {top}", *times)
