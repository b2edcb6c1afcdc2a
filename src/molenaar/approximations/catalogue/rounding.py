"""A user's text evaluated so that rounding does not change what it means.

Rounding can do so in two ways. It can put a value on the wrong side of a jump: 100 × 0.29 is
28.999999999999996 in float64, and its floor 28. And terms can cancel, as in 1/w - 1/u near the
mean. The catalogue's formulas are rearranged by hand against both; a text cannot be.

So each value carries a first-order bound on its rounding error (a running error analysis). An event
is in doubt if a jump, a zero divisor or the end of a function's domain lies within such a bound, or
if a result may have lost more than 23 bits, which leaves nine digits in float64. It is then
computed again at a higher precision, from the fractions that its parameters stand for. A value that
cannot be told from a jump even with a thousand further bits is taken to lie on it.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import partial
from math import inf
from typing import Any, TypeAlias

import numpy as np
from flint import arb
from mpmath import mpf

from molenaar.approximations.arithmetic.ball_numbers import Ball, enclosure, working
from molenaar.approximations.arithmetic.balls import Balls
from molenaar.approximations.arithmetic.float64 import Float64
from molenaar.approximations.arithmetic.precise import Precise
from molenaar.approximations.arithmetic.protocol import Condition
from molenaar.approximations.catalogue.recovery import (
    fraction_of_float,
    fraction_of_mpf,
    may_be_complement,
)
from molenaar.approximations.catalogue.vocabulary import Vocabulary
from molenaar.expressions.evaluation import Relation
from molenaar.typing import FloatArray

# The results of a definition, by their keys, from k, the parameters and the constants.
Computation: TypeAlias = Callable[[Vocabulary, Mapping[str, Any]], dict[str, Any]]
Number: TypeAlias = Any  # An array of float64 or an mpf, which have the same operators.

_FLOAT_BITS = 53
_LOST_BITS = 23
_SAFETY = 4  # An edge this many error bounds away is still in doubt.
_BALL_BITS = 256
# The points at which a function's domain ends.
_EDGES = {"sqrt": (0,), "log": (0,), "T": (0,), "log1p": (-1,), "asin": (-1, 1)}


def accurately(
    xp: Float64 | Precise, compute: Computation, inputs: Mapping[str, Number]
) -> dict[str, Number]:
    """The results of `compute` as numbers of `xp`, with the doubtful events computed again."""
    if isinstance(xp, Precise):
        results, doubtful = _Tracker(xp).run(compute, inputs)
        if doubtful and all(map(xp.isfinite, inputs.values())):
            exact = {name: fraction_of_mpf(xp, value) for name, value in inputs.items()}
            results = _recomputed(compute, exact, xp.ctx.prec)
        return {key: xp.ctx.mpf(value) for key, value in results.items()}
    inputs = {name: np.asarray(value, float) for name, value in inputs.items()}
    with np.errstate(all="ignore"):
        results, doubtful = _Tracker(xp).run(compute, inputs)
    if not np.any(doubtful):
        return results
    doubtful, *columns = np.broadcast_arrays(doubtful, *inputs.values())
    results = {key: np.broadcast_to(x, doubtful.shape).copy() for key, x in results.items()}
    doubtful = doubtful & np.isfinite(columns).all(axis=0)
    events = {name: column[doubtful] for name, column in zip(inputs, columns, strict=True)}
    for key, values in _mended(compute, events).items():
        results[key][doubtful] = values
    return results


def _mended(compute: Computation, events: Mapping[str, FloatArray]) -> dict[str, FloatArray]:
    """The results at doubtful events: by balls, which are quick, and in mpmath where they fail."""
    exact, balls = {}, {}
    with working(_BALL_BITS), np.errstate(all="ignore"):
        for name, column in events.items():
            distinct, places = np.unique(column, return_inverse=True)
            fractions = [fraction_of_float(name, value) for value in distinct.tolist()]
            exact[name] = np.array(fractions, object)[places]
            balls[name] = np.array([enclosure(value) for value in fractions], object)[places]
        enclosures = compute(_BallArrays(Balls()), balls)
        results = {
            key: np.broadcast_to(_float_if_narrow(values), places.shape).astype(float)
            for key, values in enclosures.items()
        }
    for index in np.flatnonzero(np.isnan(list(results.values())).any(axis=0)):
        event = {name: column[index] for name, column in exact.items()}
        for key, value in _recomputed(compute, event, _FLOAT_BITS).items():
            results[key][index] = float(value)
    return results


@partial(np.frompyfunc, nin=1, nout=1)
def _float_if_narrow(ball: arb) -> float:
    return float(ball) if ball.is_finite() and ball.rel_accuracy_bits() > _FLOAT_BITS else np.nan


class _BallArrays(Vocabulary):
    """The functions on arrays of Arb's balls. What the balls do not decide is NaN."""

    def number(self, value: Fraction | int) -> Any:
        return np.array([enclosure(value)], object)

    def power(self, x: Any, numerator: int, denominator: int) -> Any:
        return np.frompyfunc(lambda y: self.xp.power(Ball(y), numerator, denominator).value, 1, 1)(
            x
        )

    def elementary(self, name: str, x: Any) -> Any:
        of_ball: Callable[[Ball], Any] = partial(super().elementary, name)
        return np.frompyfunc(lambda y: of_ball(Ball(y)).value, 1, 1)(x)

    def choose(self, relation: Relation, a: Any, b: Any, yes: Any, no: Any) -> Any:
        def chosen(a: arb, b: arb, yes: arb, no: arb) -> arb:
            holds = relation(Ball(a), Ball(b))
            return yes if holds is True else no if holds is False else arb.nan()

        return np.frompyfunc(chosen, 4, 1)(a, b, yes, no)


