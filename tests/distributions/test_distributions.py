from fractions import Fraction

import mpmath
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from support import HARD_CASES, agrees, binomial_terms, hypergeometric_terms, margins

from molenaar import Binomial, Hypergeometric, Poisson
from molenaar.approximations.arithmetic import float64_special as special
from molenaar.distributions import FAMILIES
from molenaar.distributions.precise.precision import context
from molenaar.study.events.arrays import Events


def check_against(terms, d, k):
    below = sum(terms[: max(0, k + 1)])
    assert agrees(d.cdf(k), below)
    assert agrees(d.sf(k), 1 - below)
    assert agrees(d.pmf(k), terms[k] if 0 <= k < len(terms) else 0)


@given(margins(), st.integers(-2, 82))
def test_hypergeometric_equals_exact_fractions(table, k):
    check_against(hypergeometric_terms(*table), Hypergeometric(*table), k)


@given(st.integers(0, 60), st.fractions(0, 1, max_denominator=1000), st.integers(-2, 62))
def test_binomial_equals_exact_fractions(n, p, k):
    check_against(binomial_terms(n, p), Binomial(n, p), k)


@given(st.fractions(Fraction(1, 100), 300, max_denominator=100), st.integers(0, 500))
def test_poisson_equals_the_incomplete_gamma_function(lam, k):
    ctx = context(256)
    x = ctx.mpf(lam.numerator) / lam.denominator
    assert agrees(Poisson(lam).cdf(k), ctx.gammainc(k + 1, x, regularized=True))
    assert agrees(Poisson(lam).sf(k), ctx.gammainc(k + 1, 0, x, regularized=True))


@given(margins(10**6), st.floats(0, 1))
def test_the_symmetries_of_a_table(table, position):
    n, r, N = table
    k = int(position * min(n, r))
    value = Hypergeometric(n, r, N).cdf(k)
    assert agrees(Hypergeometric(r, n, N).cdf(k), value)
    assert agrees(Hypergeometric(n, N - r, N).sf(n - k - 1), value)
    assert agrees(Hypergeometric(N - n, N - r, N).cdf(N - n - r + k), value)


@pytest.mark.parametrize("case", [c for c in HARD_CASES if c["function"] != "fisher"], ids=str)
def test_hard_inputs(case):
    parameters = dict(case["args"])
    k = parameters.pop("k")
    d = FAMILIES[case["function"]](**parameters)
    assert agrees(d.cdf(k), case["expected"]["cdf"], 24)
    assert agrees(d.sf(k), case["expected"]["sf"], 24)


def test_thirty_digits_at_n_of_two_to_the_31():
    n = 2**31
    d, ctx = Binomial(n, "1/2"), context(256)
    # By symmetry, what lies below the middle is half of what is not in it.
    assert agrees(d.cdf(n // 2 - 1), (1 - ctx.binomial(n, n // 2) / ctx.mpf(2) ** n) / 2)


def test_more_digits_on_request():
    assert agrees(
        Hypergeometric(9, 20, 50).cdf(3, 200), sum(hypergeometric_terms(9, 20, 50)[:4]), 200
    )


@given(margins(300))
def test_one_pass_gives_every_tail_of_a_thousandth(table):
    below = np.cumsum(hypergeometric_terms(*table))
    expected = {k: P for k, P in enumerate(below) if min(P, 1 - P) >= Fraction(1, 1000)}
    found = Hypergeometric(*table).tails()
    assert [row.k for row in found] == list(expected)
    assert all(agrees(x.lower, expected[x.k]) and agrees(x.upper, 1 - expected[x.k]) for x in found)


def test_a_tail_of_exactly_a_thousandth_is_kept():
    assert [row.k for row in Hypergeometric(1, 1, 1000).tails()] == [0]
    assert len(Events.over("hypergeometric", n=1, r=1, N=1000)) == 1


def test_a_float_is_the_decimal_that_was_typed():
    assert Binomial(20, 0.4).p == Binomial(20.0, "2/5").p == Binomial("2e1", np.float32(0.4)).p


def test_the_global_precision_is_neither_used_nor_changed():
    with mpmath.workdps(5):
        value = Binomial(10, "1/3").cdf(2)
        assert mpmath.mp.dps == 5
    assert agrees(value, sum(binomial_terms(10, Fraction(1, 3))[:3]))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Poisson(-1), "^lam"),
        (lambda: Poisson(float("nan")), "^lam"),
        (lambda: Poisson("1e999999999"), "^lam"),
        (lambda: Binomial(2.5, 0.5), "^n "),
        (lambda: Binomial(True, 0.5), "^n "),
        (lambda: Binomial(5, "3/2"), "^p "),
        (lambda: Hypergeometric(5, 30, 20), "^r "),
        (lambda: Hypergeometric(5, 3, None), "^N "),
        (lambda: Poisson(1).cdf("one"), "^k "),
        (lambda: Poisson(1).cdf([1, "one"]), "^k "),
        (lambda: Poisson(Poisson(10**12).cdf(0)), "^lam has an exponent"),
        (lambda: Poisson(1).cdf(1, digits=0), "^digits"),
        (lambda: Poisson("1e5000"), "lam=.*variance above"),
        (lambda: Poisson(10**30 + 1), "variance above"),
    ],
)
def test_bad_input_names_the_parameter(call, message):
    with pytest.raises(ValueError, match=message):
        call()


@pytest.mark.parametrize("d", [Poisson("0.3"), Poisson("5000.7"), Binomial(9000, "0.37")], ids=repr)
def test_the_float_path_equals_mpmath(d):
    events = Events.over(d.family, **d.parameters)
    assert events.exact == pytest.approx([float(min(x[1:])) for x in d.tails()], rel=1e-12, abs=0)


@pytest.mark.parametrize("k", [100_050_000, 100_200_000, 99_900_000])
def test_float_poisson_tails_hold_where_scipy_does_not(k):
    upper, d = k > 1e8, Poisson(10**8)
    expected = float(d.sf(k) if upper else d.cdf(k))
    assert special.poisson_tail(upper, k, 1e8) == pytest.approx(expected, rel=1e-11, abs=0)
