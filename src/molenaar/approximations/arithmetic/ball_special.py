"""Special functions of a ball or of a Taylor series with ball coefficients.

Arb is sharp at a point and can be very loose on a wide ball. Each function here is monotone, so
a wide ball is enclosed by the values at its two ends.
"""

from collections.abc import Callable
from functools import lru_cache
from math import comb
from typing import Any

from flint import arb, arb_poly, arb_series, ctx

from molenaar.approximations.arithmetic.ball_numbers import head, integer, working

_NARROW_BITS = 60  # A ball with this many right bits is given to Arb as it is.
_LONGEST_POLYNOMIAL = 10_000
_RETRIES = (2, 8, 32)  # Multiples of the precision, for when Arb's series cancel.


def narrow(x: arb) -> bool:
    return bool(x.rel_accuracy_bits() >= _NARROW_BITS)


def monotone(function: Callable[[arb], arb], x: arb) -> arb:
    if narrow(x):
        value = function(x)
        if narrow(value):
            return value
    return _sharp(function, x.lower()).union(_sharp(function, x.upper()))


def _sharp(function: Callable[[arb], arb], point: arb) -> arb:
    value = function(point)
    for multiple in _RETRIES:
        if narrow(value):
            break
        with working(multiple * ctx.prec):
            value = function(point)
    return value


def _composed(outer: arb_series, x: arb_series) -> arb_series:
    """`outer` at x less its constant term, which a subtraction of balls would not remove."""
    if x.length() < 2:
        return arb_series([outer[0]], prec=x.prec)
    return outer(arb_series([0, *x.coeffs()[1:]], prec=x.prec))


@lru_cache(maxsize=16)
def _root_series(degree: int, terms: int, bits: int) -> arb_series:
    return arb_series([1, 1], prec=terms) ** (arb(1) / degree)


def root(x: Any, degree: int) -> Any:
    """For x >= 0. Arb's Newton iteration would widen a series a thousand times more."""
    if isinstance(x, arb):
        return x if x.is_zero() else x.root(degree)
    return _composed(_root_series(degree, x.prec, ctx.prec), x * (1 / x[0])) * x[0].root(degree)


def _integral(
    x: arb_series, log_density: Callable[[arb], arb], score: Callable[[Any], Any]
) -> arb_series:
    """The series of the integral of a density up to x, less its constant term.

    `score` is the derivative of `log_density`, whose large terms would not cancel on a wide ball.
    """
    centre, slope = x[0].mid(), x.derivative()
    start = log_density(centre) + score(x[0]) * (x[0] - centre)
    return (((score(x) * slope).integral() + start).exp() * slope).integral()


def gamma_ratio(a: arb, x: Any, complement: bool) -> Any:
    """The regularised incomplete gamma function P(a, x), or 1 - P, for a > 0 and x > 0."""

    def at(point: arb) -> arb:
        # A difference of balls loses no rigour, and Arb's lower function can take half a second.
        upper = point.gamma_upper(a, regularized=1)
        return upper if complement else 1 - upper

    value = monotone(at, head(x))
    if isinstance(x, arb):
        return value
    rise = _integral(x, lambda t: (a - 1) * t.log() - t - a.lgamma(), lambda t: (a - 1) / t - 1)
    return value - rise if complement else value + rise


@lru_cache(maxsize=16)
def _binomial_coefficients(n: int, count: int, bits: int) -> arb_poly:
    return arb_poly([arb.bin_uiui(n, j) for j in range(count)])


def _beta_at(a: arb, b: arb, x: arb) -> arb:
    if a.is_integer() and b.is_integer() and b <= _LONGEST_POLYNOMIAL and x > 0:
        # Then I is a polynomial (DLMF 8.17.5), and Arb's general routine a hundred times slower.
        n, count = integer(a + b - 1), integer(b)
        return _binomial_coefficients(n, count, ctx.prec)((1 - x) / x) * x**n
    return x.beta_lower(a, b, regularized=1)


def beta_ratio(a: arb, b: arb, x: Any) -> Any:
    """The regularised incomplete beta function I_x(a, b), for a, b > 0 and 0 < x < 1."""
    value = monotone(lambda t: _beta_at(a, b, t), head(x))
    if isinstance(x, arb):
        return value
    log_beta = a.lgamma() + b.lgamma() - (a + b).lgamma()
    return value + _integral(
        x,
        lambda t: (a - 1) * t.log() + (b - 1) * (1 - t).log() - log_beta,
        lambda t: (a - 1) / t - (b - 1) / (1 - t),
    )


def _closed_deviance(z: Any) -> tuple[Any, Any]:
    inverse = 1 / (z - 1)
    level = 2 * (z * z.log() * inverse - 1) * inverse
    return level, (level - 1) * inverse


def _cancelled_bits(z: arb, terms: int) -> int:
    """What the closed form loses near z = 1, in that many Taylor coefficients. z is exact."""
    mantissa, exponent = (z - 1).mid().man_exp()
    return (terms + 2) * max(0, 1 - int(exponent) - mantissa.bit_length())


def _deviance_coefficients(z: arb, terms: int) -> list[list[arb]]:
    if z == 1:
        series = [arb((-1) ** j) / comb(j + 2, 2) for j in range(terms + 1)]
        return [series[:-1], series[1:]]
    with working(ctx.prec + _cancelled_bits(z, terms)):
        both = _closed_deviance(arb_series([z, 1], prec=terms))
    return [[part[j] for j in range(terms)] for part in both]


def deviance(z: Any) -> tuple[Any, Any]:
    """1 + T(z) and T(z)/(z - 1), as in `special.deviance`, for z > 0.

    They are the integrals of 2(1 - t) and of -2t(1 - t), over 1 + t(z - 1), for t from 0 to 1.
    So every derivative of either is monotone in z, and there is no singularity at z = 1.
    """
    at, terms = head(z), 1 if isinstance(z, arb) else z.prec
    if at != 1 and narrow(at):
        spare = min(ctx.prec, at.rel_accuracy_bits()) - _cancelled_bits(at.mid(), terms)
        if spare >= _NARROW_BITS:
            return _closed_deviance(z)
    ends = (_deviance_coefficients(end, terms) for end in (at.lower(), at.upper()))
    level, slope = (list(map(arb.union, *pair)) for pair in zip(*ends, strict=True))
    if isinstance(z, arb):
        return level[0], slope[0]
    return _composed(arb_series(level, prec=terms), z), _composed(arb_series(slope, prec=terms), z)
