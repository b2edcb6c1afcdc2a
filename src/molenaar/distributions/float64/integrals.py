"""A tail of slowly varying terms as a multiple of its first term, in float64.

Both methods take a fixed number of steps. The tail must lie away from the mean, with every count
at least `SMALLEST_COUNT`, and the offset over the variance below `STEEPEST`.
"""

from fractions import Fraction
from functools import cache
from typing import Any

import numpy as np
from scipy.special import erfcx

from molenaar.distributions.float64.entries import Entries, stirling_rest

SMALLEST_COUNT = 400
STEEPEST = 0.25

_TEMME_TERMS = 14
_DEGREE = 16  # Of the Taylor polynomial of the logarithm of the terms.
_DEPTH = 36  # The integral ends where the logarithm has fallen by about this much.
_BERNOULLI = {1: 1 / 12, 3: -1 / 120, 5: 1 / 252, 7: -1 / 240, 9: 1 / 132}  # B(j + 1)/(j + 1)
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(24)
_POWERS = ((_NODES[:, None] + 1) / 2) ** np.arange(1, _DEGREE + 1)
_COLUMNS = 512  # Per matrix product: too few for BLAS to start threads.
_PIECE = 4 * _COLUMNS  # Tails whose coefficients stay in the cache together.


def multiple(first: Entries, upwards: Any) -> Any:
    if len(first.counts) == 1:
        return _temme(first, upwards)
    pieces = np.split(np.arange(len(upwards)), range(_PIECE, len(upwards), _PIECE))
    return np.concatenate([_euler_maclaurin(first.at(piece), upwards[piece]) for piece in pieces])


@cache
def _temme_coefficients() -> list[float]:
    """Those of η/μ in powers of η, where η²/2 = μ - log(1 + μ), so that μμ' = η(1 + μ)."""
    mu = [Fraction(0), Fraction(1)]
    for n in range(2, _TEMME_TERMS + 2):
        mu.append(
            mu[n - 1] / (n + 1) - sum(mu[i] * mu[n + 1 - i] for i in range(2, n)) / Fraction(2)
        )
    return [float((n + 1) * mu[n + 1] - (n == 1)) for n in range(_TEMME_TERMS + 1)]


def _temme(first: Entries, upwards: Any) -> Any:
    """The Poisson case, by the uniform expansion of the incomplete gamma function (DLMF 8.12).

    P[X < a] is erfc(η√(a/2))/2 + P[X = a] Σ b(m) η^m, with b(m - 1) = f(m) + (m + 1) b(m + 1)/a
    for the coefficients f above.
    """
    a, root = first.counts[0], np.sqrt(first.near_deviances()[0])
    sign, inverse = 1 - 2.0 * upwards, 1 / a
    eta = sign * root * np.sqrt(2 * inverse)
    f = _temme_coefficients()
    b, following, series = np.zeros((3, len(a)))
    for m in range(_TEMME_TERMS, 0, -1):
        following *= inverse
        following *= m + 1
        following += f[m]
        b, following = following, b
        series *= eta
        series += b
    return erfcx(root) / 2 * np.exp(stirling_rest(a)) + sign * series + ~upwards


def _taylor(first: Entries, upwards: Any) -> tuple[Any, Any]:
    """A length L, and the coefficients of t, t², ... in log(term at distance Lt / first term).

    With y = count + 1/2, log count! is y log y - y - 1/(24y) + 7/(2880y³) and a constant.
    """
    direction = first.signs * (2.0 * upwards - 1)
    u = 1 / (first.counts + 0.5)
    second, fourth = u * u / 24, 7 / 5760 * (u * u) ** 2
    logarithm = np.log1p((first.signs * first.offset + 0.5) / first.means)
    slope = (direction * (logarithm + second - 6 * fourth)).sum(axis=0)
    length = 2 * _DEPTH / (slope + np.sqrt(slope**2 + 2 * _DEPTH * u.sum(axis=0)))
    coefficients = np.empty((_DEGREE, len(length)))
    coefficients[0] = -slope * length
    power = -direction * length
    step = power * u
    for j in range(2, _DEGREE + 1):
        power *= step
        weight = second - (j + 1) * (j + 2) * fourth - 1 / (j * (j - 1))
        np.einsum("ij,ij->j", power, weight, out=coefficients[j - 1])
    return length, coefficients


def _euler_maclaurin(first: Entries, upwards: Any) -> Any:
    """The integral of the terms by Gauss's rule, and the corrections that make it their sum."""
    length, coefficients = _taylor(first, upwards)
    parts = (coefficients[:, i : i + _COLUMNS] for i in range(0, len(length), _COLUMNS))
    total = length / 2 * np.concatenate([_WEIGHTS @ np.exp(_POWERS @ part) for part in parts])
    # The Taylor coefficients of the terms themselves, from (exp f)' = f' exp f.
    order = max(_BERNOULLI)
    derivative = coefficients[:order] * np.arange(1, order + 1)[:, None]
    series, scale = np.ones((order + 1, len(length))), np.ones_like(length)
    for j in range(1, order + 1):
        series[j] = np.einsum("ij,ij->j", derivative[:j], series[j - 1 :: -1]) / j
        scale /= length
        if j in _BERNOULLI:
            total -= _BERNOULLI[j] * series[j] * scale
    return total + 0.5
