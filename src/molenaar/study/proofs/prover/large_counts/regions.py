"""The first cut of the box of large counts: cells with models, and far ends with a bound."""

from collections.abc import Iterator
from itertools import pairwise
from math import inf

from flint import arb

from molenaar.approximations.arithmetic.taylor.operators import NoModelError, OutOfReachError
from molenaar.approximations.evaluation import Approximation
from molenaar.study.proofs.prover.large_counts.at_half import ModelsAtHalf
from molenaar.study.proofs.prover.large_counts.coordinates import FIRST_K, Box, Span, X
from molenaar.study.proofs.prover.large_counts.formulas import approximate_tail
from molenaar.study.proofs.prover.large_counts.pieces import CellModels, ModelledPiece
from molenaar.study.proofs.prover.large_counts.tails import Resolution, column
from molenaar.study.proofs.prover.pieces import Negligible, Piece, Region
from molenaar.typing import Rational

# Multiples of 1/64, so that halving is exact. The last ε is above 1/√(FIRST_K + 1).
_EPSILON_CUTS = tuple(j / 64 for j in (0, 4, 8, 11, 13))
_W_CUTS = tuple(j / 64 for j in (0, 16, 30, 40, 46, 51, 54, 57, 60))
_MOST_CELLS = 40  # On each side of z = 0.
_TRIAL_WIDTH = 2.0**-8


def region(f: Approximation, floor: Rational, resolution: Resolution | None = None) -> Region:
    """All events with k >= FIRST_K, and for the binomial p <= 1/2, in pieces with models of `f`.

    Where no tail reaches `floor`, a piece may have only a bound that shows this.

    Raises
    ------
    OutOfReachError
        If the formula has no model near the normal limit, with the reason.
    """
    resolution = resolution or Resolution()
    if f.formula.distribution == "hypergeometric":
        raise OutOfReachError("there are no models of the hypergeometric distribution")
    if f.formula.distribution == "poisson":
        axes, models, cut = 2, CellModels(f, resolution), _poisson_pieces
    elif f.formula.symmetric_only:
        axes, models, cut = 2, ModelsAtHalf(f, resolution), _pieces_at_half
    else:
        axes, models, cut = 3, CellModels(f, resolution), _binomial_pieces
    for x in (-1.0, 0.0, 1.0):
        trial = ((0.0, _TRIAL_WIDTH), (x - _TRIAL_WIDTH, x + _TRIAL_WIDTH), (0.0, _TRIAL_WIDTH))
        try:
            approximate_tail(f, trial[:axes], False, resolution)
        except NoModelError as error:
            raise OutOfReachError(str(error)) from error
    slabs = pairwise(_EPSILON_CUTS)
    pieces = [piece for epsilon in slabs for piece in cut(models, epsilon, float(floor))]
    whole = ((0.0, _EPSILON_CUTS[-1]), (-inf, inf), (0.0, 1.0))
    return Region((FIRST_K, inf), whole[:axes], pieces)


def _column_pieces(models: CellModels, spans: Box) -> Iterator[Piece]:
    first, *cells, last = column(spans, models.resolution).cells
    yield from (Negligible(box, arb(tail.bounds()[1])) for box, tail in (first, last))
    yield from (ModelledPiece(models, box, 0, box, tail) for box, tail in cells)


def _poisson_pieces(models: CellModels, epsilon: Span, floor: float) -> Iterator[Piece]:
    return _column_pieces(models, (epsilon,))


def _binomial_pieces(models: CellModels, epsilon: Span, floor: float) -> Iterator[Piece]:
    """Columns up to the w from which P[X > k] is below the floor, and one piece for the rest."""
    for w in pairwise(_W_CUTS):
        yield from _column_pieces(models, (epsilon, w))
        if w[1] > 0.5 and _upper_tail_bound(epsilon[1], w[1]) < floor:
            break
    yield Negligible((epsilon, (-inf, inf), (w[1], 1.0)), _upper_tail_bound(epsilon[1], w[1]))


def _upper_tail_bound(epsilon: float, w: float) -> arb:
    """Chernoff's bound on P[X > k], for p <= 1/2, ε up to `epsilon`, and w from `w` >= 1/2 on.

    With n + 1 trials and p = 1/2 that tail is only larger. The exponent is then k + 1 times the
    divergence of w from 1/2 over w, and these two factors rise as ε falls and as w rises.
    """
    share = arb(w)
    divergence = share * (2 * share).log() + (1 - share) * (2 * (1 - share)).log()
    count = (1 / arb(epsilon) ** 2).max(arb(FIRST_K + 1))
    return (-count * divergence / share).exp()


def _pieces_at_half(models: CellModels, epsilon: Span, floor: float) -> Iterator[Piece]:
    """Cells from z = 0 outwards. At a fixed k the tail falls as n moves on, even through reals."""
    for direction in (-1, 1):
        edge, bound = 0.0, 1.0
        for _ in range(_MOST_CELLS):
            outer = edge + direction * models.resolution.width
            box = (epsilon, (min(edge, outer), max(edge, outer)))
            if bound < floor or (tail := models.exact(box, 0)) is None:
                break
            yield ModelledPiece(models, box, 0, box, tail)
            edge, bound = outer, tail.face(X, direction).bounds()[1]
        yield Negligible((epsilon, (edge, inf) if direction > 0 else (-inf, edge)), arb(bound))
