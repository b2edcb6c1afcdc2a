"""The time of `fitted_log` beside that of `skovgaard`."""

import time
from collections.abc import Iterator

import numpy as np
from timing import Row

from molenaar import approximation

N = 1000
EVENTS = 100_000
REPEATS = 15
TARGET = 1.5


def events() -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """k, n and r: random margins, with k within three standard deviations of the mean."""
    random = np.random.default_rng(0)
    n, r = random.integers(1, N // 2 + 1, (2, EVENTS))
    sd = np.sqrt(n * r * (N - n) * (N - r) / N**3)
    k = np.floor(n * r / N + sd * random.uniform(-3, 3, EVENTS))
    return np.clip(k, 0, np.minimum(n, r) - 1).astype(int), n, r


def rows() -> Iterator[Row]:
    k, n, r = events()
    best = {"fitted_log": np.inf, "skovgaard": np.inf}
    for _ in range(REPEATS):
        for label in best:  # In turn, so that a change of load falls on both.
            formula = approximation(label)
            start = time.process_time()
            formula.cdf(k, n=n, r=r, N=N)
            best[label] = min(best[label], time.process_time() - start)
    ours, rival = (1e9 * seconds / EVENTS for seconds in best.values())
    work = f"`fitted_log` on {EVENTS:,} events with N = {N}, against `skovgaard`"
    yield Row(work, f"{ours:.0f} ns an event; {rival:.0f} ns", ours / rival, TARGET, at_most=True)
