"""A number that is known to lie in a ball, with comparisons that never guess.

Arb's own comparisons answer False where they cannot tell, which would send a formula down a
branch that may be wrong. Here the answer is True, False or UNDECIDED.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import TypeAlias

from flint import arb, arb_series, ctx, fmpq

from molenaar.typing import Rational

BITS = 128

# A ball, or the Taylor coefficients in one variable as balls. If the constant term is a wide ball,
# each coefficient holds at every point of it.
Enclosure: TypeAlias = arb | arb_series


@contextmanager
def working(bits: int = BITS, terms: int | None = None) -> Iterator[None]:
    """Set flint's global precision and length of series, and restore them afterwards.

    They decide how narrow and how long an enclosure is, and never whether it is right.
    """
    before = ctx.prec, ctx.cap
    ctx.prec, ctx.cap = bits, terms or ctx.cap
    try:
        yield
    finally:
        ctx.prec, ctx.cap = before


def enclosure(value: Rational) -> arb:
    return arb(fmpq(value.numerator, value.denominator))


def integer(x: arb) -> int:
    """The whole number that a ball of radius 0 is. Any other ball raises ValueError."""
    whole = x.unique_fmpz() if x.is_exact() else None
    if whole is None:
        raise ValueError(f"the ball {x} is not exactly a whole number")
    return int(whole)


def coefficients(series: arb_series, count: int) -> list[arb]:
    """The first Taylor coefficients. Indexing a series would read those beyond its length as 0."""
    if series.prec < count:
        raise ValueError(f"a series of {series.prec} terms was asked for {count}")
    return [series[j] for j in range(count)]


def head(value: Enclosure) -> arb:
    """A ball itself, or the constant term of a Taylor series."""
    return coefficients(value, 1)[0] if isinstance(value, arb_series) else value


class UndecidedError(ArithmeticError):
    """Python asked for True or False where the enclosures give neither."""


class Undecided:
    """The outcome of a comparison that the enclosures do not settle, in three-valued logic."""

    def __bool__(self) -> bool:
        raise UndecidedError("the enclosures are too wide to decide this condition")

    def __and__(self, other: "Truth") -> "Truth":
        return self if other is self or other else False

    def __or__(self, other: "Truth") -> "Truth":
        return self if other is self or not other else True

    def __xor__(self, other: "Truth") -> "Undecided":
        return self

    def __invert__(self) -> "Undecided":
        return self

    __rand__, __ror__, __rxor__ = __and__, __or__, __xor__


UNDECIDED = Undecided()
Truth: TypeAlias = bool | Undecided


def truth(certainly: bool, certainly_not: bool) -> Truth:
    return True if certainly else False if certainly_not else UNDECIDED


class Ball:
    """A real number that lies in the ball `value`, or a function with those Taylor coefficients."""

    __slots__ = ("value",)
    __array_ufunc__ = None  # So that a NumPy scalar on the left leaves the operation to us.

    def __init__(self, value: Enclosure) -> None:
        self.value = value

    def __repr__(self) -> str:
        return f"Ball({self.value})"

    def __add__(self, other: "Operand") -> "Ball":
        return Ball(self.value + _inner(other))

    def __sub__(self, other: "Operand") -> "Ball":
        return Ball(self.value - _inner(other))

    def __rsub__(self, other: "Operand") -> "Ball":
        return Ball(_inner(other) - self.value)

    def __mul__(self, other: "Operand") -> "Ball":
        return Ball(self.value * _inner(other))

    __radd__, __rmul__ = __add__, __mul__

    def __truediv__(self, other: "Operand") -> "Ball":
        divisor = lifted(other).value
        if head(divisor).contains(0):
            return UNDEFINED if head(divisor).is_zero() else UNKNOWN
        if isinstance(self.value, arb_series) and isinstance(divisor, arb):
            return Ball(self.value * (1 / divisor))  # Much quicker than a division of series.
        return Ball(self.value / divisor)

    def __rtruediv__(self, other: "Operand") -> "Ball":
        return lifted(other) / self

    def __neg__(self) -> "Ball":
        return Ball(-self.value)

    def __pos__(self) -> "Ball":
        return self

    def __abs__(self) -> "Ball":
        if isinstance(self.value, arb):
            return Ball(abs(self.value))
        return self if head(self.value) > 0 else -self if head(self.value) < 0 else UNKNOWN

    def __pow__(self, exponent: "Operand") -> "Ball":
        power = lifted(exponent).value
        if isinstance(power, arb) and power.is_integer():
            whole = integer(power)
            return 1 / self**-whole if whole < 0 else Ball(_whole_power(self.value, whole))
        return Ball((power * self.value.log()).exp()) if head(self.value) > 0 else UNKNOWN

    def __rpow__(self, base: "Operand") -> "Ball":
        return lifted(base) ** self

    def __lt__(self, other: "Operand") -> Truth:
        mine, theirs = head(self.value), head(lifted(other).value)
        return truth(mine < theirs, mine >= theirs)

    def __le__(self, other: "Operand") -> Truth:
        mine, theirs = head(self.value), head(lifted(other).value)
        return truth(mine <= theirs, mine > theirs)

    def __ge__(self, other: "Operand") -> Truth:
        return (self < other) ^ True

    def __gt__(self, other: "Operand") -> Truth:
        return (self <= other) ^ True

    def __eq__(self, other: "Operand") -> Truth:  # type: ignore[override]
        return (self <= other) & (self >= other)

    def __ne__(self, other: "Operand") -> Truth:  # type: ignore[override]
        return (self == other) ^ True

    def __bool__(self) -> bool:
        return bool(self != 0)


Operand: TypeAlias = Ball | arb | float


def _inner(x: Operand) -> Enclosure | float:
    return x.value if isinstance(x, Ball) else x


def _whole_power(value: Enclosure, exponent: int) -> Enclosure:
    """By squaring, since Arb's own power is NaN on a ball that contains 0."""
    if exponent < 2:
        return value if exponent else arb(1)
    half = _whole_power(value, exponent // 2)
    return half * half * value if exponent % 2 else half * half


class _Absent(Ball):
    """No enclosure. It absorbs whatever it meets, even a factor 0."""

    __slots__ = ()

    def _absorb(self, other: Operand = 0) -> Ball:
        return UNDEFINED if other is UNDEFINED else self

    # As this is a subclass, Python asks it first on either side of an operator.
    __add__ = __sub__ = __mul__ = __truediv__ = __pow__ = __neg__ = __abs__ = _absorb
    __radd__ = __rsub__ = __rmul__ = __rtruediv__ = __rpow__ = _absorb


UNDEFINED: Ball = _Absent(arb.nan())  # It has no value anywhere in the ball, as the root of -1.
UNKNOWN: Ball = _Absent(arb.nan())  # It may or may not have one.


def lifted(value: Operand) -> Ball:
    """A Python number as the exact ball that it is."""
    return value if isinstance(value, Ball) else Ball(arb(value))


def absent(x: Ball) -> bool:
    return x is UNDEFINED or x is UNKNOWN
