"""Seeded samples of 2×2 tables, and their events down to tails far below those of the atlas."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
from scipy.special import gammaln

from molenaar.distributions.float64 import blocks
from molenaar.study.events.arrays import Events

FITTED_SIZES = range(2, 201, 2)  # All that the fit sees.
ATLAS_TAIL = 1e-3
SMALLEST_TAIL = 1e-10


class Tables(NamedTuple):
    """Margins with 1 <= n <= r <= N/2."""

    n: Any
    r: Any
    N: Any


def all_tables(sizes: Sequence[int]) -> Tables:
    found = []
    for N in sizes:
        n, r = np.triu_indices(N // 2)
        found.append([n + 1, r + 1, np.full(len(n), N)])
    return Tables(*np.concatenate(found, axis=1))


def sampled_tables(sizes: Sequence[int], count: int, seed: int) -> Tables:
    """Each table is equally likely, so that events have the weights that they have in the atlas."""
    every = all_tables(sizes)
    drawn = np.random.default_rng(seed).choice(len(every.N), count, replace=False)
    return Tables(*(margin[drawn] for margin in every))


def atlas_parts(tables: Tables) -> dict[str, Events]:
    """The events with tails of at least .001, divided at .05 as in the atlas."""
    events = Events.over("hypergeometric", **tables._asdict())
    small = events.smaller_than(0.05)
    return {"tail": events[small], "middle": events[~small]}


def far_tails(tables: Tables) -> Events:
    """The events with tails from 1e-10 to below .001, which the atlas leaves out."""
    n, r, N = (margin.astype(float)[:, None] for margin in tables)
    k = np.arange(n.max() + 1)
    # Outside the support a factorial is infinite, and the term vanishes.
    entries = (k, n - k, r - k, N - n - r + k)
    logs = -sum(gammaln(np.maximum(entry + 1, 0)) for entry in entries)
    terms = np.exp(logs - np.max(logs, axis=1, keepdims=True))
    terms /= terms.sum(axis=1, keepdims=True)
    lower = terms.cumsum(axis=1)[:, :-1]
    upper = terms[:, ::-1].cumsum(axis=1)[:, -2::-1]
    tail = np.minimum(lower, upper)
    at = np.nonzero((tail * blocks.SLACK >= SMALLEST_TAIL) & (tail * blocks.SLACK < ATLAS_TAIL))
    margins = {"n": n[at[0], 0], "r": r[at[0], 0], "N": N[at[0], 0]}
    return Events("hypergeometric", margins, k[at[1]], (upper < lower)[at], tail[at])
