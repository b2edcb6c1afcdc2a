"""Whether a formula is within a tolerance on a whole piece, from Taylor models of both tails.

Let T be the exact tail and G the formula's value less T. The relative error of the smaller tail is
within τ if τT ± G and τ(1 - T) ± G are all positive. These are sums of models, so the polynomials
cancel before anything is bounded, and nothing is divided.

Only tails of at least a floor count, and the error is mostly largest just there. So it is enough
that τT ± G - m(T - floor) is positive for some m >= 0, a Lagrange multiplier.
"""

from fractions import Fraction
from math import nextafter

from molenaar.approximations.arithmetic.taylor.models import TaylorModel

_SMALL_REMAINDER = 0.25


def _under(value: Fraction) -> float:
    """A float that is not greater than a positive number."""
    return nextafter(float(value), 0)


def has_no_tail(exact: TaylorModel, floor: Fraction) -> bool:
    """Whether one of the two tails is under `floor` on the whole piece."""
    low, high = exact.bounds()
    least = _under(floor)
    return high < least or low > nextafter(1 - least, 1)


class Errors:
    """The error of a formula on one piece, from models of the same tail."""

    def __init__(self, exact: TaylorModel, approximate: TaylorModel) -> None:
        self._gap = approximate - exact
        self._axes = range(exact.monomials.variables)
        self._smaller = exact if exact.centre <= 0.5 else 1 - exact
        self._tails = [self._smaller]
        if self._smaller.bounds()[1] > 0.5:
            self._tails.append(1 - self._smaller)

    def within(self, floor: Fraction, tolerance: Fraction) -> bool:
        """True only if every tail of at least `floor` is within `tolerance` per cent."""
        share, least = _under(tolerance / 100), _under(floor)
        low, high = self._gap.bounds()
        for tail in self._tails:
            if max(-low, high) < nextafter(share * max(tail.bounds()[0], least), 0):
                continue
            allowed = tail * share
            slacks = allowed - self._gap, allowed + self._gap
            if not all(self._positive(slack, tail, least) for slack in slacks):
                return False
        return True

    def _positive(self, slack: TaylorModel, tail: TaylorModel, least: float) -> bool:
        """Whether `slack` is positive wherever `tail` is at least `least`."""
        if slack.bounds()[0] > 0:
            return True
        # The multiplier that cancels the steepest slope of the tail. Any m >= 0 would be sound.
        axis = max(self._axes, key=lambda axis: abs(tail.slope(axis)))
        if not slack.slope(axis) * tail.slope(axis) > 0 or tail.bounds()[0] > least:
            return False
        multiplier = slack.slope(axis) / tail.slope(axis)
        return (slack - (tail - least) * multiplier).bounds()[0] > 0

    def seems_broken(self, floor: Fraction, tolerance: Fraction) -> bool:
        """Whether the polynomials break the tolerance at the centre. It proves nothing."""
        tail = self._smaller.centre
        return tail >= floor and 100 * abs(self._gap.centre) > float(tolerance) * tail

    def margin(self, floor: Fraction, tolerance: Fraction) -> float:
        """By how much the polynomials keep within the tolerance at the centre."""
        tail = max(self._smaller.centre, float(floor))
        return tail * float(tolerance) / 100 - abs(self._gap.centre)

    def roughest_axis(self, margin: float) -> int | None:
        """The variable along which the relative error varies most.

        None if halving these models would not help, because their remainder is large compared
        with both that variation and the `margin` that is to be shown.
        """
        tail = self._smaller
        change = self._gap - tail * (self._gap.centre / max(tail.centre, tail.remainder))
        variations = [change.variation(axis) for axis in self._axes]
        if change.remainder > _SMALL_REMAINDER * max(*variations, margin):
            return None
        return variations.index(max(variations))
