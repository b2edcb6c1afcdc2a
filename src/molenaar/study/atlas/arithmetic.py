"""The float64 arithmetic for long arrays, with the tails of `molenaar.exact` in place of SciPy's.

A Poisson or binomial approximation asks for a tail at every event. Summing its terms in compiled
code halves the time of the atlas at large N, and gives the same numbers.
"""

from collections.abc import Callable

import numpy as np

from molenaar.approximations.arithmetic.float64 import Float64
from molenaar.distributions.float64 import entries, special, tails
from molenaar.typing import BoolArray, Bools, FloatArray, Floats

_SMALLEST_MEAN = 1e-100
_LARGEST_COUNT = 1e15


class Summing(Float64):
    """`Float64` for one-dimensional arrays, which sums a tail wherever its counts are whole."""

    def poisson_tail(self, upper: Bools, k: Floats, lam: Floats) -> FloatArray:
        upper, k, lam = np.broadcast_arrays(upper, k, lam)
        summable = _is_count(k) & (lam > _SMALLEST_MEAN) & (lam < _LARGEST_COUNT)
        return _tails(summable, entries.poisson, special.poisson_tail, upper, k, lam)

    def binomial_tail(self, upper: Bools, k: Floats, n: Floats, p: Floats) -> FloatArray:
        upper, k, n, p = np.broadcast_arrays(upper, k, n, p)
        summable = _is_count(k) & _is_count(n) & (k < n) & (p > _SMALLEST_MEAN) & (p < 1)
        return _tails(summable, entries.binomial, special.binomial_tail, upper, k, n, p)


def _is_count(x: FloatArray) -> BoolArray:
    return (x == np.floor(x)) & (x >= 0) & (x < _LARGEST_COUNT)


def _tails(
    summable: BoolArray,
    entries_of: Callable[..., entries.Entries],
    integral: Callable[..., FloatArray],
    upper: BoolArray,
    *arguments: FloatArray,
) -> FloatArray:
    """Sums of terms where `summable`, and the incomplete gamma or beta function elsewhere."""
    if summable.all():
        return tails.tail(entries_of(*arguments), upper)
    tail = np.empty(summable.shape)
    tail[summable] = tails.tail(entries_of(*(x[summable] for x in arguments)), upper[summable])
    tail[~summable] = integral(upper[~summable], *(x[~summable] for x in arguments))
    return tail


SUMMING = Summing()
