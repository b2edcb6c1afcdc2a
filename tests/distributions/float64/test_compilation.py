import subprocess
import sys

import numba
import numpy as np
import pytest

from molenaar.distributions.float64 import compilation
from molenaar.distributions.float64.compilation import Kernel
from molenaar.distributions.float64.evaluation import PROBABILITY, QUANTILE
from molenaar.distributions.float64.tails import LOG, LOWER, POINT, UPPER
from molenaar.inference.p_values import P_VALUE

SIZE = 600


def assert_same_bits(kernel, code, modes, *columns):
    rows = zip(modes.tolist(), *(column.tolist() for column in columns), strict=True)
    interpreted, compiled = [kernel.routine(code, *row) for row in rows], np.empty(SIZE)
    kernel.expect(compilation.INTERPRETED_ELEMENTS + 1)
    kernel(code, modes, *columns, out=compiled)
    np.testing.assert_array_equal(compiled, interpreted)
    assert np.isnan(compiled).mean() < 0.02 and len(set(interpreted)) > SIZE / 4


@pytest.mark.parametrize("family", range(3))
def test_compiled_and_interpreted_tails_and_quantiles_have_the_same_bits(family):
    random = np.random.default_rng(family)
    N, (u, v), typed = np.ceil(10 ** random.uniform(0, 8, SIZE)), random.random((2, SIZE)), np.nan
    laws = (N * u, typed, typed), (N, u, typed), (np.floor(N * u), np.floor(N * v), N)
    law = [np.broadcast_to(x, SIZE) for x in laws[family]]
    k = N * u * (v if family == 2 else 1) + np.sqrt(N) * random.standard_cauchy(SIZE) / 4
    modes = random.choice([LOWER, UPPER, POINT], SIZE) + random.choice([0, LOG], SIZE)
    assert_same_bits(PROBABILITY, family, modes, np.floor(k), *law)
    q = random.random(SIZE) ** random.choice([1e-12, 1, 100], SIZE)
    assert_same_bits(QUANTILE, family, random.choice([LOWER, UPPER], SIZE), q, *law)


@pytest.mark.parametrize("alternative", range(3))
def test_compiled_and_interpreted_p_values_have_the_same_bits(alternative):
    random = np.random.default_rng(0)
    counts = random.poisson(10 ** random.uniform(0, 6, SIZE), (4, SIZE)).astype(float)
    assert_same_bits(P_VALUE, alternative, random.choice([0, LOG], SIZE), *counts)


@pytest.mark.parametrize(("patient", "elements"), [(False, 500), (True, 400_000)])
def test_compilation_waits_for_enough_work_and_needs_no_cache(monkeypatch, patient, elements):
    def njit(signature, cache=False, **options):
        if cache:
            raise RuntimeError("cannot cache function: no locator available")
        return lambda loop: lambda *arguments: arguments[-1].fill(2)

    monkeypatch.setattr(numba, "njit", njit)
    kernel, out, routes = Kernel(lambda *arguments: 1), np.zeros(1), []
    for _ in range(3):
        kernel.expect(elements, patient)
        kernel(0, 0, 0, 0, 0, 0, out=out)
        routes.append(out[0])
    assert routes == [1, 1, 2]


def test_single_numbers_short_arrays_and_the_study_do_not_load_numba():
    script = (
        "import sys, molenaar.study.atlas.reduction; from molenaar import exact\n"
        "from molenaar.study.events.arrays import Events\n"
        "for k in range(1100): exact.cdf(k, lam=3), exact.ppf('1/2', lam=k)\n"
        "exact.fisher([1, 2], 30, 40, 50), Events.at('poisson', range(1100), lam=3)\n"
        "sys.exit('numba' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], check=False).returncode == 0