def _recomputed(compute: Computation, exact: Mapping[str, Fraction], bits: int) -> dict[str, mpf]:
    """The results at one event, to about `bits` bits."""
    for working_bits, is_last in ((bits + 128, False), (4 * bits + 1024, True)):
        xp = Precise(working_bits)
        inputs = {name: xp.number(value) for name, value in exact.items()}
        results, doubtful = _Tracker(xp, bits, is_last).run(compute, inputs)
        if not doubtful:
            break
    return results


@dataclass
class _Rounded:
    """A computed value, and a bound on its distance from the true one."""

    tracker: "_Tracker"
    value: Number
    error: Number

    def __pos__(self) -> "_Rounded":
        return self

    def __neg__(self) -> "_Rounded":
        return _Rounded(self.tracker, -self.value, self.error)

    def __add__(self, other: "_Rounded") -> "_Rounded":
        return self.tracker.rounded(self.value + other.value, self.error + other.error)

    def __sub__(self, other: "_Rounded") -> "_Rounded":
        return self.tracker.rounded(self.value - other.value, self.error + other.error)

    def __mul__(self, other: "_Rounded") -> "_Rounded":
        error = (abs(self.value) + self.error) * other.error + abs(other.value) * self.error
        return self.tracker.rounded(self.value * other.value, error)

    def __truediv__(self, other: "_Rounded") -> "_Rounded":
        divisor = self.tracker.settled(other, 0)
        try:
            quotient = self.value / divisor.value
        except ZeroDivisionError:  # As in float64, since `where` may yet discard it.
            quotient = self.value * inf
        error = _over(self.error + abs(quotient) * divisor.error, divisor.value)
        return self.tracker.rounded(quotient, error)

    def __pow__(self, exponent: int) -> "_Rounded":
        slope = exponent * (abs(self.value) + self.error) ** max(0, exponent - 1)
        return self.tracker.rounded(self.value**exponent, slope * self.error)


def _over(error: Number, x: Number) -> Number:
    """error/|x|, for an x whose error is zero if it is zero itself."""
    return error / (abs(x) + (x == 0))


