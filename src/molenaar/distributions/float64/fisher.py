"""The p-values of Fisher's exact test in float64, at a cost that does not grow with the counts.

The two-sided p-value is the tail from the observed table, plus the tail from the first table
beyond the mode that is no likelier. The logarithms of the terms are concave, so Newton's method
finds that table in a few steps from the mirror image of the observed one.
"""

from math import ceil, exp, floor, log, nan

from molenaar.distributions.float64.compilation import compilable
from molenaar.distributions.float64.decimals import product
from molenaar.distributions.float64.entries import (
    HYPERGEOMETRIC,
    LARGEST_WHOLE,
    PackedLaw,
    entries_at,
    is_count,
    log_term,
    term_ratio,
)
from molenaar.distributions.float64.tails import (
    CHOOSE,
    LARGEST_SMALL,
    LOG,
    LOWER,
    UPPER,
    certain,
    outward_multiple,
    probability,
)

TWO_SIDED, LESS, GREATER = range(3)

_DOUBT = 2e-14  # Logarithms that differ by less than this times (10 + their size) may be equal.
_NEWTON_STEPS = 100


@compilable
def p_value(alternative: int, scale: int, a: float, b: float, c: float, d: float) -> float:
    """The p-value of [[a, b], [c, d]], or with `scale` LOG its logarithm.

    NaN if a count is invalid or too large, or if float64 cannot tell whether two tables tie.
    """
    N = a + b + c + d
    if not (is_count(a) and is_count(b) and is_count(c) and is_count(d) and N < LARGEST_WHOLE):
        return nan
    if alternative != TWO_SIDED:
        what, k = (LOWER, a) if alternative == LESS else (UPPER, a - 1.0)
        return probability(HYPERGEOMETRIC, what + scale, k, a + b, a + c, N)
    if N <= LARGEST_SMALL:
        p = _small_two_sided(int(a), int(a + b), int(a + c), int(N))
        return log(p) if scale == LOG else p
    if _exceeds(a, d, b + 1.0, c + 1.0):  # Interchange the columns, to put a below the mode.
        a, b, c, d = b, a, d, c
    elif not _exceeds(b, c, a + 1.0, d + 1.0):  # No table is likelier.
        return certain(scale, True)
    law = (HYPERGEOMETRIC, a + b, a + c, N)
    observed = entries_at(law, a)
    log_observed = log_term(observed)
    multiple = outward_multiple(observed, False, log_observed)
    k, excess = _opposite(law, a, log_observed, float(floor(a - 2.0 * observed.offset + 0.5)))
    if k != k:
        return nan
    if k <= a + min(b, c):
        multiple += exp(excess) * outward_multiple(entries_at(law, k), True, log_observed + excess)
    logarithm = min(log_observed + log(multiple), 0.0)
    return logarithm if scale == LOG else exp(logarithm)


@compilable
def _exceeds(a: float, b: float, c: float, d: float) -> bool:
    """Whether ab > cd, exactly."""
    return a * b > c * d or (a * b == c * d and product(a, b)[1] > product(c, d)[1])


@compilable
def _small_two_sided(a: int, n: int, r: int, N: int) -> float:
    observed, held = float(CHOOSE[r, a]) * float(CHOOSE[N - r, n - a]), 0.0
    for k in range(min(n, r) + 1):
        ways = float(CHOOSE[r, k]) * float(CHOOSE[N - r, n - k])
        held += ways if ways <= observed else 0.0
    return held / float(CHOOSE[N, n])


@compilable
def _opposite(law: PackedLaw, a: float, log_observed: float, mirror: float) -> tuple[float, float]:
    """The first k above the mode with P[X = k] <= P[X = a], and the logarithm of their ratio.

    k lies beyond the support if there is none, and is NaN if a near tie leaves it in doubt.
    """
    _, n, r, N = law
    if 2.0 * n == N or 2.0 * r == N:  # The distribution is symmetric.
        return (r if 2.0 * n == N else n) - a, 0.0
    last, doubt = min(n, r), _DOUBT * (10.0 - log_observed)
    past_mode = floor((n + 1.0) * (r + 1.0) / (N + 2.0)) + 1.0
    k = min(max(mirror, past_mode), last)
    for _ in range(_NEWTON_STEPS):
        excess = log_term(entries_at(law, k)) - log_observed
        if excess > doubt:
            if k == last:
                return last + 1.0, 0.0
            slope = -log(term_ratio(law, k))
            if slope <= doubt:
                break
            k, excess = k + 1.0, excess - slope
            if excess < -doubt:
                return k, excess
            k = min(k + max(ceil(excess / slope), 0), last)
        else:
            slope = -log(term_ratio(law, k - 1.0))
            if excess >= -doubt or slope <= doubt:
                break
            if excess + slope > doubt:
                return k, excess
            k -= max(floor(-excess / slope), 1)
    return nan, nan
