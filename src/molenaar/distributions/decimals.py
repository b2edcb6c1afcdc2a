"""What float64 rounds away: from a product, and from the decimal that was typed."""

from fractions import Fraction
from typing import Any

import numpy as np

_SPLITTER = 2.0**27 + 1
_POWERS_OF_TEN = np.array([float(10**j) for j in range(23)])  # All that float64 holds exactly.
_DOUBT = 1e-6


def _halves(x: Any) -> tuple[Any, Any]:
    scaled = _SPLITTER * x
    high = scaled - (scaled - x)
    return high, x - high


def product(x: Any, y: Any) -> tuple[Any, Any]:
    """The rounded product and its rounding error, which add up to x·y exactly (Dekker, 1971)."""
    (a, b), (c, d), rounded = _halves(x), _halves(y), x * y
    return rounded, ((a * c - rounded) + a * d + b * c) + b * d


def typed_excess(x: Any) -> Any:
    """The shortest decimal that rounds to each positive x, minus x: 1.1e-17 for 0.3."""
    places = 14 - np.floor(np.log10(x)).astype(int)  # After the point, for 15 digits.
    # Below a power of two the floats lie closer, and beside a power of ten log10 may round.
    leading = x * _POWERS_OF_TEN.take(places, mode="clip") / 1e14
    doubtful = (places < 0) | (places > 20) | (np.frexp(x)[0] == 0.5)
    doubtful |= (leading <= 1) | (leading >= 10)
    excess, half_step = np.full(x.shape, np.nan), np.spacing(x) / 2
    for more in range(3):
        scale = _POWERS_OF_TEN.take(places + more, mode="clip")
        scaled, error = product(x, scale)
        gap = (np.rint(scaled) - scaled) - error
        gap -= np.rint(gap)
        fit = np.abs(gap) / (scale * half_step)
        found = np.isnan(excess) & (fit < 1 + _DOUBT)
        doubtful |= found & ((fit > 1 - _DOUBT) | (np.abs(gap) > 0.5 - _DOUBT))
        excess = np.where(found, gap / scale, excess)
    values, positions = np.unique(x[doubtful], return_inverse=True)
    settled = [float(Fraction(repr(value)) - Fraction(value)) for value in values.tolist()]
    excess[doubtful] = np.array(settled)[positions]
    return excess
