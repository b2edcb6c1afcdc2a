"""Pieces of the box of large counts, and how they are split.

Models are computed on cells, and a piece inside a cell only expands them about its own centre,
which costs a hundredth as much but keeps their remainders. When those become the obstacle, the
cell is halved along every axis, and the models are computed anew.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import product

from molenaar.approximations.arithmetic.taylor.models import TaylorModel
from molenaar.approximations.arithmetic.taylor.operators import NoModelError
from molenaar.approximations.evaluation import Approximation
from molenaar.study.proofs.prover.cases import Case
from molenaar.study.proofs.prover.large_counts.coordinates import (
    FIRST_K,
    Box,
    Span,
    WholeEvents,
    X,
)
from molenaar.study.proofs.prover.large_counts.formulas import approximate_tail
from molenaar.study.proofs.prover.large_counts.tails import Resolution, column, is_upper
from molenaar.study.proofs.prover.pieces import Interval, Piece

_NARROWEST = 2.0**-36  # Down to this width, the middle of a span is exactly a float.
_LAST_LEVEL = 10
_LAST_EXACT_LEVEL = 3  # Each level doubles the cost of a column.
_DOMINANT = 100  # A formula's remainder that is this many times the exact tail's is the obstacle.


class CellModels:
    """The models of one formula and of the exact tail on cells, each computed once."""

    axes, events = "εxw", WholeEvents

    def __init__(self, f: Approximation, resolution: Resolution) -> None:
        self._f, self.resolution = f, resolution
        self.approximate = cache(self._approximate)

    def _approximate(self, cell: Box) -> TaylorModel | None:
        try:
            return approximate_tail(self._f, cell, is_upper(cell), self.resolution)
        except NoModelError:
            return None

    def exact(self, cell: Box, level: int) -> TaylorModel | None:
        """For a cell that is one of the first with each side halved `level` times."""
        try:
            return self._exact(
                cell, self.resolution._replace(width=self.resolution.width / 2**level)
            )
        except NoModelError:
            return None

    def _exact(self, cell: Box, resolution: Resolution) -> TaylorModel | None:
        cells = column((*cell[:X], *cell[X + 1 :]), resolution).cells
        return next((tail for box, tail in cells if box == cell), None)


@dataclass(frozen=True, eq=False)
class ModelledPiece:
    """A box inside `cell`, which is one of the first cells with each side halved `level` times."""

    models: CellModels
    cell: Box
    level: int
    box: Box
    exact: TaylorModel
    inherited: TaylorModel | None = None  # The formula's model, if a larger piece has passed it on.

    def __str__(self) -> str:
        spans = zip(self.models.axes, self.box, strict=False)
        ranges = (f"{low!r} ≤ {axis} ≤ {high!r}" for axis, (low, high) in spans)
        return ", ".join((f"k ≥ {FIRST_K}", *ranges))

    @cached_property
    def approximate(self) -> TaylorModel | None:
        if self.inherited is not None:
            return self.inherited
        model = self.models.approximate(self.cell)
        return None if model is None else _narrowed(model, self.cell, self.box)

    @cached_property
    def _events(self) -> WholeEvents:
        return self.models.events(self.box)

    def reach(self, measure: str) -> Interval:
        return self._events.reach(measure)

    def case(self) -> Case | None:
        return self._events.central_case()

    def split(self, axis: int | None) -> Sequence[Piece]:
        """Two halves; or, with no axis, its parts in the cells of the next level."""
        if axis is None or axis >= len(self.box) or self.approximate is None:
            return list(self._in_smaller_cells()) if self.level < _LAST_LEVEL else ()
        low, high = self.box[axis]
        if high - low < _NARROWEST:
            return ()
        boxes = ((*self.box[:axis], span, *self.box[axis + 1 :]) for span in _halves(low, high))
        halves = zip(boxes, self.exact.halves(axis), self.approximate.halves(axis), strict=True)
        return [
            replace(self, box=box, exact=exact, inherited=model) for box, exact, model in halves
        ]

    def _in_smaller_cells(self) -> Iterator[Piece]:
        level = self.level + 1
        renew_exact = (
            level <= _LAST_EXACT_LEVEL
            and self.approximate is not None
            and self.approximate.remainder < _DOMINANT * self.exact.remainder
        )
        for cell in product(*(_halves(*span) for span in self.cell)):
            box = tuple(map(_overlap, cell, self.box))
            if all(low < high for low, high in box):
                exact = self.models.exact(cell, level) if renew_exact else None
                model, domain = (self.exact, self.box) if exact is None else (exact, cell)
                yield ModelledPiece(self.models, cell, level, box, _narrowed(model, domain, box))


def _halves(low: float, high: float) -> tuple[Span, Span]:
    return (low, (low + high) / 2), ((low + high) / 2, high)


def _overlap(first: Span, second: Span) -> Span:
    return max(first[0], second[0]), min(first[1], second[1])


def _narrowed(model: TaylorModel, box: Box, part: Box) -> TaylorModel:
    """The model on a part that comes from its box by halving."""
    for axis, (span, wanted) in enumerate(zip(box, part, strict=True)):
        while span != wanted:
            halves = _halves(*span)
            side = int(wanted[0] >= halves[1][0])
            span, model = halves[side], model.halves(axis)[side]
    return model
