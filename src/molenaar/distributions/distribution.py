"""What each distribution offers: probabilities, their logarithms and quantiles, at any k."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from itertools import accumulate
from math import floor, inf, isqrt
from typing import Any, ClassVar, NamedTuple

from mpmath import mpf

from molenaar.distributions.precise.precision import DIGITS, bits_for, context, quotient, rounded
from molenaar.distributions.precise.summation import (
    GUARD_BITS,
    SMALLEST_TAIL,
    RunningSums,
    Terms,
    weights,
)
from molenaar.distributions.quantiles import quantile
from molenaar.parameters import extended, spell

MAX_VARIANCE = 10**30
MAX_LISTED_VARIANCE = 10**11  # There two million k have tails of at least .001.

_NEAR_ONE = 1 - 2**-8  # Above this a logarithm comes from the complement.
_LOG_GUARD_BITS = 16

_TERMS_PER_K = 1500  # In one pass over a distribution, these cost about as much as a single tail.
_MOST_BITS_HELD = 10**8

Mass = Callable[[float, float, int], mpf]
Bounds = Callable[[Any], tuple[float, float]]


class Tails(NamedTuple):
    k: int
    lower: mpf  # P[X <= k]
    upper: mpf  # P[X > k]


class Distribution(Terms):
    """Each method takes one number, or an array of them and then returns an array.

    k may be fractional, infinite or NaN, and is read as SciPy reads it.
    """

    family: ClassVar[str]

    def __init__(self, first: int, last: float, mode: int, variance: Fraction) -> None:
        super().__init__(first, last, mode, variance)
        if variance > MAX_VARIANCE:
            raise ValueError(
                f"{self} has a variance above {MAX_VARIANCE:.0e}, the limit for exact values"
            )

    def __repr__(self) -> str:
        spelt = (
            f"{name}={spell(value)}" if value.denominator == 1 else f"{name}={spell(value)!r}"
            for name, value in self.parameters.items()
        )
        return f"{type(self).__name__}({', '.join(spelt)})"

    def pmf(self, k: Any, digits: int = DIGITS) -> Any:
        """P[X = k]."""
        return self._probabilities(_at, k, digits, log=False)

    def cdf(self, k: Any, digits: int = DIGITS) -> Any:
        """P[X <= k]."""
        return self._probabilities(_up_to, k, digits, log=False)

    def sf(self, k: Any, digits: int = DIGITS) -> Any:
        """P[X > k], with all its digits however small it is."""
        return self._probabilities(_above, k, digits, log=False)

    def logpmf(self, k: Any, digits: int = DIGITS) -> Any:
        """The natural logarithm of P[X = k]."""
        return self._probabilities(_at, k, digits, log=True)

    def logcdf(self, k: Any, digits: int = DIGITS) -> Any:
        """The natural logarithm of P[X <= k], with all its digits near 0 too."""
        return self._probabilities(_up_to, k, digits, log=True)

    def logsf(self, k: Any, digits: int = DIGITS) -> Any:
        """The natural logarithm of P[X > k], with all its digits near 0 too."""
        return self._probabilities(_above, k, digits, log=True)

    def ppf(self, q: Any) -> Any:
        """The smallest k of the support with P[X <= k] >= q."""
        return self._quantiles(q, upper=False)

    def isf(self, q: Any) -> Any:
        """The smallest k of the support with P[X > k] <= q."""
        return self._quantiles(q, upper=True)

    def mass(self, low: float, high: float, digits: int = DIGITS) -> mpf:
        """P[low <= X <= high], for whole or infinite bounds."""
        return self.mass_in_bits(low, high, bits_for(digits))

    def tails(self, smallest: Fraction = SMALLEST_TAIL, digits: int = DIGITS) -> list[Tails]:
        """Both tails, in one pass, at every k where each is at least `smallest`."""
        bits = bits_for(digits)
        total, sums = self.lower_sums(smallest, bits)
        # The subtraction is exact in integers: it is the sum of the terms above k.
        return [
            Tails(k, quotient(below, total, bits), quotient(total - below, total, bits))
            for k, below in sums
        ]

    def lower_sums(self, smallest: Fraction, bits: int) -> tuple[int, list[tuple[int, int]]]:
        """A total, and each k of `tails` with the part of that total that lies up to k."""
        if self.variance > MAX_LISTED_VARIANCE:
            raise ValueError(
                f"{self} has a variance above {MAX_LISTED_VARIANCE:.0e}, the limit for going "
                f"through every k; `molenaar table` shows a selection"
            )
        scale = bits + GUARD_BITS + int(1 / smallest).bit_length()
        start, terms = weights(self.ratio, self.first, self.mode, self.last, scale)
        total = sum(terms)
        least = total * smallest.numerator // smallest.denominator
        least -= least >> bits  # A tail of exactly `smallest` may have been truncated.
        most = total - least
        return total, [x for x in enumerate(accumulate(terms), start) if least <= x[1] <= most]

    def _probabilities(self, bounds: Bounds, k: Any, digits: int, *, log: bool) -> Any:
        bits = bits_for(digits)

        def one(mass: Mass, value: Any) -> mpf:
            point = extended("k", value)
            if point != point:
                return mpf("nan")
            low, high = bounds(point)
            if low == inf or high == -inf:
                low, high = 1, 0
            return _log_mass(mass, low, high, bits) if log else mass(low, high, bits)

        if not _is_array(k):
            return one(self.mass_in_bits, k)
        points = _as_array(k)
        mass: Mass = self.mass_in_bits
        terms = isqrt(int(12 * bits * self.variance))
        if terms < min(_TERMS_PER_K * (points.size - 1), _MOST_BITS_HELD // (bits + GUARD_BITS)):
            mass = RunningSums(self, bits + _LOG_GUARD_BITS).mass_in_bits
        return _each(partial(one, mass), points)

    def _quantiles(self, q: Any, *, upper: bool) -> Any:
        one = partial(quantile, self, upper=upper)
        if not _is_array(q):
            return one(q)
        found = _each(one, _as_array(q))
        return found.astype("int64") if all(k < 2**63 for k in found.flat) else found


def _at(k: Any) -> tuple[float, float]:
    return -_floor(-k), _floor(k)


def _up_to(k: Any) -> tuple[float, float]:
    return -inf, _floor(k)


def _above(k: Any) -> tuple[float, float]:
    return _floor(k) + 1, inf


def _floor(k: Any) -> float:
    return k if isinstance(k, float) else floor(k)


def _log_mass(mass: Mass, low: float, high: float, bits: int) -> mpf:
    wide = bits + _LOG_GUARD_BITS
    ctx = context(wide)
    inside = ctx.mpf(mass(low, high, wide))
    if inside < _NEAR_ONE:
        return rounded(ctx.log(inside), bits)
    below = mass(-inf, low - 1, wide) if low > -inf else 0
    above = mass(high + 1, inf, wide) if high < inf else 0
    return rounded(ctx.log1p(-ctx.fadd(below, above)), bits)


def _is_array(value: Any) -> bool:
    if isinstance(value, Sequence):
        return not isinstance(value, str | bytes)
    return bool(getattr(value, "ndim", 0))


def _as_array(values: Any) -> Any:
    """A list is kept as objects, since NumPy would round its large integers beside a float."""
    import numpy as np

    return np.asarray(values, dtype=None if hasattr(values, "dtype") else object)


def _each(function: Callable[[Any], Any], values: Any) -> Any:
    import numpy as np

    found = np.fromiter(map(function, values.flat), dtype=object, count=values.size)
    return found.reshape(values.shape)
