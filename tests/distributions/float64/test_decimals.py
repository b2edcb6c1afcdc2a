from fractions import Fraction

import numpy as np
import pytest

from molenaar.distributions.float64.decimals import product, typed_excess


def test_a_product_and_its_error_are_exact():
    for x, y in np.random.default_rng(0).lognormal(0, 20, (200, 2)).tolist():
        assert sum(map(Fraction, product(x, y))) == Fraction(x) * Fraction(y)


def test_the_excess_is_that_of_the_decimal_python_prints_or_is_declined():
    spread = 10 ** np.random.default_rng(1).uniform(-17, 15.9, 2000)
    short = [float(f"{x:.{digits}e}") for digits, x in zip(range(17), spread, strict=False)]
    usual = np.r_[spread, short, 0.5, 0.25, 0.3, 1e9]
    powers = np.r_[10.0 ** np.arange(-17, 16), 2.0 ** np.arange(-56, 53)]
    ties = np.r_[0.5 + np.arange(1, 60) / 2**17, 2.0**49 + np.arange(1, 20) / 8]
    x = np.r_[usual, powers, np.nextafter(powers, 0), np.nextafter(powers, np.inf), ties]
    excess = np.array([typed_excess(value) for value in x.tolist()])
    expected = np.array([float(Fraction(repr(value)) - Fraction(value)) for value in x.tolist()])
    decided = ~np.isnan(excess)
    assert decided[: len(usual)].all()
    assert (excess / x)[decided] == pytest.approx((expected / x)[decided], rel=0, abs=1e-30)
