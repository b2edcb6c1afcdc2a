"""Routines for Φ that a program of 1970 could have used (Abramowitz and Stegun, 1964).

They serve the comparison with the print only. Results always use the true Φ.
"""

from collections.abc import Callable

import numpy as np
from numpy.polynomial.polynomial import polyval

from molenaar.approximations.arithmetic.float64 import FLOAT64, Float64
from molenaar.typing import Floats


def _from_upper_tail(tail: Callable[[Floats], Floats]) -> Float64:
    """The arithmetic whose Φ comes from `tail`, an approximation to 1 - Φ(x) for x >= 0."""
    return Float64(lambda u: np.where(u < 0, tail(np.abs(u)), 1 - tail(np.abs(u))))


def _as_7_1_28(x: Floats) -> Floats:
    a = [1, 0.0705230784, 0.0422820123, 0.0092705272, 0.0001520143, 0.0002765672, 0.0000430638]
    return polyval(x / np.sqrt(2), a) ** -16 / 2


def _as_26_2_19(x: Floats) -> Floats:
    d = [1, 0.0498673470, 0.0211410061, 0.0032776263, 0.0000380036, 0.0000488906, 0.0000053830]
    return polyval(x, d) ** -16 / 2


def _as_7_1_26(x: Floats) -> Floats:
    a = [0, 0.254829592, -0.284496736, 1.421413741, -1.453152027, 1.061405429]
    return polyval(1 / (1 + 0.3275911 * x / np.sqrt(2)), a) * np.exp(-x * x / 2) / 2


def _as_26_2_17(x: Floats) -> Floats:
    b = [0, 0.319381530, -0.356563782, 1.781477937, -1.821255978, 1.330274429]
    return polyval(1 / (1 + 0.2316419 * x), b) * FLOAT64.phi(x)


TRUE_PHI = "true Φ"
PHI_1970 = "A&S 7.1.28"
ROUTINES = {
    TRUE_PHI: FLOAT64,
    PHI_1970: _from_upper_tail(_as_7_1_28),
    "A&S 26.2.19": _from_upper_tail(_as_26_2_19),
    "A&S 7.1.26": _from_upper_tail(_as_7_1_26),
    "A&S 26.2.17": _from_upper_tail(_as_26_2_17),
}
