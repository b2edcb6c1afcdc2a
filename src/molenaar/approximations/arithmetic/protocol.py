"""What an arithmetic must offer, so that a formula written once runs in all of them.

A formula combines its numbers with Python's operators, and takes everything else from its first
argument `xp`, the arithmetic. Every arithmetic derives from `ArithmeticOf` and keeps this contract:

- An operation gives the value that its docstring defines: rounded, enclosed or as a symbol.
- Where there is no such value, as for the root of a negative number, it gives `nan`.
- An operation whose values the arithmetic cannot represent raises `NotOfferedError`.
"""

from abc import abstractmethod
from typing import Any, NoReturn, Protocol, TypeAlias, TypeVar

from molenaar.typing import Rational

# The outcome of a comparison: a bool, an array of them, a symbol, or a ball's "undecided". These
# share no base class. Combine them with &, | and ^, and branch on them only with `where`.
Condition: TypeAlias = Any


class Real(Protocol):
    """A number of any arithmetic. The other operand is one of the same arithmetic, or an int."""

    def __add__(self, other: Any, /) -> "Real": ...
    def __radd__(self, other: Any, /) -> "Real": ...
    def __sub__(self, other: Any, /) -> "Real": ...
    def __rsub__(self, other: Any, /) -> "Real": ...
    def __mul__(self, other: Any, /) -> "Real": ...
    def __rmul__(self, other: Any, /) -> "Real": ...
    def __truediv__(self, other: Any, /) -> "Real": ...
    def __rtruediv__(self, other: Any, /) -> "Real": ...
    def __pow__(self, exponent: Any, /) -> "Real": ...
    def __neg__(self) -> "Real": ...
    def __lt__(self, other: Any, /) -> Condition: ...
    def __le__(self, other: Any, /) -> Condition: ...
    def __gt__(self, other: Any, /) -> Condition: ...
    def __ge__(self, other: Any, /) -> Condition: ...


R = TypeVar("R")


class ArithmeticOf(Protocol[R]):
    """The constants and functions of an arithmetic whose numbers have the type `R`."""

    nan: R

    @abstractmethod
    def number(self, value: Rational) -> R:
        """A whole number or fraction, as a number of this arithmetic."""

    @abstractmethod
    def frac(self, numerator: int, denominator: int) -> R:
        """A fraction. Python's `1/6` would be a float, and cap the result at sixteen digits."""

    @abstractmethod
    def where(self, condition: Condition, yes: Any, no: Any) -> Any:
        """`yes` where the condition holds and `no` elsewhere: two numbers, or two conditions."""

    @abstractmethod
    def isfinite(self, x: R) -> Condition:
        """Whether x is neither infinite nor `nan`."""

    @abstractmethod
    def floor(self, x: R) -> R: ...

    @abstractmethod
    def sqrt(self, x: R) -> R: ...

    @abstractmethod
    def power(self, x: R, numerator: int, denominator: int) -> R:
        """x to a fractional power, for x >= 0."""

    @abstractmethod
    def exp(self, x: R) -> R: ...

    @abstractmethod
    def log(self, x: R) -> R: ...

    @abstractmethod
    def log1p(self, x: R) -> R:
        """log(1 + x), accurate for small x."""

    @abstractmethod
    def asin(self, x: R) -> R: ...

    @abstractmethod
    def gamma(self, x: R) -> R: ...

    @abstractmethod
    def Phi(self, u: R) -> R:
        """The standard normal distribution function."""

    @abstractmethod
    def phi(self, u: R) -> R:
        """The standard normal density."""

    @abstractmethod
    def quantile(self, P: R) -> R:
        """The inverse of `Phi`."""

    @abstractmethod
    def deviance(self, z: R) -> tuple[R, R]:
        """1 + T(z) and T(z)/(z - 1), for Peizer and Pratt's T(z) = (1 - z² + 2z log z)/(1 - z)².

        Both are smooth at z = 1, where they are 1 and -1/3. At z = 0 they are 2 and -1.
        """

    @abstractmethod
    def deviance_remainders(self, z: R) -> tuple[R, R]:
        """T₂ and T₃ in T(z) = -d/3 + d² T₂ = -d/3 + d²/6 + d³ T₃, where d = z - 1 and z > 0.

        Both are smooth at z = 1, where they are 1/6 and -1/10.
        """

    @abstractmethod
    def incomplete_beta(self, a: R, b: R, x: R) -> R:
        """The regularised incomplete beta function I_x(a, b)."""

    @abstractmethod
    def poisson_tail(self, upper: Condition, k: R, lam: R) -> R:
        """P[X > k] where `upper` holds and P[X <= k] elsewhere, for a Poisson variable X."""

    @abstractmethod
    def binomial_tail(self, upper: Condition, k: R, n: R, p: R) -> R:
        """The same for a binomial variable. Through `incomplete_beta`, k and n may be real."""


Arithmetic: TypeAlias = ArithmeticOf[Any]  # Any one of them, which is what a formula is given.


class NotOfferedError(NotImplementedError):
    """A formula has used an operation whose values the arithmetic cannot represent."""


def not_offered(xp: object, *arguments: Any, **named: Any) -> NoReturn:
    """Raise `NotOfferedError`. A class assigns this function to the operations that it lacks."""
    raise NotOfferedError(f"the formula uses an operation that {type(xp).__name__} does not offer")
