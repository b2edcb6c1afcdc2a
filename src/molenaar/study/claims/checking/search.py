"""How a claim is searched for over a grid of events. Nothing is computed until it is checked."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property, partial

import numpy as np

from molenaar.study import require
from molenaar.study.claims.checking.choices import Choice, error, label, size
from molenaar.study.claims.checking.conditions import (
    IN_A_HALF,
    REVERSED,
    SWAPPED,
    Condition,
    Mask,
    by_coin,
)
from molenaar.study.claims.checking.finding import (
    Check,
    Control,
    Finding,
    by_shares,
    checked,
    next_to_limit,
    replicated,
    weakest,
)
from molenaar.study.claims.checking.limits import TAIL, Limit, decimal
from molenaar.study.claims.checking.shares import (
    AT_LEVELS,
    EVENTS,
    LARGEST,
    LEVELS,
    NEARLY_ALWAYS,
    USUALLY,
    Words,
)
from molenaar.study.events.arrays import Events, PreciseEvents, first_largest
from molenaar.typing import BoolArray, FloatArray

STRENGTHENED = "'nearly always' for its own words"  # The control of a claim about a minority.
_CONFIRMED_TO = 1e-6
_ON_THE_LEVEL = 1 + 1e-5  # A tail made equal to a level misses it by the rounding of λ or p.
_REACHES = {"lam": "λ =", "exact": "a tail of"}


def between(events: Events, low: float, high: float) -> BoolArray:
    """Which events have a tail from `low` to `high` inclusive."""
    return (TAIL >= low)(events) & (TAIL <= high)(events)


@dataclass(frozen=True)
class Search:
    """A grid of events, narrowed to those that a claim speaks of.

    `always` and `share` turn a condition on one event into the check of a claim.
    """

    source: Callable[[], Events]
    grid: str  # The events in words, with the masks but without the limits.
    enumerated: bool = False  # The events are all those within the range.
    masks: tuple[Mask, ...] = ()
    meaning: str = ""
    drawn: Callable[[], Events] | None = None  # The second grid, which a share needs.
    limits: tuple[Limit, ...] = ()
    sharp_limits: tuple[Limit, ...] = ()  # Those of the limits that a control moves.
    _largest: dict[Choice, FloatArray] = field(default_factory=dict, init=False, compare=False)

    @property
    def range(self) -> str:
        return "; ".join([self.grid, *map(str, self.limits)])

    @cached_property
    def events(self) -> Events:
        return self.source()

    @cached_property
    def mask(self) -> BoolArray:
        chosen = np.ones(len(self.events), dtype=bool)
        masks: list[Mask] = [*self.masks, *self.limits]
        for mask in masks:
            chosen &= mask(self.events)
        require(bool(chosen.any()), f"no event has {self.range}")
        return chosen

    @cached_property
    def second(self) -> "Search":
        """The same search on the second grid."""
        require(self.drawn is not None, f"a share needs a second grid for {self.range}")
        return replace(self, source=self.drawn or self.source, drawn=None)

    def where(self, description: str, mask: Mask) -> "Search":
        """Narrowed by a side condition. For a limit on one quantity, see `inside`."""
        return replace(self, grid=f"{self.grid}; {description}", masks=(*self.masks, mask))

    def inside(self, limit: Limit, sharp: bool = False) -> "Search":
        """Narrowed by a limit, next to which a share must hold too.

        A limit is `sharp` if it is the point of the claim. A control then moves it.
        """
        sharp_limits = (*self.sharp_limits, limit) if sharp else self.sharp_limits
        return replace(self, limits=(*self.limits, limit), sharp_limits=sharp_limits)

    def tails(self, low: float = 0.001, high: float = 0.5) -> "Search":
        description = f"tails from {decimal(low)} to {decimal(high)}"
        return self.where(description, lambda events: between(events, low, high))

    def left(self) -> "Search":
        return self.where("left tails", lambda events: ~events.upper)

    def right(self) -> "Search":
        return self.where("right tails", lambda events: events.upper)

    def reading(self, meaning: str) -> "Search":
        """Record how a claim that names no rival or measure was made exact."""
        return replace(self, meaning=meaning)

    def always(self, condition: Condition, reach: str = "") -> Check:
        """The check that every event meets the condition.

        `reach` names a quantity, "lam" or "exact", whose largest value in a counterexample matters.
        """

        def check() -> Finding:
            changes = (part.control for part in condition.parts or [condition])
            controls = (Control(x.change, self.always(x.condition)) for x in changes)
            moved = self._moved_limits(lambda search: search.always(condition))
            return self._always(condition, reach)._replace(controls=(*moved, *controls))

        return check

    def share(self, condition: Condition, words: Words = USUALLY) -> Check:
        """The check that as many cases meet the condition as the words ask, on both grids."""

        def check() -> Finding:
            parts = condition.parts or (condition,)
            finding = weakest([x for part in parts for x in self._stretches(part, words)])
            moved = self._moved_limits(lambda search: search.share(condition, words))
            controls = (self._control_of_share(part, words) for part in parts)
            return finding._replace(controls=(*moved, *controls))

        return check

    def on_both_grids(self, judge: Callable[["Search"], Finding]) -> Check:
        """The check that applies `judge`, which ends in `by_shares`, to each grid.

        An enumerated range has no second grid: its shares are those of all its cases.
        """
        if self.enumerated:
            return partial(judge, self)
        return lambda: replicated(judge(self), judge(self.second))

    def largest(self, choice: Choice) -> FloatArray:
        """The size of the largest error in each distribution; NaN where no event is searched."""
        if choice not in self._largest:
            owners = self.events.distribution_numbers
            peaks = np.full(owners.max() + 1, -1.0)
            np.maximum.at(peaks, owners[self.mask], size(self.events, choice)[self.mask])
            self._largest[choice] = np.where(peaks < 0, np.nan, peaks)
        return self._largest[choice]

    def _moved_limits(self, test: Callable[["Search"], Check]) -> list[Control]:
        controls = []
        for sharp in self.sharp_limits:
            limits = tuple(x.moved() if x is sharp else x for x in self.limits)
            moved = replace(self, limits=limits, sharp_limits=())
            controls.append(Control(f"the limit moved to {sharp.moved()}", test(moved)))
        return controls

    def _control_of_share(self, condition: Condition, words: Words) -> Control:
        """The derived control, in a form that is not settled by the outcome of the claim.

        The opposite of a minority may well be true, and that of a majority cannot be. So a sampled
        majority is reversed by the toss of a coin, which passes only on a grid too thin to tell.
        """
        control = condition.control
        if words.of_a_minority:
            if control.is_opposite:
                return Control(STRENGTHENED, self.share(condition, NEARLY_ALWAYS))
        elif control.change in (SWAPPED, REVERSED) and not self.enumerated:
            tossed = by_coin(condition, control.condition)
            return Control(control.change + IN_A_HALF, self.share(tossed, words))
        return Control(control.change, self.share(control.condition, words))

    @cached_property
    def _next_to_limits(self) -> dict[str, "Search"]:
        return {
            limit.stretch: replace(self, masks=(*self.masks, limit.last_step()))
            for limit in self.limits
        }

    def _stretches(self, condition: Condition, words: Words) -> list[Finding]:
        """The share over the whole range and, for a claim about a majority, next to each limit."""

        def share(search: Search) -> Finding:
            return search.on_both_grids(lambda grid: grid._share(condition, words))()

        stretches = {} if words.of_a_minority else self._next_to_limits
        return [share(self), *(next_to_limit(share(x), name) for name, x in stretches.items())]

    def _always(self, condition: Condition, reach: str) -> Finding:
        excess = condition.excess(self.events)
        decided = self._decided(excess)
        failing = decided & (excess > 0)
        worst = self._worst(condition)
        if failing.any():
            outcome = f"it is false in {failing.sum():,} of {decided.sum():,} events"
            if reach:
                furthest = getattr(self.events, reach)[failing].max()
                outcome += f", which reach {_REACHES[reach]} {furthest:.3g}"
        else:
            outcome = f"it is true in all {decided.sum():,} events"
        if condition.judge and len(condition.choices) == 1:
            outcome += f", and the worst error is {_signed(error(worst, condition.choices[0])[0])}"
        details = f"{self._meaning(condition)} {_described(condition, worst)}".strip()
        return checked(not failing.any(), outcome, self.range, details, self.enumerated)

    def _share(self, condition: Condition, words: Words) -> Finding:
        excess = condition.excess(self.events)
        decided = self._decided(excess)
        by_largest = self._excess_of_largest(condition, excess)
        inside_levels, at_levels = self._levels
        true = excess < 0
        cases = {
            EVENTS: (true[decided], f"{np.count_nonzero(decided):,} events"),
            LARGEST: (
                by_largest[np.abs(by_largest) > self.events.noise] < 0,
                "the distributions by their largest error",
            ),
            AT_LEVELS: (
                true[decided & at_levels] if np.any(decided & inside_levels) else true[:0],
                f"the tails from {' to '.join(map(decimal, LEVELS))}",
            ),
        }
        measured = {name: (float(x.mean()), of) for name, (x, of) in cases.items() if len(x)}
        finding = by_shares(words, measured, self.range, self._meaning(condition), self.enumerated)
        return finding._replace(worst_case=lambda: _described(condition, self._worst(condition)))

    @cached_property
    def _levels(self) -> tuple[BoolArray, BoolArray]:
        """The events strictly between the customary levels, and those that may also touch one.

        A range that only touches a level, at a tail of .005 or .05, has no share there.
        """
        low, high = LEVELS
        return (
            between(self.events, low * _ON_THE_LEVEL, high / _ON_THE_LEVEL),
            between(self.events, low / _ON_THE_LEVEL, high * _ON_THE_LEVEL),
        )

    def _excess_of_largest(self, condition: Condition, excess: FloatArray) -> FloatArray:
        """The excess in each distribution, by the largest errors of the formulas.

        A condition that is not about sizes is judged where its first formula errs most.
        """
        if condition.judge:
            return condition.judge(*map(self.largest, condition.choices))
        if not condition.choices:
            return np.empty(0)
        first = condition.choices[0]
        peaks = self.largest(first)[self.events.distribution_numbers]
        # At p = 1/2 two events share the peak, and rounding must not choose between them.
        return excess[self.mask & (size(self.events, first) >= peaks * (1 - 1e-9))]

    def _decided(self, excess: FloatArray) -> BoolArray:
        """The searched events that are no ties."""
        undefined = np.isnan(excess) & self.mask
        require(not undefined.any(), f"a condition is undefined for some of {self.range}")
        decided = self.mask & (np.abs(excess) > self.events.noise)
        require(bool(decided.any()), f"every event is a tie for {self.range}")
        return decided

    def _worst(self, condition: Condition) -> PreciseEvents:
        """The event with the largest excess, in mpmath, which must bear out the search."""
        excess = condition.excess(self.events)
        decided = self._decided(excess)
        index = np.flatnonzero(decided)[first_largest(excess[decided], self.events.noise)]
        worst = self.events[[index]].precise()
        agrees = np.isclose(
            condition.excess(worst)[0], excess[index], _CONFIRMED_TO, self.events.noise
        )
        require(bool(agrees), f"mpmath does not confirm the search at {worst.describe(0)}")
        return worst

    def _meaning(self, condition: Condition) -> str:
        meaning = ", and ".join(filter(None, (self.meaning, condition.meaning)))
        return f"Taken to mean {meaning}." if meaning else ""


def _described(condition: Condition, event: PreciseEvents) -> str:
    errors = ", ".join(
        f"{label(event, x)} {_signed(error(event, x)[0])}" for x in condition.choices
    )
    case = f"Worst case: {event.describe(0)} (probability {float(event.truth[0]):.3g})"
    return f"{case}, errors in mpmath: {errors}." if errors else f"{case}."


def _signed(per_cents: float) -> str:
    return "undefined" if np.isnan(per_cents) else f"{per_cents:+.4g} %"
