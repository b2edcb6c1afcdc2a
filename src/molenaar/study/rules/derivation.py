"""The rules of one formula: searched for, confirmed by an enclosure, and proved where possible.

A threshold is the first number of three digits past a witness, which is a case whose error an
enclosure shows to exceed the tolerance. So no rule could be stated more sharply. The prover then
tries to show that no case on the other side breaks the tolerance.
"""

from collections.abc import Collection
from dataclasses import replace
from fractions import Fraction
from functools import cache, partial
from itertools import chain, islice
from math import inf, log, nan
from typing import NamedTuple

import pandas as pd

from molenaar.approximations.arithmetic.ball_numbers import working
from molenaar.approximations.evaluation import Approximation
from molenaar.study.events.arrays import Events
from molenaar.study.proofs.prover.all_sizes import Rule, prove
from molenaar.study.proofs.prover.cases import Case
from molenaar.study.proofs.prover.goals import LARGEST_THRESHOLD, next_above, next_below
from molenaar.study.rules.accepted import COLUMNS
from molenaar.study.rules.measures import FLOORS, TOLERANCES, measure_of
from molenaar.study.rules.search import Search, error_sizes, last_break, scores_of
from molenaar.study.rules.spaces import Points, Space, spaces_of
from molenaar.study.rules.witnesses import short_cases
from molenaar.typing import BoolArray

_MODERATE_K = 1e5
_ENCLOSURES = 3  # Attempts to confirm a break. At the largest sizes each takes a second.
_SHORTFALL = Fraction(1, 10**6)  # More than the search may lack of the last break, relatively.
_VISIBLY = Fraction(10_001, 10_000)  # An excess that shows in the five digits of a witness's error.


class Limit(NamedTuple):
    """A threshold, or None if no value suffices, and the case that rules out a bolder one."""

    threshold: Fraction | None
    witness: Case | None


def derived_rules(
    f: Approximation,
    proved_for: Collection[str] = ("poisson",),
) -> pd.DataFrame:
    """The rules of `f` for each floor and tolerance, with the columns of rules.csv.

    The prover is called if the distribution of `f` is among `proved_for`. A rule is `proved` if it
    then leaves nothing undecided, and `searched` otherwise.
    """
    finder = LimitFinder(f)
    limits = {(x, y): finder.limit(x, y) for x in FLOORS for y in TOLERANCES}
    proved = set()
    if f.formula.distribution in proved_for:
        claims = [Rule(*key, x.threshold) for key, x in limits.items() if x.threshold is not None]
        for claim, outcome in zip(claims, prove(f, claims), strict=True):
            key = claim.floor, claim.tolerance
            if outcome.breaks:  # The search missed this case.
                limits[key] = Limit(outcome.threshold, outcome.breaks)
            if outcome.proved and outcome.threshold == limits[key].threshold:
                proved.add(key)
    with working():
        rows = [
            (
                f.formula.distribution,
                f.label,
                *map(float, key),
                *finder.measure,
                nan if limit.threshold is None else float(limit.threshold),
                "proved" if key in proved else "searched",
                limit.witness.described(f) if limit.witness else "",
            )
            for key, limit in limits.items()
        ]
    return pd.DataFrame(rows, columns=COLUMNS)


class LimitFinder:
    """Searches for the thresholds of one formula."""

    def __init__(self, f: Approximation) -> None:
        self.f, self.measure = f, measure_of(f.formula)
        self._search_in = cache(lambda space: Search(f, space))

    def limit(self, floor: Fraction, tolerance: Fraction) -> Limit:
        """The safest of the limits in all spaces; at a tie, that whose witness has the least N."""

        def boldness(limit: Limit) -> tuple[Fraction | float, Fraction | float]:
            reach = inf if limit.threshold is None else self.measure.sign * limit.threshold
            return -reach, limit.witness.values[-1] if limit.witness else inf

        limits = (self._limit_in(space, floor, tolerance) for space in spaces_of(self.f.formula))
        return min(limits, key=boldness)

    def _limit_in(self, space: Space, floor: Fraction, tolerance: Fraction) -> Limit:
        """The limit for the events of one space."""
        if (worst := self._last_break(space, floor, tolerance)) is None:
            return Limit(self.measure.everywhere, None)
        moderate: Points | None = worst
        smaller = replace(space, largest_k=_MODERATE_K)
        if worst.events.k[0] > _MODERATE_K:
            moderate = self._last_break(smaller, floor, tolerance)
        if self._endless(worst, moderate):
            if moderate is None:
                return Limit(None, None)
            # The break at a moderate k is cheaper to enclose.
            return Limit(None, self._confirmed(smaller, moderate, floor, tolerance).witness)
        return self._confirmed(space, worst, floor, tolerance)

    def _confirmed(
        self, space: Space, worst: Points, floor: Fraction, tolerance: Fraction
    ) -> Limit:
        """The threshold past `worst`, with a witness if an enclosure confirms one.

        The search stops just short of the last break, which may lie at a round number: at p = .1,
        three successes in three have a probability of exactly .001. So that is tried first.
        """
        sizes = (self._size(worst) * (1 + self.measure.sign * x) for x in (_SHORTFALL, 0))
        for threshold in dict.fromkeys(map(self.measure.threshold_past, sizes)):
            if witness := self._witness(space, worst, threshold, floor, tolerance):
                break
        return Limit(threshold, witness)

    def _last_break(self, space: Space, floor: Fraction, tolerance: Fraction) -> Points | None:
        score, worst = self._search_in(space).best(last_break(self.measure, tolerance), floor)
        return worst if score > -inf else None

    def _size(self, worst: Points) -> Fraction:
        """The measure of the one event `worst`."""
        return Fraction(self.measure.of(worst.events.parameters)[0])

    def _endless(self, worst: Points, moderate: Points | None) -> bool:
        """Whether breaks go on to the end of the space, so that a threshold would only mark that.

        A fraction such as p can be small at any k. Its threshold counts as settled if the events
        beyond a moderate k do not halve it.
        """
        if self.measure.direction == "from":
            return self._size(worst) > LARGEST_THRESHOLD
        if self._size(worst) * LARGEST_THRESHOLD < 1:
            return True
        return moderate is None or 2 * self._size(worst) < self._size(moderate)

    def _witness(
        self, space: Space, worst: Points, threshold: Fraction, floor: Fraction, tolerance: Fraction
    ) -> Case | None:
        """A short case near `worst` that gives this threshold, confirmed by an enclosure."""
        measure = self.measure
        bolder = (next_below if measure.direction == "from" else next_above)(threshold)

        def bad_enough(events: Events, least_error: Fraction) -> BoolArray:
            aim = last_break(measure, least_error)
            reach = scores_of(aim, events, error_sizes(self.f, events))[0]
            far_enough = reach > measure.sign * log(bolder) - _SHORTFALL
            return far_enough & ~events.smaller_than(float(floor))

        cases = chain.from_iterable(
            short_cases(space, worst, partial(bad_enough, least_error=least_error))
            for least_error in (tolerance * _VISIBLY, tolerance)
        )

        def gives_threshold(case: Case) -> bool:
            size = measure.of({name: Fraction(x) for name, x in case.parameters.items()})
            return measure.threshold_past(size) == threshold

        tried = islice(filter(gives_threshold, cases), _ENCLOSURES)
        with working():
            return next((x for x in tried if x.breaks(self.f, tolerance, floor) is True), None)
