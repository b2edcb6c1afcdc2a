"""Exact rational functions of a few symbols, the first of which is small.

A formula makes the same ones on every box, so sums and products are remembered.
"""

from fractions import Fraction
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

from flint import fmpq, fmpq_mpoly, fmpq_mpoly_ctx

from molenaar.approximations.arithmetic.taylor.operators import OutOfReachError

_REMEMBERED = 2**14
_MOST_DEGREE, _MOST_BITS = 100, 10_000  # A user's formula may ask for powers of powers.
Terms = tuple[tuple[tuple[int, ...], Fraction], ...]  # A polynomial: exponents and coefficients.


class Factored(NamedTuple):
    """constant · Π symbol^exponent · Π polynomial^exponent. Exponents may be negative."""

    constant: Fraction
    symbols: tuple[int, ...]
    polynomials: tuple[tuple[Terms, int], ...]


class Ratio:
    """A quotient of polynomials with rational coefficients, in lowest terms."""

    def __init__(self, numerator: fmpq_mpoly, denominator: fmpq_mpoly) -> None:
        for side in (numerator, denominator):
            bits = max((coefficient.height_bits() for coefficient in side.coeffs()), default=0)
            if side.total_degree() > _MOST_DEGREE or bits > _MOST_BITS:
                raise OutOfReachError("a term is too large for exact algebra")
        common = numerator.gcd(denominator) * denominator.leading_coefficient()
        self._numerator, self._denominator = numerator / common, denominator / common
        self.is_zero: bool = numerator.is_zero()

    @staticmethod
    @cache
    def symbols(count: int) -> list["Ratio"]:
        ring = fmpq_mpoly_ctx.get(("x", count))
        return [Ratio(symbol, ring.constant(1)) for symbol in ring.gens()]

    @staticmethod
    @lru_cache(_REMEMBERED)
    def number(value: Fraction, symbols: int) -> "Ratio":
        ring = fmpq_mpoly_ctx.get(("x", symbols))
        return Ratio(ring.constant(fmpq(*value.as_integer_ratio())), ring.constant(1))

    @lru_cache(_REMEMBERED)  # noqa: B019
    def __add__(self, other: "Ratio") -> "Ratio":
        numerator = self._numerator * other._denominator + other._numerator * self._denominator
        return Ratio(numerator, self._denominator * other._denominator)

    @lru_cache(_REMEMBERED)  # noqa: B019
    def __mul__(self, other: "Ratio") -> "Ratio":
        return Ratio(self._numerator * other._numerator, self._denominator * other._denominator)

    @cached_property
    def reciprocal(self) -> "Ratio":
        return Ratio(self._denominator, self._numerator)

    @cached_property
    def factored(self) -> Factored:
        """For a ratio that is not 0."""
        constant, polynomials = Fraction(1), []
        symbols = [0] * self._numerator.context().nvars()
        for side, sign in ((self._numerator, 1), (self._denominator, -1)):
            content, factors = side.factor()
            constant *= _fraction(content) ** sign
            for factor, exponent in factors:
                terms = _terms(factor)
                if len(terms) > 1:
                    polynomials.append((terms, sign * int(exponent)))
                else:
                    ((powers, coefficient),) = terms
                    constant *= coefficient ** (sign * int(exponent))
                    symbols[powers.index(1)] += sign * int(exponent)
        return Factored(constant, tuple(symbols), tuple(polynomials))

    @property
    def order(self) -> int:
        """The power of the first symbol with which the Laurent series in that symbol begins."""
        return self.factored.symbols[0]

    @cached_property
    def leading(self) -> Fraction | None:
        """The first coefficient of that series, or None if it depends on the other symbols."""
        first = Ratio(*map(_lowest_in_first, (self._numerator, self._denominator))).factored
        return None if first.polynomials or any(first.symbols[1:]) else first.constant


def _fraction(value: fmpq) -> Fraction:
    return Fraction(int(value.p), int(value.q))


def _terms(polynomial: fmpq_mpoly) -> Terms:
    return tuple((tuple(map(int, powers)), _fraction(c)) for powers, c in polynomial.terms())


def _lowest_in_first(polynomial: fmpq_mpoly) -> fmpq_mpoly:
    terms = polynomial.to_dict()
    lowest = min(powers[0] for powers in terms)
    return polynomial.context().from_dict({e: c for e, c in terms.items() if e[0] == lowest})
