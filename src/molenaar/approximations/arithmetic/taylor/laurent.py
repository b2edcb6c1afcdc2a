"""Taylor models of formulas whose terms have poles that cancel, as k and λ do in k - λ.

Sizes are written as rational functions of some symbols, the first of which, τ, tends to 0 as they
grow. A number is an exact rational function plus τ^m times a Taylor model. Sums, products and
quotients stay exact. A root or logarithm of c τ^m (1 + y), with a rational c and y = O(τ), keeps
its leading term exact, by

    (1 + y)^(1/q) = 1 + y/(1 + ρ + ... + ρ^(q-1)), where ρ is that root itself,
    log(1 + y) = y · [log(1 + y)/y].

So poles cancel only by exact algebra, and never because a rounded number looks like 0. Every step
is an identity for τ > 0, and holds on any box, whether or not it reaches τ = 0.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from flint import fmpz

from molenaar.approximations.arithmetic.ball_numbers import UNDECIDED, Ball, Truth
from molenaar.approximations.arithmetic.balls import Balls
from molenaar.approximations.arithmetic.protocol import ArithmeticOf, not_offered
from molenaar.approximations.arithmetic.taylor.functions import TaylorModels
from molenaar.approximations.arithmetic.taylor.models import TaylorModel
from molenaar.approximations.arithmetic.taylor.operators import (
    NoModelError,
    Operators,
    OutOfReachError,
    Scalar,
)
from molenaar.approximations.arithmetic.taylor.ratios import Ratio
from molenaar.approximations.arithmetic.taylor.symbol_values import SymbolValues


class Scaled(NamedTuple):
    """τ^order times a model."""

    order: int
    model: TaylorModel

    def times(self, other: "Scaled") -> "Scaled":
        return Scaled(self.order + other.order, self.model * other.model)


class Laurent(Operators):
    """The sum of an exact part and, unless that is all, a rest that is known as a model."""

    def __init__(self, xp: "LaurentModels", exact: Ratio, rest: Scaled | None = None) -> None:
        self.xp, self.exact, self.rest = xp, exact, rest

    @property
    def is_zero(self) -> bool:
        return self.exact.is_zero and self.rest is None

    def _exact_scaled(self) -> Scaled | None:
        if self.exact.is_zero:
            return None
        return Scaled(self.exact.order, self.xp.values.without_first(self.exact))

    def _exact_times(self, factor: Scaled) -> Scaled | None:
        """The exact part times a model. A number times a power of τ needs no model of its own."""
        if self.exact.is_zero:
            return None
        constant, (order, *others), polynomials = self.exact.factored
        if polynomials or any(others):
            return factor.times(Scaled(order, self.xp.values.without_first(self.exact)))
        return Scaled(factor.order + order, factor.model * constant)

    def _sum(self, first: Scaled | None, second: Scaled | None) -> Scaled | None:
        if first is None or second is None:
            return second if first is None else first
        low, high = (first, second) if first.order <= second.order else (second, first)
        raised = self.xp.values.times_first(high.model, high.order - low.order)
        return Scaled(low.order, low.model + raised)

    @cached_property
    def scaled(self) -> Scaled:
        """The whole number, with nothing kept exact but its power of τ."""
        return self._sum(self._exact_scaled(), self.rest) or Scaled(0, self.xp.models.number(0))

    def model(self) -> TaylorModel:
        """A plain Taylor model, which exists only once all poles have cancelled."""
        order, model = self.scaled
        if order < 0:
            raise OutOfReachError("a term grows with the size, or is not seen to cancel")
        return self.xp.values.times_first(model, order)

    def relative(self) -> "tuple[Fraction, int, Laurent] | None":
        """c, m and y = O(τ) such that this is c τ^m (1 + y), if there is such a rational c."""
        if self.exact.is_zero or (leading := self.exact.leading) is None:
            return None
        order = self.exact.order
        if self.rest is not None and self.rest.order <= order:
            return None
        return leading, order, self * (self.xp.symbols[0] ** -order / leading) - 1

    def __add__(self, other: "Operand") -> "Laurent":
        other = self.xp.number(other)
        return Laurent(self.xp, self.exact + other.exact, self._sum(self.rest, other.rest))

    def __mul__(self, other: "Operand") -> "Laurent":
        other = self.xp.number(other)
        first = second = None
        if self.rest is not None:
            first = self.rest.times(other.scaled) if other.rest else other._exact_times(self.rest)
        if other.rest is not None:
            second = self._exact_times(other.rest)
        return Laurent(self.xp, self.exact * other.exact, self._sum(first, second))

    def reciprocal(self) -> "Laurent":
        return self._reciprocal

    @cached_property
    def _reciprocal(self) -> "Laurent":
        """Remembered, since formulas divide by the same mean again and again."""
        if self.rest is None:
            # The divisor may cancel later, and the formula would still have no value at its zeros.
            if not self.sign():
                raise NoModelError("a divisor may be 0")
            return Laurent(self.xp, self.exact.reciprocal)
        if (relative := self.relative()) is not None:
            leading, order, y = relative
            return (1 - y * (1 + y).model().reciprocal()) * (self.xp.symbols[0] ** -order / leading)
        order, model = self.scaled
        return self.xp.number(model.reciprocal(), -order)

    def sign(self) -> int | None:
        return self.xp.values.sign(self.exact) if self.rest is None else self.scaled.model.sign()


Operand = Laurent | TaylorModel | Scalar


class LaurentModels(ArithmeticOf[Laurent]):
    """The arithmetic on one box, given Taylor models of its symbols.

    Parameters
    ----------
    positive
        The symbols that are above 0 wherever a result is used, with τ first. Their models may
        reach 0, which is then a limit.
    signed
        The other symbols.

    Examples
    --------
    >>> small, deviate = TaylorModel.variables([(0, 0.01), (1, 1)], degree=4)
    >>> xp = LaurentModels([small], [deviate])
    >>> tau, s = xp.symbols
    >>> u = 2 * xp.sqrt(1 / tau**2 + s / tau) - 2 / tau
    >>> [round(end, 4) for end in u.model().bounds()]
    [0.9975, 1.0]
    """

    def __init__(self, positive: Sequence[TaylorModel], signed: Sequence[TaylorModel]) -> None:
        self.models, self.values = TaylorModels(positive[0]), SymbolValues(positive, signed)
        self._count = len(positive) + len(signed)

    @property
    def symbols(self) -> list[Laurent]:
        return [Laurent(self, symbol) for symbol in Ratio.symbols(self._count)]

    @property
    def nan(self) -> Laurent:  # type: ignore[override]
        return self.number(self.models.nan)

    def number(self, value: Operand, order: int = 0) -> Laurent:
        """A plain number stays exact. A Taylor model is multiplied by τ^order."""
        if isinstance(value, Laurent):
            return value
        if isinstance(value, TaylorModel):
            return Laurent(self, Ratio.number(Fraction(0), self._count), Scaled(order, value))
        return Laurent(self, Ratio.number(Fraction(value), self._count))

    def frac(self, numerator: int, denominator: int) -> Laurent:
        return self.number(Fraction(numerator, denominator))

    def isfinite(self, x: Operand) -> bool:
        return True

    def where(self, condition: Truth, yes: Operand, no: Operand) -> Laurent:
        if condition is not UNDECIDED:
            return self.number(yes if condition else no)
        return (self.number(yes) - self.number(no)) * self.models.where(condition, 1, 0) + no

    def sqrt(self, x: Operand) -> Laurent:
        return self.power(x, 1, 2)

    def power(self, x: Operand, numerator: int, denominator: int) -> Laurent:
        x = self.number(x)
        if x.is_zero:
            return x**numerator
        if (relative := x.relative()) is not None:
            leading, order, y = relative
            if order % denominator == 0 and (factor := _exact_root(leading, denominator)):
                root = self.models.power((1 + y).model(), 1, denominator)
                series = root.constant(1)
                for _ in range(denominator - 1):
                    series = series * root + 1
                unit = 1 + y * series.reciprocal()
                return (unit * (factor * self.symbols[0] ** (order // denominator))) ** numerator
        order, model = x.scaled
        if order * numerator % denominator:
            raise OutOfReachError(
                "a term grows like a power of the size that is no multiple of 1/2"
            )
        power = self.models.power(model, numerator, denominator)
        return self.number(power, order * numerator // denominator)

    def log(self, x: Operand) -> Laurent:
        x = self.number(x)
        relative = x.relative()
        if relative is not None and relative[:2] == (1, 0):
            return relative[2] * log_quotient(x.model())
        if x.scaled.order:
            raise OutOfReachError("a term grows like the logarithm of the size")
        return self._plain(TaylorModels.log, x)

    def log1p(self, x: Operand) -> Laurent:
        return self.log(self.number(x) + 1)

    def _plain(
        self, function: Callable[[TaylorModels, TaylorModel], TaylorModel], x: Operand
    ) -> Laurent:
        return self.number(function(self.models, self.number(x).model()))

    def exp(self, x: Operand) -> Laurent:
        return self._plain(TaylorModels.exp, x)

    def asin(self, x: Operand) -> Laurent:
        return self._plain(TaylorModels.asin, x)

    def gamma(self, x: Operand) -> Laurent:
        return self._plain(TaylorModels.gamma, x)

    def floor(self, x: Operand) -> Laurent:
        return self._plain(TaylorModels.floor, x)

    def Phi(self, u: Operand) -> Laurent:
        return self._plain(TaylorModels.Phi, u)

    def phi(self, u: Operand) -> Laurent:
        return self._plain(TaylorModels.phi, u)

    def quantile(self, P: Operand) -> Laurent:
        return self._plain(TaylorModels.quantile, P)

    def deviance(self, z: Operand) -> tuple[Laurent, Laurent]:
        level, slope = self.models.deviance(self.number(z).model())
        return self.number(level), self.number(slope)

    def deviance_remainders(self, z: Operand) -> tuple[Laurent, Laurent]:
        second, third = self.models.deviance_remainders(self.number(z).model())
        return self.number(second), self.number(third)

    def poisson_tail(self, upper: Truth, k: Operand, lam: Operand) -> Laurent:
        """Left to subclasses, which know how k varies in their box."""
        not_offered(self)

    incomplete_beta = binomial_tail = not_offered


def _exact_root(value: Fraction, degree: int) -> Fraction | None:
    """The positive rational root, if there is one."""
    root = Fraction(*(int(fmpz(abs(part)).root(degree)) for part in value.as_integer_ratio()))
    return root if value > 0 and root**degree == value else None


def log_quotient(z: TaylorModel) -> TaylorModel:
    """log(z)/(z - 1), which is the integral of 1/(1 + t(z - 1)) over 0 < t < 1."""

    def smooth_at_one(point: Ball) -> list[Ball]:
        level, _ = Balls().deviance(point)
        return [(1 + (point - 1) * level / 2) / point]

    return z.compose_logarithmic(smooth_at_one)[0]
