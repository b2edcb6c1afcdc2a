import math

import mpmath
import numpy as np
import pytest

from molenaar import approximation
from molenaar.approximations.evaluation import Approximation
from molenaar.distributions import arguments


def test_only_hard_elements_go_to_mpmath(monkeypatch):
    f, p = approximation("III.4.6"), [0, 1e-11, 1e-10, 0.5, 0.9998, 0.9999, 1, math.nan]
    expected = [float(f.cdf(8, n=10, p=x, digits=30)) for x in p]
    seen, true = [], Approximation._precise
    monkeypatch.setattr(Approximation, "_precise", lambda *x: seen.append(x[-1]) or true(*x))
    assert f.cdf(8, n=10, p=p) == pytest.approx(expected, rel=1e-10, abs=0, nan_ok=True)
    assert seen == [1e-11, 0.9999]
    approximation("II.5.10").cdf(1, lam=[0, 1e-11, 1e-10, 2**53 - 1, 2**53])
    assert seen[2:] == [1e-11, 2**53]


def test_nan_gives_nan_even_outside_the_support():
    f = approximation("IV.2.37")
    found = f.cdf([math.nan, -1, -1], n=[5, math.nan, 5], r=8, N=20)
    assert found == pytest.approx([math.nan, math.nan, 0], nan_ok=True)
    assert mpmath.isnan(f.cdf(1, n=5, r=8, N=math.nan, digits=20))


@pytest.mark.parametrize("n", [np.float32(33554448), float(2**60)])
def test_a_float_count_is_the_whole_number_given(n):
    # Without skewness, the continuity correction puts the deviate at 1/√n here.
    expected = (1 + math.erf(1 / math.sqrt(2 * int(n)))) / 2
    found = approximation("III.2.2").cdf([int(n) // 2], n=np.array([n]), p=0.5)
    assert found == pytest.approx([expected], rel=1e-14)


def test_each_batch_gets_its_own_tails(monkeypatch):
    monkeypatch.setattr(arguments, "BATCH", 2)
    f, upper, lam = approximation("II.5.10"), [True, False, False, True, True], [1, 2, 1e-12, 3, 4]
    expected = [(f.sf if up else f.cdf)(1, lam=x) for up, x in zip(upper, lam, strict=True)]
    assert f.checked_tail(upper, 1, {"lam": lam}) == pytest.approx(expected, rel=1e-14)
