"""The atlas: worst and typical errors by size and region, streamed through the float64 path.

Each size (an N, an n, or a band of λ) is reduced and checked on its own, in blocks that depend on
that size alone. So the result is the same however the sizes are shared out among jobs.
"""

import sys
import time
from collections.abc import Iterable, Iterator
from itertools import product
from math import isnan
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from molenaar.approximations.arithmetic.float64 import FLOAT64
from molenaar.approximations.arrangement import ARRANGE
from molenaar.approximations.catalogue.lookup import approximation
from molenaar.approximations.catalogue.tabulated import with_later
from molenaar.distributions.float64 import blocks
from molenaar.grids import ranges
from molenaar.study import require
from molenaar.study.atlas.arithmetic import SUMMING
from molenaar.study.events.arrays import Events, first_largest
from molenaar.study.events.errors import relative_tail_error
from molenaar.study.events.tables import table_blocks
from molenaar.typing import FloatArray, Settings

TOLERANCE = 1e-11
SIZES = {"poisson": "lam_from", "binomial": "n", "hypergeometric": "N"}
_CHUNK = 16384
_SIZES_AT_ONCE = 20
_COMPILED_ABOVE = 200  # All smaller N together would not repay the loading of Numba.
_BANDS = ("0–0.1", "0.1–0.25", "0.25–0.5")
_PARTS = ("tail", "middle")
_REGIONS: dict[str, dict[str, tuple[str, ...]]] = {
    "poisson": {"part": _PARTS},
    "binomial": {"skewness": _BANDS, "part": _PARTS},
    "hypergeometric": {"skewness": _BANDS, "sampling_fraction": _BANDS, "part": _PARTS},
}


def region_columns(family: str) -> list[str]:
    return list(_REGIONS[family])


def _region_numbers(events: Events) -> NDArray[np.uint8]:
    """Each event's region, as a position in the product of the family's `_REGIONS`."""
    number = np.zeros(len(events), np.uint8)
    fractions = {
        "poisson": lambda: [],
        "binomial": lambda: [events.p],
        "hypergeometric": lambda: [events.r / events.N, events.n / events.N],
    }
    for fraction in fractions[events.family]():
        number = 3 * number + (fraction > 0.1) + (fraction > 0.25)
    return 2 * number + ~events.smaller_than(0.05)


class _Tally:
    """One approximation's errors in one region so far."""

    def __init__(self) -> None:
        self.events = self.undefined = 0
        self.total = 0.0
        self.worst = np.nan
        self.at: Events | None = None

    def add(self, events: Events, part: slice, errors: FloatArray) -> None:
        """Count the `errors` of the events in `part`, which all lie in this region."""
        sizes = np.abs(errors[part])
        self.events += len(sizes)
        total = float(sizes.sum())
        if isnan(total):
            undefined = np.isnan(sizes)
            self.undefined += int(np.count_nonzero(undefined))
            total = float(np.nansum(sizes))
            sizes[undefined] = -1
        self.total += total
        largest = sizes.max()
        if largest >= 0 and not largest <= abs(self.worst) * (1 + 1e-9) + events.noise:
            index = part.start + first_largest(sizes)
            self.worst, self.at = errors[index], events[np.array([index])]


def _chunks(family: str, parts: Iterable[blocks.Block]) -> Iterator[Events]:
    """The events of these blocks, in arrays small enough to stay in the processor's cache."""
    for block in parts:
        events = Events.gathered(family, [block])
        for start in range(0, len(events), _CHUNK):
            yield events[start : start + _CHUNK]


def _difference(one: Events, label: str, error: float) -> float:
    """The larger relative difference from mpmath, of the exact tail and of the approximate one."""
    precise = one.precise()
    true_error = precise.error(label)[0]
    if np.isnan(error) or np.isnan(true_error):
        return 0.0 if np.isnan(error) and np.isnan(true_error) else np.inf
    # An approximate tail far below the exact one matters only in proportion to the exact one.
    approximate = abs(error - true_error) / max(100, abs(100 + true_error))
    return max(approximate, abs(one.exact[0] / float(precise.truth[0]) - 1))


