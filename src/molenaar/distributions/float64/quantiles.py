"""Quantiles in float64, nearly always from a single exact tail.

The start is the normal deviate with its correction for skewness, solved for k. Newton's method on
the log tail, which is concave, mends a start that is far off. From the tail at that k, terms are
added or taken away until the sum passes q. If q lies too close to a sum for this to be certain, a
search with the tails of `tails.probability` decides, so that the two always agree.
"""

from math import ceil, exp, floor, log, log1p, nan, sqrt

from molenaar.distributions.float64.compilation import compilable
from molenaar.distributions.float64.entries import (
    BINOMIAL,
    LARGEST_WHOLE,
    POISSON,
    PackedLaw,
    entries_at,
    is_ordinary,
    log_term,
    shifted,
    support,
    term_ratio,
)
from molenaar.distributions.float64.tails import UPPER, outward_multiple, probability

# A q this close to a tail, relative to the smaller tail, counts as equal to it. That covers the
# error of the tails, so that a q which is exactly a tail gives its k.
TIE = 2e-12

_CERTAIN = 1e-10  # A walked sum decides if it misses q by this much of the largest sum on the way.
_SHORT_WALK = 32.0  # A mean this near the end of the support is reached quickest from that end.
_UNDERFLOW = 1e-306
_LONGEST_WALK = 64.0
_NEWTON_STEPS = 12


@compilable
def quantile(family: int, what: int, q: float, x: float, y: float, z: float) -> float:
    """The smallest k with P[X <= k] >= q (`what` is LOWER) or P[X > k] <= q (UPPER).

    NaN if the law (family, x, y, z) or q is invalid, or beyond float64.
    """
    law = (family, x, y, z)
    if not (is_ordinary(law) and 0.0 <= q <= 1.0 and x < LARGEST_WHOLE / 2):
        return nan
    first, last = support(law)
    if q == 0.0 or q == 1.0 or first == last:
        return first if (q == 1.0) == (what == UPPER) else last
    # Work with the smaller tail. Near 1 the tails that are compared with q are rounded.
    level, upper = min(q, 1.0 - q), (q > 0.5) != (what == UPPER)
    rounding = 2.0**-53 if q > 0.5 else _UNDERFLOW
    k, tail, term = _start(law, level, upper, first, last)
    if tail != tail:
        return nan
    # The walk takes 1 - p from the float, which near 1 is not the decimal that was typed.
    error = _CERTAIN + 1e-14 / (1.0 - y) if family == BINOMIAL else _CERTAIN
    doubt = error * max(tail, level, term) + rounding
    surplus = level - tail if upper else tail - level  # It rises with k, by one term a step.
    if surplus < 0.0:
        end = min(last, k + _LONGEST_WALK)
        while surplus < 0.0 and k < end:
            term *= term_ratio(law, k)
            k, surplus = k + 1.0, surplus + term
    else:
        end = max(first, k - _LONGEST_WALK)
        while surplus >= term and k > end:
            k, surplus = k - 1.0, surplus - term
            term /= term_ratio(law, k)
    if surplus > doubt and (k == first or term - surplus > doubt):
        return k
    return _searched(law, what, q, k, first, last)


@compilable
def reaches(what: int, tail: float, q: float) -> bool:
    """Whether the quantile lies at or below the k that has this tail."""
    return (tail - q if what == UPPER else q - tail) <= TIE * min(tail, 1.0 - tail)


@compilable
def _start(
    law: PackedLaw, level: float, upper: bool, first: float, last: float
) -> tuple[float, float, float]:
    """A k near the quantile, with its upper or lower tail and P[X = k], or NaN for an underflow."""
    family, x, y, _ = law
    if level > 1e-6:
        if family == POISSON and x < _SHORT_WALK:
            term = exp(-x)
            return first, 1.0 - term if upper else term, term
        if family == BINOMIAL and x < 1e4 and x * min(y, 1.0 - y) < _SHORT_WALK:
            term = exp(x * log(max(y, 1.0 - y)))
            if y > 0.5:
                return last, 0.0 if upper else 1.0, term
            return first, 1.0 - term if upper else term, term
    log_level = log(level)
    k = min(max(_guess(law, log_level, upper), first), last - 1.0)
    for remaining in range(_NEWTON_STEPS, -1, -1):
        entries = entries_at(law, k)
        if entries.offset != entries.offset:
            return nan, nan, nan
        upwards = entries.offset > -0.5
        entries = shifted(entries, 1.0 if upwards else 0.0)
        log_first = log_term(entries)
        multiple = outward_multiple(entries, upwards, log_first)
        ratio, first_term = term_ratio(law, k), exp(log_first)
        tail = first_term * multiple
        is_near = tail < 8.0 * level and abs(tail - level) < 8.0 * first_term
        if is_near or upwards != upper or not remaining:
            break
        slope = log1p((1.0 / ratio if upwards else ratio) / multiple)
        steps = ceil(min((log_first + log(multiple) - log_level) / slope, 1e15))
        better = min(max(k + steps if upwards else k - steps, first), last - 1.0)
        if better == k:
            break
        k = better
    term = first_term / ratio if upwards else first_term
    return k, tail if upwards == upper else 1.0 - tail, term if first_term > _UNDERFLOW else nan


@compilable
def _guess(law: PackedLaw, log_level: float, upper: bool) -> float:
    """The quantile by the normal approximation with corrections for continuity and skewness."""
    family, x, y, z = law
    if family == POISSON:
        mean, variance, skew = x, x, 1.0
    elif family == BINOMIAL:
        mean, variance, skew = x * y, x * y * (1.0 - y), 1.0 - 2.0 * y
    else:
        drawn, marked = x / z, y / z
        mean, skew = x * marked, (1.0 - 2.0 * drawn) * (1.0 - 2.0 * marked)
        variance = mean * (1.0 - drawn) * (1.0 - marked)
    t = sqrt(-2.0 * log_level)  # Abramowitz and Stegun 26.2.23, with an error below 4.5e-4.
    above = 2.515517 + t * (0.802853 + t * 0.010328)
    deviate = t - above / (1.0 + t * (1.432788 + t * (0.189269 + t * 0.001308)))
    spread = deviate * sqrt(variance)
    # Where the correction would turn back towards the mean, half of the spread is kept.
    correction = skew * (deviate * deviate - 1.0) * (1 / 6)
    if upper:
        return float(floor(mean + 0.5 + spread + max(correction, -0.5 * spread - 0.2)))
    return float(floor(mean + 0.5 - spread + min(correction, 0.5 * spread + 0.2)))


@compilable
def _searched(law: PackedLaw, what: int, q: float, k: float, first: float, last: float) -> float:
    """The quantile by steps from k that double until they bracket it, and then by bisection."""
    family, x, y, z = law
    below, above, step = first - 1.0, last, 1.0  # The quantile is in (below, above].
    while above - below > 1.0:
        if not below < k < above:
            k = below + floor(0.5 * (above - below))
        tail = probability(family, what, k, x, y, z)
        if tail != tail:
            return nan
        if reaches(what, tail, q):
            above, k = k, k - step
        else:
            below, k = k, k + step
        step *= 2.0
    return above
