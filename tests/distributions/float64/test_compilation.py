import subprocess
import sys

import numba
import numpy as np

from molenaar.distributions.float64 import entries, tails
from molenaar.distributions.float64.compilation import Kernel


def test_compiled_and_interpreted_sums_have_the_same_bits():
    random = np.random.default_rng(0)
    n, r = random.integers(1, 200, (2, 150))
    k = random.hypergeometric(r, 200 - r, n)
    table = entries.hypergeometric(*np.array([k, n, r, np.full(150, 200)], dtype=float))
    sums = np.empty((2, 150))
    for out, run in zip(sums, (tails.ADD_TERMS.interpreted, tails.ADD_TERMS.compiled), strict=True):
        run(table.counts, table.means, table.offset > 0, out)
    assert sums[0].tolist() == sums[1].tolist() and sums.max() > 2


def test_compilation_waits_for_enough_work_and_needs_no_cache(monkeypatch):
    def njit(signature, cache=False, **options):
        if cache:
            raise RuntimeError("cannot cache function: no locator available")
        return lambda function: lambda out: out.fill(2)

    monkeypatch.setattr(numba, "njit", njit)
    kernel, out = Kernel(lambda out: out.fill(1), "void(f8[::1])"), np.zeros(500)
    routes = []
    for _ in range(3):
        kernel(out)
        routes.append(out[0])
    assert routes == [1, 1, 2]


def test_a_few_values_do_not_load_numba():
    script = (
        "import sys, molenaar.exact, molenaar.study.atlas.reduction\n"
        "molenaar.exact.cdf([1, 2], lam=3); sys.exit('numba' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
