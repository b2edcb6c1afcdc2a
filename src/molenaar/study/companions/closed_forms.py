"""Talens' closed forms for confidence limits (section 4.2.3), as the scan reads them.

Each is put back into the equation that it is said to solve.
"""

from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import product
from math import isclose, sqrt

from scipy import special

from molenaar.distributions import Binomial, Poisson
from molenaar.inference import exact_limits
from molenaar.study.companions.theorems import Statement, Test

TAIL = 0.025
Z = -special.ndtri(TAIL)


def _solves(tail: float) -> bool:
    """Whether a tail at a confidence limit is the .025 that defines the limit."""
    return isclose(tail, TAIL, rel_tol=1e-9)


def _clopper_pearson(k: int, n: int, N: int) -> bool:
    """Whether the limits from the F distribution solve the binomial equations."""
    low = 1 / (1 + (n - k + 1) / k * special.fdtri(2 * (n - k + 1), 2 * k, 1 - TAIL))
    high = 1 / (1 + (n - k) / (k + 1) * special.fdtri(2 * (n - k), 2 * (k + 1), TAIL))
    return _solves(Binomial(n, low).sf(k - 1)) and _solves(Binomial(n, high).cdf(k))


def _chi_squared(k: int, n: int, N: int) -> bool:
    """Whether the limits from χ² solve the Poisson equations."""
    low, high = special.chdtri(2 * k, 1 - TAIL) / (2 * n), special.chdtri(2 * k + 2, TAIL) / (2 * n)
    return _solves(Poisson(n * low).sf(k - 1)) and _solves(Poisson(n * high).cdf(k))


def _normal(k: int, n: int, N: int) -> bool:
    """Whether the roots of Talens' quadratic solve the normal equations."""
    shrink = (N - n) / (N - 1)
    u = n + shrink * Z**2

    def tail(sign: int) -> float:
        x, y = k + sign / 2, 2 * k - n + sign
        p = (u + y + sign * sqrt(u**2 - 2 * u / n * (x**2 + (n - x) ** 2) + y**2)) / (2 * u)
        return special.ndtr(sign * (x - n * p) / sqrt(n * p * (1 - p) * shrink))

    return _solves(tail(-1)) and _solves(tail(1))


def _crude(half_width: Callable[[float, int], float]) -> Test:
    """The test of the limits k/n ± half_width(variance, n)."""

    def test(k: int, n: int, N: int) -> bool:
        variance = (N - n) / (N * (n - 1)) * k / n * (1 - k / n)
        return _solves(special.ndtr((1 / (2 * n) - half_width(variance, n)) / sqrt(variance)))

    return test


def _one_sided(upper: bool) -> Test:
    """The test that an upper bound alone follows: from β = α if `upper`, else from γ = α."""

    def test(k: int, n: int, N: int) -> bool:
        """Whether the condition with a zero threshold leaves the lower limit trivial."""
        beta, gamma = (Fraction(1, 20), Fraction(0)) if upper else (Fraction(0), Fraction(1, 20))
        low = exact_limits.by_test(k, n, N, gamma, upper=False)
        return low == k and exact_limits.by_test(k, n, N, beta, upper=True) < N - n + k

    return test


CLOSED_FORMS = [
    Statement(
        "Section 4.2.1",
        "β = 0 and γ = α give an upper bound alone",
        _one_sided(upper=False),
        "one_sided",
        _one_sided(upper=True),
    ),
    Statement("Section 4.2.3", "The binomial limits through the F distribution", _clopper_pearson),
    Statement("Section 4.2.3", "The Poisson limits through χ²", _chi_squared),
    Statement("Section 4.2.3", "The normal limits", _normal),
    Statement(
        "Section 4.2.3",
        "The crude limits k/n ± Z² √(variance + 1/(2n))",
        _crude(lambda variance, n: Z**2 * sqrt(variance + 1 / (2 * n))),
        "crude_limits",
        _crude(lambda variance, n: Z * sqrt(variance) + 1 / (2 * n)),
    ),
]


def outcomes(test: Test) -> Iterator[tuple[str, bool]]:
    """Each sample in words, and whether the test passes there."""
    for N, n, k in product((200, 1000), (10, 40), (1, 2, 5, 7)):
        yield f"k = {k}, n = {n}, N = {N}", bool(test(k, n, N))
