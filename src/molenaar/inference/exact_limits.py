"""Confidence limits from the hypergeometric distribution itself (Talens, 4.2.1 and 4.2.2)."""

from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache

from molenaar.distributions import Hypergeometric
from molenaar.distributions.precise.summation import weights
from molenaar.distributions.quantiles import compare_mass, first_true
from molenaar.inference.decisions import compare_terms

LIKELIHOOD_MAX_N = 100_000
_BITS = 128
_NEAR = 64  # Sums that agree to this many bits are compared exactly.


def searched(k: int, n: int, N: int, upper: bool, plausible: Callable[[int], bool]) -> int:
    """The last (`upper`) or first M that is plausible, among those that can give k."""
    if upper:
        return max(k, first_true(lambda M: not plausible(M), k, N - n + k) - 1)
    return first_true(plausible, k, N - n + k - 1)


def by_test(k: int, n: int, N: int, tail: Fraction, *, upper: bool) -> int:
    """The largest M with P[K <= k] > tail, or the smallest with P[K >= k] > tail."""
    low, high = (0, k) if upper else (k, n)
    return searched(
        k, n, N, upper, lambda M: compare_mass(Hypergeometric(n, M, N), low, high, tail) > 0
    )


@lru_cache(maxsize=4096)
def likeliest(n: int, M: int, N: int, alpha: Fraction) -> range:
    """R(M): the likeliest counts, taken until they hold at least 1 - alpha.

    Of two equally likely counts the smaller is taken first.
    """
    d = Hypergeometric(n, M, N)
    bits = _BITS + int(1 / alpha).bit_length()
    start, terms = weights(d.ratio, d.first, d.mode, d.last, bits)
    wanted = int(sum(terms) * (1 - alpha))
    near = 1 << (_BITS - _NEAR)

    def term(x: int) -> int:
        return terms[x - start] if 0 <= x - start < len(terms) else -2 * near

    low, high, held = d.mode, d.mode - 1, 0
    while True:
        left, right = term(low - 1), term(high + 1)
        lead = left - right if abs(left - right) > near else compare_terms(d, low - 1, high + 1)
        low, high = (low - 1, high) if lead >= 0 else (low, high + 1)
        held += max(left, right)
        surplus = held - wanted
        if (surplus if abs(surplus) > near else compare_mass(d, low, high, 1 - alpha)) >= 0:
            return range(low, high + 1)


def by_likelihood(k: int, n: int, N: int, alpha: Fraction) -> tuple[int, int, tuple[int, ...]]:
    """The smallest and largest M with k in R(M), and the gaps between them."""
    if N > LIKELIHOOD_MAX_N:
        raise ValueError(
            f"N must be at most {LIKELIHOOD_MAX_N} for the likelihood method, which has to try "
            f"each M; the test method has no such limit"
        )

    def limits(tail: Fraction) -> range:
        return range(by_test(k, n, N, tail, upper=False), by_test(k, n, N, tail, upper=True) + 1)

    # With both tails above alpha, k is in R(M); with one below alpha/(n + 1), it cannot be.
    certain = limits(alpha) if 2 * alpha < 1 else range(0)
    members = {M for M in limits(alpha / (n + 1)) if M in certain or k in likeliest(n, M, N, alpha)}
    if not members:
        raise ValueError(f"level is so low that no M has k = {k} among its likeliest counts")
    low, high = min(members), max(members)
    return low, high, tuple(M for M in range(low, high) if M not in members)
