"""Python's operators for a kind of model, from its sum, product, reciprocal and sign."""

from abc import ABC, abstractmethod
from fractions import Fraction
from typing import Self, TypeAlias

from molenaar.approximations.arithmetic.ball_numbers import UNDECIDED, Truth

Scalar: TypeAlias = float | Fraction  # A float stands for exactly the number that it is.


class NoModelError(ArithmeticError):
    """There is no model on this box, as when a divisor may be 0. A smaller box may have one."""


class OutOfReachError(NoModelError):
    """There is no model, and a smaller box would have none either."""


class Operators(ABC):
    """A comparison is True or False only if it is so on the whole box, and else UNDECIDED."""

    __slots__ = ()
    __array_ufunc__ = None  # So that a NumPy scalar on the left leaves the operation to us.

    @abstractmethod
    def __add__(self, other: Self | Scalar) -> Self: ...

    @abstractmethod
    def __mul__(self, other: Self | Scalar) -> Self: ...

    @abstractmethod
    def reciprocal(self) -> Self: ...

    @abstractmethod
    def sign(self) -> int | None:
        """-1, 0 or 1 if it is known to be that on the whole box."""

    def __radd__(self, other: Scalar) -> Self:
        return self + other

    def __rmul__(self, other: Scalar) -> Self:
        return self * other

    def __pos__(self) -> Self:
        return self

    def __neg__(self) -> Self:
        return self * -1

    def __sub__(self, other: Self | Scalar) -> Self:
        return self + -other

    def __rsub__(self, other: Scalar) -> Self:
        return -self + other

    def __truediv__(self, other: Self | Scalar) -> Self:
        if isinstance(other, Operators):
            return self * other.reciprocal()
        if other == 0:
            raise OutOfReachError("a division by 0")
        return self * (1 / Fraction(other))

    def __rtruediv__(self, other: Scalar) -> Self:
        return self.reciprocal() * other

    def __pow__(self, exponent: int) -> Self:
        if not isinstance(exponent, int):
            raise OutOfReachError("a power whose exponent is not a whole number")
        if exponent < 0:
            return self.reciprocal() ** -exponent
        if exponent < 2:
            return self if exponent else self * 0 + 1
        half = self ** (exponent // 2)
        return half * half * self if exponent % 2 else half * half

    def __abs__(self) -> Self:
        sign = self.sign()
        if sign is None:
            raise NoModelError("the absolute value of what may change its sign")
        return self * sign

    def _compared(self, other: Self | Scalar, *signs: int) -> Truth:
        sign = (self - other).sign()
        return UNDECIDED if sign is None else sign in signs

    def __lt__(self, other: Self | Scalar) -> Truth:
        return self._compared(other, -1)

    def __le__(self, other: Self | Scalar) -> Truth:
        return self._compared(other, -1, 0)

    def __ge__(self, other: Self | Scalar) -> Truth:
        return self._compared(other, 0, 1)

    def __gt__(self, other: Self | Scalar) -> Truth:
        return self._compared(other, 1)

    def __eq__(self, other: Self | Scalar) -> Truth:  # type: ignore[override]
        return self._compared(other, 0)

    def __ne__(self, other: Self | Scalar) -> Truth:  # type: ignore[override]
        return self._compared(other, -1, 1)

    def __bool__(self) -> bool:
        return bool(self != 0)
