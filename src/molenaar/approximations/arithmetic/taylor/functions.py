"""The arithmetic in which a formula gives a Taylor model of itself on a box."""

from collections.abc import Callable
from fractions import Fraction

from flint import arb

from molenaar.approximations.arithmetic.ball_numbers import (
    UNDECIDED,
    Ball,
    Truth,
    absent,
    head,
    working,
)
from molenaar.approximations.arithmetic.balls import Balls
from molenaar.approximations.arithmetic.protocol import ArithmeticOf, not_offered
from molenaar.approximations.arithmetic.taylor.models import TaylorModel
from molenaar.approximations.arithmetic.taylor.operators import (
    NoModelError,
    Scalar,
)

Operand = TaylorModel | Scalar


class TaylorModels(ArithmeticOf[TaylorModel]):
    """Models on the box of `like`. Each function takes its Taylor series from `Balls`.

    No model stands for `nan`. Where a value may be undefined in the box, `NoModelError` is raised.
    """

    def __init__(self, like: TaylorModel) -> None:
        self._like = like

    @property
    def nan(self) -> TaylorModel:  # type: ignore[override]
        raise NoModelError("a value may be undefined")

    def number(self, value: Operand) -> TaylorModel:
        return value if isinstance(value, TaylorModel) else self._like.constant(value)

    def frac(self, numerator: int, denominator: int) -> TaylorModel:
        return self.number(Fraction(numerator, denominator))

    def isfinite(self, x: Operand) -> bool:
        return True

    def where(self, condition: Truth, yes: Operand, no: Operand) -> TaylorModel:
        """Where the condition is undecided, a model of both branches."""
        if condition is not UNDECIDED:
            return self.number(yes if condition else no)
        return no + self.number(yes - no) * self._like.constant(arb(0.5, 0.5))

    def _smooth(self, function: Callable[[Balls, Ball], Ball], x: Operand) -> TaylorModel:
        return self.number(x).compose(lambda ball: function(Balls(), ball))

    def _by_range(self, function: Callable[..., Ball], *arguments: Operand) -> TaylorModel:
        """A constant model that holds all values. It is sharp only for constant arguments."""
        with working():
            value = function(Balls(), *(self._ball(x) for x in arguments))
        if absent(value):
            raise NoModelError("a function may be undefined in the box")
        return self._like.constant(head(value.value))

    def _ball(self, x: Operand) -> Ball:
        return Ball(x.ball()) if isinstance(x, TaylorModel) else Balls().number(Fraction(x))

    def sqrt(self, x: Operand) -> TaylorModel:
        return self.number(x).root(2)

    def power(self, x: Operand, numerator: int, denominator: int) -> TaylorModel:
        if numerator == 1 and denominator > 0:
            return self.number(x).root(denominator)
        return self._smooth(lambda xp, ball: xp.power(ball, numerator, denominator), x)

    def log(self, x: Operand) -> TaylorModel:
        return self.number(x).compose_logarithmic(lambda z: [Balls().log(z)])[0]

    def log1p(self, x: Operand) -> TaylorModel:
        return self.log(self.number(x) + 1)

    def exp(self, x: Operand) -> TaylorModel:
        return self._smooth(Balls.exp, x)

    def asin(self, x: Operand) -> TaylorModel:
        return self._smooth(Balls.asin, x)

    def gamma(self, x: Operand) -> TaylorModel:
        return self._smooth(Balls.gamma, x)

    def Phi(self, u: Operand) -> TaylorModel:
        return self._smooth(Balls.Phi, u)

    def phi(self, u: Operand) -> TaylorModel:
        return self._smooth(Balls.phi, u)

    def floor(self, x: Operand) -> TaylorModel:
        return self._by_range(Balls.floor, x)

    def quantile(self, P: Operand) -> TaylorModel:
        return self._by_range(Balls.quantile, P)

    def deviance(self, z: Operand) -> tuple[TaylorModel, TaylorModel]:
        level, slope = self.number(z).compose_logarithmic(Balls().deviance)
        return level, slope

    def deviance_remainders(self, z: Operand) -> tuple[TaylorModel, TaylorModel]:
        second, third = self.number(z).compose_logarithmic(Balls().deviance_remainders)
        return second, third

    def poisson_tail(self, upper: Truth, k: Operand, lam: Operand) -> TaylorModel:
        """For a k that is a plain number."""
        if isinstance(k, TaylorModel):
            not_offered(self)
        return self._smooth(lambda xp, ball: xp.poisson_tail(upper, self._ball(k), ball), lam)

    incomplete_beta = binomial_tail = not_offered
