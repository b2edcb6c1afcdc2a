"""Logarithms, quantiles, arrays and odd values of k."""

from decimal import Decimal
from fractions import Fraction
from itertools import accumulate
from math import comb, inf, isnan, nan

import mpmath
import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import stats
from support import agrees, binomial_terms, hypergeometric_terms, margins

from molenaar import Binomial, Hypergeometric, Poisson
from molenaar.distributions.precise.precision import context, to_mpf

METHODS = ("cdf", "sf", "pmf", "logcdf", "logsf", "logpmf")
HAIR = Fraction(1, 10**200)


def log_of(probability):
    ctx = context(2400)
    return ctx.log(to_mpf(ctx, probability))


@pytest.mark.parametrize(
    ("d", "terms"),
    [
        (Binomial(12, "1e-15"), binomial_terms(12, Fraction(1, 10**15))),
        (Binomial(3, 1 - HAIR), binomial_terms(3, 1 - HAIR)),
        (Hypergeometric(14, 20, 50), hypergeometric_terms(14, 20, 50)),
    ],
    ids=["small p", "large p", "hypergeometric"],
)
def test_logarithms_equal_those_of_exact_fractions(d, terms):
    for k, below in enumerate(accumulate(terms[:-1])):
        assert agrees(d.logcdf(k), log_of(below))
        assert agrees(d.logsf(k), log_of(1 - below))
        assert agrees(d.logpmf(k + 1), log_of(terms[k + 1]))
    assert agrees(d.logpmf(0, 60), log_of(terms[0]), 60)


def test_logarithms_near_zero_and_beyond_any_float():
    assert agrees(Hypergeometric(215, 1000, 10000).logcdf(107), "-5.3908e-52", 4)
    assert agrees(Poisson("1e-50").logpmf(0), "-1e-50")
    assert agrees(Poisson(10**30).logcdf(0), -(10**30))


@pytest.mark.parametrize("method", METHODS)
def test_k_is_read_as_scipy_reads_it(method):
    k = [-inf, -1.5, -0.5, 0, 0.9999, 2.5, 3, 5, 5.5, inf, nan]
    for d, peer in ((Poisson(2), stats.poisson(2)), (Binomial(5, 0.3), stats.binom(5, 0.3))):
        # SciPy's Poisson terms at infinity are NaN, from inf - inf.
        expected = getattr(peer, method)([-inf if x == inf and "pmf" in method else x for x in k])
        for found in ([getattr(d, method)(x) for x in k], getattr(d, method)(k)):
            assert list(map(float, found)) == pytest.approx(expected, rel=1e-12, abs=0, nan_ok=True)


def test_other_spellings_of_k():
    d = Poisson(2)
    assert agrees(d.cdf(0.9999), context(256).exp(-2))
    assert d.cdf("7/2") == d.cdf(Fraction(399, 100)) == d.cdf(np.array(3)) == d.cdf(3)
    assert d.cdf("inf") == d.cdf(mpmath.inf) == d.cdf(Decimal("inf")) == d.sf("-Infinity") == 1


def test_an_array_gives_what_its_numbers_give():
    d, k = Poisson(300), np.array([[0, 60, 130, 150], [299, 300, 470, 2000]])
    for method in METHODS:
        found = getattr(d, method)(k, digits=40)
        assert found.shape == k.shape and isinstance(found[0, 0], mpmath.mpf)
        for x, point in zip(found.flat, k.flat, strict=True):
            assert agrees(x, getattr(d, method)(point, digits=45), 41)
    assert d.cdf([]).shape == (0,)
    assert list(d.cdf(pd.Series([3, 4]))) == list(d.cdf(range(3, 5))) == list(d.cdf(("3", 4.5)))


def test_a_list_keeps_large_integers_beside_floats():
    d, k = Poisson(2**60), 2**60 + 1
    assert d.cdf([k, 0.5])[0] == d.cdf(k) != d.cdf(k - 1)
    n = 10**400
    assert Binomial(n, 1 - Fraction(1, n)).sf([n - 1, n])[1] == 0


