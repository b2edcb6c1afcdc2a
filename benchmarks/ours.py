"""The time of `fitted_log` beside that of `skovgaard`."""

from collections.abc import Iterator

import numpy as np
from timing import Contender, Row, race, timed

from molenaar import approximation

N = 1000
EVENTS = 100_000


def events() -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """k, n and r: random margins, with k within three standard deviations of the mean."""
    random = np.random.default_rng(0)
    n, r = random.integers(1, N // 2 + 1, (2, EVENTS))
    sd = np.sqrt(n * r * (N - n) * (N - r) / N**3)
    k = np.floor(n * r / N + sd * random.uniform(-3, 3, EVENTS))
    return np.clip(k, 0, np.minimum(n, r) - 1).astype(int), n, r


def rows() -> Iterator[Row]:
    k, n, r = events()

    def cdf(label: str) -> Contender:
        formula = approximation(label)
        return timed(lambda: formula.cdf(k, n=n, r=r, N=N), EVENTS)

    work = f"An event by `fitted_log`, N = {N}"
    yield race(work, cdf("fitted_log"), {"`skovgaard`": cdf("skovgaard")}, rounds=15)
