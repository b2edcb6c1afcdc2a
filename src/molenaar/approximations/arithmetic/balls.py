"""The arithmetic in which a formula's value is enclosed: balls, through Arb.

The ball that an operation returns contains its value at every point of the balls that it is given.
Given a Taylor series in place of a number, it returns the Taylor series of its value, or UNKNOWN
where that may not be smooth.
"""

from collections.abc import Callable, Mapping
from functools import partial
from math import inf
from typing import cast, overload

from flint import arb, arb_series

from molenaar.approximations.arithmetic import ball_special
from molenaar.approximations.arithmetic.ball_numbers import (
    UNDECIDED,
    UNDEFINED,
    UNKNOWN,
    Ball,
    Enclosure,
    Operand,
    Truth,
    Undecided,
    UndecidedError,
    absent,
    enclosure,
    head,
    lifted,
)
from molenaar.approximations.arithmetic.protocol import ArithmeticOf
from molenaar.approximations.evaluation import Approximation
from molenaar.typing import Rational


def _on(
    x: Operand, function: Callable[[Enclosure], Enclosure], low: float = -inf, high: float = inf
) -> Ball:
    """Apply a function that is smooth strictly between `low` and `high`, and undefined outside."""
    x = lifted(x)
    if absent(x):
        return x
    at = head(x.value)
    if low < at < high:
        return Ball(function(x.value))
    if at < low or at > high:
        return UNDEFINED
    if isinstance(x.value, arb) and at.is_exact():  # On the very edge it may still have a value.
        value = function(x.value)
        return Ball(value) if head(value).is_finite() else UNKNOWN
    return UNKNOWN


def _constant(x: Operand) -> Ball:
    """Return x if it is a plain ball, and UNKNOWN if it is a series, for want of derivatives."""
    x = lifted(x)
    return UNKNOWN if isinstance(x.value, arb_series) else x


def _any_probability(_: Enclosure) -> arb:
    return arb(0).union(1)


