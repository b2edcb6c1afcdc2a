"""The speed of the 30-digit classes, beside Arb and beside plain mpmath."""

from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate

import flint
import mpmath
from mpmath import mpf
from timing import Row, race, timed

from molenaar import Binomial, Hypergeometric, Poisson

DIGITS = 30
VARIANCE, DEVIATION = 10**10, 10**5
DISTANCES = (-10, -3, -1, 0, 1, 3)  # From the mean, in standard deviations.


def check(ours: Sequence[mpf], theirs: Sequence[mpf | str], digits: int) -> None:
    with mpmath.workdps(2 * DIGITS):
        for x, y in zip(ours, theirs, strict=True):
            if not abs(x / mpmath.mpf(y) - 1) < 10.0**-digits:
                raise RuntimeError(f"the rival gives {y} for {x}")


def against_arb(
    name: str, ours: Callable[[int], mpf], arb: Callable[[int], flint.arb], mean: int
) -> Row:
    """Time both at six k. Arb gets the least precision at which it certifies 30 digits."""
    counts = [mean + distance * DEVIATION for distance in DISTANCES]

    def at(k: int, bits: int) -> flint.arb:
        with flint.ctx.workprec(bits):
            return arb(k)

    def least_bits(k: int) -> int:
        return next(bits for bits in range(104, 1024, 8) if at(k, bits).rel_accuracy_bits() >= 100)

    cases = [(k, least_bits(k)) for k in counts]
    midpoints = [at(*case).mid().str(2 * DIGITS, radius=False) for case in cases]
    check([ours(k) for k in counts], midpoints, DIGITS - 1)
    own = timed(lambda: [ours(k) for k in counts], len(counts))
    peer = timed(lambda: [at(*case) for case in cases], len(counts))
    return race(f"`{name}.cdf` to 30 digits, variance 1e10", own, {"Arb": peer}, rounds=10)


def table() -> Row:
    n, r, N = 500, 800, 2000
    law = Hypergeometric(n, r, N)
    counts = range(law.ppf("0.001"), law.isf("0.001"))

    def of_binomials() -> list[mpf]:
        choose = mpmath.binomial
        with mpmath.workdps(DIGITS):
            total = choose(N, n)
            terms = (choose(r, j) * choose(N - r, n - j) / total for j in range(counts.stop))
            return list(accumulate(terms))[counts.start :]

    def of_ratios() -> list[mpf]:
        with mpmath.workdps(DIGITS):
            terms = [mpmath.binomial(N - r, n) / mpmath.binomial(N, n)]
            for j in range(counts.stop - 1):
                terms.append(terms[-1] * ((n - j) * (r - j)) / ((j + 1) * (N - n - r + j + 1)))
            return list(accumulate(terms))[counts.start :]

    rivals = {}
    for rival, kind in ((of_binomials, "binomial coefficients"), (of_ratios, "ratios")):
        check(law.cdf(counts), rival(), DIGITS - 3)
        rivals[f"mpmath by {kind}"] = timed(rival)
    work = f"`Hypergeometric({n}, {r}, {N}).cdf` at {len(counts)} values of k"
    return race(work, timed(lambda: Hypergeometric(n, r, N).cdf(counts)), rivals, rounds=10)


def rows() -> Iterator[Row]:
    lam, n = VARIANCE, 4 * VARIANCE
    yield against_arb(
        "Poisson",
        lambda k: Poisson(lam).cdf(k),
        lambda k: flint.arb(lam).gamma_upper(k + 1, regularized=1),
        mean=lam,
    )
    yield against_arb(
        "Binomial",
        lambda k: Binomial(n, "1/2").cdf(k),
        lambda k: flint.arb("0.5").beta_lower(n - k, k + 1, regularized=1),
        mean=n // 2,
    )
    yield table()
