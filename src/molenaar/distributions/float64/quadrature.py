"""A hypergeometric tail of slowly varying terms as a multiple of its first term.

The logarithm of the terms is replaced by its Taylor polynomial. Gauss's rule gives their integral,
and the Euler-Maclaurin formula turns that into their sum. The tail must lie away from
the mean, and its first table must pass `suits_quadrature`.
"""

from math import exp, log1p, sqrt

import numpy as np

from molenaar.distributions.float64.compilation import compilable
from molenaar.distributions.float64.entries import Entries

_SMALLEST_COUNT = 400.0
_STEEPEST = 0.25  # The offset over the variance, which is about the slope of the log terms.
_DEGREE = 16  # Of the Taylor polynomial of the logarithm of the terms.
_DEPTH = 34.0  # The integral ends where the logarithm has fallen by about this much.
_GAUSS_RULE = tuple(
    (float(node + 1) / 2, float(weight) / 2)
    for node, weight in zip(*np.polynomial.legendre.leggauss(22), strict=True)
)
# For each degree j from 2 on: 1/(j(j - 1)) and (j + 1)(j + 2).
_TAYLOR_FACTORS = tuple((1 / (j * (j - 1)), (j + 1.0) * (j + 2)) for j in range(2, _DEGREE + 1))
_ZEROS = (0.0,) * _DEGREE


@compilable
def suits_quadrature(first: Entries) -> bool:
    """Whether a hypergeometric table has large counts, and is not too far out."""
    a, b, c, d, mean_a, mean_b, mean_c, mean_d, offset, _ = first
    if min(a, b, c, d) < _SMALLEST_COUNT:
        return False
    return abs(offset) * (1.0 / mean_a + 1.0 / mean_b + 1.0 / mean_c + 1.0 / mean_d) < _STEEPEST


@compilable
def euler_maclaurin(first: Entries, upwards: bool) -> float:
    """The tail from this table on, over its first term."""
    length, coefficients = _taylor(first, 1.0 if upwards else -1.0)
    c16, c15, c14, c13, c12, c11, c10, c9, c8, c7, c6, c5, c4, c3, c2, c1 = coefficients
    integral = 0.0
    for t, weight in _GAUSS_RULE:  # Written out, the polynomial takes Python half the time.
        high = c11 + t * (c12 + t * (c13 + t * (c14 + t * (c15 + t * c16))))
        middle = c6 + t * (c7 + t * (c8 + t * (c9 + t * c10)))
        low = c1 + t * (c2 + t * (c3 + t * (c4 + t * c5)))
        fifth = t * t * t * t * t
        integral += weight * exp(t * (low + fifth * (middle + fifth * high)))
    # The Taylor coefficients s(j) of the terms themselves, from (exp g)' = g' exp g.
    h = 1.0 / length
    g1, g2, g3, g4 = c1 * h, 2.0 * c2 * h * h, 3.0 * c3 * h * h * h, 4.0 * c4 * h * h * h * h
    s2 = (g1 * g1 + g2) * (1 / 2)
    s3 = (g1 * s2 + g2 * g1 + g3) * (1 / 3)
    s4 = (g1 * s3 + g2 * s2 + g3 * g1 + g4) * (1 / 4)
    s5 = (g1 * s4 + g2 * s3 + g3 * s2 + g4 * g1) * (1 / 5)
    s6 = (g1 * s5 + g2 * s4 + g3 * s3 + g4 * s2) * (1 / 6)
    s7 = (g1 * s6 + g2 * s5 + g3 * s4 + g4 * s3) * (1 / 7)
    s8 = (g1 * s7 + g2 * s6 + g3 * s5 + g4 * s4) * (1 / 8)
    s9 = (g1 * s8 + g2 * s7 + g3 * s6 + g4 * s5) * (1 / 9)
    # The weight of s(j) is the Bernoulli number B(j + 1) over j + 1.
    corrections = g1 * (1 / 12) - s3 * (1 / 120) + s5 * (1 / 252) - s7 * (1 / 240) + s9 * (1 / 132)
    return length * integral + 0.5 - corrections


@compilable
def _taylor(first: Entries, direction: float) -> tuple[float, tuple[float, ...]]:
    """A length L, and the coefficients of ..., t², t in log(term at distance Lt / first term)."""
    a, b, c, d, mean_a, mean_b, mean_c, mean_d, offset, _ = first
    slope_a, u_a, second_a, fourth_a = _expansion(a, mean_a, offset)
    slope_b, u_b, second_b, fourth_b = _expansion(b, mean_b, -offset)
    slope_c, u_c, second_c, fourth_c = _expansion(c, mean_c, -offset)
    slope_d, u_d, second_d, fourth_d = _expansion(d, mean_d, offset)
    slope = direction * (slope_a - slope_b - slope_c + slope_d)
    length = 2.0 * _DEPTH / (slope + sqrt(slope * slope + 2.0 * _DEPTH * (u_a + u_b + u_c + u_d)))
    power_b = power_c = direction * length
    power_a = power_d = -power_b
    step_a, step_b, step_c, step_d = power_a * u_a, power_b * u_b, power_c * u_c, power_d * u_d
    # Each new coefficient is pushed in at the front: compiled, a list would cost an allocation.
    coefficients = (-slope * length,) + _ZEROS[:-1]  # noqa: RUF005
    for main, minor in _TAYLOR_FACTORS:
        power_a, power_b = power_a * step_a, power_b * step_b
        power_c, power_d = power_c * step_c, power_d * step_d
        total = power_a * (second_a - minor * fourth_a - main)
        total += power_b * (second_b - minor * fourth_b - main)
        total += power_c * (second_c - minor * fourth_c - main)
        total += power_d * (second_d - minor * fourth_d - main)
        coefficients = (total,) + coefficients[:-1]  # noqa: RUF005
    return length, coefficients


@compilable
def _expansion(count: float, mean: float, excess: float) -> tuple[float, float, float, float]:
    """The derivative of log(count! / mean^count), 1/y, and the factors of order 1/y² and 1/y⁴.

    With y = count + 1/2, log count! is y log y - y - 1/(24y) + 7/(2880y³) and a constant.
    """
    u = 1.0 / (count + 0.5)
    second = u * u * (1 / 24)
    fourth = second * second * (7 / 10)
    return log1p((excess + 0.5) / mean) + second - 6.0 * fourth, u, second, fourth
