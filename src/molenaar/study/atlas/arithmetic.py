"""The formulas' float64 arithmetic, with quicker distribution functions for long arrays."""

from collections import deque
from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.special import ndtr

from molenaar.approximations.arithmetic.float64 import Float64
from molenaar.distributions.float64 import entries, special, tails
from molenaar.study.atlas import normal

_SMALLEST_MEAN = 1e-100
_LARGEST_COUNT = 1e15
_TABLE_ENTRIES = 4


def _poisson_tail(upper: Any, k: Any, lam: Any) -> Any:
    upper, k, lam = np.broadcast_arrays(upper, k, lam)
    usual = _whole(k) & (lam > _SMALLEST_MEAN) & (lam < _LARGEST_COUNT)
    return _by_cases(usual, entries.poisson, special.poisson_tail, upper, k, lam)


def _binomial_tail(upper: Any, k: Any, n: Any, p: Any) -> Any:
    upper, k, n, p = np.broadcast_arrays(upper, k, n, p)
    usual = _whole(k) & _whole(n) & (k < n) & (p > _SMALLEST_MEAN) & (p < 1)
    return _by_cases(usual, entries.binomial, special.binomial_tail, upper, k, n, p)


def _whole(x: Any) -> Any:
    return (x == np.floor(x)) & (x >= 0) & (x < _LARGEST_COUNT)


def _by_cases(usual: Any, form: Any, general: Any, upper: Any, *arguments: Any) -> Any:
    """Sums of terms where they apply, and the incomplete gamma or beta function elsewhere."""
    if usual.all():
        return tails.tail(form(*arguments), upper)
    found = np.empty(usual.shape)
    found[usual] = tails.tail(form(*(x[usual] for x in arguments)), upper[usual])
    found[~usual] = general(upper[~usual], *(x[~usual] for x in arguments))
    return found


class Sparing(Float64):
    """The same numbers as `Float64` gives, for one-dimensional arrays, with less work."""

    def __init__(self, Phi: Callable[[Any], Any] = ndtr) -> None:
        super().__init__(Phi)
        self._deviances: deque[tuple[Any, tuple[Any, Any]]] = deque(maxlen=_TABLE_ENTRIES)

    def where(self, condition: Any, yes: Any, no: Any) -> Any:
        """The formulas' special cases are rare, and need no pass over the array if absent."""
        if np.shape(no) == np.shape(condition) and not np.any(condition):
            return no
        return np.where(condition, yes, no)

    def deviance(self, z: Any) -> tuple[Any, Any]:
        """Several formulas in turn ask for those of the same four entries."""
        for known, found in self._deviances:
            if known[0] == z[0] and np.array_equal(known, z):
                return found
        found = special.deviance(z)
        self._deviances.append((z, found))
        return found


class Summing(Sparing):
    """With compiled distribution functions."""

    poisson_tail = staticmethod(_poisson_tail)
    binomial_tail = staticmethod(_binomial_tail)


SPARING, SUMMING = Sparing(), Summing(normal.Phi)
