"""Branch and bound: every piece of a region is settled for every goal, or split.

A piece is settled for a goal if the goal does not cover it, if it has no tail that reaches the
floor, or if its models keep within the tolerance. The pieces that reach furthest come first,
because a counterexample there moves the threshold past the others. At the end the pieces that were
settled or given up must tile the region.
"""

import heapq
from collections.abc import Sequence
from itertools import count
from math import inf

from molenaar.approximations.arithmetic.ball_numbers import working
from molenaar.study import require
from molenaar.study.proofs.prover.errors import Errors, has_no_tail
from molenaar.study.proofs.prover.goals import Goal
from molenaar.study.proofs.prover.pieces import Box, Interval, Piece, Region, tile

# For one goal in one region, so that a hard goal does not use up what the others need.
MAX_DEPTH = 120
MAX_SPLITS = 20_000  # And as many again for each _MANY_PIECES with which the region begins.
MAX_UNDECIDED = 20
_MANY_PIECES = 500


class _Progress:
    """The work done for one goal in one region."""

    def __init__(self, goal: Goal, budget: int) -> None:
        self.goal, self._budget = goal, budget
        self.finished: list[Box] = []
        self.splits = self.undecided = 0

    @property
    def exhausted(self) -> bool:
        return self.goal.hopeless or self.splits >= self._budget or self.undecided >= MAX_UNDECIDED

    def give_up(self, piece: Piece, reach: Interval) -> None:
        self.goal.leave_open(reach, str(piece))
        self.undecided += 1


def _unsettled(
    piece: Piece, reach: Interval, work: list[_Progress]
) -> tuple[list[_Progress], int | None]:
    """The goals for which a piece is not settled, and the axis along which to split it."""
    exact = piece.exact
    if exact is None:
        return work, None
    work = [item for item in work if not has_no_tail(exact, item.goal.floor)]
    if not work:
        return work, None
    errors = None if piece.approximate is None else Errors(exact, piece.approximate)
    left = []
    for item in work:
        goal = item.goal
        if errors and errors.within(goal.floor, goal.tolerance):
            continue
        suspect = errors is None or errors.seems_broken(goal.floor, goal.tolerance)
        if suspect and (case := piece.case()):
            goal.try_case(case)
        if goal.covers(reach):
            left.append(item)
    if not (errors and left):
        return left, None
    margins = (errors.margin(item.goal.floor, item.goal.tolerance) for item in left)
    return left, errors.roughest_axis(min(margins))


def _cover(region: Region, goals: Sequence[Goal]) -> None:
    first, measure, order = list(region.pieces), goals[0].measure, count()
    budget = MAX_SPLITS * (1 + len(first) // _MANY_PIECES)
    progress = [_Progress(goal, budget) for goal in goals]
    queue: list[tuple[float, int, int, Piece, Interval, list[_Progress]]] = []

    def push(piece: Piece, depth: int, work: list[_Progress]) -> None:
        low, high = reach = piece.reach(measure)
        rank = float(low if goals[0].up_to else -high)
        heapq.heappush(queue, (rank, -depth, next(order), piece, reach, work))

    for piece in first:
        push(piece, 0, progress)
    while queue:
        _, height, _, piece, reach, work = heapq.heappop(queue)
        covered = [item for item in work if item.goal.covers(reach)]
        active = [item for item in covered if not item.exhausted]
        left, axis = _unsettled(piece, reach, active) if active else ([], None)
        parts = piece.split(axis) if left and -height < MAX_DEPTH else ()
        for item in work:
            if parts and item in left:
                item.splits += 1
                continue
            item.finished.append(piece.box)
            if item in left and (case := piece.case()):
                item.goal.try_rounded(case)
            if item in left or (item in covered and item not in active):
                item.give_up(piece, reach)
        for part in parts:
            push(part, 1 - height, left)
    for item in progress:
        require(tile(item.finished, region.box), "the settled pieces do not tile their region")


def cover(regions: Sequence[Region], goals: Sequence[Goal], counts: float = inf) -> None:
    """Settle goals of one formula and measure in regions that hold every k under `counts` once.

    Afterwards each goal holds at its threshold, but for what it lists as undecided.
    """
    if not goals:
        return
    require(len({(goal.f, goal.measure) for goal in goals}) == 1, "goals differ in their formula")
    whole = tile([(region.counts,) for region in regions], ((0, counts),))
    require(whole, "the regions do not hold every k once")
    with working():
        for region in regions:
            _cover(region, goals)
