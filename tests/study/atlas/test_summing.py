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
