"""How a claim is tested on a grid of events, and how the outcome becomes a verdict."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np

from molenaar.study import require
from molenaar.study.claims.claim import Check, Finding
from molenaar.study.events.arrays import Events, first_largest

# Words in place of a number: the share of cases from which they hold, and below which they fail.
USUALLY = (0.6, 0.5)
NEARLY_ALWAYS = (0.9, 0.75)
OFTEN = (0.25, 0.1)
TWICE = "less than twice the error"  # How `about_as_good` reads its words.

Mask = Callable[[Events], Any]


class Split(NamedTuple):
    """Advice in two parts: one formula for the tails, another between two probabilities."""

    tails: str
    middle: str
    low: float = 0.05
    high: float = 0.93

    def in_tails(self, events: Events) -> Any:
        left, right = events.smaller_than(self.low), events.smaller_than(1 - self.high)
        return np.where(events.upper, right, left)

    def opposite(self) -> "Split":
        return self._replace(tails=self.middle, middle=self.tails)


Choice = str | Split


class Condition(NamedTuple):
    choices: tuple[Choice, ...]  # The formulas whose errors are shown as evidence.
    excess: Callable[[Events], Any]  # Positive where the condition is violated; 0 for a tie.
    pairs: tuple["Condition", ...] = ()  # With several rivals, a share is taken against each.
    sizes: Callable[[Events], tuple[Any, Any]] | None = None  # The two errors in a comparison.


def size(events: Events, choice: Choice) -> Any:
    """The size of the relative tail error. An undefined value is worse than any other."""
    if isinstance(choice, Split):
        return np.where(
            choice.in_tails(events), size(events, choice.tails), size(events, choice.middle)
        )
    return np.nan_to_num(np.abs(events.error(choice)), nan=1e30)


def better(first: Choice, *rivals: Choice, factor: float = 1) -> Condition:
    """`first` has a smaller error than `factor` times that of every rival."""
    return all_of([_contest(first, rival, factor) for rival in rivals])


def worse(first: Choice, *rivals: Choice) -> Condition:
    return all_of([_contest(rival, first, 1) for rival in rivals])


def _contest(winner: Choice, loser: Choice, factor: float) -> Condition:
    def sizes(events: Events) -> tuple[Any, Any]:
        return size(events, winner), factor * size(events, loser)

    return Condition((winner, loser), lambda c: np.subtract(*sizes(c)), sizes=sizes)


def all_of(pairs: list[Condition]) -> Condition:
    if len(pairs) == 1:
        return pairs[0]
    choices = tuple(dict.fromkeys(choice for pair in pairs for choice in pair.choices))
    return Condition(choices, lambda c: np.max([x.excess(c) for x in pairs], axis=0), tuple(pairs))


def about_as_good(first: Choice, rival: Choice) -> Condition:
    return better(first, rival, factor=2)


def within(label: str, bound: float) -> Condition:
    return Condition((label,), lambda c: size(c, label) - bound)


def overestimates(label: str) -> Condition:
    return Condition((label,), lambda c: -c.error(label))


def exactly_where(mask: Mask, condition: Condition) -> Condition:
    """`condition` holds where `mask` does, and its opposite elsewhere."""
    return Condition(condition.choices, lambda c: np.where(mask(c), 1, -1) * condition.excess(c))


def negated(condition: Condition) -> Condition:
    return Condition(condition.choices, lambda c: -condition.excess(c))


@dataclass(frozen=True)
class Search:
    source: Callable[[], Events]  # Called only when a claim is checked.
    scope: str
    masks: tuple[Mask, ...] = ()

    @cached_property
    def events(self) -> Events:
        return self.source()

    @cached_property
    def mask(self) -> Any:
        return np.all([mask(self.events) for mask in self.masks], axis=0)

    def where(self, scope: str, mask: Mask) -> "Search":
        return Search(self.source, f"{self.scope}; {scope}", (*self.masks, mask))

    def reading(self, interpretation: str) -> "Search":
        """Record how a vague word in the claim was made exact."""
        return Search(self.source, f"{self.scope}; taken to mean {interpretation}", self.masks)

    def always(self, condition: Condition, reach: str = "") -> Check:
        return partial(self._always, condition, reach)

    def share(self, condition: Condition, words: tuple[float, float] = USUALLY) -> Check:
        return partial(self._share, condition, words)

    def _always(self, condition: Condition, reach: str) -> Finding:
        """`reach` names a quantity whose largest value in a counterexample matters."""
        count, violations, case = self._run(condition)
        outcome = f"{violations:,} counterexample{'' if violations == 1 else 's'}"
        evidence = f"Searched {self.scope}: {outcome} among {count:,} events. {case}"
        if violations and reach:
            failing = self.mask & (condition.excess(self.events) > self.events.noise)
            name = {"lam": "λ =", "exact": "a tail of"}[reach]
            evidence += f" They reach {name} {getattr(self.events, reach)[failing].max():.3g}."
        return Finding("fails" if violations else "holds", evidence)

    def _share(self, condition: Condition, words: tuple[float, float]) -> Finding:
        """A comparison is ambiguous if the events and the largest errors disagree about it."""
        runs = [(pair, *self._run(pair)) for pair in condition.pairs or [condition]]
        pair, count, violations, case = max(runs, key=lambda run: run[2] / run[1])
        shares = [1 - violations / count]
        outcome = f"true in {100 * shares[0]:.1f} % of {count:,} events"
        if pair.sizes:
            shares.append(self._share_of_distributions(*pair.sizes(self.events)))
            outcome += (
                f", and for the largest error in {100 * shares[1]:.1f} % of the distributions"
            )
        if condition.pairs:
            outcome = f"against the strongest rival, {outcome}"
        holds = shares[0] >= words[0] and min(shares) >= words[1]
        verdict = "holds" if holds else "fails" if max(shares) < words[1] else "ambiguous"
        return Finding(
            verdict, f"Searched {self.scope}: {outcome} ({100 * words[0]:.0f} % asked). {case}"
        )

    def _share_of_distributions(self, own: Any, other: Any) -> float:
        owners = self.events.distribution_numbers
        largest = np.zeros((2, owners.max() + 1))
        for row, sizes in zip(largest, (own, other), strict=True):
            np.maximum.at(row, owners, sizes * self.mask)
        lead = largest[1] - largest[0]
        return float(np.mean(lead[np.abs(lead) > self.events.noise] > 0))

    def _run(self, condition: Condition) -> tuple[int, int, str]:
        excess = condition.excess(self.events)
        decided = np.flatnonzero(self.mask & (np.abs(excess) > self.events.noise))
        worst = decided[first_largest(excess[decided], self.events.noise)]
        case = confirmed(self.events, worst, condition)
        return len(decided), int(np.sum(excess[decided] > 0)), f"Worst case: {case}."


def confirmed(events: Events, index: int, condition: Condition) -> str:
    """Describe one event from its values in mpmath, which must bear out the search."""
    one = events[[index]].precise()
    agrees = np.isclose(
        condition.excess(one)[0], condition.excess(events)[index], 1e-6, events.noise
    )
    require(bool(agrees), f"mpmath does not confirm the search at {one.describe(0)}")
    labels = (
        (c.tails if c.in_tails(one)[0] else c.middle) if isinstance(c, Split) else c
        for c in condition.choices
    )
    errors = ", ".join(f"{label} {_per_cent(one.error(label)[0])}" for label in labels)
    event = f"{one.describe(0)} (probability {float(one.truth[0]):.3g})"
    return f"{event}, errors in mpmath: {errors}" if errors else f"{event}, confirmed in mpmath"


def _per_cent(error: float) -> str:
    return "undefined" if np.isnan(error) else f"{error:+.4g} %"


def checked(holds: bool, evidence: str) -> Finding:
    return Finding("holds" if holds else "fails", evidence)
