"""A tail in float64 as a multiple of its first term, at a cost that does not grow with the size.

Terms that die out within about 200 steps are added up. Others vary so slowly that their sum is an
integral with the corrections of Euler and Maclaurin.
"""

from typing import Any

import numpy as np

from molenaar.distributions.compilation import Kernel
from molenaar.distributions.entries import Entries

_NEGLIGIBLE = 1e-16
_LANES = 128  # Sums that advance in step, so that the processor can do several at once.

# The integral is used if no count is smaller, and the logarithm of the terms is no steeper.
_SMOOTH_COUNT = 400
_SMOOTH_SLOPE = 0.25
_DEGREE = 16  # Of the Taylor polynomial of that logarithm.
_DEPTH = 36  # The integral ends where the logarithm has fallen by about this much.
_BERNOULLI = {1: 1 / 12, 3: -1 / 120, 5: 1 / 252, 7: -1 / 240, 9: 1 / 132}  # B(j + 1)/(j + 1)
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(24)
_POWERS = ((_NODES[:, None] + 1) / 2) ** np.arange(1, _DEGREE + 1)
_COLUMNS = 512  # Per matrix product: too few for BLAS to start threads.


def outer_tail(entries: Entries) -> tuple[Any, Any]:
    """Where the tail that lies away from the mean is P[X > k], and the logarithm of that tail.

    It is never above 0.7, so the other tail is 1 minus it without loss. k is not the last point.
    """
    upwards = entries.offset > -0.5
    first = entries.shifted(upwards.astype(float))
    return upwards, first.log_pmf() + np.log(_multiple(first, upwards))


def tail(entries: Entries, upper: Any) -> Any:
    """P[X > k] where `upper`, else P[X <= k]."""
    upwards, logarithm = outer_tail(entries)
    return np.abs((upwards != upper) - np.exp(logarithm))


def _multiple(first: Entries, upwards: Any) -> Any:
    smooth = first.counts.min(axis=0) >= _SMOOTH_COUNT
    if not smooth.any():
        return _summed(first, upwards)
    smooth &= np.abs(first.offset) * (1 / first.means).sum(axis=0) < _SMOOTH_SLOPE
    found = np.empty(len(upwards))
    for method, chosen in ((_integrated, smooth), (_summed, ~smooth)):
        if (index := np.flatnonzero(chosen)).size:
            found[index] = method(first.at(index), upwards[index])
    return found


def _add_terms(counts: Any, means: Any, upwards: Any, sums: Any) -> None:
    """Step j multiplies a term by ratio · Π(1 - j·falling) / Π(1 + j·rising).

    Each pair of entries has one that falls and one that rises. One that is missing leaves a 0.
    """
    ratio, term, total = np.empty(_LANES), np.empty(_LANES), np.empty(_LANES)
    falling, rising = np.empty((2, _LANES)), np.empty((2, _LANES))
    for start in range(0, len(sums), _LANES):
        width = min(_LANES, len(sums) - start)
        for i in range(width):
            ratio[i] = term[i] = total[i] = 1.0
            falling[0, i] = falling[1, i] = rising[0, i] = rising[1, i] = 0.0
        for row in range(len(counts)):
            count, mean, up = counts[row, start:], means[row, start:], upwards[start:]
            pair, rises_with_k = row // 2, row == 0 or row == 3
            for i in range(width):
                rises = up[i] == rises_with_k
                inverse = 1 / (count[i] + 1 if rises else max(count[i], 1.0))
                ratio[i] *= mean[i] * inverse if rises else count[i] / mean[i]
                rising[pair, i] += inverse if rises else 0.0
                falling[pair, i] += 0.0 if rises else inverse
        j, unfinished = 0.0, width
        while unfinished:
            unfinished = 0
            for i in range(width):
                above = (1 - j * falling[0, i]) * (1 - j * falling[1, i])
                below = (1 + j * rising[0, i]) * (1 + j * rising[1, i])
                following = term[i] * (ratio[i] * above / below)
                # A finished sum adds zeros, so that it does not depend on its neighbours.
                counts_still = following > _NEGLIGIBLE
                term[i] = following if counts_still else 0.0
                total[i] += term[i]
                unfinished += counts_still
            j += 1
        for i in range(width):
            sums[start + i] = total[i]


ADD_TERMS = Kernel(_add_terms, "void(f8[:, ::1], f8[:, ::1], b1[::1], f8[::1])")


def _summed(first: Entries, upwards: Any) -> Any:
    sums = np.empty(len(upwards))
    ADD_TERMS(first.counts, np.require(first.means, requirements="CW"), upwards, sums)
    return sums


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


def _integrated(first: Entries, upwards: Any) -> Any:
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
