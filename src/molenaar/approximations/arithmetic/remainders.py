"""What remains of Peizer and Pratt's T(z) after the first terms of its series about z = 1.

With d = z - 1,

    T(z) = -d/3 + d² T₂(z) = -d/3 + d²/6 + d³ T₃(z).

T₂ and T₃ are analytic for z > 0, and are 1/6 and -1/10 at z = 1. Formulas use them to cancel a
pole of third order at the mean. Away from z = 1 they come from T. Near it, float64 sums the series
of log z = 2 atanh(d/(2 + d)), and mpmath a hypergeometric series.
"""

import numpy as np
from mpmath import MPContext, mpf

from molenaar.approximations.arithmetic.precise_special import precise_deviance
from molenaar.typing import FloatArray, Floats

# The closed forms lose a factor d⁻⁴, so they are used only for z outside (2/3, 3/2).
_SERIES_RADIUS = 0.2  # Of v = d/(2 + d).
_SERIES_TERMS = 11


def float_remainders(z: Floats) -> tuple[FloatArray, FloatArray]:
    """T₂(z) and T₃(z) in float64, to 13 digits."""
    z = np.asarray(z, dtype=float, order="C")
    d = z - 1
    with np.errstate(all="ignore"):
        T = 2 * (z * np.log(z) / d - 1) / d - 1
        second = np.asarray((T / d + 1 / 3) / d)
        third = np.asarray((second - 1 / 6) / d)
        v = d / (2 + d)
    near = np.flatnonzero(np.abs(v) < _SERIES_RADIUS)
    v = v.take(near)
    square = v * v
    series = np.zeros(len(near))  # (atanh v - v - v³/3)/v⁵
    for j in reversed(range(_SERIES_TERMS)):
        series *= square
        series += 1 / (2 * j + 5)
    rest = 1 - v
    near_third = rest * (rest * rest * ((1 - square) * series - 1 / 3) / 8 - 1 / 12)
    third.reshape(-1)[near] = near_third
    second.reshape(-1)[near] = 1 / 6 + d.take(near) * near_third
    return second, third


def precise_remainders(ctx: MPContext, z: mpf) -> tuple[mpf, mpf]:
    """T₂(z) and T₃(z) in mpmath."""
    d = z - 1
    if abs(d) < _SERIES_RADIUS * (2 + d):
        third = -ctx.hyp2f1(1, 4, 6, -d) / 10
        return ctx.one / 6 + d * third, third
    second = (precise_deviance(ctx, z)[1] + ctx.one / 3) / d
    return second, (second - ctx.one / 6) / d
