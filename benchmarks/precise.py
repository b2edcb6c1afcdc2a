"""The speed of the 30-digit classes, beside Arb and beside plain mpmath."""

import time
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate
from typing import Any

import flint
import mpmath
from timing import Row, best_of

from molenaar import Binomial, Hypergeometric, Poisson

DIGITS = 30
VARIANCE, DEVIATION = 10**10, 10**5
DISTANCES = (-10, -3, -1, 0, 1, 3)  # From the mean, in standard deviations.


def check(ours: Sequence[Any], theirs: Sequence[Any], digits: int) -> None:
    with mpmath.workdps(2 * DIGITS):
        for x, y in zip(ours, theirs, strict=True):
            if not abs(x / mpmath.mpf(y) - 1) < 10.0**-digits:
                raise RuntimeError(f"the rival gives {y} for {x}")


def against_arb(
    name: str, ours: Callable[[int], Any], arb: Callable[[int], Any], mean: int, target: float
) -> Row:
    """Arb gets, for each k, the least precision at which it certifies 30 digits."""
    counts = [mean + distance * DEVIATION for distance in DISTANCES]

    def at(k: int, bits: int) -> Any:
        with flint.ctx.workprec(bits):
            return arb(k)

    def least_bits(k: int) -> int:
        return next(bits for bits in range(104, 1024, 8) if at(k, bits).rel_accuracy_bits() >= 100)

    cases = [(k, least_bits(k)) for k in counts]
    midpoints = [at(*case).mid().str(2 * DIGITS, radius=False) for case in cases]
    check([ours(k) for k in counts], midpoints, DIGITS - 1)
    own = best_of(10, clock=time.process_time, work=lambda: [ours(k) for k in counts]) / len(counts)
    peer = best_of(10, clock=time.process_time, work=lambda: [at(*case) for case in cases]) / len(
        counts
    )
    work = f"`{name}.cdf` to 30 digits at a variance of 1e10: time against Arb's"
    return Row(work, f"{1e3 * own:.2f} ms; {1e3 * peer:.2f} ms", own / peer, target, at_most=True)


def table() -> Iterator[Row]:
    n, r, N = 500, 800, 2000
    law = Hypergeometric(n, r, N)
    counts = range(law.ppf("0.001"), law.isf("0.001"))

    def of_binomials() -> list[Any]:
        choose = mpmath.binomial
        with mpmath.workdps(DIGITS):
            total = choose(N, n)
            terms = (choose(r, j) * choose(N - r, n - j) / total for j in range(counts.stop))
            return list(accumulate(terms))[counts.start :]

    def of_ratios() -> list[Any]:
        with mpmath.workdps(DIGITS):
            terms = [mpmath.binomial(N - r, n) / mpmath.binomial(N, n)]
            for j in range(counts.stop - 1):
                terms.append(terms[-1] * ((n - j) * (r - j)) / ((j + 1) * (N - n - r + j + 1)))
            return list(accumulate(terms))[counts.start :]

    own = best_of(50, clock=time.process_time, work=lambda: Hypergeometric(n, r, N).cdf(counts))
    work = f"`Hypergeometric({n}, {r}, {N}).cdf` to 30 digits at {len(counts)} values of k"
    for rival, kind in ((of_binomials, "binomial coefficients"), (of_ratios, "term ratios")):
        check(law.cdf(counts), rival(), DIGITS - 3)
        peer = best_of(10, clock=time.process_time, work=rival)
        detail = f"{1e3 * own:.2f} ms; {1e3 * peer:.2f} ms"
        yield Row(f"{work}, against a running mpmath sum from {kind}", detail, peer / own)


def rows() -> Iterator[Row]:
    lam, n = VARIANCE, 4 * VARIANCE
    yield against_arb(
        "Poisson",
        lambda k: Poisson(lam).cdf(k),
        lambda k: flint.arb(lam).gamma_upper(k + 1, regularized=1),
        mean=lam,
        target=5,
    )
    yield against_arb(
        "Binomial",
        lambda k: Binomial(n, "1/2").cdf(k),
        lambda k: flint.arb("0.5").beta_lower(n - k, k + 1, regularized=1),
        mean=n // 2,
        target=1,
    )
    yield from table()


if __name__ == "__main__":
    for row in rows():
        print(*row, sep=" | ")
