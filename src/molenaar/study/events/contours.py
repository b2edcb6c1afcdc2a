"""The numbers behind a contour figure of any formula's error."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
from scipy.special import ndtr

from molenaar.approximations.arithmetic.float64 import FLOAT64
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.distributions.float64 import blocks
from molenaar.grids import ranges
from molenaar.study.events import continuous
from molenaar.study.events.arrays import Events
from molenaar.typing import FloatArray, IntArray, Settings

_LAST_DEVIATE = 3.1  # Just beyond the tails of .001.
_MARKED_COUNTS = (0, 1, 2)
_TOTALS = (200, 2000)  # The N of the monograph's tables, and ten times that.
_MARGINS = 50  # Values of n, and of r, up to N/2.


def poisson(label: str, grid: Settings) -> pd.DataFrame:
    """The error over P and λ for real k, NaN beyond k = 0; and the points k = 0, 1 and 2."""
    rates = ranges.floats("lam", grid["lam"])
    chances = ndtr(np.linspace(-_LAST_DEVIATE, _LAST_DEVIATE, int(grid["probability_points"])))
    P, lam = (axis.ravel() for axis in np.meshgrid(chances, rates))
    k = continuous.poisson_k(P, lam)
    error = np.where(np.exp(-lam) <= P, continuous.error(FLOAT64, label, k, lam), np.nan)
    points = [
        pd.DataFrame({"k": k, "lam": rates, "P": continuous.poisson_cdf(k, rates)})
        for k in _MARKED_COUNTS
    ]
    return pd.concat([pd.DataFrame({"lam": lam, "P": P, "error": error}), *points])


def binomial(
    labels: Mapping[str, str], sizes: FloatArray | IntArray, p: FloatArray
) -> pd.DataFrame:
    """The largest absolute error at each n and p, in a column for each key of `labels`.

    It is taken over every k with tails of at least 1e-20: beyond them no error is left.
    """
    frames, (chances, columns) = [], np.unique(p, return_inverse=True)
    varying = chances[(chances > 0) & (chances < 1)]
    for n in sizes:
        largest = np.zeros((len(labels), len(chances)))
        for block in blocks.of("binomial", {"n": n, "p": varying}, 1e-20) if varying.size else ():
            chance = block.parameters["p"][block.member]
            for row, label in zip(largest, labels.values(), strict=True):
                error = approximation(label).cdf(block.k, n=n, p=chance) - block.lower
                np.fmax.at(row, np.searchsorted(chances, chance), np.abs(error))
        errors = dict(zip(labels, largest[:, columns], strict=True))
        frames.append(pd.DataFrame({"n": n, "p": p, **errors}))
    return pd.concat(frames)


def hypergeometric(label: str) -> pd.DataFrame:
    """The largest absolute error at each n, r and N, over the tails of at least .001."""
    frames = []
    for N in _TOTALS:
        margins = np.arange(1, _MARGINS + 1) * (N // (2 * _MARGINS))
        events = Events.over("hypergeometric", n=margins[:, None], r=margins, N=N)
        errors = pd.DataFrame(events.parameters).assign(error=events.absolute_error(label))
        frames.append(errors.groupby(["N", "n", "r"], as_index=False).error.max())
    return pd.concat(frames)


def of(label: str, grids: Settings) -> pd.DataFrame:
    """The numbers for a formula of any family. `grids` is the config's key `figures`."""
    match approximation(label).formula.distribution:
        case "poisson":
            return poisson(label, grids["poisson"])
        case "binomial":
            n, p = (ranges.floats(name, grids["binomial"][name]) for name in "np")
            return binomial({"error": label}, n, p)
    return hypergeometric(label)
