"""Taylor models in float64, with every rounding error bounded.

A model of a function f on the cube [-1, 1]^d is a polynomial P and a number r such that
|f(h) - P(h)| <= r on the whole cube. Unlike intervals, models of two functions that nearly cancel
give a small model of their difference. A polynomial is bounded on the cube by its norm, the sum of
the sizes of its coefficients.

Coefficients see only sums and products, and divisions by whole numbers. Each is a sum of at most
500 terms, so that its rounding error is below 2^-44 times the sum of their sizes, in whatever order
they are added. That goes into r. Reciprocals and roots are binomial series, and the coefficients of
other functions come from Arb.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from itertools import accumulate
from math import inf, nextafter
from operator import mul

import numpy as np
from flint import arb, arb_poly, arb_series

from molenaar.approximations.arithmetic.ball_numbers import Ball, absent, working
from molenaar.approximations.arithmetic.taylor.monomials import Monomials, monomials
from molenaar.approximations.arithmetic.taylor.operators import NoModelError, Operators, Scalar
from molenaar.typing import FloatArray

_ROUNDING = 2.0**-44
_UPWARDS = 1 + 2.0**-40  # Covers the rounding of a bound, which is a sum of positive products.
_UNDERFLOW = 2.0**-500  # More than all that underflow can lose in one operation.
_LARGEST = 2.0**250  # So that no product overflows.
_LARGEST_RATIO = 0.99  # Of a geometric series, whose sum must not lose its digits in 1 - ratio.


class TaylorModel(Operators):
    """A function on a box, as a polynomial in variables scaled to [-1, 1] and a remainder.

    Examples
    --------
    >>> x, y = TaylorModel.variables([(1, 2), (3, 4)], degree=2)
    >>> low, high = ((x + y) ** 2 - x * x - 2 * x * y - y * y).bounds()
    >>> -1e-10 < low < 0 < high < 1e-10
    True
    """

    __slots__ = ("coefficients", "monomials", "norm", "remainder")

    def __init__(self, terms: Monomials, coefficients: FloatArray, remainder: float) -> None:
        self.monomials, self.coefficients = terms, coefficients
        self.remainder = remainder * _UPWARDS + _UNDERFLOW
        self.norm = float(np.abs(coefficients).sum())
        if not self.norm + self.remainder < _LARGEST:
            raise NoModelError("a value is too large, or has no bound")

    @staticmethod
    def variables(box: Sequence[tuple[Scalar, Scalar]], degree: int) -> list["TaylorModel"]:
        """The coordinates of a box, given by the two ends of each."""
        terms, coordinates = monomials(len(box), degree), []
        for axis, ends in enumerate(box):
            low, high = Fraction(ends[0]), Fraction(ends[1])
            coefficients = np.zeros(terms.count)
            coefficients[0], coefficients[1 + axis] = (low + high) / 2, (high - low) / 2
            size = float(max(abs(low), abs(high)))
            coordinates.append(TaylorModel(terms, coefficients, _ROUNDING * size))
        return coordinates

    def _like(self, coefficients: FloatArray, remainder: float, summed: float = 0) -> "TaylorModel":
        """A result on the same box. `summed` is the total size of the terms that were rounded."""
        return TaylorModel(self.monomials, coefficients, remainder + _ROUNDING * summed)

    def constant(self, value: Scalar | arb) -> "TaylorModel":
        """A model on the same box of a number, or of any function whose values lie in a ball."""
        middle, radius = (value.mid(), value.rad()) if isinstance(value, arb) else (value, 0)
        coefficients = np.zeros(self.monomials.count)
        coefficients[0] = centre = _rounded(middle)
        return self._like(coefficients, float(radius), abs(centre))

    def __repr__(self) -> str:
        return f"<TaylorModel within {self.bounds()}, remainder {self.remainder:.2g}>"

    @property
    def centre(self) -> float:
        """The polynomial's value at the centre of the box."""
        return float(self.coefficients[0])

    def slope(self, axis: int) -> float:
        """The polynomial's derivative at the centre, in the scaled variable."""
        return float(self.coefficients[1 + axis])

    def variation(self, axis: int) -> float:
        """The sum of the sizes of the terms that contain this variable."""
        return float(np.abs(self.coefficients) @ (self.monomials.exponents[:, axis] > 0))

    def _spread(self) -> float:
        """A bound on the distance of the function from `centre`."""
        return (float(np.abs(self.coefficients[1:]).sum()) + self.remainder) * _UPWARDS

    def bounds(self) -> tuple[float, float]:
        """A lower and an upper bound of the function on the box."""
        centre, spread = self.centre, self._spread()
        return nextafter(centre - spread, -inf), nextafter(centre + spread, inf)

    def ball(self) -> arb:
        """A ball that holds all values of the function on the box."""
        return arb(self.centre, self._spread())

    def sign(self) -> int | None:
        low, high = self.bounds()
        return 1 if low > 0 else -1 if high < 0 else None

    def __add__(self, other: "TaylorModel | Scalar") -> "TaylorModel":
        if not isinstance(other, TaylorModel):
            other = self.constant(other)
        total = self.coefficients + other.coefficients
        return self._like(total, self.remainder + other.remainder, self.norm + other.norm)

    def __neg__(self) -> "TaylorModel":
        return self._like(-self.coefficients, self.remainder)

    def __mul__(self, other: "TaylorModel | Scalar | arb") -> "TaylorModel":
        if isinstance(other, arb):  # As a float it would lose its radius.
            other = self.constant(other)
        if not isinstance(other, TaylorModel):
            factor = _rounded(other)
            size = abs(factor)
            return self._like(self.coefficients * factor, self.remainder * size, self.norm * size)
        product, dropped = self.monomials.product(self.coefficients, other.coefficients)
        carried = self.remainder * (other.norm + other.remainder) + other.remainder * self.norm
        return self._like(product, dropped + carried, self.norm * other.norm)

    def reciprocal(self) -> "TaylorModel":
        return self._binomial_series(-1) * (1 / self.centre)

    def root(self, degree: int) -> "TaylorModel":
        if not self.centre > 0:
            raise NoModelError("a function may be undefined or not smooth in the box")
        with working():
            factor = float(arb(self.centre).root(degree))
        return self._binomial_series(Fraction(1, degree)) * factor

    def _offset(self) -> "TaylorModel":
        """The function less `centre`."""
        coefficients = self.coefficients.copy()
        coefficients[0] = 0
        return self._like(coefficients, self.remainder)

    def _relative_spread(self) -> float:
        """A bound, under 1, on the distance of the function from `centre`, relative to `centre`."""
        if not self._spread() < _LARGEST_RATIO * abs(self.centre):
            raise NoModelError("a function may be undefined or not smooth in the box")
        return self._spread() / abs(self.centre) * _UPWARDS

    def _binomial_series(self, exponent: Fraction | int) -> "TaylorModel":
        """The function over `centre`, to a power from -1 to 1.

        The sizes of the binomial coefficients do not rise, so the rest is under a geometric series.
        """
        ratio, degree = self._relative_spread(), self.monomials.degree
        offset = self._offset() * (1 / self.centre)
        *kept, first_lost = _binomials(exponent, degree + 2)
        return offset._polynomial(kept, abs(first_lost) * ratio ** (degree + 1) / (1 - ratio))

    def _polynomial(self, series: Sequence[float], rest: float) -> "TaylorModel":
        """A polynomial with these coefficients of this function, to within `rest`."""
        largest_power = _LARGEST ** (1 / len(series))
        if not (self.norm < largest_power and sum(map(abs, series)) < _LARGEST):
            raise NoModelError("a value is too large, or has no bound")
        powers, norms, dropped = self.monomials.powers(self.coefficients, len(series) - 1)
        remainder_of_power = summed = 0.0
        for coefficient, norm, lost in zip(series, norms.tolist(), dropped.tolist(), strict=True):
            rest += abs(coefficient) * remainder_of_power
            summed += abs(coefficient) * norm
            carried = remainder_of_power * (self.norm + self.remainder) + self.remainder * norm
            rounding = _ROUNDING * norm * self.norm
            remainder_of_power = (lost + carried + rounding) * _UPWARDS + _UNDERFLOW
        return self._like(np.asarray(series) @ powers, rest, summed)

    def halves(self, axis: int) -> list["TaylorModel"]:
        """Models on the lower and the upper half of the box. They keep its remainder."""
        halves = self.monomials.halves(self.coefficients, axis)
        return [self._like(half, self.remainder, self.norm) for half in halves]

    def integral(self, axis: int) -> "TaylorModel":
        """The integral over one scaled variable, from the centre of the box."""
        integral, dropped = self.monomials.integral(self.coefficients, axis)
        return self._like(integral, self.remainder + dropped, self.norm)

    def face(self, axis: int, sign: int) -> "TaylorModel":
        """The function at the lower (-1) or upper (1) end of one variable, whatever its value."""
        face = self.monomials.at(self.coefficients, axis, sign)
        return self._like(face, self.remainder, self.norm)

    def substituted(self, axis: int, inner: "TaylorModel") -> "TaylorModel":
        """The function with another, of values in [-1, 1], in place of one scaled variable."""
        low, high = inner.bounds()
        if not -1 <= low <= high <= 1:
            raise NoModelError("a substitution leaves the box")
        total = self.constant(0)
        for factor in reversed(self.monomials.by_power(self.coefficients, axis)):
            total = total * inner + self._like(factor, 0)
        return self._like(total.coefficients, total.remainder + self.remainder)

    def compose(self, function: Callable[[Ball], Ball]) -> "TaylorModel":
        """A smooth function of this one, by Taylor's formula with Lagrange's remainder.

        `function` is given y + h, as a Taylor series in h for a ball y, and returns its own. The
        formula has twice the terms that the polynomial can keep, since the others are bounded more
        sharply one by one than by Lagrange's remainder.
        """
        order = 2 * self.monomials.degree + 1
        with working(terms=order + 1):
            near = _coefficients(function(Ball(arb_series([self.centre, 1]))), order)
            far = _coefficients(function(Ball(arb_series([self.ball(), 1]))), order + 1)
            return self._series([*near, far[order]])

    def compose_logarithmic(
        self, functions: Callable[[Ball], Sequence[Ball]]
    ) -> list["TaylorModel"]:
        """Functions of this one that are singular only at 0 and below, as the logarithm is.

        At every c > 0, each of their Taylor coefficients from the second on must be at most 1/c
        times the one before in size. The rest is then under a geometric series. That is so for the
        logarithm, and for every integral over 0 < t < 1 of w(t)/(1 + t(z - 1)), w of one sign.
        """
        ratio, count = self._relative_spread(), self.monomials.degree + 2
        with working(terms=count):
            values = functions(Ball(arb_series([self.centre, 1])))
            series = [_coefficients(value, count) for value in values]
            geometric = arb(0, 1) / (1 - arb(ratio))
            return [self._series([*kept, last * geometric]) for *kept, last in series]

    def _series(self, series: list[arb]) -> "TaylorModel":
        """A polynomial in the distance from `centre`, for any coefficients within these balls."""
        spread = self._spread()
        kept = _significant([float(term) for term in series[: self.monomials.degree + 1]], spread)
        lost = (arb_poly(series) - arb_poly(kept))(arb(0, spread))
        return self._offset()._polynomial(kept, float(lost.abs_upper()))


def _rounded(number: Scalar | arb) -> float:
    try:
        if abs(nearest := float(number)) < _LARGEST:
            return nearest
    except OverflowError:
        pass
    raise NoModelError("a value is too large, or has no bound")


@cache
def _binomials(exponent: Fraction | int, count: int) -> list[float]:
    factors = (Fraction(exponent - j, j + 1) for j in range(count - 1))
    return [float(term) for term in accumulate(factors, mul, initial=Fraction(1))]


def _coefficients(value: Ball, count: int) -> list[arb]:
    series = value.value
    if absent(value) or not isinstance(series, arb_series) or series.prec < count:
        raise NoModelError("a function may be undefined or not smooth in the box")
    return [series[j] for j in range(count)]


def _significant(coefficients: list[float], spread: float) -> list[float]:
    """The series without those last terms that are smaller than the rounding errors."""
    sizes = [abs(coefficient) * min(spread, 1) ** j for j, coefficient in enumerate(coefficients)]
    negligible = _ROUNDING * max(sizes)
    while len(sizes) > 1 and sizes[-1] < negligible:
        sizes.pop()
    return coefficients[: len(sizes)]