def reduce(family: str, size: float, parts: Iterable[blocks.Block], own: str = "") -> pd.DataFrame:
    """The rows for one size. A seeded sample and each formula's worst case are redone in mpmath.

    With `own`, they are those of that formula alone. It is a user's, so a loss of digits in it is
    recorded and does not stop the run.
    """
    labels, names = [own] if own else with_later(family), region_columns(family)
    formulas = {label: approximation(label) for label in labels}
    # `SUMMING` expects arrays, and a user's formula may hold bare numbers.
    xp = SUMMING if family == "hypergeometric" and size > _COMPILED_ABOVE and not own else FLOAT64
    regions = list(product(*_REGIONS[family].values()))
    tallies = {label: [_Tally() for _ in regions] for label in labels}
    random = np.random.default_rng(round(1000 * size))
    sample: dict[str, tuple[Events, float]] = {}
    for seen, chunk in enumerate(_chunks(family, parts), 1):
        numbers = _region_numbers(chunk)
        events = chunk[np.argsort(numbers, kind="stable")]
        ends = [0, *np.bincount(numbers, minlength=len(regions)).cumsum().tolist()]
        arranged = ARRANGE[family](xp, events.k, **events.parameters)
        for label, formula in formulas.items():
            tails = formula.arranged_tail(xp, events.upper, arranged)
            errors = relative_tail_error(tails, events.exact)
            for tally, start, stop in zip(tallies[label], ends, ends[1:], strict=False):
                if stop > start:
                    tally.add(events, slice(start, stop), errors)
            if random.integers(seen) == 0:  # Reservoir sampling: every chunk is equally likely.
                index = int(random.integers(len(events)))
                sample[label] = events[[index]], errors[index]
    rows = []
    for label, case in sample.items():
        worst_cases = [(tally.at, tally.worst) for tally in tallies[label] if tally.at is not None]
        cases = [case, max(worst_cases, key=lambda pair: abs(pair[1]))] if worst_cases else [case]
        difference = max(_difference(one, label, error) for one, error in cases)
        require(
            difference <= TOLERANCE or bool(own),
            f"{label} at {SIZES[family]} = {size} differs from mpmath by {difference:.1e}",
        )
        for region, tally in zip(regions, tallies[label], strict=True):
            if tally.events:
                place = {SIZES[family]: size, **dict(zip(names, region, strict=True))}
                rows.append(_row(label, place, tally) | {"difference_from_mpmath": difference})
    return pd.DataFrame(rows)


def _row(label: str, place: dict[str, Any], tally: _Tally) -> dict[str, Any]:
    defined = tally.events - tally.undefined
    row = {"approximation": label, **place, "cells": tally.events, "undefined": tally.undefined}
    row["mean_absolute_tail_error"] = tally.total / defined if defined else np.nan
    row["worst_relative_tail_error"] = tally.worst
    if (at := tally.at) is not None:
        row |= {name: value[0] for name, value in at.parameters.items()}
        row |= {"k": at.k[0], "tail": "upper" if at.upper[0] else "lower"}
    return row


def _joined(sizes: Iterable[pd.DataFrame]) -> pd.DataFrame:
    """The rows of several sizes as one frame, with each formula's kind and origin."""
    frame = pd.concat(sizes, ignore_index=True)
    formulas = {label: approximation(label).formula for label in frame.approximation.unique()}
    frame["kind"] = [formulas[label].kind for label in frame.approximation]
    frame["in_monograph"] = [formulas[label].in_monograph for label in frame.approximation]
    return frame.astype({name: "Int64" for name in ("n", "r", "N", "k") if name in frame})


def shard(first: int, last: int, own: str = "") -> Iterator[pd.DataFrame]:
    """The rows for first <= N <= last, a few N at a time. Progress goes to standard error."""
    reported = time.monotonic()
    for start in range(first, last + 1, _SIZES_AT_ONCE):
        sizes = []
        for N in range(start, min(start + _SIZES_AT_ONCE, last + 1)):
            sizes.append(reduce("hypergeometric", N, table_blocks(N), own))
            if time.monotonic() > reported + 10:
                print(f"atlas shard {first}-{last}: N = {N} done", file=sys.stderr, flush=True)
                reported = time.monotonic()
        yield _joined(sizes)


def merged(shards: Iterable[pd.DataFrame], max_N: int) -> pd.DataFrame:
    """The rows of all shards up to `max_N`, once each. Reused shards may overlap or go beyond."""
    frame = pd.concat(shards).query("N <= @max_N")
    frame = frame.drop_duplicates(["N", "approximation", *region_columns("hypergeometric")])
    require(set(frame.N) == set(range(2, max_N + 1)), "the shards leave out some N")
    return frame.sort_values("N", kind="stable", ignore_index=True)


def poisson(grid: Settings, own: str = "") -> pd.DataFrame:
    """The Poisson atlas. A size is a band of λ, a fifth of a decade wide."""
    lam = ranges.floats("lam", grid["lam"])
    bands = ranges.significant(10 ** (np.floor(5 * np.log10(lam) + 1e-5) / 5), 3)
    parts = ((band, blocks.of("poisson", {"lam": lam[bands == band]})) for band in np.unique(bands))
    return _joined(reduce("poisson", band, part, own) for band, part in parts)


def binomial(grid: Settings, own: str = "") -> pd.DataFrame:
    """The binomial atlas. A size is a value of n."""
    p = ranges.floats("p", grid["p"])
    parts = ((n, blocks.of("binomial", {"n": n, "p": p})) for n in ranges.floats("n", grid["n"]))
    return _joined(reduce("binomial", n, part, own) for n, part in parts)
