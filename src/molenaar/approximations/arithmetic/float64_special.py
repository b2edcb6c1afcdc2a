"""The special functions of the formulas in float64: from SciPy, mended where it falls short."""

import numpy as np
from scipy import special

from molenaar.distributions.float64.evaluation import probabilities
from molenaar.distributions.float64.tails import LOWER, UPPER
from molenaar.typing import Bools, FloatArray, Floats

_SERIES_RADIUS = 0.125
_SERIES_TERMS = 7


def atanh_series(square: FloatArray, terms: int) -> FloatArray:
    """(atanh v - v)/v³ = 1/3 + v²/5 + ..., given v²."""
    total = square / (2 * terms + 1)
    for j in range(terms - 1, 1, -1):
        total += 1 / (2 * j + 1)
        total *= square
    return total + 1 / 3


def deviance(z: Floats) -> tuple[FloatArray, FloatArray]:
    """1 + T(z) and T(z)/(z - 1), for Peizer and Pratt's T(z) = (1 - z² + 2z log z)/(1 - z)².

    Both are smooth at z = 1, and the first stays accurate where T tends to -1.
    """
    z = np.asarray(z, dtype=float, order="C")
    d = z - 1
    with np.errstate(all="ignore"):
        level = np.asarray(2 * (z * np.log(z + 1e-300) / d - 1) / d)  # 0 log 0 is 0.
        slope = np.asarray((level - 1) / d)
    near = np.flatnonzero(np.abs(d) < _SERIES_RADIUS)
    d = d.take(near)
    v = d / (2 + d)  # log z is 2 atanh v.
    square = v * v
    series = ((1 - square) * atanh_series(square, _SERIES_TERMS) - 1) / (2 + d)
    slope.reshape(-1)[near] = series
    level.reshape(-1)[near] = 1 + d * series
    return level, slope


def poisson_tail(upper: Bools, k: Floats, lam: Floats) -> FloatArray:
    """P[X > k] where `upper`, else P[X <= k], for real k through the incomplete gamma function."""
    upper, a, lam = np.broadcast_arrays(upper, np.add(k, 1.0), lam)
    tail = np.empty(a.shape)
    tail[upper] = special.gammainc(a[upper], lam[upper])
    tail[~upper] = special.gammaincc(a[~upper], lam[~upper])
    # There SciPy cuts its series short: its P[X > 100050000] at lam = 1e8 is a third too small.
    far = (a > 1e5) & (a == np.floor(a)) & ((lam - a) ** 2 > 16 * a) & (lam > 0) & (lam < np.inf)
    for what, chosen in ((UPPER, far & upper), (LOWER, far & ~upper)):
        if chosen.any():
            tail[chosen] = probabilities(what, a[chosen] - 1, {"lam": lam[chosen]}, patient=True)
    return np.where(lam < 0, np.nan, np.where(a <= 0, upper, tail))


def binomial_tail(upper: Bools, k: Floats, n: Floats, p: Floats) -> FloatArray:
    """P[X > k] where `upper`, else P[X <= k], for real k and n through the incomplete beta."""
    upper, a, b, p = np.broadcast_arrays(upper, np.add(k, 1.0), np.subtract(n, k), p)
    tail = np.asarray(
        special.betainc(np.where(upper, a, b), np.where(upper, b, a), np.where(upper, p, 1 - p))
    )
    # Forming 1 - p costs a relative error of about 1e-16 b; betaincc avoids it but is slower.
    delicate = ~upper & (b > 1e3)
    tail[delicate] = special.betaincc(a[delicate], b[delicate], p[delicate])
    tail = np.where(a <= 0, upper, np.where(b <= 0, ~upper, tail))
    return np.where((p >= 0) & (p <= 1), tail, np.nan)
