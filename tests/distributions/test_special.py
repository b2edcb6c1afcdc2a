import mpmath
import numpy as np
import pytest

from molenaar.distributions import special
from molenaar.distributions.precision import context


def test_the_deviance_on_both_sides_of_its_series():
    z = np.array([[0.01, 0.8749, 0.8751, 1 - 1e-9], [1 + 1e-5, 1.1249, 1.1251, 30]]).T
    with mpmath.workdps(60):
        T = np.vectorize(lambda x: (1 - x**2 + 2 * x * mpmath.log(x)) / (1 - x) ** 2)
        exact = np.vectorize(mpmath.mpf)(z)
        expected = np.array([1 + T(exact), T(exact) / (exact - 1)], dtype=float)
    assert np.array(special.deviance(z)) == pytest.approx(expected, rel=1e-13)
    assert special.deviance(1) == pytest.approx((1, -1 / 3), rel=1e-15)


@pytest.mark.parametrize(
    ("a", "b", "x"),
    [(3, 9, 0.2), (40.5, 7.25, 0.9), (1e-20, 2, 0.1), (2, 1e25, 1e-25), (300, 200, 0.599)],
)
def test_the_continued_fraction_against_mpmaths_series(a, b, x):
    ctx, wide = context(192), context(512)
    found = special.precise_beta(ctx, *map(ctx.mpf, (a, b, x)))
    assert abs(found / wide.betainc(a, b, 0, x, regularized=True) - 1) < 1e-28
    if b < 1e3:  # Otherwise log Γ(b) uses up digits, which callers add.
        assert abs(found / wide.betainc(a, b, 0, x, regularized=True) - 1) < 1e-52
