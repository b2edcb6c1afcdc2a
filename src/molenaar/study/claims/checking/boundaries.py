"""Claims that one thing is true on one side of a limit, and another on the other side."""

from molenaar.study.claims.checking.choices import Split
from molenaar.study.claims.checking.conditions import Condition, better
from molenaar.study.claims.checking.finding import Check, jointly
from molenaar.study.claims.checking.limits import TAIL, Limit
from molenaar.study.claims.checking.search import Search
from molenaar.study.claims.checking.shares import USUALLY, Words


def boundary(
    search: Search, limit: Limit, inside: Condition, outside: Condition, words: Words = USUALLY
) -> Check:
    """The check that `inside` is true within the limit, and `outside` beyond it."""
    return jointly(
        search.inside(limit, sharp=True).share(inside, words),
        search.inside(limit.opposite(), sharp=True).share(outside, words),
    )


def on_each_side(search: Search, limit: Limit, condition: Condition, sharp: bool = False) -> Check:
    """The check of left and of right tails apart, for a claim that gives each a limit."""
    sides = search.left(), search.right()
    return jointly(*(side.inside(limit, sharp).share(condition) for side in sides))


def advised(search: Search, advice: Split) -> Check:
    """The check that each of two formulas beats the other where it is advised, in both tails."""
    in_tails, in_middle = better(advice.tails, advice.middle), better(advice.middle, advice.tails)
    return jointly(
        boundary(search.left(), TAIL < advice.low, in_tails, in_middle),
        boundary(search.right(), TAIL < 1 - advice.high, in_tails, in_middle),
    )
