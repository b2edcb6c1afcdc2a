"""Exact probabilities in float64, at a cost that does not grow with the size.

The tail that lies away from the mean is a multiple of its first term. Terms that die out within
about 200 steps are added up by their ratios; others vary so slowly that an integral can take their
place (`temme`, `quadrature`). The other tail is 1 minus this one. Small distributions are summed
from Pascal's triangle, so that a tail such as 1/20 or 1351/2**20 comes out as its nearest float.
"""

from math import comb, exp, floor, inf, log, log1p, nan
from typing import TypeAlias

import numpy as np

from molenaar.distributions.float64.compilation import compilable
from molenaar.distributions.float64.entries import (
    ABSENT,
    BINOMIAL,
    HYPERGEOMETRIC,
    LARGEST_WHOLE,
    Entries,
    PackedLaw,
    entries_at,
    is_ordinary,
    log_term,
    shifted,
    support,
)
from molenaar.distributions.float64.quadrature import euler_maclaurin, suits_quadrature
from molenaar.distributions.float64.temme import suits_temme, temme

# What is asked for: P[X <= k], P[X > k] or P[X = k]. Adding LOG asks for the logarithm.
LOWER, UPPER, POINT, LOG = 0, 1, 2, 4

LARGEST_SMALL = 56  # Up to this n or N, float64 holds every binomial coefficient exactly.
CHOOSE = np.array(
    [[comb(n, k) for k in range(LARGEST_SMALL + 1)] for n in range(LARGEST_SMALL + 1)], float
)

_LEAST_CHANCE = 1 / 64  # For a small binomial: powers of p stay normal, and 1 - p accurate.
NEGLIGIBLE = 4e-16  # A sum ends with a term of this size, relative to its first.
_ENDLESS = 2.0**200  # A count above this is as good as constant, and this one cannot overflow.

# (odds, falling, fall, rising, rise). The first step multiplies a term by odds · falling / rising.
# Both are products of two counts, and change by `fall` and `rise` in that step.
Series: TypeAlias = tuple[float, float, float, float, float]
_NO_SERIES = (-1.0, 0.0, 0.0, 0.0, 0.0)

# A probability short of its sum: the logarithm of the first term, whether the outer tail is the
# upper one, and the series. With `_NO_SERIES`, the first number is the answer itself.
Begun: TypeAlias = tuple[float, bool, Series]


@compilable
def probability(family: int, what: int, k: float, x: float, y: float, z: float) -> float:
    """`what` at any k, for the law (family, x, y, z). NaN if that is beyond float64 or invalid."""
    value, upwards, series = begun(family, what, k, x, y, z)
    return value if series[0] < 0.0 else finished(what, upwards, value, summed(series))


def probability_of(what: int, entries: Entries) -> float:
    """`what` at the k of a table. For a tail, k is not the last point of the support."""
    value, upwards, series = _begun_at(what, entries)
    return value if series[0] < 0.0 else finished(what, upwards, value, summed(series))


@compilable
def begun(family: int, what: int, k: float, x: float, y: float, z: float) -> Begun:
    """The work of `probability` that comes before the sum."""
    law = (family, x, y, z)
    if not is_ordinary(law) or k != k or LARGEST_WHOLE <= k < inf:
        return nan, False, _NO_SERIES
    first, last = support(law)
    point = what & POINT != 0
    if k < first or k > last or k == inf or (k == last and not point):
        return certain(what, not point and (k < first) == (what & UPPER != 0)), False, _NO_SERIES
    whole = float(floor(k))
    if point and (whole != k or first == last):
        return certain(what, whole == k), False, _NO_SERIES
    if is_small(law):
        return _small_probability(what, law, whole), False, _NO_SERIES
    entries = entries_at(law, whole)
    if entries.offset != entries.offset:
        return nan, False, _NO_SERIES
    return _begun_at(what, entries)


@compilable
def _begun_at(what: int, entries: Entries) -> Begun:
    if what & POINT:
        return _point_probability(what, entries), False, _NO_SERIES
    offset, mean = entries.offset, entries.mean_a
    if offset == -0.5 and (mean == entries.mean_b or mean == entries.mean_c):
        return log(0.5) if what & LOG else 0.5, False, _NO_SERIES  # The centre of symmetry.
    upwards = offset > -0.5
    first = shifted(entries, 1.0 if upwards else 0.0)
    log_first = log_term(first)
    multiple = _integrated(first, upwards, log_first)
    if multiple > 0.0:
        return finished(what, upwards, log_first, multiple), False, _NO_SERIES
    return log_first, upwards, _series(first, upwards)


