"""All three distributions in one form, and the logarithm of a term in float64.

A term is a constant times the product of mean^count / count! over the entries of a table: one
entry for the Poisson distribution, successes and failures for the binomial, and the four of a
2×2 table for the hypergeometric. Every count differs from its mean by the same amount, up to
sign. Once that offset is known to full precision, nothing large cancels (Loader, 2000).

The domain is that of `is_ordinary`. Beyond it, `fallback` forms the entries in fractions.
"""

from decimal import Context
from math import factorial, floor, inf, log, pi, sqrt
from typing import NamedTuple, TypeAlias

import numpy as np

from molenaar.distributions import columns
from molenaar.distributions.float64.compilation import compilable
from molenaar.distributions.float64.decimals import product, typed_excess
from molenaar.typing import FloatArray

POISSON, BINOMIAL, HYPERGEOMETRIC = range(3)

# (POISSON, lam, excess, unused), (BINOMIAL, n, p, excess) or (HYPERGEOMETRIC, n, r, N). The excess
# is the parameter that was meant minus its float; NaN stands for the decimal that was typed.
PackedLaw: TypeAlias = tuple[int, float, float, float]

LARGEST_WHOLE = float(columns.LARGEST_WHOLE)  # Python compares two floats quickest.
ABSENT = inf  # The count and the mean of an entry that the family does not have.

_SMALLEST_PARAMETER = 1e-280  # A count divided by a smaller mean could overflow.
# An offset multiplies rounding errors of 1e-16. Up to this size they do no harm.
_HARMLESS_OFFSET = 2000.0
_LARGE_COUNT = 32.0  # Below this, a count times the error of a logarithm is below 1e-14.
_TABULATED = 32768.0
_STIRLING_FROM = 64
_LOG_TWO_PI = log(2 * pi)


class Entries(NamedTuple):
    """The table at one k. The counts a = k and d rise with k; b and c fall."""

    a: float
    b: float
    c: float
    d: float
    mean_a: float
    mean_b: float
    mean_c: float
    mean_d: float
    offset: float  # k minus the mean of X.
    constant: float  # The margins' share of the logarithm of a term.


@compilable
def is_count(x: float) -> bool:
    return 0.0 <= x < LARGEST_WHOLE and x == floor(x)


@compilable
def is_ordinary(law: PackedLaw) -> bool:
    """Whether the parameters are valid, below 2**53, and 0 or at least 1e-280."""
    family, x, y, z = law
    if family == POISSON:
        return _SMALLEST_PARAMETER <= x < LARGEST_WHOLE or x == 0.0
    if family == BINOMIAL:
        return is_count(x) and (_SMALLEST_PARAMETER <= y <= 1.0 or y == 0.0)
    return is_count(x) and is_count(y) and is_count(z) and x <= z and y <= z


@compilable
def support(law: PackedLaw) -> tuple[float, float]:
    """The first and the last k of positive probability."""
    family, x, y, z = law
    if family == POISSON:
        return 0.0, inf if x > 0.0 else 0.0
    if family == BINOMIAL:
        return x if y == 1.0 else 0.0, x if y > 0.0 else 0.0
    return max(0.0, x - (z - y)), min(x, y)


@compilable
def term_ratio(law: PackedLaw, k: float) -> float:
    """P[X = k + 1] / P[X = k]."""
    family, x, y, z = law
    if family == POISSON:
        return x / (k + 1.0)
    if family == BINOMIAL:
        return (x - k) * y / ((k + 1.0) * (1.0 - y))
    return (x - k) * (y - k) / ((k + 1.0) * (z - x - y + k + 1.0))


