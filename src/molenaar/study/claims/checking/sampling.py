"""The second grids: distributions drawn from a seed, over the ranges of the first grids.

Sizes (λ, n, N) are uniform in their logarithm, and proportions (p, n/N, r/N) are uniform. So a
second grid also weights its range differently from a lattice of equal steps.
"""

from collections.abc import Mapping
from functools import cache

import numpy as np
from numpy.random import Generator
from numpy.typing import ArrayLike

from molenaar.grids.ranges import significant
from molenaar.study import require
from molenaar.typing import BoolArray, FloatArray, ParameterArrays

SEED = 1970
_DRAWS = 300  # Distributions in the second grid of a single claim.
_SYMMETRIC = 1 / 25  # The part with p = ½ or r = N/2, which many claims single out.


def generator() -> Generator:
    """The same random numbers for every grid, so that two grids of one design can be paired."""
    return np.random.default_rng(SEED)


def sizes(rng: Generator, low: float, high: float, count: int) -> FloatArray:
    """Real numbers from `low` to `high`, uniform in their logarithm, to six digits."""
    return significant(low * (high / low) ** rng.random(count), 6)


def whole_sizes(rng: Generator, low: float, high: float, count: int) -> FloatArray:
    """Whole numbers from `low` to `high` inclusive, uniform in their logarithm."""
    return np.minimum(np.floor(sizes(rng, low, high + 1, count)), high)


def proportions(rng: Generator, low: float, high: float, count: int) -> FloatArray:
    return np.round(low + (high - low) * rng.random(count), 6)


@cache
def coins(count: int) -> BoolArray:
    """One seeded toss of a fair coin for each of so many distributions."""
    return np.random.default_rng([SEED, 1]).random(count) < 0.5


def within_ranges(rng: Generator, parameters: Mapping[str, ArrayLike]) -> ParameterArrays:
    """Each parameter drawn by itself, between the least and the largest of its given values."""
    arrays = {name: np.asarray(values) for name, values in parameters.items()}
    distinct = np.prod([len(np.unique(values)) for values in arrays.values()])
    require(
        distinct == np.broadcast(*arrays.values(), 0).size,
        "a grid whose parameters depend on each other must say how its second grid is drawn",
    )
    draw = {"lam": sizes, "p": proportions}
    return {
        name: draw.get(name, whole_sizes)(rng, values.min(), values.max(), _DRAWS)
        for name, values in arrays.items()
    }


def binomials(rng: Generator, least_n: int, largest_n: int, count: int) -> ParameterArrays:
    """Binomial distributions with p from .005 to ½."""
    n, p = whole_sizes(rng, least_n, largest_n, count), proportions(rng, 0.005, 0.5, count)
    return {"n": n, "p": np.where(rng.random(count) < _SYMMETRIC, 0.5, p)}


def tables(rng: Generator, least_N: int, largest_N: int, count: int) -> ParameterArrays:
    """2×2 tables with n ≤ r ≤ N/2. A quarter of those made symmetric have n = N/2 too."""
    N, lot = whole_sizes(rng, least_N, largest_N, count), rng.random(count)
    N += (lot < _SYMMETRIC) * (N % 2)
    margins = 1 + np.floor(rng.random((2, count)) * (N // 2))
    margins = np.where([lot < _SYMMETRIC, lot < _SYMMETRIC / 4], N // 2, margins)
    return {"n": margins.min(axis=0), "r": margins.max(axis=0), "N": N}
