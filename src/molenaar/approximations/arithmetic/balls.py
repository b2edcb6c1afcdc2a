"""The arithmetic in which a formula's value is enclosed: balls, through Arb.

Given a Taylor series in place of a parameter, the same formula gives its own Taylor series. If
the constant term is a wide ball, each coefficient is enclosed for every point of that ball.
"""

from collections.abc import Callable, Mapping
from fractions import Fraction
from typing import Any

from flint import arb, arb_series

from molenaar.approximations.arithmetic import ball_special
from molenaar.approximations.arithmetic.ball_numbers import (
    UNDECIDED,
    UNDEFINED,
    UNKNOWN,
    Ball,
    UndecidedError,
    absent,
    enclosure,
    head,
    lifted,
)
from molenaar.approximations.arithmetic.protocol import ArithmeticOf
from molenaar.approximations.evaluation import Approximation


def _on(x: Any, function: Callable[[Any], Any], low: Any = None, high: Any = None) -> Ball:
    """A function that is smooth strictly between `low` and `high`, and undefined outside."""
    x = lifted(x)
    if absent(x):
        return x
    at = head(x.value)
    if (low is None or at > low) and (high is None or at < high):
        return Ball(function(x.value))
    if (low is not None and at < low) or (high is not None and at > high):
        return UNDEFINED
    if isinstance(x.value, arb) and at.is_exact():  # On the very edge it may still have a value.
        value = function(at)
        return Ball(value) if value.is_finite() else UNKNOWN
    return UNKNOWN


