"""The second-order saddlepoint formulas, and the bounds. Their values are in `transcription`."""

from fractions import Fraction
from itertools import accumulate
from math import comb

import numpy as np
import pytest

from molenaar import Binomial, Poisson, approximation, error_table, exact

OFFSETS = np.array([0, *(sign * 10.0**power for power in (-13, -8, -4, -1) for sign in (1, -1))])


@pytest.mark.parametrize(
    ("family", "k", "parameters"),
    [
        ("poisson", 0, {"lam": 0.5 + OFFSETS}),
        ("poisson", 9, {"lam": 9.5 + 30 * OFFSETS}),
        ("poisson", 9, {"lam": [6.33, 6.34, 14.24, 14.26]}),  # Where float64 leaves its series.
        ("poisson", 10**9, {"lam": 10**9 + 0.5 + 2.0 ** np.arange(-20, 18, 6)}),
        ("binomial", 7, {"n": 30, "p": 0.25 + OFFSETS}),
        ("binomial", 0, {"n": 1, "p": 0.5 + OFFSETS}),
        ("hypergeometric", 2, {"n": 10, "r": 15, "N": [59, 60, 61]}),
        ("hypergeometric", 2, {"n": 10, "r": 15 * 10**8 + np.arange(-1, 2), "N": 60 * 10**8}),
        ("hypergeometric", 0, {"n": 1, "r": 1, "N": [2, 200, 1000]}),
    ],
)
def test_second_order_formulas_keep_their_digits_at_and_near_the_mean(family, k, parameters):
    f = approximation(f"{family}_saddlepoint_2")
    rows = zip(*np.broadcast_arrays(*parameters.values()), strict=True)
    precise = [float(f.sf(k, digits=20, **dict(zip(parameters, x, strict=True)))) for x in rows]
    assert f.sf(k, **parameters) == pytest.approx(precise, rel=1e-11, abs=0)


@pytest.mark.parametrize(
    ("distribution", "worst"), [(Poisson(10), 0.032), (Binomial(50, "0.2"), 0.033)]
)
def test_the_worst_errors_of_the_second_order_formulas(distribution, worst):
    errors = error_table(distribution, [f"{distribution.family}_saddlepoint_2"])
    assert errors.relative_tail_error.abs().max() == pytest.approx(worst, abs=0.0005)


def assert_bounds(name, k, **parameters):
    """In both tails, down to the smallest that float64 holds."""
    lower, upper = approximation(f"{name}_lower"), approximation(f"{name}_upper")
    cdf, sf = exact.cdf(k, **parameters), exact.sf(k, **parameters)
    for small, tail, large in (
        (lower.cdf(k, **parameters), cdf, upper.cdf(k, **parameters)),
        (upper.sf(k, **parameters), sf, lower.sf(k, **parameters)),
    ):
        strict = (tail > 1e-300) & (tail < 0.999)
        assert strict.any() and ((small < tail) & (tail < large))[strict].all()
        assert ((small <= tail + 1e-15) & (tail <= large + 1e-15)).all()


def test_shorts_bounds_enclose_every_poisson_tail():
    assert_bounds("short", np.arange(-1, 1500)[:, None], lam=[0, *np.geomspace(1e-6, 1000, 40)])


@pytest.mark.parametrize("n", [1, 2, 7, 50, 401])
def test_zubkov_and_serovs_bounds_enclose_every_binomial_tail(n):
    p = [1e-6, 0.999, *np.linspace(0, 1, 41)]
    assert_bounds("zubkov_serov", np.arange(-1, n + 1)[:, None], n=n, p=p)


@pytest.mark.parametrize("p", [Fraction(1, 7), Fraction(1, 2), Fraction(6, 7)])
def test_the_binomial_bounds_against_exact_fractions(p):
    lower, upper = approximation("zubkov_serov_lower"), approximation("zubkov_serov_upper")
    for k, cdf in enumerate(accumulate(comb(6, j) * p**j * (1 - p) ** (6 - j) for j in range(6))):
        assert lower.cdf(k, n=6, p=p, digits=20) < float(cdf) < upper.cdf(k, n=6, p=p, digits=20)