class _Tracker(Vocabulary):
    """One evaluation on `_Rounded` numbers, which notes where it is in doubt.

    `wanted_bits` is the precision against which lost bits are counted. In the last evaluation of
    an event, a value that is within its error of an edge is moved onto it.
    """

    def __init__(
        self, xp: Float64 | Precise, wanted_bits: int | None = None, is_last: bool = False
    ) -> None:
        super().__init__(xp)
        bits = xp.ctx.prec if isinstance(xp, Precise) else _FLOAT_BITS
        two: Number = xp.number(2)
        self.roundoff = two**-bits
        self.tolerance = two ** (_LOST_BITS - (wanted_bits or bits))
        self.is_last = is_last
        self.doubtful: Condition = False

    def run(
        self, compute: Computation, inputs: Mapping[str, Number]
    ) -> tuple[dict[str, Number], Condition]:
        """The results, and where they are in doubt."""
        given = {name: self.rounded(value, 0) for name, value in inputs.items()}
        if "p" in given:
            p = given["p"]
            p.error = p.error + self.roundoff * ((p.error > 0) & may_be_complement("p", p.value))
        results = compute(self, given)
        for key, result in results.items():
            size = abs(result.value)
            if key == "deviate":
                size = size + 1
            elif key == "correction":  # It matters in proportion to the smaller tail.
                size = size + self.xp.Phi(-abs(results["deviate"].value)) + 1e-290
            self.doubtful = self.doubtful | (result.error > self.tolerance * size)
        return {key: result.value for key, result in results.items()}, self.doubtful

    def rounded(self, value: Number, inherited: Number) -> _Rounded:
        """The result of one rounded operation, whose operands brought the error `inherited`.

        Exact operands that give a small multiple of 1/16 have given it exactly. Without this, all
        events on a jump such as that of floor(n*r/N) would be in doubt.
        """
        size, inexact = abs(value), inherited != 0
        if not np.all(inexact):
            inexact = inexact | (self.xp.floor(16 * size) != 16 * size) | (size >= 2**42)
            size = size * inexact
        return _Rounded(self, value, inherited + self.roundoff * size)

    def settled(self, x: _Rounded, edge: Number) -> _Rounded:
        """x as the argument of a function that jumps or ends at `edge`."""
        near = abs(x.value - edge) < _SAFETY * x.error
        if self.is_last and near:
            return _Rounded(self, self.xp.number(0) + edge, 0)
        self.doubtful = self.doubtful | near
        return x

    def number(self, value: Fraction | int) -> Any:
        number = self.xp.number(value)
        return self.rounded(
            number, 0 if 16 % value.denominator == 0 else self.roundoff * abs(number)
        )

    def power(self, x: Any, numerator: int, denominator: int) -> Any:
        x = self.settled(x, 0)
        value = self.xp.power(x.value, numerator, denominator)
        share = numerator * _over(x.error, x.value) / denominator + _SAFETY * self.roundoff
        return self.rounded(value, share * abs(value))

    def choose(self, relation: Relation, a: Any, b: Any, yes: Any, no: Any) -> Any:
        difference = self.settled(a - b, 0).value
        holds, where = relation(difference, 0), self.xp.where
        value = where(difference != difference, self.xp.nan, where(holds, yes.value, no.value))
        return _Rounded(self, value, where(holds, yes.error, no.error))

    def elementary(self, name: str, x: Any) -> Any:
        if name == "floor":
            x = self.settled(x, self.xp.floor(x.value + 0.5))
            return _Rounded(self, self.xp.floor(x.value), 0)
        for edge in _EDGES.get(name, ()):
            x = self.settled(x, edge)
        value: Number = super().elementary(name, x.value)
        return self.rounded(value, self._propagated(name, x, value))

    def _propagated(self, name: str, x: _Rounded, value: Number) -> Number:
        """The error of x times the slope of the function there, and the function's own error."""
        own = _SAFETY * self.roundoff * abs(value)
        match name:
            case "sqrt":  # It is rounded correctly.
                return _over(x.error, 2 * value)
            case "log":
                return own + _over(x.error, x.value)
            case "log1p":
                return own + _over(x.error, 1 + x.value)
            case "exp":
                return own + x.error * value
            case "asin":
                return own + _over(x.error, self.xp.sqrt(1 - x.value**2))
            case "Phi":
                return own + x.error * self.xp.phi(x.value)
            case "phi":
                return own + x.error * abs(x.value) * value
        # |T'(z)| < 1/z. T is a difference of terms near 1, which have lost up to five bits.
        return 32 * self.roundoff + _over(x.error, x.value)
