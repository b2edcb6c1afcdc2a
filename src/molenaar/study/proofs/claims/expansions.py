"""The errors of the Poisson approximations to the binomial, as exact series in 1/n at fixed np.

The catalogue's own formulas run on these series, whose coefficients are polynomials in μ = np with
rational coefficients. So nothing is taken from the expansion that the monograph prints.
"""

import inspect
from fractions import Fraction
from functools import cache
from math import factorial
from typing import Any

from flint import fmpq, fmpq_poly

from molenaar.approximations.catalogue.lookup import approximation
from molenaar.study import require

TERMS = 4
MU = fmpq_poly([0, 1])
_ZERO = fmpq_poly([])


class Series:
    """n^-shift times TERMS terms in 1/n. All that follow them are unknown."""

    def __init__(self, shift: int, terms: list[fmpq_poly]) -> None:
        self.shift, self.terms = shift, (terms + [_ZERO] * TERMS)[:TERMS]

    @staticmethod
    def of(value: Any) -> "Series":
        if isinstance(value, Series):
            return value
        if not isinstance(value, fmpq_poly):
            value = fmpq_poly([fmpq(*Fraction(value).as_integer_ratio())])
        return Series(0, [value])

    def from_power(self, shift: int) -> list[fmpq_poly]:
        return ([_ZERO] * (self.shift - shift) + self.terms)[:TERMS]

    def __add__(self, other: Any) -> "Series":
        other = Series.of(other)
        shift = min(self.shift, other.shift)
        pairs = zip(self.from_power(shift), other.from_power(shift), strict=True)
        return Series(shift, [a + b for a, b in pairs])

    def __mul__(self, other: Any) -> "Series":
        other = Series.of(other)
        a, b = self.terms, other.terms
        products = [sum((a[i] * b[j - i] for i in range(j + 1)), _ZERO) for j in range(TERMS)]
        return Series(self.shift + other.shift, products)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Series":
        return Series(self.shift, [-term for term in self.terms])

    def __sub__(self, other: Any) -> "Series":
        return self + -Series.of(other)

    def __rsub__(self, other: Any) -> "Series":
        return -self + other

    def __truediv__(self, other: Any) -> "Series":
        other = Series.of(other)
        a, b = self.terms, other.terms
        require(b[0].degree() == 0, "a divisor must begin with a constant")
        found: list[fmpq_poly] = []
        for j in range(TERMS):
            found.append((a[j] - sum((found[i] * b[j - i] for i in range(j)), _ZERO)) / b[0][0])
        return Series(self.shift - other.shift, found)

    def __pow__(self, exponent: int) -> "Series":
        return self * self ** (exponent - 1) if exponent else Series.of(1)

    def _must_vanish(self) -> None:
        vanishes = self.shift > 0 or (self.shift == 0 and self.terms[0].is_zero())
        require(vanishes, "the argument of a power series must tend to 0")

    def log1p(self) -> "Series":
        self._must_vanish()
        return self * sum((-self) ** j / (j + 1) for j in range(TERMS))

    def exp(self) -> "Series":
        self._must_vanish()
        return Series.of(sum(self**j / factorial(j) for j in range(TERMS)))


_N, _P = Series(-1, [fmpq_poly([1])]), Series(1, [MU])


@cache
def _binomial(k: int) -> tuple[Series, Series]:
    """e^μ times P[X = k], and times P[X <= k]."""
    if k == 0:
        first = (_N * (-_P).log1p() + MU).exp()
        return first, first
    term, total = _binomial(k - 1)
    term = term * (_N - (k - 1)) * _P / (k * (1 - _P))
    return term, total + term


@cache
def leading_error(label: str, k: int) -> tuple[int, fmpq_poly]:
    """The first power of 1/n in e^μ (F_λ(k) - P[X <= k]), and its coefficient.

    It is TERMS and 0 if every known term vanishes. As p tends to 0 there is no reversal.
    """
    parameter = inspect.unwrap(approximation(label).formula.function)
    lam = parameter(Series, Series.of(k), _N, _P)  # The class has the one function needed, log1p.
    total = Series.of(1)
    for j in range(k, 0, -1):
        total = 1 + total * lam / j
    error = total * (-(lam - MU)).exp() - _binomial(k)[1]
    require(error.shift == 0, "an error must have a limit")
    return next(((j, x) for j, x in enumerate(error.terms) if not x.is_zero()), (TERMS, _ZERO))
