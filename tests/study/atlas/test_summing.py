import numpy as np
import pytest

from molenaar.approximations.arithmetic.float64 import FLOAT64
from molenaar.study.atlas.arithmetic import SUMMING


def grid(*axes):
    return [axis.ravel() for axis in np.meshgrid([False, True], *axes)]


def test_the_sums_agree_with_the_incomplete_gamma_and_beta_functions():
    k = [-1, 0, 2.5, 3, 12, 13]
    for name, arguments in {
        "poisson_tail": grid(k, [-1, 0, 1e-200, 0.2, 9, 1e20, np.nan]),
        "binomial_tail": grid(k, [0, 7.5, 12], [-0.1, 0, 0.3, 1, 1.1, np.nan]),
    }.items():
        expected = getattr(FLOAT64, name)(*arguments)
        found = getattr(SUMMING, name)(*arguments)
        assert found == pytest.approx(expected, rel=1e-13, abs=0, nan_ok=True)


def test_a_remembered_deviance_is_given_only_for_the_same_array():
    first, second = np.array([2.0, 3.0]), np.array([2.0, 4.0])
    found = SUMMING.deviance(first)
    assert np.array_equal(SUMMING.deviance(second), FLOAT64.deviance(second))
    assert SUMMING.deviance(first.copy()) is found


def test_the_interpolated_normal_distribution_function():
    u = np.r_[np.linspace(-7, 7, 301), -6, np.nextafter(6, 0), -5.998047, np.inf, np.nan]
    assert SUMMING.Phi(u) == pytest.approx(FLOAT64.Phi(u), rel=2e-14, abs=0, nan_ok=True)
