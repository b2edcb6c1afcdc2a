"""Sums too long to add term by term, against Arb, plain sums and identities."""

from fractions import Fraction
from math import inf, isqrt

import flint
import pytest
from support import agrees

from molenaar import Binomial, Hypergeometric, Poisson, approximation, error_table
from molenaar.approximations.arithmetic.precise import Precise
from molenaar.approximations.arithmetic.precise_special import precise_beta
from molenaar.distributions.precise import smooth
from molenaar.distributions.precise.precision import context
from molenaar.distributions.precise.summation import weights
from molenaar.parameters import rational


def by_arb(function):
    with flint.ctx.workprec(320):
        ball = function(flint.arb)
        assert ball.rel_accuracy_bits() > 110
        return ball.mid().str(40, radius=False)


@pytest.mark.parametrize("z", [-30, -1, 0, 2, 10])
def test_poisson_and_binomial_equal_arb(z):
    lam, n, k = 10**10, 4 * 10**10, 10**10 + z * 10**5
    poisson, binomial = Poisson(lam), Binomial(n, "1/4")
    if z <= 0:
        assert agrees(poisson.cdf(k), by_arb(lambda a: a(lam).gamma_upper(k + 1, regularized=1)))
        assert agrees(binomial.cdf(k), by_arb(lambda a: a(0.75).beta_lower(n - k, k + 1, 1)))
    else:
        assert agrees(poisson.sf(k), by_arb(lambda a: 1 - a(lam).gamma_upper(k + 1, 1)))
        assert agrees(binomial.sf(k), by_arb(lambda a: a(0.25).beta_lower(k + 1, n - k, 1)))


@pytest.mark.parametrize(
    "d",
    [Poisson("90000.3"), Binomial(10**8, "0.999"), Hypergeometric(10**6, 2 * 10**6, 7 * 10**6)],
    ids=repr,
)
def test_just_past_the_change_of_method_plain_sums_agree(d):
    start, terms = weights(d.ratio, d.first, d.mode, d.last, 500)
    total = sum(terms)
    for low, high in [
        (-inf, -1), (-inf, 0), (-inf, 700), (1, inf), (900, inf), (-500, inf), (-inf, -4000),
        (5, 4500), (-4500, -5), (-2100, 2200), (0, 4100), (-4100, 0), (-inf, 3000), (-3000, inf),
    ]:  # fmt: skip
        held = sum(x for j, x in enumerate(terms, start - d.mode) if low <= j <= high)
        assert agrees(d.mass(d.mode + low, d.mode + high), Fraction(held, total), 32)


def test_moments_of_a_long_walk_equal_plain_sums():
    d = Hypergeometric(10**6, 2 * 10**6, 7 * 10**6)
    start, terms = weights(d.ratio, d.first, d.mode, d.last, 250)
    at = d.mode - 50 - start
    for p, found in enumerate(d.outward_sums(d.ratio, d.mode - 50, -1, 128, count=3)):
        expected = sum(j**p * x for j, x in enumerate(terms[at::-1]))
        assert agrees(found, Fraction(expected << 128, terms[at]), 38)


@pytest.mark.parametrize(
    "d",
    [Poisson(10**30), Binomial(4 * 10**30, "0.3"), Hypergeometric(10**30, 3 * 10**30, 7 * 10**30)],
    ids=repr,
)
def test_at_the_limit_the_sums_fit_the_terms(d):
    # The terms come from the log-gamma function, which the sums do not use.
    exact = [rational("P", x) for x in (d.cdf(d.mode - 1), d.pmf(d.mode), d.sf(d.mode))]
    assert agrees(sum(exact), 1, 32)
    for z in (1, 40):
        k = d.mode + z * isqrt(int(d.variance))
        assert agrees(rational("P", d.sf(k - 1, 50)) - rational("P", d.sf(k, 50)), d.pmf(k))
    # So far out the terms fall by about 1 % a step, and the tail is all but geometric.
    k = d.mode + int(d.variance) // 100
    ctx, (numerator, denominator) = context(256), d.ratio(k + 1)
    assert agrees(
        ctx.fdiv(d.sf(k), d.pmf(k + 1)), Fraction(denominator, denominator - numerator), 24
    )


def test_a_point_at_a_huge_mean():
    assert agrees(Poisson(5e15).pmf(5e15), "5.641895835477562775449197e-9", 24)


@pytest.mark.parametrize("digits", [1, 200])
def test_few_and_many_digits(digits):
    d = Binomial(10**20 + 1, "1/2")
    assert agrees(d.cdf(10**20 // 2, digits), "1/2", digits + 2)


def test_an_absurdly_far_k_costs_nothing():
    assert Poisson(10**10).cdf(10**50_000) == 1


@pytest.mark.parametrize("z", [-9, 0, 2])
def test_the_incomplete_beta_function_equals_its_continued_fraction(z):
    xp, wide = Precise(128), context(192)
    a, b = xp.frac(4_000_003, 10), xp.frac(9_000_007, 10)
    x = (a + 500 * z) / (a + b)
    assert agrees(xp.incomplete_beta(a, b, x), precise_beta(wide, *map(wide.mpf, (a, b, x))), 36)


def test_approximating_distributions_may_be_huge_too():
    n = 10**24
    k = n // 4 - 10**12
    found = approximation("with_replacement").cdf(k, n=n, r=10**30, N=4 * 10**30, digits=30)
    assert agrees(found, Binomial(n, "1/4").cdf(k))
    found = approximation("lambda_1").sf(k, n=n, p="1/4", digits=30)
    assert agrees(found, Poisson(n // 4).sf(k))
    with pytest.raises(ValueError, match=r"variance above 1e\+30"):
        approximation("lambda_1").sf(k, n=10**31, p="1/4", digits=30)


def test_the_limits_are_stated():
    with pytest.raises(ValueError, match=r"above 1e\+11, the limit for going through every k"):
        error_table(Poisson(10**11 + 1))
    with pytest.raises(ValueError, match="digits must be at most 1000 where"):
        Poisson(10**20).cdf(10**20, digits=1200)
    assert smooth.longest_direct(10**6) == smooth.MOST_TERMS
