"""III.5.14, whose functions φ₁ and φ₂ are derived here and not printed in the monograph."""

from fractions import Fraction
from math import comb, exp, log10, sqrt

import pytest
from scipy.stats import norm

from molenaar import Binomial, approximation
from molenaar.approximations.arithmetic.float64 import FLOAT64

SERIES = approximation("III.5.14")


def correction(u, v, h):
    """The formula less Φ(u), at the real k, n and p that give these u, v and h."""
    f = (1 + v / sqrt(h)) / 2
    total = 1 / (h * f * (1 - f))
    odds = f / (1 - f) * exp(-u * sqrt(h))
    law = SERIES.formula.function(FLOAT64, f * total - 1, total - 1, odds / (1 + odds))
    assert law.u == pytest.approx(u)
    return law.correction * norm.pdf(u)


def test_the_two_functions_are_those_of_the_derivation():
    # At u = 2 the five polynomials are 6, 78, -1470, 14 and 470.
    v, h = 0.1, 0.04
    phi_1 = v - v**2 * 78 / 144 - v**3 * 1470 / 12960
    phi_2 = -14 / 48 + v * 470 / 1440
    assert correction(2, v, h) == pytest.approx((phi_1 + h * phi_2) * norm.pdf(2), rel=1e-10)


@pytest.mark.parametrize(("k", "n", "p"), [(20, 71, "3/10"), (20, 400, "1/16"), (70, 99, "3/5")])
def test_it_is_within_bolshevs_bound_of_the_exact_fraction(k, n, p):
    x = Fraction(p)
    exact = sum(comb(n, j) * x**j * (1 - x) ** (n - j) for j in range(k + 1))
    assert abs(SERIES.cdf(k, n=n, p=p) - exact) < 5e-5
    assert abs(approximation("III.5.15").cdf(k, n=n, p=p) - exact) > 1e-3


@pytest.mark.parametrize("u", [-2, -0.5, 1, 3])
def test_the_error_falls_as_the_fourth_power_of_the_standard_deviation(u):
    # A wrong coefficient in any of the five polynomials would leave an error of a lower order.
    def error(sd):
        n = sd**2 * 25 // 4
        k = n // 5 + int(u * sd)
        return SERIES.cdf(k, n=n, p="1/5", digits=30) - Binomial(n, "1/5").cdf(k)

    assert log10(abs(error(100) / error(1000))) == pytest.approx(4, abs=0.1)
