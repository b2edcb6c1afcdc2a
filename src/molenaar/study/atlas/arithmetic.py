"""The float64 arithmetic for long arrays, with the tails of `molenaar.exact` in place of SciPy's.

A Poisson or binomial approximation asks for a tail at every event. Summing its terms in compiled
code halves the time of the atlas at large N, and gives the same numbers.
"""

from collections.abc import Callable
from math import nan

import numpy as np

from molenaar.approximations.arithmetic.float64 import FLOAT64, Float64
from molenaar.distributions.float64.entries import BINOMIAL, POISSON
from molenaar.distributions.float64.evaluation import PROBABILITY
from molenaar.distributions.float64.tails import LOWER, UPPER
from molenaar.typing import Bools, FloatArray, Floats


class Summing(Float64):
    """`Float64` for one-dimensional arrays, which sums a tail wherever its counts are whole."""

    def poisson_tail(self, upper: Bools, k: Floats, lam: Floats) -> FloatArray:
        return _tails(POISSON, FLOAT64.poisson_tail, upper, k, lam)

    def binomial_tail(self, upper: Bools, k: Floats, n: Floats, p: Floats) -> FloatArray:
        return _tails(BINOMIAL, FLOAT64.binomial_tail, upper, k, n, p)


def _tails(
    family: int, integral: Callable[..., FloatArray], upper: Bools, k: Floats, *parameters: Floats
) -> FloatArray:
    """Sums of terms where they apply, and the incomplete gamma or beta function elsewhere."""
    given = upper, k, *parameters
    shape = np.broadcast_shapes(*map(np.shape, given))
    upper, k, *arrays = (np.broadcast_to(x, shape) for x in given)
    tail = np.empty(len(k))
    PROBABILITY.expect(len(k))
    law: list[Floats] = [*arrays, nan, nan]
    PROBABILITY(family, np.where(upper, UPPER, LOWER), k, *law[:3], out=tail)
    if (rest := np.flatnonzero(np.isnan(tail) | (k != np.floor(k)))).size:
        tail[rest] = integral(*(x[rest] for x in (upper, k, *arrays)))
    return tail


SUMMING = Summing()
