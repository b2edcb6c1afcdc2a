"""The arithmetic of exact series in 1/n, whose coefficients are polynomials over the rationals.

It gives the limit of a formula as n grows. Only rational functions, exp and log1p stay within it.
"""

from fractions import Fraction
from math import factorial
from typing import TypeAlias

from flint import fmpq, fmpq_poly

from molenaar.approximations.arithmetic.protocol import ArithmeticOf, NotOfferedError, not_offered
from molenaar.typing import Rational

TERMS = 4
_ZERO = fmpq_poly([])


class Series:
    """n^-shift · (terms[0] + terms[1]/n + ...). The terms beyond the first TERMS are unknown."""

    def __init__(self, shift: int, terms: list[fmpq_poly]) -> None:
        self.shift, self.terms = shift, (terms + [_ZERO] * TERMS)[:TERMS]

    @staticmethod
    def of(value: "Operand") -> "Series":
        if isinstance(value, Series):
            return value
        if not isinstance(value, fmpq_poly):
            value = fmpq_poly([fmpq(*Fraction(value).as_integer_ratio())])
        return Series(0, [value])

    def from_power(self, shift: int) -> list[fmpq_poly]:
        """The terms with n^-shift taken out, for a `shift` that is at most the present one."""
        return ([_ZERO] * (self.shift - shift) + self.terms)[:TERMS]

    def __add__(self, other: "Operand") -> "Series":
        other = Series.of(other)
        shift = min(self.shift, other.shift)
        pairs = zip(self.from_power(shift), other.from_power(shift), strict=True)
        return Series(shift, [a + b for a, b in pairs])

    def __mul__(self, other: "Operand") -> "Series":
        other = Series.of(other)
        a, b = self.terms, other.terms
        products = [sum((a[i] * b[j - i] for i in range(j + 1)), _ZERO) for j in range(TERMS)]
        return Series(self.shift + other.shift, products)

    __radd__, __rmul__ = __add__, __mul__

    def __neg__(self) -> "Series":
        return Series(self.shift, [-term for term in self.terms])

    def __sub__(self, other: "Operand") -> "Series":
        return self + -Series.of(other)

    def __rsub__(self, other: "Operand") -> "Series":
        return -self + other

    def __truediv__(self, other: "Operand") -> "Series":
        other = Series.of(other)
        a, b = self.terms, other.terms
        if b[0].degree() != 0:
            raise NotOfferedError("a series can be divided only by one that begins with a constant")
        quotient: list[fmpq_poly] = []
        for j in range(TERMS):
            quotient.append(
                (a[j] - sum((quotient[i] * b[j - i] for i in range(j)), _ZERO)) / b[0][0]
            )
        return Series(self.shift - other.shift, quotient)

    def __rtruediv__(self, other: "Operand") -> "Series":
        return Series.of(other) / self

    def __pow__(self, exponent: int) -> "Series":
        return self * self ** (exponent - 1) if exponent else Series.of(1)

    def _must_vanish(self) -> None:
        vanishes = self.shift > 0 or (self.shift == 0 and self.terms[0].is_zero())
        if not vanishes:
            raise NotOfferedError("exp and log1p of a series are rational only if it tends to 0")

    def log1p(self) -> "Series":
        self._must_vanish()
        return self * sum((-self) ** j / (j + 1) for j in range(TERMS))

    def exp(self) -> "Series":
        self._must_vanish()
        return Series.of(sum(self**j / factorial(j) for j in range(TERMS)))


Operand: TypeAlias = Series | fmpq_poly | Rational


class ExactSeries(ArithmeticOf[Series]):
    """The operations on `Series` that are exact. The others raise `NotOfferedError`."""

    nan = property(not_offered)
    where = isfinite = floor = sqrt = power = log = asin = gamma = not_offered
    Phi = phi = quantile = deviance = deviance_remainders = not_offered
    incomplete_beta = poisson_tail = binomial_tail = not_offered

    def number(self, value: Rational) -> Series:
        return Series.of(value)

    def frac(self, numerator: int, denominator: int) -> Series:
        return Series.of(Fraction(numerator, denominator))

    def exp(self, x: Series) -> Series:
        return x.exp()

    def log1p(self, x: Series) -> Series:
        return x.log1p()