@compilable
def finished(what: int, upwards: bool, log_first: float, multiple: float) -> float:
    """`what`, from the tail away from the mean. That is never above 0.7, so nothing cancels."""
    is_outer = upwards == (what & UPPER != 0)
    if what & LOG and is_outer:
        return log_first + log(multiple)
    # Near underflow the first term alone would lose digits that the tail still has.
    tail = exp(log_first) * multiple if log_first > -700.0 else exp(log_first + log(multiple))
    if what & LOG:
        return log1p(-tail) + 0.0  # The sum turns -0.0 into 0.0.
    return tail if is_outer else 1.0 - tail


@compilable
def certain(what: int, holds: bool) -> float:
    """1 if the event holds and 0 if not, or the logarithm of that."""
    if what & LOG:
        return 0.0 if holds else -inf
    return 1.0 if holds else 0.0


@compilable
def _point_probability(what: int, entries: Entries) -> float:
    logarithm = log_term(entries)
    if logarithm < -0.01:
        return logarithm if what & LOG else exp(logarithm)
    # So likely a k is an end of the support. All other points make up the complement.
    upwards = entries.a == 0.0 or entries.d == 0.0
    first = shifted(entries, 1.0 if upwards else -1.0)
    rest = exp(log_term(first)) * summed(_series(first, upwards))
    return log1p(-rest) if what & LOG else 1.0 - rest


@compilable
def outward_multiple(first: Entries, upwards: bool, log_first: float) -> float:
    """The sum of the terms from this table on, away from the mean, over the first of them."""
    multiple = _integrated(first, upwards, log_first)
    return multiple if multiple > 0.0 else summed(_series(first, upwards))


@compilable
def _integrated(first: Entries, upwards: bool, log_first: float) -> float:
    """`outward_multiple` from an integral, or 0 where the terms must be added up."""
    if first.c == ABSENT:
        return temme(first, upwards, log_first) if suits_temme(first) else 0.0
    return euler_maclaurin(first, upwards) if suits_quadrature(first) else 0.0


@compilable
def summed(series: Series) -> float:
    """The sum of the terms, from a first term of 1."""
    odds, falling, fall, rising, rise = series
    term = total = 1.0
    while term > NEGLIGIBLE:
        term *= odds * falling / rising
        total += term
        falling -= fall  # The products are quadratic in the step, so differences advance them.
        rising += rise
        fall -= 2.0
        rise += 2.0
    return total


@compilable
def _series(first: Entries, upwards: bool) -> Series:
    a, b, c, d, mean_a, mean_b, mean_c, mean_d, _, _ = first
    if not upwards:
        a, b, c, d, mean_a, mean_b, mean_c, mean_d = b, a, d, c, mean_b, mean_a, mean_d, mean_c
    a, d = a + 1.0, d + 1.0
    ratio = _relative(b, mean_b) / _relative(a, mean_a)
    if c < ABSENT:
        ratio *= (c / mean_c) * (mean_d / d)
    a, b, c, d = min(a, _ENDLESS), min(b, _ENDLESS), min(c, _ENDLESS), min(d, _ENDLESS)
    falling, rising = b * c, a * d
    return ratio * (rising / max(falling, 1.0)), falling, b + c - 1.0, rising, a + d + 1.0


@compilable
def _relative(count: float, mean: float) -> float:
    return count / mean if count < ABSENT else 1.0


@compilable
def is_small(law: PackedLaw) -> bool:
    family, x, y, z = law
    if family == BINOMIAL:
        return x <= LARGEST_SMALL and _LEAST_CHANCE <= y <= 1.0 - _LEAST_CHANCE
    return family == HYPERGEOMETRIC and z <= LARGEST_SMALL


@compilable
def _small_probability(what: int, law: PackedLaw, k: float) -> float:
    family, x, y, z = law
    n, at = int(x), int(k)
    upwards = not what & POINT and k + 0.5 > (x * y if family == BINOMIAL else x * y / z)
    low, high = (at, at) if what & POINT else (at + 1, n) if upwards else (0, at)
    held = 0.0
    if family == BINOMIAL:
        total, power, q = 1.0, 1.0, 1.0 - y
        for j in range(n + 1):  # Horner's rule in q.
            held = held * q + (float(CHOOSE[n, j]) * power if low <= j <= high else 0.0)
            power *= y
    else:
        r, N = int(y), int(z)
        total = float(CHOOSE[N, n])
        for j in range(low, high + 1):
            held += float(CHOOSE[r, j]) * float(CHOOSE[N - r, n - j])
    if what & POINT or upwards == (what & UPPER != 0):
        return log(held / total) if what & LOG else held / total
    return log1p(-held / total) if what & LOG else (total - held) / total
