"""One event of one distribution, with its probability and errors enclosed.

The probability comes from Arb's incomplete gamma function or from exact fractions, and for large
distributions from a sum of balls. Nothing here uses the summation from which the study's own values
come.
"""

from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import comb
from typing import TypeVar

from flint import arb

from molenaar.approximations.arithmetic.ball_numbers import (
    UNDECIDED,
    UNDEFINED,
    Ball,
    Truth,
    UndecidedError,
    enclosure,
    head,
)
from molenaar.approximations.arithmetic.ball_special import gamma_ratio
from molenaar.approximations.arithmetic.balls import Balls, enclosed_tail
from molenaar.approximations.evaluation import Approximation
from molenaar.distributions import FAMILIES
from molenaar.distributions.precise.summation import SMALLEST_TAIL
from molenaar.parameters import block_label
from molenaar.study.events.labels import event_label
from molenaar.study.proofs.prover.term_sums import summed_tails
from molenaar.typing import FloatArray, Rational

HALF = Fraction(1, 2)
MEASURES = {"poisson": "λ", "binomial": "npq", "hypergeometric": "variance"}
_LARGE = 2000  # Beyond this λ or n, summing balls is quicker than Arb's function or fractions.

Numbers = TypeVar("Numbers", Fraction, FloatArray)


def variance(family: str, *values: Numbers) -> Numbers:
    """λ, npq or the hypergeometric variance, from the parameters in the family's order."""
    if family == "poisson":
        return values[0]
    if family == "binomial":
        n, p = values
        return n * p * (1 - p)
    n, r, N = values
    return n * r * (N - n) * (N - r) / (N * N * (N - 1))


def _binomial_fraction(k: int, n: int, p: Fraction) -> tuple[int, int]:
    """P[X <= k] as a numerator and a denominator."""
    good, bad = p.numerator, p.denominator - p.numerator
    below = term = bad**n
    for j in range(k):
        term = term * ((n - j) * good) // ((j + 1) * bad)  # Each division is exact.
        below += term
    return below, p.denominator**n


def _table_fraction(k: int, n: int, r: int, N: int) -> tuple[int, int]:
    """P[X <= k] as a numerator and a denominator."""
    first = max(0, n + r - N)
    below = term = comb(r, first) * comb(N - r, n - first)
    for j in range(first, k):
        term = term * ((n - j) * (r - j)) // ((j + 1) * (N - n - r + j + 1))
        below += term
    return below, comb(N, n)


@dataclass(frozen=True)
class Case:
    """The events X <= k and X > k, both possible. Use it inside `ball_numbers.working`."""

    family: str
    values: tuple[Rational, ...]  # The parameters, in the family's order.
    k: int

    @property
    def parameters(self) -> dict[str, Rational]:
        return dict(zip(FAMILIES[self.family].parameter_names, self.values, strict=True))

    @cached_property
    def variance(self) -> Fraction:
        return variance(self.family, *map(Fraction, self.values))

    @cached_property
    def _fraction(self) -> tuple[int, int] | None:
        """P[X <= k] as a numerator and a denominator, if it is rational and cheap."""
        if self.family == "poisson" or self.values[0] > _LARGE:
            return None
        if self.family == "binomial":
            return _binomial_fraction(self.k, int(self.values[0]), Fraction(self.values[1]))
        return _table_fraction(self.k, *map(int, self.values))

    @cached_property
    def _sums(self) -> tuple[arb, arb]:
        return summed_tails(self.family, self.values, self.k)

    def tail(self, upper: bool) -> arb:
        """An enclosure of P[X > k] if `upper`, and else of P[X <= k]."""
        if self._fraction:
            below, total = self._fraction
            return arb(total - below if upper else below) / total
        if self.values[0] > _LARGE:
            return self._sums[upper]
        return head(gamma_ratio(arb(self.k + 1), enclosure(self.values[0]), not upper))

    def compared(self, upper: bool, level: Fraction) -> int:
        """The sign of the tail less `level`. Raises UndecidedError if an enclosure holds both."""
        if not self._fraction:
            return 1 if Ball(self.tail(upper)) > enclosure(level) else -1
        below, total = self._fraction
        gap = (total - below if upper else below) * level.denominator - total * level.numerator
        return (gap > 0) - (gap < 0)

    @cached_property
    def upper(self) -> bool:
        """Whether the upper tail is the smaller one (equation I.2.3). At a tie it is not."""
        try:
            return self.compared(False, HALF) > 0
        except UndecidedError:  # The centre of a large symmetric distribution.
            return False

    def reaches(self, floor: Fraction) -> bool:
        """Whether both tails are at least `floor`."""
        return self.compared(self.upper, floor) >= 0

    @cached_property
    def counts(self) -> bool:
        """Whether both tails are at least .001, as section I.3 asks of an event."""
        return self.reaches(SMALLEST_TAIL)

    def approximate(self, f: Approximation, upper: bool, xp: Balls | None = None) -> Ball:
        """An enclosure of the formula's value for that tail."""
        xp = xp or Balls()
        given = {name: xp.number(value) for name, value in self.parameters.items()}
        return enclosed_tail(f, xp, upper, self.k, given)

    def error(self, f: Approximation, upper: bool | None = None, xp: Balls | None = None) -> Ball:
        """The relative error in per cent, by default of the smaller tail."""
        side = self.upper if upper is None else upper
        return 100 * (self.approximate(f, side, xp) / self.tail(side) - 1)

    def breaks(
        self, f: Approximation, tolerance: Rational, floor: Fraction = SMALLEST_TAIL
    ) -> Truth:
        """Whether both tails reach `floor` and the error exceeds `tolerance` per cent.

        A formula that has no value breaks every tolerance.
        """
        try:
            if not self.reaches(floor):
                return False
        except UndecidedError:
            return UNDECIDED
        error = self.error(f)
        return error is UNDEFINED or abs(error) > enclosure(tolerance)

    def described(self, *formulas: Approximation) -> str:
        """The parameters, the smaller tail and its probability, and each formula's error."""
        event = event_label("upper" if self.upper else "lower", self.k + self.upper)
        errors = "".join(
            f", {f.label if len(formulas) > 1 else 'error'} {per_cent(self.error(f))}"
            for f in formulas
        )
        probability = float(self.tail(self.upper))
        return f"{block_label(self.parameters)}, {event} (probability {probability:.4g}{errors})"


def symmetric_cases(n: int) -> list[Case]:
    """The events at p = 1/2 whose tails are at least .001."""
    return [case for k in range(n) if (case := Case("binomial", (n, HALF), k)).counts]


def per_cent(error: Ball) -> str:
    """Write an error to five digits, or to more if it would pass for a round tolerance."""
    if error is UNDEFINED:
        return "undefined"
    ball = head(error.value)
    if not ball.is_finite():
        return "not enclosed"
    texts = [f"{float(ball):+.{digits}g}" for digits in range(5, 13)]
    rounded = float(f"{float(ball):.1g}")
    return f"{next((text for text in texts if float(text) != rounded), texts[0])} %"
