"""The methods of a distribution: probabilities to 30 digits, their logarithms, and quantiles."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from itertools import accumulate
from math import floor, inf, isqrt
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, TypeAlias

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
from molenaar.parameters import Number, Numbers, extended, spell

if TYPE_CHECKING:  # NumPy is loaded only for arrays, so that the commands start quickly.
    from numpy.typing import NDArray

    from molenaar.typing import Rational

MAX_VARIANCE = 10**30
MAX_LISTED_VARIANCE = 10**11  # There two million k have tails of at least .001.

_NEAR_ONE = 1 - 2**-8  # Above this a logarithm comes from the complement.
_LOG_GUARD_BITS = 16

_TERMS_PER_K = 1500  # In one pass over a distribution, these cost about as much as a single tail.
_MOST_BITS_HELD = 10**8

Quantiles: TypeAlias = Any  # An int, inf or NaN, or an array of them, as the argument decides.
Mass = Callable[[float, float, int], mpf]
Bounds = Callable[[Fraction | float], tuple[float, float]]


class Tails(NamedTuple):
    k: int
    lower: mpf  # P[X <= k]
    upper: mpf  # P[X > k]


class Distribution(Terms):
    """The methods that the three families share. Each takes one number or an array of them."""

    family: ClassVar[str]
    checked: ClassVar[Callable[..., tuple["Rational", ...]]]  # The parameters, validated and exact.
    support: ClassVar[Callable[..., tuple[int, float]]]  # The first and last k, from those.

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

    def pmf(self, k: Numbers, digits: int = DIGITS) -> mpf:
        """The probability P[X = k].

        Parameters
        ----------
        k : number or array_like
            A fractional or infinite k has probability 0. NaN or a missing value gives NaN.
        digits : int
            The number of correct digits, at most 10,000.

        Returns
        -------
        mpf, or ndarray of mpf

        Raises
        ------
        ValueError
            If k is not a number, or `digits` is out of range.

        Examples
        --------
        >>> from molenaar import Binomial
        >>> print(Binomial(n=4, p=0.5).pmf(1))
        0.25
        """
        return self._probabilities(_at, k, digits, log=False)

    def cdf(self, k: Numbers, digits: int = DIGITS) -> mpf:
        """The distribution function P[X <= k].

        Parameters
        ----------
        k : number or array_like
            A fractional k is rounded down; k may be infinite. NaN or a missing value gives NaN.
        digits : int
            The number of correct digits, at most 10,000.

        Returns
        -------
        mpf, or ndarray of mpf

        Raises
        ------
        ValueError
            If k is not a number, or `digits` is out of range.

        Examples
        --------
        >>> from molenaar import Binomial
        >>> print(Binomial(n=4, p=0.5).cdf(1))
        0.3125
        """
        return self._probabilities(_up_to, k, digits, log=False)

    def sf(self, k: Numbers, digits: int = DIGITS) -> mpf:
        """The upper tail P[X > k], with all its digits however small it is.

        Parameters
        ----------
        k : number or array_like
            A fractional k is rounded down; k may be infinite. NaN or a missing value gives NaN.
        digits : int
            The number of correct digits, at most 10,000.

        Returns
        -------
        mpf, or ndarray of mpf

        Raises
        ------
        ValueError
            If k is not a number, or `digits` is out of range.

        Examples
        --------
        >>> from molenaar import Binomial
        >>> print(Binomial(n=4, p=0.5).sf(3))
        0.0625
        """
        return self._probabilities(_above, k, digits, log=False)

    def logpmf(self, k: Numbers, digits: int = DIGITS) -> mpf:
        """The natural logarithm of P[X = k].

        Parameters
        ----------
        k : number or array_like
            A fractional or infinite k has probability 0. NaN or a missing value gives NaN.
        digits : int
            The number of correct digits, at most 10,000.

        Returns
        -------
        mpf, or ndarray of mpf

        Raises
        ------
        ValueError
            If k is not a number, or `digits` is out of range.

        Examples
        --------
        >>> from molenaar import Binomial
        >>> print(Binomial(n=1200, p=0.5).logpmf(1))
        -824.686539836158
        """
        return self._probabilities(_at, k, digits, log=True)

    def logcdf(self, k: Numbers, digits: int = DIGITS) -> mpf:
        """The natural logarithm of P[X <= k], with all its digits near 0 too.

        Parameters
        ----------
        k : number or array_like
            A fractional k is rounded down; k may be infinite. NaN or a missing value gives NaN.
        digits : int
            The number of correct digits, at most 10,000.

        Returns
        -------
        mpf, or ndarray of mpf

        Raises
        ------
        ValueError
            If k is not a number, or `digits` is out of range.

        Examples
        --------
        >>> from molenaar import Binomial
        >>> print(Binomial(n=50, p=0.1).logcdf(49))
        -1.0e-50
        """
        return self._probabilities(_up_to, k, digits, log=True)

    def logsf(self, k: Numbers, digits: int = DIGITS) -> mpf:
        """The natural logarithm of P[X > k], with all its digits near 0 too.

        Parameters
        ----------
        k : number or array_like
            A fractional k is rounded down; k may be infinite. NaN or a missing value gives NaN.
        digits : int
            The number of correct digits, at most 10,000.

        Returns
        -------
        mpf, or ndarray of mpf

        Raises
        ------
        ValueError
            If k is not a number, or `digits` is out of range.

        Examples
        --------
        >>> from molenaar import Binomial
        >>> print(Binomial(n=50, p=0.9).logsf(0))
        -1.0e-50
        """
        return self._probabilities(_above, k, digits, log=True)

    def ppf(self, q: Numbers) -> Quantiles:
        """The quantile: the smallest k of the support with P[X <= k] >= q.

        Parameters
        ----------
        q : number or array_like
            0 gives the first point of the support, and 1 the last. Ties are decided
            exactly. A float or a result of this class counts as equal to each tail that rounds
            to it. NaN or a missing value gives NaN.

        Returns
        -------
        int, or ndarray of int64
            An infinite or undefined quantile is a float. An array that holds one, or a number
            beyond 64 bits, holds objects.

        Raises
        ------
        ValueError
            If q is not a number between 0 and 1.

        Examples
        --------
        >>> from molenaar import Binomial
        >>> Binomial(n=4, p=0.5).ppf([0.3125, 0.32]).tolist()
        [1, 2]
        """
        return self._quantiles(q, upper=False)

    def isf(self, q: Numbers) -> Quantiles:
        """The upper quantile: the smallest k of the support with P[X > k] <= q.

        Parameters
        ----------
        q : number or array_like
            1 gives the first point of the support, and 0 the last. Ties are decided
            exactly. A float or a result of this class counts as equal to each tail that rounds
            to it. NaN or a missing value gives NaN.

        Returns
        -------
        int, or ndarray of int64
            An infinite or undefined quantile is a float. An array that holds one, or a number
            beyond 64 bits, holds objects.

        Raises
        ------
        ValueError
            If q is not a number between 0 and 1.

        Examples
        --------
        >>> from molenaar import Binomial
        >>> Binomial(n=4, p=0.5).isf([0.0625, 0.06]).tolist()
        [3, 4]
        """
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
        """Returns (total, pairs): for each k of `tails` a pair (k, total · P[X <= k])."""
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

    def _probabilities(self, bounds: Bounds, k: Numbers, digits: int, *, log: bool) -> mpf:
        bits = bits_for(digits)

        def one(mass: Mass, value: object) -> mpf:
            point = extended("k", value)
            if point != point:
                return rounded(mpf("nan"), bits)
            low, high = bounds(point)
            if low == inf or high == -inf:
                low, high = 1, 0
            return _log_mass(mass, low, high, bits) if log else mass(low, high, bits)

        if not _is_array(k):
            return one(self.mass_in_bits, k)
        points = _as_array("k", k)
        mass: Mass = self.mass_in_bits
        terms = isqrt(int(12 * bits * self.variance))
        if terms < min(_TERMS_PER_K * (points.size - 1), _MOST_BITS_HELD // (bits + GUARD_BITS)):
            mass = RunningSums(self, bits + _LOG_GUARD_BITS).mass_in_bits
        return _each(partial(one, mass), points)

    def _quantiles(self, q: Numbers, *, upper: bool) -> Quantiles:
        one = partial(quantile, self, upper=upper)
        if not _is_array(q):
            return one(q)
        counts = _each(one, _as_array("q", q))
        fit = hasattr(counts, "flat") and all(k < 2**63 for k in counts.flat)
        return counts.astype("int64") if fit else counts


def _at(k: Fraction | float) -> tuple[float, float]:
    return -_floor(-k), _floor(k)


def _up_to(k: Fraction | float) -> tuple[float, float]:
    return -inf, _floor(k)


def _above(k: Fraction | float) -> tuple[float, float]:
    return _floor(k) + 1, inf


def _floor(k: Fraction | float) -> float:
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


def _is_array(value: object) -> bool:
    if isinstance(value, Sequence):
        return not isinstance(value, str | bytes)
    return hasattr(value, "__array__") and bool(getattr(value, "ndim", True))


def _as_array(name: str, values: Numbers) -> "NDArray":
    from molenaar.distributions.columns import as_array, unmasked

    array = unmasked(as_array(name, values))
    return array.astype(object) if array.dtype.kind in "iu" else array  # An int is read quickest.


def _each(function: Callable[[Number], object], values: "NDArray") -> "NDArray":
    import numpy as np

    results = np.fromiter(map(function, values.flat), dtype=object, count=values.size)
    return results.reshape(values.shape)[()]
