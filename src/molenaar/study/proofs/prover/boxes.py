"""A formula's error over a whole interval of λ or p, by a Taylor form.

With x = centre + radius·h, each tail is a polynomial in h, from its series at the centre, and
Lagrange's remainder, from its series over the whole interval. The two polynomials nearly cancel,
which is why a few boxes are enough for one k.
"""

from collections.abc import Iterator
from fractions import Fraction
from functools import cached_property
from itertools import count, pairwise
from typing import Any, NamedTuple

import numpy as np
from flint import arb, arb_poly, arb_series
from scipy import special

from molenaar.approximations.arithmetic.ball_numbers import (
    UNDEFINED,
    Ball,
    Below,
    absent,
    enclosure,
    head,
)
from molenaar.approximations.arithmetic.balls import Balls, enclosed_tail
from molenaar.approximations.evaluation import Approximation
from molenaar.distributions.precise.summation import SMALLEST_TAIL
from molenaar.grids.ranges import significant
from molenaar.study import require
from molenaar.study.events.labels import event_label
from molenaar.study.proofs.prover.cases import Case, variance

ORDER = 10  # Of the remainder. flint must be working with ORDER + 1 terms.
# Where the interval of one k is first cut, as normal deviates. The ends lie just outside ±3.0902.
_CUTS = special.ndtr(np.array([-3.1, -2.5, -1.8, -1, 0, 1, 1.8, 2.5, 3.1]))
_CUT_DIGITS = 6


class Strip(NamedTuple):
    """One k, with λ free; or one k and n, with p free and under 1/2."""

    k: int
    n: int | None = None

    @property
    def family(self) -> str:
        return "poisson" if self.n is None else "binomial"

    def values(self, x: Any) -> tuple[Any, ...]:
        return (x,) if self.n is None else (self.n, x)

    def case(self, x: Fraction) -> Case:
        return Case(self.family, self.values(x), self.k)

    def exact(self, x: Any) -> Any:
        """P[X <= k], which falls as x rises."""
        if self.n is None:
            return Balls().poisson_tail(False, self.k, Ball(x)).value
        return Balls().binomial_tail(False, self.k, self.n, Ball(x)).value

    def approximate(self, f: Approximation, xp: Balls, x: Any) -> Ball:
        given = {"lam": Ball(x)} if self.n is None else {"n": xp.number(self.n), "p": Below(x, 0.5)}
        return enclosed_tail(f, xp, False, self.k, given)

    def where_upper_tail_is(self, tails: Any) -> Any:
        """In float64, and so only a place to look."""
        if self.n is None:
            return special.gammaincinv(self.k + 1, tails)
        return special.betaincinv(self.k + 1, self.n - self.k, tails)

    def boxes(self, top: float) -> list["Box"]:
        """Boxes that hold every x under `top` at which both tails are at least .001."""
        cuts = significant(self.where_upper_tail_is(_CUTS), _CUT_DIGITS).tolist()
        smallest = enclosure(SMALLEST_TAIL)
        covered = 1 - self.exact(arb(cuts[0])) < smallest
        if cuts[-1] < top:
            covered &= self.exact(arb(cuts[-1])) < smallest
        require(covered, f"the boxes of {self} leave out a tail of .001")
        return [Box(self, low, min(high, top)) for low, high in pairwise(cuts) if low < top]


def strips(top: float, n: int | None = None) -> Iterator[Strip]:
    """Every k whose upper tail may reach .001 for some x up to `top`."""
    for k in count() if n is None else range(n):
        strip = Strip(k, n)
        if 1 - strip.exact(arb(top)) < enclosure(SMALLEST_TAIL):
            return
        yield strip


def _polynomial(value: Any) -> arb_poly:
    return arb_poly(value.coeffs()[:ORDER] if isinstance(value, arb_series) else [value])


def _remainder(value: Any) -> arb:
    if not isinstance(value, arb_series):
        return arb(0)
    require(value.prec > ORDER, "a Taylor series is too short for its remainder")
    return value[ORDER]


def _largest(polynomial: arb_poly) -> arb:
    """A bound on its size for h from -1 to 1."""
    return polynomial(arb(0, 1)).abs_upper()


