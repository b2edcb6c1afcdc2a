"""Coordinates in which a search can reach every event of a family, at any size.

An event is given by its counts, which are k + 1, n - k and r - k as far as the family has them,
and by the normal deviate z of P[X > k]. The last parameter (λ, p or N) follows from these. So the
events whose tails are at least some floor fill a box, and its faces, where most errors peak, can
be hit exactly.

The last parameter is found by Newton's method in the logarithm of the mean, with respect to which
P[X > k] has the derivative (k + 1) P[X = k + 1]. For 2×2 tables that holds to first order in 1/N.
Probabilities come from `molenaar.exact`. Parameters are arranged: p <= 1/2, and n <= r <= N/2.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cache
from itertools import combinations_with_replacement

import numpy as np
from scipy.special import ndtri

from molenaar import exact
from molenaar.approximations.formula import Formula
from molenaar.study.events.arrays import Events
from molenaar.study.events.tables import all_tables
from molenaar.typing import BoolArray, FloatArray, IntArray, ParameterArrays

LARGEST_K = 1e11
LARGEST_MARGIN = 1e15  # For n and r. Then a binomial distribution is at its Poisson limit.
LARGEST_TOTAL = 9e15  # For N. Beyond it float64 skips whole numbers.
ENDLESS_TOTAL = 1e36  # Stands for N in the binomial limit.
EVERY_TABLE_UP_TO = 100

_NEWTON_STEPS = 8
_SOLVED = 1e-9  # In z.
_INSIDE = 1 - 1e-8  # z is aimed this far inside, so that rounding leaves a tail above its floor.
# The first grid has these ratios of n - k, and of r - k, to k + 1.
_SHAPES = (0.15, 0.4, 0.7, 0.9, 1, 1.2, 1.6, 2.5, 5, 15, 60, 400, 1e4, LARGEST_MARGIN)
_LOWER_TAILS = (0.001, 0.003, 0.01, 0.025, 0.05, 0.1, 0.2, 0.35)


@dataclass(frozen=True)
class Points:
    """Events with their coordinates. `counts` has a row for each count, and a column an event."""

    counts: FloatArray
    deviates: FloatArray
    events: Events

    def __getitem__(self, index: IntArray | BoolArray) -> "Points":
        return Points(self.counts[:, index], self.deviates[index], self.events[index])

    @staticmethod
    def joined(parts: Sequence["Points"]) -> "Points":
        events = [part.events for part in parts]
        parameters = {
            name: np.concatenate([x.parameters[name] for x in events])
            for name in events[0].parameters
        }
        k, upper, tails = (
            np.concatenate([getattr(x, field) for x in events]) for field in ("k", "upper", "exact")
        )
        return Points(
            np.hstack([part.counts for part in parts]),
            np.concatenate([part.deviates for part in parts]),
            Events(events[0].family, parameters, k, upper, tails),
        )


@dataclass(frozen=True)
class Space(ABC):
    """The events of one family or of its limit, up to a largest k and a largest p."""

    largest_k: float = LARGEST_K
    largest_p: float = 0.5

    family = ""
    dimension = 1  # The number of counts.

    @abstractmethod
    def parameters(self, counts: FloatArray, mean: FloatArray) -> ParameterArrays:
        """The arranged parameters whose mean is nearest to `mean`."""

    def points(self, counts: FloatArray, deviates: FloatArray) -> Points:
        """The events nearest to these coordinates. Counts are first moved into their range."""
        counts = np.clip(counts, 1, LARGEST_MARGIN - self.largest_k)
        counts[0] = np.minimum(counts[0], self.largest_k)
        counts[1:] = np.maximum.accumulate(counts[1:])
        return Points(counts, deviates, self._events(counts, deviates * _INSIDE))

    def _events(self, counts: FloatArray, deviates: FloatArray) -> Events:
        parameters = self.parameters(counts, self._solved_mean(counts, deviates))
        return Events.at(self.family, counts[0] - 1, **parameters)

    def _solved_mean(self, counts: FloatArray, deviates: FloatArray) -> FloatArray:
        scale = np.sqrt(np.prod(counts[1:] / (counts[1:] + counts[0]), axis=0) / counts[0])
        mean = counts[0] * np.exp(deviates * scale)
        moving = np.arange(len(mean))
        for _ in range(_NEWTON_STEPS):
            parameters, k = self.parameters(counts[:, moving], mean[moving]), counts[0, moving] - 1
            z = ndtri(np.clip(exact.sf(k, **parameters), 1e-14, 1 - 1e-14))
            rise = np.maximum((k + 1) * exact.pmf(k + 1, **parameters), 1e-14)
            step = (deviates[moving] - z) * np.exp(-z * z / 2) / (np.sqrt(2 * np.pi) * rise)
            better = _mean(parameters) * np.exp(
                np.clip(step, -6 * scale[moving], 6 * scale[moving])
            )
            unsolved = np.abs(np.log(better / mean[moving])) > _SOLVED * scale[moving] + 1e-15
            mean[moving] = better
            if not len(moving := moving[unsolved]):
                break
        return mean

    def grid(self) -> Points:
        """Every small k and a geometric series of larger ones, in all shapes and tails."""
        return _grid(self)

    def _first_points(self) -> Points:
        every, ratio = ((100, 1.1), (40, 1.3), (16, 1.7))[self.dimension - 1]
        sizes = [*range(1, every), *_geometric(every, self.largest_k, ratio)]
        shapes = combinations_with_replacement(_SHAPES, self.dimension - 1)
        coarse = [np.multiply(size, [1, *shape]) for shape in shapes for size in sizes]
        # For the smallest k, where a rule for a small fraction breaks first, n = r runs finely.
        margins = _geometric(1, 1e6, 1.04)
        fine = [[size, *[x] * (self.dimension - 1)] for size in range(1, 11) for x in margins]
        counts = np.unique(np.ceil([*coarse, *fine]), axis=0).T
        deviates = ndtri(_LOWER_TAILS)
        deviates = np.concatenate([deviates, -deviates])
        return self.points(counts.repeat(len(deviates), axis=1), np.tile(deviates, counts.shape[1]))


@cache
def _grid(space: Space) -> Points:
    return space._first_points()


def _geometric(first: float, last: float, ratio: float) -> FloatArray:
    """Whole numbers from `first` to at least `last`, each about `ratio` times the one before."""
    return np.round(first * ratio ** np.arange(np.log(last / first) / np.log(ratio) + 1))


def _mean(parameters: ParameterArrays) -> FloatArray:
    if "lam" in parameters:
        return parameters["lam"]
    chance = parameters["p"] if "p" in parameters else parameters["r"] / parameters["N"]
    return parameters["n"] * chance


class PoissonSpace(Space):
    family = "poisson"

    def parameters(self, counts: FloatArray, mean: FloatArray) -> ParameterArrays:
        return {"lam": mean}


class BinomialSpace(Space):
    family = "binomial"
    dimension = 2

    def parameters(self, counts: FloatArray, mean: FloatArray) -> ParameterArrays:
        n = counts[0] - 1 + counts[1]
        return {"n": n, "p": np.minimum(mean / n, self.largest_p)}


class SymmetricSpace(Space):
    """Binomial distributions with p = 1/2. The one count is n, and k follows from the deviate."""

    family = "binomial"

    def parameters(self, counts: FloatArray, mean: FloatArray) -> ParameterArrays:
        return {"n": counts[0], "p": np.full(len(mean), 0.5)}

    def _events(self, counts: FloatArray, deviates: FloatArray) -> Events:
        n = counts[0]
        k = np.clip(np.round((n - 1 - deviates * np.sqrt(n)) / 2), 0, n - 1)
        return Events.at(self.family, k, **self.parameters(counts, n / 2))


class TableSpace(Space):
    family = "hypergeometric"
    dimension = 3

    def parameters(self, counts: FloatArray, mean: FloatArray) -> ParameterArrays:
        n, r = counts[0] - 1 + counts[1:]
        total = np.clip(np.round(n * r / mean), 2 * r, LARGEST_TOTAL)
        return {"n": n, "r": r, "N": total}

    def _events(self, counts: FloatArray, deviates: FloatArray) -> Events:
        """N is rounded towards the side on which the tail is larger than was asked for."""
        product = np.prod(counts[0] - 1 + counts[1:], axis=0)
        total = product / self._solved_mean(counts, deviates)
        total = np.maximum(np.where(deviates < 0, np.floor(total), np.ceil(total)), 1)
        return Events.at(self.family, counts[0] - 1, **self.parameters(counts, product / total))

    def _first_points(self) -> Points:
        """The grid, and every table with a small N."""
        small = all_tables(range(2, EVERY_TABLE_UP_TO + 1)).events()
        counts = np.array([small.k + 1, small.n - small.k, small.r - small.k], dtype=float)
        return Points.joined([super()._first_points(), Points(counts, -ndtri(small.P), small)])


class BinomialLimitSpace(BinomialSpace):
    """2×2 tables in the limit of a large N at fixed n and r/N. It includes the Poisson limit."""

    def _events(self, counts: FloatArray, deviates: FloatArray) -> Events:
        limit = super()._events(counts, deviates)
        total = np.full(len(limit), ENDLESS_TOTAL)
        parameters = {"n": limit.n, "r": limit.p * total, "N": total}
        return Events("hypergeometric", parameters, limit.k, limit.upper, limit.exact)


def spaces_of(formula: Formula) -> list[Space]:
    """The spaces that together hold all events for which `formula` is meant."""
    if formula.distribution == "poisson":
        return [PoissonSpace()]
    if formula.distribution == "binomial":
        return [SymmetricSpace() if formula.symmetric_only else BinomialSpace()]
    if formula.kind == "binomial":
        # Its incomplete beta function costs time in proportion to √k, and in the limit it is exact.
        return [TableSpace(largest_k=1e7)]
    return [TableSpace(), BinomialLimitSpace()]
