import math
from fractions import Fraction

import numpy as np
import pytest

from molenaar import Binomial, Hypergeometric, Poisson, exact

LAWS = [
    Poisson(2.5),
    Poisson(1e-120),
    Poisson(70.3),
    Poisson(123456789.1),
    Binomial(20, 0.5),
    Binomial(30, 0.97),
    Binomial(4888, 3e-10),
    Binomial(1000, 0.3),
    Binomial(8250000328753, 0.9999999996649486),
    Binomial(25 * 10**21, 1e-21),
    Hypergeometric(20, 25, 50),
    Hypergeometric(900, 950, 1000),
    Hypergeometric(4000, 3000, 9000),
    Hypergeometric(10**9, 10**11, 10**15),
]
LEVELS = [0, 1e-300, 3e-100, 2e-17, 1e-7, 0.013, 0.31, 0.52, 0.97, 1 - 1e-9, 1 - 1e-15, 1]


def floats(law):
    return {name: x if type(x) is int else float(x) for name, x in law.parameters.items()}


@pytest.mark.parametrize("law", LAWS, ids=repr)
def test_against_the_classes_down_to_1e_300(law):
    assert exact.ppf(LEVELS, **floats(law)).tolist() == law.ppf(LEVELS).astype(float).tolist()
    assert exact.isf(LEVELS, **floats(law)).tolist() == law.isf(LEVELS).astype(float).tolist()


@pytest.mark.parametrize("law", LAWS, ids=repr)
@pytest.mark.parametrize(("tail", "inverse"), [(exact.cdf, exact.ppf), (exact.sf, exact.isf)])
def test_the_quantile_of_a_tail_is_its_k_and_just_past_it_the_next(law, tail, inverse):
    deviates = np.r_[-30, -8:9, 30]
    k = np.unique(law.mode + np.round(deviates * math.sqrt(law.variance + 1)))
    before, q, after = (tail(k + step, **floats(law)) for step in (-1, 0, 1))
    telling = (q != before) & (q > 0) & (q < 1)
    assert inverse(q[telling], **floats(law)).tolist() == k[telling].tolist()
    small = telling & (q < 0.9) & (q > 1e-300)
    past = q + np.sign(after - q) * q * 1e-11
    assert inverse(past[small], **floats(law)).tolist() == (k[small] + 1).tolist()


def test_a_q_that_is_exactly_a_tail():
    n = 100
    tails = np.cumsum([Fraction(math.comb(n, k), 2**n) for k in range(60)]).astype(float)
    assert exact.ppf(tails, n=n, p=0.5).tolist() == list(range(60))
    assert exact.ppf(
        [1351 / 2**20, 0.81, 0.5], n=[20, 2, 10**9 + 1], p=[0.5, 0.1, 0.5]
    ).tolist() == [
        3,
        0,
        5 * 10**8,
    ]


def test_arguments_beyond_float64():
    assert exact.isf("1e-400", lam=3) == Poisson(3).isf("1e-400")
    assert exact.ppf("0." + "9" * 30, lam=3) == Poisson(3).ppf("0." + "9" * 30)
    assert exact.isf(1e-20, lam=10**20) == float(Poisson(10**20).isf(1e-20))
    assert exact.ppf(0.9, lam=2.0**53 - 1) == float(Poisson(2**53 - 1).ppf(0.9))
    assert exact.ppf([0, 0.3, 1], n=10**400, p=1).tolist() == [math.inf] * 3


def test_degenerate_and_undefined_elements():
    quantiles = exact.ppf([[0], [0.5], [1], [math.nan]], n=5, p=[0, 1, math.nan])
    np.testing.assert_array_equal(quantiles, [[0, 5, math.nan]] * 3 + [[math.nan] * 3])
    assert type(exact.ppf(0.5, lam=2)) is np.float64


@pytest.mark.parametrize("q", [-0.1, 1.5, [0.5, math.inf], "1." + "0" * 30 + "1", "-1e-400"])
def test_q_must_be_a_probability(q):
    with pytest.raises(ValueError, match="q must"):
        exact.ppf(q, lam=2)


@pytest.mark.parametrize("kind", [float, np.float64, np.float32])
def test_in_the_classes_the_nearest_float_to_a_tail_counts_as_equal(kind):
    law, counts = Poisson(2), list(range(10))
    lower, upper = ([kind(x) for x in tails(counts)] for tails in (law.cdf, law.sf))
    assert [law.ppf(q) for q in lower] == [law.isf(q) for q in upper] == counts
    following = [k + 1 for k in counts]
    assert [law.ppf(kind(np.nextafter(q, kind(1)))) for q in lower] == following
    assert [law.isf(kind(np.nextafter(q, kind(0)))) for q in upper] == following
    assert Binomial(20, 0.5).ppf(1351 / 2**20) == 3