class Balls(ArithmeticOf[Ball]):
    """Use it inside `balls.working`, and a new one for each Taylor series.

    `smooth` turns False once two branches have been united. The constant term of the result is
    then still an enclosure, but its other coefficients mean nothing.
    """

    nan = UNDEFINED

    def __init__(self) -> None:
        self.smooth = True

    def number(self, value: Fraction | int) -> Ball:
        return Ball(enclosure(value))

    def frac(self, numerator: int, denominator: int) -> Ball:
        return Ball(arb(numerator) / denominator)

    def where(self, condition: Any, yes: Any, no: Any) -> Any:
        if condition is not UNDECIDED:
            chosen = yes if condition else no
            # A bare number would be divided in float64.
            return chosen if isinstance(chosen, bool) or chosen is UNDECIDED else lifted(chosen)
        if yes is no:
            return self.where(True, yes, no)
        if isinstance(yes, bool) or yes is UNDECIDED:
            return UNDECIDED
        self.smooth = False
        yes, no = lifted(yes), lifted(no)
        if absent(yes) or absent(no):
            return UNKNOWN
        return Ball(head(yes.value).union(head(no.value)))

    def _constant(self, x: Any) -> Ball:
        """An argument in which we do not differentiate."""
        x = lifted(x)
        if isinstance(x.value, arb_series):
            self.smooth = False
            return Ball(x.value[0])
        return x

    def isfinite(self, x: Any) -> Any:
        return x is not UNDEFINED and (head(lifted(x).value).is_finite() or UNDECIDED)

    def sqrt(self, x: Any) -> Ball:
        return _on(x, lambda v: ball_special.root(v, 2), 0)

    def power(self, x: Any, numerator: int, denominator: int) -> Ball:
        return _on(x, lambda v: ball_special.root(v, denominator), 0) ** numerator

    def log(self, x: Any) -> Ball:
        return _on(x, lambda v: v.log(), 0)

    def log1p(self, x: Any) -> Ball:
        return _on(x, lambda v: v.log1p() if isinstance(v, arb) else (1 + v).log(), -1)

    def exp(self, x: Any) -> Ball:
        return _on(x, lambda v: v.exp())

    def asin(self, x: Any) -> Ball:
        return _on(x, lambda v: v.asin(), -1, 1)

    def gamma(self, x: Any) -> Ball:
        value = _on(x, lambda v: v.gamma())
        return value if absent(value) or head(value.value).is_finite() else UNKNOWN

    def floor(self, x: Any) -> Ball:
        def floor(v: Any) -> arb:
            low, high = head(v).lower().floor(), head(v).upper().floor()
            if low == high:
                return low
            self.smooth = False
            return low.union(high)

        return _on(x, floor)

    def Phi(self, u: Any) -> Ball:
        return _on(u, lambda v: (v * -arb(2).rsqrt()).erfc() * 0.5)

    def phi(self, u: Any) -> Ball:
        return _on(u, lambda v: (v * v * -0.5).exp() * (2 * arb.pi()).rsqrt())

    def quantile(self, P: Any) -> Ball:
        def at(point: arb) -> arb:
            return -arb(2).sqrt() * (2 * point).erfcinv()

        return _on(self._constant(P), lambda v: ball_special.monotone(at, v), 0, 1)

    def deviance(self, z: Any) -> tuple[Ball, Ball]:
        z = lifted(z)
        if isinstance(z.value, arb) and z.value.is_zero():
            return lifted(2), lifted(-1)
        if not head(z.value) > 0:
            lacking = UNDEFINED if z is UNDEFINED or head(z.value) < 0 else UNKNOWN
            return lacking, lacking
        level, slope = ball_special.deviance(z.value)
        return Ball(level), Ball(slope)

    def deviance_remainders(self, z: Any) -> tuple[Ball, Ball]:
        z = lifted(z)
        if isinstance(z.value, arb) and z.value == 1:
            return self.frac(1, 6), self.frac(-1, 10)
        second = (self.deviance(z)[1] + self.frac(1, 3)) / (z - 1)
        return second, (second - self.frac(1, 6)) / (z - 1)

    def incomplete_beta(self, a: Any, b: Any, x: Any) -> Ball:
        a, b = self._constant(a).value, self._constant(b).value
        if not (a > 0 and b > 0):
            return UNKNOWN
        return _on(x, lambda v: ball_special.beta_ratio(a, b, v), 0, 1)

    def poisson_tail(self, upper: Any, k: Any, lam: Any) -> Ball:
        if upper is UNDECIDED:
            return self.where(upper, *(self.poisson_tail(side, k, lam) for side in (True, False)))
        a = self._constant(k) + 1
        if absent(a):
            return a
        if a.value <= 0:
            return _on(lam, lambda _: arb(int(upper)), 0)
        if a.value > 0 and ball_special.narrow(a.value):
            return _on(lam, lambda v: ball_special.gamma_ratio(a.value, v, not upper), 0)
        return _on(lam, self._any_probability, 0)

    def binomial_tail(self, upper: Any, k: Any, n: Any, p: Any) -> Ball:
        if upper is UNDECIDED:
            return self.where(upper, *(self.binomial_tail(side, k, n, p) for side in (True, False)))
        a, b = self._constant(k) + 1, self._constant(n - k)
        if absent(a + b):
            return a + b
        if all(x.value > 0 and ball_special.narrow(x.value) for x in (a, b)):
            return self.incomplete_beta(a, b, p) if upper else self.incomplete_beta(b, a, 1 - p)
        if a.value <= 0 or (a.value > 0 and b.value <= 0):
            return _on(p, lambda _: arb(int(upper == (a.value <= 0))), 0, 1)
        return _on(p, self._any_probability, 0, 1)

    def _any_probability(self, _: Any) -> arb:
        self.smooth = False
        return arb(0).union(1)


def enclosed_tail(
    f: Approximation, xp: Any, upper: bool, k: int, parameters: Mapping[str, Ball]
) -> Ball:
    """`Approximation.tail` in the arithmetic `xp`, which is a `Balls`."""
    arranged = f.arranged(xp, xp.number(k), parameters)
    side = upper ^ arranged.swapped
    try:
        law = f.law(xp, arranged)
        if side is UNDECIDED:
            inside = xp.where(side, law.tail(xp, True), law.tail(xp, False))
        else:
            inside = law.tail(xp, side)
    except UndecidedError:
        inside = UNKNOWN
    if f.formula.symmetric_only:
        inside = xp.where(arranged.parameters["p"] == 0.5, inside, xp.nan)
    inside = xp.where(arranged.k >= arranged.last, xp.where(side, 0, 1), inside)
    return xp.where(arranged.k < 0, xp.where(side, 1, 0), inside)
