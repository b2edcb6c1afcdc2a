"""Claims that compare one formula with itself: in two parts of a distribution, or in two of them.

Events cannot be paired here, so the only measure is the largest error.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from molenaar.study import require
from molenaar.study.claims.checking.choices import Choice
from molenaar.study.claims.checking.conditions import MUCH
from molenaar.study.claims.checking.finding import Check, Finding, by_shares
from molenaar.study.claims.checking.search import Search
from molenaar.study.claims.checking.shares import LARGEST, USUALLY, Words

Relation = tuple[str, Callable[[Any], Any]]  # In words, and as a test of the ratio of the errors.
LARGER: Relation = "larger than", lambda ratio: ratio > 1
MUCH_LARGER: Relation = f"more than {MUCH} times", lambda ratio: ratio > MUCH
SIMILAR: Relation = (
    f"within a factor of {MUCH} of",
    lambda ratio: (ratio > 1 / MUCH) & (ratio < MUCH),
)


def contrast(
    choice: Choice, first: Search, relation: Relation, second: Search, words: Words = USUALLY
) -> Check:
    """The distributions of the two searches are paired in the order of their parameters."""

    def check() -> Finding:
        own, other = first.largest(choice), second.largest(choice)
        require(len(own) == len(other), f"{first.range} and {second.range} cannot be paired")
        ratios = (own / other)[~np.isnan(own + other)]
        phrase, test = relation
        share = float(np.mean(test(ratios)))
        formula = f" of {choice}" if isinstance(choice, str) else ""
        return by_shares(
            words,
            {LARGEST: (share, f"{len(ratios):,} pairs of largest errors")},
            f"{first.range}, against {second.range.removeprefix(_common(first, second))}",
            f"Taken to mean that the first largest error{formula} is {phrase} the second. "
            f"Their median ratio is {np.median(ratios):.3g}, in float64.",
        )

    return check


def _common(first: Search, second: Search) -> str:
    """What two parts of one grid share of their description."""
    shared = first.range.rpartition("; ")[0]
    return f"{shared}; " if first.source is second.source else ""
