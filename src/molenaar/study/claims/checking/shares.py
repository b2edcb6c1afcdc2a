"""The one rule that turns the shares of cases in which a claim is true into a verdict."""

from collections import Counter
from collections.abc import Mapping
from statistics import median
from typing import NamedTuple

VERDICTS = ("fails", "ambiguous", "holds")  # From the worst to the best.
LEVELS = (0.005, 0.05)  # The tails that section I.3 calls especially important.
EVENTS, LARGEST, AT_LEVELS = "events", "largest error", "customary levels"


class Words(NamedTuple):
    """Words in place of a number: the share from which they hold, and below which they fail."""

    holds_from: float
    fails_below: float

    def verdict(self, share: float) -> str:
        if share >= self.holds_from:
            return "holds"
        return "fails" if share < self.fails_below else "ambiguous"

    def shifted(self, step: float) -> "Words":
        return Words(*(round(limit + step, 6) for limit in self))


NEARLY_ALWAYS = Words(0.9, 0.75)  # Also: rarely, exceptional, with few exceptions.
USUALLY = Words(0.6, 0.5)  # Also: generally, mostly, and any statement or advice with no such word.
OFTEN = Words(0.25, 0.1)  # Also: frequently, in many cases.
SOMETIMES = Words(0.1, 0.01)  # Also: in some examples, may, might.


class Shares(NamedTuple):
    """In how large a share of cases one statement is true, by each measure that applies to it."""

    words: Words
    by_measure: Mapping[str, float]

    @property
    def votes(self) -> list[str]:
        return [self.words.verdict(share) for share in self.by_measure.values()]

    @property
    def majority(self) -> str:
        verdict, count = Counter(self.votes).most_common(1)[0]
        return verdict if 2 * count > len(self.votes) else "ambiguous"

    @property
    def verdict(self) -> str:
        """The source names no measure, so nothing is called false that holds by one of them."""
        return "ambiguous" if self.majority == "fails" and "holds" in self.votes else self.majority

    @property
    def margin(self) -> float:
        return median(self.by_measure.values()) - self.words.holds_from
