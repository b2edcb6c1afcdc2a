"""The atlas's exact tails, which are internal, beside the obvious way to compute them in NumPy."""

from collections.abc import Iterator

import numpy as np
from scipy import special
from timing import Row, race, timed

from molenaar.study.events.tables import table_blocks

N = 1000
SMALLEST = 0.001 * (1 - 1e-10)


def _by_blocks() -> int:
    return sum(len(block.k) for block in table_blocks(N))


def _by_gammaln() -> int:
    """For each n, all r at once, and every k within about eight standard deviations."""
    # An infinite factorial, which clipped indices reach too, gives a term of 0.
    table = np.r_[np.inf, special.gammaln(np.arange(N + 1) + 1), np.inf]

    def log_factorial(x: np.ndarray | int) -> np.ndarray:
        return table.take(x + 1, mode="clip")

    events = 0
    for n in range(1, N // 2 + 1):
        r = np.arange(n, N // 2 + 1)[:, None]
        reach = int(4 * np.sqrt(n * (N - n) / N)) + 3
        k = n * r // N + np.arange(-reach, reach + 1)
        margins = sum(map(log_factorial, (n, N - n, r, N - r))) - log_factorial(N)
        terms = np.exp(margins - sum(map(log_factorial, (k, n - k, r - k, N - n - r + k))))
        lower, upper = terms.cumsum(axis=1)[:, :-1], terms[:, ::-1].cumsum(axis=1)[:, -2::-1]
        keep = (lower >= SMALLEST) & (upper >= SMALLEST)
        kept = k[:, :-1][keep], lower[keep], upper[keep]
        events += len(kept[0])
    return events


def rows() -> Iterator[Row]:
    events = _by_blocks()
    np.testing.assert_equal(_by_gammaln(), events)
    work = f"An event of the atlas's block walk, N = {N} (internal)"
    yield race(
        work, timed(_by_blocks, events), {"`gammaln` and `cumsum`": timed(_by_gammaln, events)}
    )