@compilable
def entries_at(law: PackedLaw, k: float) -> Entries:
    """The table at a k in a support of several points. The offset is NaN if `typed_excess` is."""
    family, x, y, z = law
    if family == POISSON:
        offset = k - x
        if x > 1.0 and abs(offset) + sqrt(x) > _HARMLESS_OFFSET:
            offset -= typed_excess(x) if y != y else y
        return Entries(k, ABSENT, ABSENT, ABSENT, x, ABSENT, ABSENT, ABSENT, offset, 0.0)
    if family == BINOMIAL:
        n, p, q, mean = x, y, 1.0 - y, x * y
        offset = k - mean
        if mean > 0.5 and abs(offset) + sqrt(mean * q) + 1.0 > _HARMLESS_OFFSET * q:
            excess = typed_excess(p) if z != z else z
            offset -= product(n, p)[1] + n * excess
            q -= excess
        return Entries(
            k, n - k, ABSENT, ABSENT, mean, n * q, ABSENT, ABSENT, offset, stirling_rest(n)
        )
    n, r, N, m, s = x, y, z, z - x, z - y
    cross = k * N - n * r
    if N * N > LARGEST_WHOLE:
        cross += product(k, N)[1] - product(n, r)[1]
    marked, unmarked, constant = r / N, s / N, margins_share(n, m, r, s, N)
    a, b, c, d = k, n - k, r - k, m - (r - k)
    return Entries(
        a, b, c, d, n * marked, n * unmarked, m * marked, m * unmarked, cross / N, constant
    )


@compilable
def shifted(entries: Entries, step: float) -> Entries:
    """The table at k + step."""
    a, b, c, d, mean_a, mean_b, mean_c, mean_d, offset, constant = entries
    a, b, c, d = a + step, b - step, c - step, d + step
    return Entries(a, b, c, d, mean_a, mean_b, mean_c, mean_d, offset + step, constant)


@compilable
def margins_share(n: float, m: float, r: float, s: float, N: float) -> float:
    rows, columns = stirling_rest(n) + stirling_rest(m), stirling_rest(r) + stirling_rest(s)
    return rows + columns - stirling_rest(N)


@compilable
def log_term(entries: Entries) -> float:
    """log P[X = k]."""
    a, b, c, d, mean_a, mean_b, mean_c, mean_d, offset, constant = entries
    total = deviance(a, mean_a, offset) + stirling_rest(a)
    if b < ABSENT:
        total += deviance(b, mean_b, -offset) + stirling_rest(b)
    if c < ABSENT:
        total += deviance(c, mean_c, -offset) + stirling_rest(c)
        total += deviance(d, mean_d, offset) + stirling_rest(d)
    return constant - total


@compilable
def deviance(count: float, mean: float, excess: float) -> float:
    """count · log(count/mean) - excess, where the excess is count - mean to full precision."""
    if count > _LARGE_COUNT and -0.33 * mean < excess < 0.5 * mean:
        # The logarithm is 2 atanh v, whose first term cancels against the excess.
        v = 0.5 * excess / (mean + 0.5 * excess)
        u = v * v
        w = u * u
        even = 1 / 3 + w * (1 / 7 + w * (1 / 11 + w * (1 / 15 + w * (1 / 19 + w * (1 / 23)))))
        odd = 1 / 5 + w * (1 / 9 + w * (1 / 13 + w * (1 / 17 + w * (1 / 21))))
        return v * (excess + 2.0 * u * count * (even + u * odd))
    return count * log(max(count, 1.0) / mean) - excess


@compilable
def stirling_rest(x: float) -> float:
    """log x! - x log x + x, for whole x."""
    if x <= _TABULATED:
        return float(_STIRLING_TABLE[int(x)])
    return 0.5 * (log(x) + _LOG_TWO_PI) + 1 / 12 / x


def _stirling_table() -> FloatArray:
    context = Context(prec=30)
    quotients = ((x, context.divide(factorial(x), x**x)) for x in range(_STIRLING_FROM))
    first = [float(context.add(context.ln(quotient), x)) for x, quotient in quotients]
    x = np.arange(_STIRLING_FROM, _TABULATED + 1)
    rest = 0.5 * (np.log(x) + _LOG_TWO_PI) + (1 / 12 - (1 / 360 - 1 / 1260 / x**2) / x**2) / x
    return np.concatenate([first, rest])


_STIRLING_TABLE = _stirling_table()
