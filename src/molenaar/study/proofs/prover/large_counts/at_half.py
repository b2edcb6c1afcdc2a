"""Large counts at p = 1/2, in the coordinates ε and z = log((n - k)/(k + 1))/ε.

These are the Poisson coordinates, with n - k in the place of λ. The exact tail is that of the
binomial box on the surface w = 1/(1 + e^(εz)), x = z √(1 - w). The models keep the three variables
of that box, and do not depend on the third.
"""

from fractions import Fraction
from math import ceil, floor, inf

from molenaar.approximations.arithmetic.taylor.functions import TaylorModels
from molenaar.approximations.arithmetic.taylor.models import TaylorModel
from molenaar.study.proofs.prover.cases import HALF, Case
from molenaar.study.proofs.prover.large_counts.coordinates import EPSILON, Box, W, WholeEvents
from molenaar.study.proofs.prover.large_counts.pieces import CellModels
from molenaar.study.proofs.prover.large_counts.tails import Resolution, column, is_upper, window
from molenaar.study.proofs.prover.pieces import NO_EVENTS, Interval


class EventsAtHalf(WholeEvents):
    """The events in a box of ε and z whose k and n are whole numbers."""

    def _failures(self) -> Interval:
        """The least and the greatest n - k."""
        low, high = super().reach("lam")
        if low > high:
            return NO_EVENTS
        return ceil(max(low, 1)), floor(high) if high < inf else inf

    def reach(self, measure: str) -> Interval:
        low, high = self._failures()
        if low > high:
            return NO_EVENTS
        if measure == "p":
            return HALF, HALF
        least, most = self.counts
        return Fraction(least - 1 + low) / 4, Fraction(most - 1 + high) / 4 if high < inf else inf

    def central_case(self) -> Case | None:
        low, high = self._failures()
        if low > high or (poisson := super().central_case()) is None:
            return None
        failures = int(min(max(round(poisson.values[0]), low), high))
        return Case("binomial", (poisson.k + failures, HALF), poisson.k)


class ModelsAtHalf(CellModels):
    axes, events = "εz", EventsAtHalf

    def _exact(self, cell: Box, resolution: Resolution) -> TaylorModel:
        epsilon, z, _ = TaylorModel.variables((*cell, (0, 0)), resolution.degree)
        xp = TaylorModels(z)
        w = 1 / (1 + xp.exp(epsilon * z))
        centre, radius = window(w, w.centre)
        tails = column((cell[EPSILON], (centre - radius, centre + radius)), resolution)
        tail = tails.tail_at(z * xp.sqrt(1 - w), is_upper(cell))
        return tail.substituted(W, (w - centre) / radius)
