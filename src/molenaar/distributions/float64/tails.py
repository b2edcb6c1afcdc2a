"""A tail in float64 as a multiple of its first term, at a cost that does not grow with the size.

Terms that die out within about 200 steps are added up. Others vary so slowly that `integrals`
can take their place.
"""

from typing import Any

import numpy as np

from molenaar.distributions.float64 import integrals
from molenaar.distributions.float64.compilation import Kernel
from molenaar.distributions.float64.entries import Entries

_NEGLIGIBLE = 1e-16
_LANES = 128  # Sums that advance in step, so that the processor can do several at once.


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
    smooth = first.counts.min(axis=0) >= integrals.SMALLEST_COUNT
    if not smooth.any():
        return _summed(first, upwards)
    smooth &= np.abs(first.offset) * (1 / first.means).sum(axis=0) < integrals.STEEPEST
    if smooth.all():
        return integrals.multiple(first, upwards)
    found = np.empty(len(upwards))
    for method, chosen in ((integrals.multiple, smooth), (_summed, ~smooth)):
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
    ADD_TERMS(first.counts, np.require(first.means, requirements=["C", "W"]), upwards, sums)
    return sums
