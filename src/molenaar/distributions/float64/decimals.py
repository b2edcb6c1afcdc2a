"""What float64 rounds away: from a product, and from the decimal that was typed."""

from math import floor, log, nan

import numpy as np

from molenaar.distributions.float64.compilation import compilable

_SPLITTER = 2.0**27 + 1
# Each power of ten as its nearest float, and the rest.
_POWERS_OF_TEN = np.array([(float(10**j), float(10**j - int(float(10**j)))) for j in range(36)])
_DIGITS_PER_E = 1 / log(10)
_STEP = 2.0**-53 + 2.0**-105  # Adding this share of x gives the next float.
_ROUNDER = 1.5 * 2.0**52  # Adding it and taking it away again rounds, a half to even.
_DOUBT = 1e-9  # In units of the 17th digit.


@compilable
def product(x: float, y: float) -> tuple[float, float]:
    """The rounded product and its rounding error, which add up to x·y exactly (Dekker, 1971)."""
    scaled_x, scaled_y = _SPLITTER * x, _SPLITTER * y
    a, c = scaled_x - (scaled_x - x), scaled_y - (scaled_y - y)
    b, d, rounded = x - a, y - c, x * y
    return rounded, ((a * c - rounded) + a * d + b * c) + b * d


@compilable
def typed_excess(x: float) -> float:
    """The shortest decimal that rounds to x, minus x: 1.1e-17 for 0.3.

    x lies between 1e-18 and 1e16. The result is NaN in the rare cases that floats cannot decide.
    """
    exponent = 16 - floor(log(x) * _DIGITS_PER_E)
    scale = float(_POWERS_OF_TEN[exponent, 0])
    scaled, error = product(x, scale)  # The unit is now that of the 17th digit.
    last_digits = int(scaled) % 100 + (error + x * float(_POWERS_OF_TEN[exponent, 1]))
    # Half the distance to the next float. Below a power of two that is half as much again.
    reach, reach_below = ((x + _STEP * x) - x) * scale / 2, (x - (x - _STEP * x)) * scale / 2
    gap, doubt = 0.0, 1.0
    for unit in (1.0, 10.0, 100.0):  # 17 digits, then 16, then 15 or fewer.
        shorter = unit * ((last_digits / unit + _ROUNDER) - _ROUNDER) - last_digits
        room = reach - abs(shorter)
        gap, doubt = shorter if room > 0.0 else gap, min(doubt, abs(room))
    if doubt < _DOUBT or (reach_below < reach and gap != 0.0):
        return nan
    return gap * (1.0 / scale)
