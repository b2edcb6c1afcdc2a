"""How a claim is searched for over a grid of events. Nothing is computed until it is checked."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from molenaar.distributions.float64.blocks import SLACK
from molenaar.study import require
from molenaar.study.claims.checking.choices import Choice, error, label, size
from molenaar.study.claims.checking.conditions import Condition, Mask
from molenaar.study.claims.checking.finding import Check, Finding, by_shares, checked, weakest
from molenaar.study.claims.checking.shares import AT_LEVELS, EVENTS, LARGEST, LEVELS, USUALLY, Words
from molenaar.study.events.arrays import Events, first_largest

_CONFIRMED_TO = 1e-6
_ON_THE_LEVEL = 1 + 1e-5  # A tail made equal to a level misses it by the rounding of λ or p.
_REACHES = {"lam": "λ =", "exact": "a tail of"}


def decimal(x: float) -> str:
    """As the monograph writes it, without the leading zero."""
    return f"{x:g}".removeprefix("0")


def between(events: Events, low: float, high: float) -> Any:
    return ~events.smaller_than(low) & (events.exact <= high * SLACK)


@dataclass(frozen=True)
class Search:
    source: Callable[[], Events]
    range: str
    enumerated: bool = False  # The events are all those within the range.
    masks: tuple[Mask, ...] = ()
    meaning: str = ""

    @cached_property
    def events(self) -> Events:
        return self.source()

    @cached_property
    def mask(self) -> Any:
        chosen = np.ones(len(self.events), dtype=bool)
        for mask in self.masks:
            chosen &= mask(self.events)
        require(bool(chosen.any()), f"no event has {self.range}")
        return chosen

    def where(self, limits: str, mask: Mask) -> "Search":
        return replace(self, range=f"{self.range}; {limits}", masks=(*self.masks, mask))

    def tails(self, low: float = 0.001, high: float = 0.5) -> "Search":
        limits = f"tails from {decimal(low)} to {decimal(high)}"
        return self.where(limits, lambda c: between(c, low, high))

    def reading(self, meaning: str) -> "Search":
        """Record how a claim that names no rival or measure was made exact."""
        return replace(self, meaning=meaning)

    def always(self, condition: Condition, reach: str = "") -> Check:
        """`reach` names a quantity whose largest value in a counterexample matters."""
        return lambda: self._always(condition, reach)

    def share(self, condition: Condition, words: Words = USUALLY) -> Check:
        return lambda: weakest([self._share(x, words) for x in condition.parts or [condition]])

    def largest(self, choice: Choice) -> Any:
        """The size of the largest error in each distribution; NaN where no event is searched."""
        owners = self.events.distribution_numbers
        found = np.full(owners.max() + 1, -1.0)
        np.maximum.at(found, owners[self.mask], size(self.events, choice)[self.mask])
        return np.where(found < 0, np.nan, found)

    def _always(self, condition: Condition, reach: str) -> Finding:
        excess = condition.excess(self.events)
        decided = self._decided(excess)
        failing = decided & (excess > 0)
        one = self._worst(condition, excess, decided)
        if failing.any():
            outcome = f"it is false in {failing.sum():,} of {decided.sum():,} events"
            if reach:
                furthest = getattr(self.events, reach)[failing].max()
                outcome += f", which reach {_REACHES[reach]} {furthest:.3g}"
        else:
            outcome = f"it is true in all {decided.sum():,} events"
        if condition.judge and len(condition.choices) == 1:
            outcome += f", and the worst error is {_signed(error(one, condition.choices[0])[0])}"
        details = self._details(condition, one)
        return checked(not failing.any(), outcome, self.range, details, self.enumerated)

    def _share(self, condition: Condition, words: Words) -> Finding:
        excess = condition.excess(self.events)
        decided = self._decided(excess)
        at_levels = self._at_levels(decided)
        by_largest = self._excess_of_largest(condition, excess)
        levels = " to ".join(map(decimal, LEVELS))
        cases = {
            EVENTS: (excess[decided], f"{decided.sum():,} events"),
            LARGEST: (
                by_largest[np.abs(by_largest) > self.events.noise],
                "the distributions by their largest error",
            ),
            AT_LEVELS: (excess[at_levels], f"the tails from {levels}"),
        }
        measured = {name: (float(np.mean(x < 0)), of) for name, (x, of) in cases.items() if len(x)}
        details = self._details(condition, self._worst(condition, excess, decided))
        return by_shares(words, measured, self.range, details, self.enumerated)

    def _at_levels(self, decided: Any) -> Any:
        """None of the events, if the range only touches the levels at a tail of .005 or .05."""
        low, high = LEVELS
        inside = decided & between(self.events, low * _ON_THE_LEVEL, high / _ON_THE_LEVEL)
        touching = decided & between(self.events, low / _ON_THE_LEVEL, high * _ON_THE_LEVEL)
        return touching & inside.any()

    def _excess_of_largest(self, condition: Condition, excess: Any) -> Any:
        """A condition that is not about sizes is judged where its first formula errs most."""
        if condition.judge:
            return condition.judge(*map(self.largest, condition.choices))
        if not condition.choices:
            return np.empty(0)
        first = condition.choices[0]
        peaks = self.largest(first)[self.events.distribution_numbers]
        # At p = 1/2 two events share the peak, and rounding must not choose between them.
        at_peak = np.isclose(size(self.events, first), peaks, 1e-9, 0)
        return excess[self.mask & at_peak]

    def _decided(self, excess: Any) -> Any:
        undefined = np.isnan(excess) & self.mask
        require(not undefined.any(), f"a condition is undefined for some of {self.range}")
        decided = self.mask & (np.abs(excess) > self.events.noise)
        require(bool(decided.any()), f"every event is a tie for {self.range}")
        return decided

    def _worst(self, condition: Condition, excess: Any, decided: Any) -> Events:
        """The event with the largest excess, in mpmath, which must bear out the search."""
        index = np.flatnonzero(decided)[first_largest(excess[decided], self.events.noise)]
        one = self.events[[index]].precise()
        agrees = np.isclose(
            condition.excess(one)[0], excess[index], _CONFIRMED_TO, self.events.noise
        )
        require(bool(agrees), f"mpmath does not confirm the search at {one.describe(0)}")
        return one

    def _details(self, condition: Condition, one: Any) -> str:
        errors = ", ".join(
            f"{label(one, x)} {_signed(error(one, x)[0])}" for x in condition.choices
        )
        case = f"Worst case: {one.describe(0)} (probability {float(one.truth[0]):.3g})"
        case += f", errors in mpmath: {errors}." if errors else "."
        meaning = ", and ".join(filter(None, (self.meaning, condition.meaning)))
        return f"Taken to mean {meaning}. {case}" if meaning else case


def _signed(per_cents: float) -> str:
    return "undefined" if np.isnan(per_cents) else f"{per_cents:+.4g} %"
