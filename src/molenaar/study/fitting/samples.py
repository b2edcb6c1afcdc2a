"""Seeded samples of 2×2 tables, and their events down to tails far below those of the atlas."""

from collections.abc import Sequence

import numpy as np

from molenaar.distributions.float64.blocks import SMALLEST
from molenaar.study.events.arrays import Events
from molenaar.study.events.tables import Tables, all_tables

FITTED_SIZES = range(2, 201, 2)  # All that the fit sees.
FARTHEST_TAIL = 1e-10


def sampled_tables(sizes: Sequence[int], count: int, seed: int) -> Tables:
    """`count` tables, all equally likely, so that events have the weights of the atlas."""
    every = all_tables(sizes)
    return every.at(np.random.default_rng(seed).choice(len(every.N), count, replace=False))


def atlas_parts(tables: Tables) -> dict[str, Events]:
    """The events with tails of at least .001, divided at .05 as in the atlas."""
    events = tables.events()
    small = events.smaller_than(0.05)
    return {"tail": events[small], "middle": events[~small]}


def far_tails(tables: Tables) -> Events:
    """The events with tails from 1e-10 to below .001, which the atlas leaves out."""
    events = tables.events(FARTHEST_TAIL)
    return events[events.smaller_than(SMALLEST)]
