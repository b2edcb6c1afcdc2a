"""Coordinates in which all large k and all n fill a bounded box.

    ε = 1/√(k + 1)        w = (k + 1)/(n + 1)        τ = ε/√(1 - w)
    x = (logit p - logit w)/τ, which is about minus the normal deviate of k.

So ε = 0 is the normal limit. At w = 0, the Poisson distribution, x = log(λ/(k + 1))/ε. With

    s = (e^(τx) - 1) / (τ (1 + w (e^(τx) - 1)))

the parameters are rational in τ, w and s: p = w (1 + (1 - w) τ s), and λ = (k + 1)(1 + τ s).
"""

from fractions import Fraction
from functools import cached_property
from math import ceil, exp, factorial, floor, inf, nextafter, sqrt
from typing import NamedTuple, TypeAlias, cast

from flint import arb, arb_series

from molenaar.approximations.arithmetic.ball_numbers import Ball, enclosure
from molenaar.approximations.arithmetic.taylor.functions import TaylorModels
from molenaar.approximations.arithmetic.taylor.models import TaylorModel
from molenaar.study.proofs.prover.cases import Case
from molenaar.study.proofs.prover.pieces import NO_EVENTS, Interval

FIRST_K = 24
EPSILON, X, W = range(3)  # The axes of a box. One for the Poisson distribution has no w.

Span: TypeAlias = tuple[float, float]
Box: TypeAlias = tuple[Span, ...]

_EXTRA_STEPS = 40
_LARGEST_EXPONENT = 700


class Symbols(NamedTuple):
    """Taylor models of τ, w and s on a box, and of τ/ε."""

    tau: TaylorModel
    w: TaylorModel
    s: TaylorModel
    tau_per_epsilon: TaylorModel


def symbols(box: Box, degree: int) -> Symbols:
    epsilon, x, *rest = TaylorModel.variables(box, degree)
    w = rest[0] if rest else x.constant(0)
    tau_per_epsilon = TaylorModels(x).power(1 - w, -1, 2)
    tau = epsilon * tau_per_epsilon
    # Where p > 1/2 the fraction for s converges better after division by e^(τx) above and below.
    beyond_half = w.centre * (1 + exp(min(tau.centre * x.centre, _LARGEST_EXPONENT))) > 1
    rate, share = (-tau, 1 - w) if beyond_half else (tau, w)
    growth = x * (rate * x).compose(_exponential_quotient)  # (e^(rate x) - 1)/rate
    return Symbols(tau, w, growth / (1 + share * rate * growth), tau_per_epsilon)


def _exponential_quotient(variable: Ball) -> Ball:
    """The Taylor series of (e^y - 1)/y, for y = y₀ + h.

    Its coefficients are I_j/j!, where I_j is the integral of t^j e^(t y₀) from 0 to 1. Integration
    by parts gives I_(j-1) from I_j, and shrinks the crude enclosure with which that starts.
    """
    series = cast(arb_series, variable.value)
    y, terms = series[0], series.prec
    power, last = y.exp(), terms + _EXTRA_STEPS
    integrals = [power.union(1) / (last + 1)]
    for j in range(last, 0, -1):
        integrals.append((power - y * integrals[-1]) / j)
    return Ball(arb_series([integrals[-1 - j] / factorial(j) for j in range(terms)], prec=terms))


class WholeEvents:
    """The events in a box whose k and n are whole numbers, with k >= FIRST_K."""

    def __init__(self, box: Box) -> None:
        self._box, self._binomial = box, len(box) > W
        low, high = (Fraction(end) ** 2 for end in box[EPSILON])
        # The least and the greatest k + 1, and then the same for n + 1.
        self.counts = max(FIRST_K + 1, ceil(1 / high)), floor(1 / low) if low else inf
        least, most = self.counts
        low, high = map(Fraction, box[W] if self._binomial else (0, 0))
        self._sizes = (
            ceil(least / high) if high else inf,
            floor(most / low) if low and most < inf else inf,
        )
        self._empty = least > most or self._sizes[0] > self._sizes[1]
        if self._sizes[0] == self._sizes[1] < inf and least == most:
            low = high = Fraction(least, int(self._sizes[0]))
        self._w = enclosure(low), enclosure(high)

    @cached_property
    def _odds_ratios(self) -> tuple[arb, arb]:
        """The least and the greatest e^(τx)."""
        (least, most), (w_low, w_high), (x_low, x_high) = self.counts, self._w, self._box[X]
        tau_low = (most * (1 - w_low)).rsqrt() if most < inf else arb(0)
        tau_high = (least * (1 - w_high)).rsqrt()
        return (
            (x_low * (tau_low if x_low > 0 else tau_high)).exp(),
            (x_high * (tau_high if x_high > 0 else tau_low)).exp(),
        )

    @cached_property
    def _p(self) -> Span:
        low, high = (
            w * r / (1 - w + w * r) for w, r in zip(self._w, self._odds_ratios, strict=True)
        )
        return _outwards(low, high)

    def reach(self, measure: str) -> Interval:
        """Bounds on "p", or on the variance "lam" or "npq", over the events with p <= 1/2."""
        if self._empty or self._p[0] > 0.5:
            return NO_EVENTS
        if measure == "p":
            return max(self._p[0], 0), min(self._p[1], 0.5)
        # With r = e^(τx), the variance is (k + 1 - w)(1 - w) r/(1 + w (r - 1))².
        (least, most), (w_low, w_high), (r_low, r_high) = self.counts, self._w, self._odds_ratios
        divisor_low = 1 + (w_low * (r_low - 1)).min(w_high * (r_low - 1))
        divisor_high = 1 + (w_low * (r_high - 1)).max(w_high * (r_high - 1))
        low = (least - w_high) * (1 - w_high) * r_low / divisor_high**2
        if most == inf:
            return _outwards(low, low)[0], inf
        return _outwards(low, (most - w_low) * (1 - w_low) * r_high / divisor_low**2)

    def central_case(self) -> Case | None:
        """An event near the centre, with p <= 1/2."""
        if self._empty:
            return None
        epsilon, x, *rest = (sum(span) / 2 for span in self._box)
        count = _nearest(epsilon**-2, self.counts)
        if not self._binomial:
            return Case("poisson", (Fraction(count * exp(x / sqrt(count))),), count - 1)
        size = _nearest(count / rest[0], self._sizes)
        if size <= count:
            return None
        odds = count / (size - count) * exp(x / sqrt(count * (1 - count / size)))
        return Case("binomial", (size - 1, Fraction(min(odds / (1 + odds), 0.5))), count - 1)


def _nearest(value: float, ends: tuple[float, float]) -> int:
    return int(min(max(round(value), ends[0]), ends[1]))


def _outwards(low: arb, high: arb) -> Span:
    if not (low.is_finite() and high.is_finite()):
        return -inf, inf
    return nextafter(float(low.lower()), -inf), nextafter(float(high.upper()), inf)
