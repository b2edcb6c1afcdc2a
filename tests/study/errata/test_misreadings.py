"""Each misread formula is what the scan has: here it is written out again, with SciPy."""

from math import log, sqrt

import pytest
from scipy.stats import binom, norm, poisson

from molenaar import approximation
from molenaar.approximations.arithmetic.float64 import FLOAT64
from molenaar.approximations.laws import as_law
from molenaar.study.errata import misreadings

Phi, G = norm.cdf, binom.cdf
k, lam, p, n, r, N = 3, 4.7, 0.3, 9, 13, 40
m, s, M = N - n, N - r, 2 * N - n + 1
w = (2 * r - k) / M
u = 2 * sqrt(k + 3 / 4) - 2 * sqrt(lam)
z = (k + 1) / lam
T = (1 - z**2 + 2 * z * log(z)) / (1 - z) ** 2
TABLE = (k, n, r, N)
WISE = (
    1
    + (n + 1) * n * (n - 1) / (6 * M**2)
    + (5 * n - 7) * (n + 3) * (n + 2) * (n + 1) * n * (n - 1) / (90 * M**4)
) * (
    G(k, n, w)
    + n * (n - 1) / (6 * M**2) * (G([k, k - 1, k - 2], n - 2, w) @ [-n + k - 1, 2, -(k + 2)])
    + n * (n - 1) * (n - 2) * (n - 3) / (360 * M**4) * (
        G([k, k - 1, k - 2, k - 3, k - 4], n - 4, w)
        @ [5 * (n - k) ** 2 + 2 * (n - k) + 7, -28, 42, -28, 5 * k**2 + 12 * k + 8]
    )
)  # fmt: skip


def value(name, *arguments, **constants):
    law = as_law(getattr(misreadings, name)(FLOAT64, *map(float, arguments), **constants))
    return float(law.tail(FLOAT64, False))


@pytest.mark.parametrize(
    ("name", "arguments", "expected"),
    [
        ("uncentred", (k, lam, 0.5), Phi((k + 0.5) / sqrt(lam))),
        ("T_at_k_plus_1", (k, lam, 0.02), Phi((k - lam + 2 / 3 + 0.005) * sqrt((1 + T) / lam))),
        (
            "first_correction_without_12",
            (k, lam),
            Phi(u + (u**2 - 1) / sqrt(lam) + (-(u**3) + 4 * u) / 72 / lam),
        ),
        ("roots_added", (0, 1, p, 0.2, -0.9), Phi(2 * sqrt(0.2 * 0.7) + 2 * sqrt(0.1 * 0.3))),
        ("sampling_fraction", TABLE, G(k, n, n / N)),
        ("variance_without_s", TABLE, Phi(0.575 * N * sqrt((N - 1) / (m * n * r)))),
        ("tau_without_s", TABLE, Phi(0.575 * N * sqrt(N / (m * n * r)))),
        ("wise_third_term", TABLE, WISE),
        ("gamma_over_M", TABLE, G(k, n, w - 2 * n * 0.575 / (3 * M))),  # k + ½ - μ = .575
        ("root_not_inverted", (0, 1, 2, 5), Phi(2 * sqrt(4) * (sqrt(1 * 3) - sqrt(1 * 2)))),
    ],
)
def test_a_misreading_has_the_value_of_the_scanned_formula(name, arguments, expected):
    assert value(name, *arguments) == pytest.approx(expected, rel=1e-12)


def test_lambda_5_without_n_is_an_nth_of_it():
    mean = (12 - 2 * p) * n - 7 * k
    mean *= p / ((12 - 8 * p) * n - k + k / n)
    assert value("lambda_5_without_n", k, n, p) == pytest.approx(poisson.cdf(k, mean), rel=1e-12)


@pytest.mark.parametrize(
    ("name", "label", "free"),
    [("by_lam_without_12", "II.4.22", "theta"), ("by_k_without_12", "II.4.23", "h")],
)
def test_a_lost_divisor_makes_the_correction_twelve_times_as_large(name, label, free):
    constants = {"a": 0.75, "b": 0.0, free: 0.3}
    right = approximation(label).formula.function(FLOAT64, k, lam, **constants)
    correction = float(right.tail(FLOAT64, False)) - Phi(u)
    assert value(name, k, lam, **constants) == pytest.approx(Phi(u) + 12 * correction)
