from fractions import Fraction

import numpy as np
import pytest

from molenaar.distributions.float64.decimals import product, typed_excess


def test_a_product_and_its_error_are_exact():
    x, y = np.random.default_rng(0).lognormal(0, 20, (2, 200))
    for a, b, rounded, error in zip(x, y, *product(x, y), strict=True):
        assert Fraction(rounded) + Fraction(error) == Fraction(a) * Fraction(b)


def test_the_excess_is_that_of_the_decimal_python_prints():
    random = np.random.default_rng(1)
    spread = 10 ** random.uniform(-9, 18, 2000)
    short = [float(f"{x:.{digits}e}") for digits, x in zip(range(17), spread, strict=False)]
    powers = np.r_[10.0 ** np.arange(-9, 19), 2.0 ** np.arange(-30, 60)]
    ties = np.r_[0.5 + np.arange(1, 60) / 2**17, 2.0**49 + np.arange(1, 20) / 8]
    x = np.r_[spread, short, powers, np.nextafter(powers, 0), np.nextafter(powers, np.inf), ties]
    expected = [float(Fraction(repr(value)) - Fraction(value)) for value in x.tolist()]
    assert typed_excess(x) / x == pytest.approx(expected / x, rel=0, abs=1e-30)
