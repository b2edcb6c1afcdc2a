"""Taylor models of the exact tails, for a range of ε and w and all x.

P[X <= k] is the chance that a beta (or gamma) variable exceeds p (or λ), also for real k and n.
In the coordinate x that variable has a density proportional to g, where g(0) = 1 and

    d log g / dx = -s.

Integrating twice, cell by cell from x = 0 outwards, gives g and its integral. Since s rises with
x and has its sign, the integral of g beyond any x is at most g(x)/|s(x)|. Division by the total
gives the tails, so that no gamma function is needed.
"""

from collections.abc import Iterator
from functools import lru_cache
from itertools import count
from math import inf
from typing import NamedTuple

from flint import arb

from molenaar.approximations.arithmetic.taylor.functions import TaylorModels
from molenaar.approximations.arithmetic.taylor.models import TaylorModel
from molenaar.approximations.arithmetic.taylor.operators import NoModelError
from molenaar.study.proofs.prover.large_counts.coordinates import Box, Span, X, symbols

_GRAIN, _FARTHEST = 2.0**-20, 2.0**10


class Resolution(NamedTuple):
    """How sharp the models are. They enclose the tails at any resolution."""

    degree: int = 10
    width: float = 0.5  # Of a cell in x: a power of 2, from 2^-10 on, so that its cuts are exact.
    negligible: float = 1e-11  # The integration stops where no more than this lies beyond.


class Cell(NamedTuple):
    """A box, with the tail that lies away from x = 0."""

    box: Box
    tail: TaylorModel


def is_upper(cell: Box) -> bool:
    """Whether the tail that lies away from x = 0 is P[X > k]."""
    return cell[X][1] <= 0


class _Step(NamedTuple):
    span: Span
    log_density: TaylorModel
    outward_mass: TaylorModel  # The integral of g from x to the outer end of the span.
    beyond: arb  # Holds the integral of g from that end to infinity.


class Column:
    """The cells that cover all x for one span of ε and, for the binomial, one of w."""

    def __init__(self, spans: Box, resolution: Resolution) -> None:
        self._spans, self._resolution = spans, resolution
        self._log_densities: dict[Span, TaylorModel] = {}
        masses: dict[Span, TaylorModel] = {}
        sides = []
        for direction in (-1, 1):
            steps = list(self._steps(direction))
            if not steps:
                raise NoModelError("the spans are too wide for a model of the density")
            outside = steps[-1].log_density.constant(steps[-1].beyond)
            low, high = steps[-1].span
            masses[(high, inf) if direction > 0 else (-inf, low)] = outside
            for step in reversed(steps):
                masses[step.span] = outside + step.outward_mass
                self._log_densities[step.span] = step.log_density
                outside += step.outward_mass.face(X, -direction)
            sides.append(outside)
        self._per_total = 1 / (sides[0] + sides[1])
        self.cells = [Cell(self._box(x), masses[x] * self._per_total) for x in sorted(masses)]

    def _box(self, x: Span) -> Box:
        return (self._spans[0], x, *self._spans[1:])

    def _steps(self, direction: int) -> Iterator[_Step]:
        """Cells from x = 0 outwards, for as long as each lowers the bound on what lies beyond."""
        degree, width, negligible = self._resolution
        inner_log_density: TaylorModel | int = 0
        bound = inf
        for j in count():
            low, high = sorted((direction * j * width, direction * (j + 1) * width))
            try:
                s = symbols(self._box((low, high)), degree).s
                fall = s.integral(X) * (width / 2)
                log_density = inner_log_density + fall.face(X, -direction) - fall
                mass = TaylorModels(s).exp(log_density).integral(X) * (direction * width / 2)
            except NoModelError:
                return
            inner_log_density = log_density.face(X, direction)
            slope = (s.face(X, direction) * direction).bounds()[0]
            beyond = arb(inner_log_density.bounds()[1]).exp() / slope
            if not (slope > 0 and beyond < bound):
                return
            yield _Step((low, high), log_density, mass.face(X, direction) - mass, beyond.union(0))
            if (bound := float(beyond)) < negligible:
                return

    def tail_at(self, x: TaylorModel, upper: bool) -> TaylorModel:
        """The tail at a point x that varies, by integrating from the centre of the nearest cell."""
        cell = min(self.cells[1:-1], key=lambda cell: abs(sum(cell.box[X]) / 2 - x.centre))
        centre, radius = window(x, sum(cell.box[X]) / 2)
        s = symbols(self._box((centre - radius, centre + radius)), self._resolution.degree).s
        log_density = self._log_densities[cell.box[X]].face(X, 0) - s.integral(X) * radius
        mass = TaylorModels(s).exp(log_density).integral(X) * radius * self._per_total
        tail = cell.tail.face(X, 0) + (mass if is_upper(cell.box) else -mass)
        tail = tail.substituted(X, (x - centre) / radius)
        return tail if upper == is_upper(cell.box) else 1 - tail


def window(values: TaylorModel, near: float) -> Span:
    """The centre and the radius of a span that holds the values, with ends that are exact floats.

    The centre is `near` itself if that is a multiple of 2^-20.
    """
    centre = round(near / _GRAIN) * _GRAIN
    distance = max(map(abs, (values - centre).bounds()))
    if abs(centre) + distance > _FARTHEST:
        raise NoModelError("a coordinate lies too far out")
    return centre, (distance // _GRAIN + 2) * _GRAIN


@lru_cache(maxsize=512)
def column(spans: Box, resolution: Resolution) -> Column:
    """A `Column`, computed once for all formulas and goals."""
    return Column(spans, resolution)