def check_quantiles(d, terms, k):
    below = sum(terms[: k + 1])
    assert [d.ppf(below - HAIR), d.ppf(below), d.ppf(below + HAIR)] == [k, k, k + 1]
    assert [d.isf(1 - below + HAIR), d.isf(1 - below), d.isf(1 - below - HAIR)] == [k, k, k + 1]


@settings(max_examples=25)
@given(margins(150), st.floats(0, 0.999))
def test_quantiles_are_exact_at_ties(table, position):
    d = Hypergeometric(*table)
    if d.first < d.last:
        k = d.first + int(position * (d.last - d.first))
        check_quantiles(d, hypergeometric_terms(*table), k)


def test_a_near_tie_past_a_thousand_digits_is_decided_in_fractions():
    d, below = Binomial(100, "1/2"), Fraction(sum(comb(100, j) for j in range(41)), 2**100)
    assert [d.ppf(below), d.ppf(below + HAIR**6)] == [40, 41]
    check_quantiles(Binomial(70, "0.3"), binomial_terms(70, Fraction(3, 10)), 20)


def test_a_float_is_tied_as_the_decimal_that_was_typed():
    assert Binomial(2, 0.1).ppf(0.81) == Binomial(2, 0.1).isf(np.float32([0.19]))[0] == 0


def test_the_median_of_a_huge_symmetric_distribution():
    d, middle = Binomial(10**30 + 1, "1/2"), 10**30 // 2
    assert [d.ppf("1/2"), d.isf("1/2"), d.ppf(Fraction(1, 2) + HAIR)] == [
        middle,
        middle,
        middle + 1,
    ]


@pytest.mark.parametrize("d", [Poisson("0.7"), Poisson(10**20), Binomial(10**4, 0.01)], ids=repr)
@pytest.mark.parametrize("q", ["1e-400", "0.05", "0.5", "0.99"])
def test_quantiles_meet_their_definition(d, q):
    k, j, q = d.ppf(q), d.isf(q), context(256).mpf(q)
    assert d.cdf(k - 1) < q <= d.cdf(k)
    assert d.sf(j) <= q < d.sf(j - 1)


def test_the_quantile_of_a_returned_tail_is_its_k():
    d, k = Poisson("7.3"), list(range(25))
    assert d.ppf(d.cdf(k)).tolist() == d.isf(d.sf(k)).tolist() == k
    assert d.isf(d.sf(10**12)) == 10**12


def test_quantiles_at_the_ends_and_of_arrays():
    d = Hypergeometric(8, 7, 10)
    assert [d.ppf(0), d.ppf(1), d.isf(0), d.isf(1)] == [5, 7, 7, 5]
    assert Poisson(3).ppf(1) == Poisson(3).isf(0) == inf and isnan(d.ppf(nan))
    assert Poisson(0).ppf([0, 0.5, 1]).tolist() == [0, 0, 0]
    found = Poisson(3).ppf([[0.05], [0.95]])
    assert found.dtype == np.int64 and found.tolist() == [[1], [6]]
    assert Poisson(3).ppf([0.5, 1]).tolist() == [3, inf]
    assert Poisson(10**20).ppf([0.5]).tolist() == [10**20]


@pytest.mark.parametrize("q", [-1e-9, 1.0001, inf, "half", None, [0.5, 2]])
def test_a_bad_q_is_refused(q):
    with pytest.raises(ValueError, match=r"^q "):
        Poisson(3).ppf(q)


def test_a_whole_float_is_the_number_given():
    assert Binomial(np.float32(33554448), 0.5).n == 33554448
    assert Binomial(float(2**60), 0).n == Poisson(np.float64(2**60)).lam == 2**60
    near = np.arange(2**27, 2**27 + 4000, 16)
    assert [Binomial(np.float32(n), 0).n for n in near] == near.tolist()
    assert Binomial(np.float16(2050), 0).n == 2050
    # These were typed as decimals, which no float holds.
    assert Binomial(1e23, 0).n == 10**23 and Binomial(np.float32(1.23e11), 0).n == 123 * 10**9
    assert Binomial(1.23456789012e30, 0).n == 123456789012 * 10**19
