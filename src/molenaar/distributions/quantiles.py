"""Compares a probability with a given one, deciding ties exactly, and so finds quantiles."""

import numbers
from collections.abc import Callable
from fractions import Fraction
from math import exp, inf, isqrt, nan, nextafter, sqrt
from statistics import NormalDist
from typing import Any, TypeAlias

from mpmath import MPContext, mpf

from molenaar.distributions.precise.precision import (
    DIGITS,
    Rounded,
    bits_for,
    context,
    rounded,
    to_mpf,
)
from molenaar.distributions.precise.smooth import MAX_SMOOTH_DIGITS
from molenaar.distributions.precise.summation import Terms
from molenaar.parameters import extended, rational

LONGEST_EXACT_SUM = 5000
_SHORT_SUM = 64  # Quicker in fractions than at a raised precision.
_FIRST_BITS, _TIE_BITS, _MOST_BITS = map(bits_for, (DIGITS, 100, MAX_SMOOTH_DIGITS))
_LOG_SMALLEST_FLOAT = -700

# An mpf stays one, since a tail such as 1e-1000000000 would fill the memory as a fraction.
Probability: TypeAlias = Fraction | mpf


def first_true(condition: Callable[[int], bool], low: int, high: float) -> int:
    """The first of low, ..., high from which `condition` holds, or high + 1.

    The steps double before they halve, so nothing far beyond the answer is evaluated. Unlike
    `bisect`, this works past 64 bits.
    """
    step = 1
    while low + step - 1 <= high and not condition(low + step - 1):
        low, step = low + step, 2 * step
    end = int(min(high + 1, low + step - 1))
    while low < end:
        middle = (low + end) // 2
        low, end = (low, middle) if condition(middle) else (middle + 1, end)
    return low


def first_true_near(condition: Callable[[int], bool], guess: int, low: int, high: float) -> int:
    """As `first_true`, but searching outwards from a guess between `low` and `high`."""
    if condition(guess):
        return guess + 1 - first_true(lambda i: not condition(guess - i), 1, guess - low)
    return first_true(condition, guess + 1, high)


def compare_mass(d: Terms, low: float, high: float, threshold: Probability) -> int:
    """The sign of P[low <= X <= high] - threshold.

    Near a tie the precision is raised to 100 digits more than the numbers have, 1000 at most, and
    then the sum is redone in fractions. Where the support is too long for that, it is a tie.
    """
    if sign := _clear_sign(d, low, high, threshold, _FIRST_BITS):
        return sign
    if d.last > d.first + _SHORT_SUM:
        size = max(map(_size, (threshold, *d.parameters.values())))
        if sign := _clear_sign(d, low, high, threshold, min(_TIE_BITS + size, _MOST_BITS)):
            return sign
    if d.last > d.first + LONGEST_EXACT_SUM:
        return 0
    # Horner's rule for the mass and for the total, both in units of the first term.
    held, total, unit = int(low <= d.last <= high), 1, 1
    for k in reversed(range(d.first, int(d.last))):
        numerator, denominator = d.ratio(k)
        unit *= denominator
        held = held * numerator + (unit if low <= k <= high else 0)
        total = total * numerator + unit
    exact = rational("q", threshold)
    difference = held * exact.denominator - total * exact.numerator
    return (difference > 0) - (difference < 0)


def _size(value: Probability | int) -> int:
    if isinstance(value, Fraction | int):
        return max(value.numerator, value.denominator).bit_length()
    return int(value.man).bit_length()


def _within(ctx: MPContext, value: Probability) -> mpf:
    return to_mpf(ctx, value) if isinstance(value, Fraction) else ctx.mpf(value)


def _clear_sign(d: Terms, low: float, high: float, threshold: Probability, bits: int) -> int:
    """The sign of the difference, or 0 if `bits` bits cannot tell."""
    ctx = context(bits + 8)
    target = _within(ctx, threshold)
    difference = ctx.mpf(d.mass_in_bits(low, high, bits)) - target
    if abs(difference) <= ctx.ldexp(target, 4 - bits):
        return 0
    return 1 if difference > 0 else -1


def quantile(d: Terms, q: object, *, upper: bool) -> float:
    """The smallest k of the support with P[X <= k] >= q, or if `upper` with P[X > k] <= q."""
    is_mpf = hasattr(q, "_mpf_")
    level: Probability = q if is_mpf else extended("q", q)
    if level != level:
        return nan
    if not 0 <= level <= 1:
        raise ValueError(f"q must lie between 0 and 1, not {q}")
    if level in (0, 1):
        return d.first if (level == 1) == upper else d.last
    if isinstance(level, Rounded):
        level = _loosened(level, upper)
    elif isinstance(q, numbers.Real) and not isinstance(q, numbers.Rational) and not is_mpf:
        level = _loosened_float(q, upper)
    if level > 0.5:  # Only the other tail tells 1 - 1e-50 from 1 - 1e-51.
        return _search(d, 1 - rational("q", level), not upper)
    return _search(d, level, upper)


def _loosened(q: Rounded, upper: bool) -> mpf:
    """The end of the range that rounds to q, so that the quantile of the tail at k is k."""
    bits = q.bits + 1
    ctx = context(bits)
    half_unit = ctx.ldexp(1, ctx.frexp(q)[1] - bits)
    return rounded(ctx.fadd(q, half_unit if upper else -half_unit), bits)


def _loosened_float(q: Any, upper: bool) -> Fraction:
    """The same for a float of any width: the point halfway to its neighbour."""
    if isinstance(q, float):
        neighbour = nextafter(q, upper)
    else:
        import numpy as np

        neighbour = np.nextafter(q, type(q)(upper))
    return (Fraction(*q.as_integer_ratio()) + Fraction(*neighbour.as_integer_ratio())) / 2


def _search(d: Terms, q: Probability, upper: bool) -> int:
    """The quantile for a q of at most 1/2, by a search outwards from the normal quantile."""

    def reached(k: int) -> bool:
        if upper:
            return compare_mass(d, k + 1, inf, q) <= 0
        return compare_mass(d, -inf, k, q) >= 0

    ctx = context(_FIRST_BITS)
    log_q = max(float(ctx.log(_within(ctx, q))), -1e30)
    z = -NormalDist().inv_cdf(exp(log_q)) if log_q > _LOG_SMALLEST_FLOAT else sqrt(-2 * log_q)
    distance = int(z * isqrt(int(d.variance)))
    guess = int(min(max(d.mode + (distance if upper else -distance), d.first), d.last))
    return first_true_near(reached, guess, d.first, d.last)