class Balls(ArithmeticOf[Ball]):
    """Use it inside `ball_numbers.working`."""

    nan = UNDEFINED

    def number(self, value: Rational) -> Ball:
        return Ball(enclosure(value))

    def frac(self, numerator: int, denominator: int) -> Ball:
        return Ball(arb(numerator) / denominator)

    @overload
    def where(self, condition: Truth, yes: Truth, no: Truth) -> Truth: ...
    @overload
    def where(self, condition: Truth, yes: Operand, no: Operand) -> Ball: ...
    def where(self, condition: Truth, yes: Truth | Operand, no: Truth | Operand) -> Truth | Ball:
        """An undecided condition gives the union of both branches."""
        if condition is not UNDECIDED or yes is no:
            chosen = yes if yes is no or condition else no
            # A bare number would be divided in float64.
            return chosen if isinstance(chosen, bool | Undecided) else lifted(chosen)
        if isinstance(yes, bool | Undecided) or isinstance(no, bool | Undecided):
            return UNDECIDED
        yes, no = _constant(yes), _constant(no)
        return UNKNOWN if absent(yes) or absent(no) else Ball(head(yes.value).union(head(no.value)))

    def isfinite(self, x: Operand) -> Truth:
        return x is not UNDEFINED and (head(lifted(x).value).is_finite() or UNDECIDED)

    def sqrt(self, x: Operand) -> Ball:
        return _on(x, lambda v: ball_special.root(v, 2), 0)

    def power(self, x: Operand, numerator: int, denominator: int) -> Ball:
        return _on(x, lambda v: ball_special.root(v, denominator), 0) ** numerator

    def log(self, x: Operand) -> Ball:
        return _on(x, lambda v: v.log(), 0)

    def log1p(self, x: Operand) -> Ball:
        return _on(x, lambda v: v.log1p() if isinstance(v, arb) else (1 + v).log(), -1)

    def exp(self, x: Operand) -> Ball:
        return _on(x, lambda v: v.exp())

    def asin(self, x: Operand) -> Ball:
        return _on(x, lambda v: v.asin(), -1, 1)

    def gamma(self, x: Operand) -> Ball:
        value = _on(x, lambda v: v.gamma())
        return value if absent(value) or head(value.value).is_finite() else UNKNOWN

    def floor(self, x: Operand) -> Ball:
        return _on(_constant(x), lambda v: head(v).lower().floor().union(head(v).upper().floor()))

    def Phi(self, u: Operand) -> Ball:
        return _on(u, lambda v: (v * -arb(2).rsqrt()).erfc() * 0.5)

    def phi(self, u: Operand) -> Ball:
        return _on(u, lambda v: (v * v * -0.5).exp() * (2 * arb.pi()).rsqrt())

    def quantile(self, P: Operand) -> Ball:
        def at(point: arb) -> arb:
            return -arb(2).sqrt() * (2 * point).erfcinv()

        return _on(_constant(P), lambda v: ball_special.monotone(at, head(v)), 0, 1)

    def _deviance_pair(self, z: Operand, first_order: int) -> tuple[Ball, Ball]:
        z, orders = lifted(z), range(first_order, first_order + 2)
        if isinstance(z.value, arb) and z.value.is_zero():
            first, second = (self.frac(2 * (-1) ** j, j + 1) for j in orders)
            return first, second
        if not head(z.value) > 0:
            lacking = UNDEFINED if z is UNDEFINED or head(z.value) < 0 else UNKNOWN
            return lacking, lacking
        first, second = map(Ball, ball_special.deviance_remainders(z.value, orders))
        return first, second

    def deviance(self, z: Operand) -> tuple[Ball, Ball]:
        return self._deviance_pair(z, 0)

    def deviance_remainders(self, z: Operand) -> tuple[Ball, Ball]:
        return self._deviance_pair(z, 2)

    def incomplete_beta(self, a: Operand, b: Operand, x: Operand) -> Ball:
        first, second = head(_constant(a).value), head(_constant(b).value)
        if not (first > 0 and second > 0):
            return UNKNOWN
        return _on(x, lambda v: ball_special.beta_ratio(first, second, v), 0, 1)

    def poisson_tail(self, upper: Truth, k: Operand, lam: Operand) -> Ball:
        if isinstance(upper, Undecided):
            return self.where(upper, *(self.poisson_tail(side, k, lam) for side in (True, False)))
        shape = _constant(k) + 1
        if absent(shape):
            return shape
        a = head(shape.value)
        if a <= 0:
            return _on(lam, lambda _: arb(int(upper)), 0)
        if a > 0 and ball_special.narrow(a):
            return _on(lam, lambda v: ball_special.gamma_ratio(a, v, not upper), 0)
        return _on(_constant(lam), _any_probability, 0)

    def binomial_tail(self, upper: Truth, k: Operand, n: Operand, p: Operand) -> Ball:
        if isinstance(upper, Undecided):
            return self.where(upper, *(self.binomial_tail(side, k, n, p) for side in (True, False)))
        shapes = _constant(k) + 1, _constant(lifted(n) - k)
        if absent(total := shapes[0] + shapes[1]):
            return total
        a, b = (head(shape.value) for shape in shapes)
        if all(x > 0 and ball_special.narrow(x) for x in (a, b)):
            if upper:
                return self.incomplete_beta(a, b, p)
            return self.incomplete_beta(b, a, 1 - lifted(p))
        if a <= 0 or (a > 0 and b <= 0):
            return _on(p, lambda _: arb(int(upper == (a <= 0))), 0, 1)
        return _on(_constant(p), _any_probability, 0, 1)


def enclosed_tail(
    f: Approximation, xp: Balls, upper: bool, k: int, parameters: Mapping[str, Ball]
) -> Ball:
    """`Approximation.tail` in ball arithmetic, with both tails united if the side is undecided."""
    arranged = f.arranged(xp, xp.number(k), parameters)
    side = upper ^ arranged.swapped
    try:
        tail = cast(Callable[[Truth], Ball], partial(f.law(xp, arranged).tail, xp))
        inside = xp.where(side, tail(True), tail(False)) if side is UNDECIDED else tail(side)
    except UndecidedError:
        inside = UNKNOWN
    if f.formula.symmetric_only:
        inside = xp.where(arranged.parameters["p"] == 0.5, inside, xp.nan)
    inside = xp.where(arranged.k >= arranged.last, xp.where(side, 0, 1), inside)
    return xp.where(arranged.k < 0, xp.where(side, 1, 0), inside)
