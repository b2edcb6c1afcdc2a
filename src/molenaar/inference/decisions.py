"""Comparisons of hypergeometric probabilities, with ties decided exactly."""

from collections.abc import Callable
from fractions import Fraction
from math import comb, perm, prod

from molenaar.distributions import Hypergeometric
from molenaar.parameters import rational

_BITS = 128
_LONGEST_EXACT_SUM = 2000


def first_true(condition: Callable[[int], bool], low: int, high: int) -> int:
    """The first of low, ..., high from which `condition` holds, or high + 1.

    The steps double before they halve, so nothing far beyond the answer is evaluated. Unlike
    `bisect`, this works past 64 bits.
    """
    step = 1
    while low + step - 1 <= high and not condition(low + step - 1):
        low, step = low + step, 2 * step
    high = min(high + 1, low + step - 1)
    while low < high:
        middle = (low + high) // 2
        low, high = (low, middle) if condition(middle) else (middle + 1, high)
    return low


def compare_terms(d: Hypergeometric, j: int, k: int) -> int:
    """The sign of P[X = j] - P[X = k], for j and k in the support."""
    # A term is proportional to one over the product of the factorials of its four entries. Sorted,
    # the factorials cancel in pairs, and in a symmetric table they cancel completely.
    entries = (sorted((x, d.n - x, d.r - x, d.N - d.n - d.r + x)) for x in (j, k))
    pairs = list(zip(*entries, strict=True))
    if sum(abs(a - b) for a, b in pairs) > 200:
        ctx = d.context(max(j, k), _BITS)
        difference = d.log_pmf(ctx, j) - d.log_pmf(ctx, k)
        if abs(difference) > 2.0 ** (-_BITS // 2):
            return 1 if difference > 0 else -1
    for_j = prod(perm(b, b - a) for a, b in pairs if b > a)
    for_k = prod(perm(a, a - b) for a, b in pairs if a > b)
    return (for_j > for_k) - (for_j < for_k)


def compare_mass(d: Hypergeometric, low: int, high: int, threshold: Fraction) -> int:
    """The sign of P[low <= X <= high] - threshold.

    Near a tie the sum is redone in fractions. Where both margins exceed 2000 that is too slow,
    and agreement to 100 digits counts as a tie.
    """
    small = d.last - d.first <= _LONGEST_EXACT_SUM
    for digits in (30,) if small else (30, 100):
        mass = d.mass(low, high, digits)
        if mass < float(threshold) / 2:  # Also spares a fraction of a billion digits.
            return -1
        difference = rational("mass", mass) - threshold
        if abs(difference) > threshold / 10**digits:
            return 1 if difference > 0 else -1
    if not small:
        return 0
    # The margin nearer to 0 or N makes the smaller binomial coefficients.
    n, r = sorted((d.n, d.r), key=lambda margin: min(margin, d.N - margin))
    support = range(max(low, d.first), min(high, int(d.last)) + 1)
    exact = Fraction(sum(comb(r, x) * comb(d.N - r, n - x) for x in support), comb(d.N, n))
    return (exact > threshold) - (exact < threshold)
