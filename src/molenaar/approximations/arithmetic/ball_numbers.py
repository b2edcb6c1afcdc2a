"""A number that is known to lie in a ball, with comparisons that never guess.

Arb's own comparisons answer False where they cannot tell, which would send a formula down a
branch that may be wrong. Here the answer is True, False or UNDECIDED.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from fractions import Fraction
from math import inf
from typing import Any

from flint import arb, arb_series, ctx, fmpq

BITS = 128


@contextmanager
def working(bits: int = BITS, terms: int | None = None) -> Iterator[None]:
    """Set flint's global precision and length of series, and restore them afterwards.

    They decide how narrow an enclosure is, and never whether it is right.
    """
    before = ctx.prec, ctx.cap
    ctx.prec, ctx.cap = bits, terms or ctx.cap
    try:
        yield
    finally:
        ctx.prec, ctx.cap = before


def enclosure(value: Fraction | int) -> arb:
    return arb(fmpq(value.numerator, value.denominator))


def integer(x: Any) -> int:
    """The whole number that a ball is, exactly."""
    return int(x.unique_fmpz())


def head(value: Any) -> arb:
    """A ball itself, or the constant term of a Taylor series."""
    return value[0] if isinstance(value, arb_series) else value


class UndecidedError(ArithmeticError):
    """Python asked for True or False where the balls give neither."""


class Undecided:
    """The outcome of a comparison that the balls do not settle."""

    def __bool__(self) -> bool:
        raise UndecidedError("the balls are too wide to decide this condition")

    def __and__(self, other: Any) -> Any:
        return self if other is self or other else False

    def __or__(self, other: Any) -> Any:
        return self if other is self or not other else True

    def __xor__(self, other: Any) -> "Undecided":
        return self

    def __invert__(self) -> "Undecided":
        return self

    __rand__, __ror__, __rxor__ = __and__, __or__, __xor__


UNDECIDED = Undecided()


def _truth(certainly: bool, certainly_not: bool) -> Any:
    return True if certainly else False if certainly_not else UNDECIDED


class Ball:
    """`value` is an arb, or an arb_series: the Taylor coefficients in one variable."""

    __slots__ = ("value",)
    __array_ufunc__ = None  # So that a NumPy scalar on the left leaves the operation to us.

    def __init__(self, value: Any) -> None:
        self.value = value

    def __repr__(self) -> str:
        return f"Ball({self.value})"

    def __add__(self, other: Any) -> "Ball":
        return Ball(self.value + (other.value if isinstance(other, Ball) else other))

    def __sub__(self, other: Any) -> "Ball":
        return Ball(self.value - (other.value if isinstance(other, Ball) else other))

    def __rsub__(self, other: Any) -> "Ball":
        return Ball(other - self.value)

    def __mul__(self, other: Any) -> "Ball":
        return Ball(self.value * (other.value if isinstance(other, Ball) else other))

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, other: Any) -> "Ball":
        divisor = other.value if isinstance(other, Ball) else arb(other)
        if head(divisor).contains(0):
            return UNDEFINED if head(divisor).is_zero() else UNKNOWN
        if isinstance(self.value, arb_series) and isinstance(divisor, arb):
            return Ball(self.value * (1 / divisor))  # Much quicker than a division of series.
        return Ball(self.value / divisor)

    def __rtruediv__(self, other: Any) -> "Ball":
        return Ball(arb(other)) / self

    def __neg__(self) -> "Ball":
        return Ball(-self.value)

    def __pos__(self) -> "Ball":
        return self

    def __abs__(self) -> "Ball":
        if isinstance(self.value, arb):
            return Ball(abs(self.value))
        return self if self.value[0] > 0 else -self if self.value[0] < 0 else UNKNOWN

    def __pow__(self, exponent: Any) -> "Ball":
        power = lifted(exponent).value
        if isinstance(power, arb) and power.is_integer():
            whole = integer(power)
            return 1 / self**-whole if whole < 0 else Ball(_whole_power(self.value, whole))
        if head(self.value) > 0:
            return Ball((power * self.value.log()).exp())
        return UNKNOWN

    def __rpow__(self, base: Any) -> "Ball":
        return lifted(base) ** self

    def _order(self, other: Any) -> tuple[bool, bool, bool, bool]:
        """Whether it is certainly <, <=, >= and > the other."""
        mine, theirs = head(self.value), head(lifted(other).value)
        return mine < theirs, mine <= theirs, mine >= theirs, mine > theirs

    def __lt__(self, other: Any) -> Any:
        less, _, at_least, _ = self._order(other)
        return _truth(less, at_least)

    def __le__(self, other: Any) -> Any:
        _, at_most, _, more = self._order(other)
        return _truth(at_most, more)

    def __ge__(self, other: Any) -> Any:
        less, _, at_least, _ = self._order(other)
        return _truth(at_least, less)

    def __gt__(self, other: Any) -> Any:
        _, at_most, _, more = self._order(other)
        return _truth(more, at_most)

    def __eq__(self, other: Any) -> Any:
        less, at_most, at_least, more = self._order(other)
        return _truth(at_most and at_least, less or more)

    def __ne__(self, other: Any) -> Any:
        return (self == other) ^ True

    def __bool__(self) -> bool:
        return bool(self != 0)


def _whole_power(value: Any, exponent: int) -> Any:
    if exponent < 2:
        return value if exponent else arb(1)
    half = _whole_power(value, exponent // 2)
    return half * half * value if exponent % 2 else half * half


class Below(Ball):
    """The part of a ball that lies strictly under `limit`, such as p < 1/2."""

    __slots__ = ("limit",)

    def __init__(self, value: Any, limit: float) -> None:
        self.value, self.limit = value, limit

    def _order(self, other: Any) -> tuple[bool, bool, bool, bool]:
        if head(lifted(other).value) >= self.limit:
            return True, True, False, False
        return super()._order(other)


class _Absent(Below):
    """No enclosure. It absorbs whatever it meets, even a factor 0.

    It derives from every other kind of ball, because Python then asks it first on either side.
    """

    __slots__ = ()

    def _absorb(self, other: Any = None) -> Ball:
        return UNDEFINED if other is UNDEFINED else self

    __add__ = __sub__ = __mul__ = __truediv__ = __pow__ = __neg__ = __abs__ = _absorb
    __radd__ = __rsub__ = __rmul__ = __rtruediv__ = __rpow__ = _absorb


UNDEFINED = _Absent(arb.nan(), inf)  # It has no value anywhere in the ball, as with the root of -1.
UNKNOWN = _Absent(arb.nan(), inf)  # It may or may not have one.


def lifted(value: Any) -> Ball:
    """A Python number as the exact ball that it is."""
    return value if isinstance(value, Ball) else Ball(arb(value))


def absent(x: Ball) -> bool:
    return x is UNDEFINED or x is UNKNOWN
