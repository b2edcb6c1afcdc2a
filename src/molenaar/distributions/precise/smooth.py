"""Sums of very many terms that fall slowly, by the Euler-Maclaurin formula.

Let L terms count, and put t = j/L. The logarithm of term j is a polynomial in t, found from the
ratio of successive terms. The term is then exp(-At - Bt²) times a short power series, whose
integral follows from erfc and a recurrence. Polynomials are lists of fixed-point integers.
"""

from fractions import Fraction
from functools import cache
from math import ceil, comb, log2, pi, sqrt
from operator import mul
from typing import NamedTuple

import mpmath

from molenaar.distributions.precise.precision import bits_for, context

MOST_TERMS = 3_000_000  # No longer sum is added term by term.
MAX_SMOOTH_DIGITS = 1000

# 512 bits more than the largest request, since callers add guard bits.
_MAX_BITS = bits_for(MAX_SMOOTH_DIGITS) + 512
_LEAST_BITS = 128
# From 32 terms a bit, the series in t gain 4 bits a degree and Euler-Maclaurin's gains 5.
_TERMS_PER_BIT = 32


class Walk(NamedTuple):
    """Terms from 1 on, away from the mode.

    Term j + 1 over term j is `ratio` · Π(1 - j/d) / Π(1 + j/u), for d in `falling`, u in `rising`.
    """

    ratio: tuple[int, int]
    rising: tuple[Fraction | int, ...]
    falling: tuple[Fraction | int, ...]


def longest_direct(bits: int) -> int:
    """Up to this many terms, adding them one by one is the quicker way."""
    bits = max(bits, _LEAST_BITS)
    return min(_TERMS_PER_BIT * bits * bits // _LEAST_BITS, MOST_TERMS)


def is_long(walk: Walk, bits: int) -> bool:
    """Whether so many terms count that `smooth_sums` is quicker than adding them."""
    return _reach(walk, max(bits, _LEAST_BITS)) > longest_direct(bits)


def _reach(walk: Walk, bits: int) -> int:
    """About where the terms have fallen to exp(-bits), which is well below 2**-bits."""
    numerator, denominator = walk.ratio
    if not numerator:
        return 0
    slope = max(0, denominator - numerator) / denominator
    curvature = sum(x.denominator / x.numerator for x in walk.rising + walk.falling)
    return int(2 * bits / (slope + sqrt(slope * slope + 2 * bits * curvature)))


def smooth_sums(walk: Walk, bits: int, count: int = 1) -> list[int]:
    """Σ j**p · term j for each p below `count`, to `bits` bits and in units of 2**-bits."""
    if bits > _MAX_BITS:
        raise ValueError(
            f"digits must be at most {MAX_SMOOTH_DIGITS} where the variance is so large that "
            f"more than {MOST_TERMS:,} terms count"
        )
    wanted, bits = bits, max(bits, _LEAST_BITS)
    length = _reach(walk, bits)
    scale = bits + bits // 16 + 16  # The series below can magnify an error by exp(bits/48).
    exponent = _antidifference(_log_ratio(walk, length, scale), length)
    # Past the quadratic term the series ends by itself, long before this degree.
    series = _exp([0, 0, 0, *exponent[3:]], scale, degree=4 * bits)
    moments = _moments(-exponent[1], max(1, -exponent[2]), len(series) + count, scale)
    # Each derivative of the terms brings a factor of at most 2·bits/length.
    taylor = _exp(exponent, scale, degree=ceil(bits / log2(pi * length / bits)) + count)
    sums = []
    for p in range(count):
        integral = length ** (p + 1) * sum(map(mul, series, moments[p:])) >> scale
        correction = 0
        for m in reversed(range(len(taylor))):
            numerator, denominator = _end_weight(m + p)
            correction = correction // length + taylor[m] * numerator // denominator
        sums.append((integral + correction) >> (scale - wanted))
    return sums


@cache
def _end_weight(m: int) -> tuple[int, int]:
    """-B(m + 1)/(m + 1): what the coefficient of j**m at the start adds to the integral."""
    numerator, denominator = mpmath.bernfrac(m + 1)
    return -int(numerator), int(denominator) * (m + 1)


def _log_ratio(walk: Walk, length: int, scale: int) -> list[int]:
    """`length` times the logarithm of term j + 1 over term j, in powers of t."""
    ctx = context(scale + length.bit_length())
    series = [int(ctx.ldexp(length * ctx.log(ctx.mpf(walk.ratio[0]) / walk.ratio[1]), scale))]
    sizes = walk.rising + walk.falling
    powers, rising = [length << scale] * len(sizes), len(walk.rising)
    while any(powers):
        m = len(series)
        powers = [
            power * length * x.denominator // x.numerator
            for power, x in zip(powers, sizes, strict=True)
        ]
        series.append(((-1) ** m * sum(powers[:rising]) - sum(powers[rising:])) // m)
    return series


def _antidifference(steps: list[int], length: int) -> list[int]:
    """The polynomial g with g(0) = 0 and length · (g(t + 1/length) - g(t)) = steps(t)."""
    g = [0] * (len(steps) + 1)
    for m in reversed(range(len(steps))):
        higher = 0
        for j in range(len(steps), m + 1, -1):
            higher = (higher + comb(j, m) * g[j]) // length
        g[m + 1] = _nearest(steps[m] - higher, m + 1)
    return g


def _exp(exponent: list[int], scale: int, degree: int) -> list[int]:
    """The power series of exp(exponent), up to `degree` or until it vanishes."""
    derivative = [m * coefficient for m, coefficient in enumerate(exponent)][1:]
    series, last = [1 << scale], 0
    for m in range(1, degree + 1):
        if m - last > len(derivative):
            break
        series.append(_nearest(sum(map(mul, derivative, reversed(series))) >> scale, m))
        last = m if series[m] else last
    return series[: last + 1]


def _moments(A: int, B: int, count: int, scale: int) -> list[int]:
    """The integrals of t**m · exp(-At - Bt²) over t > 0, for each m below `count`."""
    growth = (abs(A) + (count << scale)) // (2 * B) + 1  # Of an error, in a step of the recurrence.
    extra = count * growth.bit_length()
    ctx = context(scale + extra + (A * A // B >> scale).bit_length() + 8)
    root = ctx.sqrt(ctx.ldexp(B, -scale))
    z = ctx.ldexp(A, -scale) / (2 * root)
    first = ctx.sqrt(ctx.pi) * ctx.exp(z * z) * ctx.erfc(z) / (2 * root)
    moments = [int(ctx.ldexp(first, scale + extra))]
    for m in range(count - 1):
        by_parts = m * moments[m - 1] if m else 1 << (scale + extra)
        moments.append(((by_parts << scale) - A * moments[m]) // (2 * B))
    return [moment >> extra for moment in moments]


def _nearest(numerator: int, denominator: int) -> int:
    """The nearest whole quotient. Flooring would leave -1 where a coefficient should vanish."""
    return (2 * numerator + denominator) // (2 * denominator)
