"""Φ for long arrays: SciPy's values on a grid, and Taylor's series between them."""

from typing import Any

import numpy as np
from scipy.special import ndtr

from molenaar.distributions.float64.compilation import Kernel

_REACH = 6
_POINTS_PER_UNIT = 256
_GRID = np.arange(-_REACH * _POINTS_PER_UNIT, _REACH * _POINTS_PER_UNIT + 1) / _POINTS_PER_UNIT
_DEGREE = 6  # The next term is below 1e-17 of the value.


def _coefficients() -> Any:
    """A row for each point. Derivative j + 1 of Φ is (-1)^j φ times a Hermite polynomial."""
    density = np.exp(-(_GRID**2) / 2) / np.sqrt(2 * np.pi)
    hermite = np.polynomial.hermite_e.hermevander(-_GRID, _DEGREE - 1)
    factorials = np.arange(1, _DEGREE + 1).cumprod()
    return np.column_stack([ndtr(_GRID), density[:, None] * hermite / factorials]).copy(order="C")


def _interpolate(table: Any, u: Any, out: Any) -> None:
    for i in range(len(u)):
        if abs(u[i]) < _REACH:
            row = int((u[i] + _REACH) * _POINTS_PER_UNIT + 0.5)
            step = u[i] - (row / _POINTS_PER_UNIT - _REACH)
            total = 0.0
            for j in range(_DEGREE, -1, -1):
                total = total * step + table[row, j]
            out[i] = total
        else:
            out[i] = np.nan


_TABLE = _coefficients()
_INTERPOLATE = Kernel(_interpolate, "void(f8[:, ::1], f8[::1], f8[::1])")


def Phi(u: Any) -> Any:
    found = np.empty(len(u))
    _INTERPOLATE(_TABLE, u, found)
    if (beyond := np.isnan(found)).any():
        found[beyond] = ndtr(u[beyond])
    return found
