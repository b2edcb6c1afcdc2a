"""Claims that compare one formula with itself: in two parts of a distribution, or in two of them.

Events cannot be paired here, so the only measure is the largest error.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from molenaar.study import require
from molenaar.study.claims.checking.choices import Choice
from molenaar.study.claims.checking.conditions import IN_A_HALF, MUCH, TIGHTER
from molenaar.study.claims.checking.finding import Check, Control, Finding, by_shares, replicated
from molenaar.study.claims.checking.sampling import coins
from molenaar.study.claims.checking.search import STRENGTHENED, Search
from molenaar.study.claims.checking.shares import LARGEST, NEARLY_ALWAYS, USUALLY, Words
from molenaar.typing import BoolArray, FloatArray


class Relation(NamedTuple):
    """How the first largest error stands to the second."""

    phrase: str
    test: Callable[[FloatArray], BoolArray]  # Of their ratio.


_SWAPPED = "the two sides swapped"
LARGER = Relation("larger than", lambda ratio: ratio > 1)
MUCH_LARGER = Relation(f"more than {MUCH} times", lambda ratio: ratio > MUCH)
SIMILAR = Relation(
    f"within a factor of {MUCH} of", lambda ratio: (ratio > 1 / MUCH) & (ratio < MUCH)
)


def contrast(
    choice: Choice, first: Search, relation: Relation, second: Search, words: Words = USUALLY
) -> Check:
    """The check that the largest error in `first` has this relation to that in `second`.

    The distributions of the two searches are paired in the order of their parameters.
    """

    def control() -> Control:
        if relation is SIMILAR:
            inflated = relation._replace(test=lambda ratio: relation.test(TIGHTER * ratio))
            change = f"the first error multiplied by {TIGHTER}"
            return Control(change, contrast(choice, first, inflated, second, words))
        if relation is LARGER and words.of_a_minority:
            return Control(STRENGTHENED, contrast(choice, first, relation, second, NEARLY_ALWAYS))
        if words.of_a_minority or (first.enumerated and second.enumerated):
            return Control(_SWAPPED, contrast(choice, second, relation, first, words))
        tossed = relation._replace(test=lambda x: relation.test(np.where(coins(len(x)), x, 1 / x)))
        return Control(_SWAPPED + IN_A_HALF, contrast(choice, first, tossed, second, words))

    def check() -> Finding:
        finding = _compared(choice, first, relation, second, words)
        if not finding.enumerated:
            drawn = _compared(choice, first.second, relation, second.second, words)
            finding = replicated(finding, drawn)
        return finding._replace(controls=(control(),))

    return check


def _compared(
    choice: Choice, first: Search, relation: Relation, second: Search, words: Words
) -> Finding:
    own, other = first.largest(choice), second.largest(choice)
    require(len(own) == len(other), f"{first.range} and {second.range} cannot be paired")
    ratios = (own / other)[~np.isnan(own + other)]
    formula = f" of {choice}" if isinstance(choice, str) else ""
    return by_shares(
        words,
        {
            LARGEST: (
                float(np.mean(relation.test(ratios))),
                f"{len(ratios):,} pairs of largest errors",
            )
        },
        f"{first.range}, against {second.range.removeprefix(_common(first, second))}",
        f"Taken to mean that the first largest error{formula} is {relation.phrase} the second. "
        f"Their median ratio is {np.median(ratios):.3g}, in float64.",
        first.enumerated and second.enumerated,
    )


def _common(first: Search, second: Search) -> str:
    """What two parts of one grid share of their description."""
    shared = first.range.rpartition("; ")[0]
    return f"{shared}; " if first.source is second.source else ""
