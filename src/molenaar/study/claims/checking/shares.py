"""The one rule that turns the shares of cases in which a claim is true into a verdict.

The source names no measure, so a share is taken by up to three. On one grid a claim holds if a
measure holds and none fails, fails if a measure fails and none holds, and is otherwise ambiguous.
It is ambiguous too if the second grid gives another verdict than the first.
"""

from collections.abc import Callable, Mapping
from statistics import median
from typing import NamedTuple, TypeAlias

VERDICTS = FAILS, AMBIGUOUS, HOLDS = "fails", "ambiguous", "holds"  # From the worst to the best.
LEVELS = (0.005, 0.05)  # The tails that section I.3 calls especially important.
EVENTS, LARGEST, AT_LEVELS = "events", "largest error", "customary levels"


class Words(NamedTuple):
    """Words in place of a number: the share from which they hold, and below which they fail."""

    holds_from: float
    fails_below: float

    def verdict(self, share: float) -> str:
        if share >= self.holds_from:
            return HOLDS
        return FAILS if share < self.fails_below else AMBIGUOUS

    def shifted(self, step: float) -> "Words":
        return Words(*(round(limit + step, 6) for limit in self))

    @property
    def of_a_minority(self) -> bool:
        """Whether a statement and its opposite can both hold in these words."""
        return self.holds_from <= 0.5


NEARLY_ALWAYS = Words(0.9, 0.75)  # Also: rarely, exceptional, with few exceptions.
USUALLY = Words(0.6, 0.5)  # Also: generally, mostly, and any statement or advice with no such word.
OFTEN = Words(0.25, 0.1)  # Also: frequently, in many cases.
SOMETIMES = Words(0.1, 0.01)  # Also: in some examples, may, might.

ByMeasure: TypeAlias = Mapping[str, float]  # The share by each measure that applies, on one grid.
Rule: TypeAlias = Callable[[Mapping[str, str]], str]  # From the verdict of each measure to one.


def symmetric(votes: Mapping[str, str]) -> str:
    """The verdict that some measure gives and no measure contradicts."""
    decided = set(votes.values()) - {AMBIGUOUS}
    return decided.pop() if len(decided) == 1 else AMBIGUOUS


class Shares(NamedTuple):
    """In how large a share of cases one statement is true."""

    words: Words
    by_measure: ByMeasure
    on_second_grid: ByMeasure | None = None
    next_to_limit: bool = False  # Of the stretch beside a limit, which alone refutes nothing.

    def votes(self, grid: ByMeasure) -> dict[str, str]:
        return {measure: self.words.verdict(share) for measure, share in grid.items()}

    def verdict_by(self, rule: Rule) -> str:
        grids = filter(None, (self.by_measure, self.on_second_grid))
        first, *others = {rule(self.votes(grid)) for grid in grids}
        return AMBIGUOUS if others or (self.next_to_limit and first == FAILS) else first

    @property
    def verdict(self) -> str:
        return self.verdict_by(symmetric)

    @property
    def margin(self) -> float:
        """By how much the median share on the first grid exceeds what the words ask."""
        return median(self.by_measure.values()) - self.words.holds_from
