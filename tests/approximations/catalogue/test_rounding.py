"""Texts whose value rounding would change. Expected values come from exact fractions."""

from fractions import Fraction
from math import floor

import mpmath
import numpy as np
import pytest
from scipy.special import ndtr, ndtri

from molenaar import define


def deviate(text, k, distribution="binomial", digits=None, **parameters):
    f = define("f", distribution, deviate=text)
    return ndtri(np.asarray(f.cdf(k, digits=digits, **parameters), float))


def test_the_floor_of_a_whole_mean():
    f = define("f", "binomial", deviate="(k + 1/2 - floor(n*p))/sqrt(n*p*q)")
    with mpmath.workdps(40):
        expected = mpmath.mpf("0.692348722154744577674867153741")
        assert abs(f.cdf(1, n=100, p="1/100", digits=30) - expected) < 1e-30
    assert f.cdf(29, n=100, p=0.29) == pytest.approx(0.5438706181703686, rel=1e-14)


@pytest.mark.parametrize(
    ("text", "truth"),
    [
        ("floor(n*p)", lambda mean: floor(mean)),
        ("-floor(-n*p)", lambda mean: -floor(-mean)),
        ("floor(sqrt(n*p)^2)", lambda mean: floor(mean)),
        ("sign(n*p - floor(n*p + 1/2))", lambda mean: np.sign(mean - floor(mean + 0.5))),
        ("where(n*q == floor(n*q), 1, 0)", lambda mean: mean.denominator == 1),
    ],
)
@pytest.mark.parametrize("denominator", [100, 21])
def test_jumps_fall_where_exact_fractions_put_them(text, truth, denominator):
    """Above 1/2, p is first replaced by 1 - p, which rounds it again."""
    n, p = 3 * denominator, [Fraction(j, denominator) for j in range(1, denominator, 2)]
    expected = [truth(n * x) if 2 * x < 1 else -truth(n * (1 - x)) for x in p]
    floats = deviate(f"({text})/100", 1, n=n, p=[float(x) for x in p])
    assert np.round(100 * floats).tolist() == expected
    for x, value in list(zip(p, expected, strict=True))[::5]:
        assert np.round(100 * deviate(f"({text})/100", 1, digits=30, n=n, p=x)) == value


def test_a_value_just_beside_a_jump_is_not_moved_onto_it():
    text = "floor(n*p) - 28"
    assert deviate(text, 1, n=100, p=[np.nextafter(0.29, 0), 0.29 - 1e-14]).tolist() == [0, 0]
    assert deviate(text, 1, n=100, p=Fraction(29, 100) - Fraction(1, 10**90), digits=5) == 0
    assert deviate("floor(lam) - 2", 1, "poisson", lam=np.nextafter(3, 0)) == 0


@pytest.mark.parametrize("text", ["floor(log(8*k)/log(2)) - 3", "floor(cbrt(1000*k)) - 10"])
def test_irrational_steps_that_end_on_a_jump(text):
    assert deviate(text, 1, n=5, p=0.3) == deviate(text, 1, n=5, p=0.3, digits=30) == 0


def test_a_zero_that_rounding_hides_is_a_zero():
    for digits in (None, 30):
        assert np.isnan(deviate("1/(k - n*p)", 29, n=100, p=0.29, digits=digits))
        assert deviate("sqrt(n*p - k)", 29, n=100, p=0.29, digits=digits) == 0


def test_a_constant_on_a_jump():
    f = define("f", "poisson", deviate="floor(49*c*k) - 1", constants={"c": "1/49"})
    assert f.cdf(1, lam=2) == f.cdf(1, lam=2, digits=30) == 0.5


@pytest.mark.parametrize("lam", ["10.000001", "9.9999999999", "10.001", "10.1", "13"])
def test_terms_that_cancel_near_the_mean(lam):
    steps = {
        "u": "(k + 1 - lam)/sqrt(lam)",
        "w": "sign(u)*sqrt(2*((k + 1)*log((k + 1)/lam) - k - 1 + lam))",
    }
    f = define("f", "poisson", deviate="w + log(u/w)/w", steps=steps)
    with mpmath.workdps(100):
        mean = mpmath.mpf(lam)
        u = (10 - mean) / mpmath.sqrt(mean)
        w = mpmath.sign(u) * mpmath.sqrt(2 * (10 * mpmath.log(10 / mean) - 10 + mean))
        expected = mpmath.ncdf(w + mpmath.log(u / w) / w)
        assert abs(f.cdf(9, lam=lam, digits=30) - expected) < 1e-30
    assert f.cdf([[9]], lam=[float(lam), np.nan])[0, 0] == pytest.approx(float(expected), rel=1e-9)


def test_a_deviate_without_symbols_is_mended_at_every_event():
    f = define("f", "poisson", deviate="(1e20 + 1/2) - 1e20")
    assert f.cdf([0, 1], lam=[[1], [2]]) == pytest.approx(np.full((2, 2), ndtr(0.5)))
