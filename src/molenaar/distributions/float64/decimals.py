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
    scale = _POWERS_OF_TEN.take(16 - np.floor(np.log10(x)).astype(int), mode="clip")
    scaled, error = product(x, scale)  # The unit is now that of the 17th digit.
    # The table of powers is short, and below a power of two the floats lie closer.
    fraction = np.frexp(x)[0]
    doubtful = (scaled <= 1e16) | (scaled >= 1e17) | (fraction == 0.5)
    digits = np.minimum(scaled, 1e17).astype(np.int64)
    last_digits = (digits - digits // 100 * 100) + error  # Quicker than %.
    half_step = scaled / fraction * 2.0**-54
    gap = np.rint(last_digits) - last_digits
    doubtful |= np.abs(gap) > 0.5 - _DOUBT
    for unit in (10, 100):  # 16 digits, and then 15 or fewer.
        shorter = unit * np.rint(last_digits / unit) - last_digits
        room = np.minimum(half_step, unit / 2) - np.abs(shorter)
        doubtful |= np.abs(room) < _DOUBT
        gap += (room > 0) * (shorter - gap)
    excess = gap / scale
    if doubtful.any():
        values, positions = np.unique(x[doubtful], return_inverse=True)
        settled = [float(Fraction(repr(value)) - Fraction(value)) for value in values.tolist()]
        excess[doubtful] = np.array(settled)[positions]
    return excess
