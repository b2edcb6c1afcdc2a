"""One call of `molenaar.exact` with plain numbers, beside `scipy.stats`."""

import subprocess
import sys
from collections.abc import Iterator
from timeit import Timer

import numpy as np
from scipy import stats
from timing import Contender, Row, race, timed

from molenaar import exact

CALLS = 300
PAIRS = (
    ("exact.cdf(3, lam=2.5)", "stats.poisson.cdf(3, 2.5)"),
    ("exact.cdf(6, n=20, p=0.3)", "stats.binom.cdf(6, 20, 0.3)"),
    ("exact.cdf(310, n=1000, p=0.3)", "stats.binom.cdf(310, 1000, 0.3)"),
    ("exact.cdf(3010, n=10_000, p=0.3)", "stats.binom.cdf(3010, 10_000, 0.3)"),
    ("exact.cdf(3, n=20, r=80, N=200)", "stats.hypergeom.cdf(3, 200, 80, 20)"),
    ("exact.logpmf(3, lam=2.5)", "stats.poisson.logpmf(3, 2.5)"),
    ("exact.ppf(0.9, lam=100)", "stats.poisson.ppf(0.9, 100)"),
    ("exact.ppf(0.9, n=1000, p=0.3)", "stats.binom.ppf(0.9, 1000, 0.3)"),
    ("exact.ppf(0.9, n=10_000, p=0.3)", "stats.binom.ppf(0.9, 10_000, 0.3)"),
    ("exact.fisher(18, 30, 25, 17)", "stats.fisher_exact([[18, 30], [25, 17]]).pvalue"),
)
FIRST_CALL = """
from time import process_time
from {package} import {module}
start = process_time()
{call}
print(process_time() - start)
"""


def _repeated(call: str) -> Contender:
    timer = Timer(call, globals={"exact": exact, "stats": stats})
    return timed(lambda: timer.timeit(CALLS), CALLS)


def _first(package: str, call: str) -> Contender:
    script = FIRST_CALL.format(package=package, module=call.partition(".")[0], call=call)
    return lambda: float(subprocess.check_output([sys.executable, "-c", script]))


def rows() -> Iterator[Row]:
    for ours, theirs in PAIRS:
        np.testing.assert_allclose(eval(ours), eval(theirs), rtol=1e-9)
        yield race(
            f"`{ours.removeprefix('exact.')}`", _repeated(ours), {"SciPy": _repeated(theirs)}
        )
    for ours, theirs in (PAIRS[0], PAIRS[7]):
        work = f"`{ours.removeprefix('exact.')}`, first in a process"
        yield race(work, _first("molenaar", ours), {"SciPy": _first("scipy", theirs)}, rounds=3)
