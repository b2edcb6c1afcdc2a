"""Tail sums to any precision, for a distribution known by the ratio of successive terms.

Terms are walked outwards from the largest in fixed-point integers, until they vanish. They are
all positive, so nothing cancels, and about 15 standard deviations are visited on each side.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import accumulate
from math import inf
from typing import Any, ClassVar, NamedTuple

from mpmath import mpf

from molenaar.distributions.precision import DIGITS, bits_for, context, quotient, rounded
from molenaar.parameters import Number, spell, whole

MAX_VARIANCE = 10**11
SMALLEST_TAIL = Fraction(1, 1000)  # The monograph studies no smaller tails (section I.3).

# Each step truncates by one unit, and at MAX_VARIANCE these add up to less than 2**47 units.
GUARD_BITS = 56

Ratio = Callable[[int], tuple[int, int]]


class Tails(NamedTuple):
    k: int
    lower: mpf  # P[X <= k]
    upper: mpf  # P[X > k]


class Distribution(ABC):
    """A unimodal distribution on the integers from `first` to `last`."""

    family: ClassVar[str]
    parameter_names: ClassVar[tuple[str, ...]]

    def __init__(self, first: int, last: float, mode: int, variance: Fraction) -> None:
        self.first = first
        self.last = last
        self.mode = mode
        self.variance = variance
        if variance > MAX_VARIANCE:
            raise ValueError(
                f"{self} has a variance above {MAX_VARIANCE:.0e}, the limit for exact values"
            )

    @abstractmethod
    def ratio(self, k: int) -> tuple[int, int]:
        """Numerator and denominator of P[X = k+1] / P[X = k]."""

    @abstractmethod
    def log_pmf(self, ctx: Any, k: int) -> mpf:
        """log P[X = k] for k in a support of more than one point."""

    @property
    def parameters(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.parameter_names}

    def __repr__(self) -> str:
        spelt = (
            f"{name}={spell(value)}" if value.denominator == 1 else f"{name}={spell(value)!r}"
            for name, value in self.parameters.items()
        )
        return f"{type(self).__name__}({', '.join(spelt)})"

    def pmf(self, k: Number, digits: int = DIGITS) -> mpf:
        """P[X = k]."""
        point = whole("k", k)
        return self.mass(point, point, digits)

    def cdf(self, k: Number, digits: int = DIGITS) -> mpf:
        """P[X <= k]."""
        return self.mass(-inf, whole("k", k), digits)

    def sf(self, k: Number, digits: int = DIGITS) -> mpf:
        """P[X > k], summed directly."""
        return self.mass(whole("k", k) + 1, inf, digits)

    def mass(self, low: float, high: float, digits: int = DIGITS) -> mpf:
        """P[low <= X <= high]."""
        bits = bits_for(digits)
        low, high = max(low, self.first), min(high, self.last)
        if low > high:
            return mpf(0)
        if low == self.first and high == self.last:
            return mpf(1)
        peak = int(min(max(self.mode, low), high))
        scale = bits + GUARD_BITS
        one = 1 << scale
        total = one + sum(_down(self.ratio, peak, low, one)) + sum(_up(self.ratio, peak, high, one))
        ctx = self.context(peak, scale)
        return rounded(ctx.ldexp(ctx.exp(self.log_pmf(ctx, peak)) * total, -scale), bits)

    def context(self, k: int, bits: int) -> Any:
        """A context in which `log_pmf` has `bits` bits after the point, despite cancellation."""
        size = max(k, *(value.numerator // value.denominator for value in self.parameters.values()))
        return context(bits + size.bit_length() + 32)

    def tails(self, smallest: Fraction = SMALLEST_TAIL, digits: int = DIGITS) -> list[Tails]:
        """Both tails, in one pass, at every k where each is at least `smallest`."""
        bits = bits_for(digits)
        scale = bits + GUARD_BITS + int(1 / smallest).bit_length()
        start, terms = weights(self.ratio, self.first, self.mode, self.last, scale)
        total = sum(terms)
        threshold = total * smallest.numerator // smallest.denominator
        threshold -= threshold >> bits  # A tail of exactly `smallest` may have been truncated.
        # The subtraction is exact in integers: it is the sum of the terms above k.
        return [
            Tails(k, quotient(below, total, bits), quotient(total - below, total, bits))
            for k, below in enumerate(accumulate(terms), start)
            if threshold <= below <= total - threshold
        ]


def weights(ratio: Ratio, first: int, mode: int, last: float, bits: int) -> tuple[int, list[int]]:
    """A first k, and the terms from there on that count when the largest is 2**bits."""
    one = 1 << bits
    below = list(_down(ratio, mode, first, one))
    return mode - len(below), [*reversed(below), one, *_up(ratio, mode, last, one)]


def _up(ratio: Ratio, k: int, stop: float, term: int) -> Iterator[int]:
    while k < stop and term:
        numerator, denominator = ratio(k)
        term = term * numerator // denominator
        k += 1
        yield term


def _down(ratio: Ratio, k: int, stop: float, term: int) -> Iterator[int]:
    while k > stop and term:
        k -= 1
        numerator, denominator = ratio(k)
        term = term * denominator // numerator
        yield term
