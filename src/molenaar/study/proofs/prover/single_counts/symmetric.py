"""The region p = 1/2 of the binomial family, in which every event is enclosed by itself.

Its axes are k and n. For one k, P[X <= k] falls as n rises, which settles long runs of n at once.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from math import inf

from flint import arb

from molenaar.approximations.arithmetic.ball_numbers import head
from molenaar.approximations.arithmetic.taylor.models import TaylorModel
from molenaar.approximations.evaluation import Approximation
from molenaar.study.events.labels import event_label
from molenaar.study.proofs.prover.cases import HALF, Case
from molenaar.study.proofs.prover.pieces import (
    Box,
    Interval,
    Negligible,
    Piece,
    Region,
    constant_model,
)


@dataclass(frozen=True)
class _Run:
    """One k, with every n from `first` to `last`."""

    f: Approximation
    k: int
    first: int
    last: float

    @property
    def box(self) -> Box:
        return (self.k, self.k + 1), (self.first, self.last + 1)

    def __str__(self) -> str:
        event = event_label("lower", self.k)
        return f"{self.first} ≤ n ≤ {self.last}, p = ½, {event} or its complement"

    @cached_property
    def _first_case(self) -> Case:
        return Case("binomial", (self.first, HALF), self.k)

    def case(self) -> Case | None:
        return self._first_case if self.first == self.last else None

    @cached_property
    def exact(self) -> TaylorModel | None:
        """P[X <= k] lies between its values at the two ends."""
        if self.last == inf:
            least = arb(0)
        else:
            least = Case("binomial", (int(self.last), HALF), self.k).tail(False)
        return constant_model(self._first_case.tail(False).union(least))

    @cached_property
    def approximate(self) -> TaylorModel | None:
        if self.first < self.last:
            return None
        return constant_model(head(self._first_case.approximate(self.f, False).value))

    def reach(self, measure: str) -> Interval:
        if measure == "p":
            return HALF, HALF
        return Fraction(self.first, 4), inf if self.last == inf else Fraction(int(self.last), 4)

    def split(self, axis: int | None) -> Sequence[Piece]:
        if self.first == self.last:
            return ()
        middle = 2 * self.first if self.last == inf else (self.first + int(self.last)) // 2
        return _Run(self.f, self.k, self.first, middle), _Run(self.f, self.k, middle + 1, self.last)


def at_half(f: Approximation, count: int, max_n: float) -> Region:
    """Every k under `count`, with every n up to `max_n`, at p = 1/2."""

    def pieces() -> Iterator[Piece]:
        for k in range(count):
            yield Negligible(((k, k + 1), (1, min(k, max_n) + 1)))  # X > k needs n > k.
            if k < max_n:
                yield _Run(f, k, k + 1, max_n)

    return Region((0, count), ((0, count), (1, max_n + 1)), pieces())
