"""Special functions of a ball or of a Taylor series: roots, incomplete gamma and beta, deviance.

Arb is sharp at a point and can be very loose on a wide ball. Each function here is monotone, so
a wide ball is enclosed by the values at its two ends.
"""

from collections.abc import Callable
from functools import lru_cache

from flint import arb, arb_poly, arb_series, ctx

from molenaar.approximations.arithmetic.ball_numbers import (
    Enclosure,
    coefficients,
    head,
    integer,
    working,
)

_NARROW_BITS = 60  # A ball with this many right bits is given to Arb as it is.
_LONGEST_POLYNOMIAL = 10_000
_RETRIES = (2, 8, 32)  # Multiples of the precision, for when a computation cancels.


def narrow(x: arb) -> bool:
    return bool(x.rel_accuracy_bits() >= _NARROW_BITS)


def monotone(function: Callable[[arb], arb], x: arb) -> arb:
    """An enclosure of a rising or falling function on the ball x."""
    if narrow(x):
        value = function(x)
        if narrow(value):
            return value
    return _sharp(function, x.lower()).union(_sharp(function, x.upper()))


def _sharp(function: Callable[[arb], arb], point: arb) -> arb:
    """The value at an exact point, with the precision raised until its ball is narrow."""
    value = function(point)
    for multiple in _RETRIES:
        if narrow(value):
            break
        with working(multiple * ctx.prec):
            value = function(point)
    return value


def _composed(outer: list[arb], x: arb_series) -> arb_series:
    """A series at x less its constant term, which a subtraction of balls would not remove."""
    if x.length() < 2:
        return arb_series(outer[:1], prec=x.prec)
    return arb_series(outer, prec=len(outer))(arb_series([0, *x.coeffs()[1:]], prec=x.prec))


@lru_cache(maxsize=16)
def _root_coefficients(degree: int, terms: int, bits: int) -> list[arb]:
    """Of (1 + x)^(1/degree). They depend on no global setting but the precision, `bits`."""
    series = [arb(1)]
    for j in range(terms - 1):
        series.append(series[-1] * (1 - j * degree) / ((j + 1) * degree))
    return series


def root(x: Enclosure, degree: int) -> Enclosure:
    """For x >= 0. Arb's Newton iteration would widen a series a thousand times more."""
    if isinstance(x, arb):
        return x if x.is_zero() else x.root(degree)
    outer = _root_coefficients(degree, x.prec, ctx.prec)
    return _composed(outer, x * (1 / head(x))) * head(x).root(degree)


def _integral(
    x: arb_series, log_density: Callable[[arb], arb], score: Callable[[Enclosure], Enclosure]
) -> arb_series:
    """The series of the integral of a density up to x, less its constant term.

    `score` is the derivative of `log_density`, whose large terms would not cancel on a wide ball.
    """
    centre, slope = head(x).mid(), x.derivative()
    start = log_density(centre) + score(head(x)) * (head(x) - centre)
    return (((score(x) * slope).integral() + start).exp() * slope).integral()


def gamma_ratio(a: arb, x: Enclosure, complement: bool) -> Enclosure:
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
    """`bits` is the precision at work, on which the result depends."""
    return arb_poly([arb.bin_uiui(n, j) for j in range(count)])


def _beta_at(a: arb, b: arb, x: arb) -> arb:
    if a.is_integer() and b.is_integer() and b <= _LONGEST_POLYNOMIAL and x > 0:
        # Then I is a polynomial (DLMF 8.17.5), and Arb's general routine a hundred times slower.
        n, count = integer(a) + integer(b) - 1, integer(b)
        return _binomial_coefficients(n, count, ctx.prec)((1 - x) / x) * x**n
    return x.beta_lower(a, b, regularized=1)


def beta_ratio(a: arb, b: arb, x: Enclosure) -> Enclosure:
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


def _deviance_at_one(j: int) -> arb:
    """The j-th Taylor coefficient of 1 + T(z) at z = 1."""
    return arb(2 * (-1) ** j) / ((j + 1) * (j + 2))


def _deviance_coefficients(z: arb, orders: range, terms: int) -> list[list[arb]]:
    """The Taylor coefficients of each remainder at an exact point."""
    if z == 1:
        return [[_deviance_at_one(order + j) for j in range(terms)] for order in orders]
    mantissa, exponent = (z - 1).mid().man_exp()
    bits_lost_by_division = max(0, 1 - int(exponent) - mantissa.bit_length())
    with working(ctx.prec + (terms + orders.stop) * bits_lost_by_division, terms):
        x = arb_series([z, 1], prec=terms)
        inverse = 1 / (x - 1)
        remainders = [2 * (x * x.log() * inverse - 1) * inverse]
        for j in range(orders.stop - 1):
            remainders.append((remainders[-1] - _deviance_at_one(j)) * inverse)
    return [coefficients(remainders[order], terms) for order in orders]


def deviance_remainders(z: Enclosure, orders: range) -> list[Enclosure]:
    """For each order j, the integral of 2(-t)^j (1 - t)/(1 + t(z - 1)) over 0 < t < 1, for z > 0.

    Order 0 is Peizer and Pratt's 1 + T(z). Each further order is the one before, less its value
    at z = 1, divided by z - 1. The integral shows that all are smooth at z = 1, and that each of
    their derivatives is monotone in z.
    """
    at, terms = head(z), 1 if isinstance(z, arb) else z.prec
    low = _deviance_coefficients(at.lower(), orders, terms)
    high = low if at.is_exact() else _deviance_coefficients(at.upper(), orders, terms)
    hulls = [list(map(arb.union, *ends)) for ends in zip(low, high, strict=True)]
    return [hull[0] if isinstance(z, arb) else _composed(hull, z) for hull in hulls]
