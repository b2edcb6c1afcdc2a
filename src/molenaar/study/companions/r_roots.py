"""The odds ratio and its limits as R's fisher.test finds them.

R solves by Brent's method between 0 and 1, for the odds ratio or else for its reciprocal, and stops
at a coarse tolerance. So its last digits depend on the steps taken, and these repeat them.
SciPy's brentq chooses its steps by other tests, and ends on other digits.
"""

import sys
from collections.abc import Callable
from math import comb, copysign, inf
from typing import NamedTuple

import numpy as np

_EPSILON = sys.float_info.epsilon
TOLERANCE = _EPSILON**0.25  # The default of R's uniroot.
_ALPHA = 0.05


class _Point(NamedTuple):
    x: float
    y: float


def _interpolated_step(last: _Point, best: _Point, across: _Point) -> float:
    """The step from the best point to y = 0, along a secant or an inverse parabola."""
    secant = (last.x - best.x) * best.y / (best.y - last.y)
    if last.x == across.x:
        return secant
    other = (across.x - best.x) * best.y / (best.y - across.y)
    return (secant * across.y - other * last.y) / (across.y - last.y)


def zero(f: Callable[[float], float], low: float, high: float, tolerance: float) -> float:
    """A zero of f between `low` and `high`, by Brent's method as R has it.

    The zero always lies between the points `best` and `across`.
    """
    last = across = _Point(low, f(low))
    best = _Point(high, f(high))
    while True:
        last_step = abs(best.x - last.x)
        if abs(across.y) < abs(best.y):
            last, best, across = best, across, best
        least = 2 * _EPSILON * abs(best.x) + tolerance / 2
        step = (across.x - best.x) / 2
        if abs(step) <= least or best.y == 0:
            return best.x
        if last_step >= least and abs(last.y) > abs(best.y):
            trial = _interpolated_step(last, best, across)
            inside = trial * step > 0 and abs(trial) < 1.5 * abs(step) - least / 2
            if inside and abs(trial) < last_step / 2:
                step = trial
        x = best.x + copysign(max(abs(step), least), step)
        last, best = best, _Point(x, f(x))
        if best.y * across.y > 0:
            across = last


def _root(rising: Callable[[float], float], tolerance: float) -> float:
    """The odds ratio at which a rising function vanishes; above 1, through its reciprocal."""
    if rising(1) > 0:
        return zero(rising, 0, 1, tolerance)
    return 1 / zero(lambda t: rising(1 / t), _EPSILON, 1, tolerance)


def fisher_test(
    table: list[list[int]], alternative: str, tolerance: float = TOLERANCE
) -> dict[str, float]:
    """The odds ratio and its 95 % limits, for a small table with no empty cell.

    The alternative is "two-sided" or "greater".
    """
    (a, b), (c, d) = table
    counts = np.arange(a - min(a, d), a + min(b, c) + 1)
    weights = np.array([comb(a + c, k) * comb(b + d, a + b - k) for k in counts], float)

    def terms(odds: float) -> np.ndarray:
        tilted = weights * float(odds) ** (counts - counts[0])
        return tilted / tilted.sum()

    two_sided = alternative == "two-sided"
    tail = _ALPHA / 2 if two_sided else _ALPHA
    return {
        "odds ratio": _root(lambda odds: terms(odds) @ counts - a, tolerance),
        "lower limit": _root(lambda odds: terms(odds)[counts >= a].sum() - tail, tolerance),
        "upper limit": _root(lambda odds: tail - terms(odds)[counts <= a].sum(), tolerance)
        if two_sided
        else inf,
    }
