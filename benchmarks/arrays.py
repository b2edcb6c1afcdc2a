"""`molenaar.exact` on arrays of unrelated parameters, beside SciPy, R and the package `fisher`."""

from collections.abc import Iterator
from importlib import import_module, util

import numpy as np
from rivals import in_python, in_r, quickest
from scipy import special, stats
from timing import Row, race, timed

from molenaar import exact
from molenaar.typing import FloatArray, IntArray

SIZE = 200_000
SAMPLE = 20_000  # SciPy gets the first so many, and fewer where it is slowest.
TABLES = 100_000
GENES = 20_000


def _rates(random: np.random.Generator, top: str) -> FloatArray:
    return float(top) * random.uniform(0.1, 1, SIZE)


def _trials(random: np.random.Generator, top: str) -> tuple[IntArray, FloatArray]:
    return np.ceil(_rates(random, top)).astype(int), random.random(SIZE)


def _margins(random: np.random.Generator, size: int) -> tuple[IntArray, IntArray, IntArray]:
    N = random.integers(size - size // 10, size + size // 10 + 1, SIZE)
    return random.integers(1, N), random.integers(1, N), N


def _poisson_tails(random: np.random.Generator, top: str) -> Row:
    lam = _rates(random, top)
    k = random.poisson(lam)
    values = exact.cdf(k, lam=lam)  # Also compiles, or loads the compiled code.
    scipy = [in_python(f, values, SAMPLE, k, lam) for f in (stats.poisson.cdf, special.pdtr)]
    rivals = {"SciPy": quickest(*scipy), "R": in_r("ppois(k, lam)", values, k=k, lam=lam)}
    return race(f"`cdf`, Poisson, λ ≤ {top}", timed(lambda: exact.cdf(k, lam=lam), SIZE), rivals)


def _binomial_tails(random: np.random.Generator, top: str) -> Row:
    n, p = _trials(random, top)
    k = random.binomial(n, p)
    values = exact.cdf(k, n=n, p=p)
    functions = stats.binom.cdf, lambda k, n, p: special.betainc(n - k, k + 1, 1 - p)
    rivals = {
        "SciPy": quickest(*(in_python(f, values, SAMPLE, k, n, p) for f in functions)),
        "R": in_r("pbinom(k, n, p)", values, k=k, n=n, p=p),
    }
    return race(f"`cdf`, binomial, n ≤ {top}", timed(lambda: exact.cdf(k, n=n, p=p), SIZE), rivals)


def _hypergeometric_tails(random: np.random.Generator) -> Row:
    n, r, N = _margins(random, 1000)
    k = random.hypergeometric(r, N - r, n)
    values = exact.cdf(k, n=n, r=r, N=N)
    rivals = {
        "SciPy": in_python(stats.hypergeom.cdf, values, SAMPLE // 4, k, N, r, n),
        "R": in_r("phyper(k, r, s, n)", values, k=k, n=n, r=r, s=N - r),
    }
    ours = timed(lambda: exact.cdf(k, n=n, r=r, N=N), SIZE)
    return race("`cdf`, hypergeometric, N ≈ 1000", ours, rivals)


def _enrichment(random: np.random.Generator) -> Row:
    n, r = random.integers(10, 2001, (2, SIZE))
    k = random.hypergeometric(r, GENES - r, n) - 1
    values = exact.sf(k, n=n, r=r, N=GENES)
    rival = in_r("phyper(k, r, s, n, lower.tail = FALSE)", values, k=k, n=n, r=r, s=GENES - r)
    ours = timed(lambda: exact.sf(k, n=n, r=r, N=GENES), SIZE)
    return race(f"`sf`, gene sets: N = {GENES:,}, n and r from 10 to 2,000", ours, {"R": rival})


def tails() -> Iterator[Row]:
    random = np.random.default_rng(0)
    yield from (_poisson_tails(random, top) for top in ("10", "1000", "1e6", "1e9"))
    yield from (_binomial_tails(random, top) for top in ("10", "1000", "1e6"))
    yield _hypergeometric_tails(random)
    yield _enrichment(random)


def _quantiles(work: str, q: FloatArray, **parameters: FloatArray) -> Row:
    values = exact.ppf(q, **parameters)
    match list(parameters.values()):
        case [lam]:
            scipy = in_python(stats.poisson.ppf, values, SAMPLE // 10, q, lam)
            in_rival = in_r("qpois(q, lam)", values, q=q, lam=lam)
        case [n, p]:
            scipy = in_python(stats.binom.ppf, values, SAMPLE // 2, q, n, p)
            in_rival = in_r("qbinom(q, n, p)", values, q=q, n=n, p=p)
        case [n, r, N]:
            scipy = in_python(stats.hypergeom.ppf, values, SAMPLE // 40, q, N, r, n)
            in_rival = in_r("qhyper(q, r, s, n)", values, q=q, n=n, r=r, s=N - r)
    ours = timed(lambda: exact.ppf(q, **parameters), SIZE)
    return race(f"`ppf`, {work}", ours, {"SciPy": scipy, "R": in_rival})


def quantiles() -> Iterator[Row]:
    random = np.random.default_rng(0)
    q = random.random(SIZE)
    for top in ("10", "1000", "1e6"):
        yield _quantiles(f"Poisson, λ ≤ {top}", q, lam=_rates(random, top))
    for top in ("10", "100", "1000", "1e6"):
        n, p = _trials(random, top)
        yield _quantiles(f"binomial, n ≤ {top}", q, n=n, p=p)
    for size in (100, 1000):
        n, r, N = _margins(random, size)
        yield _quantiles(f"hypergeometric, N ≈ {size}", q, n=n, r=r, N=N)


def _tests(work: str, counts: IntArray) -> Row:
    values, rival = exact.fisher(*counts), None
    if util.find_spec("fisher"):
        all_sides = import_module("fisher").pvalue_npy
        rival = in_python(lambda *x: all_sides(*x)[2], values, SAMPLE, *counts.astype(np.uint32))
    ours = timed(lambda: exact.fisher(*counts), TABLES)
    return race(f"`fisher`, {work}", ours, {"`fisher`": rival})


def tests() -> Iterator[Row]:
    random = np.random.default_rng(0)
    for top in (20, 100, 300):
        yield _tests(f"counts ≤ {top}", random.integers(0, top + 1, (4, TABLES)))
    rows, chance = random.integers(1, 501, (2, TABLES)), random.random(TABLES)
    a, c = random.binomial(rows, chance)
    yield _tests("rows ≤ 500, no association", np.array([a, rows[0] - a, c, rows[1] - c]))
