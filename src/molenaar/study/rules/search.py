"""A search in float64 for the worst event of a formula, among all sizes.

It starts from the grid of a space and refines it by an evolution strategy. In each round the best
events of different neighbourhoods get offspring, at steps of every scale from one unit to a
multiple of the size. The random numbers are seeded. A search proves nothing: what it finds is
confirmed by an enclosure, and what it misses only a proof can exclude.
"""

from collections.abc import Callable, Sequence
from fractions import Fraction
from typing import TypeAlias

import numpy as np
from scipy.special import ndtri

from molenaar.approximations.arithmetic.float64 import FLOAT64
from molenaar.approximations.evaluation import Approximation
from molenaar.study.events.arrays import Events
from molenaar.study.events.errors import relative_tail_error
from molenaar.study.rules.measures import Measure
from molenaar.study.rules.spaces import Points, Space, TableSpace
from molenaar.typing import FloatArray, IntArray

ROUNDS = 40
OFFSPRING = 120  # In a round, for each list of parents and each count of the space.
SEED = 1970
_PARENTS = 16  # From narrow neighbourhoods.
_SWEEP_EVERY, _SWEPT = 20, 3  # Every so many rounds, the tables around so many of each list.
_SWEEP_RADIUS = 25  # In n and in r.
_COARSE_TOTAL = 1e5  # Below this N, one unit of it moves the error enough to matter.
_SMALLEST_STEP, _LARGEST_STEP = 1e-6, 1.5  # In z, and in the logarithm of a count.
_DECIMALS = 7  # Of a score. Further ones would let the processor's rounding steer the search.
_NOISE = 1e-9  # Relative. An error this close to the tolerance does not count as a break.

# From events and the sizes of their errors, scores to be raised. An event that does not qualify
# scores -inf. The first score is the aim, and the others keep promising events in the search.
Aim: TypeAlias = Callable[[Events, FloatArray], Sequence[FloatArray]]


def error_sizes(f: Approximation, events: Events) -> FloatArray:
    """The size of each relative tail error in per cent; infinite where `f` has no value."""
    tails = f.tail(FLOAT64, events.upper, events.k, events.parameters)
    with np.errstate(all="ignore"):
        return np.nan_to_num(np.abs(relative_tail_error(tails, events.exact)), nan=np.inf)


def last_break(measure: Measure, tolerance: Fraction) -> Aim:
    """The aim to break `tolerance` as far on the safe side of `measure` as possible.

    The second score is the error of the events that lie beyond the last break found so far.
    """

    def scores(events: Events, errors: FloatArray) -> list[FloatArray]:
        reach = measure.sign * np.log(measure.of(events.parameters))
        breaks = np.where(errors > float(tolerance) * (1 + _NOISE), reach, -np.inf)
        return [breaks, np.where(reach > breaks.max(initial=-np.inf), np.log(errors), -np.inf)]

    return scores


class Search:
    """Searches for one formula in one space. They share its errors on the grid."""

    def __init__(self, f: Approximation, space: Space) -> None:
        self.f, self.space = f, space
        self._grid_errors = error_sizes(f, space.grid().events)

    def best(self, aim: Aim, floor: Fraction) -> tuple[float, Points]:
        """The highest score among tails of at least `floor`, and the one event that has it."""
        generator, edge = np.random.default_rng(SEED), -ndtri(float(floor))
        counted = ~self.space.grid().events.smaller_than(float(floor))
        points, errors = self.space.grid()[counted], self._grid_errors[counted]
        for turn in range(1, ROUNDS + 1):
            scores = scores_of(aim, points.events, errors)
            ranked = [leaders for score in scores for leaders in _leaders(points, score)]
            parents = np.concatenate([self._drawn(x, generator) for x in ranked if len(x)])
            children = self._offspring(points[parents], edge, generator)
            if isinstance(self.space, TableSpace) and turn % _SWEEP_EVERY == 0:
                best = np.unique(np.concatenate([x[:_SWEPT] for x in ranked]))
                children = Points.joined([children, _tables_around(self.space, points[best])])
            children = children[~children.events.smaller_than(float(floor))]
            kept = np.unique(np.concatenate(ranked))
            points = Points.joined([points[kept], children])
            errors = np.concatenate([errors[kept], error_sizes(self.f, children.events)])
        score = scores_of(aim, points.events, errors)[0]
        return float(score.max()), points[score.argmax(axis=0, keepdims=True)]

    def _drawn(self, leaders: IntArray, generator: np.random.Generator) -> IntArray:
        """Parents, the better ones more often."""
        places = generator.random(OFFSPRING * self.space.dimension) ** 2 * len(leaders)
        return leaders[places.astype(int)]

    def _offspring(self, parents: Points, edge: float, generator: np.random.Generator) -> Points:
        def steps(smallest: FloatArray) -> FloatArray:
            """Half of them are 0, and the sizes of the others are uniform in the logarithm."""
            least = np.maximum(smallest, _SMALLEST_STEP)
            size = generator.uniform(np.log(least), np.log(_LARGEST_STEP))
            return generator.choice([-1, 0, 0, 1], size.shape) * np.exp(size)

        units = 1 / (1 + parents.counts)
        # Counts move singly, all together, and all but the first together.
        counts = parents.counts * np.exp(steps(units) + steps(units[0]))
        counts[1:] *= np.exp(steps(units[-1]))
        counts = np.floor(counts + generator.random(counts.shape[1]))
        deviates = parents.deviates + steps(np.zeros_like(parents.deviates))
        return self.space.points(counts, np.clip(deviates, -edge, edge))


def scores_of(aim: Aim, events: Events, errors: FloatArray) -> list[FloatArray]:
    """The aim's scores, rounded to digits that do not depend on the processor."""
    with np.errstate(divide="ignore", over="ignore"):
        return [score.round(_DECIMALS) for score in aim(events, errors)]


def _leaders(points: Points, score: FloatArray) -> list[IntArray]:
    """The best event of the best narrow neighbourhoods, and that of every wide one.

    Narrow neighbours have nearly the same k, and roughly the same deviate and shape. Wide ones
    have the same tail and roughly the same k; they keep the search from crowding at one size.
    """
    order = np.flatnonzero(score > -np.inf)
    order = order[np.argsort(-score[order], kind="stable")]
    counts, deviates = points.counts[:, order], points.deviates[order]
    size, shapes = np.log(counts[0]), 8 * counts[0] / (counts[0] + counts[1:])
    leaders = []
    for cells in ([30 * size, deviates + 8, *shapes], [6 * np.log1p(size), deviates > 0]):
        _, firsts = np.unique(1000.0 ** np.arange(len(cells)) @ np.floor(cells), return_index=True)
        leaders.append(order[np.sort(firsts)])
    narrow, wide = leaders
    return [narrow[:_PARENTS], wide]


def _tables_around(space: TableSpace, centres: Points) -> Points:
    """Every n and r near those of the smaller tables among `centres`, at the same k and deviate.

    There the error jumps about with the rounding of N, and random steps could miss its peak.
    """
    centres = centres[centres.events.N < _COARSE_TOTAL]
    radius = slice(-_SWEEP_RADIUS, _SWEEP_RADIUS + 1)
    shifts = np.mgrid[0:1, radius, radius].reshape(3, 1, -1)
    counts = (centres.counts[:, :, None] + shifts).reshape(3, -1)
    arranged = (counts[1] >= 1) & (counts[1] <= counts[2])
    return space.points(counts[:, arranged], centres.deviates.repeat(shifts.shape[2])[arranged])
