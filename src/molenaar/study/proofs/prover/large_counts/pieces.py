"""The box of large counts, cut into pieces for branch and bound."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from itertools import pairwise, product
from math import inf

from flint import arb

from molenaar.approximations.arithmetic.protocol import NotOfferedError
from molenaar.approximations.arithmetic.taylor.models import TaylorModel
from molenaar.approximations.arithmetic.taylor.operators import NoModelError, OutOfReachError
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
from molenaar.study.proofs.prover.pieces import Interval, Negligible, Piece, Region
from molenaar.typing import Rational

# Multiples of 1/64, so that halving is exact. The last ε is above 1/√(FIRST_K + 1).
EPSILON_CUTS = tuple(j / 64 for j in (0, 4, 8, 11, 13))
W_CUTS = tuple(j / 64 for j in (0, 16, 30, 40, 46, 51, 54, 57, 60))
_NARROWEST = 2.0**-36
_LAST_LEVEL, _LAST_EXACT_LEVEL = 8, 3
_AXES = "εxw"


def _described(box: Box) -> str:
    spans = zip(_AXES, box, strict=False)
    return f"k ≥ {FIRST_K}, " + ", ".join(f"{lo!r} ≤ {axis} ≤ {hi!r}" for axis, (lo, hi) in spans)


class Models:
    """One formula's models on cells, each computed once for all the pieces inside it."""

    def __init__(self, f: Approximation, resolution: Resolution) -> None:
        self._f, self.resolution = f, resolution
        self.approximate = cache(self._approximate)

    def _approximate(self, cell: Box) -> TaylorModel | None:
        try:
            return approximate_tail(self._f, cell, is_upper(cell), self.resolution)
        except (NoModelError, NotOfferedError):
            return None

    def exact(self, cell: Box, level: int) -> TaylorModel | None:
        """For a cell that is one of the first with each side halved `level` times."""
        resolution = self.resolution._replace(width=self.resolution.width / 2**level)
        try:
            cells = column((*cell[:X], *cell[X + 1 :]), resolution).cells
        except NoModelError:
            return None
        return next((tail for box, tail in cells if box == cell), None)


@dataclass(frozen=True, eq=False)
class ModelledPiece:
    """A box inside `cell`. Its models are those of the cell, expanded about its own centre."""

    models: Models
    cell: Box
    level: int  # How often each side of a first cell was halved to give `cell`.
    box: Box
    exact: TaylorModel
    inherited: TaylorModel | None = None  # The formula's model, if a larger piece has passed it on.

    def __str__(self) -> str:
        return _described(self.box)

    @cached_property
    def approximate(self) -> TaylorModel | None:
        if self.inherited is not None:
            return self.inherited
        model = self.models.approximate(self.cell)
        return None if model is None else _narrowed(model, self.cell, self.box)

    @cached_property
    def _events(self) -> WholeEvents:
        return WholeEvents(self.box)

    def reach(self, measure: str) -> Interval:
        return self._events.reach(measure)

    def case(self) -> Case | None:
        return self._events.central_case()

    def split(self, axis: int | None) -> Sequence[Piece]:
        """Two halves; or, with no axis, the parts in smaller cells, whose remainders are less."""
        if axis is None or self.approximate is None:
            return list(self._in_smaller_cells()) if self.level < _LAST_LEVEL else ()
        low, high = self.box[axis]
        if high - low < _NARROWEST:
            return ()
        return [
            replace(self, box=_with(self.box, axis, span), exact=exact, inherited=approximate)
            for span, exact, approximate in zip(
                _halves(low, high),
                self.exact.halves(axis),
                self.approximate.halves(axis),
                strict=True,
            )
        ]

    def _in_smaller_cells(self) -> Iterator[Piece]:
        level = self.level + 1
        for cell in product(*(_halves(*span) for span in self.cell)):
            box = tuple(
                (max(a, c), min(b, d)) for (a, b), (c, d) in zip(cell, self.box, strict=True)
            )
            if any(low >= high for low, high in box):
                continue
            exact = self.models.exact(cell, level) if self._exact_is_loose() else None
            source = (self.exact, self.box) if exact is None else (exact, cell)
            yield ModelledPiece(self.models, cell, level, box, _narrowed(*source, box))

    def _exact_is_loose(self) -> bool:
        """Whether a new column may be worth its cost."""
        if self.level >= _LAST_EXACT_LEVEL:
            return False
        return (
            self.approximate is not None and self.approximate.remainder < 100 * self.exact.remainder
        )


