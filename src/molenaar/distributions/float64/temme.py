"""A Poisson or binomial tail as a multiple of its first term, by Temme's uniform expansion.

The tail is an incomplete gamma function (DLMF 8.12) or beta function. Let its first term, the one
nearest the mean, have a successes and b failures. Put α = a/(a + b), γ = 1 - 2α and V = a(1 - α);
the Poisson case is b = ∞. Let Vη² be the deviance, 2 Σ (x log(x/e) - x + e), and μ the variable
of integration, scaled so that μμ' = η(1 + γμ - (1 - γ²)μ²/4). With η/μ = Σ f(m) η^m, integration by
parts gives

    P[X >= a] = erfc(-η√(V/2))/2 + P[X = a] (α - Σ g(m) η^m),
    g(m - 1) = f(m) + (m + 1) g(m + 1)/V.

The tail must lie away from the mean, and the counts of its first term must pass `suits_temme`.
"""

from math import erfc, exp, pi, sqrt

import numpy as np

from molenaar.distributions.float64.compilation import compilable
from molenaar.distributions.float64.entries import ABSENT, Entries, deviance, stirling_rest
from molenaar.typing import FloatArray

_SMALLEST_VARIANCE = 130.0
_STEEPEST = 0.3  # The offset over the variance, which is about η.
_TERMS = 13
_ASYMPTOTIC_DEVIANCE = 300.0  # From here on, erfc is taken from its asymptotic series.


def _coefficients() -> list[FloatArray]:
    """f(0), f(1), ..., each as a polynomial in γ."""
    one, gamma, gamma_squared = np.eye(_TERMS + 1)[:3]

    def times(x: FloatArray, y: FloatArray) -> FloatArray:
        return np.convolve(x, y)[: _TERMS + 1]

    mu, square = [0 * one, one], [0 * one, 0 * one, one]  # The series of μ and μ² in η.
    for n in range(2, _TERMS + 2):
        right = times(gamma, mu[n - 1]) - times(one - gamma_squared, square[n - 1]) / 4
        square.append(2 * right / (n + 1))
        mu.append((square[n + 1] - sum(times(mu[i], mu[n + 1 - i]) for i in range(2, n))) / 2)
    f = [one]
    for m in range(1, _TERMS + 1):
        f.append(0 * one - sum(times(mu[i + 1], f[m - i]) for i in range(1, m + 1)))
    return f


# From the last m down to 1: m + 1, and f(m) at γ = 1. Then f(m) in powers of γ², over γ for odd m.
_STEPS = tuple(
    (m + 1.0, float(f.sum()), tuple(f[m % 2 :: 2].tolist()))
    for m, f in reversed(list(enumerate(_coefficients()))[1:])
)


@compilable
def suits_temme(first: Entries) -> bool:
    """Whether a Poisson or binomial term has a large variance, and is not too far out."""
    precision = 1.0 / first.mean_a + 1.0 / first.mean_b
    return precision < 1.0 / _SMALLEST_VARIANCE and abs(first.offset) * precision < _STEEPEST


@compilable
def temme(first: Entries, upwards: bool, log_first: float) -> float:
    """The tail that starts at the counts `first`, over its first term, which is exp(log_first)."""
    a, b, _, _, mean_a, mean_b, _, _, offset, constant = first
    half_square, alpha, one_over_V = deviance(a, mean_a, offset), a / (a + b), 1.0 / a + 1.0 / b
    is_binomial = b < ABSENT
    if is_binomial:
        half_square += deviance(b, mean_b, -offset)
    root = sqrt(half_square)
    eta = (-root if upwards else root) * sqrt(2.0 * one_over_V)
    g = g_next = series = 0.0
    gamma = 1.0 - 2.0 * alpha
    s, lead, next_lead = gamma * gamma, gamma, 1.0
    for factor, f, polynomial in _STEPS:
        if is_binomial:
            c0, c1, c2, c3, c4, c5, c6 = polynomial
            f = lead * (c0 + s * (c1 + s * (c2 + s * (c3 + s * (c4 + s * (c5 + s * c6))))))
            lead, next_lead = next_lead, lead
        g, g_next = f + factor * one_over_V * g_next, g
        series = series * eta + g
    if half_square < _ASYMPTOTIC_DEVIANCE:
        normal = 0.5 * erfc(root) * exp(-log_first)
    else:
        scaled_erfc = 1.0
        for j in range(8, 0, -1):
            scaled_erfc = 1.0 - (j - 0.5) / half_square * scaled_erfc
        rest = stirling_rest(a) + (stirling_rest(b) - constant if is_binomial else 0.0)
        normal = 0.5 * scaled_erfc / (root * sqrt(pi)) * exp(rest)
    return normal - series + alpha if upwards else normal + series + (1.0 - alpha)
