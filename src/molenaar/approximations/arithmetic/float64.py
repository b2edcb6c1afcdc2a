"""The arithmetic of float64 arrays, through NumPy and SciPy."""

from collections.abc import Callable

import numpy as np
import scipy.special

from molenaar.approximations.arithmetic import float64_special as special
from molenaar.approximations.arithmetic.protocol import ArithmeticOf
from molenaar.approximations.arithmetic.remainders import float_remainders
from molenaar.typing import Bools, FloatArray, Floats, Rational


class Float64(ArithmeticOf[Floats]):
    """`Phi` replaces the true normal distribution function, as by the routine of 1970."""

    nan = np.nan

    def __init__(self, Phi: Callable[[Floats], FloatArray] = scipy.special.ndtr) -> None:
        self._Phi = Phi

    def number(self, value: Rational) -> float:
        return np.float64(value)

    def frac(self, numerator: int, denominator: int) -> float:
        return np.float64(numerator / denominator)

    def where(self, condition: Bools, yes: Floats, no: Floats) -> FloatArray:
        return np.where(condition, yes, no)

    def isfinite(self, x: Floats) -> Bools:
        return np.isfinite(x)

    def floor(self, x: Floats) -> Floats:
        return np.floor(x)

    def sqrt(self, x: Floats) -> Floats:
        return np.sqrt(x)

    def power(self, x: Floats, numerator: int, denominator: int) -> Floats:
        return np.power(x, numerator / denominator)

    def exp(self, x: Floats) -> Floats:
        return np.exp(x)

    def log(self, x: Floats) -> Floats:
        return np.log(x)

    def log1p(self, x: Floats) -> Floats:
        return np.log1p(x)

    def asin(self, x: Floats) -> Floats:
        return np.arcsin(x)

    def gamma(self, x: Floats) -> FloatArray:
        return scipy.special.gamma(x)

    def Phi(self, u: Floats) -> FloatArray:
        return self._Phi(u)

    def phi(self, u: Floats) -> FloatArray:
        return np.exp(-u * u / 2) / np.sqrt(2 * np.pi)

    def quantile(self, P: Floats) -> FloatArray:
        return scipy.special.ndtri(P)

    def deviance(self, z: Floats) -> tuple[FloatArray, FloatArray]:
        return special.deviance(z)

    def deviance_remainders(self, z: Floats) -> tuple[FloatArray, FloatArray]:
        return float_remainders(z)

    def incomplete_beta(self, a: Floats, b: Floats, x: Floats) -> FloatArray:
        return scipy.special.betainc(a, b, x)

    def poisson_tail(self, upper: Bools, k: Floats, lam: Floats) -> FloatArray:
        return special.poisson_tail(upper, k, lam)

    def binomial_tail(self, upper: Bools, k: Floats, n: Floats, p: Floats) -> FloatArray:
        return special.binomial_tail(upper, k, n, p)


FLOAT64 = Float64()