def _halves(low: float, high: float) -> tuple[Span, Span]:
    return (low, (low + high) / 2), ((low + high) / 2, high)


def _with(box: Box, axis: int, span: Span) -> Box:
    return (*box[:axis], span, *box[axis + 1 :])


def _narrowed(model: TaylorModel, box: Box, part: Box) -> TaylorModel:
    """The model on a part that comes from its box by halving."""
    for axis, (span, wanted) in enumerate(zip(box, part, strict=True)):
        while span != wanted:
            halves = _halves(*span)
            side = int(wanted[0] >= halves[1][0])
            span, model = halves[side], model.halves(axis)[side]
    return model


def upper_tail_bound(epsilon: float, w: float) -> arb:
    """Chernoff's bound on P[X > k], for p <= 1/2, ε up to `epsilon`, and w from `w` >= 1/2 on.

    With n + 1 trials and p = 1/2 that tail is only larger. The exponent is then k + 1 times the
    divergence of w from 1/2 over w, and both factors rise as ε falls and w rises.
    """
    share = arb(w)
    divergence = share * (2 * share).log() + (1 - share) * (2 * (1 - share)).log()
    count = (1 / arb(epsilon) ** 2).max(arb(FIRST_K + 1))
    return (-count * divergence / share).exp()


def _column_pieces(models: Models, spans: Box) -> Iterator[Piece]:
    first, *cells, last = column(spans, models.resolution).cells
    yield from (Negligible(box, arb(tail.bounds()[1])) for box, tail in (first, last))
    yield from (ModelledPiece(models, box, 0, box, tail) for box, tail in cells)


def _binomial_pieces(models: Models, epsilon: Span, floor: float) -> Iterator[Piece]:
    """Columns up to the w from which P[X > k] is below the floor, and one piece for the rest."""
    for w in pairwise(W_CUTS):
        yield from _column_pieces(models, (epsilon, w))
        if w[1] > 0.5 and upper_tail_bound(epsilon[1], w[1]) < floor:
            break
    yield Negligible((epsilon, (-inf, inf), (w[1], 1.0)), upper_tail_bound(epsilon[1], w[1]))


def region(f: Approximation, floor: Rational, resolution: Resolution | None = None) -> Region:
    """All events with k >= FIRST_K, and for the binomial p <= 1/2, in pieces with models of `f`.

    Raises
    ------
    OutOfReachError
        If the formula has no model near the normal limit, with the reason.
    """
    family, resolution = f.formula.distribution, resolution or Resolution()
    if family == "hypergeometric" or f.formula.symmetric_only:
        raise OutOfReachError("only formulas for every λ, or for every n and p, have models")
    axes = 2 if family == "poisson" else 3
    for x in (-1.0, 0.0, 1.0):
        near_limit = ((0.0, 2.0**-8), (x - 2.0**-8, x + 2.0**-8), (0.0, 2.0**-8))
        try:
            approximate_tail(f, near_limit[:axes], False, resolution)
        except (NoModelError, NotOfferedError) as error:
            raise OutOfReachError(str(error)) from error
    models = Models(f, resolution)
    pieces: list[Piece] = []
    for epsilon in pairwise(EPSILON_CUTS):
        if family == "poisson":
            pieces += _column_pieces(models, (epsilon,))
        else:
            pieces += _binomial_pieces(models, epsilon, float(floor))
    whole = ((0.0, EPSILON_CUTS[-1]), (-inf, inf), (0.0, 1.0))
    return Region((FIRST_K, inf), whole[:axes], pieces)
