"""One event of one distribution, with its probability and errors enclosed.

The probability comes from Arb's incomplete gamma function or from exact fractions. Nothing here
uses the summation from which the study's own values come.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import comb
from typing import Any

from flint import arb

from molenaar.approximations.arithmetic.ball_numbers import UNDEFINED, Ball, enclosure
from molenaar.approximations.arithmetic.ball_special import gamma_ratio
from molenaar.approximations.arithmetic.balls import Balls, enclosed_tail
from molenaar.approximations.evaluation import Approximation
from molenaar.distributions import FAMILIES
from molenaar.distributions.precise.summation import SMALLEST_TAIL
from molenaar.parameters import block_label
from molenaar.study.events.labels import event_label

HALF = Fraction(1, 2)
MEASURES = {"poisson": "λ", "binomial": "npq", "hypergeometric": "variance"}


def variance(family: str, *values: Any) -> Any:
    """The measure in which thresholds are given. It is exact if the last value is a Fraction."""
    if family == "poisson":
        return values[0]
    if family == "binomial":
        n, p = values
        return n * p * (1 - p)
    n, r, N = values
    return n * r * (N - n) * (N - r) / (N * N * (N - 1))


def _binomial_fraction(k: int, n: int, p: Fraction) -> tuple[int, int]:
    good, bad = p.numerator, p.denominator - p.numerator
    below = term = bad**n
    for j in range(k):
        term = term * ((n - j) * good) // ((j + 1) * bad)  # Each division is exact.
        below += term
    return below, p.denominator**n


def _table_fraction(k: int, n: int, r: int, N: int) -> tuple[int, int]:
    first = max(0, n + r - N)
    below = term = comb(r, first) * comb(N - r, n - first)
    for j in range(first, k):
        term = term * ((n - j) * (r - j)) // ((j + 1) * (N - n - r + j + 1))
        below += term
    return below, comb(N, n)


@dataclass(frozen=True)
class Case:
    """The events X <= k and X > k, for k inside the support. Use it inside `balls.working`."""

    family: str
    values: tuple[Fraction | int, ...]  # The parameters, in the family's order.
    k: int

    @property
    def parameters(self) -> dict[str, Fraction | int]:
        return dict(zip(FAMILIES[self.family].parameter_names, self.values, strict=True))

    @cached_property
    def variance(self) -> Fraction:
        return variance(self.family, *self.values[:-1], Fraction(self.values[-1]))

    @cached_property
    def _fraction(self) -> tuple[int, int]:
        """P[X <= k] as an exact numerator and denominator."""
        if self.family == "binomial":
            return _binomial_fraction(self.k, int(self.values[0]), Fraction(self.values[1]))
        return _table_fraction(self.k, *map(int, self.values))

    def tail(self, upper: bool) -> arb:
        if self.family == "poisson":
            return gamma_ratio(arb(self.k + 1), enclosure(self.values[0]), not upper)
        below, total = self._fraction
        return arb(total - below if upper else below) / total

    def compared(self, upper: bool, level: Fraction) -> int:
        """The sign of the tail less `level`."""
        if self.family == "poisson":
            # A Poisson tail at a rational λ is irrational, so only too few bits could tie.
            return 1 if Ball(self.tail(upper)) > enclosure(level) else -1
        below, total = self._fraction
        gap = (total - below if upper else below) * level.denominator - total * level.numerator
        return (gap > 0) - (gap < 0)

    @cached_property
    def upper(self) -> bool:
        """Whether the upper tail is the smaller one (equation I.2.3)."""
        return self.compared(False, HALF) > 0

    @cached_property
    def counts(self) -> bool:
        """Whether both tails are at least .001."""
        return self.compared(self.upper, SMALLEST_TAIL) >= 0

    def error(self, f: Approximation, upper: bool | None = None, xp: Balls | None = None) -> Ball:
        """The relative error in per cent, by default of the smaller tail."""
        side, xp = self.upper if upper is None else upper, xp or Balls()
        given = {name: xp.number(value) for name, value in self.parameters.items()}
        return 100 * (enclosed_tail(f, xp, side, self.k, given) / self.tail(side) - 1)

    def breaks(self, f: Approximation, tolerance: Fraction) -> Any:
        """True, False or UNDECIDED. A formula that has no value breaks every tolerance."""
        if not self.counts:
            return False
        error = self.error(f)
        return error is UNDEFINED or abs(error) > enclosure(tolerance)

    def described(self, *formulas: Approximation) -> str:
        event = event_label("upper" if self.upper else "lower", self.k + self.upper)
        errors = "".join(
            f", {f.label if len(formulas) > 1 else 'error'} {per_cent(self.error(f))}"
            for f in formulas
        )
        probability = float(self.tail(self.upper))
        return f"{block_label(self.parameters)}, {event} (probability {probability:.4g}{errors})"


def per_cent(error: Ball) -> str:
    if error is UNDEFINED:
        return "undefined"
    return f"{float(error.value):+.5g} %" if error.value.is_finite() else "not enclosed"