class Box:
    """An interval of a strip. What concerns the exact tail is shared by all formulas."""

    def __init__(self, strip: Strip, low: float, high: float) -> None:
        self.strip, self.low, self.high = strip, low, high
        self.centre = (low + high) / 2
        self.radius = (arb(high) - self.centre).max(self.centre - arb(low)).upper()
        self.largest_variance = variance(strip.family, *strip.values(arb(high)))

    def __str__(self) -> str:
        fixed, name = ("", "λ") if self.strip.n is None else (f"n = {self.strip.n}, ", "p")
        event = event_label("lower", self.strip.k)
        return f"{fixed}{self.low!r} ≤ {name} ≤ {self.high!r}, {event} or its complement"

    def halves(self) -> tuple["Box", "Box"]:
        return Box(self.strip, self.low, self.centre), Box(self.strip, self.centre, self.high)

    @cached_property
    def _at(self) -> arb_series:
        return arb_series([self.centre, self.radius], prec=ORDER)

    @cached_property
    def _over(self) -> arb_series:
        return arb_series([arb(self.centre, self.radius), self.radius], prec=ORDER + 1)

    @cached_property
    def _exact_at(self) -> arb_series:
        return self.strip.exact(self._at)

    @cached_property
    def _exact_over(self) -> Any:
        return self.strip.exact(self._over)

    @cached_property
    def _sides(self) -> list[tuple[arb_series, arb]]:
        """Each tail that may be the smaller one and at least .001, with its least value."""
        least, most = (self.strip.exact(arb(end)) for end in (self.high, self.low))
        sides = ((self._exact_at, least, most), (1 - self._exact_at, 1 - most, 1 - least))
        smallest = enclosure(SMALLEST_TAIL)
        return [(tail, low) for tail, low, high in sides if not (low > 0.5 or high < smallest)]

    @cached_property
    def _smaller_at_centre(self) -> arb:
        return self._exact_at[0].min(1 - self._exact_at[0])

    def errors(self, f: Approximation) -> "Errors":
        return Errors(self, f)


class Errors:
    """The size of one formula's relative tail error in a box, in per cent."""

    def __init__(self, box: Box, f: Approximation) -> None:
        self.box, self.f = box, f
        xp = Balls()
        self._at = box.strip.approximate(f, xp, box._at)
        self._smooth = xp.smooth and not absent(self._at)
        self._gap = self._at.value - box._exact_at

    def broken_at_centre(self, tolerance: arb) -> bool:
        tail = self.box._smaller_at_centre
        if not tail >= enclosure(SMALLEST_TAIL):
            return False
        return self._at is UNDEFINED or 100 * abs(self._gap[0]) / tail > tolerance

    def within(self, tolerance: arb) -> bool:
        """True only if it is proved for the whole box. The dearer half is tried last."""
        if self._smooth and not all(100 * size < tolerance for _, size in self._quotients):
            return False
        return self.bound < tolerance

    @cached_property
    def _quotients(self) -> list[tuple[arb_poly, arb]]:
        found = (_polynomial(self._gap / tail) for tail, _ in self.box._sides)
        return [(quotient, _largest(quotient)) for quotient in found]

    @cached_property
    def bound(self) -> arb:
        """At least the largest size in the box; NaN, which is below nothing, if none is known."""
        box, xp, bound = self.box, Balls(), arb(0)
        if not box._sides:
            return bound
        over = box.strip.approximate(self.f, xp, box._over)
        if absent(over) or not isinstance(box._exact_over, arb_series):
            return arb.nan()
        if not (self._smooth and xp.smooth):
            gap = abs(head(over.value) - box._exact_over[0])
            for _, least in box._sides:
                bound = bound.max(gap / least)
            return 100 * bound
        exact_rest = _remainder(box._exact_over)
        gap_rest = (_remainder(over.value) - exact_rest).abs_upper()
        for (tail, least), (quotient, size) in zip(box._sides, self._quotients, strict=True):
            # gap/tail = quotient + (gap - quotient·tail)/tail, whatever the quotient is.
            left = _largest(_polynomial(self._gap) - quotient * _polynomial(tail))
            bound = bound.max(size + (left + gap_rest + size * exact_rest.abs_upper()) / least)
        return 100 * bound
