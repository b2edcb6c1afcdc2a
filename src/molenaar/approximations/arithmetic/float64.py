"""The arithmetic of float64 arrays."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

import numpy as np
import scipy.special

from molenaar.approximations.arithmetic.protocol import Real
from molenaar.distributions.float64 import special


class Float64:
    sqrt = staticmethod(np.sqrt)
    log = staticmethod(np.log)
    log1p = staticmethod(np.log1p)
    exp = staticmethod(np.exp)
    asin = staticmethod(np.arcsin)
    floor = staticmethod(np.floor)
    gamma = staticmethod(scipy.special.gamma)
    isfinite = staticmethod(np.isfinite)
    quantile = staticmethod(scipy.special.ndtri)
    deviance = staticmethod(special.deviance)
    poisson_tail = staticmethod(special.poisson_tail)
    binomial_tail = staticmethod(special.binomial_tail)
    incomplete_beta = staticmethod(scipy.special.betainc)
    nan = np.nan

    def __init__(self, Phi: Callable[[Real], Real] = scipy.special.ndtr) -> None:
        self.Phi = Phi

    def number(self, value: Fraction | int) -> Real:
        return np.float64(value)

    def frac(self, numerator: int, denominator: int) -> Real:
        return np.float64(numerator / denominator)

    def where(self, condition: Any, yes: Real, no: Real) -> Real:
        return np.where(condition, yes, no)

    def power(self, x: Real, numerator: int, denominator: int) -> Real:
        return np.power(x, numerator / denominator)

    def phi(self, u: Real) -> Real:
        return np.exp(-u * u / 2) / np.sqrt(2 * np.pi)


FLOAT64 = Float64()
