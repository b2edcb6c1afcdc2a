"""Sums to any precision, for a distribution known by the ratio of successive terms.

Terms are walked outwards from the largest in fixed-point integers, until they vanish. They are
all positive, so nothing cancels. Where that would take thousands of steps, `smooth` takes over.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from fractions import Fraction
from itertools import accumulate
from math import isqrt
from operator import mul
from typing import Any, ClassVar

from mpmath import MPContext, mpf

from molenaar.distributions.precise.precision import context, quotient, rounded
from molenaar.distributions.precise.smooth import Walk, is_long, longest_direct, smooth_sums

SMALLEST_TAIL = Fraction(1, 1000)  # The monograph studies no smaller tails (section I.3).

# Each step truncates by one unit, and in the longest walk these add up to less than 2**47 units.
GUARD_BITS = 56
_SMOOTH_GUARD_BITS = 16
_RUNNING_BITS = 64  # Running sums serve for probabilities down to about 2**-64.

Ratio = Callable[[int], tuple[int, int]]
Counts = tuple[tuple[int, ...], tuple[int, ...]]


class Terms(ABC):
    """The probabilities of a unimodal distribution on the integers from `first` to `last`."""

    parameter_names: ClassVar[tuple[str, ...]]

    def __init__(self, first: int, last: float, mode: int, variance: Fraction) -> None:
        self.first = first
        self.last = last
        self.mode = mode
        self.variance = variance

    @abstractmethod
    def ratio(self, k: int) -> tuple[int, int]:
        """Numerator and denominator of P[X = k+1] / P[X = k]."""

    @abstractmethod
    def counts(self, k: int) -> Counts:
        """The counts whose factorials divide P[X = k]: those that rise with k, those that fall."""

    @abstractmethod
    def log_pmf(self, ctx: MPContext, k: int) -> mpf:
        """log P[X = k] for k in a support of more than one point."""

    @property
    def parameters(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in self.parameter_names}

    def context(self, k: int, bits: int) -> MPContext:
        """A context in which `log_pmf` has `bits` bits after the point, despite cancellation."""
        size = max(k, *(value.numerator // value.denominator for value in self.parameters.values()))
        return context(bits + size.bit_length() + 32)

    def mass_in_bits(self, low: float, high: float, bits: int) -> mpf:
        """P[low <= X <= high], for whole or infinite bounds."""
        low, high = max(low, self.first), min(high, self.last)
        if low > high:
            return rounded(mpf(0), bits)
        if low == self.first and high == self.last:
            return rounded(mpf(1), bits)
        peak = int(min(max(self.mode, low), high))
        longest = longest_direct(bits)
        if high > low + longest and 2 * bits * self.variance > longest**2:
            return rounded(self._from_tails(int(low), high, peak, bits), bits)
        scale = bits + GUARD_BITS
        one = 1 << scale
        total = one + sum(_down(self.ratio, peak, low, one)) + sum(_up(self.ratio, peak, high, one))
        ctx = self.context(peak, scale)
        return rounded(ctx.ldexp(ctx.exp(self.log_pmf(ctx, peak)) * total, -scale), bits)

    def _from_tails(self, low: int, high: float, peak: int, bits: int) -> mpf:
        """The mass of a long interval, from tails that lead away from the mode."""
        bits += _SMOOTH_GUARD_BITS
        if self.first < low and high < self.last:  # It may hold as little as 1/σ of such a tail.
            bits += int(self.variance).bit_length() // 2

        def tail(k: float, step: int) -> mpf:
            if not (isinstance(k, int) and self.first <= k <= self.last):
                return 0
            ctx = self.context(k, bits)
            (total,) = self.outward_sums(self.ratio, k, step, bits)
            return ctx.ldexp(ctx.exp(self.log_pmf(ctx, k)) * total, -bits)

        if peak > self.mode:
            return tail(low, 1) - tail(high + 1, 1)
        if peak < self.mode:
            return tail(high, -1) - tail(low - 1, -1)
        # By Bernstein's inequality, what lies farther from the mode is below exp(-bits).
        far = 2 * bits + isqrt(int(2 * bits * self.variance))
        below = tail(low - 1, -1) if low > peak - far else 0
        above = tail(high + 1, 1) if high < peak + far else 0
        return context(bits).one - below - above

    def outward_sums(self, ratio: Ratio, k: int, step: int, bits: int, count: int = 1) -> list[int]:
        """Σ j**p · term(k + step·j) / term(k) for each p below `count`, away from the mode.

        The unit is 2**-bits. `ratio` is this distribution's own, or a constant multiple of it.
        """
        rising, falling = self.counts(k)[::step]
        first = ratio(k) if step > 0 else ratio(k - 1)[::-1]
        walk = Walk(first, tuple(x + 1 for x in rising), falling)
        if is_long(walk, bits):
            return smooth_sums(walk, bits, count)
        one = 1 << (bits + GUARD_BITS)
        rest = _up(ratio, k, self.last, one) if step > 0 else _down(ratio, k, self.first, one)
        if count == 1:  # At many digits a list of the terms could fill the memory.
            return [(one + sum(rest)) >> GUARD_BITS]
        terms = [one, *rest]
        sums = [sum(terms)]
        while len(sums) < count:
            terms = list(map(mul, range(len(terms)), terms))
            sums.append(sum(terms))
        return [total >> GUARD_BITS for total in sums]


class RunningSums:
    """Gives the masses of many intervals from one pass over the whole distribution."""

    def __init__(self, terms: Terms, bits: int) -> None:
        self._terms = terms
        scale = bits + GUARD_BITS + _RUNNING_BITS
        self._start, scaled = weights(terms.ratio, terms.first, terms.mode, terms.last, scale)
        self._sums = [0, *accumulate(scaled)]

    def mass_in_bits(self, low: float, high: float, bits: int) -> mpf:
        held = self._below(high + 1) - self._below(low)
        if held.bit_length() <= bits + GUARD_BITS:
            return self._terms.mass_in_bits(low, high, bits)
        return quotient(held, self._sums[-1], bits)

    def _below(self, k: float) -> int:
        end = self._start + len(self._sums) - 1
        return self._sums[int(min(max(k, self._start), end)) - self._start]


def weights(ratio: Ratio, first: int, mode: int, last: float, bits: int) -> tuple[int, list[int]]:
    """Returns (k, terms): the terms from k on as whole numbers, scaled to 2**bits at the mode."""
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
