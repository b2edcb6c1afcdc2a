"""What branch and bound works on: regions of events, cut into pieces that have Taylor models."""

from collections import Counter
from collections.abc import Iterable, Sequence
from fractions import Fraction
from itertools import product
from math import inf
from typing import NamedTuple, Protocol, TypeAlias

from flint import arb

from molenaar.approximations.arithmetic.taylor.models import TaylorModel
from molenaar.approximations.arithmetic.taylor.operators import NoModelError
from molenaar.study.proofs.prover.cases import Case

Interval: TypeAlias = tuple[Fraction | float, Fraction | float]
# One interval for each axis. On an axis of whole numbers, (3, 6) stands for 3, 4 and 5.
Box: TypeAlias = tuple[Interval, ...]

NO_EVENTS: Interval = (inf, -inf)


class JustUnder(Fraction):
    """An upper bound that is not attained, as n/4 is not by npq while p < 1/2."""

    def __lt__(self, other: Fraction | float) -> bool:  # type: ignore[override]
        return self <= other


class Piece(Protocol):
    """A box of events, with one formula. Its `str` says which events, for a reader."""

    @property
    def box(self) -> Box: ...

    @property
    def exact(self) -> TaylorModel | None:
        """A model of either tail, valid at every event with p <= 1/2; None if there is none."""

    @property
    def approximate(self) -> TaylorModel | None:
        """A model of the formula's value for the same tail, in the same variables."""

    def reach(self, measure: str) -> Interval:
        """Bounds on "lam", "npq" or "p" over the events with p <= 1/2, or NO_EVENTS."""

    def split(self, axis: int | None) -> Sequence["Piece"]:
        """Smaller pieces that tile this one, or none if it cannot be cut.

        `axis` is advice: the variable of the models along which the error varies most.
        """

    def case(self) -> Case | None:
        """An event near the centre."""


class Region(NamedTuple):
    """All events whose k lies in `counts`. They fill `box`, which `pieces` must tile."""

    counts: Interval
    box: Box
    pieces: Iterable[Piece]


def constant_model(value: arb) -> TaylorModel | None:
    """A model of any function whose values lie in a ball; None if that is not finite."""
    (variable,) = TaylorModel.variables([(0, 1)], degree=1)
    try:
        return variable.constant(value)
    except NoModelError:
        return None


class Negligible:
    """A piece of which no more is known than that one tail is at most `bound`, such as 0."""

    approximate = None

    def __init__(self, box: Box, bound: arb | int = 0) -> None:
        self.box, self.exact = box, constant_model(arb(bound).union(0))

    def __str__(self) -> str:
        return f"the far tail {self.box}"

    def reach(self, measure: str) -> Interval:
        return 0, inf

    def split(self, axis: int | None) -> Sequence[Piece]:
        return ()

    def case(self) -> None:
        return None


def tile(boxes: Iterable[Box], whole: Box) -> bool:
    """Whether the boxes fill `whole` with no gap and no overlap. The test is exact.

    The indicator function of a half-open box is a signed sum of the indicators of the orthants at
    its corners. Those are linearly independent, so the boxes add up to `whole` if and only if all
    signs cancel at every corner.
    """
    signs = [(-1) ** sum(ends) for ends in product((0, 1), repeat=len(whole))]
    corners = Counter[tuple[Fraction | float, ...]]()
    for corner, sign in zip(product(*whole), signs, strict=True):
        corners[corner] -= sign
    for box in boxes:
        if not all(low <= high for low, high in box):
            return False
        for corner, sign in zip(product(*box), signs, strict=True):
            corners[corner] += sign
    return not any(corners.values())
