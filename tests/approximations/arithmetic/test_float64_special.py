import mpmath
import numpy as np
import pytest

from molenaar.approximations.arithmetic import float64_special as special


def test_the_deviance_on_both_sides_of_its_series():
    z = np.array([[0.01, 0.8749, 0.8751, 1 - 1e-9], [1 + 1e-5, 1.1249, 1.1251, 30]]).T
    with mpmath.workdps(60):
        T = np.vectorize(lambda x: (1 - x**2 + 2 * x * mpmath.log(x)) / (1 - x) ** 2)
        exact = np.vectorize(mpmath.mpf)(z)
        expected = np.array([1 + T(exact), T(exact) / (exact - 1)], dtype=float)
    assert np.array(special.deviance(z)) == pytest.approx(expected, rel=1e-13)
    assert special.deviance(1) == pytest.approx((1, -1 / 3), rel=1e-15)
