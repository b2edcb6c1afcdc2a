"""The 2×2 tables with 1 <= n <= r <= N/2, to which every other can be rearranged (IV.1.3)."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from molenaar.distributions.float64 import blocks
from molenaar.study.events.arrays import Events
from molenaar.typing import BoolArray, IntArray

_TABLES_AT_ONCE = 32768
_ANY_TAIL = 1e-280  # No table with N <= 900 has a smaller one.


class Tables(NamedTuple):
    """The margins of many tables."""

    n: IntArray
    r: IntArray
    N: IntArray

    def at(self, index: IntArray | BoolArray) -> "Tables":
        return Tables(*(margin[index] for margin in self))

    def listed(self) -> Iterator[tuple[int, int, int]]:
        """Each table's n, r and N as Python's whole numbers, for exact arithmetic."""
        return zip(self.n.tolist(), self.r.tolist(), self.N.tolist(), strict=True)

    def events(self, smallest: float = blocks.SMALLEST) -> Events:
        """The events whose two tails are both at least `smallest`."""
        family = "hypergeometric"
        return Events.gathered(family, blocks.of(family, self._asdict(), smallest))


def tables_of(N: int, margins: ArrayLike | None = None, samples: ArrayLike | None = None) -> Tables:
    """The tables with total N, in the order of n and then of r.

    `margins` limits both n and r to some rising values up to N/2, and `samples` n alone.
    """
    r = np.arange(1, N // 2 + 1) if margins is None else np.asarray(margins, dtype=np.int64)
    n = r if samples is None else np.asarray(samples, dtype=np.int64)
    rows, columns = np.nonzero(n[:, None] <= r)
    return Tables(n[rows], r[columns], np.full(len(rows), N))


def all_tables(totals: Iterable[int]) -> Tables:
    """Every table with one of these totals."""
    return Tables(*np.concatenate([tables_of(N) for N in totals], axis=1))


def table_blocks(N: int) -> Iterator[blocks.Block]:
    """The events of every table with total N, a block at a time, in bounded memory."""
    half, first = N // 2, 1
    while first <= half:
        last = min(half, first + _TABLES_AT_ONCE // (half - first + 1))
        batch = tables_of(N, np.arange(first, half + 1), np.arange(first, last + 1))
        yield from blocks.of("hypergeometric", batch._asdict())
        first = last + 1


def every_event(totals: Iterable[int]) -> Events:
    """Every k of every table with these totals, however small its tail, by N, r, n and k."""
    events = all_tables(totals).events(_ANY_TAIL)
    return events[np.lexsort([events.k, events.n, events.r, events.N])]
